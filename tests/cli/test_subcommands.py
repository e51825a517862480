import io
import json
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from workbench.cli import COMMANDS, main
from workbench.engine.levels import LEVELS
from workbench.startup import system_libraries

ROOT = Path(__file__).parents[2]


@pytest.fixture
def cli(capsys, monkeypatch):
    monkeypatch.chdir(ROOT / "tests" / "cases")

    def run(line, *more, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = main([*line.split(), *more])
        out, err = capsys.readouterr()
        data = [json.loads(row) for row in out.splitlines()] if "--json" in line else None
        return SimpleNamespace(status=status, out=out, err=err, data=data)

    return run


@pytest.fixture
def window(monkeypatch):
    opened = []
    application = SimpleNamespace(run=lambda file, read_as: opened.append(file) or 7)
    monkeypatch.setitem(sys.modules, "workbench.gui.shell.application", application)
    monkeypatch.setattr(system_libraries, "missing_libraries_message", lambda: None)
    return opened


def test_json_has_exactly_the_documented_keys(cli):
    (found,) = cli("propagate chain.csp --level pc2 --json").data
    assert " ".join(found) == "name level status domains removed_values removed_tuples notes stats"
    (found,) = cli("solve chain.csp --all --json").data
    assert " ".join(found) == "name status count complete solutions objective notes stats"
    assert found["solutions"] == [{"x1": 1, "x2": 2, "x3": 1}, {"x1": 2, "x2": 1, "x3": 2}]


@pytest.mark.parametrize(("more", "news"), [("", "solves it"), ("A + B + C = 7", "wipes it out")])
def test_the_text_tells_the_good_news_and_the_status_stays(cli, more, news):
    text = f"A, B, C in 1..3\nA < B\nB < C\n{more}"
    said = f"pc2: open, but removing the values with no partner (+ac3) {news}"
    assert said in cli("propagate - --level pc2", stdin=text).out.splitlines()
    assert cli("propagate - --level pc2 --json", stdin=text).data[0]["status"] == "open"


@pytest.mark.parametrize("command", ["propagate", "solve"])
def test_only_time_makes_the_output_vary(cli, command):
    assert "seconds" not in cli(f"{command} chain.csp --json").out
    assert cli(f"{command} chain.csp --json --time").data[0]["stats"]["seconds"] > 0
    assert cli(f"{command} chain.csp --time").out.endswith(" s\n")


def test_a_bad_puzzle_does_not_stop_the_others(cli):
    run = cli("solve queens:4 - --count absent.csp queens:6 --json", stdin="A in 1..3\nA < Z Z")
    assert [found["count"] for found in run.data] == [2, 4]
    assert run.status == 2
    first, second = run.err.splitlines()
    assert first.startswith("<stdin>:2:")
    assert second.startswith("absent.csp: there is no such file")


def test_words_stay_words_and_assignments_add_up(cli):
    text = '"New South Wales", B in {"1", two}\nC in 1..2'
    run = cli("solve - --json --assign B=1,C=2 --assign", "New South Wales=two", stdin=text)
    assert run.data[0]["solutions"] == [{"New South Wales": "two", "B": "1", "C": 2}]


def test_names_in_first_and_order_may_be_quoted(cli):
    text = '"a:b", "c, d" in 1..2\n"a:b" != "c, d"'
    run = cli("propagate - --json --trace --first", '"c, d":"a:b"', stdin=text)
    assert run.data[0]["trace"][0]["revise"] == ["c, d", "a:b"]
    run = cli("solve - --json --order", '"c, d"', stdin=text)
    assert run.data[0]["solutions"] == [{"a:b": 2, "c, d": 1}]


def test_a_saved_puzzle_brings_its_level_and_options(cli):
    saved = {
        "format": "constraint-workbench",
        "version": 1,
        "network": ["X, Y in 1..2", "X = Y", "X != Y"],
        "plan": {"levels": ["fc", "ac3"], "conventions": {"normalise": True}},
    }
    (found,) = cli("propagate - --json", stdin=json.dumps(saved)).data
    assert (found["level"], found["status"]) == ("fc+ac3", "wipeout")
    (found,) = cli("propagate - --json --no-normalise", stdin=json.dumps(saved)).data
    assert found["status"] == "open"


@pytest.mark.parametrize(
    ("flag", "count"), [("--colours 2", 0), ("--colors 3", 18), ("--colours 4", 768)]
)
def test_a_map_takes_any_number_of_colours(cli, flag, count):
    assert cli(f"solve australia.csp --count --json {flag}").data[0]["count"] == count


def test_a_recoloured_map_says_so_and_takes_the_new_colour(cli):
    (found,) = cli("propagate australia.csp --json --colours 4 --assign T=yellow").data
    assert found["name"].endswith(", 4 colours")
    assert found["domains"]["T"] == ["yellow"]


def test_how_many(cli):
    counts = [cli(f"solve queens:6 --json {flag}").data[0] for flag in ("", "--limit 3", "--all")]
    assert [len(found["solutions"]) for found in counts] == [1, 3, 4]
    stopped = cli("solve queens:30 --maintain none --timeout 0.05")
    assert stopped.status == 0
    assert "stopped: time ran out" in stopped.out


def test_many_variables_wrap(cli):
    out = cli("solve -", stdin=", ".join(f"x{i}" for i in range(81)) + " in 1..9").out
    assert out.count(" = ") == 81
    assert max(map(len, out.splitlines())) <= 80


def test_an_arc_of_three_variables_does_not_look_like_a_triple(cli):
    out = cli("propagate ternary.csp --level strong-pc --trace").out
    assert "A → B,C" in out
    assert "⟨A,B,C⟩" in out


def test_a_puzzle_cannot_steer_the_terminal(cli):
    out = cli("solve -", stdin='"a\\u001b[2J" in 1..2').out
    assert "a\\x1b[2J" in out
    assert "\x1b" not in out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("propagate", "required: FILE"),
        ("propagate chain.csp chain.csp --level ac9", "no level called 'ac9'"),
        ("propagate chain.csp --lev ac3", "unrecognized"),
        ("propagate chain.csp --assign x1=7", "chain.csp: 7 is not in the domain of x1"),
        ("propagate chain.csp --first x1:x3", "x1:x3 is no arc"),
        ("propagate ordered.csp --colours 3", "--colours is for maps"),
        ("propagate australia.csp --colours 257", "from 1 to 256 colours"),
        ("propagate -", "<stdin>: the file is empty"),
        ("solve chain.csp --limit 0", "not a whole number from 1 up"),
        ("solve chain.csp --timeout nan", "not a number of seconds"),
        ("solve chain.csp --all --count", "not allowed with"),
        ("solve chain.csp --maintain fc+ac3", "no level called"),
        ("propogate chain.csp", "did you mean propagate?"),
        ("Solve", "did you mean solve?"),
        ("xyzzy chain.csp", "the subcommands are propagate, solve"),
        ("--time solve chain.csp", "solve must come first"),
        ("chain.csp ordered.csp", "unrecognized arguments: ordered.csp"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, window, line, message):
    run = cli(line)
    assert (run.status, run.out, window) == (2, "", [])
    assert message in run.err
    assert run.err.count("\n") == 1


def test_help_lists_the_registries(cli):
    assert all(f"  {name} " in cli("--help").out for name in COMMANDS)
    for command in ("propagate", "solve"):
        run = cli(f"{command} --help")
        assert run.status == 0
        assert all(f"\n  {name} " in run.out for name in LEVELS)


def test_version_is_the_projects(cli):
    version = cli("--version").out.split()[-1]
    assert f'version = "{version}"' in (ROOT / "pyproject.toml").read_text("utf-8")


def test_ctrl_c_exits_130_quietly(cli, monkeypatch):
    def interrupt(*args, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("workbench.cli.solve.solve", interrupt)
    run = cli("solve chain.csp")
    assert (run.status, run.err) == (130, "")


def test_with_no_subcommand_the_window_opens(cli, window):
    assert [cli(line).status for line in ("", "chain.csp", "queens:8", "absent.csp")] == [7] * 4
    assert window == [None, "chain.csp", "queens:8", "absent.csp"]


def test_a_missing_system_library_is_named_instead(cli, window, monkeypatch):
    monkeypatch.setattr(system_libraries, "missing_libraries_message", lambda: "Install libEGL.")
    run = cli("")
    assert (run.status, run.err, window) == (2, "Install libEGL.\n", [])
