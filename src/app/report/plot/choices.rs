//! Ready formulas for potentials, bands and occupations.

use crate::model::theory::Particle;
use crate::numeric::parameters::{Catalogue, Key};

pub(super) struct Choice {
    pub label: &'static str,
    /// Empty for the usual value.
    pub formula: String,
    /// For the names that the formula brings in.
    pub values: &'static str,
}

fn choice(label: &'static str, formula: impl Into<String>, values: &'static str) -> Choice {
    Choice { label, formula: formula.into(), values }
}

/// Those for `key`, which is one of `particle`'s.
pub(super) fn choices(
    key: &Key,
    particle: &Particle,
    dimensions: usize,
    is_lattice: bool,
) -> Vec<Choice> {
    match key {
        Key::Potential(_) => potentials(dimensions),
        Key::Energy(_) => bands(particle, dimensions, is_lattice),
        _ => occupations(particle),
    }
}

/// The Fourier transforms of e²/r and e² exp(−κr)/r. On a line they need the wire's width.
fn potentials(dimensions: usize) -> Vec<Choice> {
    let mut choices = vec![choice("Contact", "", "")];
    let formulas = match dimensions {
        3 => ["4 pi e^2/q^2", "4 pi e^2/(q^2 + kappa^2)"],
        2 => ["2 pi e^2/q", "2 pi e^2/sqrt(q^2 + kappa^2)"],
        _ => return choices,
    };
    choices.push(choice("Coulomb", formulas[0], "e=1"));
    choices.push(choice("Screened", formulas[1], "e=1,kappa=0.5"));
    choices
}

fn bands(particle: &Particle, dimensions: usize, is_lattice: bool) -> Vec<Choice> {
    let mut choices = vec![choice("Usual", "", "")];
    if !particle.is_fermion() && !particle.has_numerator() {
        let frequency = Catalogue::mass_of(particle).filter(|_| !particle.is_nonrelativistic());
        let frequency = frequency.map_or("Omega".into(), |name| name.to_string());
        choices.push(choice("Einstein", frequency, "Omega=0.5"));
        let sines = ["sin(kx/2)^2", "sin(ky/2)^2", "sin(kz/2)^2"];
        let acoustic = match is_lattice {
            true => format!("2 c_s sqrt({})", sines[..dimensions.clamp(1, 3)].join(" + ")),
            false => "c_s k".into(),
        };
        choices.push(choice("Acoustic", acoustic, "c_s=0.5"));
    }
    if particle.is_nonrelativistic() && is_lattice {
        let formula = match dimensions {
            1 => "-2 hopping cos kx - 2t' cos 2kx",
            2 => "-2 hopping (cos kx + cos ky) - 4t' cos kx cos ky",
            _ => {
                "-2 hopping (cos kx + cos ky + cos kz) - 4t' (cos kx cos ky + cos ky cos kz + cos \
                 kz cos kx)"
            }
        };
        choices.push(choice("Second neighbours", formula, "t'=-0.3"));
    }
    choices
}

fn occupations(particle: &Particle) -> Vec<Choice> {
    let excess = particle.mu().map_or("E".into(), |mu| format!("(E - {mu})"));
    let sign = if particle.is_fermion() { '+' } else { '-' };
    vec![
        choice("Thermal", "", ""),
        choice("Another temperature", format!("1/(exp({excess}/T_1) {sign} 1)"), "T_1=2"),
        choice("Shell", "n_0 exp(-4(k - k_0)^2)", "n_0=0.8,k_0=1.5"),
    ]
}
