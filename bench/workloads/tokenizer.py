def tokens(source):
    found = []
    i = 0
    while i < len(source):
        c = source[i]
        if c.isspace():
            i += 1
        elif c.isdigit() or c.isalpha():
            start = i
            while i < len(source) and source[i].isalnum():
                i += 1
            found.append(("word", source[start:i]))
        elif c in "+-*/()=<>":
            found.append(("sign", c))
            i += 1
        else:
            raise ValueError(c)
    return found


sum(len(tokens(f"total{i} = (price * {i}) + tax - discount / 12 > limit")) for i in range(8000))
