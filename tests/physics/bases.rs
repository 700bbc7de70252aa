//! Random diagrams: the displayed integrand against the sum over branches, in each basis.

use crate::cases::{amplitude, terms};
use crate::energy::Point;
use crate::model::{Leg, Model};
use crate::naive;
use crate::random::{Sample, Size, samples};
use crate::seeded::Random;
use crate::shown::{components, kms_sides, listing, views};
use crate::tensor::{self, Tensor, assert_same};
use keldraw::Document;
use keldraw::internal::model::document::{Basis, Drawing, Notation, View};

const SMALL: Size = Size { vertices: 4, legs: 4, lines: 5, indices: 8 };
const TINY: Size = Size { vertices: 3, legs: 3, lines: 4, indices: 6 };

/// Unpruned, since pruned terms vanish only under the integral, and in a random notation.
fn any_view(random: &mut Random, basis: Basis, equilibrium: bool) -> View {
    let notation = if random.one_in(2) { Notation::Paper } else { Notation::Rak };
    View {
        basis,
        notation,
        equilibrium,
        connected: random.one_in(3),
        no_prune: true,
        ..View::default()
    }
}

pub fn described(drawing: &Drawing, view: &View) -> String {
    format!("{view:?} {}", Document::from(drawing.clone()).to_json())
}

/// A function in the 1-2 basis, turned to the view's.
fn in_basis(branches: Tensor, drawing: &Drawing, view: &View, point: &Point) -> Tensor {
    let n: Vec<f64> = naive::routed(drawing, point).0.iter().map(Leg::distribution).collect();
    match view.basis {
        Basis::OneTwo => branches,
        Basis::Keldysh => tensor::keldysh(&branches),
        _ if view.connected => tensor::hatted_connected(&tensor::keldysh(&branches), &n),
        _ => tensor::hatted(&tensor::keldysh(&branches), &n),
    }
}

#[track_caller]
fn assert_is_the_naive_sum(sample: &Sample, view: &View, model: &Model) {
    let (drawing, point) = (&sample.drawing, Point::generic());
    let expected =
        in_basis(naive::function(sample, view.connected, model, &point), drawing, view, &point);
    assert_same(&components(drawing, view, model, &point), &expected, || described(drawing, view));
}

/// N has a pole at zero energy, where the KMS relations say nothing.
fn avoids_zero_energy(sample: &Sample) -> bool {
    let (legs, lines) = naive::routed(&sample.drawing, &Point::generic());
    !legs.is_empty() && legs.iter().map(|leg| leg.energy).chain(lines).all(|energy| energy != 0.0)
}

#[test]
fn the_keldysh_basis_is_the_sum_over_branches() {
    let mut random = Random(1);
    for sample in samples(1, SMALL).take(100) {
        assert_is_the_naive_sum(
            &sample,
            &any_view(&mut random, Basis::Keldysh, false),
            &Model::GENERIC,
        );
    }
}

#[test]
fn five_and_six_legs_are_the_sum_over_branches() {
    let mut random = Random(2);
    let wide = samples(2, Size { legs: 6, indices: 10, ..TINY })
        .filter(|sample| sample.drawing.legs.len() > 4);
    for sample in wide.take(6) {
        assert_is_the_naive_sum(
            &sample,
            &any_view(&mut random, Basis::Keldysh, false),
            &Model::GENERIC,
        );
    }
}

#[test]
fn the_one_two_basis_is_the_sum_over_branches() {
    let mut random = Random(3);
    for sample in samples(3, TINY).take(80) {
        assert_is_the_naive_sum(
            &sample,
            &any_view(&mut random, Basis::OneTwo, false),
            &Model::GENERIC,
        );
    }
}

#[test]
fn equilibrium_gives_each_line_its_statistics() {
    let mut random = Random(4);
    for sample in samples(4, TINY).take(70) {
        let basis = if random.one_in(3) { Basis::OneTwo } else { Basis::Keldysh };
        assert_is_the_naive_sum(&sample, &any_view(&mut random, basis, true), &Model::THERMAL);
    }
}

#[test]
fn the_retarded_advanced_basis_is_the_sum_over_branches() {
    let mut random = Random(5);
    for sample in samples(5, SMALL).take(100) {
        assert_is_the_naive_sum(
            &sample,
            &any_view(&mut random, Basis::RetardedAdvanced, false),
            &Model::THERMAL,
        );
    }
}

#[test]
fn reducing_the_vertices_keeps_the_value() {
    let mut random = Random(6);
    let is_reducible = |sample: &Sample| {
        sample.drawing.vertices.iter().any(|vertex| matches!(vertex.indices().len(), 2 | 3))
    };
    for sample in samples(6, TINY).filter(is_reducible).filter(avoids_zero_energy).take(40) {
        for basis in [Basis::Keldysh, Basis::RetardedAdvanced] {
            let view = View { reduce: true, ..any_view(&mut random, basis, true) };
            assert_is_the_naive_sum(&sample, &view, &Model::THERMAL);
        }
    }
}

#[test]
fn the_three_bases_convert_into_each_other() {
    let (mut random, point) = (Random(7), Point::generic());
    for Sample { drawing, .. } in samples(7, TINY).take(40) {
        let one_two = any_view(&mut random, Basis::OneTwo, false);
        let branches = components(&drawing, &one_two, &Model::THERMAL, &point);
        for basis in [Basis::Keldysh, Basis::RetardedAdvanced] {
            let view = View { basis, ..one_two.clone() };
            let expected = in_basis(branches.clone(), &drawing, &view, &point);
            let found = components(&drawing, &view, &Model::THERMAL, &point);
            assert_same(&found, &expected, || described(&drawing, &view));
        }
    }
}

#[test]
fn terms_listed_one_by_one_are_non_zero_and_add_up_to_the_result() {
    let (mut random, point) = (Random(8), Point::generic());
    for Sample { drawing, .. } in samples(8, TINY).take(30) {
        let view = any_view(&mut random, Basis::Keldysh, false);
        let one_by_one = |view: &View| {
            let amplitude = amplitude(&drawing, view);
            let terms = terms(&amplitude);
            assert_eq!(terms.len() as u128, amplitude.contraction().non_zero());
            let value = |terms: &[_]| listing(&amplitude, terms).at(&Model::GENERIC, &point);
            assert!(
                terms.iter().all(|&term| value(&[term]).norm() > 1e-9),
                "{}",
                described(&drawing, view)
            );
            value(&terms)
        };
        let found: Tensor = views(&drawing, &view).iter().map(one_by_one).collect();
        let collected = components(&drawing, &view, &Model::GENERIC, &point);
        assert_same(&found, &collected, || described(&drawing, &view));
    }
}

/// With loops, the relation holds before integrating only in the R/A basis: the other form leaves
/// out the all-r component.
#[test]
fn the_kms_relation_holds_for_any_number_of_legs_and_any_fields() {
    let point = Point::generic();
    let size = Size { vertices: 3, legs: 7, lines: 3, indices: 8 };
    for legs in 2..=7 {
        let fitting = samples(9, size).filter(|sample| sample.drawing.legs.len() == legs);
        for sample in fitting.filter(avoids_zero_energy).take(if legs < 6 { 12 } else { 2 }) {
            let drawing = &sample.drawing;
            let values = tensor::keldysh(&naive::function(&sample, false, &Model::THERMAL, &point));
            let is_tree = drawing.lines.len() < drawing.vertices.len();
            let basis = if is_tree { Basis::Keldysh } else { Basis::RetardedAdvanced };
            let views = views(drawing, &View { basis, equilibrium: true, ..View::default() });
            let words = &views[1..views.len() - usize::from(!is_tree)];
            let sides = words.iter().map(|view| kms_sides(drawing, view, &values, &point).into());
            let (left, right): (Tensor, Tensor) = sides.unzip();
            assert_same(&left, &right, || described(drawing, &views[0]));
        }
    }
}
