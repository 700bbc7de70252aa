//! What the rule does not cover, and what to do instead.

use crate::physics::amplitude::Unfit;
use crate::physics::forms::FormError;
use crate::physics::integrate::Refusal;
use crate::physics::numerator;
use crate::physics::open;
use crate::physics::sum::SumError;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum NoClosedForm {
    #[error(transparent)]
    Sum(#[from] SumError),
    #[error(transparent)]
    Rule(#[from] Refusal),
    #[error(transparent)]
    Open(#[from] open::Refusal),
    #[error(transparent)]
    Numerator(#[from] numerator::Refusal),
    #[error(transparent)]
    Options(#[from] Unfit),
    #[error(transparent)]
    Form(#[from] FormError),
    #[error(
        "the sum fails on its diagram {name}: {cause}. With the sum switched off, each diagram is \
         taken alone"
    )]
    Member { name: String, cause: Box<Self> },
    #[error("the integrals are done for amputated functions; switch off the connected function")]
    Connected,
    #[error(
        "the integrals are done for the components R, A, F, lesser and greater; choose one of those"
    )]
    ComponentOfSelfEnergy,
    #[error(
        "with more than two legs the integrals are done for the retarded components, which have \
         one a; choose one of those"
    )]
    ComponentOfVertex,
    #[error("cuts are for diagrams with two legs")]
    CutsNeedTwoLegs,
    /// `lines` names the two. With an `imbalance` of the chemical potentials, no state is thermal.
    #[error(
        "{lines} carry one momentum, on either side of a self-energy insertion. A retarded and an \
         advanced line then close in on the real axis from both sides: this pinch singularity is \
         the secular growth of an occupation whose gain and loss do not balance. {}",
        remedy_for_pinch(.imbalance.as_deref())
    )]
    Pinch { lines: String, imbalance: Option<String> },
    #[error(
        "the sum is too large: its integrals pass through more than {0} different graphs; \
         integrate its diagrams one at a time"
    )]
    TooManyGraphs(usize),
    #[error("each diagram of a sum has its own energies, so take their values one at a time")]
    ValueOfSum,
    #[error(
        "this component is a sum of δ functions, which have no value at a point; see its cuts, or \
         take the retarded one at a complex energy"
    )]
    ValueOfDeltaFunctions,
}

impl NoClosedForm {
    /// Whether switching numerators on would mend it.
    pub fn needs_numerators(&self) -> bool {
        match self {
            Self::Rule(Refusal::NeedsNumerator(_) | Refusal::DeclaredNumerator(_))
            | Self::Open(open::Refusal::NeedsNumerators(_)) => true,
            Self::Member { cause, .. } => cause.needs_numerators(),
            _ => false,
        }
    }
}

fn remedy_for_pinch(imbalance: Option<&str>) -> String {
    match imbalance {
        Some(imbalance) => format!("There is no equilibrium here, since {imbalance}"),
        None => "In equilibrium they cancel and leave a derivative: assume equilibrium, or use \
                 lines with a width"
            .into(),
    }
}

impl From<NoClosedForm> for String {
    fn from(error: NoClosedForm) -> Self {
        error.to_string()
    }
}
