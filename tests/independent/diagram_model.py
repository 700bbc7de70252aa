"""A small zoo of particles, and diagrams of them that can be written as documents."""

from collections import Counter
from dataclasses import dataclass, field

PARTICLES = {
    "s": {"kind": "scalar"},
    "t": {"kind": "scalar", "mass": "M"},
    "b": {"kind": "scalar", "charged": True, "mu": "mu"},
    "w": {"kind": "scalar", "nonrelativistic": True, "mu": "nu"},
    "c": {"kind": "fermion", "nonrelativistic": True, "mu": "mu"},
    "d": {"kind": "fermion", "mu": "nu", "multiplicity": "n"},
    "q": {"kind": "fermion"},
    "j": {"kind": "fermion", "charged": False},
    "o": {"kind": "ghost"},
    "y": {"kind": "photon"},
    "z": {"kind": "gluon"},
    "V": {"kind": "potential"},
}
CHARGED = "bwcdqo"
FERMIONS = "cdqj"
ANTICOMMUTING = FERMIONS + "o"
GAUGE = "yz"
REVERSIBLE = "styzV"
CONSTANTS = {"g": 0.8, "h": 1.3, "n": 3, "mu": 0.37, "nu": -0.59}


@dataclass
class Line:
    start: int
    end: int
    particle: str
    chain: int = None
    momentum: str = None


@dataclass
class Leg:
    vertex: int
    particle: str
    outgoing: bool = False
    chain: int = None
    momentum: str = None


@dataclass
class Diagram:
    """Vertices are numbered from 0. The anticommuting lines of one path or loop share a `chain`."""

    couplings: list
    legs: list
    lines: list
    closed_chains: list = field(default_factory=list)
    corrected: int = None
    interactions: list = field(default_factory=list)

    @property
    def loop_momenta(self):
        return [f"k{n + 1}" for n in range(len(self.lines) - len(self.couplings) + 1)]

    def runs_outwards(self, leg):
        """A leg's line in a connected function. Without an arrow, only the second of two legs' does."""
        return leg.outgoing and (leg.particle in CHARGED or len(self.legs) == 2)

    def ends(self):
        """(key, vertex, particle, chain) for each leg and each end of a line."""
        for n, leg in enumerate(self.legs):
            yield ("leg", n), leg.vertex, leg.particle, leg.chain
        for n, line in enumerate(self.lines):
            yield ("start", n), line.start, line.particle, line.chain
            yield ("end", n), line.end, line.particle, line.chain

    def indices(self):
        """The index at each end: a bare vertex has one, and the corrected one has one for each leg."""
        return {
            key: f"{key[0]}{key[1]}" if vertex == self.corrected else f"v{vertex}"
            for key, vertex, _, _ in self.ends()
        }

    def corrected_ends(self):
        return [key for key, vertex, _, _ in self.ends() if vertex == self.corrected]

    def route(self):
        """Gives momenta to legs and lines along a spanning tree. False if the graph is not connected."""
        reached, tree = [0], []
        for vertex in reached:
            for line in self.lines:
                other = {line.start: line.end, line.end: line.start}.get(vertex)
                if other is not None and other not in reached:
                    reached.append(other)
                    tree.append((line, other, vertex))
        if len(reached) < len(self.couplings):
            return False
        inflow = [Counter() for _ in self.couplings]
        names = [f"p{n}" for n in range(1, len(self.legs))]
        for leg, flow in zip(self.legs, [{p: 1} for p in names] + [dict.fromkeys(names, -1)]):
            leg.momentum = spell(flow)
            inflow[leg.vertex].update(flow)
        chords = [line for line in self.lines if all(line is not branch for branch, _, _ in tree)]
        for line, name in zip(chords, self.loop_momenta):
            line.momentum = name
            inflow[line.start][name] -= 1
            inflow[line.end][name] += 1
        for line, child, parent in reversed(tree):
            line.momentum = spell(inflow[child], 1 if line.start == child else -1)
            inflow[parent].update(inflow[child])
        return True

    def document(self):
        """Strand numbers are written only where a particle passes twice through one vertex."""
        index = self.indices()
        passes = Counter((vertex, particle) for _, vertex, particle, c in self.ends() if c is not None)
        crowded = {vertex for (vertex, _), ends in passes.items() if ends > 2}
        legs, lines = [], []
        for n, leg in enumerate(self.legs):
            legs.append({"index": index["leg", n], "field": leg.particle, "momentum": leg.momentum})
            if leg.particle in CHARGED:
                legs[-1]["arrow"] = "out" if leg.outgoing else "in"
            if leg.chain is not None and leg.vertex in crowded:
                legs[-1]["strand"] = leg.chain + 1
        for n, line in enumerate(self.lines):
            ends = {"from": index["start", n], "to": index["end", n]}
            lines.append({**ends, "field": line.particle, "momentum": line.momentum})
            if line.chain is not None and crowded & {line.start, line.end}:
                lines[-1]["strands"] = [line.chain + 1] * 2
        vertices = [{"bare": f"v{n}", "coupling": g} for n, g in enumerate(self.couplings)]
        if self.corrected is not None:
            vertices[self.corrected] = {"corrected": [index[key] for key in self.corrected_ends()]}
        used = {particle for _, _, particle, _ in self.ends()}
        return {
            "version": 2,
            "particles": [{"name": name, **PARTICLES[name]} for name in sorted(used)],
            "interactions": [{"fields": f.split(), "coupling": "g"} for f in self.interactions],
            "diagrams": [{"legs": legs, "vertices": vertices, "lines": lines}],
        }


def spell(flow, sign=1):
    """A momentum, given as the factor of each name, as text that Keldraw and Python both read."""
    parts = [("+" if sign * n > 0 else "-") + name for name, n in sorted(flow.items()) for _ in range(abs(n))]
    return "".join(parts).lstrip("+") or "0"


def routed(couplings, legs, lines, **more):
    diagram = Diagram(list(couplings), legs, lines, **more)
    assert diagram.route()
    return diagram
