# A stream of UTF-16 or UTF-32 must start with a byte-order mark, although whole bytes need none.
import codecs, csv, io, pathlib

path = pathlib.Path("/tmp/data.txt")


def outcome(read):
    try:
        return ascii(read())
    except UnicodeError as error:
        return f"{type(error).__name__} {error} {error.object}"


def show(read):
    print(outcome(read))


def in_pieces(data, encoding, errors="strict"):
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    return [decoder.decode(data[at : at + 1]) for at in range(len(data))], decoder.decode(b"", True)


def from_offset(encoding, offset):
    with open(path, encoding=encoding) as file:
        file.seek(offset)
        return file.read()


for encoding in "utf-16", "utf-32":
    little, big = encoding + "-le", encoding + "-be"
    marked = ["ab".encode(encoding), "\ufeffab".encode(big), "".encode(encoding)]
    unmarked = ["ab".encode(little), "ab".encode(big), b"", b"a", b"\xff", b"abc", "a".encode(little) + b"b"]
    surrogates = [text.encode(little, "surrogatepass") for text in ("\ud800", "\ud800a", "a\udc00", "\U0001f600")]
    for data in marked + unmarked + surrogates + [marked[0] + b"c", marked[1] + b"c"]:
        lines = [f"{encoding} {data}"]
        path.write_bytes(data)
        lines.append(outcome(lambda: data.decode(encoding)))
        for errors in "strict", "replace":
            lines.append(outcome(lambda: path.read_text(encoding, errors)))
            lines.append(outcome(lambda: codecs.getincrementaldecoder(encoding)(errors).decode(data)))
            lines.append(outcome(lambda: in_pieces(data, encoding, errors)))
        lines.append(outcome(lambda: io.TextIOWrapper(io.BytesIO(data), encoding).read()))
        lines.append(outcome(lambda: list(codecs.iterdecode([data], encoding))))
        print("\n".join(lines))

    path.write_bytes(unmarked[0])
    show(lambda: open(path, encoding=encoding).readline())
    show(lambda: open(path, encoding=little).read())
    show(lambda: from_offset(encoding, len(unmarked[0]) // 2))

    for data in b"head" + marked[1], b"head" + unmarked[0]:
        stream = io.BytesIO(data)
        stream.read(4)
        show(io.TextIOWrapper(stream, encoding).read)

    with open(path, "w+", encoding=encoding) as file:
        file.write("one\ntwo\n")
        file.seek(0)
        first, place = file.readline(), file.tell()
        file.seek(place)
        print(ascii(first), ascii(file.read()))
    with open(path, "a+", encoding=encoding) as file:
        file.write("three\n")
        file.seek(0)
        print(ascii(file.read()))

path.write_bytes("name,city\r\nRen\xe9,Paris\r\nBob,Leeds\r\n".encode("cp1252"))
for encoding in "utf-8", "utf-16", "utf-32", "cp1252":
    try:
        with open(path, encoding=encoding, newline="") as file:
            print(encoding, ascii(list(csv.DictReader(file))))
    except UnicodeError as error:
        print(encoding, error)
