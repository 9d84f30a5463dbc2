"""The model solution is CFO, and the teachers' recipes grade a class as the manual says."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import CFO, ROOT, command

MODEL = ROOT / "examples" / "plain_cfo.py"
WITH_ARGPARSE = "import argparse; parser = argparse.ArgumentParser(); parser.add_argument('box'); parser.parse_args()"
GRADING = (ROOT / "docs" / "teaching.md").read_text("utf-8").split("## Grading")[1]


@pytest.fixture(scope="module")
def model_log():
    """With -I and -S, Python can import nothing but its own library."""
    return subprocess.run([sys.executable, "-I", "-S", MODEL], capture_output=True, text=True, check=True).stdout


def test_the_model_solution_passes_the_strict_check(model_log):
    done = command("check", "F17", "-", "--strict", input=model_log)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "11 runs" in done.stdout


def test_the_model_solution_has_the_line_numbers_and_letters_of_the_algorithm():
    pseudocode = (ROOT / "docs" / "algorithm.md").read_text("utf-8").split("```")[1]
    lines = re.findall(r"^ ?(\d+)(?:  (\(\S+\)))?", pseudocode, re.MULTILINE)
    assert re.findall(r"  # (\d+)(?: (\(\S+\)))?", MODEL.read_text("utf-8")) == lines
    assert len(lines) == 11


@pytest.mark.long
@pytest.mark.skipif(sys.platform == "win32" or not shutil.which("timeout"), reason="needs a POSIX shell and timeout")
@pytest.mark.parametrize("secret", ['--bounds="$box"', "secret.py:f"], ids=["box", "function"])
def test_a_secret_problem_tells_a_program_from_a_stored_log(tmp_path, model_log, secret):
    model = MODEL.read_text("utf-8")
    submissions = {
        "correct": model,
        "wraps-wrongly": model.replace("frep = 0.05", "frep = 0.1"),
        "stored-log": f"print({model_log!r})\ndef run(*_): pass\n",
        "uses-argparse": model.replace("sides = sys.argv[1] if", f"{WITH_ARGPARSE}\n    sides = sys.argv[1] if"),
        "crashes": "1 / 0\n",
    }
    (tmp_path / "submissions").mkdir()
    for name, source in submissions.items():
        (tmp_path / "submissions" / f"{name}.py").write_text(source)
    passing = ["correct", "uses-argparse"]
    if "box" in secret and shutil.which("cc"):
        calls_the_model = f'execlp("python", "python", "{MODEL}", words[1], (char *)0);'
        source = f"#include <unistd.h>\nint main(int count, char **words) {{ {calls_the_model} }}"
        # The second must not be marked by what the first one built.
        for name, text in {"compiled": source, "compiles-not": "int main("}.items():
            (tmp_path / "submissions" / f"{name}.c").write_text(text)
            submissions[name] = text
        passing.insert(0, "compiled")
    (tmp_path / "secret.py").write_text(re.search(r"```python\n(.*?)```", GRADING, re.DOTALL)[1])
    [recipe] = [block for block in re.findall(r"```sh\n(.*?)```", GRADING, re.DOTALL) if secret in block]

    path = os.pathsep.join([str(Path(CFO).parent), os.environ["PATH"]])
    subprocess.run(["sh", "-c", recipe], cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True)
    with (tmp_path / "marks.csv").open(encoding="utf-8-sig") as file:
        marks = {Path(row["log"]).name.partition(".")[0]: row for row in csv.DictReader(file)}
    assert marks.keys() == submissions.keys()
    assert [name for name, row in marks.items() if row["verdict"] in ("identical", "equivalent")] == passing
    assert (marks["wraps-wrongly"]["Frep"], marks["wraps-wrongly"]["pull"]) == ("broken", "holds")
