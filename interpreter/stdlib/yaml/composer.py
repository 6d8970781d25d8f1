"""The graph of nodes that lies between a document's text and its data."""

from yaml.error import MarkedYAMLError

__all__ = ["ComposerError"]


class ComposerError(MarkedYAMLError):
    pass


class Node:
    """`kind` is "scalar", "sequence" or "mapping", and `content` is text, a list of nodes or a list of pairs of nodes.

    An alias is the very node that it names. A node starts as the empty plain scalar.
    """

    def __init__(self, at: int) -> None:
        self.at = at
        self.kind = "scalar"
        self.content = ""
        self.is_plain = True
        self.tag = None
        self.anchor = None
