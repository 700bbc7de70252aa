"""Times commands on 256 five-loop diagrams, and the layout of one. Usage: large_sets.py KELDRAW"""

import json
import resource
import subprocess
import sys
from typing import Any

DIAGRAMS = 256
# Every so many of them are laid out.
STRIDE = 16
MOST_SECONDS_FOR_A_COMMAND = 1.0
MOST_SECONDS_FOR_A_LAYOUT = 0.04

Drawing = dict[str, Any]


def run(command: list[str], text: str = "") -> tuple[str, float]:
    """The command's output, and the processor time that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def as_qgraf(drawing: Drawing) -> str:
    """A scalar diagram's vertices, with QGRAF's indices."""
    indices: dict[str, list[int]] = {vertex["bare"]: [] for vertex in drawing["vertices"]}
    for number, leg in enumerate(drawing["legs"], 1):
        indices[leg["index"]].append(-number)
    for number, line in enumerate(drawing["lines"], 1):
        indices[line["to"]].append(2 * number - 1)
        indices[line["from"]].append(2 * number)
    vertices = (",".join(f"phi({index})" for index in listed) for listed in indices.values())
    return "(+1)*" + "*".join(f"V({fields})" for fields in vertices) + ";\n"


def measure(keldraw: str) -> bool:
    """Prints a table, and says whether the targets are met."""
    request = ["generate", "--theory", "phi3", "--legs", "phi,phi", "--loops", "5"]
    text, generating = run([keldraw, *request])
    document = json.loads(text)
    drawings = document["diagrams"][:DIAGRAMS]
    count = [keldraw, "eval", "-", "--count"]
    commands = {
        "generate all 519": generating,
        "eval --count, from JSON": run(count, json.dumps({**document, "diagrams": drawings}))[1],
        "eval --count, from QGRAF": run(count, "".join(map(as_qgraf, drawings)))[1],
    }
    singles = [json.dumps({**document, "diagrams": [drawing]}) for drawing in drawings[::STRIDE]]
    layout = sum(run([keldraw, "draw", "-"], single)[1] for single in singles) / len(singles)
    print(f"\n| {DIAGRAMS} five-loop diagrams of phi3 | processor time, s | target |")
    for name, seconds in commands.items():
        print(f"| {name} | {seconds:.3f} | {MOST_SECONDS_FOR_A_COMMAND} |")
    print(f"| draw one, with its layout | {layout:.3f} | {MOST_SECONDS_FOR_A_LAYOUT} |")
    return max(commands.values()) < MOST_SECONDS_FOR_A_COMMAND and layout < MOST_SECONDS_FOR_A_LAYOUT


if __name__ == "__main__":
    sys.exit(0 if measure(sys.argv[1]) else 1)
