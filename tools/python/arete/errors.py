"""What Arete reports about its input and its use."""

import enum
from collections.abc import Sequence
from typing import NamedTuple


class Position(NamedTuple):
    """Lines and columns count from 1; they are 0 when a message is about no particular place."""

    file: str
    line: int
    column: int


class Statement(NamedTuple):
    """A statement of the program, on one line."""

    position: Position
    text: str


class Message(NamedTuple):
    """One error. `text` has the position and the cause, then the source line and a caret."""

    position: Position
    cause: str
    text: str


class MessageCode(enum.Enum):
    """What a logger is told about: an error that is about to be raised, or a warning.

    Only the Control of arete.as_clingo tells the kinds of warning apart.
    """

    RuntimeError = enum.auto()
    Other = enum.auto()
    AtomUndefined = enum.auto()
    FileIncluded = enum.auto()
    GlobalVariable = enum.auto()
    OperationUndefined = enum.auto()
    VariableUnbounded = enum.auto()


class Error(RuntimeError):
    """The base of Arete's own exceptions."""


class InputError(Error):
    """The program cannot be read or solved as written."""

    def __init__(self, messages: Sequence[Message]) -> None:
        super().__init__(messages)
        self.messages = list(messages)

    def __str__(self) -> str:
        return "\n".join(message.text for message in self.messages)
