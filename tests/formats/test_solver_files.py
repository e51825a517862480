"""XCSP3, CNF and AIspace, against what each means written out in Python."""

import bz2
import gzip
import lzma
import math
from functools import partial
from itertools import product

import pytest
from samples import OTHERS, xcsp3
from solvers import as_set, brute

from workbench import formats, parse, solve
from workbench.model.errors import PuzzleError

ARRAY = '<array id="x" size="[4]"> -1..2 </array>'
IN_PLAY = "<intension> le(add(x[0],x[1],x[2],x[3]),99) </intension>"
ABC = "<list> x[0..2] </list>"
MEANINGS = {
    "<intension> eq(div(x[0],2),x[1]) </intension>": lambda a, b, c, d: int(a / 2) == b,
    "<intension> eq(mod(x[0],2),x[1]) </intension>": lambda a, b, c, d: math.fmod(a, 2) == b,
    "<intension> eq(x[0],x[1],x[2]) </intension>": lambda a, b, c, d: a == b == c,
    "<intension> eq(if(lt(x[0],0),x[1],sqr(x[2])),dist(x[3],1)) </intension>": (
        lambda a, b, c, d: (b if a < 0 else c * c) == abs(d - 1)
    ),
    "<intension> xor(eq(x[0],0),in(x[1],set(x[2],2)),gt(x[3],0)) </intension>": (
        lambda a, b, c, d: (a == 0) ^ (b in (c, 2)) ^ (d > 0)
    ),
    f"<extension>{ABC}<supports>(0,*,1)(2,2,2)</supports></extension>": (
        lambda a, b, c, d: (a, c) == (0, 1) or a == b == c == 2
    ),
    "<extension><list>x[1]</list><conflicts>-1 1..2</conflicts></extension>": (
        lambda a, b, c, d: b == 0
    ),
    "<allDifferent> x[] </allDifferent>": lambda *x: len(set(x)) == 4,
    f"<allDifferent>{ABC}<except>0</except></allDifferent>": (
        lambda *x: all(x[:3].count(v) < 2 for v in x if v)
    ),
    "<allDifferent><matrix>(x[0],x[1])(x[2],x[3])</matrix></allDifferent>": (
        lambda a, b, c, d: a != b != d != c != a
    ),
    "<allEqual> x[1..3] </allEqual>": lambda a, b, c, d: b == c == d,
    f"<ordered>{ABC}<operator>le</operator></ordered>": lambda a, b, c, d: a <= b <= c,
    f"<ordered>{ABC}<lengths>1 2</lengths><operator>le</operator></ordered>": (
        lambda a, b, c, d: a + 1 <= b and b + 2 <= c
    ),
    "<lex><list>x[0..1]</list><list>x[2..3]</list><operator>lt</operator></lex>": (
        lambda *x: x[:2] < x[2:]
    ),
    f"<sum>{ABC}<coeffs>2 -1 x[3]</coeffs><condition>(in,1..2)</condition></sum>": (
        lambda a, b, c, d: 1 <= 2 * a - b + c * d <= 2
    ),
    f"<count>{ABC}<values>0 1</values><condition>(eq,x[3])</condition></count>": (
        lambda *x: sum(v in (0, 1) for v in x[:3]) == x[3]
    ),
    f"<nValues>{ABC}<condition>(eq,x[3])</condition></nValues>": lambda *x: len({*x[:3]}) == x[3],
    f"<cardinality>{ABC}<values>0 2</values><occurs>x[3] 1..2</occurs></cardinality>": (
        lambda *x: x[:3].count(0) == x[3] and 1 <= x[:3].count(2) <= 2
    ),
    f"<maximum>{ABC}<condition>(lt,x[3])</condition></maximum>": lambda *x: max(x[:3]) < x[3],
    f"<element>{ABC}<index>x[3]</index><value>1</value></element>": (
        lambda *x: x[3] >= 0 and x[x[3]] == 1
    ),
    '<element><list startIndex="1">2 0</list><index>x[0]</index><value>x[1]</value></element>': (
        lambda a, b, c, d: (a, b) in ((1, 2), (2, 0))
    ),
    f"<channel>{ABC}</channel>": lambda *x: all(x[i] >= 0 and x[x[i]] == i for i in range(3)),
    "<noOverlap><origins>x[0..1]</origins><lengths>2 1</lengths></noOverlap>": (
        lambda a, b, c, d: a + 2 <= b or b + 1 <= a
    ),
    "<cumulative><origins>x[0..2]</origins><lengths>2 2 1</lengths><heights>1 2 2</heights>"
    "<condition>(le,3)</condition></cumulative>": lambda a, b, c, d: not b <= c < b + 2,
    f"<regular>{ABC}<transitions>(s,0,s)(s,1,t)(t,2,t)</transitions><start>s</start>"
    "<final>t</final></regular>": lambda *x: x[:3] in ((0, 0, 1), (0, 1, 2), (1, 2, 2)),
    f"<instantiation>{ABC}<values>1x2 0</values></instantiation>": lambda *x: x[:3] == (1, 1, 0),
    "<block><group><intension>ne(%0,%1)</intension><args>x[0] 1</args><args>x[1..2]</args>"
    "</group></block>": lambda a, b, c, d: a != 1 and b != c,
    "<group><sum><list>%...</list><condition>(eq,1)</condition></sum><args>x[]</args></group>": (
        lambda *x: sum(x) == 1
    ),
    "<slide><list>x[]</list><intension>le(%0,%1)</intension></slide>": (
        lambda a, b, c, d: a <= b <= c <= d
    ),
}


def read(text):
    return formats.loads(text.encode())


def rows(document):
    return sorted(tuple(found.values()) for found in solve(document, limit=None).solutions)


@pytest.mark.parametrize("written", MEANINGS, ids=range(len(MEANINGS)))
def test_an_xcsp3_constraint_means_what_it_should(written):
    expected = [x for x in product(range(-1, 3), repeat=4) if MEANINGS[written](*x)]
    assert expected and rows(read(xcsp3(ARRAY, IN_PLAY + written))) == expected


@pytest.mark.parametrize(
    ("objective", "best"),
    [
        ("<minimize> sub(x[0],x[1]) </minimize>", -3),
        ('<maximize type="sum"><list>x[0..1]</list><coeffs>3 -1</coeffs></maximize>', 7),
        ('<minimize type="maximum"> x[0..2] </minimize>', 1),
        ('<maximize type="minimum"> x[0..1] </maximize>', 1),
    ],
)
def test_an_xcsp3_objective(objective, best):
    assert (
        solve(read(xcsp3(ARRAY, "<allDifferent>x[]</allDifferent>", objective))).objective == best
    )


def test_a_variable_in_no_constraint_is_left_out_with_a_note():
    document = read(xcsp3(ARRAY, "<intension> lt(x[0],x[2]) </intension>"))
    assert list(document.network.index) == ["x[0]", "x[2]"]
    assert "no constraint" in document.notes[0]


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("<circuit> x[] </circuit>", ":3.*<circuit> is not supported"),
        ("<allEqual><list>x[]</list><except>0</except></allEqual>", "<except>"),
        ('<intension reifiedBy="x[0]"> lt(x[1],x[2]) </intension>', "reifiedBy"),
        ("<intension> fmod(x[0],x[1]) </intension>", "fmod"),
        ("<intension> lt(x[0],x[9]) </intension>", r"x\[9\]"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(written, message):
    with pytest.raises(PuzzleError, match=message):
        formats.loads(xcsp3(ARRAY, written).encode(), "a.xml")


@pytest.mark.parametrize(
    "pack",
    [partial(lzma.compress, format=lzma.FORMAT_ALONE), lzma.compress, gzip.compress, bz2.compress],
)
def test_a_compressed_file_opens_unless_it_is_cut_short(pack):
    packed = pack(OTHERS["model.xml"].encode())
    assert formats.loads(packed) == read(OTHERS["model.xml"])
    with pytest.raises(PuzzleError, match="ends too soon"):
        formats.loads(packed[:-30])


def test_cnf_as_satlib_writes_it():
    expected = [(a, b, c) for a, b, c in product((0, 1), repeat=3) if (a or not b) and (b or c)]
    assert rows(read(OTHERS["satlib.cnf"])) == expected


def test_cnf_round_trip():
    document = parse("x1, x2, x3, x4 in 0..1\nx1 + x2 + x3 = 2\nx3 = 1 -> x4 = 0\nx1 != x4")
    back = formats.loads(formats.encoded([document], formats.writer_of("a.cnf")))
    assert as_set(brute(back)) == as_set(brute(document)) != set()


def test_aispace_keeps_its_positions_and_its_last_variable_varies_fastest():
    document = read(OTHERS["course.xml"])
    assert rows(document) == [(2, 1), (2, 2), (3, 1)]
    (ax, ay), (bx, by) = document.positions.values()
    assert ax < bx and ay == by
