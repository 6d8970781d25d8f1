"""The base of YAML's errors, and the places that they point to."""

__all__ = ["Mark", "MarkedYAMLError", "YAMLError"]


class Mark:
    """A place in a document. `line` and `column` count from 0, and are shown counting from 1."""

    def __init__(self, name: str, index: int, line: int, column: int, buffer: str | None, pointer: int | None) -> None:
        self.name, self.index, self.line, self.column = name, index, line, column
        self.buffer, self.pointer = buffer, pointer

    def get_snippet(self) -> str | None:
        if self.buffer is None:
            return None
        before = self.buffer[self.pointer - min(self.column, 36):self.pointer]
        after = self.buffer[self.pointer:self.pointer + 36].partition("\n")[0]
        return f"    {before}{after}\n    {' ' * len(before)}^"

    def __str__(self) -> str:
        place = f'  in "{self.name}", line {self.line + 1}, column {self.column + 1}'
        return place if self.buffer is None else f"{place}:\n{self.get_snippet()}"


class YAMLError(Exception):
    pass


class MarkedYAMLError(YAMLError):
    def __init__(self, context: str | None = None, context_mark: Mark | None = None, problem: str | None = None,
                 problem_mark: Mark | None = None, note: str | None = None) -> None:
        self.context, self.context_mark = context, context_mark
        self.problem, self.problem_mark = problem, problem_mark
        self.note = note

    def __str__(self) -> str:
        parts = self.context, self.context_mark, self.problem, self.problem_mark, self.note
        return "\n".join([str(part) for part in parts if part is not None])


def _unsupported(what):
    return NotImplementedError(f"{what} is not supported in this sandbox, where yaml reads and writes plain data only")
