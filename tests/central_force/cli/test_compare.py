import gzip
import json
from dataclasses import replace

import pytest

from support import BITS_64, DATA
from verification.results import saved
from verification.results.compare import compare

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
    assert "\n  numpy\n" in out
    assert "last step" not in out


def test_the_runs_that_stop_at_other_steps_are_counted(cfo, edited):
    def stop_elsewhere(document):
        document["runs"][1]["digest"] = "0" * 64
        document["runs"][3]["last_step"] = document["runs"][8]["last_step"] = 999

    out = cfo("compare", *edited(stop_elsewhere))[1]
    assert "differs in 2 runs. In F18, 2 probes per dimension, gamma 0.3, it is 96 in A and 999 in B." in out


@pytest.mark.parametrize(
    ("sample", "change", "named"),
    [
        ("run.json", lambda d: d.update(evaluations=1), "the totals of F18"),
        ("run.json", lambda d: d["runs"].pop(), "Only in A: F18, 2 probes per dimension, gamma 1.0"),
        ("audit.json", lambda d: d["sections"]["bias"][1].update(evaluations=1), "bias record of F17 (trial 1)"),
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
        (lambda d: d.update(format_version=0), "not a result"),
        (lambda d: d.update(format_version=True), "not a result"),
        (lambda d: d.update(kind="recipe"), "not a result"),
        (lambda d: d.update(kind="check"), "not a result"),
        (lambda d: d.pop("best_position"), "no 'best_position'"),
        (lambda d: d.update(environment="mine"), "damaged"),
        (lambda d: d["runs"][0].pop("digest"), "no 'digest'"),
        (lambda d: d["runs"][0].update(digest=None), "no 'digest'"),
        (lambda d: d["runs"].append(d["runs"][3]), "it has F18, 2 probes per dimension, gamma 0.3 twice"),
        (lambda d: d.update(runs=[3]), "damaged"),
        (lambda d: d.update(function="F1"), "no run in common"),
    ],
)
def test_foreign_or_newer_files(refused, edited, change, cause):
    assert cause in refused("compare", *edited(change))


@pytest.mark.parametrize(
    ("sample", "change", "cause"),
    [
        ("optimize.json", lambda d: d["runs"][0].clear(), "no 'probes_per_dim'"),
        ("verify.json", lambda d: d["rows"].append(d["rows"][0] | {"runs": []}), "twice"),
    ],
)
def test_stripped_or_repeated_entries_are_refused(refused, edited, sample, change, cause):
    assert cause in refused("compare", *edited(change, sample))


@pytest.mark.parametrize("kept", [("function", "trial"), ("function", "trial", "evaluations")])
def test_a_record_that_lost_fields_is_not_called_identical(cfo, edited, kept):
    def strip(document):
        document["sections"]["bias"][1] = {name: document["sections"]["bias"][1][name] for name in kept}

    status, out, _ = cfo("compare", *edited(strip, "audit.json"))
    assert (status, "Identical" in out) == (1, False)
    assert "for want of fields in A or B: 1 record, such as bias record of F17 (trial 1)." in out


def test_a_file_with_no_commit_is_said_to_have_none(cfo, edited):
    out = cfo("compare", *edited(lambda d: d["environment"].update(commit="abc")))[1]
    assert ("A cannot tell which commit made it." in out, "B cannot tell" in out) == (True, False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n", "is empty"),
        pytest.param(b"[" * 100_000, "not JSON", id="nested"),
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


def compared(paths):
    return compare(*map(saved.read_saved, paths))


@pytest.mark.parametrize("field", ["last_step", "evaluations", "best_fitness", "best_probe", "best_step", "digest"])
def test_every_field_of_a_run_is_compared(edited, field):
    result = compared(edited(lambda d: d["runs"][-1].update({field: "other"})))
    label, changes = result.first
    assert (result.identical, result.runs.compared, len(result.runs.differing)) == (False, 11, 1)
    assert (label, list(changes), changes[field][1]) == ("F18, 2 probes per dimension, gamma 1.0", [field], "other")


@pytest.mark.parametrize(
    "field",
    [
        *("best_fitness", "best_position", "evaluations", "digest"),
        *("fitness_matches", "evaluations_match", "range_matches", "failed", "engines_agree"),
    ],
)
def test_every_total_and_judgement_of_every_row_is_compared(edited, field):
    def with_a_second_row(value):
        def change(document):
            document["rows"].append(document["rows"][0] | {"function": "F1", field: value})

        return saved.read_saved(edited(change, "verify.json")[1])

    result = compare(with_a_second_row(1), with_a_second_row(2))
    assert (result.first, result.runs.compared, len(result.runs.differing)) == (
        ("the totals of F1", {field: (1, 2)}),
        154,
        0,
    )


@pytest.mark.parametrize("field", ["fun", "x", "nfev", "nit", "success", "status"])
def test_every_field_of_an_optimum_is_compared(edited, field):
    a, b = (saved.read_saved(edited(lambda d, n=n: d.update({field: n}), "optimize.json")[1]) for n in (1, 2))
    assert compare(a, b).first == ("the result", {field: (1, 2)})


def test_an_optimums_runs_are_counted_from_1(edited):
    assert compared(edited(lambda d: d["runs"][0].update(nfev=1), "optimize.json")).first == (
        "run 1",
        {"nfev": (168, 1)},
    )


@pytest.mark.parametrize(
    ("sample", "change"),
    [
        ("run.json", lambda d: d["runs"][0].pop("evaluations")),
        ("run.json", lambda d: d["runs"].reverse()),
        ("verify.json", lambda d: d["rows"][0].update(failed=False)),
        ("audit.json", lambda d: d["sections"]["sensitivity"][0].update(processor="another")),
    ],
)
def test_another_releases_fields_the_order_of_runs_and_the_processor_are_no_difference(edited, sample, change):
    paths = edited(change, sample)
    assert compared(paths).identical
    assert compared(paths[::-1]).identical


def test_files_with_other_runs_are_compared_in_those_that_they_share_but_not_in_their_totals(edited):
    def shorter(document):
        document["runs"].pop()
        document["evaluations"] = 1

    last, paths = "F18, 2 probes per dimension, gamma 1.0", edited(shorter)
    for result, only_in in ((compared(paths), ([last], [])), (compared(paths[::-1]), ([], [last]))):
        assert (result.identical, result.first, result.runs.compared, result.only_in) == (False, None, 10, only_in)
    assert len(compared(edited(lambda d: shorter(d) or d["runs"][0].update(digest="0"))).runs.differing) == 1


@pytest.mark.parametrize(
    ("verdicts", "identical"),
    [((True, False), False), ((False, True), False), ((False, False), True), ((None, False), True)],
)
def test_only_opposite_verdicts_are_a_difference(verdicts, identical):
    result = compare(*(replace(saved.read_saved(SAMPLES / "verify.json"), passed=passed) for passed in verdicts))
    assert (result.passed, result.identical) == (verdicts, identical)


@pytest.mark.parametrize("verdict", ["no", 0, [], {}])
def test_a_verdict_that_is_neither_true_nor_false_is_refused(refused, edited, verdict):
    assert "damaged" in refused("compare", *edited(lambda d: d.update(passed=verdict), "verify.json"))


def test_an_audit_with_no_reproduction_has_records_but_no_verdict(edited):
    audit = saved.read_saved(edited(lambda d: d.update(reproduction=None), "audit.json")[1])
    assert (audit.kind, audit.passed, audit.runs, len(audit.records)) == ("audit", None, {}, 42)


def test_the_engine_and_a_package_that_only_one_side_has_are_part_of_the_environment(edited):
    def change(document):
        document["engine"] = "port"
        document["environment"]["packages"]["new"] = "1.0"

    result = compared(edited(change))
    assert (result.identical, result.environment) == (True, {"engine": ("reference", "port"), "new": (None, "1.0")})


@pytest.mark.parametrize(
    ("differing", "settings", "is_why"),
    [
        (["F17"], {}, True),
        (["F12-rerun", "GRIEWANK"], {}, True),
        (["F17"], {"precision": "mp64"}, True),
        (["F17"], {"full": True, "rows": [], "ensemble": 16, "trials": 5}, True),
        ([], {}, False),
        (["F17", "F18"], {}, False),
        (["unheard of"], {}, False),
        (["F17"], {"precision": "float64"}, False),
        (["F17"], {"seed": 1}, False),
        (["F17"], {"fpu": "rounded"}, False),
    ],
)
def test_the_fpu_is_blamed_only_when_nothing_else_can_be_the_cause(differing, settings, is_why):
    audit = saved.read_saved(SAMPLES / "audit.json")
    names = {name: name for name in ("F1", *differing)}
    a = replace(audit, runs={name: {"digest": "a"} for name in names}, functions=names)
    b = replace(
        a,
        runs=a.runs | {name: {"digest": "b"} for name in differing},
        settings=a.settings | {"fpu": "intel"} | settings,
    )
    assert compare(a, b).fpu_is_why is compare(b, a).fpu_is_why is is_why


def test_the_fpu_can_be_blamed_for_an_audits_record(edited):
    def change(document):
        document["settings"]["fpu"] = "intel"
        document["sections"]["bias"][0]["evaluations"] = 1

    assert compared(edited(change, "audit.json")).fpu_is_why


def test_the_limit_on_size_is_100_mebibytes(refused, tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(100 * 2**20 + 1)
    assert "over the limit of 100 MiB" in refused("compare", tmp_path / "huge", SAMPLES / "run.json")


def audit_file(path, reproduction=False, **sections):
    """Save the released sample with only some of its records. Each keyword is a slice or a list of records."""
    document = json.loads((SAMPLES / "audit.json").read_text())
    document["sections"] = {
        name: document["sections"][name][kept] if isinstance(kept, slice) else kept for name, kept in sections.items()
    }
    if not reproduction:
        document["reproduction"] = None
    path.write_text(json.dumps(document))
    return path


def outcomes(*evaluations, **fields):
    return [{"function": "F1", "trial": n, "evaluations": each} | fields for n, each in enumerate(evaluations)]


@pytest.mark.parametrize(
    ("a", "b", "status", "first_line"),
    [
        (outcomes(5, 6), outcomes(5, 6), 0, "Identical: 2 records."),
        (outcomes(5, 6), outcomes(5, 6)[::-1], 0, "Identical: 2 records."),
        (outcomes(5, 6), outcomes(5, 7), 1, "Different: 1 of the 2 records in both files."),
        (outcomes(5, 6, 7), outcomes(5, 6, 7)[1:], 1, "They agree on all that both files have: 2 records."),
    ],
)
def test_audits_with_no_runs_are_judged_by_their_records(cfo, tmp_path, a, b, status, first_line):
    found, out, _ = cfo("compare", audit_file(tmp_path / "a", bias=a), audit_file(tmp_path / "b", bias=b))
    assert (found, out.splitlines()[0]) == (status, first_line)


def test_records_are_compared_even_if_only_one_audit_has_runs(cfo, tmp_path):
    a = audit_file(tmp_path / "a", reproduction=True, bias=outcomes(5, 6))
    out = cfo("compare", a, audit_file(tmp_path / "b", bias=outcomes(5, 7)))[1]
    assert out.startswith("Different: 1 of the 2 records")


def test_records_that_cannot_be_told_apart_are_all_compared(cfo, tmp_path):
    a, b = (audit_file(tmp_path / str(n), later_table=outcomes(n, 6, trial=0)) for n in (4, 5))
    assert cfo("compare", a, b)[1].startswith("Different: 1 of the 2 records")


def test_a_total_that_alone_differs_is_counted(cfo, edited):
    out = cfo("compare", *edited(lambda d: d.update(evaluations=1)))[1]
    assert out.startswith("Different: 0 of the 11 runs and 1 of the 1 total in both files.")


def test_files_that_share_no_evidence_get_no_verdict(refused, edited, tmp_path):
    def other_runs(document):
        for run in document["runs"]:
            run["probes_per_dim"] = 4

    assert "nothing to compare" in refused("compare", *edited(other_runs))
    bare = audit_file(tmp_path / "bare", bias=[{"function": "F1", "trial": 0}])
    assert "nothing to compare" in refused("compare", bare, audit_file(tmp_path / "b", bias=outcomes(5)))


@pytest.mark.parametrize(
    ("table", "fields", "is_excused"),
    [("peers", {}, True), ("sensitivity", {"variant": "processor"}, True), ("sensitivity", {}, False)],
)
def test_records_that_depend_on_the_machine_are_named_as_such(cfo, tmp_path, table, fields, is_excused):
    a, b = (audit_file(tmp_path / str(n), **{table: outcomes(n, **fields)}) for n in (4, 5))
    status, out, _ = cfo("compare", a, b)
    assert (status, "depend on the machine" in out) == (1, is_excused)
    assert f"The records that differ: 1 in {table}." in out


def test_a_gzipped_file_reads_the_same_and_has_the_same_limit(refused, tmp_path, monkeypatch):
    packed = gzip.compress((SAMPLES / "audit.json").read_bytes())
    (tmp_path / "whole.gz").write_bytes(packed)
    assert saved.read_saved(tmp_path / "whole.gz") == saved.read_saved(SAMPLES / "audit.json")
    (tmp_path / "cut.gz").write_bytes(packed[:-20])
    assert "damaged gzip" in refused("compare", tmp_path / "cut.gz", tmp_path / "whole.gz")
    (tmp_path / "large.gz").write_bytes(gzip.compress(b" " * (2**20 + 1)))
    monkeypatch.setattr(saved, "LARGEST_FILE_MIB", 1)
    assert "over the limit" in refused("compare", tmp_path / "large.gz", tmp_path / "whole.gz")


def test_a_small_file_cannot_swell_in_memory(refused, tmp_path, edited):
    (tmp_path / "many.gz").write_bytes(gzip.compress(b"[" + b"{}," * 1_000_000 + b"{}]"))
    assert "over the limit of 2,000,000 values" in refused("compare", tmp_path / "many.gz", SAMPLES / "run.json")
    assert "is damaged" in refused("compare", *edited(lambda document: document.update(function="F" * 101)))
