//! One Feynman rule.

use crate::model::theory::{Name, Particle};
use crate::print::figure::Figure;

pub struct Rule {
    pub figure: Figure,
    /// LaTeX for math mode. A line of text may break between two pieces.
    pub formula: Vec<String>,
    /// Words with `$math$`, which read both as notes and as LaTeX. It may be empty.
    pub remark: String,
}

/// `γ` for the particle `gamma`.
pub(super) fn shown_name(particle: &Particle) -> String {
    Name::parse(particle.name()).map_or_else(|_| particle.name().into(), |name| name.to_string())
}
