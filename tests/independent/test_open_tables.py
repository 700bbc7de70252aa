"""The terms of vertices that are tables, against the sum over branches of the action itself."""

import random
from fractions import Fraction
from itertools import product
from math import prod

from command_line import coefficient, result, run
from loop_cli import Case
from open_systems import generated, theory

COLUMNS = {"r": (1, 1), "a": (1, -1)}
LABELS = {"R": "ra", "A": "ar", "F": "rr"}


def words(legs):
    return ["".join(word) for word in product("ra", repeat=legs)]


def random_theory(rng, fields):
    """A table with random complex entries. Each key is a sorted list of (field, label)."""
    entries, interactions = {}, []
    for word in words(len(fields))[1:]:
        key = tuple(sorted(zip(fields, word)))
        if key not in entries:
            parts = [rng.randint(-2, 3) for _ in range(2)]
            entries[key] = complex(*parts)
            for part, unit in zip(parts, ["g", "i h"]):
                if part:
                    interactions.append({"fields": fields, "labels": word, "coupling": f"{part} {unit}"})
    particles = [{"name": "u", "kind": "scalar"}, {"name": "v", "kind": "scalar", "charged": True}]
    return {"particles": particles, "interactions": interactions, "diagrams": [{}]}, entries


def from_table(entries):
    """−i c_w for each word is 2^(1−n) Σ_w (−i c_w) × its columns on the branches."""

    def vertex(fields, branches):
        terms = (
            entries.get(tuple(sorted(zip(fields, word))), 0)
            * prod(COLUMNS[label][branch] for label, branch in zip(word, branches))
            for word in words(len(fields))
        )
        return -1j * 2 ** (1 - len(fields)) * sum(terms)

    return vertex


def kerr_vertex(fields, branches):
    """U (a†a†aa)/2 and L = √γ aa at U = γ = 1, read off the action. `a` comes in on an a†."""
    creators, annihilators = ({b for f, b in zip(fields, branches) if f == field} for field in ("a", "a*"))
    if len(creators) > 1 or len(annihilators) > 1:
        return 0
    factors = {(0, 0): -0.5j - 0.5, (1, 1): 0.5j - 0.5, (1, 0): 1, (0, 1): 0}
    return 4 * factors[(*creators, *annihilators)]


def on_branches(line, start, end):
    return (
        sum(line[kind] * COLUMNS[word[0]][start] * COLUMNS[word[1]][end] for kind, word in LABELS.items()) / 2
    )


def branch_sum(diagram, charged, vertex, lines, legs):
    """i × the diagram, with its legs on these branches."""
    total = 0
    for choice in product((0, 1), repeat=2 * len(lines)):
        ends = {entry["bare"]: [] for entry in diagram["vertices"]}
        for leg, branch in zip(diagram["legs"], legs):
            ends[leg["index"]].append((leg["field"] + "*" * (leg.get("arrow") == "out"), branch))
        value = 1j
        for drawn, line, start, end in zip(diagram["lines"], lines, choice[::2], choice[1::2]):
            ends[drawn["from"]].append((drawn["field"] + "*" * (drawn["field"] in charged), start))
            ends[drawn["to"]].append((drawn["field"], end))
            value *= 1j * on_branches(line, start, end)
        total += value * prod(vertex(*zip(*meeting)) for meeting in ends.values())
    return total


def value_of(export, lines):
    """The sum of the exported terms, with every coupling 1."""

    class Scope(dict):
        def __missing__(self, _name):
            return lambda *_: 1

    def term_value(term):
        scope = Scope(dict.fromkeys(export["symbols"], 1) | {"I": 1j, "Rational": Fraction})
        entries = eval(term["expression"], {}, scope)
        of_line = lambda line, label: (
            line[label] if label in line else on_branches(line, *(int(digit) - 1 for digit in label))
        )
        return coefficient(term) * complex(entries) * prod(map(of_line, lines, term["lines"]))

    shared = prod(
        eval(coupling.replace("^", "**"), {"i": 1j, "g": 1, "h": 1}) for coupling in export["couplings"]
    )
    return shared * sum(map(term_value, export["terms"]))


class Tables(Case):
    def compare(self, document, legs, loops, charged, vertex, rng):
        whole = generated(document, legs, loops)
        for diagram in rng.sample(whole["diagrams"], min(2, len(whole["diagrams"]))):
            one = whole | {"diagrams": [diagram], "view": {}}
            lines = [
                {kind: complex(rng.gauss(0, 1), rng.gauss(0, 1)) for kind in LABELS} for _ in diagram["lines"]
            ]
            sums = {
                pair: branch_sum(diagram, charged, vertex, lines, pair) for pair in product((0, 1), repeat=2)
            }
            for word in words(2):
                expected = (
                    sum(COLUMNS[word[0]][j] * COLUMNS[word[1]][k] * value for (j, k), value in sums.items())
                    / 2
                )
                got = value_of(result("eval", one, "--component", word, "--no-prune"), lines)
                self.assert_close(got, expected, 1e-10, 1e-9)
            got = value_of(result("eval", one, "--basis", "12", "--component", "21"), lines)
            self.assert_close(got, sums[1, 0], 1e-10, 1e-9)

    def test_random_tables(self):
        rng = random.Random(7)
        for fields, legs, loops in [
            (["u", "u", "u"], "u u", 1),
            (["v", "v*", "u"], "v v*", 1),
            (["v", "v*", "u", "u"], "u u", 2),
            (["v", "v", "v*", "v*"], "v v*", 2),
        ]:
            document, entries = random_theory(rng, fields)
            self.compare(document, legs, loops, "v", from_table(entries), rng)

    def test_a_jump(self):
        self.compare(theory("kerr"), "a a*", 2, "a", kerr_vertex, random.Random(8))

    def test_an_ordinary_vertex_written_as_a_table_gives_the_same_results(self):
        def document(*interactions):
            listed = [{"fields": ["u"] * 4, "coupling": "g"} | keys for keys in interactions]
            return {"particles": [{"name": "u", "kind": "scalar"}], "interactions": listed, "diagrams": [{}]}

        ordinary = generated(document({}), "u u", 2)
        table = ordinary | {"interactions": document({"labels": "arrr"}, {"labels": "aaar"})["interactions"]}
        for command in (["sum"], ["sum", "--basis", "RA"], ["integrate", "--sum", "--equilibrium"]):
            first, second = (
                run(command[0], source, *command[1:]).split("Open in")[0] for source in (ordinary, table)
            )
            self.assertEqual(first, second)

    def test_the_classical_sunset(self):
        sunset = generated(theory("model-a"), "phi phi", 2)
        sunset["diagrams"] = [
            drawn
            for drawn in sunset["diagrams"]
            if all(line["from"] != line["to"] for line in drawn["lines"])
        ]
        (term,) = result("eval", sunset, "--collect")["terms"]
        self.assertEqual(
            (coefficient(term), sorted(term["lines"])[1:] in (["F", "R"], ["F", "F"])), (-1 / 8, True)
        )

    def test_flaws_are_pointed_out(self):
        for keys, flaw in [
            ({"labels": "rrr"}, "breaks causality"),
            ({"labels": "aar"}, "breaks the reality"),
            ({"labels": "arr", "coupling": "i g"}, "breaks the reality"),
            ({"labels": "aar", "coupling": "i g"}, None),
        ]:
            document = {
                "particles": [{"name": "u", "kind": "scalar"}],
                "interactions": [{"fields": ["u"] * 3} | keys],
                "diagrams": [{}],
            }
            notes = " ".join(result("eval", generated(document, "u u", 1))["notes"])
            self.assertIn(flaw, notes) if flaw else self.assertNotIn("breaks", notes)
