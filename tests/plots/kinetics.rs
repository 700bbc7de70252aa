//! The collision term.

use crate::support::{Table, assert_near, plot};

const SHELL: &str = "0.6 exp(-3(k - 1)^2)";

/// ∫ k² dk × `weight`(k) × a column, by the trapezoidal rule.
fn moment(table: &Table, column: &str, weight: impl Fn(f64) -> f64) -> f64 {
    let momenta = table.column("p");
    let terms = momenta.iter().zip(table.column(column)).map(|(&k, rate)| k * k * weight(k) * rate);
    terms.sum::<f64>() * (momenta[1] - momenta[0])
}

#[test]
fn it_vanishes_for_thermal_occupations() {
    let typed = "n_c=1/(exp((E - mu)/T) + 1)";
    for set in ["mu=0.5,T=0.3".to_owned(), format!("mu=0.5,T=0.3,{typed}")] {
        let rates = plot("faults/migdal", &set, "--show collision --scan p=1.5,2,3");
        for (gain, loss) in rates.column("gain").into_iter().zip(rates.column("loss")) {
            assert!(loss > 0.0);
            assert_near(gain, loss, 1e-5);
        }
    }
}

/// Electrons that scatter off thermal phonons keep their number.
#[test]
fn scattering_off_phonons_conserves_number() {
    let set = format!("T=0.5,mu=0,n_c={SHELL}");
    let rates = plot("faults/migdal", &set, "--show collision --scan p=0.0125:5.9875:240");
    assert_near(moment(&rates, "gain", |_| 1.0), moment(&rates, "loss", |_| 1.0), 5e-3);
    let energy = |column| moment(&rates, column, |k| k * k);
    assert!((energy("gain") / energy("loss") - 1.0).abs() > 0.05, "the phonons take no energy");
}

#[test]
fn scattering_off_each_other_conserves_number_and_energy() {
    let set = format!("mu=0,n_up={SHELL},n_down={SHELL}");
    let rates = plot("faults/hubbard-sunset", &set, "--show collision --scan p=0.1:3.5:18");
    for power in [0, 2] {
        let [gain, loss] = ["gain", "loss"].map(|column| moment(&rates, column, |k| k.powi(power)));
        assert_near(gain, loss, 0.01);
    }
    assert!(rates.column("collision")[4] < -0.05 * rates.column("loss")[4], "the shell stays");
}
