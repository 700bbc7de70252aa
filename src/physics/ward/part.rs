//! A diagram in its place on one side of the identity.

use super::rule::Merge;
use crate::model::diagram::Diagram;
use crate::model::theory::Coupling;
use crate::physics::keldysh::{Coefficient, Setup, Word};

/// A diagram with the legs and momenta that it has in the identity. Each right diagram gives two.
pub struct Part {
    pub name: String,
    pub diagram: Diagram,
    /// With the weight, and without the couplings.
    pub coefficient: Coefficient,
    /// The couplings of its bare vertices, times the multiplicities of its loops. A bare vertex on
    /// the photon is written as Γ^(bare), which holds its coupling, so that one is not among them.
    pub coupling: Coupling,
    pub role: Role,
}

pub enum Role {
    /// The photon is the leg `photon` of `vertex`, whose coupling is `bare` if it was drawn bare.
    Left {
        vertex: usize,
        photon: usize,
        bare: Option<Coupling>,
    },
    Right(Merge),
}

impl Part {
    pub fn is_right(&self) -> bool {
        matches!(self.role, Role::Right(_))
    }

    /// What it contributes to the identity's component `word`.
    pub fn setup(&self, word: Word) -> Setup {
        Setup::amputated(match &self.role {
            Role::Left { .. } => word,
            Role::Right(merge) => merge.word(word),
        })
    }
}
