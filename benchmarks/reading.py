"""Reading files: how the cost grows, and how soon a refusal comes. python -m benchmarks.reading

Each file is read in a process of its own, so that its peak memory shows. Linux only.
"""

import gzip
import json
import string
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from workbench import PuzzleError, formats, propagate

LINE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79\n"


def edges(n, form):
    return "".join(form.format(i // 5 + 1, i // 5 + 2 + i % 5) for i in range(n))


def vertices(n, form):
    return "".join(map(form.format, range(1, n // 5 + 7)))


def squares(n):
    def feature(i):
        x, y = i % 100 / 4, i // 100 / 4
        ring = [[x, y], [x + 0.25, y], [x + 0.25, y + 0.25], [x, y + 0.25], [x, y]]
        return {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}}

    return json.dumps({"type": "FeatureCollection", "features": [*map(feature, range(n))]})


# The smaller size, and the file of any size.
GROWING = {
    ".csp": (10**4, lambda n: vertices(n, "x{} in 1..4\n") + edges(n, "x{} != x{}\n")),
    "DIMACS graph": (10**4, lambda n: f"p edge {n // 5 + 6} {n}\n" + edges(n, "e {} {}\n")),
    "Edge list": (10**4, lambda n: edges(n, "{},{}\n")),
    "Python dict": (
        10**4,
        lambda n: "{" + "".join(f"{i}: {[*range(i + 1, i + 6)]},\n" for i in range(n // 5)) + "}",
    ),
    "Node-link": (
        10**4,
        lambda n: (
            '{"nodes": [], "links": [' + edges(n, ',{{"source": {}, "target": {}}}')[1:] + "]}"
        ),
    ),
    "DOT": (10**4, lambda n: "graph {\n" + edges(n, "{} -- {}\n") + "}"),
    "GML": (
        10**4,
        lambda n: (
            f"graph [{vertices(n, ' node [ id {} ]')}{edges(n, ' edge [ source {} target {} ]')}]"
        ),
    ),
    "GraphML": (
        10**4,
        lambda n: (
            "<graphml><graph>"
            + vertices(n, '<node id="{}"/>')
            + edges(n, '<edge source="{}" target="{}"/>')
            + "</graph></graphml>"
        ),
    ),
    "CNF": (10**4, lambda n: f"p cnf {n // 5 + 6} {n}\n" + edges(n, "{} -{} 0\n")),
    "XCSP3": (
        10**4,
        lambda n: (
            f'<instance format="XCSP3" type="CSP"><variables><array id="x" size="[{n // 5 + 7}]">'
            "1..4</array></variables><constraints><group><intension>ne(%0,%1)</intension>"
            + edges(n, "<args>x[{}] x[{}]</args>")
            + "</group></constraints></instance>"
        ),
    ),
    "GeoJSON": (500, squares),
    "Sudoku lines": (10**5, lambda n: LINE * n),
}
REFUSED = {
    "Empty": lambda: b"",
    "Binary, 100 MB": lambda: bytes(range(256)) * 400_000,
    "Truncated GraphML": lambda: GROWING["GraphML"][1](10**4).encode()[:-40],
    "XML entities": lambda: b'<!DOCTYPE a [<!ENTITY e "ha">]><graphml>&e;</graphml>',
    "Expands to 1 GB": lambda: gzip.compress(b" " * 2**24) * 64,
    "200,000 [": lambda: b"[" * 200_000,
    "Deep brackets": lambda: b"A in 1..2\n" + b"(" * 10**6,
    "Deep XML": lambda: b"<graphml>" + b"<graph>" * 10**6,
    "Deep JSON": lambda: b'{"features": ' + b"[" * 10**6,
    "9**9**9": lambda: b"A in 1..2\nA < 9**9**9",
    "A billion vertices": lambda: b"p edge 1000000000 1\ne 1 2\n",
    "PC-2 on 2,000 variables": lambda: vertices(10**4, "x{} in 1..9\n").encode(),
}
# A run of each, on one line and on many, is what makes a careless pattern quadratic.
RUNS = [*string.punctuation, " ", "\t", "1", "a", "1 ", "a ", "a:", "a(", "- ", ' {"', "/*", "<!--"]
STARTS = ["", "1 2\n2 3\n3 4", "A: B\nB: A\nC: ", '{"a": ', LINE]


def peak():
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def measure(source, level):
    if source.endswith("GeoJSON"):
        import workbench.kinds.map.shapes  # noqa: F401  (importing is no part of the growth)
    before, start, refusal = peak(), time.process_time(), None
    try:
        document = formats.load(source)
        if level:
            propagate(document, level)
    except PuzzleError as error:
        refusal = error.cause
    print(json.dumps([time.process_time() - start, before, peak(), refusal]))


def apart(source, level=""):
    command = [sys.executable, "-m", "benchmarks.reading", str(source), level]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def time_of_run(start, run, size):
    data, began = (start + run * (size // len(run)) + "x").encode(), time.process_time()
    with suppress(PuzzleError):
        formats.loads(data)
    return time.process_time() - began


def runs():
    print("Runs of one mark, 50,000 and 200,000 long (targets: about 4× the time, and 2 s)")
    cases = [(start, run) for start in STARTS for run in RUNS]
    cases += [("", run * times + "\n") for run in RUNS for times in (1, 400)]
    times = sorted((time_of_run(*case, 200_000), case) for case in cases)
    print(f"  {len(cases)} texts, median {times[len(times) // 2][0]:.2f} s. The slowest:")
    for seconds, case in times[:-6:-1]:
        ratio = seconds / time_of_run(*case, 50_000)
        print(f"  {seconds:5.2f} s ({ratio:4.1f}×)  {case[0][:12]!r} then {case[1][:8]!r}")


def main(folder):
    print("Ten times the input (target: about 10× the time and memory)")
    for name, (size, make) in GROWING.items():
        costs = []
        for n in (size, 10 * size):
            (folder / name).write_text(make(n))
            seconds, before, after, refusal = apart(folder / name)
            assert refusal is None, refusal
            costs.append((seconds, after - before))
        (t1, m1), (t2, m2) = costs
        print(f"  {name:14}{10 * size:>10,}: {t2:5.2f} s ({t2 / t1:4.1f}×), ", end="")
        print(f"{m2:4.0f} MB ({m2 / m1:4.1f}×)", flush=True)
    print("Refusals (targets: 2 s and 500 MB)")
    for name in [*REFUSED, "queens:1000000"]:
        source = folder / "file" if name in REFUSED else name
        if name in REFUSED:
            source.write_bytes(REFUSED[name]())
        seconds, _, most, refusal = apart(source, "pc2")
        assert refusal, name
        print(f"  {name:24}{seconds:5.2f} s {most:4.0f} MB  {refusal[:70]}", flush=True)
    runs()


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(*sys.argv[1:])
    else:
        with tempfile.TemporaryDirectory() as temporary:
            main(Path(temporary))
