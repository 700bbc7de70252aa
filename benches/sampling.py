"""Times sampling beside the release a6eb841, and fails if a target is missed.

Run it by `scripts/bench sampling`. The release averages equal rounds, so its error falls as the
root of its time. That gives the time that it needs for the error that today's program reaches.
"""

import csv
import resource
import subprocess
import sys
from statistics import fmean

TARGET = 5
SEEDS = range(3)
CASES = {
    "kite, ω = 3": ["tests/cases/kite.json", "--omega", "3"],
    "Hubbard sunset, T = 0.01": [
        "tests/cases/faults/hubbard-sunset.json",
        *("--set", "mu=1,T=0.01,p=1.41421356", "--omega", "1"),
    ],
}


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(program: str, arguments: list[str]) -> tuple[float, float]:
    """The mean CPU time of one point on one core, and its root mean square error."""
    start = cpu_seconds()
    variances = []
    for seed in SEEDS:
        command = [program, "plot", *arguments, "--threads", "1", "--seed", str(seed)]
        table = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
        row = next(csv.DictReader(table.splitlines()))
        variances.append(float(row["error"]) ** 2)
    return (cpu_seconds() - start) / len(SEEDS), fmean(variances) ** 0.5


def main(program: str, released: str) -> int:
    print("| case | time | error | a6eb841: time | error | times sooner |")
    print("| --- | --- | --- | --- | --- | --- |")
    gains = []
    for name, arguments in CASES.items():
        time, error = measure(program, arguments)
        released_time, released_error = measure(released, arguments)
        gains.append(released_time * (released_error / error) ** 2 / time)
        print(
            f"| {name} | {time:.3f} s | {error:.1e} "
            f"| {released_time:.3f} s | {released_error:.1e} | {gains[-1]:.0f} |"
        )
    if min(gains) < TARGET:
        print(f"The target of {TARGET} times sooner is missed.")
    return int(min(gains) < TARGET)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
