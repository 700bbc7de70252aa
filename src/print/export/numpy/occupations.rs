//! The code for a line's energy and its occupations.

use super::printer::Python;
use crate::model::diagram::Momentum;
use crate::model::theory::{Dispersion, Name, Particle, Pole};

/// √(k² + m²), or the band's energy, which is k²/2m unless the caller gives another.
pub fn energy(python: &mut Python, particle: &Particle, momentum: &Momentum) -> String {
    let model = particle.line();
    let momentum = python.momentum(momentum);
    if model.dispersion == Dispersion::NonRelativistic {
        let mass = python.parameter(model.mass.as_ref().unwrap_or(&Name::new("m", "")), "1.0");
        let band = python.keyword(format!("E_{}", particle.identifier()), Some("None"));
        return format!("({band} or parabolic({mass}))({momentum})");
    }
    let mass = model.mass.as_ref().map_or("0".into(), |mass| python.parameter(mass, "1.0"));
    format!("relativistic({mass})({momentum})")
}

/// The caller's function for the occupation at `pole`, which is the thermal one unless given.
/// The antiparticle moves against the line's momentum.
pub fn occupation(
    python: &mut Python,
    particle: &Particle,
    pole: Pole,
    energy: &str,
    momentum: &Momentum,
) -> String {
    let model = particle.line();
    let (stem, sign, momentum) = match pole {
        Pole::Particle => ("n", "", momentum.clone()),
        Pole::Antiparticle => ("nbar", "-", -momentum),
    };
    let given = python.keyword(format!("{stem}_{}", particle.identifier()), Some("None"));
    let temperature = python.keyword("T", Some("1.0"));
    let mu = model.mu.as_ref().map(|mu| format!("{sign}{}", python.parameter(mu, "0.0")));
    let mu = mu.unwrap_or("0".into());
    let thermal = format!("thermal({:+}, {temperature}, {mu})", model.distribution.sign());
    format!("({given} or {thermal})({energy}, {})", python.momentum(&momentum))
}
