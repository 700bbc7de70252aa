"""Prints the value of each export that is named, in the model of model.rs."""

import json
import math
import re
import runpy
import sys
from pathlib import Path

import sympy
from sympy.parsing.mathematica import parse_mathematica


def weight(name):
    mixed = 1
    for byte in name.encode():
        mixed = (mixed * 31 + byte) % 97
    return mixed + 1


def value(expr, names, kind="coupling"):
    """A symbol inside a function's arguments is a momentum."""
    if expr.is_Symbol:
        return weight(f"{kind} {names.get((expr.name, kind), expr.name)}")
    if expr.is_Atom:
        assert expr.is_Rational or expr is sympy.I, f"{expr} is not exact"
        return complex(expr)
    if expr.is_Add or expr.is_Mul or expr.is_Pow:
        parts = [value(part, names, kind) for part in expr.args]
        return sum(parts) if expr.is_Add else math.prod(parts) if expr.is_Mul else parts[0] ** parts[1]
    name = expr.func.__name__
    if name in ("conjugate", "Conjugate"):
        return value(expr.args[0], names).conjugate()
    base = weight(re.sub(r"N\d+$", "", name))
    momenta = [value(argument, names, "momentum") for argument in expr.args]
    spread = sum(k * momentum for k, momentum in enumerate(momenta, 1))
    return (base + spread + 1j * (base * momenta[0] - 1)) / 1000


def from_mathematica(text):
    statement, nothing = parse_mathematica(text).args
    assert (statement.func.__name__, str(statement.args[0]), str(nothing)) == ("Set", "amplitude", "Null")
    return statement.args[1]


def from_json(text):
    result = json.loads(text)
    names = {(identifier, "momentum"): name for identifier, name in result["symbols"].items()}
    symbols = {identifier: sympy.Symbol(identifier) for identifier in result["symbols"]}
    terms = [
        (sympy.Rational(term["coefficient"]["re"]) + sympy.I * sympy.Rational(term["coefficient"]["im"]))
        * sympy.parse_expr(term["expression"], symbols)
        for term in result["terms"]
    ]
    return value(sympy.Mul(sympy.Add(*terms), *map(sympy.Symbol, result["couplings"])), names)


def evaluate(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return from_json(text)
    said = re.findall(r"(\w+) is the (momentum|coupling) (\S+)\.", text)
    names = {(identifier, kind): name for identifier, kind, name in said}
    return value(from_mathematica(text) if path.suffix == ".wl" else runpy.run_path(path)["amplitude"], names)


values = [complex(evaluate(Path(name))) for name in sys.argv[1:]]
print(json.dumps([[number.real, number.imag] for number in values]))
