"""Builds HTML in which text stays text unless it is marked as `Html`."""

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files


class Html(str):
    pass


def tag(name: str, *children: object, **attributes: object) -> Html:
    """Return an element. An attribute `class_` is written as class, and `text_anchor` as text-anchor."""
    named = "".join(f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"' for key, value in attributes.items())
    inside = "".join(child if isinstance(child, Html) else escape(str(child)) for child in children)
    return Html(f"<{name}{named}>{inside}</{name}>")


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], kind: str = "numbers") -> Html:
    """Return a table, without any column that has nothing in it."""
    columns = [column for column in zip(headings, *rows, strict=True) if any(cell != "" for cell in column[1:])]
    headings, *rows = zip(*columns, strict=True)
    head = tag("thead", tag("tr", *(tag("th", heading, scope="col") for heading in headings)))
    body = [tag("tr", tag("th", first, scope="row"), *(tag("td", cell) for cell in rest)) for first, *rest in rows]
    values = f"--values: {len(headings) - 1}"  # for a style sheet that lays the columns out itself
    return tag("div", tag("table", head, tag("tbody", *body), class_=kind, style=values), class_="scroll")


def marked(text: str, good: bool) -> Html:
    return tag("span", text, class_="good" if good else "bad")


def details(summary: str, *children: Html) -> Html:
    return tag("details", tag("summary", summary), *children)


def document(title: str, styles: str, body: Iterable[Html], *more_head: Html) -> str:
    """Return a whole page. Its `styles` come after those of look.css, which all of the project's pages share."""
    look = files("central_force.pages").joinpath("look.css").read_text(encoding="utf-8")
    head = tag(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'),
        *more_head,
        tag("title", title),
        tag("style", Html(look + styles)),
    )
    return "<!doctype html>\n" + tag("html", head, tag("body", *body), lang="en") + "\n"
