//! Bands, occupations and potentials that are formulas, and momenta with components.

use crate::support::{SelfEnergy, assert_near, assert_within};
use std::f64::consts::{PI, SQRT_2};

fn lindhard() -> SelfEnergy {
    SelfEnergy::case("faults/lindhard")
}

#[test]
fn the_fock_term_of_the_coulomb_gas() {
    let fock =
        |p: f64| SelfEnergy::case("faults/fock").at(&format!("V=1/q^2, T=0, mu=0.5, p={p}"), 0.0);
    let at_rest = -1.0 / (2.0 * PI * PI);
    assert_near(fock(0.0), at_rest, 1e-8);
    assert_near(fock(1.0), at_rest / 2.0, 1e-6);
    for x in [1e-3_f64, 0.5, 3.0, 100.0] {
        let shape = 0.5 + (1.0 - x * x) / (4.0 * x) * ((1.0 + x) / (1.0 - x)).abs().ln();
        assert_near(fock(x), at_rest * shape, 1e-6);
    }
    let planar = SelfEnergy::case("faults/fock").refusal("V=1/q^2, d=2, T=0.1, mu=0.5", 0.0);
    assert!(planar.contains("infrared"), "{planar}");
}

#[test]
fn the_nested_square_lattice() {
    let set = "d=2, px=pi, py=pi, T=0.2, mu=0";
    for typed in ["", ", n_c=1/(exp(E/T)+1)", ", E_c=-2(cos(kx)+cos(ky))+1e-10 cos(kx)cos(ky)"] {
        assert_within(lindhard().on_lattice().at(&format!("{set}{typed}"), 0.0), -0.50628014, 2e-8);
    }
}

#[test]
fn an_einstein_phonon() {
    let value = SelfEnergy::case("faults/migdal").at("E_phonon=0.1, T=0.005, mu=0.5, p=1", 0.65);
    assert_within(value.im, -0.835, 5e-4);
}

#[test]
fn typing_a_built_in_function_changes_nothing() {
    let bubble = SelfEnergy::case("bubble");
    for d in 1..=3 {
        let set = format!("d={d}, T=0.7, p=0.8");
        // The last is not recognised as a parabola.
        let formulas = [
            "n_scalar=1/(exp(E/T)-1)",
            "E_scalar=sqrt(k^2+1)",
            "E_scalar=sqrt(k^2+1+1e-9 k^2/(1+k^2))",
        ];
        for (typed, omega) in formulas.iter().flat_map(|typed| [(typed, 0.4), (typed, 2.9)]) {
            assert_near(bubble.at(&format!("{set}, {typed}"), omega), bubble.at(&set, omega), 2e-6);
        }
        let fermi = [("T=0.001", "n_c=1/(exp((E-mu)/T)+1)"), ("T=0", "n_c=step(1-k)")];
        for (temperature, typed) in fermi {
            for p in [1e-5, 0.8] {
                let set = format!("d={d}, {temperature}, mu=0.5, p={p:e}");
                let typed = lindhard().at(&format!("{set}, {typed}"), 0.4 * p);
                assert_near(typed, lindhard().at(&set, 0.4 * p), 2e-6);
            }
        }
    }
}

#[test]
fn the_two_methods_agree_on_a_typed_band() {
    // A cutoff far above the Fermi sea changes nothing but the method.
    for (d, band) in [(2, "k^2/2+0.3k^4"), (3, "k^2/2+0.3k^4"), (3, "k^1.5")] {
        let set = format!("d={d}, T=0.05, mu=0.8, p=0.7, E_c={band}");
        for omega in [0.0, 0.6, 3.0] {
            assert_near(
                lindhard().at(&set, omega),
                lindhard().at(&format!("{set}, cutoff=50"), omega),
                1e-5,
            );
        }
    }
}

#[test]
fn an_ellipsoid_is_a_stretched_sphere() {
    for (d, accuracy) in [(2, 1e-6), (3, 1e-3)] {
        let set = format!("d={d}, T=0.3, mu=0.5");
        let band = ["kx^2/2+ky^2", "kx^2/2+ky^2+kz^2/2"][d - 2];
        let stretched = lindhard().at(&format!("{set}, E_c={band}, px=0.5, py=0.5"), 0.4);
        let round = lindhard().at(&format!("{set}, p=sqrt(0.75)"), 0.4);
        assert_near(stretched * SQRT_2, round, accuracy);
    }
}

#[test]
fn a_drifting_fermi_sea_is_doppler_shifted() {
    let drifting = [(1, "step(1-abs(kx-0.3))"), (2, "step(1-(kx-0.3)^2-ky^2)")];
    for (d, occupation) in drifting {
        let set = format!("d={d}, T=0, mu=0.5, p=0.6");
        let moving = lindhard().at(&format!("{set}, n_c={occupation}"), 0.7);
        assert_near(moving, lindhard().at(&set, 0.7 - 0.3 * 0.6), 2e-6);
    }
}

#[test]
fn a_lattice_momentum_may_have_components() {
    let lattice = lindhard().on_lattice();
    let along_an_axis = lattice.at("d=2, T=0.3, mu=-0.7, p=1.1", 0.9);
    for momentum in ["px=0, py=-1.1", "px=1.1+2pi, py=1e-9"] {
        assert_near(
            lattice.at(&format!("d=2, T=0.3, mu=-0.7, {momentum}"), 0.9),
            along_an_axis,
            2e-6,
        );
    }
    // Above the continuum the integrand is smooth and periodic, and an even grid is exact.
    let steps = 24;
    let energy = |k: [f64; 3]| -2.0 * k.iter().map(|k| k.cos()).sum::<f64>();
    let fermi = |energy: f64| 1.0 / (((energy + 0.7) / 1.5).exp() + 1.0);
    let term = |index: i32| {
        let k = [1, steps, steps * steps]
            .map(|stride| 2.0 * PI * f64::from(index / stride) / f64::from(steps));
        let [before, after] = [k, [k[0] + 1.0, k[1] + 2.0, k[2] + 0.5]].map(energy);
        (fermi(before) - fermi(after)) / (9.0 + before - after)
    };
    let expected = (0..steps.pow(3)).map(term).sum::<f64>() / f64::from(steps.pow(3));
    assert_near(lattice.at("d=3, T=1.5, mu=-0.7, px=1, py=2, pz=0.5", 9.0), expected, 1e-4);
}

#[test]
fn functions_that_are_unfit_are_named() {
    for (typed, cause) in [
        ("E_c=cos(k)", "needs a bottom"),
        ("E_c=sqrt(1-k)", "not finite"),
        ("n_c=2 exp(-k)", "above 1"),
        ("n_c=exp(-k)-0.5", "negative"),
    ] {
        let refusal = lindhard().refusal(typed, 1.0);
        assert!(refusal.contains(cause), "{typed}: {refusal}");
    }
}

#[test]
fn a_real_part_that_diverges_is_left_out() {
    let plot = SelfEnergy::case("bubble").plot("n_scalar=0.5", &[3.0]).unwrap();
    let sample = &plot.samples()[0];
    assert_eq!(sample.re, None);
    // Twice the vacuum's −v/16π.
    assert_near(sample.im.unwrap(), -0.5_f64.sqrt() / (8.0 * PI), 1e-6);
}
