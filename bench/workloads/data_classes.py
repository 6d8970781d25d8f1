from dataclasses import dataclass


@dataclass
class Line:
    sku: str
    quantity: int
    cents: int

    def total(self):
        return self.quantity * self.cents


orders = [[Line(sku=f"S{(i + j) % 50}", quantity=j + 1, cents=i % 500) for j in range(4)] for i in range(25000)]
best = sorted(orders, key=lambda lines: sum(line.total() for line in lines), reverse=True)[:10]
sum(1 for lines in orders if lines[0] == best[0][0]) + len(str(best))
