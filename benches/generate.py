"""Times keldraw's generator beside FeynGraph's, one thread each, and then large sets and their layout.

Usage: generate.py KELDRAW
"""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

os.environ["RAYON_NUM_THREADS"] = "1"
import feyngraph
import large_sets

KELDRAW = sys.argv[1]
QED = """[e, E, -]
[a, a, +]
[E, e, a]
"""
# Keldraw's theory and legs, the same as a QGRAF model with its incoming and outgoing fields, and the loops.
ROWS = [
    ("phi3", "phi,phi", "[phi, phi, +]\n[phi, phi, phi]\n", ["phi"], ["phi"], 6),
    ("phi4", "phi,phi", "[phi, phi, +]\n[phi, phi, phi, phi]\n", ["phi"], ["phi"], 6),
    ("phi4", "phi,phi,phi,phi", "[phi, phi, +]\n[phi, phi, phi, phi]\n", ["phi"] * 2, ["phi"] * 2, 5),
    ("yukawa", "psi,psi*", QED, ["e"], ["e"], 6),
    # FeynGraph is given no filter for Furry's theorem, so it makes Yukawa's diagrams again.
    ("qed --furry", "e,e*", QED, ["e"], ["e"], 6),
]


def timed(task: Callable[[], int], runs: int) -> tuple[int, float]:
    """What the task counts, and its median time in seconds."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        count = task()
        times.append(time.perf_counter() - start)
    return count, statistics.median(times)


def ours(theory: str, legs: str, loops: int) -> int:
    command = [KELDRAW, "generate", "--theory", *theory.split(), "--legs", legs, "--loops", str(loops), "--count"]
    return int(subprocess.check_output(command, stderr=subprocess.DEVNULL).split()[0])


def theirs(model: str, incoming: list[str], outgoing: list[str], loops: int) -> int:
    path = "target/feyngraph-model"
    with open(path, "w", encoding="ascii") as file:
        file.write(model)
    selector = feyngraph.DiagramSelector()
    selector.select_opi_components(1)
    generator = feyngraph.DiagramGenerator(incoming, outgoing, loops, feyngraph.Model.from_qgraf(path), selector)
    return int(generator.count())


def main() -> bool:
    print("| theory | legs | loops | diagrams | keldraw, s | FeynGraph, s | ratio |")
    is_met = True
    for theory, legs, model, incoming, outgoing, loops in ROWS:
        count, keldraws = timed(partial(ours, theory, legs, loops), 5)
        found, other = timed(partial(theirs, model, incoming, outgoing, loops), 1)
        if found != count and "furry" not in theory:
            sys.exit(f"{theory}: FeynGraph finds {found} diagrams, and keldraw {count}")
        print(f"| {theory} | {legs} | {loops} | {count:,} | {keldraws:.3f} | {other:.2f} | {other / keldraws:.0f} |", flush=True)
        is_met &= other / keldraws >= (30 if theory == "phi3" else 1)
    return large_sets.measure(KELDRAW) and is_met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
