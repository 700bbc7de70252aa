//! For seeded random diagrams, the numerator equals a product of explicit matrices and tensors.

use crate::dense::Complex;
use crate::diagrams::{generated, redrawn, selected, theory};
use crate::evaluation::Point;
use crate::matrices::{FourVector, Group, Matrix, dot, gamma, gamma5, slashed};
use crate::seeded::Random;
use crate::textbook::explicit;
use keldraw::Selection;
use keldraw::internal::model::diagram::{Diagram, End};
use keldraw::internal::model::theory::Theory;
use keldraw::internal::physics::numerator::{Form, Numerator, Part, Refusal};
use serde_json::json;

#[track_caller]
pub fn assert_close(found: Complex, expected: Complex, diagram: &Diagram) {
    let tolerance = 1e-9 * (1.0 + expected.norm());
    assert!((found - expected).norm() < tolerance, "{found} ≠ {expected}: {:?}", diagram.drawing);
}

/// A sample of the diagrams with these legs and numbers of loops.
fn sample(theory: &Theory, requests: &[(&str, usize)], random: &mut Random) -> Vec<Diagram> {
    const MOST_OF_A_KIND: usize = 14;
    let mut sample = Vec::new();
    for &(legs, loops) in requests {
        let all = random.shuffled(generated(theory, legs, loops));
        assert!(!all.is_empty(), "{legs} at {loops} loops");
        sample.extend(all.iter().take(MOST_OF_A_KIND).map(|diagram| redrawn(diagram, random)));
    }
    sample
}

/// Most of the diagrams must have a numerator, and one that is not zero.
fn check_open_indices(theory: &Theory, requests: &[(&str, usize)]) {
    let mut random = Random(7);
    let groups = [2, 3].map(Group::new);
    let diagrams = sample(theory, requests, &mut random);
    let mut checked = 0;
    for diagram in &diagrams {
        let point = Point::new(diagram, random.pick(&groups), &mut random);
        let expected = explicit(&point);
        for is_routed in [false, true] {
            match Numerator::in_form(diagram, Form { is_routed, ..Form::default() }) {
                Ok(numerator) => assert_close(point.numerator(&numerator), expected, diagram),
                Err(refusal) => {
                    assert_eq!(refusal, Refusal::Epsilon);
                    continue;
                }
            }
            checked += usize::from(is_routed && expected.norm() > 1e-6);
        }
    }
    assert!(2 * checked > diagrams.len(), "{checked} of {}", diagrams.len());
}

#[test]
fn qed() {
    let requests = [("gamma gamma", 1), ("gamma gamma", 3), ("e e*", 3), ("e* gamma e", 2)];
    check_open_indices(&theory("qed"), &requests);
    check_open_indices(&theory("qed"), &[("gamma gamma gamma gamma", 1)]);
}

#[test]
fn qcd() {
    let self_energies = [("g g", 1), ("g g", 2), ("q q*", 2), ("c c*", 2), ("q* q", 3)];
    check_open_indices(&theory("qcd"), &self_energies);
    check_open_indices(
        &theory("qcd"),
        &[("g g g", 1), ("q q* g", 2), ("c g c*", 1), ("g g g g", 1)],
    );
}

#[test]
fn charged_and_coloured_scalars() {
    let requests = [("gamma gamma", 2), ("phi phi*", 2), ("phi gamma phi*", 1)];
    check_open_indices(&theory("scalar-qed"), &requests);
    let squarks = theory(json!({
        "particles": [
            {"name": "s", "kind": "scalar", "charged": true},
            {"name": "g", "kind": "gluon"}, {"name": "A", "kind": "photon"}
        ],
        "interactions": [
            {"fields": ["s", "s*", "g"]}, {"fields": ["s", "s*", "g", "g"]},
            {"fields": ["s", "s*", "A"]}, {"fields": ["s", "s*", "g", "A"]},
            {"fields": ["g", "g", "g"]}
        ]
    }));
    check_open_indices(&squarks, &[("g g", 2), ("s s*", 2), ("A A", 2), ("g g g", 1)]);
}

#[test]
fn components() {
    check_open_indices(&theory("o-n"), &[("phi phi", 3), ("phi phi", 4), ("phi phi phi phi", 3)]);
}

/// Every structure, on Dirac and Majorana fermions, and at vertices that make pairs.
fn chiral_theory(random: &mut Random) -> Theory {
    let mut without_gauge = || *random.pick(&["scalar", "pseudoscalar", "left", "right"]);
    let yukawas = [["N", "l*", "H*"], ["l", "l", "D"], ["N", "N", "S"], ["l", "t", "D"]]
        .map(|fields| json!({"fields": fields, "structure": without_gauge()}));
    let mut with_gauge = || *random.pick(&["vector", "axial", "left", "right"]);
    let currents = [["l", "l*", "Z"], ["N", "N", "Z"], ["t*", "N", "Z"], ["t", "l", "Z"]]
        .map(|fields| json!({"fields": fields, "structure": with_gauge()}));
    theory(json!({
        "particles": [
            {"name": "N", "kind": "fermion", "charged": false, "mass": "M"},
            {"name": "l", "kind": "fermion"}, {"name": "t", "kind": "fermion", "mass": "m_t"},
            {"name": "H", "kind": "scalar", "charged": true},
            {"name": "D", "kind": "scalar", "charged": true},
            {"name": "S", "kind": "scalar"}, {"name": "Z", "kind": "photon"}
        ],
        "interactions": ([yukawas, currents].concat())
    }))
}

#[test]
fn chiral_and_majorana_fermions() {
    let mut random = Random(3);
    let requests =
        [("N N", 1), ("N N", 2), ("l l*", 2), ("H H*", 2), ("D D*", 1), ("S S", 2), ("l t", 1)];
    for _ in 0..5 {
        check_open_indices(&chiral_theory(&mut random), &requests);
    }
}

fn with_polarisations(point: &Point, vector: FourVector) -> Complex {
    let mut point = point.clone();
    point.sources.iter_mut().for_each(|source| source.polarisation = vector);
    explicit(&point)
}

/// Tr(`projector` Σ).
fn traced(point: &Point, projector: &Matrix) -> Complex {
    let mut point = point.clone();
    let mut row = |row: usize| {
        point.sources[0].spinor = projector.0[row].clone();
        point.sources[1].spinor = Matrix::unit(4).0[row].clone();
        explicit(&point)
    };
    (0..4).map(&mut row).sum()
}

fn explicit_part(point: &Point, part: Part) -> Complex {
    let (momentum, direction) = point.direction();
    let axis = |mu: usize| with_polarisations(point, [0, 1, 2, 3].map(|nu| f64::from(mu == nu)));
    let spatial_trace = || axis(1) + axis(2) + axis(3);
    // u ū / 2E, for the helicity that is ½ (1 ± γ₅ γ⁰ γ·p̂).
    let on_shell = |helicity: f64| {
        let mass = point.mass(End::Leg(0));
        let energy = momentum.hypot(mass);
        let along = slashed(direction).scaled(-1.0);
        let spin = Matrix::unit(4) + (gamma5() * gamma(0) * along.clone()).scaled(helicity);
        let shell =
            gamma(0).scaled(energy) + along.scaled(-momentum) + Matrix::unit(4).scaled(mass);
        traced(point, &(spin * shell).scaled(0.25 / energy))
    };
    match part {
        Part::Longitudinal => axis(0),
        Part::Transverse => (spatial_trace() - with_polarisations(point, direction)) / 2.0,
        Part::Trace => axis(0) - spatial_trace(),
        Part::Energy => traced(point, &gamma(0)) / 4.0,
        Part::Momentum => traced(point, &slashed(direction)) / (4.0 * dot(direction, direction)),
        Part::Mass => traced(point, &Matrix::unit(4)) / 4.0,
        Part::Particle => on_shell(0.0),
        Part::Left => on_shell(-1.0),
        Part::Right => on_shell(1.0),
        Part::Scalar => explicit(point),
    }
}

#[test]
fn each_part_is_its_projection() {
    let mut random = Random(11);
    let group = Group::new(2);
    let mut diagrams = sample(&theory("qcd"), &[("g g", 1), ("q q*", 2)], &mut random);
    for _ in 0..3 {
        let requests = [("N N", 1), ("l l*", 1), ("l* l", 1), ("Z Z", 1), ("t t*", 2)];
        diagrams.extend(sample(&chiral_theory(&mut random), &requests, &mut random));
    }
    for diagram in &diagrams {
        // The projection reads the line from the first leg, whichever way its arrow points.
        let mut from_first_leg = diagram.clone();
        if let Some(path) = from_first_leg.paths.lines.first_mut().filter(|path| !path.is_closed) {
            path.passes[0].enters = End::Leg(0);
            path.passes.last_mut().unwrap().leaves = End::Leg(1);
        }
        let point = Point::new(diagram, &group, &mut random);
        let projected = Point { diagram: &from_first_leg, ..point.clone() };
        for part in Part::offered(diagram) {
            let is_routed = random.one_in(2);
            match Numerator::in_form(
                diagram,
                Form { part: Some(part), is_routed, ..Form::default() },
            ) {
                Ok(found) => {
                    assert_close(point.numerator(&found), explicit_part(&projected, part), diagram)
                }
                Err(refusal) => {
                    assert!(refusal == Refusal::Epsilon && diagram.graph.loop_count() > 1)
                }
            }
        }
    }
}

fn chiral_qed(structure: &str) -> Theory {
    theory(json!({
        "particles": [{"name": "e", "kind": "fermion"}, {"name": "Z", "kind": "photon"}],
        "interactions": [{"fields": ["e", "e*", "Z"], "structure": structure}]
    }))
}

#[test]
fn an_epsilon_that_is_left_is_refused() {
    for legs in ["Z Z", "Z Z Z"] {
        let diagram = &generated(&chiral_qed("left"), legs, 1)[0];
        assert_eq!(Numerator::new(diagram, None), Err(Refusal::Epsilon));
    }
}

#[test]
fn two_epsilons_make_a_determinant() {
    let mut selection = Selection::default();
    selection.skeleton = true;
    let mut random = Random(5);
    let group = Group::new(2);
    let diagrams = selected(&chiral_qed("axial"), "Z Z", 3, selection);
    let of_two_loops: Vec<_> = diagrams.iter().filter(|d| d.paths.closed().count() == 2).collect();
    assert!(!of_two_loops.is_empty());
    for diagram in of_two_loops {
        let point = Point::new(diagram, &group, &mut random);
        let numerator = Numerator::new(diagram, Some(Part::Trace)).unwrap();
        assert_close(point.numerator(&numerator), explicit_part(&point, Part::Trace), diagram);
    }
}

#[test]
fn a_users_polynomial_is_taken_at_the_incoming_momenta() {
    let theory = theory(json!({
        "particles": [
            {"name": "a", "kind": "scalar", "charged": true},
            {"name": "b", "kind": "scalar"}
        ],
        "interactions": [{"fields": ["a", "b", "b"], "numerator": "w1 + 3*P1.P2 - M*p2.p3*w2"}]
    }));
    let mut random = Random(2);
    let group = Group::new(2);
    for diagram in sample(&theory, &[("a a*", 1), ("b b", 2), ("a b b", 1)], &mut random) {
        let point = Point::new(&diagram, &group, &mut random);
        let vertex = |ends: &Vec<End>| {
            let mut ends = ends.clone();
            ends.sort_by_key(|end| !end.field(&diagram.drawing).is_charged());
            let sign = ends[0].incoming_field(&diagram.drawing).charge() as f64;
            let [a, b, c] = [0, 1, 2].map(|place| point.incoming(ends[place]).map(|k| sign * k));
            let mass = point.symbol(&keldraw::internal::model::theory::Name::new("M", ""));
            let typed = |b: FourVector, c: FourVector| {
                a[0] + 3.0 * dot(a, b) - mass * (b[0] * c[0] - dot(b, c)) * b[0]
            };
            (typed(b, c) + typed(c, b)) / 2.0
        };
        let expected: f64 = diagram.graph.ends.iter().map(vertex).product();
        let numerator = Numerator::new(&diagram, None).unwrap();
        assert_close(point.numerator(&numerator), expected.into(), &diagram);
        let split = point.polynomial(&numerator.scalar().unwrap(), &[]);
        assert_close(split.into(), expected.into(), &diagram);
    }
}

#[test]
fn a_connected_function_has_its_legs_numerators() {
    let mut random = Random(13);
    let group = Group::new(2);
    for diagram in sample(&theory("qed"), &[("e e*", 2), ("gamma e* e", 1)], &mut random) {
        let point = Point::new(&diagram, &group, &mut random);
        let mut dressed = point.clone();
        let [first, last] = point.open_line().unwrap();
        for (leg, sign) in [(first, 1.0), (last, -1.0)] {
            let momentum = point.incoming(End::Leg(leg)).map(|part| sign * part);
            let line = slashed(momentum) + Matrix::unit(4).scaled(point.mass(End::Leg(leg)));
            let line = if leg == first { line.transposed() } else { line };
            let spinor = &point.sources[leg].spinor;
            dressed.sources[leg].spinor =
                Matrix::unit(4).0.iter().map(|row| line.between(row, spinor)).collect();
        }
        let form = Form { is_routed: true, has_external_lines: true, part: None };
        let numerator = Numerator::in_form(&diagram, form).unwrap();
        assert_close(point.numerator(&numerator), explicit(&dressed), &diagram);
    }
}
