"""Runs the binary that the environment variable KELDRAW names."""

import json
import os
import subprocess
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "content" / "examples"


def attempt(*arguments):
    """The finished process. An argument that is a dict is a document, and goes to standard input."""
    document = next((json.dumps(a) for a in arguments if isinstance(a, dict)), "")
    words = ["-" if isinstance(a, dict) else str(a) for a in arguments]
    command = [os.environ["KELDRAW"], *words]
    return subprocess.run(
        command, input=document, capture_output=True, encoding="utf-8", timeout=120, check=False
    )


def run(*arguments):
    """The output of a command that must succeed."""
    done = attempt(*arguments)
    if done.returncode != 0:
        raise AssertionError(f"{arguments} ended with status {done.returncode}: {done.stderr}")
    return done.stdout


def result(*arguments):
    """The JSON export of a command."""
    return json.loads(run(*arguments, "--format", "json"))


def coefficient(term):
    """The coefficient of a term of the JSON export."""
    return complex(Fraction(term["coefficient"]["re"]), Fraction(term["coefficient"]["im"]))


def forward_weight(source, *options):
    """A two-leg diagram's symmetry factor times its loop signs, read off its all-forward term."""
    export = result("eval", source, "--basis", "12", "--component", "11", "--symmetry-factor", *options)
    (term,) = (t for t in export["terms"] if set(t["lines"]) <= {"11", "V"})
    rules = 1j * 1j ** len(term["lines"]) * (-1j) ** len(export["couplings"])
    photons = sum(name in ("ph", "gamma", "photon") for name in export["line_particles"])
    return coefficient(term) / rules * (-1) ** photons
