"""FORM, Mathematica's syntax and pdflatex take the closed forms, and a sum is the sum of its diagrams."""

import json
import os
import re
import subprocess
import tempfile
from fractions import Fraction
from itertools import product
from pathlib import Path

import sympy
from loop_cli import Case
from loop_export import EXACT, evaluate
from sympy.parsing.mathematica import parse_mathematica

KITE = "e12|23|3|e|"
POINT = {f"E{n}": Fraction(3**n + 40, 47) for n in range(1, 6)} | {f"n{n}": Fraction(1, n + 1) for n in range(1, 6)}
POINT |= {"w1": Fraction(9, 11), "g": Fraction(2), "i0": Fraction(0)}
SIGNS = [{f"s{n}": sign for n, sign in enumerate(choice, 1)} for choice in product((1, -1), repeat=5)]


def keldraw(*arguments, text=None):
    command = [os.environ["KELDRAW"], *arguments]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout


def run_in(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="latin-1", check=False)
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout


class Exports(Case):
    """The SymPy export is the reference, since the other tests hold it to the sum over time orders."""

    def setUp(self):
        self.expected = evaluate(keldraw("integrate", KITE, "--format", "sympy"), POINT, EXACT)

    def test_form(self):
        program = keldraw("integrate", KITE, "--format", "form") + "#call unfold\n.sort\nSymbol x;\n"
        program += "Local total = 0" + "".join(
            f"\n+ amplitude*replace_({','.join(f'{name},{value}' for name, value in (POINT | signs).items())})"
            for signs in SIGNS
        )
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "kite.frm").write_text(program + ";\nid den(x?number_) = 1/x;\nFormat 255;\nPrint total;\n.end\n")
            printed = run_in(folder, "form", "-q", "kite.frm")
        self.assertEqual(Fraction(re.sub(r"[\s\\]", "", re.search(r"total =(.*?);", printed, re.DOTALL)[1])), self.expected)

    def test_mathematica(self):
        source = re.sub(r"\(\*.*?\*\)", "", keldraw("integrate", KITE, "--format", "mathematica"))
        parts = {}
        for name, value in re.findall(r"(\w+) = (.*?);", source, re.DOTALL):
            parts[name] = parse_mathematica(" ".join(value.split())).subs(parts)
        at_point = parts["amplitude"].subs({"symE1": POINT["E1"]} | POINT)
        self.assertEqual(sum(at_point.subs(signs) for signs in SIGNS), sympy.Rational(self.expected))

    def test_sum(self):
        document = keldraw("generate", "--theory", "phi4", "--legs", "phi,phi", "--loops", "2", "--lower-orders")
        flags = ["--set", "d=0,T=0.7,lambda=2", "--omega", "0.9"]

        def value(*more):
            row = keldraw("plot", "-", *flags, *more, text=document).splitlines()[1].split(",")
            return complex(float(row[1]), float(row[2]))

        each = [value("--no-sum", "--diagram", member["name"]) for member in json.loads(document)["diagrams"]]
        self.assertEqual(len(each), 3)
        self.assert_close(value("--sum"), sum(each), 1e-8)

    def test_a_paper_compiles(self):
        hubbard, photon = (f"content/examples/{name}.json" for name in ("hubbard", "photon-self-energy"))
        formulas = [
            ["integrate", KITE],
            ["integrate", photon, "--cuts"],
            ["integrate", hubbard, "--cuts"],
            ["integrate", "e12|e3|33||", "--equilibrium"],
            ["eval", hubbard],
            ["eval", hubbard, "--basis", "RA", "--no-position"],
            ["eval", photon, "--ordered", "--notation", "ra"],
            ["eval", KITE, "--basis", "Frho"],
            ["eval", "e12|e2|e|", "--notation", "clq"],
            ["sum", "content/examples/electron-gas.json", "--diagram", "Born"],
        ]
        parts = [keldraw(*formula, "--format", "latex") for formula in formulas]
        parts += [keldraw("draw", hubbard, "--format", "tikz")]
        parts += [keldraw("plot", photon, "--omega", "0:1:11", "--split", "--format", "pgfplots")]
        body = "\n\\clearpage\n".join("\\noindent\n" + part for part in parts)
        with tempfile.TemporaryDirectory() as folder:
            preamble = "\\documentclass{article}\\usepackage{amsmath,pgfplots}\\begin{document}\n"
            Path(folder, "paper.tex").write_text(preamble + body + "\\end{document}\n")
            log = run_in(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
        self.assertGreaterEqual(int(re.search(r"paper\.pdf \((\d+) pages", log)[1]), len(parts))
        self.assertEqual(re.findall(r"Overfull \\hbox.*", log), [])
