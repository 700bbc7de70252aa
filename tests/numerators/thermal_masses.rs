//! The masses of hard thermal loops, as Le Bellac's Thermal Field Theory has them.

use crate::diagrams::{generated, theory};
use keldraw::internal::model::theory::Theory;
use keldraw::internal::physics::keldysh::symmetry_factor;
use keldraw::internal::physics::numerator::{Part, ThermalMass};
use serde_json::json;

fn mass(theory: &Theory, legs: &str, part: Option<Part>) -> String {
    let diagrams = generated(theory, legs, 1);
    let shares: Vec<_> = diagrams.iter().map(|one| (one, symmetry_factor(one).unwrap())).collect();
    ThermalMass::of(&shares, part).map_or("none".into(), |mass| mass.to_string())
}

#[test]
fn the_presets_have_the_known_masses() {
    for (preset, legs, expected) in [
        ("qcd", "g g", "m_D² = g² T² (N_c/3 + N_f/6)"),
        // C_F g² T²/8.
        ("qcd", "q q*", "m_T² = g² T² (N_c/16 - 1/(16 N_c))"),
        ("qcd", "c c*", "none"),
        ("qed", "gamma gamma", "m_D² = e² T²/3"),
        ("qed", "e e*", "m_T² = e² T²/8"),
        ("qed", "e* e", "m_T² = e² T²/8"),
        ("scalar-qed", "gamma gamma", "m_D² = e² T²/3"),
        ("scalar-qed", "phi phi*", "m_T² = e² T²/4"),
        ("phi4", "phi phi", "m_T² = λ T²/24"),
        ("o-n", "phi phi", "m_T² = λ T² (N/72 + 1/36)"),
        ("phi3", "phi phi", "none"),
        ("yukawa", "psi psi*", "m_T² = g² T²/16"),
        ("yukawa", "phi phi", "m_T² = g² T²/6"),
    ] {
        assert_eq!(mass(&theory(preset), legs, None), expected, "{preset}: {legs}");
    }
}

#[test]
fn a_chemical_potential_adds_to_them() {
    let dense = theory(json!({
        "particles": [
            {"name": "e", "kind": "fermion", "mu": "mu"},
            {"name": "A", "kind": "photon"}
        ],
        "interactions": [{"fields": ["e", "e*", "A"], "coupling": "e"}]
    }));
    assert_eq!(mass(&dense, "A A", None), "m_D² = e² (T²/3 + μ²/π²)");
    assert_eq!(mass(&dense, "e e*", None), "m_T² = e² (T²/8 + μ²/(8 π²))");
}

/// Weldon, Phys. Rev. D 26, 2789.
#[test]
fn a_chiral_coupling_gives_one_helicity_a_mass() {
    let file = std::fs::read("tests/cases/theories/heavy-neutrino.json").unwrap();
    let theory = keldraw::Document::read(&file).unwrap().theory;
    assert_eq!(mass(&theory, "l l*", Some(Part::Left)), "m_T² = y² T²/16");
    assert_eq!(mass(&theory, "l l*", Some(Part::Right)), "none");
}
