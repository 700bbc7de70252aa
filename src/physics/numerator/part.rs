//! The functions that close the Lorentz or Dirac indices of a self-energy's legs.

use super::refusal::Refusal;
use crate::model::diagram::Diagram;
use crate::model::theory::{LineNumerator, Structure, Tensor};

/// One function of a self-energy. A fermion's are read from the first leg to the second, so they
/// are the antiparticle's if the arrow enters through the second.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Π⁰⁰.
    Longitudinal,
    /// ½ (δ_ij − p̂_i p̂_j) Π^ij.
    Transverse,
    /// g_μν Π^μν.
    Trace,
    /// Σ₀ in Σ = Σ₀ γ⁰ − Σₚ γ·p̂ + Σₘ.
    Energy,
    Momentum,
    Mass,
    /// ū Σ u / 2E, which shifts a particle's energy, averaged over its two helicities.
    Particle,
    /// The same for the helicity −½ alone.
    Left,
    /// The same for +½.
    Right,
    /// For legs that have no such indices.
    Scalar,
}

impl Part {
    /// Those that `diagram` has. Only a self-energy has any but [`Self::Scalar`].
    pub fn offered(diagram: &Diagram) -> Vec<Self> {
        use LineNumerator::{Dirac, Metric, Scalar};
        let legs: Vec<LineNumerator> =
            diagram.drawing.legs.iter().map(|leg| leg.field.line().numerator).collect();
        match legs[..] {
            [Metric, Metric] => vec![Self::Longitudinal, Self::Transverse, Self::Trace],
            [Dirac, Dirac] => {
                let mut parts = vec![Self::Energy, Self::Momentum, Self::Mass, Self::Particle];
                if tells_left_from_right(diagram) {
                    parts.extend([Self::Left, Self::Right]);
                }
                parts
            }
            _ if legs.iter().all(|&leg| leg == Scalar) => vec![Self::Scalar],
            _ => Vec::new(),
        }
    }

    /// The part of `diagram` with this keyword. An empty one leaves the indices open.
    pub fn parse(keyword: &str, diagram: &Diagram) -> Result<Option<Self>, Refusal> {
        let asked = keyword.trim();
        if asked.is_empty() {
            return Ok(None);
        }
        let is_asked = |part: &Self| part.keyword().eq_ignore_ascii_case(asked);
        let part = Self::offered(diagram).into_iter().find(is_asked);
        part.map(Some).ok_or_else(|| Refusal::NoSuchPart {
            asked: asked.into(),
            offered: Self::keywords(diagram),
        })
    }

    pub(super) fn keywords(diagram: &Diagram) -> Vec<&'static str> {
        Self::offered(diagram).into_iter().map(Self::keyword).collect()
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Longitudinal => "longitudinal",
            Self::Transverse => "transverse",
            Self::Trace => "trace",
            Self::Energy => "energy",
            Self::Momentum => "momentum",
            Self::Mass => "mass",
            Self::Particle => "particle",
            Self::Left => "left",
            Self::Right => "right",
            Self::Scalar => "scalar",
        }
    }

    /// As a caption has it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Longitudinal => r"\Pi^{00}",
            Self::Transverse => r"\Pi_T",
            Self::Trace => r"\Pi^\mu_\mu",
            Self::Energy => r"\Sigma_0",
            Self::Momentum => r"\Sigma_p",
            Self::Mass => r"\Sigma_m",
            Self::Particle => r"\Sigma_+",
            Self::Left => r"\Sigma_{+L}",
            Self::Right => r"\Sigma_{+R}",
            Self::Scalar => r"\Pi_R",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Energy => "Σ₀, the factor of γ⁰",
            Self::Momentum => "Σₚ, the factor of γ·p̂",
            Self::Mass => "Σₘ, the scalar part",
            Self::Particle => "Σ₊, on a particle's spinor",
            Self::Left => "Σ₊, on a left-handed particle",
            Self::Right => "Σ₊, on a right-handed particle",
            Self::Longitudinal | Self::Transverse | Self::Trace | Self::Scalar => self.keyword(),
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Longitudinal => "The longitudinal part is Π⁰⁰, with Π = i × the diagram.",
            Self::Transverse => {
                "The transverse part is Π_T = ½ (δ_ij − p̂_i p̂_j) Π^ij, with Π = i × the diagram."
            }
            Self::Trace => "The trace is g_μν Π^μν = Π⁰⁰ − Π^ii, with Π = i × the diagram.",
            Self::Energy | Self::Momentum | Self::Mass => {
                "The self-energy is Σ = Σ₀ γ⁰ − Σₚ γ·p̂ + Σₘ."
            }
            Self::Particle => "Σ₊ = ū Σ u / 2E is the part that acts on a particle.",
            Self::Left => "Σ₊ = ū Σ u / 2E is the part that acts on a particle of helicity −½.",
            Self::Right => "Σ₊ = ū Σ u / 2E is the part that acts on a particle of helicity +½.",
            Self::Scalar => "The Dirac trace is taken.",
        }
    }

    /// Whether it closes a fermion line.
    pub fn is_dirac(self) -> bool {
        !matches!(self, Self::Longitudinal | Self::Transverse | Self::Trace | Self::Scalar)
    }
}

/// Whether a vertex is chiral or axial.
fn tells_left_from_right(diagram: &Diagram) -> bool {
    use Structure::{Axial, Left, Right};
    let mut rules = diagram.vertex_rules().into_iter().flatten();
    rules.any(|rule| matches!(rule.tensor, Tensor::Dirac { structure: Axial | Left | Right, .. }))
}
