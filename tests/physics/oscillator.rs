//! The displayed results, integrated for a damped oscillator, against the imaginary-time formalism
//! and the KMS relations. Nothing here knows the contraction rules.

use crate::cases::{amplitude, case, drawn, terms, view};
use crate::energy::Point;
use crate::formula::Formula;
use crate::model::{DAMPING, I, LEVEL, Leg, Model, TEMPERATURE};
use crate::shown::{kms_sides, listing, result, views};
use crate::tensor::Tensor;
use keldraw::internal::model::document::{Basis, Drawing, View};
use num_complex::Complex64 as Complex;
use std::f64::consts::{PI, TAU};

/// Energies, and their weights in ∫dω/2π.
type Grid = Vec<(f64, f64)>;

/// Steps that are even up to `core` and then grow, to reach the tails. The sum converges
/// exponentially, since the poles lie 0.45 from the real axis. The offset keeps every line away
/// from zero energy.
fn grid(step: f64, core: f64, reach: i32, offset: f64) -> Grid {
    let stretched = (-reach..reach).map(|n| (f64::from(n) + offset) * step / core);
    stretched.map(|u| (core * u.sinh(), u.cosh() * step / TAU)).collect()
}

/// For a single loop, whose tail may fall as slowly as 1/ω².
fn one_loop_grid() -> Grid {
    grid(0.05, 1.0, 400, 0.37)
}

/// For the first or the second of two loops.
fn two_loop_grid(which: usize) -> Grid {
    grid(0.16, 6.0, 100, [0.37, 0.81][which])
}

fn integral_on(grids: &[Grid], formula: &Formula, model: &Model, point: &mut Point) -> Complex {
    let Some((grid, others)) = grids.split_last() else { return formula.at(model, point) };
    let sample = |&(energy, weight): &(f64, f64)| {
        point.set(&formula.measure[others.len()], energy);
        weight * integral_on(others, formula, model, point)
    };
    grid.iter().map(sample).sum()
}

fn integral(formula: &Formula, point: &Point) -> Complex {
    let grids = match formula.measure.len() {
        0 => vec![],
        1 => vec![one_loop_grid()],
        _ => vec![two_loop_grid(0), two_loop_grid(1)],
    };
    integral_on(&grids, formula, &Model::OSCILLATOR, &mut point.clone())
}

fn at(energy: f64) -> Point {
    Point::generic().with("P", energy).with("K", 0.5).with("Q", -0.35)
}

fn retarded(name: &str, energy: f64) -> Complex {
    integral(&result(&case(name), &view("R")), &at(energy))
}

#[track_caller]
fn assert_near(found: Complex, expected: impl Into<Complex>, what: &str) {
    let expected = expected.into();
    assert!((found - expected).norm() < 2e-5, "{what}: {found} for {expected}");
}

/// The oscillator's propagator at the nth Matsubara frequency.
fn euclidean(n: i32) -> f64 {
    let frequency = TAU * TEMPERATURE * f64::from(n.abs());
    1.0 / (frequency * frequency + 1.0 + DAMPING * frequency)
}

fn matsubara_sum(reach: i32, term: impl Fn(i32) -> f64) -> f64 {
    TEMPERATURE * (-reach..=reach).map(term).sum::<f64>()
}

/// In imaginary time each vertex gives −1, and the diagram is −Π.
#[test]
fn the_static_self_energy_is_the_matsubara_sum() {
    let two_loops =
        |term: fn(i32, i32) -> f64| matsubara_sum(100, |m| matsubara_sum(100, |n| term(m, n)));
    let sunset = two_loops(|m, n| euclidean(m) * euclidean(n) * euclidean(m + n));
    let kite = two_loops(|m, n| euclidean(m).powi(2) * euclidean(n).powi(2) * euclidean(m - n));
    assert_near(retarded("tadpole", 0.0), matsubara_sum(100_000, euclidean), "tadpole");
    assert_near(retarded("bubble", 0.0), -matsubara_sum(100, |n| euclidean(n).powi(2)), "bubble");
    assert_near(retarded("sunset", 0.0), -sunset, "sunset");
    assert_near(retarded("kite", 0.0), -kite, "kite");
}

fn fermion_bubble() -> Drawing {
    drawn(&["a", "b"], &["a P", "b -P"], &["ab P+R fermion", "ba R fermion"])
}

/// A level that shifts with the field has Π = dn/dε, which is negative like any second-order shift.
#[test]
fn a_fermion_loop_is_the_susceptibility_of_its_level() {
    let squared = |n: i32| {
        let frequency = PI * TEMPERATURE * f64::from(2 * n + 1);
        (I * (frequency + DAMPING * frequency.signum()) - LEVEL).powi(-2).re
    };
    let susceptibility = matsubara_sum(100_000, squared);
    assert!(susceptibility < -0.1);
    assert_near(
        integral(&result(&fermion_bubble(), &view("R")), &at(0.0)),
        susceptibility,
        "fermion loop",
    );
}

/// The values come from an explicit sum over branches on a much finer grid.
#[test]
fn the_self_energy_has_its_known_value_at_finite_energy() {
    for (name, re, im) in [
        ("bubble", -0.51282, -0.39414),
        ("sunset", -0.41588, -0.24507),
        ("kite", -0.02887, -0.41725),
    ] {
        assert_near(retarded(name, 0.8), Complex::new(re, im), name);
    }
}

#[test]
fn every_form_of_the_bubble_has_the_same_integral() {
    let value = |view: View| integral(&result(&case("bubble"), &view), &at(0.8));
    let one_two = |component| value(View { basis: Basis::OneTwo, ..view(component) });
    let expected = retarded("bubble", 0.8);
    assert_near(value(View { equilibrium: true, ..view("R") }), expected, "equilibrium");
    assert_near(value(View { basis: Basis::RetardedAdvanced, ..view("R") }), expected, "R/A");
    assert_near(one_two("11") + one_two("12"), expected, "1-2");
    assert_near(
        one_two("greater") - one_two("lesser"),
        expected - expected.conj(),
        "spectral function",
    );
    assert_near(
        one_two("greater"),
        (0.8 / TEMPERATURE).exp() * one_two("lesser"),
        "detailed balance",
    );
}

#[test]
fn pruned_terms_integrate_to_zero_and_kept_ones_do_not() {
    for (name, component, pruned) in
        [("bubble", "rr", 2), ("bubble", "R", 0), ("sunset", "R", 3), ("kite", "R", 4)]
    {
        let amplitude = amplitude(&case(name), &view(component));
        let kept = terms(&amplitude);
        let all: Vec<_> = amplitude.contraction().terms(false).collect();
        assert_eq!(all.len() - kept.len(), pruned);
        for term in all {
            let size = integral(&listing(&amplitude, &[term]), &at(0.8)).norm();
            assert!(
                if kept.contains(&term) { size > 1e-3 } else { size < 1e-5 },
                "{name} {term:?}: {size}"
            );
        }
    }
}

#[track_caller]
fn assert_obeys_kms(drawing: &Drawing, bases: &[Basis]) {
    let point = at(0.8);
    let values: Tensor = views(drawing, &View::default())
        .iter()
        .map(|view| integral(&result(drawing, view), &point))
        .collect();
    assert!(values[1..].iter().all(|value| value.norm() > 1e-3), "{values:?}");
    for &basis in bases {
        for view in views(drawing, &View { basis, equilibrium: true, ..View::default() }) {
            let [left, right] = kms_sides(drawing, &view, &values, &point);
            assert_near(left, right, &view.component);
        }
    }
}

const BASES: [Basis; 2] = [Basis::Keldysh, Basis::RetardedAdvanced];

#[test]
fn self_energies_obey_the_kms_relation_that_is_shown() {
    let fermion = drawn(
        &["a", "b"],
        &["a P fermion", "b -P fermion out"],
        &["ab P+R fermion", "ba R photon"],
    );
    for drawing in [case("bubble"), case("sunset"), case("kite"), fermion_bubble(), fermion] {
        assert_obeys_kms(&drawing, &BASES);
    }
}

#[test]
fn three_leg_functions_obey_the_kms_relation_that_is_shown() {
    let legs = ["a P fermion", "b K photon", "c -P-K fermion out"];
    let qed =
        drawn(&["a", "b", "c"], &legs, &["ab P+R fermion", "bc P+K+R fermion", "ca R photon"]);
    assert_obeys_kms(&case("triangle"), &BASES);
    assert_obeys_kms(&qed, &BASES);
}

#[test]
fn four_leg_functions_obey_the_kms_relation_that_is_shown() {
    let corners = ["a", "b", "c", "d"];
    let scalar = drawn(
        &corners,
        &["a P", "b K", "c Q", "d -P-K-Q"],
        &["ab P+R", "bc P+K+R", "cd P+K+Q+R", "da R"],
    );
    let compton = drawn(
        &corners,
        &["a P fermion", "b K photon", "c Q photon", "d -P-K-Q fermion out"],
        &["ab P+R fermion", "bc P+K+R fermion", "cd P+K+Q+R fermion", "da R photon"],
    );
    assert_obeys_kms(&scalar, &BASES);
    assert_obeys_kms(&compton, &BASES);
}

#[test]
fn a_corrected_vertex_set_to_the_triangle_gives_the_kite() {
    let triangle = case("triangle");
    let components: Vec<Formula> =
        views(&triangle, &View::default()).iter().map(|view| result(&triangle, view)).collect();
    // The triangle is integrated once for each energy of the outer loop.
    let known = std::cell::RefCell::new(std::collections::HashMap::new());
    let vertex = |legs: &[Leg]| {
        let mut point = at(legs[0].energy).with("K", legs[1].energy);
        let inner = |formula: &Formula| {
            integral_on(
                &vec![two_loop_grid(1); formula.measure.len()],
                formula,
                &Model::OSCILLATOR,
                &mut point,
            )
        };
        let mut known = known.borrow_mut();
        known
            .entry(legs[0].energy.to_bits())
            .or_insert_with(|| components.iter().map(inner).collect::<Tensor>())
            .clone()
    };
    let model = Model { vertex: &vertex, ..Model::OSCILLATOR };
    let dressed = drawn(&["a", "cdb"], &["a P", "b -P"], &["ac R", "ad P-R"]);
    for component in ["R", "A", "F"] {
        let kite = integral(&result(&case("kite"), &view(component)), &at(0.8));
        for (basis, reduce) in
            [(Basis::Keldysh, false), (Basis::Keldysh, true), (Basis::RetardedAdvanced, true)]
        {
            let formula =
                result(&dressed, &View { basis, reduce, equilibrium: reduce, ..view(component) });
            let grids = vec![two_loop_grid(0); formula.measure.len()];
            let vanishes = basis == Basis::RetardedAdvanced && component == "F";
            let expected = if vanishes { Complex::ZERO } else { kite };
            assert_near(integral_on(&grids, &formula, &model, &mut at(0.8)), expected, component);
        }
    }
}
