"""Reads a SymPy export back, as an expression or as a fast numerical function."""

import math
import re

import sympy


def expression(source):
    """The expanded `amplitude`, through SymPy itself."""
    scope = {}
    exec(source, scope)  # noqa: S102 - the export is a Python module
    return sympy.expand(scope["amplitude"])


def numerical(source, function):
    """The `amplitude` as a function of a dict of its symbols' values.

    `function(name)` gives the callable for each function that the export leaves undefined.
    """
    scope = {
        "I": 1j,
        "Add": lambda *terms: sum(terms),
        "Rational": lambda top, bottom=1: top / bottom,
        "sqrt": math.sqrt,
        "conjugate": lambda z: z.conjugate(),
    }
    body = []
    for line in source.splitlines():
        if declared := re.match(r"(\w+) = Function\(", line):
            scope[declared[1]] = function(declared[1])
        elif not re.match(r"from sympy|\w+ = Symbol\(", line):
            body.append(line)
    code = compile("\n".join(body), "<export>", "exec")

    def amplitude(symbols):
        scope.update(symbols)
        exec(code, scope)  # noqa: S102 - the export is a Python module
        return scope["amplitude"]

    return amplitude
