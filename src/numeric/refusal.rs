//! Why a self-energy is not computed. Each reason names its place, and what to do instead.

use crate::model::diagram::LineSet;
use std::fmt;

/// Lines as a reader counts them: "lines 1, 3 and 4".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Named(pub LineSet);

impl fmt::Display for Named {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let numbers: Vec<String> = self.0.iter().map(|line| (line + 1).to_string()).collect();
        match &numbers[..] {
            [others @ .., last] if !others.is_empty() => {
                write!(out, "lines {} and {last}", others.join(", "))
            }
            _ => write!(out, "line {}", numbers.concat()),
        }
    }
}

/// A line or a vertex, as the drawing describes it: "line 2 (phi)".
type Place = String;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Refusal {
    /// The frequency integrals cannot be done, for the reason that `physics` gives.
    #[error("{0}")]
    OutsideTheRule(String),
    #[error(
        "there is no equilibrium to plot, since the chemical potentials don't balance at \
         {vertex}, where they add up to {excess} and not to 0"
    )]
    Unbalanced { vertex: Place, excess: f64 },
    #[error(
        "{0} is a boson whose chemical potential lies above its mass, or the bottom of its band, \
         so it would condense"
    )]
    Condenses(Place),
    #[error(
        "the integral diverges in the infrared, since {0} has no gap; give it a mass, or lower \
         its chemical potential"
    )]
    Gapless(Place),
    #[error(
        "the integral diverges in the infrared, by power counting where the momenta of {0} vanish \
         together; give them a mass or a screening length, or lower their chemical potential"
    )]
    Infrared(Named),
    #[error(
        "{0} meets itself across a self-energy insertion, which is a pinch singularity unless the \
         state is thermal; leave out the occupations, or take a diagram without insertions"
    )]
    Pinch(Place),
    #[error("the diagram is too large: it has more than {0} subgraphs to count the powers of")]
    TooManySubgraphs(usize),
    #[error(
        "the diagram has a numerator, from its Dirac, Lorentz or colour structure or from its \
         vertices; switch the numerators on (--numerators)"
    )]
    NumeratorsOff,
    #[error("a bath of {particle} {cause}")]
    Bath { particle: String, cause: &'static str },
    /// Something that no method here can do.
    #[error("{what}; {instead}")]
    NotCovered { what: &'static str, instead: &'static str },
    #[error(
        "the sum fails on its diagram {name}: {cause}. With the sum switched off, each diagram \
         is taken alone"
    )]
    InSum { name: String, cause: Box<Refusal> },
}

impl Refusal {
    pub fn outside_the_rule(cause: impl ToString) -> Self {
        Self::OutsideTheRule(cause.to_string())
    }
}
