"""Integrates Keldysh terms over the vertices' times, one order of the times after another.

A pole (e, Z, N) adds Z exp(-iet) times -i θ(t) to r, i θ(-t) to a, and -i N to f, where t is the time
of the line's start less that of its end. The gap between two successive times then integrates to
i / (the energy that enters later, less that of the lines across the gap).
"""

import json
from fractions import Fraction
from itertools import permutations, product
from math import prod

from loop_cli import run
from loop_diagrams import charged, single_pole, statistics


def poles(i, field, point):
    """(e, Z, N) for line i. A Dirac numerator stands as the number e + m."""
    energy, sign = point[f"E{i}"], 2 * statistics(field)
    particle = 1 + sign * point[f"n{i}"]
    if single_pole(field):
        return [(energy, 1, particle)]
    antiparticle = 1 + sign * point[f"nbar{i}"] if charged(field) else particle
    return [
        (e, (e + point["m"] if field == "psi" else 1) / (2 * e), weight)
        for e, weight in ((energy, particle), (-energy, -antiparticle))
    ]


def keldysh_terms(diagram, word):
    """The terms as (rational coefficient, line types), and the power of i that they share."""
    terms = json.loads(run("eval", diagram, "--component", word, "--format", "json"))["terms"]
    part = "im" if any(term["coefficient"]["im"] != "0" for term in terms) else "re"
    return [(Fraction(term["coefficient"][part]), term["lines"]) for term in terms], int(part == "im")


def time_ordered(diagram, word, point, first_leg_later=False):
    """(x, k), where the component is x i^k. With first_leg_later, only t₁ > t₂ is integrated over."""
    terms, power = keldysh_terms(diagram, word)
    incoming, time = diagram.incoming(point), diagram.time
    choices = list(product(*(poles(i, field, point) for i, _, _, field in diagram.moving)))
    unit = point["w1"] ** 0
    total = 0 * unit
    for order in permutations(incoming):
        rank = {v: order.index(time[v]) for v in time}
        if first_leg_later and rank[diagram.legs[0][0]] > rank[diagram.legs[1][0]]:
            continue
        spans = [(rank[a], rank[b]) for _, a, b, _ in diagram.moving]
        allowed = []
        for coefficient, types in terms:
            types = [kind for kind in types if kind != "V"]
            if all({"R": a < b, "A": a > b, "F": True}[kind] for kind, (a, b) in zip(types, spans)):
                factor = unit * (-1) ** types.count("A") * coefficient.numerator / coefficient.denominator
                allowed.append((factor, [k for k, kind in enumerate(types) if kind == "F"]))
        # A single pole at equal times is normal-ordered, which takes 1 from its N.
        shifts = [a == b and single_pole(line[3]) for (a, b), line in zip(spans, diagram.moving)]
        for choice in choices if allowed else ():
            value = sum(c * prod(choice[k][2] - shifts[k] for k in symmetric) for c, symmetric in allowed)
            value *= prod(residue for _, residue, _ in choice)
            for gap in range(1, len(order)):
                across = sum(((a < gap) - (b < gap)) * pole[0] for (a, b), pole in zip(spans, choice))
                value /= sum(incoming[v] for v in order[:gap]) - across
            total += value
    potentials = len(diagram.lines) - len(diagram.moving)
    return total * point.get("V", 1) ** potentials, (power - len(diagram.moving) + len(incoming) - 1) % 4
