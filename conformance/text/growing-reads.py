# Reading any part of a long text while it grows gives what reading the same text all at once does.
def grow(parts, turns):
    text, characters, seed, wrong = "", [], 1, 0
    for turn in range(turns):
        seed = seed * 48271 % 2147483647
        part = parts[seed % len(parts)] * (1 if seed % 23 else 40)
        earlier = text
        text += part
        if turn % 50 == 0:
            branch = earlier + "branch"
            wrong += branch[-8:] != "".join(characters[-2:]) + "branch"
        characters += part
        start = seed // 7 % len(characters)
        end = start + seed // 11 % (300 if turn % 9 else 30000)
        wrong += text[0] != characters[0] or text[-1] != characters[-1] or text[start] != characters[start]
        wrong += text[start:end] != "".join(characters[start:end])
        wrong += text[-90:] != "".join(characters[-90:]) or text[end:start] != "" and end > start
        wrong += not text.startswith("".join(characters[:70])) or not text.endswith("".join(characters[-70:]))
        if turn % 700 == 0:
            wrong += text.find(part, len(text) - len(part)) != len(characters) - len(part)
    return wrong, len(text), text[len(text) // 2 :][:12], text == "".join(characters)


print(grow(["line ", "é", "of text\n"], 2000))
print(grow(["line ", "🙂", "Привет 🙂🙂"], 2000))

text = "🙂" * 20000
for turn in range(100):
    text += "a🙂"
    assert text.startswith("🙂🙂") and text.endswith("🙂a🙂") and not text.endswith("🙂🙂")
    for index in (len(text), -len(text) - 1):
        try:
            print(text[index])
        except IndexError:
            pass
print(len(text), text[-3:], text[19999:20002])
