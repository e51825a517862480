"""The search tree as indented text."""

from __future__ import annotations

from collections import defaultdict

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.backtracking.backtracking import Jump
from workbench.engine.core.events import BACKTRACKS, DEAD_ENDS, NODES, Event
from workbench.exports import wording
from workbench.exports.plain import printable
from workbench.exports.recorded import Limit, RecordedRun
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_WRITTEN_NODES
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.sentences import narrate
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import count, number_text
from workbench.trace.record.moment import Moment
from workbench.trace.record.tree import ROOT, decision_text, exhausted_below

NODE_LIMIT = Limit(MAX_WRITTEN_NODES, "nodes in a tree as text", NODES)
DEEPEST_INDENT = 100


def require_search(run: RecordedRun) -> None:
    if not run.record.phase(run.last).searching:
        raise PuzzleError(
            "there is no search tree, because the run ends before search starts",
            "choose a later step, or a weaker level such as none",
        )
    if "tree" not in (algorithm := ALGORITHMS[run.document.plan.algorithm]).panels:
        raise PuzzleError(f"{algorithm.title} makes no search tree", "export a table or a picture")


def outline(run: RecordedRun) -> bytes:
    require_search(run)
    record, cursor = run.record, run.cursor()
    fates: dict[int, list[str]] = defaultdict(list)
    index, solutions = 0, 0
    endings = (*DEAD_ENDS, *BACKTRACKS, Event.SOLUTION)
    while index := record.next(endings, index, run.last + 1) or 0:
        run.poll()
        event, node = record.event(index), record.step(index).node
        if event is Event.SOLUTION:
            solutions += 1
            score = record.details.get(index)
            worth = f", objective {number_text(score)}" if score is not None else ""  # type: ignore[arg-type]
            fates[node].append(f"✓ solution {solutions:,}{worth}")
        elif event in DEAD_ENDS:
            fates[node].append(f"✗ {_why(cursor.seek(index))}")
        elif isinstance(record.details.get(index), Jump):
            moment = cursor.seek(index)
            fates[exhausted_below(moment)].append(f"↑ {narrate(moment).text}")

    moment = cursor.seek(run.last)
    counters = moment.counters
    lines = [wording.title_of(run), ""]
    lines += [f"{name}: {text}" for name, text in wording.convention_facts(run)]
    lines += ["", "  ".join(["Start", *fates[ROOT]])]
    depths = {ROOT: 0}
    for node in range(counters.nodes):
        depth = depths[node] = depths[record.node(node).parent] + 1
        indent = "  " * min(depth, DEEPEST_INDENT) + f"[{depth}] " * (depth > DEEPEST_INDENT)
        lines.append(indent + "  ".join([decision_text(moment, node), *fates.get(node, ())]))
    totals = {"node": counters.nodes, "dead end": counters.dead_ends, "solution": solutions}
    ending = "That is the whole tree." if moment.event is Event.END else "Search stopped here."
    lines += ["", f"{', '.join(count(n, noun) for noun, n in totals.items())}. {ending}", ""]
    return "\n".join(map(printable, lines)).encode()


def _why(moment: Moment) -> str:
    if not moment.wipeout:
        return narrate(moment).text
    return plain_text(Speaker(moment).wipeout())
