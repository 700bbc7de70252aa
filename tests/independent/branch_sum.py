"""The Feynman rules of docs/conventions.md, summed by brute force over the branches of the contour.

A branch is written as its sign: +1 is the forward one (index 1), and -1 the backward one (index 2).
"""

from itertools import product
from math import prod

from diagram_model import CONSTANTS, GAUGE, PARTICLES

BRANCHES = (1, -1)
PAIRS = list(product(BRANCHES, repeat=2))


def from_keldysh(r, a, f):
    """D_jk from the retarded, advanced and symmetric functions."""
    return {(j, k): (k * r + j * a + f) / 2 for j, k in PAIRS}


def column(word, branches):
    return prod(branch for label, branch in zip(word, branches) if label == "a")


def component(tensor, word):
    return sum(column(word, branches) * value for branches, value in tensor.items()) / 2


def line_factor(particle):
    return -1j if particle in GAUGE else 1j


def amputated(diagram, lines, vertex=None, multiply=prod):
    """The diagram for each choice of the legs' branches, with the i of a two-leg function.

    `lines` holds each line's D_jk, and `vertex(word)` gives the corrected vertex's components.
    """
    index = diagram.indices()
    names = sorted(set(index.values()))
    bare = {f"v{n}": g for n, g in enumerate(diagram.couplings) if n != diagram.corrected}
    factor = prod(line_factor(line.particle) for line in diagram.lines)
    factor *= prod(-1j * CONSTANTS[g] for g in bare.values()) * (1j if len(diagram.legs) == 2 else 1)
    for chain in diagram.closed_chains:
        particle = next(line.particle for line in diagram.lines if line.chain == chain)
        factor *= -CONSTANTS.get(PARTICLES[particle].get("multiplicity"), 1)
    slots = [index[key] for key in diagram.corrected_ends()]
    words = {w: vertex(w) for w in map("".join, product("ra", repeat=len(slots))) if "a" in w}
    tensor = dict.fromkeys(product(BRANCHES, repeat=len(diagram.legs)), 0)
    for choice in product(BRANCHES, repeat=len(names)):
        on = dict(zip(names, choice))
        weight = factor * prod(on[name] for name in bare)
        if slots:
            branches = [on[name] for name in slots]
            weight *= 2 ** (1 - len(slots)) * sum(column(w, branches) * x for w, x in words.items())
        value = multiply([d[on[index["start", n]], on[index["end", n]]] for n, d in enumerate(lines)])
        tensor[tuple(on[index["leg", n]] for n in range(len(diagram.legs)))] += weight * value
    return tensor


def connected(diagram, tensor, outer_lines):
    """Attaches a line to each leg. `outer_lines` holds each D_jk, with j at the outer end."""
    factor = prod(line_factor(leg.particle) for leg in diagram.legs) * (-1 if len(diagram.legs) == 2 else 1)
    return {
        outer: factor
        * sum(x * prod(d[j, k] for d, j, k in zip(outer_lines, outer, inner)) for inner, x in tensor.items())
        for outer in tensor
    }


def transposed(line):
    return {(j, k): line[k, j] for j, k in PAIRS}


def added(tensors):
    tensors = list(tensors)
    return {branches: sum(t[branches] for t in tensors) for branches in tensors[0]}
