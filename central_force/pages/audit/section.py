"""Defines the parts that every section of the page has."""

import re
from dataclasses import dataclass, field

from central_force.text.wording import ranges

from ..markup import Html, tag


@dataclass(frozen=True)
class Answer:
    sentence: str  # can be quoted alone
    facts: list[str]  # what it rests on, and what qualifies it, with the weightiest first


@dataclass(frozen=True)
class Finding:
    """Holds words for the top of the page, which need no other section to be understood."""

    words: str
    table: str  # the name of the table that holds their figures


@dataclass(frozen=True)
class Section:
    answer: Answer
    method: str
    evidence: list[Html]
    findings: list[Finding] = field(default_factory=list)  # what it adds to the answers at the top
    decides_counts: bool = False  # some published count depends on the detail that this section varies
    only_rows: list[str] = field(default_factory=list)  # the rows that it covers, if the audit left others out


def with_scope(words: str, only_rows: list[str]) -> str:
    """Open an answer with the rows that it covers, unless it covers the whole table."""
    if not only_rows:
        return words
    return f"This answer covers only {ranges(only_rows)}, and not the rest of Table 1. {words}"


def anchor_of(table: str) -> str:
    return "-".join([*re.findall(r"\w+", table.lower()), "table"])


def captioned(caption: str, *tables: Html) -> Html:
    """Give tables a caption. Its words before any colon are the name by which a `Finding` links to them."""
    return tag("figure", tag("figcaption", caption), *tables, id=anchor_of(caption.partition(":")[0]), class_="tables")


def sourced(table: Html, file: str, columns: str, lines: str = "", others: str = "") -> Html:
    """Put under a table the file that it comes from, the columns that it reads, and which of the file's lines.

    `others` is a sentence on any figures that are not from that file.
    """
    note = [tag("code", file), ": ", tag("code", ", ".join(columns.split()))]
    if lines:
        note.append(f", in the lines {lines}")
    note.append(f". {others}" if others else ".")
    return tag("div", table, tag("p", "From ", *note, class_="source"), class_="sourced")
