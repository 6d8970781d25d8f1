class Stock:
    def __init__(self):
        self.levels = {}
        self.log = []

    def move(self, sku, amount, *, reason="sale"):
        level = self.levels.get(sku, 0) + amount
        if level < 0:
            raise ValueError(f"short of {sku}")
        self.levels[sku] = level
        self.log.append((sku, amount, reason))


stock = Stock()
refused = 0
for i in range(90000):
    sku = "SKU-" + str(i * 17 % 401).zfill(4)
    try:
        if i % 3 == 0:
            stock.move(sku, 5, reason="delivery")
        else:
            stock.move(sku, -3)
    except ValueError:
        refused += 1
refused + len(stock.log)
