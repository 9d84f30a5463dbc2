"""Makes any text safe to print: a character that the terminal lacks, or would obey, is shown in another way."""

import codecs
import io
import re
import sys

_STAND_INS = {"–": "-", "−": "-", "×": "x", "γ": "gamma", "“": '"', "”": '"', "≤": "<=", "…": "...", "±": "+/-"}

# Control characters other than a newline, the same as raw bytes of a file's name, and changes of direction.
_COMMANDS_TO_A_TERMINAL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\udc80-\udc9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Write out as escapes the characters that a terminal would obey. A file's name can hold any of them."""
    return _COMMANDS_TO_A_TERMINAL.sub(lambda match: ascii(match[0])[1:-1], text)


def _stand_in(error: UnicodeError) -> tuple[str | bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    if "\udc80" <= character <= "\udcff":  # a byte of a file's name, which goes out as it came in
        return bytes([ord(character) & 0xFF]), error.start + 1
    return _STAND_INS.get(character, ascii(character)[1:-1]), error.start + 1


def tolerate_any_encoding() -> None:
    codecs.register_error("cfo-stand-in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="cfo-stand-in")
