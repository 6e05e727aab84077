#!/usr/bin/python3
"""Measures SARAH Lab beside scikit-learn and prints the table of docs/performance.md.

Run it as `./run bench DATA [--only steps,solve,…]`. DATA is a folder with ijcnn1.t.bz2,
reuters.trn.bz2, news20.bz2, a3a, a3a.t.xz, w1a, w1a.t.xz, mushrooms and phishing.xz from the LIBSVM
collection, and MNIST's t10k-images-idx3-ubyte.gz with its labels. With --reference, the folder of a NumPy
implementation of the methods, and heart_scale in DATA, scripts are timed against that.
"""

import argparse
import bz2
import gzip
import importlib
import json
import lzma
import os
import resource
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
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import normalize
from threadpoolctl import threadpool_limits

Json = dict[str, object]
Figures = dict[str, float]
ROUNDS: int = 9


@dataclass
class Row:
    measure: str
    ours: str
    against: str
    result: str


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
        suffix, unpack = (".xz", lzma.decompress) if name == "w1a.t" else (".bz2", bz2.decompress)
        path.write_bytes(unpack((source / (name + suffix)).read_bytes()))
        x, y = load_svmlight_file(str(path))
        problem: Json = {"kind": "logistic", "data": str(path), "l2": "1/n"}
        if name == "news20":
            x, y = normalize(x), y - 10
            problem |= {"scale": "unit-rows", "positive": list(range(11, 21))}
        x.indices, x.indptr = x.indices.astype(np.int32), x.indptr.astype(np.int32)
        return Data(name, path, x, np.where(y > 0, 1.0, -1.0), problem)

    def write(self, problem: Json, methods: list[Json], **more: object) -> Path:
        path: Path = self.scratch / "experiment.json"
        path.write_text(json.dumps({"format": 1, "problem": problem, "methods": methods, **more}))
        return path

    def command(self, *arguments: object) -> tuple[str, Figures]:
        """Runs the program, and returns its output and what it took."""
        begin: float = time.perf_counter()
        peak: Path = self.scratch / "peak"
        before: float = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        # A child's own count of its peak would include this process's memory.
        words: list[str] = [str(word) for word in ("/usr/bin/time", "-o", peak, "-f", "%M", self.build / "sarahlab", *arguments)]
        output: str = subprocess.check_output(words, stderr=subprocess.DEVNULL, text=True)
        return output, {"seconds": time.perf_counter() - begin, "peakBytes": 1024 * float(peak.read_text()),
                        "cpu": sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before}

    def probe(self, what: str, problem: Json, methods: list[Json], **more: object) -> Figures:
        path: Path = self.write(problem, methods, **more)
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


def in_turns(*contenders: Callable[[], float]) -> np.ndarray:
    """A row of times for each contender. They take turns, so that a busy moment hits all of them."""
    return np.array([[contender() for contender in contenders] for _ in range(ROUNDS)]).T


def repeated(measure: Callable[[], Figures], rounds: int = ROUNDS) -> dict[str, np.ndarray]:
    results: list[Figures] = [measure() for _ in range(rounds)]
    return {key: np.array([result[key] for result in results]) for key in results[0]}


def fit(data: Data, solver: str, tolerance: float, most: int) -> LogisticRegression:
    """C = 1 is the objective with l2 = 1/n. The solver "dual" is liblinear's dual one."""
    dual: bool = solver == "dual"
    return LogisticRegression(solver="liblinear" if dual else solver, dual=dual, C=1, fit_intercept=False,
                              tol=tolerance, max_iter=most, random_state=1).fit(data.x, data.y)


def shown(times: float | np.ndarray) -> str:
    """The median."""
    seconds: float = float(np.median(times))
    if seconds < 1e-6:
        return f"{seconds * 1e9:.0f} ns"
    if seconds < 1e-3:
        return f"{seconds * 1e6:.1f} µs"
    return f"{seconds * 1e3:.1f} ms" if seconds < 1 else f"{seconds:.1f} s"


def megabytes(sizes: float | np.ndarray) -> str:
    return f"{np.median(sizes) / 1e6:.0f} MB"


def ratio(values: np.ndarray, words: str = "") -> str:
    return f"{np.median(values):.1f}×{words} ({values.min():.1f} to {values.max():.1f})"


def faster(measure: str, ours: np.ndarray, peer: np.ndarray) -> Row:
    return Row(measure, shown(ours), shown(peer), ratio(peer / ours, " as fast"))


def relative(measure: str, ours: np.ndarray, base: np.ndarray) -> Row:
    return Row(measure, shown(ours), shown(base), ratio(ours / base, " as long"))


def alone(measure: str, times: np.ndarray, remark: str = "") -> Row:
    return Row(measure, shown(times), "", f"{shown(times.min())} to {shown(times.max())}{remark}")


def steps(bench: Bench) -> Iterator[Row]:
    for data in bench.sets:
        # The difference of two budgets leaves scikit-learn's set-up out of its step.
        sag_long, sag_short, saga_long, saga_short, sag, saga, sarah = in_turns(
            *(lambda s=s, p=p: timed(lambda: fit(data, s, 0, p)) for s in ("sag", "saga") for p in (22, 2)),
            *(lambda m=m: bench.step(data.problem, m) for m in ("sag", "saga", "sarah")))
        count: int = 20 * data.x.shape[0]
        yield faster(f"SAG step, {data.name}", sag, (sag_long - sag_short) / count)
        yield faster(f"SAGA step, {data.name}", saga, (saga_long - saga_short) / count)
        yield faster(f"SARAH step against SAG's, {data.name}", sarah, (sag_long - sag_short) / count)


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
        (bench.load(bench.source, "w1a.t"), {"id": "svrg", "step": "1.1/Lmean", "inner": "0.8n", "importance": True}),
    ]
    for data, method in tuned:
        optimum: float = bench.probe("solve", data.problem, [method], passes=100)["optimum"]
        for solver, name in (("liblinear", "liblinear"), ("dual", "liblinear's dual solver")):
            tolerance: float = loosest_tolerance(data, solver, optimum)
            ours, peer = in_turns(lambda: bench.probe("solve", data.problem, [method], passes=100)["seconds"],
                                 lambda: timed(lambda: fit(data, solver, tolerance, 1000)))
            how: str = " with importance sampling" if "importance" in method else ""
            yield faster(f"To 10⁻¹⁰, {method['id']}{how} against {name}, {data.name}", ours, peer)


def read(bench: Bench) -> Iterator[Row]:
    for data in bench.sets:
        ours, peer = in_turns(lambda: bench.probe("read", {"kind": "squares", "data": str(data.path)}, [])["seconds"],
                             lambda: timed(lambda: load_svmlight_file(str(data.path))))
        yield faster(f"Reading LIBSVM text, {data.name}", ours, peer)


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
        ours, peer = in_turns(lambda: bench.probe("read", problem, [])["seconds"], lambda: timed(lambda: pd.read_csv(path)))
        yield faster(f"Reading a CSV of {size / 1e6:.0f} MB with {name}, against pandas", ours, peer)
        peak: float = bench.probe("read", problem, [])["peakBytes"]
        yield Row("Its peak memory, against its size", megabytes(peak), megabytes(size), f"{peak / size:.1f}×")


def digits_of(run: dict[str, Any]) -> np.ndarray:
    """For each method, counting any residual below 10⁻¹³ as that."""
    return -np.log10([max(one["objective"] - run["problem"]["optimum"], 1e-13) for one in run["runs"]])


def first(bench: Bench) -> Iterator[Row]:
    """The suggested experiment on every classification file of moderate size in DATA."""
    times: list[tuple[float, str]] = []
    gains: list[tuple[float, str]] = []
    lags: list[tuple[float, str]] = []
    for path in sorted(bench.source.iterdir()):
        described: bytes = subprocess.run([bench.build / "sarahlab", "data", path, "--json"], capture_output=True).stdout
        about: dict[str, Any] = json.loads(described or "{}")
        if len(about.get("classes", [])) < 2 or about["format"] == "idx" or about["rows"] > 50_000 or about["features"] > 1000:
            continue
        output, took = bench.command("run", path, "--json")
        run: dict[str, Any] = json.loads(output)
        times.append((took["seconds"], path.name))
        gains.append((digits_of(run)[1] + np.log10(run["problem"]["start_objective"] - run["problem"]["optimum"]), path.name))
        tuned: Path = bench.scratch / "tuned.json"
        tuned.write_text(bench.command("tune", path)[0])
        behind: np.ndarray = digits_of(json.loads(bench.command("run", tuned, "--json")[0])) - digits_of(run)
        lags.append((behind.max(), f"{run['runs'][behind.argmax()]['label']} on {path.name}"))
    yield Row(f"Digits that the suggested SARAH gains, the least of {len(gains)} files", f"{min(gains)[0]:.1f}", "", min(gains)[1])
    yield Row("Digits by which a suggested method trails its fully tuned self, at most", f"{max(lags)[0]:.1f}", "", max(lags)[1])
    yield Row("`run` on a data file with its tuning, the slowest of them", shown(max(times)[0]), "", max(times)[1])


def width(bench: Bench) -> Iterator[Row]:
    for data in bench.sets[:2]:
        # Each non-zero moves to one of 100 copies of its column.
        columns: np.ndarray = 100 * data.x.indices + np.random.RandomState(1).randint(100, size=data.x.nnz)
        path: Path = bench.scratch / "wide"
        dump_svmlight_file(csr_matrix((data.x.data, columns, data.x.indptr)), data.y, str(path), zero_based=False)
        wide, narrow = in_turns(lambda: bench.step(data.problem | {"data": str(path)}, "sarah"),
                               lambda: bench.step(data.problem, "sarah"))
        yield relative(f"SARAH step with 100× the features, {data.name}", wide, narrow)


def record(bench: Bench) -> Iterator[Row]:
    for method in ("sarah", "sag"):
        got = repeated(lambda: bench.probe("record", bench.sets[0].problem, [{"id": method}], passes=24))
        yield relative(f"Live curves against bare updates, {method}, ijcnn1.t", got["live"], got["bare"])


def network(bench: Bench) -> Iterator[Row]:
    images: Path = (bench.source / "t10k-images-idx3-ubyte.gz").resolve()
    x: np.ndarray = np.frombuffer(gzip.decompress(images.read_bytes()), np.uint8, offset=16).reshape(-1, 784) / 255
    labels: bytes = gzip.decompress((bench.source / "t10k-labels-idx1-ubyte.gz").read_bytes())
    y: np.ndarray = np.frombuffer(labels, np.uint8, offset=8)
    digits: Json = {"kind": "network", "data": str(images), "hidden": [32]}
    dense: Json = {"kind": "network", "generate": {"n": len(y), "d": 784, "classes": 10}, "hidden": [32]}

    def peer(batch: int, passes: int) -> float:
        model = MLPClassifier((32,), "tanh", solver="sgd", alpha=0, batch_size=batch, learning_rate_init=0.02,
                              momentum=0, max_iter=passes, random_state=1)
        return timed(lambda: model.fit(x, y))

    for batch in (16, 128):
        sgd: list[Json] = [{"id": "sgd", "step": 0.02, "batch": batch}]
        on_digits, on_dense, long, short = in_turns(
            *(lambda p=p: bench.probe("update", p, sgd, passes=2)["seconds"] for p in (digits, dense)),
            lambda: peer(batch, 3), lambda: peer(batch, 1))
        for name, ours in (("MNIST", on_digits), ("rows with no zeros", on_dense)):
            yield faster(f"Network 784-32-10, SGD update at batch {batch}, {name}", ours, (long - short) * batch / (2 * len(y)))

    def whole_run() -> Figures:
        loading: float = bench.command("data", images)[1]["seconds"]
        output, took = bench.command("run", bench.write(digits, [{"id": "sgd", "step": 0.02, "batch": 16}], passes=5), "--json")
        return {"all": took["seconds"], "needed": loading + 2 * json.loads(output)["runs"][0]["seconds"]}

    got = repeated(whole_run)
    yield relative("`run` on it for 5 passes, against loading plus twice the updates", got["all"], got["needed"])

    def scaled_run() -> Figures:
        large: list[Json] = [{"id": "sgd", "step": 0.02, "batch": 128}]
        output, took = bench.command("run", bench.write(digits | {"scale": "range"}, large, passes=5), "--json")
        return {"all": took["seconds"], "updates": json.loads(output)["runs"][0]["seconds"]}

    got = repeated(scaled_run)
    yield relative("The same with `scale` set to `range` and batch 128, against the updates alone", got["all"], got["updates"])


def adaptive(bench: Bench) -> Iterator[Row]:
    for method in ("adam", "adagrad", "rmsprop", "momentum"):
        got = repeated(lambda: bench.probe("update", bench.sets[1].problem, [{"id": method}], passes=0.5))
        yield faster(f"Update of {method} in one sweep, against our plain loops, reuters.trn", got["seconds"], got["general"])


def studies(bench: Bench) -> Iterator[Row]:
    three: list[Json] = [{"id": method} for method in ("sarah", "svrg", "saga")]
    path: Path = bench.write({"kind": "logistic", "data": str((bench.source / "a3a.t.xz").resolve()), "l2": "1/n"}, three, passes=30)
    got = repeated(lambda: {verb: bench.command(verb, path)[1]["cpu"] for verb in ("tune", "run")}, 5)
    yield relative("CPU time of `tune` against `run`, three methods, a3a.t", got["tune"], got["run"])
    got = repeated(lambda: bench.probe("map", bench.sets[0].problem, three[:1], passes=30), 3)
    yield alone("Parameter map on ijcnn1.t, to its first whole picture", got["coarse"], f"; complete in {shown(got['whole'])}")
    wide: Json = {"kind": "logistic", "generate": {"n": 100_000, "d": 5000, "nonzeros": 60}, "l2": "1/n"}
    path = bench.write(wide, three[:1], passes=4, view={"projection": "principal"})
    drawn, bare = in_turns(lambda: bench.command("run", path, "--png", bench.scratch / "wide.png")[1]["seconds"],
                           lambda: bench.command("run", path)[1]["seconds"])
    yield alone("What `--png` adds to a projected run, n = 100,000 and d = 5,000", drawn - bare)
    opening: Json = opening_experiment()
    eight: list[Json] = [{"id": method} for method in ("sarah", "svrg", "saga", "sag", "sgd", "l2s", "sarah+", "sarge")]
    path = bench.write(opening["problem"], eight, start=opening["start"], passes=60, studies={"seeds": {"count": 2000}})
    yield Row("Peak memory of 2,000 seeds of eight methods on five quadratics", megabytes(bench.command("run", path)[1]["peakBytes"]), "", "")


def compare(bench: Bench) -> Iterator[Row]:
    sets: list[Json] = [{"data": str((bench.source / name).resolve())} for name in ("a3a", "w1a", "mushrooms", "phishing.xz")]
    five: list[Json] = [{"id": method} for method in ("sarah", "svrg", "saga", "sgd+", "sarah+")]
    path: Path = bench.write({"kind": "logistic", "l2": "1/n"} | sets[0], five, passes=100, studies={"comparison": {"data": sets}})
    got = repeated(lambda: bench.command("run", path)[1], 3)
    yield alone("Comparing five methods on a3a, w1a, mushrooms and phishing, 100 passes", got["seconds"])


def opening_experiment() -> Json:
    return json.loads((Path(__file__).parent.parent / "fixtures/format-1/quadratics.json").read_text())


def frames(measure: str, probe: Callable[[], Figures]) -> Row:
    got = repeated(probe, 3)
    return alone(measure, got["seconds"], f"; 95% of frames within {shown(got['slow'])}")


def window(bench: Bench) -> Iterator[Row]:
    opening: Json = opening_experiment()

    def run(what: str, passes: float) -> Figures:
        return bench.probe(what, opening["problem"], opening["methods"], start=opening["start"], passes=passes)

    # An outer loop of 150 updates costs 60.6 passes.
    short, long = (repeated(lambda: run("frame", updates * 60.6 / 150), 3) for updates in (1e4, 1e7))
    yield relative("Frame after 10⁷ updates, against 10⁴", long["seconds"], short["seconds"])
    yield Row("Trace memory after 10⁷ updates, against 10⁴", megabytes(long["bytes"]), megabytes(short["bytes"]), "")
    yield frames("Opening figure, slider to finished redraw, with ghosts", lambda: run("slider", 60.5))
    posed: Json = {"mechanism": {"rule": "sarah"}, "front": "mechanism"}
    for name, what in {"dragging its snapshot": "pose", "sliding the bowls together": "slide"}.items():
        yield frames(f"An update by hand, {name}", lambda: bench.probe(
            what, opening["problem"], opening["methods"], start=opening["start"], passes=60.5, studies=posed))
    landscapes: dict[str, Json] = {
        "the opening figure's two landscapes": {"surface": True},
        "one landscape that fills the window, with its sheet":
            {"surface": True, "sheet": True, "paths": "overlaid", "plots": []}}
    for name, view in landscapes.items():
        yield frames(f"Turning {name}", lambda: bench.probe("turn", opening["problem"], opening["methods"],
                                                           start=opening["start"], passes=60.5, view=view))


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
        ours, peer = in_turns(lambda: bench.probe("update", heart, [sarah], passes=60)["seconds"],
                             lambda: numpy_update(bench, heart))
        yield faster("Scripted SARAH's update against NumPy's, heart_scale", ours, peer)
    wide: Json = bench.sets[1].problem
    ours, built_in = in_turns(lambda: bench.probe("update", wide, [sarah], passes=10)["seconds"], lambda: bench.step(wide, "sarah"))
    yield relative("Scripted SARAH's step against the built-in one, reuters.trn", ours, built_in)
    for method in ("l-svrg", "page", "spider", "sgd-shuffle"):
        ours, built_in = in_turns(*(lambda m=m: bench.probe("call", wide, [{"id": m}], passes=60)["seconds"] for m in (method, "sarah")))
        yield relative(f"An oracle call of {method} against SARAH's, reuters.trn", ours, built_in)
    opening: Json = opening_experiment()
    methods: list[Json] = [opening["methods"][0], opening["methods"][1] | sarah, opening["methods"][1]]
    yield frames("Opening figure with a script, its slider to finished redraw",
                 lambda: bench.probe("slider", opening["problem"], methods, start=opening["start"], passes=60.5))
    runs: list[Figures] = [bench.probe("runaway", opening["problem"], [{"id": "script", "source": text}]) for text in RUNAWAYS]
    for key, what in (("limit", "ends by itself"), ("cancel", "is cancelled")):
        yield alone(f"A runaway script {what}", np.array([run[key] for run in runs]), f", over {len(runs)} scripts")


def shaped(n: int, d: int, per_row: int) -> Json:
    return {"kind": "logistic", "l2": "1/n", "scale": "unit-rows", "generate": {"n": n, "d": d, "nonzeros": per_row}}


RCV1: Json = shaped(677_399, 47_236, 73)


def large(bench: Bench) -> Iterator[Row]:
    for name, problem in (("rcv1", RCV1), ("news20.binary", shaped(13_997, 1_355_191, 455))):
        got = repeated(lambda: bench.probe("live", problem, [{"id": "sarah"}, {"id": "svrg"}], passes=30), 3)
        yield alone(f"Shaped like {name}: SARAH and SVRG, 30 passes, with F*", got["run"],
                    f"; first pass drawn in {shown(got['firstCurve'])}, cancelled in {shown(got['cancel'])}")
        yield Row(f"Shaped like {name}: peak memory, against the matrix", megabytes(got["peakBytes"]), megabytes(got["matrixBytes"]), "")


def pauses(bench: Bench) -> Iterator[Row]:
    got = repeated(lambda: bench.probe("pauses", RCV1, [{"id": "sarah"}, {"id": "svrg"}], passes=6), 3)
    leaving: np.ndarray = got.pop("exit")
    worst: str = max(got, key=lambda action: np.median(got[action]))
    yield alone("Shaped like rcv1: the window's longest pause during the actions", np.max(list(got.values()), axis=0), f"; at “{worst}”")
    yield alone("Shaped like rcv1: from closing the window in the middle of work to the end", leaving)


def main() -> None:
    groups: dict[str, Callable[[Bench], Iterator[Row]]] = {
        group.__name__: group for group in (
            steps, solve, network, adaptive, read, table, first, width, record, studies, compare, window, scripts, large, pauses)}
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
        print("| Measure | Ours | Against | Result, with its range |\n|---|---|---|---|")
        for name in arguments.only.split(","):
            for row in groups[name](bench):
                cells: list[str] = [row.measure, row.ours, row.against, row.result]
                print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
