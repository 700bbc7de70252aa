//! Values from the literature, or from a calculation that shares nothing with the library.

use crate::support::{Case, HUBBARD, INSERTION, KITE, SUNSET, assert_agrees, integral};
use keldraw::internal::model::document::Plotted;
use keldraw::internal::numeric::Complex;
use std::f64::consts::{PI, SQRT_2};

#[test]
fn the_rate_is_the_particles_whichever_leg_it_enters_by() {
    for name in ["hubbard-sunset", "hubbard-sunset-reversed"] {
        for (temperature, rate) in [(0.1, 0.000_198), (1.0, 0.006_37)] {
            let found = Case::fault(name).on_shell("mu=1,p=1.5", temperature).unwrap();
            assert_agrees(-found.im, found.error, rate, 3e-3);
        }
    }
}

/// −n ∂n/∂μ, with n = k_F³/6π² and the density of states k_F/2π².
#[test]
fn a_cold_insertion_feels_the_fermi_surface() {
    let mut case = Case::fault("hubbard-two-loops");
    case.document.view.summed = false;
    for temperature in ["0", "1e-9"] {
        let found = case.at(&format!("mu=1,T={temperature}"), 1.0);
        assert_agrees(found.re, found.error, -1.0 / (3.0 * PI.powi(4)), 1e-5);
    }
    // A chain with μ = −2t cos k_F has n = k_F/π and the density of states 1/(2πt sin k_F).
    let found = case.on_a_lattice().at("mu=-1,T=0,d=1", 1.0);
    assert_agrees(found.re, found.error, -1.0 / (3.0 * PI * 3.0_f64.sqrt()), 1e-5);
}

/// From the cross-section with the amplitude 1/(s − m²) + 1/(t − m²) + 1/(u − m²).
#[test]
fn two_loops_of_phi_cubed_give_the_whole_scattering_amplitude() {
    let case = Case::fault("phi3-two-loops").good_to(0.003);
    for set in ["m=1,p=0", "m=1,p=1e-4"] {
        let found = case.on_shell(set, 1.0).unwrap();
        assert_agrees(-found.im / 2.0, found.error / 2.0, 4.0677e-5, 1e-4);
    }
    let stable = Case::of(KITE).on_shell("", 0.0).unwrap();
    assert_eq!((stable.im, stable.error), (0.0, 0.0));
}

/// The two-loop master integral is 6ζ(3)/Q² (Chetyrkin and Tkachov).
#[test]
fn the_massless_kite_needs_no_cutoff() {
    const ZETA_3: f64 = 1.202_056_903_159_594;
    for omega in [0.0, 4.0] {
        let found = Case::of(KITE).at("T=0,m=0,p=1,eta=1", omega);
        let square = 1.0 - Complex::new(omega, 1.0).powi(2);
        let expected = -6.0 * ZETA_3 / (16.0 * PI * PI).powi(2) / square;
        let distance = (Complex::new(found.re, found.im) - expected).norm();
        assert!(distance < 4.0 * found.error && found.error < 0.011 * expected.norm(), "{found:?}");
        assert!(found.notes.contains("no cutoff") && !found.notes.contains("cutoff ="));
    }
}

/// Im Σ = −((ω − μ)² + π²T²)/16π³ on the Fermi surface (Landau).
#[test]
fn a_fermi_liquid_is_damped_however_near_its_surface() {
    for (temperature, excess) in [(0.0, 1e-2), (0.0, -1e-6), (1e-5, 0.0), (1e-4, 3e-4)] {
        let found = Case::of(HUBBARD).at(&format!("mu=1,T={temperature},p={SQRT_2}"), 1.0 + excess);
        let expected = -(excess * excess + (PI * temperature).powi(2)) / (16.0 * PI.powi(3));
        assert_agrees(found.im, found.error, expected, excess.abs() + 1e-3);
    }
}

/// γ = T² Li₂(exp(−m/T)) / (256π³ m).
#[test]
fn a_light_scalar_at_rest_is_damped_by_soft_ones() {
    let found = Case::fault("phi4-sunset").on_shell("p=0,m=0.0001", 1.0).unwrap();
    assert_agrees(-found.im / 2e-4, found.error / 2e-4, 2.071, 3e-4);
}

#[test]
fn a_tiny_momentum_is_no_different_from_none() {
    let found = Case::of(SUNSET).at("p=1e-18", 3.0);
    assert_agrees(found.im, found.error, -0.001_076, 5e-4);
}

/// Three-body phase space, which just above the threshold is a sliver of the energies' range.
#[test]
fn a_decay_is_found_just_above_its_threshold() {
    let pair = |s: f64, a: f64, b: f64| {
        ((s - (a + b).powi(2)) * (s - (a - b).powi(2))).sqrt() / (8.0 * PI * s)
    };
    for (p, above) in [(0.0, 1e-3), (5.0, 1e-6), (100.0, 1e-3)] {
        let mass: f64 = 3.0 + above;
        let volume = integral(4.0, (mass - 1.0).powi(2), 2000, |s| {
            pair(mass * mass, s.sqrt(), 1.0) * pair(s, 1.0, 1.0) / (2.0 * PI)
        });
        // The thermal processes are then far below the decay, but easier to find.
        for temperature in [0.0, 0.01] {
            let found = Case::of(SUNSET).at(&format!("T={temperature},p={p}"), mass.hypot(p));
            assert_agrees(found.im, found.error, -volume / 2.0, 1e-4);
        }
    }
}

#[test]
fn six_insertions_keep_their_digits_along_a_curve() {
    let omegas = [0.0, 1.0, 2.0];
    let curve =
        Case::fault("six-insertions").curve(Plotted::SelfEnergy, "d=0", &omegas, 1).unwrap();
    assert!((curve[1].re + 1.254).abs() < 1e-3 && (curve[1].im + 0.271).abs() < 1e-3, "{curve:?}");
}

/// In one dimension and in vacuum, Π_E(Q) = ∫ d²K/(2π)² D(K)² B(K) D(K + Q), where the bubble is
/// B(K) = artanh(K/√(K² + 4)) / (πK √(K² + 4)). The sign is that of the bubble, Π_R = −Π_E.
#[test]
fn an_insertion_equals_its_euclidean_integral() {
    let outer = |k: f64| {
        let root = (k * k + 4.0).sqrt();
        let bubble = (k / root).atanh() / (PI * k * root);
        // The mean of D(K + Q) over the angle, at Q² = 2.
        let mean = ((k * k + 3.0).powi(2) - 8.0 * k * k).sqrt().recip();
        k / (2.0 * PI) * bubble * mean / (k * k + 1.0).powi(2)
    };
    let found = Case::of(INSERTION).at("d=1,T=0,p=1,eta=1", 0.0);
    assert_agrees(found.re, found.error, -integral(0.0, 60.0, 6000, outer), 1e-5);
}

/// A heavy loop between χ and two light particles is, far below its threshold, the vertex
/// 1/(32π²W²). The kite has it on either side of the cut through the light pair.
#[test]
fn a_cut_takes_the_loop_in_its_coefficient() {
    let case = Case::of(["x:chi y:chi", "xu:psi xv:psi uv:psi uy:phi vy:phi"]);
    let found = case.at("T=0,p=0.5,m=0.2,W=30,eta=0", 1.3);
    let tree = -(1.0 - 0.16 / 1.44_f64).sqrt() / (16.0 * PI);
    assert_agrees(found.im, found.error, tree / (32.0 * PI * PI * 900.0), 1e-3);
}
