//! Loops with their numerators, in Feynman gauge.
//!
//! The tables come from explicit tensors and direct integration. The hard thermal loops are those
//! of Klimov and Weldon.

use crate::support::{SelfEnergy, assert_near, assert_within, legendre, read};
use keldraw::Theory;
use num_complex::Complex64;
use std::f64::consts::PI;

const PARTS: [&str; 2] = ["longitudinal", "transverse"];

/// Π⁰⁰ and Π_T at ω = 0.5, and then at ω = 2, for T = p = 1.
type Row = [(f64, f64); 4];

const GLUONS: Row =
    [(-0.083596, -0.163204), (-0.031914, -0.126058), (0.004795, 0.077149), (0.032388, 0.236488)];
const FERMION: Row =
    [(-0.215347, -0.246822), (0.058045, -0.103842), (0.034577, -0.012139), (0.124196, -0.036064)];
const SCALAR: Row =
    [(-0.261977, -0.232384), (0.101872, -0.074173), (0.038685, -0.016774), (0.134057, -0.045281)];

fn gluon() -> SelfEnergy {
    SelfEnergy::preset("qcd", "g,g")
}

fn scalar_photon() -> SelfEnergy {
    SelfEnergy::preset("scalar-qed", "gamma,gamma")
}

/// The self-energy is the sum of the rows, each with its multiple.
fn check_table(self_energy: &SelfEnergy, set: &str, rows: &[(f64, Row)]) {
    for column in 0..4 {
        let entry =
            |(multiple, row): &(f64, Row)| multiple * Complex64::new(row[column].0, row[column].1);
        let part = self_energy.clone().part(PARTS[column % 2]);
        let found = part.at(&format!("T=1, p=1, m=0{set}"), [0.5, 2.0][column / 2]);
        let rounding = 7.2e-7 * rows.iter().map(|(multiple, _)| multiple).sum::<f64>();
        assert_within(found, rows.iter().map(entry).sum::<Complex64>(), rounding);
    }
}

#[test]
fn the_polarisation_of_gluons_fermions_and_scalars() {
    check_table(&gluon(), ", N_f=0", &[(3.0, GLUONS)]);
    check_table(&gluon(), ", N_f=3, N_c=2", &[(2.0, GLUONS), (1.5, FERMION)]);
    check_table(&SelfEnergy::preset("qed", "gamma,gamma"), "", &[(1.0, FERMION)]);
    check_table(&scalar_photon(), "", &[(1.0, SCALAR)]);
}

#[test]
fn the_sums_are_transverse() {
    for (self_energy, masses) in [(gluon(), "N_f=2, m=0.4"), (scalar_photon(), "m=0.7")] {
        for (p, omega) in [(0.7, 0.3), (0.7, 1.1), (2.0, 3.5), (0.05, 0.6)] {
            let part = |part: &str| {
                self_energy.clone().part(part).at(&format!("{masses}, T=1.3, p={p}"), omega)
            };
            // With P_μ Π^μν = 0, the part along p is (ω/p)² Π⁰⁰.
            let expected =
                part("longitudinal") * (1.0 - (omega / p).powi(2)) - 2.0 * part("transverse");
            assert_near(part("trace"), expected, 1e-6);
        }
        assert_within(
            self_energy.part("longitudinal").at(&format!("{masses}, p=0"), 0.8),
            0.0,
            1e-7,
        );
    }
}

#[test]
fn the_hard_thermal_loop_of_a_gauge_field_has_the_debye_mass() {
    let p = 1e-4;
    for (self_energy, set, debye) in
        [(gluon(), ", N_f=2, N_c=4", 5.0 / 3.0), (scalar_photon(), "", 1.0 / 3.0)]
    {
        let set = format!("T=1, m=0, p={p}{set}");
        for x in [0.4, 1.6, 3.0] {
            let forms = [x * legendre(x) - 1.0, x * (x + (1.0 - x * x) * legendre(x)) / 2.0];
            for (part, form) in PARTS.into_iter().zip(forms) {
                let part = self_energy.clone().part(part);
                assert_near(part.hard_thermal_loop(&set, x * p), debye * form, 1e-9);
                assert_within(part.at(&set, x * p), debye * form, 1e-3);
            }
        }
    }
}

#[test]
fn static_gluons_have_terms_linear_in_the_momentum() {
    let p = 1e-4;
    let part = |part: &str| gluon().part(part).at(&format!("T=1, N_f=0, p={p}"), 0.0);
    assert_near(part("longitudinal") + 1.0, 3.0 * p / 4.0, 2e-3);
    assert_near(part("transverse"), -9.0 * p / 16.0, 2e-3);
}

#[test]
fn quarks_and_charged_scalars_have_their_thermal_masses() {
    let casimir = 4.0 / 3.0;
    let quark = SelfEnergy::preset("qcd", "q,q*").part("energy");
    let electron = SelfEnergy::preset("qed", "e,e*").part("energy");
    assert_near(quark.at("m=0.3, p=0.8", 1.7), casimir * electron.at("m=0.3, p=0.8", 1.7), 1e-7);
    assert_near(quark.hard_thermal_loop("m=0, p=0", 0.01) * 0.01, casimir / 8.0, 1e-9);
    let scalar = SelfEnergy::preset("scalar-qed", "phi,phi*");
    assert_near(scalar.hard_thermal_loop("m=0, p=1e-4", 2e-4), 0.25, 1e-9);
    assert_near(scalar.at("m=0, p=1e-4", 2e-4), 0.25, 1e-3);
}

#[test]
fn the_vacuum_has_the_coefficient_of_the_beta_function() {
    // Im Π_T = (g²P²/16π) (5/3 C_A − 4/3 T_F N_f).
    let found = gluon().part("transverse").at("T=0, m=0, N_f=2, p=1", 2.0);
    assert_near(found.im, 3.0 / (16.0 * PI) * (5.0 - 4.0 / 3.0), 1e-7);
}

#[test]
fn the_gluons_wrong_sign_is_called_a_gauge_artefact() {
    let plot = gluon().part("transverse").plot("N_f=0, p=1", &[2.0]).unwrap();
    assert!(plot.notes().iter().any(|note| note.contains("gauge artefact")), "{:?}", plot.notes());
}

#[test]
fn a_heavy_neutrino_decays() {
    let neutrino = SelfEnergy::of(&Theory::of(&read("theories/heavy-neutrino")), "N,N");
    assert_within(neutrino.clone().rate("M=3, p=1", 1.0).unwrap(), 0.031326461, 1e-9);
    assert_near(2.0 * neutrino.rate("M=3, p=0", 0.0).unwrap(), 3.0 / (16.0 * PI), 1e-7);
}

#[test]
fn the_thermal_mass_counts_the_components() {
    let mass = |n: f64| SelfEnergy::preset("o-n", "phi,phi").at(&format!("m=0, N={n}"), 1.0);
    assert_near(mass(4.0), mass(1.0) * (4.0 + 2.0) / 3.0, 1e-7);
}

#[test]
fn a_vertex_that_cancels_a_line_leaves_a_tadpole() {
    let bubble = |numerator: &str| {
        SelfEnergy::written(&format!(
            r#"{{"version": 3, "view": {{"numerators": true}},
            "particles": [{{"name": "s", "kind": "scalar"}}, {{"name": "a", "kind": "scalar"}},
                          {{"name": "b", "kind": "scalar", "mass": "M"}}],
            "interactions": [{{"fields": ["s", "a", "b"], "coupling": "g"{numerator}}}],
            "diagrams": [{{"legs": [{{"index": "x", "field": "s"}}, {{"index": "y", "field": "s"}}],
                "vertices": [{{"bare": "x"}}, {{"bare": "y"}}],
                "lines": [{{"from": "x", "to": "y", "field": "a"}},
                          {{"from": "x", "to": "y", "field": "b"}}]}}]}}"#
        ))
    };
    let tadpole = SelfEnergy::case("tadpole").at("m=0.5", 0.0);
    for (p, omega) in [(0.0, 0.7), (1.0, 0.4), (1.0, 3.5)] {
        // (K²)²/(K² − m²) = m⁴/(K² − m²) + K² + m², and K² has the mean P² + M².
        let set = format!("m=2, M=0.5, p={p}");
        let plain = 16.0 * bubble("").at(&set, omega);
        let expected = plain + tadpole * (omega * omega - p * p + 0.25 + 4.0);
        assert_near(bubble(r#", "numerator": "c P2.P2""#).at(&set, omega), expected, 1e-5);
    }
}
