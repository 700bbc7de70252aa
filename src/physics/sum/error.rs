//! Why there is no sum.

use crate::physics::amplitude::Unfit;
use crate::physics::forms::FormError;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum SumError {
    /// The first mistake in the diagram whose legs the others are to take.
    #[error("diagram {name}: {mistake}")]
    Mistake { name: String, mistake: String },
    #[error("diagram {name}: {cause}")]
    Unfit { name: String, cause: Unfit },
    #[error("diagram {name}: {cause}")]
    Form { name: String, cause: FormError },
    #[error("diagram {name}: the symmetry factor is too small to keep the coefficient exact")]
    TinySymmetryFactor { name: String },
    #[error("the sum is too large to collect: {0}; look at its diagrams one at a time")]
    TooLarge(#[from] Excess),
}

/// The limit that a sum is beyond.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Excess {
    #[error("it has more than {0} terms")]
    Terms(usize),
    #[error("it has more than {0} corrected vertices")]
    CorrectedVertices(usize),
    #[error("too many lines of diagram {0} are alike")]
    AlikeLines(String),
    #[error("its weights add up to fractions with too many digits")]
    Digits,
}

impl From<SumError> for String {
    fn from(error: SumError) -> Self {
        error.to_string()
    }
}
