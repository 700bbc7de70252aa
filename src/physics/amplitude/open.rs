//! What tables, baths and the classical limit add to an amplitude.

use super::component::Amplitude;
use super::options::Options;
use crate::base::markup::plural;
use crate::model::diagram::{Diagram, End};
use crate::model::theory::{Invariant, Polynomial, Table};
use crate::physics::formula::{Atom, Expr};
use crate::physics::keldysh::{Term, Word, is_quantum};
use crate::physics::note::Note;

/// With more non-zero terms than this, the quantum ones are not looked for.
const MOST_SEARCHED: u128 = 10_000;
/// A note names no more of them.
const MOST_NAMED: usize = 12;

impl Amplitude {
    /// The factor of a vertex with a table: c_w, or in the 1-2 basis its value on those branches.
    pub(super) fn table_entry(&self, vertex: usize, table: &Table, word: Word) -> Expr {
        match self.setup.basis.has_branches() {
            true => self.polynomial_at(vertex, &table.on_branches(word)),
            false => self.polynomial_at(vertex, table.at(word)),
        }
    }

    /// `polynomial` in the spatial momenta that come into the vertex's labelled ends.
    pub fn polynomial_at(&self, vertex: usize, polynomial: &Polynomial) -> Expr {
        self.polynomial_on(self.diagram.labelled_ends(vertex), polynomial)
    }

    /// The same for any ends. It must hold no energies.
    pub fn polynomial_on(&self, ends: &[End], polynomial: &Polynomial) -> Expr {
        let incoming = |place: usize| self.diagram.momenta.incoming(ends[place]);
        Expr::of_polynomial(polynomial, &|invariant| {
            let Invariant::Spatial(first, second) = invariant else { return Expr::integer(1) };
            Atom::spatial_product(incoming(first), incoming(second))
        })
    }

    /// In the classical limit, the same result without that limit, and its terms that the limit
    /// drops. `None` if they are too many to look for.
    pub fn quantum_terms(&self) -> Option<(Self, Vec<Term>)> {
        let Diagram { drawing, theory, is_classical: true, .. } = &self.diagram else {
            return None;
        };
        let options = Options { classical: false, ..self.options.clone() };
        let whole = Self::new(drawing, theory, options).ok()?;
        let contraction = whole.contraction();
        if !self.setup.basis.has_keldysh_labels() || contraction.non_zero() > MOST_SEARCHED {
            return None;
        }
        let terms = contraction.terms(whole.prunes());
        let terms = whole.sorted(terms.filter(|&term| is_quantum(&whole.diagram, term)).collect());
        Some((whole, terms))
    }

    pub(super) fn notes_on_open_system(&self) -> Vec<Note> {
        let diagram = &self.diagram;
        let has_tadpole = |is_wanted: &dyn Fn(usize) -> bool| {
            (0..diagram.graph.lines.len()).any(|line| diagram.is_tadpole(line) && is_wanted(line))
        };
        let is_on_a_table =
            |line: usize| diagram.tables[diagram.instants[diagram.graph.lines[line].0]].is_some();
        let mut notes = Vec::from_iter(self.note_on_classical_limit());
        notes.extend(Note::applying(&[
            (
                diagram.has_tables() && !diagram.is_classical,
                "A vertex with a jump or labels gives each term the coupling of its word there.",
            ),
            (
                has_tadpole(&is_on_a_table),
                "Where a line returns to a vertex with a jump or labels, its r and a are 0 at \
                 equal times (Itô's rule). If it is non-relativistic it is normal-ordered: its f \
                 is then 2G^<.",
            ),
            (
                self.has_field(|particle| !particle.line().is_free()),
                "A line with baths is the damped one, and its f holds their noise.",
            ),
        ]));
        notes.extend(diagram.driven_by().map(|cause| {
            format!("Equilibrium, the KMS relations and the R/A basis don't apply: {cause}.").into()
        }));
        notes
    }

    fn note_on_classical_limit(&self) -> Option<Note> {
        if !self.diagram.is_classical {
            return None;
        }
        let left_out = match self.quantum_terms() {
            None => String::new(),
            Some((_, terms)) if terms.is_empty() => " This result has no quantum term.".into(),
            Some((_, terms)) => {
                let types = |term: &Term| -> String {
                    let lines = 0..self.diagram.graph.lines.len();
                    let letter = |line| match self.diagram.binds(line) {
                        true => "V",
                        false => term.line_type(line).letter(),
                    };
                    lines.map(letter).collect()
                };
                let mut named: Vec<String> = terms.iter().take(MOST_NAMED).map(types).collect();
                named.extend((terms.len() > MOST_NAMED).then(|| "…".into()));
                let count = plural(terms.len(), "quantum term");
                format!(" That leaves out {count}, by the lines' types {}.", named.join(", "))
            }
        };
        Some(format!("In the classical limit each bare vertex has one a.{left_out}").into())
    }
}
