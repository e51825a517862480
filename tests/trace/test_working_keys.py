"""Our own keys, traces and sentences are right working, in every format. Altered, they are not."""

import json
import re
from dataclasses import replace

import pytest
from effort import examples
from keys import FORMATS, documents, key_of

from workbench import parse
from workbench.api.propagate import propagation
from workbench.cli.propagate import _describe
from workbench.engine.core.problem import Problem
from workbench.exports.order import Extent
from workbench.exports.plain import markdown
from workbench.exports.recorded import record_run
from workbench.exports.table import table_of, worksheet_of
from workbench.model.plan import Conventions, Plan, Strategy
from workbench.trace.narration.sentences import narrate
from workbench.trace.practice.reasons import PRACTISED, nearest_practised
from workbench.trace.practice.working import check_working


def marked(document, text):
    return check_working(document, nearest_practised(document.plan.levels), text)


def assert_right(document, text):
    marking = marked(document, text)
    line = text.split("\n")[marking.line - 1]
    assert marking.status == "right", f"{marking.text}\n{line}\n\n{text}"
    assert "not needed" not in marking.text


def altered(table, rng):
    """One revision with something dropped from, or added to, one cell."""
    i = rng.choice([i for i, row in enumerate(table.rows) if row.step])
    row = table.rows[i]
    # Where a value is called nothing, that word would still be right.
    options = [] if row.removed[0].endswith("nothing") else [{"removed": ("nothing",)}]
    for column in ("removed", "domains", "relation"):
        for j, part in enumerate(cell := getattr(row, column)):
            shorter = re.sub(r", (\([^()]*\)|[-\w]+)(?=}?$)", "", part)
            longer = part.replace("∅", "{(1, 1)}" if column == "relation" else "{1}")
            options += [
                {column: (*cell[:j], new, *cell[j + 1 :])} for new in {shorter, longer} - {part}
            ]
    if not options:
        return None
    rows = [*table.rows[:i], row._replace(**rng.choice(options)), *table.rows[i + 1 :]]
    return replace(table, rows=rows)


@pytest.mark.parametrize("level", [*PRACTISED, "ac3+pc2", "pc2+ac3", "fc+ac3", "ac1", "ac2001"])
def test_each_key_passes_and_an_altered_one_fails_at_that_row(level):
    caught = 0
    for document, rng in documents(level, examples(6, 24)):
        key = key_of(document, only_removals=rng.random() < 0.4)
        wrong = altered(key, rng) if any(row.step for row in key.rows) else None
        for name, write in FORMATS.items():
            assert_right(document, text := write(key))
            if wrong:
                pairs = zip(text.split("\n"), (other := write(wrong)).split("\n"), strict=False)
                changed = [
                    n for n, (a, b) in enumerate(pairs, 1) if a != b and "longtable" not in a
                ]
                marking = marked(document, other)
                assert marking.status in ("wrong", "unreadable"), other
                # A row that takes several lines is reported at its first.
                if "latex" not in name:
                    assert marking.line not in marking.passed
                    assert marking.line <= changed[0], other
                    assert marking.line == changed[0] or "pdf" in name, other
                step = next(b.step for a, b in zip(key.rows, wrong.rows, strict=True) if a != b)
                assert re.search(r"\d+", other.split("\n")[marking.line - 1])[0] == step[0], other
                caught += marking.status == "wrong"
    assert caught > 5 * len(FORMATS)


@pytest.mark.parametrize("level", ["none", "node", "dac", "fc-singletons", "node+dac"])
def test_a_key_for_a_weaker_level_is_finished(level):
    for document, rng in documents(level, examples(6, 24)):
        key = key_of(document, only_removals=rng.random() < 0.4)
        for name in ("markdown", "csv rows", "latex", "pdf"):
            assert_right(document, FORMATS[name](key))


def test_a_key_says_itself_that_it_skips_assigned_variables():
    for document, _ in documents("ac3", 40):
        plan = replace(document.plan, conventions=Conventions(skip_assigned=True))
        key = markdown(key_of(replace(document, plan=plan))).decode()
        assert_right(replace(document, plan=Plan(("ac3",))), key)


@pytest.mark.parametrize("level", [*PRACTISED, "ac3+pc2"])
def test_the_command_lines_trace_passes(level):
    for document, _ in documents(level, examples(20)):
        result = propagation(document, document.plan, trace=True, ahead=True)
        lines = ["puzzle.csp", *_describe(result), "3 revisions, 9 checks"]
        assert_right(document, "\n".join(lines))
        assert_right(document, json.dumps(result.to_json()))
        if result.trace:
            assert_right(document, "\n".join(lines[3 : 4 + len(result.trace)]))
        if removing := [i for i, entry in enumerate(result.trace) if entry["removed"]]:
            result.trace[removing[0]]["removed"].pop()
            marking = marked(document, "\n".join(_describe(result)))
            assert marking.status in ("wrong", "unreadable")
            assert marking.line >= removing[0] + 4, (marking.text, *_describe(result))


@pytest.mark.parametrize("more", ["", "A + B + C = 7"])
@pytest.mark.parametrize("form", ["{1}", "{0}: {1}", "{0}\n{1}"])
def test_a_verdicts_good_news_passes(more, form):
    document = replace(parse(f"A, B, C in 1..3\nA < B\nB < C\n{more}"), plan=Plan(("pc2",)))
    run = record_run(document, Extent())
    said = [narrate(run.cursor().seek(i)) for i in range(run.last + 1)]
    assert said[-1].headline.startswith("AC-3 would")
    assert_right(document, "\n".join(form.format(s.headline, s.text) for s in said))
    assert_right(document, key := markdown(key_of(document)).decode())
    assert "open, but removing" in key


@pytest.mark.parametrize("level", PRACTISED)
@pytest.mark.parametrize("form", ["{1}", "{0}: {1}", "{0}\n{1}"])
def test_the_windows_sentences_pass(level, form):
    for document, _ in documents(level, 30):
        run = record_run(document, Extent())
        cursor = run.cursor()
        said = [narrate(cursor.seek(i)) for i in range(run.last + 1)]
        if len(said) > 3:  # more than the start, the queue and the verdict
            assert_right(document, "\n".join(form.format(s.headline, s.text) for s in said))


@pytest.mark.parametrize("maintain", ["none", *PRACTISED])
def test_a_key_that_goes_on_to_search_passes(maintain):
    for document, rng in documents("ac3", 16):
        if sum(map(len, Problem(document.network, ()).values)) > 20:
            continue
        strategy = Strategy(maintain, branch=rng.choice(("assign", "split")), backjump=True)
        document = replace(document, plan=replace(document.plan, strategy=strategy))
        key = key_of(document, rng.random() < 0.5, solutions=3)
        for name in ("markdown", "csv rows", "latex", "pdf"):
            assert_right(document, FORMATS[name](key))


def test_a_blank_worksheet_is_not_right():
    document = parse("A, B, C in 1..4\nA < B\nB < C")
    for only_removals, status in ((False, "unfinished"), (True, "wrong")):
        sheet, _ = worksheet_of(
            table_of(record_run(document, Extent()), only_removals), only_removals
        )
        assert marked(document, markdown(sheet).decode()).status == status
