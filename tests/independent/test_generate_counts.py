"""Generated sets against FeynGraph's and QGRAF's counts, and against path integrals in zero dimensions."""

import json
import unittest
from fractions import Fraction

from command_line import attempt, forward_weight, result, run
from zero_dimensions import weight_sum

TABLE = [
    ("phi3", "phi,phi", "1 2 10 64 519 4999", "1/2 1 35/8 55/2 7007/32 8337/4"),
    ("phi4", "phi,phi", "1 2 5 18 82 415", "1/2 5/12 5/6 115/48 625/72 10775/288"),
    ("phi4", "phi,phi,phi,phi", "3 12 73 477 3394", "3/2 21/4 45/2 1775/16 4905/8"),
    ("yukawa", "psi,psi*", "1 3 20 189 2232 31130", "1 3 20 189 2232 31130"),
    ("qed", "e,e*", "1 3 18 153 1638 20898", "1 3 18 153 1638 20898"),
]
# Name, interactions, charged fields, and legs.
PRESETS = [
    ("charged-phi4", "phi phi phi* phi*", "phi", "phi,phi*"),
    ("bose-gas", "psi psi psi* psi*", "psi", "psi,psi*"),
    ("yukawa", "psi psi* phi", "psi", "phi,phi psi,psi*,phi phi,phi,phi"),
    ("scalar-qed", "phi phi* gamma, phi phi* gamma gamma", "phi", "phi,phi* gamma,gamma phi,phi*,gamma"),
    ("qcd", "q q* g, c c* g, g g g, g g g g", "q c", "g,g q,q* c,c* g,g,g"),
    ("hubbard", "up up* down down*", "up down", "up,up*"),
    ("electron-gas", "c c* V", "c", "c,c* V,V"),
    ("electron-phonon", "c c* phonon", "c", "phonon,phonon"),
]
# Interactions, charged fields, fermions, and legs.
OWN_THEORIES = [
    ("a b b, a a a, a a b b, b b b b", "", "", "a,a b,b a,b,b"),
    ("a a b*, a* a* b, a a* s", "a b", "", "a,a* b,b* s,s a,a,b*"),
    ("a a a, a* a* a*, a a a* a*", "a", "", "a,a* a,a,a"),
    ("n n s, s s s s", "", "n", "n,n s,s"),
    ("n c* b, n c b*, b b b* b*", "c b", "n c", "n,n c,c* b,b*"),
    ("s s s s s, s s s s s s, a a* s", "a", "", "s,s a,a*"),
]


def count(theory, legs, loops, *flags):
    number, weight = run(
        "generate", "--theory", theory, "--legs", legs, "--loops", loops, "--count", *flags
    ).split()
    return int(number), Fraction(weight)


def generated(theory, legs, loops):
    return json.loads(run("generate", "--theory", theory, "--legs", legs, "--loops", loops))


def parsed(interactions):
    return [fields.split() for fields in interactions.split(",")]


class Counts(unittest.TestCase):
    def test_table(self):
        for theory, legs, numbers, sums in TABLE:
            for loops, (number, weight) in enumerate(zip(numbers.split(), sums.split()), 1):
                with self.subTest(theory=theory, legs=legs, loops=loops):
                    got = count(theory, legs, loops, *["--furry"] * (theory == "qed"))
                    self.assertEqual(got, (int(number), Fraction(weight)))

    def test_documents_hold_what_is_counted(self):
        for theory, legs, loops, number, weight in [
            ("phi3", "phi,phi", 3, 10, "35/8"),
            ("phi4", "phi,phi", 4, 18, "115/48"),
        ]:
            document = generated(theory, legs, loops)
            exports = [result("eval", document, "--diagram", n + 1) for n in range(len(document["diagrams"]))]
            self.assertEqual([len(e["loop_momenta"]) for e in exports], [loops] * number)
            self.assertEqual(sum(Fraction(e["symmetry_factor"]) for e in exports), Fraction(weight))


class ZeroDimensions(unittest.TestCase):
    def check(self, theory, interactions, charged, all_legs):
        for legs in all_legs.split():
            for loops in (1, 2, 3):
                with self.subTest(interactions=interactions, legs=legs, loops=loops):
                    fields = dict.fromkeys(charged.split(), 1)
                    expected = weight_sum(parsed(interactions), fields, legs.split(","), loops)
                    self.assertEqual(count(theory, legs, loops)[1], expected)

    def test_presets(self):
        for preset in PRESETS:
            self.check(*preset)

    def test_theories_from_documents(self):
        for interactions, charged, fermions, legs in OWN_THEORIES:
            names = sorted({name.rstrip("*") for fields in parsed(interactions) for name in fields})
            theory = {
                "version": 2,
                "particles": [
                    {
                        "name": name,
                        "kind": "fermion" if name in fermions else "scalar",
                        "charged": name in charged,
                    }
                    for name in names
                ],
                "interactions": [{"fields": fields, "coupling": "g"} for fields in parsed(interactions)],
                "diagrams": [{}],
            }
            self.check(theory, interactions, charged, legs)

    def test_signs_against_grassmann_integrals(self):
        for theory, interactions, fermions, legs, loops in [
            ("yukawa", "psi psi* phi", "psi", "psi,psi*", 2),
            ("yukawa", "psi psi* phi", "psi", "phi,phi", 2),
            ("hubbard", "up up* down down*", "up down", "up,up*", 3),
        ]:
            with self.subTest(theory=theory, legs=legs):
                document = generated(theory, legs, loops)
                got = sum(forward_weight(document, "--diagram", d["name"]) for d in document["diagrams"])
                fields = dict.fromkeys(fermions.split(), -1)
                self.assertEqual(got, weight_sum(parsed(interactions), fields, legs.split(","), loops))


class WardIdentity(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.text = run("generate", "--theory", "qed", "--ward", "--loops", 2)

    def document(self):
        return json.loads(self.text)

    def test_two_loop_qed_vertex(self):
        """The photon goes on any of the 3 electron lines of each of the 3 self-energies."""
        self.assertCountEqual([len(d["legs"]) for d in self.document()["diagrams"]], [3] * 9 + [2] * 3)
        self.assertIn("holds in all 7 components", run("ward", self.document()))

    def test_it_fails_without_a_diagram_or_with_a_wrong_sign(self):
        without, flipped = self.document(), self.document()
        del without["diagrams"][0]
        flipped["diagrams"][-1]["weight"] = "-1"
        self.assertEqual([attempt("ward", d).returncode for d in (without, flipped)], [1, 1])
