"""The closed form in equilibrium: Matsubara sums, equal energies and the published table."""

import math

import mpmath
from loop_cli import Case, call, value_at
from loop_diagrams import (
    BUBBLE,
    CHARGED,
    HUBBARD,
    INSERTION,
    KITE,
    LINDHARD,
    SUNSET,
    TADPOLE,
    TRIANGLE,
    Diagram,
    charged,
    statistics,
)
from loop_export import FLOATING, differentiated, evaluate, exported
from loop_matsubara import matsubara
from loop_time_orders import time_ordered

T, MU = 0.7, 0.25
BOSE, FERMI = 2j * math.pi * T, 1j * math.pi * T + MU
ENERGIES = (1, 1.3, 0.8, 1.7, 0.6, 1.15, 0.95)
FERMION_KITE = Diagram("x:chi y:chi", "xu:c uy:c yv:c vx:c uv:chi", 1)


def point_of(diagram, frequencies, energies=ENERGIES):
    point = {"T": T} | {f"w{j}": w for j, w in enumerate(frequencies, 1)}
    point |= {f"E{line[0]}": energies[line[0] - 1] for line in diagram.moving}
    fields = {field for _, _, field in diagram.lines}
    return point | ({"mu": MU} if fields & set("zbch") else {}) | ({"V": 1.4} if "V" in fields else {})


class Matsubara(Case):
    def test_sums(self):
        for diagram, *frequencies in (
            (TADPOLE, BOSE),
            (CHARGED, BOSE + MU),
            (LINDHARD, BOSE),
            (HUBBARD, FERMI),
            (FERMION_KITE, BOSE),
            (Diagram("x:z y:z*", "xy:z xy:z yx:z"), BOSE + MU),
            (Diagram("x:b y:b*", "xy:b xy:b yx:b"), BOSE + MU),
            (Diagram("x:c y:c*", "xu:c uv:c vy:c xv:phi uy:chi"), FERMI),
            # Hartree, Fock, and the direct and exchange Born terms.
            (Diagram("x:c x:c*", "yy:c xy:V", 1), FERMI),
            (Diagram("x:c y:c*", "xy:c xy:V"), FERMI),
            (Diagram("x:c y:c*", "xy:c uv:c vu:c xu:V vy:V", 1), FERMI),
            (Diagram("x:c y:c*", "xu:c uv:c vy:c xv:V uy:V"), FERMI),
            # Tadpoles, on a vertex and on a stalk.
            (Diagram("x:phi y:phi", "xy:phi xy:chi xx:z"), BOSE),
            (Diagram("x:phi y:phi", "xy:phi xy:chi yy:b"), BOSE),
            (Diagram("x:phi y:phi", "xy:phi xy:phi xu:chi uu:c", 1), BOSE),
            (TRIANGLE, -BOSE, 2 * BOSE),
            (Diagram("x:c u:phi y:c*", "xu:c uy:c xy:phi"), FERMI - BOSE, BOSE),
        ):
            with self.subTest(diagram=diagram):
                point = point_of(diagram, frequencies)
                expected = matsubara(diagram, point, nodes=20 if len(frequencies) > 1 else 14)
                expected *= 1 if len(frequencies) == 1 else -1j
                self.assert_close(value_at(diagram, point), expected, 1e-9)
                got = evaluate(exported(diagram, "--equilibrium"), point, FLOATING)
                self.assert_close(complex(got), expected, 1e-9)

    def test_sunset_and_kite(self):
        for diagram in (SUNSET, KITE):
            point = point_of(diagram, [BOSE])
            got = evaluate(exported(diagram, "--equilibrium"), point, FLOATING)
            self.assert_close(complex(got), matsubara(diagram, point), 1e-9)

    def test_sum_taken_term_by_term(self):
        point = point_of(CHARGED, [BOSE + MU])

        def summand(n):
            return 1 / (
                ((n * BOSE + MU) ** 2 - point["E1"] ** 2) * (((1 - n) * BOSE) ** 2 - point["E2"] ** 2)
            )

        expected = -T * sum(summand(n) for n in range(-5000, 5001))
        self.assert_close(value_at(CHARGED, point), expected, 1e-10)

    def test_insertions(self):
        for diagram, frequency, energies in (
            (INSERTION, BOSE, (1, 1.3, 1.3, 1.7, 0.6)),
            (Diagram("x:c y:c*", "xy:phi xu:c vy:c uv:c uv:phi"), FERMI, (1, 1.3, 1.3, 1.7, 0.6)),
            (Diagram("x:z y:z*", "xy:chi xu:z uy:z uu:chi"), BOSE + MU, (1, 1.3, 1.3, 0.6)),
            (Diagram("x:phi y:phi", "xy:chi xu:phi yu:phi uu:chi"), BOSE, (1, 1.3, 1.3, 0.6)),
            (Diagram("x:chi y:chi", "yx:c xu:c vy:c uv:c uv:V", 1), BOSE, (1, 1.3, 1.3, 0.6)),
            (Diagram("x:phi x:phi", "xu:phi uv:phi vx:phi uu:chi vv:chi"), BOSE, (1.3, 1.3, 1.3, 0.6, 0.9)),
            (Diagram("x:c y:c*", "xy:phi xu:c uv:c vy:c uu:chi vv:chi"), FERMI, (1, 1.3, 1.3, 1.3, 0.6, 0.9)),
        ):
            with self.subTest(diagram=diagram):
                point = point_of(diagram, [frequency], energies)
                expected = matsubara(diagram, point)
                self.assert_close(value_at(diagram, point), expected, 1e-9)
                self.assert_close(differentiated(exported(diagram, "--equilibrium"), point), expected, 1e-9)


class EqualEnergies(Case):
    def check(self, diagram, energies):
        """Against the Keldysh terms in 120 digits, with the energies parted in the 25th."""
        point = point_of(diagram, [0.9 + 0.2j], energies)
        with self.subTest(diagram=diagram, energies=energies), mpmath.workdps(120):
            fine = {name: mpmath.mpmathify(value) for name, value in point.items()}
            for i, _, _, field in diagram.moving:
                fine[f"E{i}"] += mpmath.sqrt(i + 0.1) / 10**25
                shifted = fine[f"E{i}"] - (MU if charged(field) else 0)
                fine[f"n{i}"] = 1 / (mpmath.exp(shifted / T) - statistics(field))
            value, power = time_ordered(diagram, "ar", fine)
            self.assert_close(value_at(diagram, point), complex(value) * 1j**power, 1e-10)

    def test_decay_at_threshold(self):
        for gap in (0, 1e-13, 1e-7, 1e-3):
            self.check(KITE, (1.5 + gap, 1.3, 0.5, 1, 0.8))

    def test_insertion(self):
        for gap in (1e-9, 1e-4):
            self.check(INSERTION, (1, 1 + gap, 1, 1, 1 - gap))

    def test_chain_of_fermion_loops(self):
        chain = Diagram("x:c y:c*", "xy:c xu:h ux:h uv:c vu:c vy:h yv:h")
        for gap in (0, 1e-8, 1e-4):
            self.check(chain, [1 + gap * i * i for i in range(7)])


class NoSpace(Case):
    def test_table(self):
        for diagram, distinct, equal in (
            (BUBBLE, -0.2744982728 - 0.0323715876j, -0.4985655772 - 0.0555676804j),
            (SUNSET, -0.4663394283 - 0.1914731191j, -0.5958809586 - 0.6222000217j),
            (KITE, -0.3241706568 - 0.6984180276j, -0.2424233671 - 0.1785756127j),
        ):
            for energies, expected in ((ENERGIES, distinct), ((1,) * 5, equal)):
                with self.subTest(diagram=diagram, energies=energies):
                    got = value_at(diagram, point_of(diagram, [0.9 + 0.2j], energies))
                    self.assert_close(got, expected, 0, 1e-10)

    def test_hubbard_atom(self):
        point = {"T": T, "E1": 0, "E2": 0, "E3": 0, "w1": 0.9 + 0.2j, "lambda": 3}
        self.assert_close(value_at(HUBBARD, point), 9 / (4 * point["w1"]), 1e-10)


class Refusals(Case):
    def test_pinch(self):
        self.assert_refused(call("integrate", INSERTION), "pinch")

    def test_corrected_vertex(self):
        class Corrected:
            def document(self):
                diagram = {
                    "legs": [{"index": "x"}, {"index": "a"}],
                    "vertices": [{"bare": "x"}, {"corrected": ["a", "b", "c"]}],
                    "lines": [{"from": "x", "to": "b"}, {"from": "x", "to": "c"}],
                }
                return {"version": 1, "diagrams": [diagram]}

        for command in ("integrate", "plot"):
            self.assert_refused(call(command, Corrected()), "corrected")

    def test_other_components(self):
        self.assert_refused(call("integrate", TRIANGLE, "--component", "F"), "retarded")
