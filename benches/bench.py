"""Times keldraw and FORM as whole processes. Usage: bench.py KELDRAW, from the project's root."""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from form_program import Json, form_program

KELDRAW = str(Path(sys.argv[1]).resolve())
CASES = Path("tests/cases/large").resolve()
COUNT = ["--no-prune", "--count"]
WRITE = ["--no-prune", "--format", "form"]


@dataclass
class Time:
    """In seconds."""

    wall: float
    cpu: float

    def __str__(self) -> str:
        return f"{self.wall * 1000:,.1f} ({self.cpu * 1000:,.1f})"

    def over(self, other: "Time") -> float:
        """The smaller of the two ratios."""
        return min(self.wall / other.wall, self.cpu / other.cpu)


def timed(command: list[str], runs: int, output: str = os.devnull) -> Time:
    """The median of `runs` runs."""
    walls, cpus = [], []
    for _ in range(runs):
        with open(output, "wb") as sink:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdout=sink)
            _, status, usage = os.wait4(process.pid, 0)
            walls.append(time.perf_counter() - start)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"failed: {' '.join(command)}")
        cpus.append(usage.ru_utime + usage.ru_stime)
    return Time(statistics.median(walls), statistics.median(cpus))


def keldraw(path: Path, flags: list[str]) -> list[str]:
    return [KELDRAW, "eval", str(path), *flags]


def megabytes(command: list[str]) -> float:
    """Peak memory. GNU time measures it, because a child of Python starts with Python's own."""
    subprocess.run(["time", "-f", "%M", "-o", "memory.txt", *command], stdout=subprocess.DEVNULL, check=True)
    return int(Path("memory.txt").read_text()) * 1024 / 1e6


def count(path: Path, flags: list[str] = COUNT) -> int:
    return int(subprocess.check_output(keldraw(path, flags)))


def export_head(path: Path) -> Json:
    """The keys that come before the terms."""
    with subprocess.Popen(keldraw(path, ["--format", "json"]), stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        head: Json = json.loads(process.stdout.read(50_000).split('"terms"')[0] + '"terms": []}')
    return head


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def against_form() -> dict[str, float]:
    table("Without pruning; wall (CPU) time in ms", "case", "terms", "task", "keldraw", "FORM", "ratio")
    ratios = {}
    for name in ["ladder-8", "zigzag-9", "corrected-ladder-6"]:
        path = CASES / f"{name}.json"
        diagram, terms = json.loads(path.read_text())["diagrams"][0], count(path)
        for task, flags, output in [("count", COUNT, None), ("write", WRITE, "terms.frm")]:
            Path("bench.frm").write_text(form_program(diagram, export_head(path), output))
            theirs = timed(["form", "-q", "bench.frm"], 3, "form.txt")
            if (found := int(Path("form.txt").read_text())) != terms:
                sys.exit(f"{name}: FORM finds {found} terms, and keldraw {terms}")
            ours = timed(keldraw(path, flags), 5 if output else 51, "terms.frm")
            ratios[f"{name} {task}"] = theirs.over(ours)
            row(name, f"{terms:,}", task, ours, theirs, f"{theirs.over(ours):,.0f}")
    return ratios


def save(name: str, diagram: Json) -> Path:
    path = Path(f"{name}.json")
    path.write_text(json.dumps({"version": 1, "diagrams": [diagram]}))
    return path


def ladder(loops: int) -> Path:
    """The same family as ladder-8 and ladder-10."""
    last = 2 * loops - 1
    rungs = [(n, n + 1) for n in range(1, last, 2)]
    rails = [(0, 1), *((n, n + 2) for n in range(last - 1)), (last - 1, last)]
    diagram = {
        "legs": [{"index": "v0"}, {"index": f"v{last}"}],
        "vertices": [{"bare": f"v{n}"} for n in range(last + 1)],
        "lines": [{"from": f"v{start}", "to": f"v{end}"} for start, end in sorted(rungs + rails)],
    }
    return save(f"ladder-{loops}", diagram)


def growth() -> tuple[float, float]:
    """Returns the peak memory, and how much longer a term takes at ten loops than at eight."""
    columns = ["loops", "terms", "write: ns a term", "write: MB", "terms with pruning", "count those: ms"]
    table("Ladders; FORM syntax written to /dev/null", *columns)
    per_term, peak = {}, 0.0
    for loops in [7, 8, 9, 10]:
        path = ladder(loops)
        terms, memory = count(path), megabytes(keldraw(path, WRITE))
        per_term[loops] = timed(keldraw(path, WRITE), 3).cpu / terms
        peak = max(peak, memory, megabytes(keldraw(path, COUNT)), megabytes(keldraw(path, ["--count"])))
        pruned = [f"{count(path, ['--count']):,}", timed(keldraw(path, ["--count"]), 21)]
        row(loops, f"{terms:,}", f"{per_term[loops] * 1e9:.0f}", f"{memory:.1f}", *pruned)
    return peak, per_term[10] / per_term[8]


def shuffling() -> float:
    """The worst cost in CPU time of ten seeded shuffles, in counting and in writing."""
    path = CASES / "ladder-8.json"
    diagram, worst = json.loads(path.read_text())["diagrams"][0], 0.0
    for seed in range(10):
        random.Random(seed).shuffle(diagram["lines"])
        shuffled = save("shuffled", diagram)
        for flags, runs in [(COUNT, 21), (WRITE, 3)]:
            worst = max(worst, timed(keldraw(shuffled, flags), runs).cpu / timed(keldraw(path, flags), runs).cpu)
    return worst


def main() -> bool:
    ratios = against_form()
    peak, slowing = growth()
    shuffled = shuffling()
    counting, writing = ratios["ladder-8 count"], ratios["ladder-8 write"]
    targets = [
        ("counting ladder-8 against FORM", "at least 500×", f"{counting:,.0f}×", counting >= 500),
        ("writing ladder-8 against FORM", "at least 30×", f"{writing:,.0f}×", writing >= 30),
        ("peak memory up to ladder-10", "under 50 MB", f"{peak:.1f} MB", peak < 50),
        ("time for a term, ladder-10 over ladder-8", "under 1.5×", f"{slowing:.2f}×", slowing < 1.5),
        ("ladder-8 with its lines shuffled", "under 2×", f"{shuffled:.2f}×", shuffled < 2),
    ]
    table("Targets", "measure", "target", "found", "met")
    for *cells, is_met in targets:
        row(*cells, "yes" if is_met else "no")
    return all(is_met for *_, is_met in targets)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        sys.exit(0 if main() else 1)
