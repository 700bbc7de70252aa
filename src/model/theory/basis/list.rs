//! The bases that a user can choose, each with its rules.

use super::rules::{Labelling, LineFunctions, Rules};
use super::{keldysh, langreth, one_two, retarded_advanced, statistical};
use serde::{Serialize, Serializer};

/// The basis of the two branches of the time contour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Retarded, advanced and symmetric lines.
    #[default]
    Keldysh,
    /// The branch indices 1 and 2 themselves.
    OneTwo,
    /// Retarded and advanced lines only, with thermal factors at the vertices. Assumes
    /// equilibrium.
    RetardedAdvanced,
    /// Retarded, advanced, lesser and greater lines. For two legs.
    Langreth,
    /// The statistical function F and the spectral function ρ, between two points. For two legs.
    StatisticalSpectral,
}

impl Basis {
    /// Every basis, with its name in files and on the command line.
    pub fn keywords() -> impl Iterator<Item = (&'static str, Self)> {
        Self::ALL.into_iter().map(|(basis, rules)| (rules.keyword, basis))
    }
}

#[doc(hidden)]
impl Basis {
    /// In the order of the variants.
    pub const ALL: [(Self, &'static Rules); 5] = [
        (Self::Keldysh, &keldysh::RULES),
        (Self::OneTwo, &one_two::RULES),
        (Self::RetardedAdvanced, &retarded_advanced::RULES),
        (Self::Langreth, &langreth::RULES),
        (Self::StatisticalSpectral, &statistical::RULES),
    ];

    pub fn rules(self) -> &'static Rules {
        Self::ALL[self as usize].1
    }

    pub fn has_keldysh_labels(self) -> bool {
        self.rules().labels == Labelling::Keldysh
    }

    pub fn has_branches(self) -> bool {
        self.rules().labels == Labelling::Branches
    }

    pub fn is_hatted(self) -> bool {
        self.rules().labels == Labelling::Hatted
    }

    pub fn can_prune(self) -> bool {
        self.rules().not_pruned_because.is_none()
    }

    /// Whether its terms are those of the contraction, and not a rewriting of them.
    pub fn is_contracted(self) -> bool {
        self.rules().lines == LineFunctions::AsContracted
    }
}

impl Serialize for Basis {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.rules().keyword)
    }
}
