"""Everything that this package raises on purpose."""

from typing import Literal

Reason = Literal["checksum", "length", "character", "empty", "not-issued", "category"]


class CheckDigitError(ValueError):
    """The base of every error here. Its message is one line, fit to show to a user."""


class InvalidValue(CheckDigitError):
    """An ID, payload or pattern is not acceptable; `reason` says why in one word."""

    def __init__(self, message: str, reason: Reason) -> None:
        super().__init__(message, reason)  # both, so that the error survives pickling
        self.reason = reason

    def __str__(self) -> str:
        return str(self.args[0])


class InvalidCode(CheckDigitError):
    """A code is unknown, or its words are not a Latin square."""


class InputError(CheckDigitError):
    """An input cannot be read any further.

    The message ends in any `option_advice`. The `cause` is for a file that no option acts on.
    """

    def __init__(self, message: str, line: int | None = None, option_advice: str = "") -> None:
        super().__init__(f"{message}; {option_advice}" if option_advice else message)
        self.cause, self.line = message, line


class SearchFailed(CheckDigitError):
    """No new code was found."""


def missing_extra(extra: str, package: str) -> str:
    """Say how to install an optional dependency."""
    return (
        f"needs the {extra} extra: run `pip install {package}` where checkdigit3 is installed, "
        f"or `pip install '.[{extra}]'` in its checkout"
    )
