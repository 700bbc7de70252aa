//! Numerators beyond one loop, with their contact terms.

use crate::support::{Case, assert_agrees, integral, written};
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::numeric::{Assignments, Complex, Values};
use keldraw::internal::physics::numerator::Numerator;
use serde_json::json;
use std::f64::consts::{PI, TAU};

/// A sunset of χ, φ and ψ whose vertices each hold `numerator`, in which field 2 is χ.
fn sunset_with(numerator: &str) -> Case {
    let mut document = written(["x:z y:z*", "xy:chi xy:z xy:psi"]);
    document["interactions"] =
        json!([{"fields": ["z", "chi", "z*", "psi"], "coupling": "1", "numerator": numerator}]);
    document["view"] = json!({"numerators": true});
    Case::read(&document.to_string())
}

/// The sunset's textbook form, with the energies E of its lines.
fn sunset(energies: [f64; 3], z: Complex) -> Complex {
    let term = |signs: u32| {
        let flows = [0, 1, 2]
            .map(|line| if signs >> line & 1 == 1 { -energies[line] } else { energies[line] });
        let gain: f64 =
            flows.iter().map(|flow| (1.0 + 1.0 / flow.exp_m1()) / (2.0 * flow)).product();
        let loss: f64 = flows.iter().map(|flow| 1.0 / flow.exp_m1() / (2.0 * flow)).product();
        (gain - loss) / (z - flows.iter().sum::<f64>())
    };
    (0..8).map(term).sum()
}

/// With k₀² r = E² r + 1 for the first line, whose 1 leaves the other two as tadpoles. T is 1.
fn with_squared_energy(energies: [f64; 3], z: Complex) -> Complex {
    let tadpole = |energy: f64| 0.5 / (energy * (energy / 2.0).tanh());
    energies[0].powi(2) * sunset(energies, z) + tadpole(energies[1]) * tadpole(energies[2])
}

#[test]
fn a_value_at_a_point_has_its_contact_term() {
    let value = |numerator: &str, point: &str| {
        let document = sunset_with(numerator).document;
        let diagram = Diagram::new(document.drawing(), &document.theory).unwrap();
        let numerator = Numerator::new(&diagram, None).unwrap();
        let values = Values::new(&diagram, 0, Complex::ONE, Some(&numerator)).unwrap();
        let point =
            Assignments::parse(&format!("T=1,E1=1.3,E2=0.8,E3=1,w1=0.9+0.2i{point}")).unwrap();
        values.at(&point).map_err(|cause| cause.to_string())
    };
    let energies = [1.3, 0.8, 1.0];
    let z = Complex::new(0.9, 0.2);
    assert!((value("i w2", "").unwrap() - with_squared_energy(energies, z)).norm() < 1e-10);
    // The first line's momentum follows from the others', and is (−1, 2, 0).
    let found = value("p2.p2", ",px1=1,kx2=2,ky3=-2").unwrap();
    assert!((found - 25.0 * sunset(energies, z)).norm() < 1e-9);
    assert!(value("p2.p2", "").unwrap_err().contains("kx1"));
    assert!(value("p2.p2", ",px1=1,kx1=1,kx2=1,kx3=1").unwrap_err().contains("not conserved"));
}

#[test]
fn sampling_has_the_contact_term_too() {
    let z = Complex::new(1.5, 2.0);
    let energy = |k: f64| (3.0 - 2.0 * k.cos()).sqrt();
    let over = |integrand: &dyn Fn(f64) -> f64| integral(0.0, TAU, 32, integrand) / TAU;
    let expected = over(&|k| over(&|q| with_squared_energy([k, q, 1.0 - k - q].map(energy), z).re));
    let case = sunset_with("i w2").on_a_lattice().by_monte_carlo();
    let found = case.at("d=1,eta=2", z.re);
    assert_agrees(found.re, found.error, expected, 1e-6);
}

/// A photon in a cold plasma is absorbed by the thermal photons, as γγ → e⁺e⁻ (Breit and Wheeler).
/// That is the sum of three diagrams, with its interference.
#[test]
fn the_photons_rate_is_the_cross_section_for_pair_creation() {
    let (temperature, p): (f64, f64) = (0.05, 4.0);
    let cross_section = |s: f64| {
        let v = (1.0 - 4.0 / s).sqrt();
        let bracket = (3.0 - v.powi(4)) * ((1.0 + v) / (1.0 - v)).ln() - 2.0 * v * (2.0 - v * v);
        (1.0 - v * v) * bracket / (32.0 * PI)
    };
    // With s = 2pk (1 − cos θ), the flux factor is s/2pk.
    let absorption = integral(1.0 / p, 2.0, 600, |k| {
        let mean =
            integral(4.0, 4.0 * p * k, 200, |s| s * cross_section(s)) / (8.0 * (p * k).powi(2));
        k * k / (PI * PI) / (k / temperature).exp_m1() * mean
    });
    let diagram = |lines: &str| {
        let mut diagram = written(["x:gamma y:gamma", lines])["diagrams"][0].take();
        diagram["name"] = lines[..2].into();
        diagram
    };
    let document = json!({
        "version": 3,
        "particles": [{"name": "e", "kind": "fermion"}, {"name": "gamma", "kind": "photon"}],
        "interactions": [{"fields": ["e", "e*", "gamma"], "coupling": "e"}],
        "diagrams": [
            diagram("xu:e uy:e yv:e vx:e uv:gamma"),
            diagram("uv:e xu:e vy:e yx:e uv:gamma"),
            diagram("vu:e ux:e yv:e xy:e uv:gamma"),
        ],
        "view": {"numerators": true, "summed": true},
    });
    let mut case = Case::read(&document.to_string());
    case.document.view.plot.part = "transverse".into();
    let found = case.on_shell(&format!("m=1,p={p}"), temperature).unwrap();
    // The occupation decays at twice the amplitude's rate, −Im Π_T / 2p.
    assert_agrees(-found.im / p, found.error / p, absorption, 1e-3);
}
