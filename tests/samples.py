"""A small file of each format, and of each quirk, as people write them."""

import json

from grid_samples import GRIDS

LINE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLVED = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
ROWS = [LINE[i : i + 9] for i in range(0, 81, 9)]


def _drawn(rows):
    lines = [" | ".join(" ".join(row[i : i + 3]) for i in (0, 3, 6)) for row in rows]
    return "\n------+-------+------\n".join("\n".join(lines[i : i + 3]) for i in (0, 3, 6))


def _sheet(mark):
    return "\n".join(mark.join(cell.strip(".") for cell in row) for row in ROWS)


SUDOKUS = {
    "line.txt": LINE,
    "zeros.sdm": LINE.replace(".", "0"),
    "remark.txt": f"# 17 clues, 2006\n{LINE} rated 1.2 by 3 people",
    "counted.txt": f"{LINE}:1:{SOLVED}",
    "rows.sdk": "#A Someone\n#B 01-02-2006\n" + "\n".join(ROWS),
    "euler.txt": "Grid 01\n" + "\n".join(ROWS).replace(".", "0"),
    "simple.ss": _drawn(ROWS).replace(" ", "").replace(".", "X"),
    "drawn.sku": "3, 3\n" + _drawn(ROWS),
    "tabs.txt": _sheet("\t"),
    "commas.csv": _sheet(","),
    "semicolons.csv": _sheet(";"),
    "kaggle.csv": f"quizzes,solutions\n{LINE.replace('.', '0')},{SOLVED}",
    "later.csv": f"id,solution,puzzle,clues\n1,{SOLVED},{LINE},30",
    "spaces.txt": "\n".join(ROWS).replace(".", " "),
    "header.txt": "9 3 3\n" + "\n".join(map(" ".join, ROWS)),
    "clues.txt": "\n".join(f"{i // 9} {i % 9} {d}" for i, d in enumerate(LINE) if d != "."),
    "hodoku.txt": f":0100:3:{LINE}::268 269::",
    "game.opensudoku": f"<opensudoku><game data='{LINE.replace('.', '0')}'/></opensudoku>",
}

# Each is a triangle of 1, 2 and 3, with 4 hanging from 3.
GRAPHS = {
    "once.col": "c a paw\np edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4",
    "doubled.col": "p col 4 8\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 1 3\ne 3 1\ne 3 4\ne 4 3",
    "plain.graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="directed">
<node id="1"/><node id="2"/><node id="3"/><node id="4"/>
<edge source="1" target="2"/><edge source="2" target="1"/><edge source="2" target="3"/>
<edge source="1" target="3"/><edge source="3" target="4"/>
</graph></graphml>""",
    "ids.gml": "graph\n[\n"
    + "".join(f"  node\n  [\n    id {i}\n  ]\n" for i in "1234")
    + "".join(f"  edge [ source {a} target {b} ]\n" for a, b in ("12", "23", "13", "34"))
    + "]",
    "chain.dot": 'graph G {\n/*paw*/ node [shape=box,\n color=red]\n1 -- 2 -- "3"\n3 -- {1 4}\n}',
    "pairs.dat": "1 2\n2 3\n1 3\n3 4",
    "gephi.csv": "Source,Target,Weight\n1,2,5\n2,3,7\n1,3,1\n3,4,9",
    "neighbours.txt": "1: 2, 3\n2: 1, 3\n3: 1, 2, 4\n4: 3",
    "one-line.txt": "1: 2 3; 2: 3; 3: 4",
    "settings.txt": "colors = 4\nnodes = 4\n1,2\n2,3\n1,3\n3,4",
    "neighbours.json": '{"1": ["2", "3"],\n "2": ["3"],\n "3": ["4"]}',
    "neighbours.py": "neighbors = {\n  1: [2, 3],  # a corner\n  2: {3},\n  3: (4,),\n}",
    "node-link.json": json.dumps(
        {
            "nodes": [{"id": name} for name in "1234"],
            "links": [{"source": a, "target": b} for a, b in ("12", "23", "13", "34")],
        },
        indent=1,
    ),
    "matrix.txt": "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0",
}


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]


def geojson(**regions):
    """Each region is a list of polygons, and each polygon a list of rings."""
    features = [
        {
            "type": "Feature",
            "id": "-99",
            "properties": {"name": name},
            "geometry": {"type": "MultiPolygon", "coordinates": polygons},
        }
        for name, polygons in regions.items()
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}, indent=1)


def xcsp3(variables, constraints, objective=""):
    kind, goal = ("COP", f"<objectives>{objective}</objectives>") if objective else ("CSP", "")
    return (
        f'<instance format="XCSP3" type="{kind}">\n<variables>{variables}</variables>\n'
        f"<constraints>{constraints}</constraints>\n{goal}</instance>"
    )


OTHERS = {
    "corners.json": geojson(
        Süd=[[box(0, 0, 1, 1)]],
        Ost=[[box(1, 0, 2, 1)]],
        West=[[box(0, 1, 1, 2)]],
        Nord=[[box(1, 1, 2, 2)]],
    ),
    "satlib.cnf": "c three clauses\np cnf  3  3\n 1 -2 0\n2 3\n0\n-1 1 0\n%\n0\n",
    "course.xml": """<CSPIF VERSION="0.01"><CSP><NAME>Café</NAME>
<VARIABLE TYPE="Integer"><NAME>A</NAME><VALUE>1</VALUE><VALUE>2</VALUE><VALUE>3</VALUE>
<PROPERTY>position = (7000.5, 5200.0)</PROPERTY></VARIABLE>
<VARIABLE TYPE="Integer"><NAME>B</NAME><VALUE>2</VALUE><VALUE>1</VALUE>
<PROPERTY>position = (7300.5, 5200.0)</PROPERTY></VARIABLE>
<CONSTRAINT TYPE="LessThan"><GIVEN>A</GIVEN><GIVEN>B</GIVEN><ARGS>complement</ARGS></CONSTRAINT>
<CONSTRAINT TYPE="Custom"><CUSTOMNAME>odd</CUSTOMNAME><GIVEN>A</GIVEN><GIVEN>B</GIVEN>
<TABLE> T F T T F T </TABLE></CONSTRAINT>
</CSP></CSPIF>""",
    "model.xml": xcsp3(
        '<array id="x" size="[2][2]"> 0..3 </array><var id="y"> 1 3 5 </var>',
        """<block><allDifferent> x[][] </allDifferent></block>
<group><intension> lt(%0,add(%1,%2)) </intension><args> x[0][] 1 </args></group>
<extension><list> x[1][] </list><supports> (0,*)(3,2) </supports></extension>
<sum><list> x[0][0] y </list><coeffs> 2 -1 </coeffs><condition> (le,0) </condition></sum>""",
        '<maximize type="sum"> x[0][0] x[1][1] </maximize>',
    ),
    "tuples.csp": "// Number of variables:\n2\n0, 2\n0, 2\n\nc(0, 1)\n0, 1\n1, 2",
    "sum.txt": "TWO + TWO = FOUR",
    "crossword.txt": "___\n_#\n_##\n\ncat\ncow\ndog",
    "domains.txt": "P: 1 2 4\nQ: 2 3 4\nP < Q",
    "text.csp": "title: Café\nA, B in 1..3\nA < B",
}
ALL = SUDOKUS | GRAPHS | OTHERS | GRIDS
