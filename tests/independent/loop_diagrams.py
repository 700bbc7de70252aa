"""Diagrams in a short notation, and seeded random ones."""

from itertools import combinations, pairwise

PARTICLES = {
    "phi": {"kind": "scalar", "mass": "m"},
    "chi": {"kind": "scalar", "mass": "M"},
    "z": {"kind": "scalar", "charged": True, "mass": "m", "mu": "mu"},
    "b": {"kind": "scalar", "nonrelativistic": True, "mu": "mu"},
    "c": {"kind": "fermion", "nonrelativistic": True, "mu": "mu"},
    "h": {"kind": "fermion", "nonrelativistic": True, "mu": "mu"},
    "psi": {"kind": "fermion", "mass": "m", "mu": "mu"},
    "gamma": {"kind": "photon"},
    "V": {"kind": "potential"},
}


def statistics(field):
    return -1 if PARTICLES[field]["kind"] == "fermion" else 1


def charged(field):
    return "mu" in PARTICLES[field]


def single_pole(field):
    return PARTICLES[field].get("nonrelativistic", False)


def groups(vertices, links):
    """Maps each vertex to the first vertex of its connected part."""
    first = {v: v for v in vertices}
    for a, b in links:
        low, high = sorted((first[a], first[b]))
        first = {v: low if f == high else f for v, f in first.items()}
    return first


class Diagram:
    """Legs are "x:c y:c*", where * marks an outgoing arrow; lines are "xy:c yx:phi"."""

    def __init__(self, legs, lines, fermion_loops=0):
        self.name = f"Diagram({legs!r}, {lines!r})"
        self.legs = [tuple(leg.split(":")) for leg in legs.split()]
        self.lines = [(line[0], line[1], line[3:]) for line in lines.split()]
        self.vertices = sorted({v for a, b, _ in self.lines for v in (a, b)})
        self.fermion_loops = fermion_loops
        self.time = groups(self.vertices, [(a, b) for a, b, field in self.lines if field == "V"])
        self.moving = [(i, *line) for i, line in enumerate(self.lines, 1) if line[2] != "V"]

    def __repr__(self):
        return self.name

    def document(self):
        legs = [
            {"index": v, "field": field.rstrip("*")} | ({"arrow": "out"} if "*" in field else {})
            for v, field in self.legs
        ]
        lines = [{"from": a, "to": b, "field": field} for a, b, field in self.lines]
        used = sorted({part["field"] for part in legs + lines})
        return {
            "version": 2,
            "particles": [{"name": name} | PARTICLES[name] for name in used],
            "diagrams": [{"legs": legs, "vertices": [{"bare": v} for v in self.vertices], "lines": lines}],
        }

    def incoming(self, point):
        """The external energy that enters at each time."""
        energies = [point[f"w{j}"] for j in range(1, len(self.legs))]
        total = dict.fromkeys(self.time.values(), 0)
        for (v, _), energy in zip(self.legs, [*energies, -sum(energies)]):
            total[self.time[v]] += energy
        return total

    def repeats_a_momentum(self):
        outside = [(v, "~") for v, _ in self.legs]
        for (i, _, _, one), (j, _, _, other) in combinations(self.moving, 2):
            rest = [line[:2] for k, line in enumerate(self.lines, 1) if k not in (i, j)]
            if one == other and len(set(groups([*self.vertices, "~"], rest + outside).values())) > 1:
                return True
        return False


def random_diagram(rng, leg_count):
    """A connected diagram that conserves charge and has no two like lines with one momentum."""
    while True:
        vertices = "uvwxy"[: rng.choice((2, 3, 3, 4, 4, 4, 5))]
        free, legs, lines = rng.sample(vertices, len(vertices)), [], []
        while free and rng.random() < 0.7:
            field, size = rng.choice(("z", "b", "c", "c", "psi")), rng.randint(1, len(free))
            path, free = free[:size], free[size:]
            if not legs and rng.random() < 0.5:
                legs = [f"{path[0]}:{field}", f"{path[-1]}:{field}*"]
            else:
                path.append(path[0])
            lines += [f"{a}{b}:{field}" for a, b in pairwise(path)]
        legs += [f"{rng.choice(vertices)}:phi" for _ in range(leg_count - len(legs))]
        if rng.random() < 0.3:
            lines.append("".join(rng.sample(vertices, 2)) + ":V")
        for _ in range(rng.randint(0, 4)):
            ends = rng.sample(vertices, 2) if rng.random() < 0.93 else [rng.choice(vertices)] * 2
            lines.append("".join(ends) + ":" + rng.choice(("phi", "chi")))
        ends = "".join(line[:2] for line in lines) + "".join(leg[0] for leg in legs)
        if not len(vertices) <= len(lines) <= 6 or any(ends.count(v) < 3 for v in vertices):
            continue
        if len(set(groups(vertices, [line[:2] for line in lines]).values())) > 1:
            continue
        rng.shuffle(legs)
        diagram = Diagram(" ".join(legs), " ".join(lines))
        if len({diagram.time[v] for v, _ in diagram.legs}) > 1 and not diagram.repeats_a_momentum():
            return diagram


TADPOLE = Diagram("x:phi x:phi", "xx:phi")
BUBBLE = Diagram("x:phi y:phi", "xy:phi yx:phi")
SUNSET = Diagram("x:phi y:phi", "xy:phi xy:phi xy:phi")
KITE = Diagram("x:phi y:phi", "xu:phi xv:phi uv:phi uy:phi vy:phi")
TRIANGLE = Diagram("x:phi y:phi u:phi", "xy:phi yu:phi ux:phi")
INSERTION = Diagram("x:phi y:phi", "xy:phi xu:phi vy:phi uv:phi uv:phi")
HUBBARD = Diagram("x:c y:c*", "xy:c xy:h yx:h", 1)
LINDHARD = Diagram("x:chi y:chi", "xy:c yx:c", 1)
CHARGED = Diagram("x:z y:z*", "xy:z xy:chi")
PHOTON = Diagram("x:gamma y:gamma", "xy:psi yx:psi", 1)
ELECTRON = Diagram("x:psi y:psi*", "xy:psi yx:gamma")
YUKAWA_FERMION = Diagram("x:psi y:psi*", "xy:psi yx:chi")
YUKAWA_SCALAR = Diagram("x:chi y:chi", "xy:psi yx:psi", 1)
