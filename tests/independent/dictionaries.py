"""What each form's lines and components are, in terms of functions on the two branches."""

import re

from branch_sum import component

LINES = {
    "R": lambda d: d[1, 1] - d[1, -1],
    "A": lambda d: d[1, 1] - d[-1, 1],
    "F": lambda d: d[1, 1] + d[-1, -1],
    "11": lambda d: d[1, 1],
    "12": lambda d: d[1, -1],
    "21": lambda d: d[-1, 1],
    "22": lambda d: d[-1, -1],
    "Less": lambda d: d[1, -1],
    "Great": lambda d: d[-1, 1],
    "Stat": lambda d: 0.5j * (d[-1, 1] + d[1, -1]),
    "Rho": lambda d: d[1, -1] - d[-1, 1],
    "rr": lambda d: 0.25j * sum(d.values()),
    "ra": lambda d: 0.5j * sum(k * x for (_, k), x in d.items()),
    "ar": lambda d: 0.5j * sum(j * x for (j, _), x in d.items()),
}


def line_function(name, line):
    """The export's function of this name, where `line(particle, *arguments)` is D_jk."""
    if name == "PotV":
        return lambda *arguments: line("V", *arguments)[1, 1]
    particle, kind = re.fullmatch(r"G(\w)(\w+)", name).groups()
    return lambda *arguments: LINES[kind](line(particle, *arguments))


def in_form(form, name, tensor, is_connected):
    """The component `name` of a function, in a basis or notation."""
    if form == "12":
        return tensor[tuple(1 if digit == "1" else -1 for digit in name)]
    if form in ("langreth", "Frho") and is_connected:
        return LINES[{"lesser": "Less", "greater": "Great", "F": "Stat", "rho": "Rho"}.get(name, name)](
            tensor
        )
    if form in ("langreth", "Frho"):
        retarded, advanced = component(tensor, "ar"), component(tensor, "ra")
        return {
            "R": retarded,
            "A": advanced,
            "lesser": -tensor[1, -1],
            "greater": -tensor[-1, 1],
            "F": component(tensor, "aa") / 2j,
            "rho": retarded - advanced,
        }[name]
    value = component(tensor, name)
    if form == "ra" and is_connected:
        return value * 2 ** (1 - name.count("r")) * (1j if len(name) == 2 else 1)
    if form == "ra":
        return value * 2 ** (1 - name.count("a"))
    return value * 2 ** (1 - len(name) / 2) if form == "clq" else value


def options(form, name):
    return ["--notation" if form in ("ra", "clq") else "--basis", form, "--component", name]
