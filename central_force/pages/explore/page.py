"""Joins the data, the markup, the styles and the JavaScript modules into one file."""

import json
import re
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from typing import Any

from verification.problems.problem import OwnProblem, Problem

from ..markup import Html, document, tag

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


def _read(name: str) -> str:
    return files("central_force.pages.explore").joinpath("web").joinpath(name).read_text(encoding="utf-8")


def _joined(name: str, seen: set[str]) -> str:
    """Return a module's source after that of all it imports. They share one scope, so top-level names must differ."""
    if name in seen:
        return ""
    seen.add(name)
    source = _read(name)
    imported = "".join(_joined(other, seen) for other in _IMPORT.findall(source))
    return imported + re.sub(r"^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)


def page(problem: Problem, data: dict[str, Any]) -> str:
    benchmark = problem.benchmark
    title = f"Central Force Optimization on {problem.function}"
    if not isinstance(problem, OwnProblem) and benchmark.title.lower() != problem.function.lower():
        title += f" ({benchmark.title})"
    data = data | {"dimensions": benchmark.dimensions, "has_noise": benchmark.noise is not None}
    as_json = json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")  # so no text ends it
    script = _joined("main.js", set())

    # The browser itself then refuses any request, and any script but this one.
    fingerprint = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{fingerprint}'"
    head = Html(f'<meta http-equiv="Content-Security-Policy" content="{policy}"><link rel="icon" href="data:,">')
    body = [
        tag("header", tag("h1", title), tag("p", data["sweeps"][0]["source"])),
        Html(_read("body.html")),
        tag("script", Html(as_json), type="application/json", id="data"),
        tag("script", Html(script), type="module"),
    ]
    return document(title, _read("page.css"), body, head)
