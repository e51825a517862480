"""Answer keys for many puzzles, in each form that they get pasted in."""

import csv
import io
import random
import textwrap
from dataclasses import replace

from networks import networks, parsed

from workbench import parse
from workbench.engine.core.problem import Problem
from workbench.exports.latex import latex
from workbench.exports.order import Extent
from workbench.exports.plain import comma_separated, markdown
from workbench.exports.recorded import record_run
from workbench.exports.table import HEADINGS, table_of, worksheet_of
from workbench.model.plan import Conventions, Plan


def grid(table):
    rows = [[HEADINGS[column] for column in table.columns]]
    for row in table.rows:
        cells = ["; ".join(cell) for cell in table.cells(row)]
        rows.append([cells[0], row.remark or cells[1], *cells[2:]])
    return rows


def preamble(table):
    return [table.title, *(f"{name}: {text}" for name, text in table.facts)]


def spreadsheet(table, delimiter="\t"):
    text = io.StringIO()
    rows = csv.reader(io.StringIO(comma_separated(table).decode("utf-8-sig")))
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def printed(table, width=400):
    """As a PDF viewer copies it: no columns, wrapped, and the headings again on each page."""
    heading, *rows = (" ".join(filter(None, cells)) for cells in grid(table))
    wrap = textwrap.TextWrapper(width, break_long_words=False, break_on_hyphens=False).wrap
    pages = [*preamble(table), heading, *rows[:5], *["1", heading] * bool(rows[5:]), *rows[5:], "2"]
    return "\n".join(line for text in pages for line in wrap(text))


def after(text, mark, skip=0):
    lines = text.split("\n")
    return "\n".join(lines[next(i for i, line in enumerate(lines) if mark in line) + skip :])


FORMATS = {
    "markdown": lambda t: markdown(t).decode(),
    "markdown table": lambda t: after(markdown(t).decode(), "| Step"),
    "markdown rows": lambda t: after(markdown(t).decode(), "| Step", 2),
    "csv": lambda t: comma_separated(t).decode(),
    "csv rows": lambda t: after(comma_separated(t).decode().split("\r\n\r\n")[0], "Step", 1),
    "csv with semicolons": lambda t: spreadsheet(t, ";"),
    "latex": lambda t: latex(t).decode(),
    "latex table": lambda t: after(latex(t).decode(), r"\begin{longtable}"),
    "latex rows": lambda t: after(latex(t).decode(), r"\endhead", 1),
    "spreadsheet": spreadsheet,
    "web page": lambda t: "\n".join([*preamble(t), *map("\t".join, grid(t))]),
    "pdf": printed,
    "narrow pdf": lambda t: printed(t, 24),
}
AWKWARD = [
    '"New South Wales", "a, b", "=1+1", "Zoë≠ñ", "北|x₁", "[a](b)*c*" in -2..3\n'
    '"New South Wales" < "a, b"\n"a, b" < "=1+1"\n"=1+1" != "Zoë≠ñ"\n'
    '|"Zoë≠ñ" - "北|x₁"| > 3\n"[a](b)*c*" + "北|x₁" = -3',
    "P, Q, R in {empty, none, nothing, left}\nP != Q\nQ < R\nP > R\nP != left",
    "Start, Step, End, D in 1..4\nStart < Step\nStep < End\nD + Start = End\nEnd != 3",
    '"1", "2", "3" in {red, green}\n"1" != "2"\n"2" != "3"\n"1" = red',
    "A_rather_long_name_indeed, Another_long_name_like_it, Z in 1..3\n"
    "A_rather_long_name_indeed + 1 <= Another_long_name_like_it * 1 + 0\n"
    "Another_long_name_like_it != A_rather_long_name_indeed + 2\nZ < Another_long_name_like_it",
    "X, Y in 1..2\nsame: X = Y\nother: X != Y",
]
# Large enough that the table cuts its lists short.
LONG = {
    "ac3": [
        "A, B, C in 1..14\nA + 9 < B\nB != C\nC > A + 2",
        "X, Y in 1..90\nX = 2 * Y\nY > 3",
        "A, B, C, D, E, F, G, H, I, J, K in 1..2\nA < B\nB != C\nJ = K",
    ],
    "pc2": ["A, B, C in 1..9\nA = B\nB = C"],
}


def documents(level, count):
    rng = random.Random(level)
    random_ones = [replace(parsed(n), assignments=tuple(n.assign.items())) for n in networks(count)]
    awkward = AWKWARD[level not in ("fc", "ac3") :]  # the first has many triples
    for document in [*random_ones, *map(parse, awkward + LONG.get(level, []))]:
        problem = Problem(document.network, ())
        if level.startswith("fc") and not document.assignments and problem.values[0]:
            document = document.toggled(problem.names[0], problem.values[0][-1])
        flags = (rng.random() < 0.3 for _ in range(4))
        conventions = Conventions(rng.choice(("fifo", "lifo", "alphabetical")), *flags)
        yield replace(document, plan=Plan(tuple(level.split("+")), conventions)), rng


def key_of(document, only_removals=False, solutions=0):
    table = table_of(record_run(document, Extent(solutions)), only_removals)
    return worksheet_of(table, only_removals)[1]
