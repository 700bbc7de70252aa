//! What has no numerator here.

/// Why a diagram's numerator is not given. A `String` names the place.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0} is corrected, so its Dirac, Lorentz and colour structure is unknown")]
    CorrectedVertex(String),
    #[error("{0} is instantaneous, as in Coulomb gauge, and numerators are in Feynman gauge")]
    InstantaneousLine(String),
    #[error("the fermion lines have no order: pair the lines that meet at {0}")]
    UnpairedFermions(String),
    #[error("a Dirac fermion turns into a particle without spinor indices at {0}")]
    BrokenFermionLine(String),
    #[error("no rule says how the Lorentz indices of the fields at {0} are joined")]
    UnknownTensor(String),
    #[error("no rule says how the colours of the fields at {0} are joined")]
    UnknownColour(String),
    #[error("no rule says how the components of the fields at {0} are paired")]
    UnknownPairing(String),
    #[error("the numerator of {0} has both real and imaginary terms, which is not covered")]
    MixedPhases(String),
    #[error("a trace with γ₅ leaves an ε tensor, which is not covered")]
    Epsilon,
    #[error("this diagram has no part \"{asked}\"; {}", choices(offered))]
    NoSuchPart { asked: String, offered: Vec<&'static str> },
    #[error("the legs' indices are open, so the numerator is not one number; {}", choices(.0))]
    OpenIndices(Vec<&'static str>),
    #[error("the numerator is too large: it takes more than {0} terms to work out")]
    TooLarge(usize),
    #[error("the numerator is too large: one of its coefficients has more than 18 digits")]
    Overflow,
    #[error("the numerator is too large: its momenta have more than {0} names")]
    TooManyNames(usize),
}

fn choices(parts: &[&str]) -> String {
    match parts {
        [] => "parts are for self-energies".into(),
        _ => format!("choose one of the parts {}", parts.join(", ")),
    }
}

impl From<Refusal> for String {
    fn from(refusal: Refusal) -> Self {
        refusal.to_string()
    }
}
