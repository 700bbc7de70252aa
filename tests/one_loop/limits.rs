//! Small momenta, thresholds, and the width and the cutoff.

use crate::support::{SelfEnergy, assert_near, assert_within, legendre};
use num_complex::Complex64;
use std::f64::consts::PI;

fn lindhard() -> SelfEnergy {
    SelfEnergy::case("faults/lindhard")
}

#[test]
fn the_static_response_at_small_momentum_is_the_compressibility() {
    for p in [1e-5, 1e-7, 1e-12, 1e-18] {
        assert_within(lindhard().at(&format!("T=0.1, mu=0.5, p={p:e}"), 0.0), -0.04965376, 6e-9);
    }
}

#[test]
fn a_cold_gas_at_small_momentum_has_landau_damping_and_the_sum_rule() {
    for p in [1e-4, 1e-7] {
        let set = format!("T=0, mu=0.5, p={p:e}");
        for x in [0.0, 0.5, 1.3] {
            let expected = (x * legendre(x) - 1.0) / (2.0 * PI * PI);
            assert_near(lindhard().at(&set, x * p), expected, 1e-6);
        }
        // n p²/mω².
        assert_near(lindhard().at(&set, 2.0), p * p / (24.0 * PI * PI), 1e-5);
    }
}

#[test]
fn a_skin_too_thin_for_floating_point_has_no_value() {
    assert!(lindhard().try_at("T=0, mu=0.5, p=1e-18", 0.0).is_err());
}

#[test]
fn the_hard_thermal_loop_keeps_its_digits_at_small_momentum() {
    let photon = SelfEnergy::case("faults/photon");
    let transverse = photon.clone().part("transverse").hard_thermal_loop("p=1e-6", 0.3);
    assert_near(transverse, 1.0 / 9.0, 1e-9);
    assert_near(photon.hard_thermal_loop("p=1e-4", 1.0), 1e-8 / 9.0, 1e-6);
}

#[test]
fn finite_limits_are_given() {
    // On the light cone the forward amplitudes of the two flows cancel.
    assert_within(SelfEnergy::case("bubble").at("p=1", 1.0), 0.0, 1e-9);
    let photon = SelfEnergy::case("faults/photon");
    for omega in [1.0, 2.0] {
        // A conserved charge does not oscillate.
        assert_within(photon.at("p=0", omega), 0.0, 1e-9);
    }
    // The asymptotic mass, e²T²/6.
    assert_near(photon.part("transverse").at("p=0.3", 0.3), 1.0 / 6.0, 1e-6);
    let massless = |p: f64| SelfEnergy::case("bubble").at(&format!("m=0, p={p}"), 0.8);
    assert_near(massless(0.0), massless(1e-5), 1e-5);
    let threshold = 5.0_f64.sqrt();
    let bubble = |omega: f64| SelfEnergy::case("bubble").at("p=1", omega);
    assert_near(bubble(threshold), bubble(threshold - 1e-12), 1e-4);
}

#[test]
fn true_singularities_have_no_value() {
    let bubble = SelfEnergy::case("bubble");
    for (set, omega) in [("m=0", 1.0), ("m=0, T=0", 1.0), ("d=1, p=0", 2.0), ("d=2, p=0", 2.0)] {
        assert!(bubble.try_at(set, omega).is_err(), "{set}");
    }
    assert!(bubble.refusal("p=0", 0.0).contains("which goes first"));
}

#[test]
fn a_rate_beside_soft_bosons_is_its_limit_from_either_side() {
    let electron = SelfEnergy::case("faults/electron").part("particle");
    let on_shell = electron.at("m=1, p=1", 2.0_f64.sqrt());
    for side in [1e-6, -1e-6] {
        assert_near(on_shell, electron.at("m=1, p=1", 2.0_f64.sqrt() + side), 1e-4);
    }
    // A phonon without a gap, and without a derivative at its vertex, makes it a logarithm.
    let migdal = SelfEnergy::case("faults/migdal");
    assert!(migdal.rate("E_phonon=0.1 k, mu=0.2, p=1", 0.1).is_err());
}

#[test]
fn a_pair_at_the_zone_boundary_moves_in_one_dimension() {
    let fermi = |energy: f64| 1.0 / (energy.exp() + 1.0);
    let pair = SelfEnergy::case("faults/pair-lattice").on_lattice();
    for omega in [1.0, 2.5] {
        let blocking = |step: i32| {
            let along = 2.0 * (PI * (f64::from(step) + 0.5) / 40.0).cos();
            1.0 - fermi(omega / 2.0 + along) - fermi(omega / 2.0 - along)
        };
        let expected = -(0..40).map(blocking).sum::<f64>() / 40.0 / (16.0 - omega * omega).sqrt();
        assert_near(pair.at("d=2, p=pi", omega).im, expected, 1e-6);
        assert_near(pair.at("d=2, p=3.14", omega).im, expected, 1e-4);
    }
}

#[test]
fn a_point_does_not_depend_on_the_others() {
    let photon = SelfEnergy::case("faults/photon");
    for set in ["p=0", "p=1e-6", "p=1"] {
        let omegas = [1e-9, 0.5, 2.0, 1e4];
        let together = photon.plot(set, &omegas).unwrap();
        for (sample, omega) in together.samples().iter().zip(omegas) {
            assert_eq!(sample, &photon.plot(set, &[omega]).unwrap().samples()[0]);
        }
    }
}

#[test]
fn a_width_that_is_set_is_applied() {
    // ∫ dk/2π 1/(z − k²), with z = ω + iη − p²/4.
    let expected = -0.5 / Complex64::new(0.25 - 1.5, -0.3).sqrt();
    let pair = SelfEnergy::case("faults/pair-lattice");
    assert_near(pair.at("d=1, T=0, p=1, eta=0.3", 1.5), expected, 1e-6);
    assert!(SelfEnergy::case("faults/photon").refusal("eta=0.1", 1.0).contains("eta"));
}

#[test]
fn a_cutoff_that_is_set_is_applied() {
    let tadpole = SelfEnergy::case("tadpole").at("T=0, m=0, cutoff=3", 1.0);
    assert_near(tadpole, 9.0 / (8.0 * PI * PI), 1e-7);
    // ∫ d³k/(2π)³ 1/(ω − k²) below the cutoff, at ω = −1.
    let pair = SelfEnergy::case("faults/pair-lattice").at("T=0, p=0, cutoff=3", -1.0);
    assert_near(pair, (3.0_f64.atan() - 3.0) / (2.0 * PI * PI), 1e-7);
    assert!(SelfEnergy::case("faults/photon").refusal("cutoff=3", 1.0).contains("cutoff"));
}
