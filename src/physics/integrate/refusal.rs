//! What the merging rule does not cover.

/// Why the frequency integrals cannot be done, and what to do instead. A `String` names the place.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("a vacuum diagram is zero in real time; draw its external legs")]
    Vacuum,
    #[error(
        "{0} is corrected, so its dependence on the frequencies is unknown; make it bare, or draw \
         its loops"
    )]
    CorrectedVertex(String),
    #[error(
        "{0} is instantaneous, so it has no poles; give it a particle of the kind \"potential\""
    )]
    InstantaneousLine(String),
    #[error("{0} is damped, and this rule is for free lines")]
    DampedLine(String),
    #[error(
        "{0} depends on a loop's energy, so the frequency integrals need its numerator; switch on \
         Numerators (--numerators)"
    )]
    NeedsNumerator(String),
    #[error("{0} has a polynomial or an O(N) index; switch on Numerators (--numerators)")]
    DeclaredNumerator(String),
    #[error("the diagram is too large: its integrals pass through more than {0} different graphs")]
    TooManyGraphs(usize),
    #[error("the diagram is too large: its value has more than {0} denominators")]
    TooManyDenominators(usize),
}

impl From<Refusal> for String {
    fn from(refusal: Refusal) -> Self {
        refusal.to_string()
    }
}
