//! The corrected line of each kind of leg, against the hard thermal loops and the plasma frequency.

use crate::seeded::Random;
use crate::support::{assert_near, plot, refusal};
use std::f64::consts::{PI, TAU};

/// The file has one spin, so twice the potential stands for two.
#[test]
fn the_electron_gas_has_zero_sound_and_a_plasmon() {
    let sound = "T=0.01,mu=0.5,p=0.2,V=200";
    let poles = plot("faults/lindhard", sound, "--show poles");
    assert_eq!(poles.headings(), "p,omega,gamma,residue");
    assert_near(poles.only("omega"), 0.4006, 2e-4);
    let spectral = plot("faults/lindhard", &format!("{sound},eta=0.005"), "--show spectral");
    let (place, height) = spectral.peak("rho");
    assert_near(place, 0.4006, 3e-3);
    assert_near(height, 2.0 * poles.only("residue") / 0.005, 0.05);
    assert!(!spectral.text.contains("light cone"));
    let plasmon = plot("faults/lindhard", "T=0.01,mu=0.5,p=0.1,V=8 pi/q^2", "--show poles");
    assert_near(plasmon.only("omega"), 0.6563, 2e-4);
}

/// ω² = ω_p² + (3/5) v² p², and V/(1 − ω_p²/ω²) has the residue V ω_p/2.
#[test]
fn the_plasma_frequency_follows_the_density_at_any_coupling() {
    let mut random = Random(3);
    for _ in 0..6 {
        let charge = 10_f64.powf(random.below(40) as f64 / 10.0 - 1.0);
        let set = format!("T=0,mu=0.5,p=0.001,V={charge}/q^2");
        let plasma = (charge / (6.0 * PI * PI)).sqrt();
        let poles = plot("faults/lindhard", &set, "--show poles");
        assert_near(poles.only("omega"), (plasma * plasma + 0.6e-6).sqrt(), 1e-4);
        assert_near(poles.only("residue"), charge * 1e6 * plasma / 2.0, 5e-3);
    }
}

#[test]
fn the_photon_has_two_plasmons() {
    let set = "e=0.1,T=1,p=0.01";
    assert_near(plot("faults/photon", set, "--show poles").only("omega"), 0.03508, 2e-4);
    // ω² = e²T²/9 + 3p²/5 for small p.
    let longitudinal = plot("faults/photon", set, "--show poles --part longitudinal");
    assert_near(longitudinal.only("omega"), (0.01 / 9.0 + 0.6e-4_f64).sqrt(), 2e-3);
    let at_rest = plot("faults/photon", "e=0.1,T=1,p=0", "--show poles --part longitudinal");
    assert_near(at_rest.only("omega"), 0.1 / 3.0, 1e-3);
}

/// For small p, ω± = m ± p/3 + p²/3m and Z± = 1/2 ± p/3m, with m² = e²T²/8.
#[test]
fn the_electron_has_a_plasmino() {
    let (mass, p) = (0.02 / 8_f64.sqrt(), 0.0005);
    let poles = plot("faults/electron", "e=0.02,T=1,p=0.0005", "--show poles");
    assert_eq!(poles.column("omega").len(), 2, "{}", poles.text);
    for (row, sign) in [-1.0, 1.0].into_iter().enumerate() {
        let frequency = mass + sign * p / 3.0 + p * p / (3.0 * mass);
        assert_near(poles.column("omega")[row], sign * frequency, 1e-3);
        assert_near(poles.column("residue")[row], 0.5 + sign * p / (3.0 * mass), 5e-3);
    }
}

/// At rest ω − m = M²/ω, with the thermal mass M.
#[test]
fn a_massive_electron_has_the_whole_dirac_equation() {
    let poles = plot("faults/electron", "e=0.02,T=1,p=0,m=0.005", "--show poles");
    let root = (0.0025_f64.powi(2) + 0.0004 / 8.0).sqrt();
    // Unequal masses in the loop add a third pole at ω ≈ 0, with a weight of order m⁴/e²T⁴.
    let modes = poles.column("omega").into_iter().zip(poles.column("residue"));
    let modes: Vec<(f64, f64)> = modes.filter(|(_, residue)| *residue > 1e-5).collect();
    assert_eq!(modes.len(), 2, "{}", poles.text);
    for ((omega, residue), sign) in modes.into_iter().zip([-1.0, 1.0]) {
        assert_near(omega, 0.0025 + sign * root, 2e-3);
        assert_near(residue, 0.5 + sign * 0.00125 / root, 2e-3);
    }
}

#[test]
fn a_massive_photon_has_a_rate_for_each_polarisation() {
    let rate = |part: &str| {
        let flags = format!("--temperatures 1 --part {part}");
        plot("faults/dark-photon", "M=1,m=0,p=10", &flags).only("gamma")
    };
    assert_near(rate("transverse"), 1.100e-3, 5e-4);
    assert_near(rate("longitudinal"), 1.220e-3, 5e-4);
}

#[test]
fn growth_is_called_a_gauge_artefact() {
    let spectral = plot("faults/electron", "m=1,p=1", "--show spectral --omega 1.47");
    assert!(spectral.only("rho") < 0.0 && spectral.text.contains("gauge artefact"));
    assert!(!plot("faults/photon", "", "").text.contains("wrong sign"));
}

/// m² + λT²/24 at first order, less λmT/8π for m below T.
#[test]
fn a_sum_keeps_the_real_part_that_is_known() {
    let set = "T=5,m=0.01,p=0,eta=0.05";
    let spectral =
        plot("faults/tadpole-and-sunset", set, "--show spectral --omega 0.1,0.97,1.02,1.07");
    assert_near(spectral.peak("rho").0, (25.0_f64 / 24.0).sqrt(), 0.01);
}

#[test]
fn points_gather_at_a_peak_however_narrow() {
    for eta in [1e-2, 1e-4, 1e-6] {
        let spectral = plot("bubble", &format!("eta={eta}"), "--show spectral");
        let pole = plot("bubble", "", "--show poles");
        let width = eta + pole.only("gamma");
        assert_near(spectral.peak("rho").1, 2.0 * pole.only("residue") / width, 0.03);
    }
}

/// ∫ ω ρ dω/2π = 1 over both signs of ω, where the self-energy falls off.
#[test]
fn the_spectral_function_keeps_its_sum_rule() {
    let mut random = Random(5);
    for _ in 0..4 {
        let [temperature, coupling] = [(); 2].map(|()| 0.2 + random.below(100) as f64 / 100.0);
        let set = format!("d=1,T={temperature},g={coupling},p=1,eta=1e-5");
        let spectral = plot("bubble", &set, "--show spectral --omega 0:8");
        let points = spectral.column("omega").into_iter().zip(spectral.column("rho"));
        let points: Vec<(f64, f64)> = points.filter(|(_, rho)| rho.is_finite()).collect();
        let strip = |pair: &[(f64, f64)]| {
            // The geometric mean is exact in the tails of a Lorentzian.
            let height = (pair[0].0 * pair[0].1 * pair[1].0 * pair[1].1).abs().sqrt();
            height * (pair[1].0 - pair[0].0)
        };
        assert_near(2.0 * points.windows(2).map(strip).sum::<f64>() / TAU, 1.0, 0.01);
    }
}

#[test]
fn a_map_holds_the_spectral_function() {
    let set = "T=0.05,mu=0.5,V=8 pi/q^2,eta=0.02";
    let map = plot("faults/lindhard", set, "--show map --scan p=0.2:1:5 --omega 0.1:1:10");
    assert_eq!(map.headings(), "p,omega,rho,error");
    let slice =
        plot("faults/lindhard", &format!("{set},p=0.6"), "--show spectral --omega 0.1:1:10");
    for (cell, rho) in map.column("rho")[20..30].iter().zip(slice.column("rho")) {
        assert_near(*cell, rho, 1e-8);
    }
    assert!(refusal("sunset", "", "--show map").contains("one loop"));
    assert!(refusal("faults/lindhard", "", "--temperatures 1").contains("plot its poles"));
}
