"""Runs the program and reads its numbers."""

import csv
import json
import math
import os
import subprocess
import unittest


def call(command, diagram, *flags):
    return subprocess.run(
        [os.environ["KELDRAW"], command, "-", *flags],
        input=json.dumps(diagram.document()),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
    )


def run(command, diagram, *flags):
    done = call(command, diagram, *flags)
    if done.returncode:
        raise AssertionError(f"{command} {' '.join(flags)} on {diagram}: {done.stderr}")
    return done.stdout


def spell(value):
    if isinstance(value, complex):
        return f"{value.real!r}{value.imag:+}i"
    return repr(float(value))


def settings(values):
    return ",".join(f"{name}={spell(value)}" for name, value in values.items())


def value_at(diagram, point, *flags):
    return complex(*map(float, run("integrate", diagram, "--at", settings(point), *flags).split()))


def table(diagram, values, *flags):
    """The rows of a plot, with NaN for an empty cell."""
    text = run("plot", diagram, "--set", settings(values), *flags)
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [{name: float(cell) if cell else math.nan for name, cell in row.items()} for row in rows]


def rows_at(diagram, values, omegas, *flags):
    rows = table(diagram, values, "--omega=" + ",".join(map(spell, omegas)), *flags)
    assert len(rows) == len(omegas)
    return rows


def curve(diagram, values, omegas, *flags):
    return [complex(row["re"], row["im"]) for row in rows_at(diagram, values, omegas, *flags)]


class Case(unittest.TestCase):
    def assert_close(self, got, expected, relative, absolute=0):
        self.assertLessEqual(
            abs(got - expected), relative * abs(expected) + absolute, f"got {got}, expected {expected}"
        )

    def assert_refused(self, done, cause):
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertRegex(done.stderr, cause)
