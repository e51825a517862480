"""Text as course sheets have it."""

from dataclasses import replace

import pytest

from workbench.formats import csp
from workbench.model.errors import PuzzleError
from workbench.model.language import outline, parse, pretty, text_of, tokens

PQR = "P, Q, R in {1, 2, 3}\n"
CHAIN = PQR + "P < Q\nQ != R"
INDEXED = "x_1, x_2 in 1..4\nx_1 < x_2"


def meaning(text):
    network = parse(text)
    return network.variables, [constraint.expr for constraint in network.constraints]


MARKERS = [
    *((mark, mark) for mark in ["-", "–", "—", "*", "•", "◦", "·", "○", "➢", "o", "\\item", "  -"]),
    *(("1.", "2."), ("1)", "2)"), ("(1)", "(2)"), ("[1]", "[2]"), ("1.1.", "1.2."), ("1.)", "2.)")),
    *(("a)", "b)"), ("(a)", "(b)"), ("a.", "b."), ("A.", "B."), ("(i)", "(ii)"), ("i.", "iv.")),
    *(("C1.", "C2."), ("(C1)", "(C2)"), ("- 1.", "- 2."), ("1. (a)", "   (b)"), ("-", "    *")),
    *(("• a)", "• b)"), ("\\item[a)]", "\\item[b)]"), ("-\t", "-\u00a0"), ("- c1:", "- c2:")),
]
SHEETS = [
    *((f"{PQR}Constraints:\n{a} P < Q\n{b} Q != R\n", CHAIN) for a, b in MARKERS),
    *(
        (text, CHAIN)
        for text in [
            "Variables: P, Q, R\nDomains: {1, 2, 3}\nConstraints: P < Q, Q != R",
            "Exercise 1\nVariables: P Q R\nDomains: 1 2 3\nP < Q    (1)\nQ != R, (2)",
            "Problem 2.1: Order (3 marks)\nP, Q and R in {1, 2, 3}\nP < Q (1), Q != R (2).",
            "Variables: P, Q, R\nDomains: 1, 2 or 3\n* `P < Q`\n* `Q != R`",
            "```text\nD = {1, 2, 3}\nP, Q, and R in D\nP < Q\nQ != R\n```",
            "P in Small\nQ, R ∈ Small\nP < Q\nQ != R\nSmall = {1, 2, 3}",
            "Variables: P, Q, R\nDomain of P: {1, 2, 3}\nDomains: {1, 2, 3}\nP < Q; Q != R",
            "Variables: P, Q and R.\nDomain: 1, 2, and 3\nConstraints: P < Q, and Q != R.",
            "VARIABLES\n- P\n- Q\n- R\nDOMAIN\n- {1, 2, 3}\nBinary constraints:\n- P < Q\n- Q != R",
            "Variables:\n  P, Q, R\nDomains:\n  1, 2, 3\nConstraints:\n  P < Q, and\n  Q != R",
            "- Variables: {P, Q, R}\n- Domains: {1, 2, 3}\n- Constraints:\n  - P < Q\n  - Q != R",
            "1. Variables: P, Q, R\n2. Domain: {1, 2, 3}\n3. Constraints: {P < Q, Q != R}",
            "**Variables:** P, Q, R\n**Domains**: {1, 2, 3}\n---\n**Constraints**\nP < Q; Q != R",
            "Domain: {1, 2, 3}\nVariables: P, Q, R\nConstraints: - P < Q\n- Q != R",
            "Variables: X = {P, Q, R}\nDomains: D = {1, 2, 3}\nConstraints: C = {P < Q, Q != R}",
            "X = {P, Q, R}, D = {1, 2, 3}, C = {P < Q, Q != R}",
            "X = {P, Q, R}\nDi = {1, 2, 3}\nC = {\n  P < Q,\n  Q != R\n}",
            "V = {P, Q, R}\nD_i = {1, 2, 3} for all i\nP < Q\nQ != R",
            "X = {P, Q, R}\nD = {DP, DQ, DR}\nDP = DQ = DR = {1, 2, 3}\nC = {C1, C2}\n"
            "C1: P < Q\nC2: Q != R",
            "D_P = {1, 2, 3}\nD_{Q} = {1, 2, 3}\nDR = {1, 2, 3}\nP < Q\nQ != R",
            "Variables: P, Q, R\nDomains: R, Q, P ∈ {1, 2, 3}\nP < Q\nQ != R",
            "Variables: P, Q, R\nDomains:\n- P: {1, 2, 3}\n- Q: {1, 2, 3}\n- R: {1, 2, 3}\n"
            "P < Q, Q != R",
            "Variables: P, Q\nDomain: {1, 2, 3}\nVariables: R\nDomain: {1, 2, 3}\nP < Q, Q != R",
            r"\(P, Q, R \in \left\{1,2,3\right\}\)" "\n" r"\[ P < Q, \quad Q \not= R \]",
            r"$\mathcal{X} = \{P, Q, R\}$, $\mathcal{D} = \{1, 2, 3\}$"
            "\n"
            r"$P \lt Q$, and $Q \ne R$.",
            PQR + "\\begin{itemize}\n\\item $P < Q$ % why\n\\item $Q \\neq R$\n\\end{itemize}",
            PQR + r"\begin{enumerate}[(a)] \item $P < Q$ \item $Q \neq R$ \end{enumerate}",
            PQR + "\\begin{align*}\nP &< Q \\\\\nQ &\\neq R\n\\end{align*}",
            "\\textbf{Variables:} $P$, $Q$, $R$ \\\\\n\\textbf{Domains:} $\\{1,\\,2,\\,3\\}$\n"
            "$\\text{P} < \\mathit{Q}$, $Q \\neq R$",
        ]
    ),
    (r"$x_{1}, x_{2} \in \{1,\dots,4\}$" "\n" r"$x_{1} < x_2$", INDEXED),
    (r"$X = \{x_1, x_2\}$; $D_1 = D_2 = \{1,\ldots,4\}$; $x\_1 < x_2$", INDEXED),
    (r"D_{x_1} = 1..4; D_{x_{2}} = 1..4; x_1 < x_2", INDEXED),
    (
        "A in {Mon, ..., Thu}; B in june..august",
        "A in {Mon, Tue, Wed, Thu}; B in {june, july, august}",
    ),
    ("Variables: P\nDomain of each variable: {1, 2}", "P in {1, 2}"),
    ("Variables: P\nValues: {1, 2}", "P in {1, 2}"),
    (PQR + r"$P < Q$ $-Q < R \quad R < 3$", PQR + "P < Q; -Q < R; R < 3"),
    (PQR + "\\section*{Constraints}\n$P < Q$~and~$Q < R$", PQR + "P < Q and Q < R"),
    ("P in {True, False}\nP = 0", "P in {True, False}; (P = True) = (0 = 1)"),
    ("X = {x1, ..., x4}\nD = 1..2\nx1 < x4", "x1, x2, x3, x4 in 1..2; x1 < x4"),
    ("Dx = {1, 2}; Dy = {2, 3}; Dz = {5}; X < Y", "X in {1, 2}; Y in {2, 3}; z in {5}; X < Y"),
    ("X = {A, B, T}\nD = {r, g}\nC = {A != B}", "A, B, T in {r, g}; A != B"),
    ("X = {A, B, C, D}\nD = {1, 2}\nC = {A < B, C < D}", "A, B, C, D in {1, 2}; A < B; C < D"),
    ("Variables: A, B\nD = 1..3\nD_B = {7}\nA in {1}", "A in 1..3; B in {7}; A in {1}"),
    ("X = {A, B}\nD = {1, 2}\nC = {}\nA < B", "A, B in {1, 2}; A < B"),
    ("X = {OR, IN}\nD = 1..2\n(a) OR != IN\n(b) IN < 2", "OR, IN in 1..2; OR != IN; IN < 2"),
    *(
        (f"X = {{u, v}}\nD = 1..2\n{name} = {{(1, 2)}}", "u, v in 1..2; (v, u) in {(1, 2)}")
        for name in ["R_vu", "R_{vu}", "R_{v,u}", "Rvu", "C_vu"]
    ),
    (
        "D1 = {1}; D2 = {2}; x1 < x2; R_12 = {(1, 2)}",
        "x1 in {1}; x2 in {2}; x1 < x2; (x1, x2) in {(1, 2)}",
    ),
    (
        PQR + r"$\left| P - Q \right| \geqslant 2^{2} \to \min(P, Q) \bmod 2 = 0$",
        PQR + "|P - Q| >= 2^2 -> min(P, Q) % 2 = 0",
    ),
    (PQR + r"$P \text{ is odd}$, $P < Q \text{ or } Q < R$", PQR + "odd(P), P < Q or Q < R"),
    (PQR + "P + Q is not even or R is odd", PQR + "not even(P + Q) or odd(R)"),
    (PQR + "- -P < Q\n- (P + Q\n - R = 1)\n-R < 0", PQR + "-P < Q; P + Q - R = 1; -R < 0"),
    (PQR + "(a) -P < Q\n(b) |P - Q| = 1", PQR + "-P < Q; |P - Q| = 1"),
    (PQR + "P < Q, and (P, R) in {(1, 2)}", PQR + "P < Q; (P, R) in {(1, 2)}"),
    (
        "P, Q in {True, False}\nP -> not Q\nP",
        "P, Q in {True, False}; P = True -> not Q = True; P = True",
    ),
    ("P, Q in {T, F}\nP xor Q", "P, Q in {T, F}; (P = T) != (Q = T)"),
    (
        "P in {true, false}; A in 1..3\nP = (A < 2)",
        "P in {true, false}; A in 1..3; (P = true) = (A < 2)",
    ),
    (PQR + "P + Q = 4    (1)\nP = 2(3)\t(2.1)", PQR + "P + Q = 4; P = 2 * 3"),
    (PQR + "$P + Q = 4 \\quad (1)$", PQR + "P + Q = 4"),
    (PQR + "$- P < Q$\n- $Q < R$\n`- R < 0`", PQR + "-P < Q; Q < R; -R < 0"),
    (PQR + "\\begin{align*}\nP &< 3 \\\\\n- P + Q &= 2\n\\end{align*}", PQR + "P < 3; -P + Q = 2"),
    ("Variables: A, B\nDomains: 1-3\nA < B", "A, B in 1..3; A < B"),
    ("Variables: A, B\nDomains: Boolean\nA -> B", "A, B in 0..1; A -> B"),
    ("Variables: A, B\nDomains: red green blue", "A, B in {red, green, blue}"),
    ("$x_1, \\dots, x_3 \\in \\{1, 2\\}$\nx_1 < x_2", "x_1, x_2, x_3 in {1, 2}; x_1 < x_2"),
    ("A and B in 0..1\nA and B in {1}", "A, B in 0..1; A and (B in {1})"),
    ("A in {11am,...,2pm}", "A in {11am, 12pm, 1pm, 2pm}"),
    ("A in {09:00, 09:30, ..., 11:00}", "A in {09:00, 09:30, 10:00, 10:30, 11:00}"),
    ("P in 0..1\nP = True\nP or False", "P in 0..1; P = (1 = 1); P or 0 = 1"),
]
# These look like the forms above, and are not.
UNCHANGED = [
    "A in {0,100,200}\nB in {100,200}  # 1,000\n(A, B) in {(1,100), (100,200)}\nA = 2(3)",
    "P, Q in 0..1\nP and Q in {1}\nmax(2 (3), P) > abs (1)",
    "a, b in 1..3\n(a) - b < 0\n(a) * b = 2\n(b) = a\n(a) in {1}",
    "A, o in 1..3\no < A\no in {1}\n1.5 * A < 4\n1.5A < 4\n(2) * A = 4\n1:10 > A",
    "C = {1, 2}\nD = {1, 2}\nX = {1, 2}\nC != D",
    "X = {red, green}\nY = {red, green}\nD = {red, blue}\nY != red, D != red",
    "X = {P, Q}\nP, Q in {P, Q}\nX != P",
    "DB = {1, 2}\nB = {1, 2}\nB < 2",
    "D_1 = {1, 2}\nD_2 = {1, 2}\nD_1 < D_2",
    "Day = {1, 2}\nDx = {1, 2}\nA = {1, 2}\nA < 2",
    "Domain = {com, org}\nDomain != com",
    'ordered, True, is in 0..1\nordered or True\nis = True\n"$" in 1..2  # $5 \\\\',
    "title: $5 \\item\nA, B in 0..1\nA /\\ B\nA \\/ B\nA, and(A, B)\nA.",
]


@pytest.mark.parametrize(("sheet", "plain"), SHEETS)
def test_a_sheet_means_its_plain_text(sheet, plain):
    assert meaning(sheet) == meaning(plain)
    network = parse(sheet)
    assert parse(text_of(replace(network, source=None))) == network
    assert csp.declares(sheet.split("\n"))


@pytest.mark.parametrize("text", UNCHANGED)
def test_what_was_read_rightly_keeps_its_meaning(text):
    assert parse(text) == outline(text, released=True)[0]
    assert not parse(text).notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Variables: P, Q\nP in 1..2\nP < Q", "Q is listed but has no domain"),
        ("Variables: {P, Q}", "P is listed but has no domain"),
        ("Variables: {1, 2}\nDomains: {a, b}", "not the names of variables"),
        ("Variables: P\nDomains: {1}\nDomains: {2}", "which variables have this domain"),
        ("A in 1..2\nDomain: 1, 2", "which variables have this domain"),
        ("a, b, ab, bb in 1..2\nR_abb = {(1, 2)}", "which variables these tuples"),
        (PQR + r"$\frac{P}{Q} = 1$", "no \\frac"),
        (PQR + r"$\forall i: P < Q$", "no \\forall"),
        (PQR + "(a) P < Q (b) Q < R", "expected an operator"),
        ("Variables: A, Domains: {1, 2}", "heading or a variable"),
        ("A in {500, 1,500}", "1,500 could be one number"),
        ("A in {1..1,000}", "1,000 could be one number"),
        (PQR + "P < max(Q, 2,000)", "2,000 could be one number"),
        ("Variables: A\nDomains: positive integers", "not a set or a range"),
        ("Variables: A\nDomains: 1 through 9", "not a set or a range"),
        ("Variables:\nA B\nA before B\nDomains: 1 2", "found before"),
        ("A in D", "D is not a set"),
        ("x2 in 0..9\nx1, ..., x3 in 1..2", "x2 has a domain already"),
        ("A in {9am, ..., 10:30}", "which values the dots"),
        (PQR + "P is prime", "odd, even"),
        (PQR + "P = True", "not a condition"),
        (PQR + "P < Q\nor Q < R", "found or"),
    ],
)
def test_what_is_unclear_is_refused(text, cause):
    with pytest.raises(PuzzleError) as caught:
        parse(text)
    assert cause in caught.value.cause and caught.value.line


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PQR + "- P < Q", "line 2: the - that starts this line is read as a bullet"),
        (PQR + "- P + Q < 2\nP < 3\n- Q + R < 1", "line 2: the - that starts"),
        (PQR + "\u2212 P < Q", "read as a minus"),
        (PQR + "- P < Q, - Q < R\n- P < 3", "before Q is read as a minus"),
        ("a, b in 1..3\n(a) -b < 0\n(b) a < 3", "(a) is read as part of the constraint"),
        ("Domains: {1, 2}\nA in 1..2", "Domains is read as a variable"),
        (PQR + "- P < Q\n- Q < R", None),
        ("A, B in {r, g}\n- A != B", None),
        (PQR + "-P != Q\n-Q != R", "every constraint starts with a minus"),
        (PQR + "1 - P < Q\n2 - Q < R", "read as a subtraction"),
        (PQR + "* P != Q * Q != R", "only the first *"),
        ("Colours = {r, g}\nA, B in {r, g}", "Colours is read as a variable"),
        ("X = {A, B}\nD = {1, 2}", "D is read as a variable"),
        ("A in {9:00}; B in {09:00}; A = B", "9:00 and 09:00 count as different"),
        ("A, B in {9, 10am}; A < B", "a number is neither"),
        (PQR + "Who = {P, Q}", "Who is read as a list of variables"),
        (PQR + "* P < Q", None),
        (PQR + "- P + Q = 2\n- P - Q = -4", "line 2: the - that starts"),
        (PQR + "maximize P\n- P < Q\n- 2P <= 1", "line 4: the - that starts"),
        (PQR + "- P + Q = 2\n- alldifferent(P, Q)\n- c: P < 3", None),
        (PQR + "$- P < Q$\n$- Q < R$", None),
        (PQR + "P = 2 (3)", "(3) is read as a label"),
        (PQR + "P = 2   (3)", None),
        ("A, B, C in 0..1\nA, B != C", "line 2: a name before a comma"),
    ],
)
def test_a_doubtful_reading_is_warned_of(text, said):
    notes = csp.read(text).notes
    assert (len(notes) == 1 and said in notes[0]) if said else not notes


def test_latex_is_shown_as_it_prints():
    (constraint,) = parse(
        INDEXED.replace("x_1 < x_2", r"1. $x_{1} \neq 2 \land x_2 \in \{1\}$")
    ).constraints
    assert pretty(constraint.text) == "x_1 ≠ 2 ∧ x_2 ∈ {1}"
    assert [token.kind for token in tokens(r"a) $P \le 2$")] == [
        "marker",
        "name",
        "operator",
        "number",
    ]
