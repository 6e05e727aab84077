#!/usr/bin/python3
"""Measures SARAH Lab beside scikit-learn and prints the table of docs/performance.md.

Run it as `./run bench DATA [--only steps,solve,…]`. DATA is a folder with ijcnn1.t.bz2,
reuters.trn.bz2 and news20.bz2 from the LIBSVM collection. With --reference, the folder of a
NumPy implementation of the methods, and heart_scale in DATA, scripts are timed against that.
"""

import argparse
import bz2
import importlib
import json
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import csr_matrix
from sklearn.datasets import dump_svmlight_file, load_svmlight_file
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize
from threadpoolctl import threadpool_limits

Json = dict[str, object]
Figures = dict[str, float]
REPEATS: int = 12


@dataclass
class Row:
    measure: str
    ours: str
    against: str
    result: str
    target: str
    met: bool


@dataclass
class Data:
    name: str
    path: Path
    x: csr_matrix
    y: np.ndarray
    problem: Json


class Bench:
    def __init__(self, build: Path, source: Path, scratch: Path, reference: Path | None) -> None:
        self.build: Path = build
        self.source: Path = source
        self.reference: Path | None = reference
        self.scratch: Path = scratch
        self.sets: list[Data] = [self.load(source, n) for n in ("ijcnn1.t", "reuters.trn", "news20")]

    def load(self, source: Path, name: str) -> Data:
        path: Path = self.scratch / name
        path.write_bytes(bz2.decompress((source / f"{name}.bz2").read_bytes()))
        x, y = load_svmlight_file(str(path))
        problem: Json = {"kind": "logistic", "data": str(path), "l2": "1/n"}
        if name == "news20":
            x, y = normalize(x), y - 10
            problem |= {"scale": "unit-rows", "positive": list(range(11, 21))}
        x.indices, x.indptr = x.indices.astype(np.int32), x.indptr.astype(np.int32)
        return Data(name, path, x, np.where(y > 0, 1.0, -1.0), problem)

    def probe(self, what: str, problem: Json, methods: list[Json], **more: object) -> Figures:
        path: Path = self.scratch / "experiment.json"
        path.write_text(json.dumps({"format": 1, "problem": problem, "methods": methods, **more}))
        display: dict[str, str] = {} if os.environ.get("DISPLAY") else {"QT_QPA_PLATFORM": "offscreen"}
        homes: dict[str, str] = {f"XDG_{kind}_HOME": str(self.scratch) for kind in ("CONFIG", "DATA")}
        command: list[str] = [str(self.build / "speed_probe"), what, str(path)]
        output: bytes = subprocess.check_output(command, env=os.environ | display | homes, stderr=subprocess.DEVNULL)
        return json.loads(output)

    def step(self, problem: Json, method: str) -> float:
        return self.probe("step", problem, [{"id": method}], passes=20)["seconds"]


def timed(work: Callable[[], object]) -> float:
    begin: float = time.perf_counter()
    work()
    return time.perf_counter() - begin


def best_of(*contenders: Callable[[], float]) -> list[float]:
    """Each one's least time. They take turns, so that a busy moment hits all of them."""
    rounds: list[list[float]] = [[contender() for contender in contenders] for _ in range(REPEATS)]
    return [min(times) for times in zip(*rounds)]


def fit(data: Data, solver: str, tolerance: float, most: int) -> LogisticRegression:
    """C = 1 is the objective with l2 = 1/n. The solver "dual" is liblinear's dual one."""
    dual: bool = solver == "dual"
    return LogisticRegression(solver="liblinear" if dual else solver, dual=dual, C=1, fit_intercept=False,
                              tol=tolerance, max_iter=most, random_state=1).fit(data.x, data.y)


def shown(seconds: float) -> str:
    if seconds < 1e-5:
        return f"{seconds * 1e9:.0f} ns"
    if seconds < 1e-3:
        return f"{seconds * 1e6:.0f} µs"
    return f"{seconds * 1e3:.1f} ms" if seconds < 1 else f"{seconds:.1f} s"


def faster(measure: str, ours: float, peer: float, target: float) -> Row:
    return Row(measure, shown(ours), shown(peer), f"{peer / ours:.1f}× faster", f"{target}×", peer / ours >= target)


def at_most(measure: str, ours: float, base: float, target: float) -> Row:
    return Row(measure, shown(ours), shown(base), f"{ours / base:.2f}×", f"at most {target}×", ours / base <= target)


def steps(bench: Bench) -> Iterator[Row]:
    for data in bench.sets:
        # The difference of two budgets leaves scikit-learn's set-up out of its step.
        sag_long, sag_short, saga_long, saga_short, sag, saga, sarah = best_of(
            *(lambda s=s, p=p: timed(lambda: fit(data, s, 0, p)) for s in ("sag", "saga") for p in (22, 2)),
            *(lambda m=m: bench.step(data.problem, m) for m in ("sag", "saga", "sarah")))
        count: int = 20 * data.x.shape[0]
        yield faster(f"SAG step, {data.name}", sag, (sag_long - sag_short) / count, 4)
        yield faster(f"SAGA step, {data.name}", saga, (saga_long - saga_short) / count, 4)
        yield faster(f"SARAH step against SAG's, {data.name}", sarah, (sag_long - sag_short) / count, 3)


def loosest_tolerance(data: Data, solver: str, optimum: float) -> float:
    for tolerance in np.geomspace(1, 1e-10, 41):
        w: np.ndarray = fit(data, solver, tolerance, 1000).coef_[0]
        objective: float = np.logaddexp(0, -data.y * (data.x @ w)).mean() + w @ w / (2 * len(data.y))
        if objective - optimum <= 1e-10:
            return float(tolerance)
    raise RuntimeError(f"{solver} does not reach the residual on {data.name}")


def solve(bench: Bench) -> Iterator[Row]:
    # The quickest in a grid over SVRG, SARAH, SARAH+, D2S, SAG and SAGA.
    tuned: list[tuple[Data, Json]] = [
        (bench.sets[0], {"id": "sarah+", "step": "0.6/L", "gamma": 1 / 32}),
        (bench.sets[2], {"id": "sarah", "step": "0.8/L", "inner": "0.25n"}),
    ]
    for data, method in tuned:
        optimum: float = bench.probe("solve", data.problem, [method])["optimum"]
        for solver, name in (("liblinear", "liblinear"), ("dual", "liblinear's dual solver")):
            tolerance: float = loosest_tolerance(data, solver, optimum)
            ours, peer = best_of(lambda: bench.probe("solve", data.problem, [method])["seconds"],
                                 lambda: timed(lambda: fit(data, solver, tolerance, 1000)))
            yield faster(f"To 10⁻¹⁰, {method['id']} against {name}, {data.name}", ours, peer, 3)


def read(bench: Bench) -> Iterator[Row]:
    for data in bench.sets:
        ours, peer = best_of(lambda: bench.probe("read", {"kind": "squares", "data": str(data.path)}, [])["seconds"],
                             lambda: timed(lambda: load_svmlight_file(str(data.path))))
        yield faster(f"Reading LIBSVM text, {data.name}", ours, peer, 6)


def table(bench: Bench) -> Iterator[Row]:
    path: Path = bench.scratch / "numbers.csv"
    random: np.random.RandomState = np.random.RandomState(1)
    shapes: dict[str, tuple[int, str]] = {"six decimals": (250_000, "%.6f"), "all digits": (119_000, "%.17g")}
    for name, (rows, spelling) in shapes.items():
        values: np.ndarray = np.column_stack([random.randn(rows, 50), random.randint(2, size=rows)])
        header: str = ",".join([f"x{k}" for k in range(50)] + ["label"])
        np.savetxt(path, values, fmt=[spelling] * 50 + ["%d"], delimiter=",", header=header, comments="")
        problem: Json = {"kind": "logistic", "data": str(path)}
        size: int = path.stat().st_size
        ours, peer = best_of(lambda: bench.probe("read", problem, [])["seconds"], lambda: timed(lambda: pd.read_csv(path)))
        yield faster(f"Reading a CSV of {size / 1e6:.0f} MB with {name}, against pandas", ours, peer, 2)
        peak: float = bench.probe("read", problem, [])["peakBytes"]
        yield Row("Its peak memory, against its size", f"{peak / 1e6:.0f} MB", f"{size / 1e6:.0f} MB",
                  f"{peak / size:.2f}×", "at most 2.5×", peak <= 2.5 * size)


def first(bench: Bench) -> Iterator[Row]:
    """The suggested experiment on every classification file of moderate size in DATA."""
    results: list[tuple[float, float, str]] = []
    for path in sorted(bench.source.iterdir()):
        described: bytes = subprocess.run([bench.build / "sarahlab", "data", path, "--json"], capture_output=True).stdout
        about: dict[str, Any] = json.loads(described or "{}")
        if len(about.get("classes", [])) < 2 or about["format"] == "idx" or about["rows"] > 50_000 or about["features"] > 1000:
            continue
        begin: float = time.perf_counter()
        run: dict[str, Any] = json.loads(subprocess.check_output([bench.build / "sarahlab", "run", path, "--json"], stderr=subprocess.DEVNULL))
        seconds: float = time.perf_counter() - begin
        optimum: float = run["problem"]["optimum"]
        left: float = (run["runs"][1]["objective"] - optimum) / (run["problem"]["start_objective"] - optimum)
        results.append((-np.log10(max(left, 1e-16)), seconds, path.name))
    digits, _, weakest = min(results)
    yield Row(f"Digits that the suggested SARAH gains, the least of {len(results)} files", f"{digits:.1f}", "", weakest, "2.5", digits >= 2.5)
    _, seconds, slowest = max(results, key=lambda result: result[1])
    yield Row("`run` on a data file with its tuning, the slowest of them", shown(seconds), "", slowest, "5 s", seconds < 5)


def width(bench: Bench) -> Iterator[Row]:
    for data in bench.sets[:2]:
        # Each non-zero moves to one of 100 copies of its column.
        columns: np.ndarray = 100 * data.x.indices + np.random.RandomState(1).randint(100, size=data.x.nnz)
        path: Path = bench.scratch / "wide"
        dump_svmlight_file(csr_matrix((data.x.data, columns, data.x.indptr)), data.y, str(path), zero_based=False)
        wide, narrow = best_of(lambda: bench.step(data.problem | {"data": str(path)}, "sarah"),
                               lambda: bench.step(data.problem, "sarah"))
        yield at_most(f"SARAH step with 100× the features, {data.name}", wide, narrow, 3)


def record(bench: Bench) -> Iterator[Row]:
    for method in ("sarah", "sag"):
        runs: list[Figures] = [bench.probe("record", bench.sets[0].problem, [{"id": method}], passes=24) for _ in range(REPEATS)]
        yield at_most(f"Live curves against bare updates, {method}, ijcnn1.t",
                      min(run["live"] for run in runs), min(run["bare"] for run in runs), 2.5)


def opening_experiment() -> Json:
    return json.loads((Path(__file__).parent.parent / "fixtures/format-1/quadratics.json").read_text())


def window(bench: Bench) -> Iterator[Row]:
    opening: Json = opening_experiment()

    def run(what: str, passes: float) -> Figures:
        return bench.probe(what, opening["problem"], opening["methods"], start=opening["start"], passes=passes)

    # An outer loop of 150 updates costs 60.6 passes.
    short, long = (run("frame", updates * 60.6 / 150) for updates in (1e4, 1e7))
    yield at_most("Frame after 10⁷ updates, against 10⁴", long["seconds"], short["seconds"], 1.5)
    yield Row("Trace memory after 10⁷ updates, against 10⁴", f"{long['bytes'] / 1e6:.1f} MB", f"{short['bytes'] / 1e6:.1f} MB",
              f"{long['bytes'] / short['bytes']:.2f}×", "bounded", long["bytes"] <= 1.5 * short["bytes"])
    slider: Figures = run("slider", 60.5)
    yield Row("Opening figure, slider to finished redraw, with ghosts", shown(slider["seconds"]), "",
              f"95% within {shown(slider['slow'])}", "16 ms", slider["slow"] <= 0.016)
    landscapes: dict[str, Json] = {
        "the opening figure's two landscapes": {"surface": True},
        "one landscape that fills the window, with its sheet":
            {"surface": True, "sheet": True, "paths": "overlaid", "plots": []}}
    for name, view in landscapes.items():
        turn: Figures = bench.probe("turn", opening["problem"], opening["methods"], start=opening["start"],
                                    passes=60.5, view=view)
        yield Row(f"Turning {name}", shown(turn["seconds"]), "", f"95% within {shown(turn['slow'])}",
                  "33.3 ms", turn["slow"] <= 1 / 30)


RUNAWAYS: list[str] = [
    "while true do end",
    "while true do w = sqrt(abs(w)) ^ 1.5 end",
    "while true do grad(1, w) end",
    "local function f() return 1 + f() end f()",
    "local t = {} while true do t[#t + 1] = {} end",
    "local t = {} while true do t[#t + 1] = w + 1 end",
    "local function f(...) return f(1, ...) end f()",
]


def numpy_update(bench: Bench, problem: Json) -> float:
    sys.path.append(str(bench.reference))
    model: object = importlib.import_module("problems").make_problem(problem)
    updates: Iterator[object] = importlib.import_module("methods").updates(
        model, {"id": "sarah", "step": "0.5/L", "inner": "n"}, np.zeros(model.d), 1, 60)
    made: list[object] = []
    return timed(lambda: made.extend(updates)) / len(made)


def scripts(bench: Bench) -> Iterator[Row]:
    sarah: Json = {"id": "script", "source": subprocess.check_output([bench.build / "sarahlab", "source", "sarah"], text=True)}
    if bench.reference is not None:
        heart: Json = {"kind": "logistic", "data": str((bench.source / "heart_scale").resolve()), "l2": "1/n"}
        ours, peer = best_of(lambda: bench.probe("update", heart, [sarah], passes=60)["seconds"],
                             lambda: numpy_update(bench, heart))
        yield faster("Scripted SARAH's update against NumPy's, heart_scale", ours, peer, 5)
    opening: Json = opening_experiment()
    methods: list[Json] = [opening["methods"][0], opening["methods"][1] | sarah, opening["methods"][1]]
    slider: Figures = bench.probe("slider", opening["problem"], methods, start=opening["start"], passes=60.5)
    yield Row("Opening figure with a script, its slider to finished redraw", shown(slider["seconds"]), "",
              f"95% within {shown(slider['slow'])}", "33.3 ms", slider["slow"] <= 1 / 30)
    runs: list[Figures] = [bench.probe("runaway", opening["problem"], [{"id": "script", "source": text}]) for text in RUNAWAYS]
    for key, what, target in (("limit", "ends by itself", 5.0), ("cancel", "is cancelled", 0.1)):
        worst: float = max(run[key] for run in runs)
        yield Row(f"A runaway script {what}", shown(worst), "", f"the slowest of {len(runs)}", shown(target), worst <= target)


def large(bench: Bench) -> Iterator[Row]:
    for name, n, d, per_row in (("rcv1", 677_399, 47_236, 73), ("news20.binary", 13_997, 1_355_191, 455)):
        problem: Json = {"kind": "logistic", "l2": "1/n", "scale": "unit-rows", "generate": {"n": n, "d": d, "nonzeros": per_row}}
        got: Figures = bench.probe("live", problem, [{"id": "sarah"}, {"id": "svrg"}], passes=30)
        allowed: float = 2 * got["matrixBytes"] + 300e6
        yield Row(f"Shaped like {name}: SARAH and SVRG, 30 passes, with F*", shown(got["run"]), "",
                  f"first pass drawn in {shown(got['firstCurve'])}, longest pause {shown(got['longestPause'])}, "
                  f"cancel {shown(got['cancel'])}", "live", max(got["cancel"], got["longestPause"]) < 0.5)
        yield Row(f"Shaped like {name}: peak memory", f"{got['peakBytes'] / 1e6:.0f} MB", "",
                  f"matrix {got['matrixBytes'] / 1e6:.0f} MB", f"under {allowed / 1e6:.0f} MB", got["peakBytes"] < allowed)


def main() -> None:
    groups: dict[str, Callable[[Bench], Iterator[Row]]] = {
        group.__name__: group for group in (steps, solve, read, table, first, width, record, window, scripts, large)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("data", type=Path)
    parser.add_argument("--reference", type=Path)
    parser.add_argument("--only", default=",".join(groups), help="default: %(default)s")
    arguments: argparse.Namespace = parser.parse_args()
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch, threadpool_limits(1):
        try:
            bench = Bench(arguments.build, arguments.data, Path(scratch), arguments.reference)
        except FileNotFoundError as error:
            parser.error(f"{error.filename} is missing")
        print("| Measure | Ours | Against | Result | Target | Met |\n|---|---|---|---|---|---|")
        for name in arguments.only.split(","):
            for row in groups[name](bench):
                cells: list[str] = [row.measure, row.ours, row.against, row.result, row.target, "yes" if row.met else "**no**"]
                print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
