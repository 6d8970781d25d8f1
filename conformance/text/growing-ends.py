"""Looking at the end of a long text after each addition to it."""

for pieces in (["a", "bc", ", ", "x" * 70], ["é", "🙂", "🙂" * 40, "z", "\ud83d"]):
    text = "." * 2100
    seen = []
    for turn in range(60):
        text += pieces[turn * 7 % len(pieces)]
        seen.append((text[-1], text[-3], text[-31], text[-32], text[-2:], text.endswith(", "), text.endswith(("z", "🙂🙂"))))
        whole = list(text)
        assert (text[-31:], text[-40:], len(text)) == ("".join(whole[-31:]), "".join(whole[-40:]), len(whole))
    print(ascii(seen[:12] + seen[-3:]))
print(ascii(["abcdefghij" * 4][0][::-1]), ("abc" * 200)[::-2][:9], "é🙂a"[::-1])
