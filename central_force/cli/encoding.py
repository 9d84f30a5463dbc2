"""Prints a plain stand-in for any character that a terminal or pipe lacks, in place of an error."""

import codecs
import io
import sys

_STAND_INS = {"–": "-", "−": "-", "×": "x", "γ": "gamma", "“": '"', "”": '"', "≤": "<=", "…": "...", "±": "+/-"}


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
