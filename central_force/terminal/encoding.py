"""Makes any text safe to print: a character that the terminal lacks, or would obey, is shown as an escape."""

import io
import re
import sys

# Control characters other than a newline, the same as raw bytes of a file's name, and changes of direction.
_COMMANDS_TO_A_TERMINAL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\udc80-\udc9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Write out as escapes the characters that a terminal would obey. A file's name can hold any of them."""
    return _COMMANDS_TO_A_TERMINAL.sub(lambda match: ascii(match[0])[1:-1], text)


def tolerate_any_encoding() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
