"""Symmetry factors from their definition: Wick contractions over the factorials of Dyson's series."""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import permutations, product
from math import factorial, prod

from diagram_model import CHARGED


def symmetry_factor(diagram):
    """Fields sit on *sites*: a vertex, or one of its fermion bilinears, or an external point."""
    bonds = []
    for line in diagram.lines:
        bonds.append((line.particle, (line.start, line.chain), (line.end, line.chain)))
    for n, leg in enumerate(diagram.legs):
        ends = ((-1 - n, None), (leg.vertex, leg.chain))
        bonds.append((leg.particle, *(ends[::-1] if leg.outgoing else ends)))
    fields = defaultdict(Counter)
    for particle, start, end in bonds:
        fields[start][particle, particle in CHARGED] += 1
        fields[end][particle, False] += 1
    moves = list(relabellings(diagram, fields))
    contractions = 0
    tallies = {particle: tally(particle, fields) for particle, _, _ in bonds}
    for graph in {shape((p, move[x], move[y]) for p, x, y in bonds) for move in moves}:
        contractions += prod(t[tuple(b for b in graph if b[0] == p)] for p, t in tallies.items())
    factorials = prod(factorial(n) for site in fields.values() for n in site.values())
    return Fraction(contractions, len(moves) * factorials)


def shape(bonds):
    ordered = ((p, *(ends if p in CHARGED else sorted(ends, key=str))) for p, *ends in bonds)
    return tuple(sorted(ordered, key=str))


def relabellings(diagram, fields):
    """Every exchange of like vertices, and of like bilinears in a vertex: the series divides by these."""
    classes = defaultdict(list)
    for site, content in fields.items():
        kind = diagram.couplings[site[0]] if site[0] >= 0 else site[0]
        classes[kind, tuple(sorted(content.items()))].append(site)
    sites = [site for group in classes.values() for site in group]
    for orders in product(*map(permutations, classes.values())):
        move = dict(zip(sites, (site for order in orders for site in order)))
        if all((x[0] == y[0]) == (move[x][0] == move[y][0]) for x in sites for y in sites):
            yield move


def tally(particle, fields):
    """How many complete contractions of one particle's fields give each set of bonds."""
    ends = [site for site, content in fields.items() for _ in range(content[particle, False])]
    starts = [site for site, content in fields.items() for _ in range(content[particle, True])]
    every = (zip(starts, order) for order in permutations(ends)) if starts else pairings(ends)
    return Counter(shape((particle, x, y) for x, y in pairs) for pairs in every)


def pairings(items):
    if not items:
        yield []
    for n in range(1, len(items)):
        for rest in pairings(items[1:n] + items[n + 1 :]):
            yield [(items[0], items[n]), *rest]
