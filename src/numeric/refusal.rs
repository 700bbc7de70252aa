//! Why a self-energy is not computed. Each reason names its place, and what to do instead.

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
    #[error("Monte Carlo needs a width: set eta above 0")]
    NeedsWidth,
    #[error(
        "Dirac, Lorentz and colour structure is done for one loop of QED or Yukawa theory in \
         three dimensions of continuous space, and this is something else; export it with \
         ordered fermion lines, and take the traces in FORM"
    )]
    NotTraced,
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
