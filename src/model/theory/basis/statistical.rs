//! The form of the Kadanoff-Baym equations: the Keldysh terms, rewritten by f = −2iF and r = −θρ.

use super::keldysh;
use super::rules::{LineFunctions, Need, Rules};
use crate::model::theory::label::Component;

pub const RULES: Rules = Rules {
    keyword: "Frho",
    title: "F and ρ form",
    takes_pins: false,
    equilibrium: Need::Never,
    position_space: Need::Always,
    components: &[("F", Component::Statistical), ("rho", Component::Spectral)],
    lines: LineFunctions::StatisticalSpectral,
    ..keldysh::RULES
};
