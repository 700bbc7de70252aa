"""Evaluates exported and displayed formulas, with any kind of number."""

import re
from fractions import Fraction
from itertools import product

import mpmath
import sympy
from loop_cli import run

EXACT = {"Rational": Fraction, "I": sympy.I, "pi": sympy.pi}
FLOATING = {"Rational": lambda a, b=1: mpmath.mpf(a) / b, "I": 1j, "pi": mpmath.pi, "exp": mpmath.exp}


def exported(diagram, *flags):
    return run("integrate", diagram, "--format", "sympy", *flags)


def evaluate(module, point, numbers, **functions):
    """The module's amplitude, summed over signs. Couplings and momenta are 1 unless given; i0 is 0.

    Unless `functions` says otherwise, Dirac matrices are 1 and a slashed momentum is its energy.
    """
    listed = re.search(r"^# Sum it, .* over: (.*)\.$", module, re.MULTILINE)
    signs = listed[1].split(", ") if listed else []
    code = compile(re.sub(r"^from sympy .*$", "", module, flags=re.MULTILINE), "export", "exec")
    functions = {
        "PotV": lambda _: point.get("V", 1),
        "Tr": lambda x: x,
        "Slash": lambda _line, energy, _momentum: energy,
    } | functions
    one, total = numbers["Rational"](1), 0
    for choice in product((1, -1), repeat=len(signs)):
        values = {"i0": 0} | point | {name: one * sign for name, sign in zip(signs, choice)}
        scope = numbers | functions
        scope |= {
            "Symbol": lambda name, values=values, **_: values.get(name, one),
            "Function": lambda name, **_: functions[name],
            "Add": lambda *terms: sum(terms),
        }
        exec(code, scope)  # noqa: S102
        total += scope["amplitude"]
    return total


def differentiated(module, point):
    """The amplitude after the derivative that the module's comments ask for."""
    line = re.search(r"^# Apply \(d/d\(E(\^2)?\)\)\^(\d)/\d! to it.* over: (E\d+)\.$", module, re.MULTILINE)
    power, order, name = 2 if line[1] else 1, int(line[2]), line[3]
    point = {key: mpmath.mpmathify(value) for key, value in point.items()}

    def amplitude(x):
        return evaluate(module, point | {name: mpmath.root(x, power)}, FLOATING)

    return complex(mpmath.diff(amplitude, point[name] ** power, order) / mpmath.factorial(order))


def as_python(text):
    text = re.sub(r"∫(d\^3\S+/\(2π\)\^3 )+|∑_\{.*?\} ", "", text)
    text = re.sub(r"n_\{σ_(\d)\}", r"ns\1", text)
    text = text.translate(str.maketrans({"σ": "s", "ω": "w", "λ": "g", "_": "", "{": "(", "}": ")"}))
    text = re.sub(r"\bw\b", "w1", " ".join(text.split())).replace("^", "**")
    return re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text)


def displayed(diagram, point):
    """The value of the text form, for neutral scalars and single poles."""
    blocks = run("integrate", diagram).split("\n\n")
    formula = as_python(blocks[0].split(" = ", 1)[1])
    parts = dict(
        as_python(line).split(" = ") for line in re.findall(r"^(?:I_|n_\{).*$", blocks[1], re.MULTILINE)
    )
    signs = sorted(set(re.findall(r"\bs\d", formula)))

    class Scope(dict):
        def __missing__(self, name):
            return eval(parts[name], {}, self)

    fixed = point | {"g": 1, "i": 1j, "i0": 0}
    return sum(
        eval(formula, {}, Scope(fixed | dict(zip(signs, choice))))
        for choice in product((1, -1), repeat=len(signs))
    )
