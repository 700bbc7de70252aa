//! The choices that every result shares.

use crate::model::document::{Mode, View};
use crate::{Basis, Document, Error, Notation};

/// Which result is wanted. Start from [`Options::default`] or [`Options::saved_in`], and set
/// fields.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The diagram's position in the document, from 0. See [`Document::find_diagram`].
    pub diagram: usize,
    /// A name (`R`, `Fi`, `alpha`), an r/a word (`rar`), or digits in the 1-2 basis (`112`).
    /// Empty for the retarded component, or in the 1-2 basis for the one with every leg on branch
    /// 1.
    pub component: String,
    /// The basis of the time contour's two branches.
    pub basis: Basis,
    /// How text and LaTeX print lines and components.
    pub notation: Notation,
    /// Drops the terms that vanish by closing the contour. On by default; Keldysh basis only.
    pub prune: bool,
    /// Attaches a line to each external leg.
    pub connected: bool,
    /// Writes f as N (r − a).
    pub equilibrium: bool,
    /// In equilibrium, writes corrected two- and three-leg vertices by their retarded components.
    pub reduce: bool,
    /// Includes the symmetry factor in the coefficient.
    pub symmetry_factor: bool,
    /// Adds the terms that the diagram's own symmetry makes equal.
    pub collect: bool,
    /// Writes each fermion line in order, as a product of matrices.
    pub ordered: bool,
    /// Writes lines as functions of two points.
    pub position: bool,
    /// Puts in Dirac, Lorentz and colour structure, in Feynman gauge.
    pub numerators: bool,
    /// With numerators, what closes the legs' indices, such as `transverse`. Empty leaves them
    /// open.
    pub part: String,
    /// The classical limit: each bare vertex keeps only its words with one `a`.
    pub classical: bool,
    /// For a closed form or a plot, takes the weighted sum of the diagrams with the same legs.
    pub summed: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self::saved_in(&Document::default())
    }
}

impl Options {
    /// The choices that were in force when `document` was saved or shared.
    pub fn saved_in(document: &Document) -> Self {
        let view = &document.view;
        Self {
            diagram: document.current(),
            component: view.component.clone(),
            basis: view.basis,
            notation: view.notation,
            prune: !view.no_prune,
            connected: view.connected,
            equilibrium: view.equilibrium,
            reduce: view.reduce,
            symmetry_factor: view.symmetry_factor,
            collect: view.collect,
            ordered: view.ordered,
            position: view.position,
            numerators: view.numerators,
            part: view.part.clone(),
            classical: view.classical,
            summed: view.summed,
        }
    }

    /// Changes the basis, and drops a component that the new one would spell otherwise.
    pub fn set_basis(&mut self, basis: Basis) {
        let mut view = self.view(&View::default());
        view.set_basis(basis);
        (self.basis, self.component) = (view.basis, view.component);
    }

    fn view(&self, saved: &View) -> View {
        View {
            diagram: self.diagram,
            component: self.component.clone(),
            basis: self.basis,
            notation: self.notation,
            no_prune: !self.prune,
            connected: self.connected,
            equilibrium: self.equilibrium,
            reduce: self.reduce,
            symmetry_factor: self.symmetry_factor,
            collect: self.collect,
            ordered: self.ordered,
            position: self.position,
            numerators: self.numerators,
            part: self.part.clone(),
            classical: self.classical,
            summed: self.summed,
            ..saved.clone()
        }
    }
}

impl Document {
    /// The same document, set to open on the result that `options` ask for.
    ///
    /// # Errors
    /// If there is no such diagram.
    pub fn with_options(&self, options: &Options) -> Result<Self, Error> {
        self.viewed(options, self.view.mode)
    }

    pub(super) fn viewed(&self, options: &Options, mode: Mode) -> Result<Self, Error> {
        let position = options.diagram;
        let count = self.diagrams.len();
        if position >= count {
            return Err(Error::new(format!(
                "there is no diagram at position {position}: the document has {count}"
            )));
        }
        Ok(Self { view: View { mode, ..options.view(&self.view) }, ..self.clone() })
    }

    /// Empty if there is no `page`.
    pub(super) fn link_on(&self, page: Option<&str>) -> String {
        page.map(|page| self.to_link(page)).unwrap_or_default()
    }
}
