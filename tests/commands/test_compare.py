import json

import pytest

from support import BITS_64, DATA
from verification import saved

SAMPLES = DATA / "format-1"
RUN = ("run", "F18", "--probes-per-dim", 2, "--json")


@pytest.fixture
def edited(tmp_path):
    def write(change, sample="run.json"):
        document = json.loads((SAMPLES / sample).read_text())
        change(document)
        (tmp_path / "edited.json").write_text(json.dumps(document))
        return SAMPLES / sample, tmp_path / "edited.json"

    return write


@pytest.mark.parametrize("kind", ["run", "verify", "audit", "optimize"])
def test_every_stored_format_opens(cfo, kind):
    status, out, _ = cfo("compare", SAMPLES / f"{kind}.json", SAMPLES / f"{kind}.json")
    assert status == 0
    assert out.startswith("Identical")
    assert saved.read_saved(SAMPLES / f"{kind}.json").runs


@pytest.mark.parametrize("words", [("--precision", BITS_64), ("--precision", "mp64", "--engine", "port")])
def test_todays_digests_are_the_stored_ones(cfo, tmp_path, words):
    (tmp_path / "today.json").write_text(cfo(*RUN, *words)[1])
    assert cfo("compare", SAMPLES / "run.json", tmp_path / "today.json")[0] == 0


def test_a_file_with_no_fpu_is_rounded_and_the_fpu_is_named_as_the_cause(cfo, tmp_path):
    def against_the_release(*words):
        (tmp_path / "today.json").write_text(cfo("run", "F17", *RUN[2:], "--precision", BITS_64, *words)[1])
        return cfo("compare", SAMPLES / "run-F17.json", tmp_path / "today.json")[:2]

    assert against_the_release("--fpu", "rounded")[0] == 0
    status, out = against_the_release()
    assert status == 1
    assert "The FPU is why: A has rounded and B has intel" in out
    assert "FPU is why" not in against_the_release("--edition", "v2")[1]


def test_the_fpu_is_not_blamed_for_a_function_that_does_not_use_it(cfo, edited):
    def change(document):
        document["settings"]["fpu"] = "intel"
        document["runs"][0]["digest"] = "0" * 64

    status, out, _ = cfo("compare", *edited(change))
    assert (status, "FPU is why" in out) == (1, False)


def test_the_first_differing_run_and_the_environments_are_named(cfo, edited):
    def elsewhere(document):
        document["runs"][4]["digest"] = document["runs"][7]["digest"] = "0" * 64
        document["environment"]["processor"] = "[bold]Pentium 4"
        document["environment"]["packages"]["numpy"] = "0.9"

    status, out, _ = cfo("compare", *edited(elsewhere))
    assert status == 1
    assert "2 of the 11 runs" in out
    assert "F18, 2 probes per dimension, gamma 0.4" in out
    assert 'B: "[bold]Pentium 4"' in out
    assert "numpy" in out


@pytest.mark.parametrize(
    ("sample", "change", "named"),
    [
        ("run.json", lambda d: d.update(evaluations=1), "the totals of F18"),
        ("run.json", lambda d: d["runs"].pop(), "Only in A: F18, 2 probes per dimension, gamma 1.0"),
        ("audit.json", lambda d: d["sections"]["bias"][1].update(evaluations=1), "bias record 2"),
        ("optimize.json", lambda d: d.update(fun="7"), "the result"),
        ("optimize.json", lambda d: d.update(success=not d["success"]), "success"),
        ("verify.json", lambda d: d.update(passed=False), "A passed its verification, and B FAILED"),
        ("verify.json", lambda d: d["rows"][0].update(engines_agree=False), "engines_agree"),
        ("verify.json", lambda d: d["rows"][0].update(evaluations_match=None), "evaluations_match"),
        ("audit.json", lambda d: d["reproduction"].update(passed=False), "B FAILED"),
    ],
)
def test_other_differences(cfo, edited, sample, change, named):
    status, out, _ = cfo("compare", *edited(change, sample))
    assert status == 1
    assert named in out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_files_saved_by_windows_tools_read_the_same(tmp_path, encoding):
    text = (SAMPLES / "verify.json").read_text().replace("\n", "\r\n")
    (tmp_path / "windows.json").write_bytes(text.encode(encoding))
    assert saved.read_saved(tmp_path / "windows.json") == saved.read_saved(SAMPLES / "verify.json")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda d: d.update(format_version=2), "newer"),
        (lambda d: d.pop("format_version"), "not a result"),
        (lambda d: d.update(kind="recipe"), "not a result"),
        (lambda d: d["runs"][0].pop("digest"), "no 'digest'"),
        (lambda d: d.update(runs=[3]), "damaged"),
        (lambda d: d.update(function="F1"), "no run in common"),
    ],
)
def test_foreign_or_newer_files(refused, edited, change, cause):
    assert cause in refused("compare", *edited(change))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"format_version": 1, "ru', "truncated"),
        (b"\x89PNG\r\n", "not JSON"),
        (b"[]", "not a result"),
    ],
)
def test_broken_files(refused, tmp_path, content, cause):
    (tmp_path / "broken").write_bytes(content)
    assert cause in refused("compare", SAMPLES / "run.json", tmp_path / "broken")


def test_missing_and_oversized_files(refused, tmp_path, monkeypatch):
    assert "No such file" in refused("compare", tmp_path / "none", SAMPLES / "run.json")
    monkeypatch.setattr(saved, "LARGEST_FILE_MIB", 0)
    assert "is over" in refused("compare", SAMPLES / "run.json", SAMPLES / "run.json")
