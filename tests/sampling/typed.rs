//! Users' bands, potentials and occupations.

use crate::support::{Case, HUBBARD, KITE, Point, SECOND_BORN, SUNSET, assert_agrees, integral};
use keldraw::internal::model::document::PlotComponent;
use keldraw::internal::numeric::Complex;
use std::f64::consts::{PI, TAU};

#[track_caller]
fn assert_same(first: &Point, second: &Point) {
    assert_agrees(first.im, first.error.hypot(second.error), second.im, 0.0);
}

#[test]
fn the_bose_function_typed_gives_the_thermal_result() {
    for case in [Case::of(SUNSET), Case::of(KITE).good_to(0.015)] {
        let thermal = case.at("eta=1", 2.5);
        assert_same(&case.at("eta=1,n_phi=1/(exp(E)-1)", 2.5), &thermal);
    }
}

/// The slight quartic term takes away the closed form of the angles, and the roots' too.
#[test]
fn a_typed_band_gives_the_same_by_a_slower_method() {
    for dimensions in [2, 3] {
        let set = format!("d={dimensions},mu=1,T=0.5");
        let typed = format!("{set},E_h=k^2/2+1e-9*k^4");
        assert_same(
            &Case::of(HUBBARD).good_to(0.02).at(&typed, 1.7),
            &Case::of(HUBBARD).at(&set, 1.7),
        );
    }
    let scalars = Case::of(SUNSET).good_to(0.02);
    assert_same(
        &scalars.at("T=0,E_phi=sqrt(1+k^2+1e-9*k^4)", 5.0),
        &Case::of(SUNSET).at("T=0", 5.0),
    );
}

/// By Galilean invariance, a gas that drifts with u has Σ(ω + u·p − u²/2, p) of one at rest with
/// the momentum p − u.
#[test]
fn a_drifting_gas_is_a_thermal_one_in_another_frame() {
    let drifting = "1/(exp((((kx-0.3)^2+(ky-0.4)^2+kz^2)/2-1)/0.5)+1)";
    let set = format!("px=0.3,py=0.4,pz=1,n_c={drifting},n_h={drifting}");
    for component in [PlotComponent::Lesser, PlotComponent::Greater] {
        let case = Case::of(HUBBARD).component(component);
        assert_same(&case.at(&set, 1.2 + 0.125), &case.at("p=1,mu=1,T=0.5", 1.2));
    }
}

/// For a dilute gas at rest, γ = ½ n v σ with σ = 1/(4π) × ⟨V²⟩ in the Born approximation, for the
/// reduced mass ½. The momentum transfer has q² uniform up to p².
#[test]
fn a_screened_potential_scatters_as_born_says() {
    let (temperature, p, screening): (f64, f64, f64) = (1e-4, 3.0, 0.05);
    let density = (-20.0_f64).exp() * (temperature / TAU).powf(1.5);
    let mean_square = 1.0 / (screening.powi(2) * (screening.powi(2) + p * p));
    let set = format!("p={p},mu={},V=1/(q^2+{screening}^2)", -20.0 * temperature);
    let found = Case::of(SECOND_BORN).on_shell(&set, temperature).unwrap();
    assert_agrees(-found.im, found.error, density * p * mean_square / (8.0 * PI), 1e-3);
}

/// The plain sum over a grid, for a momentum off the axes and a band with second neighbours.
#[test]
fn a_lattice_takes_any_band_and_any_momentum() {
    let band = |[x, y]: [f64; 2]| -x.cos() - y.cos() + 0.6 * x.cos() * y.cos();
    let fermi = |energy: f64| 1.0 / ((energy - 0.3).exp() + 1.0);
    let z = Complex::new(0.5, 2.0);
    let mean = |part: fn(Complex) -> f64| {
        let over = |integrand: &dyn Fn(f64) -> f64| integral(0.0, TAU, 12, integrand) / TAU;
        over(&|a| {
            over(&|b| {
                over(&|c| {
                    over(&|d| {
                        let energies = [[a, b], [c, d], [a + c - 2.0, b + d - 1.0]].map(band);
                        let [n1, n2, n3] = energies.map(fermi);
                        let weight = (1.0 - n1) * (1.0 - n2) * n3 + n1 * n2 * (1.0 - n3);
                        part(weight / (z - energies[0] - energies[1] + energies[2]))
                    })
                })
            })
        })
    };
    let typed = "-cos(kx)-cos(ky)+0.6*cos(kx)*cos(ky)";
    let set = format!("d=2,T=1,mu=0.3,px=2,py=1,eta=2,E_c={typed},E_h={typed}");
    let found = Case::of(HUBBARD).on_a_lattice().by_monte_carlo().at(&set, z.re);
    assert_agrees(found.im, found.error, mean(|value| value.im), 1e-5);
    assert!((found.re - mean(|value| value.re)).abs() < 4.0 * found.error);
}
