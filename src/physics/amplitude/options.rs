//! Which result is asked for, and in which form.

use crate::model::document::View;
use crate::model::theory::{Basis, Need, Notation, RotatedFields};

/// All that a result depends on, besides its diagrams.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    /// A name, an r/a word or digits; empty for the default.
    pub component: String,
    pub basis: Basis,
    pub notation: Notation,
    pub no_prune: bool,
    /// Attaches a line to each leg.
    pub connected: bool,
    pub equilibrium: bool,
    /// In equilibrium, writes corrected two- and three-leg vertices by their retarded components.
    pub reduce: bool,
    pub symmetry_factor: bool,
    /// Adds the terms that the diagram's own symmetry makes equal.
    pub collect: bool,
    /// Writes each fermion line as a product of matrices.
    pub ordered: bool,
    /// Writes lines as functions of two points.
    pub position: bool,
    /// Each bare vertex keeps only its words with one `a`.
    pub classical: bool,
    /// Integrates the sum of the diagrams, and not one alone.
    pub summed: bool,
    /// Puts in Dirac, Lorentz and colour structure.
    pub numerators: bool,
    /// The keyword of what closes the legs' indices; empty leaves them open.
    pub part: String,
}

impl From<&View> for Options {
    fn from(view: &View) -> Self {
        Self {
            component: view.component.clone(),
            basis: view.basis,
            notation: view.notation,
            no_prune: view.no_prune,
            connected: view.connected,
            equilibrium: view.equilibrium,
            reduce: view.reduce,
            symmetry_factor: view.symmetry_factor,
            collect: view.collect,
            ordered: view.ordered,
            position: view.position,
            classical: view.classical,
            summed: view.summed,
            numerators: view.numerators,
            part: view.part.clone(),
        }
    }
}

impl From<&Self> for Options {
    fn from(options: &Self) -> Self {
        options.clone()
    }
}

impl Options {
    /// A basis with lines of its own writes G^R, whatever notation is asked for.
    pub fn notation_in_force(&self) -> Notation {
        if self.basis.is_contracted() { self.notation } else { Notation::Rak }
    }

    pub fn in_position_space(&self) -> bool {
        self.position || self.basis.rules().position_space == Need::Always
    }

    /// The notation's own fields, which are for the Keldysh basis alone.
    pub fn rotated_fields(&self) -> Option<&'static RotatedFields> {
        let applies = self.basis.has_keldysh_labels() && self.basis.is_contracted();
        self.notation.spelling().fields.as_ref().filter(|_| applies)
    }

    /// Whether lines and vertices are written as other functions than the contraction's.
    pub fn has_other_symbols(&self) -> bool {
        self.ordered
            || self.position
            || !self.basis.is_contracted()
            || self.rotated_fields().is_some()
    }

    /// Whether the result is made from all the terms together, and so cannot stream.
    pub fn is_rewritten(&self) -> bool {
        self.collect || self.has_other_symbols()
    }
}
