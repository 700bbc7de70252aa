//! One component of one diagram as a formula, in the form that a view asks for.

mod definitions;
mod equation;
mod factors;
mod forms;
mod notes;
mod sum;
mod symbol;

pub use crate::physics::formula::Piece;
pub use equation::MOST_COLLECTED;
pub use factors::Part;
pub use forms::Merging;
pub use sum::{Chosen, Member, Membership, SharedTerm, Sum};

use crate::model::diagram::{Diagram, Problem, Rational, mu_imbalance};
use crate::model::document::{Document, Drawing, Item, View, limits};
use crate::model::theory::{Component, Labelling, Need, Notation, Particle, Theory};
use crate::physics::formula::{Expr, Function, Functions, Labels, Typesetter};
use crate::physics::keldysh::{self, Coefficient, Contraction, Contribution, Setup, Term, Word};
use std::rc::Rc;
use std::sync::OnceLock;

pub struct Amplitude {
    pub diagram: Diagram,
    pub view: View,
    pub component: Component,
    pub setup: Setup,
    /// What all terms share, except the couplings.
    pub coefficient: Coefficient,
    /// The factors of `coefficient`.
    pub contributions: Vec<Contribution>,
    pub functions: Functions,
    pub typesetter: Typesetter,
    /// Each vertex as a function of its momenta.
    vertices: Vec<Rc<Function>>,
    few_terms: OnceLock<Option<Vec<Term>>>,
}

impl Amplitude {
    /// The result that `document` has in view.
    pub fn of(document: &Document) -> Result<Self, Vec<Problem>> {
        Self::new(document.drawing(), &document.theory, &document.view)
    }

    pub fn new(drawing: &Drawing, theory: &Theory, view: &View) -> Result<Self, Vec<Problem>> {
        let diagram = Diagram::new(drawing, theory)?;
        let (functions, typesetter) =
            (Functions::of(&[&diagram]), typesetter_for(&[&diagram], view));
        Self::among(diagram, view, functions, typesetter)
            .map_err(|cause| vec![Problem::at([], cause)])
    }

    /// An amplitude that shares its names with other diagrams, as in a sum.
    pub fn among(
        diagram: Diagram,
        view: &View,
        functions: Functions,
        typesetter: Typesetter,
    ) -> Result<Self, String> {
        let legs = diagram.graph.legs.len();
        let component = Component::parse(&view.component, legs, view.basis, view.connected)?;
        let word = component.word(view.basis, view.connected);
        let setup = Setup { basis: view.basis, component: word, connected: view.connected };
        let rules = view.basis.rules();
        if view.position && rules.position_space == Need::Never {
            return Err(format!(
                "the {} assumes equilibrium, so it has no form in position space; use the Keldysh basis",
                rules.title
            ));
        }
        if let Some(imbalance) =
            mu_imbalance(&diagram).filter(|_| rules.equilibrium == Need::Always)
        {
            return Err(format!(
                "the R/A basis needs equilibrium, but {imbalance}; use the Keldysh basis"
            ));
        }
        let is_crowded =
            |vertex: &usize| diagram.labelled_ends(*vertex).len() > limits::CORRECTED_LEGS;
        if let Some(vertex) =
            diagram.acting_vertices().find(is_crowded).filter(|_| view.basis.is_hatted())
        {
            let place = diagram.drawing.describe(Item::Vertex(vertex));
            return Err(format!(
                "{place} has more than {} legs, which is the limit in the R/A basis; use the Keldysh basis",
                limits::CORRECTED_LEGS
            ));
        }
        let mut contributions = keldysh::contributions(&diagram, &setup);
        if let Some(sign) =
            component.wightman_sign().filter(|_| view.basis.has_branches() && !view.connected)
        {
            let reason = format!("−1 because Π{sign} = −Π{}", word.spelled(['₁', '₂']));
            contributions.push(Contribution { value: Rational::from(-1).into(), reason });
        }
        if view.symmetry_factor {
            let factor = keldysh::symmetry_factor(&diagram)
                .filter(|factor| leaves_room(factor, &diagram, view))
                .ok_or(
                    "the symmetry factor is too small to keep the coefficient exact: leave it out",
                )?;
            contributions
                .push(Contribution { value: factor.into(), reason: "the symmetry factor".into() });
        }
        let coefficient = contributions.iter().map(|contribution| contribution.value).product();
        let vertices = (0..diagram.graph.ends.len())
            .map(|vertex| functions.find(Function::of_vertex(&diagram, vertex)))
            .collect();
        let view = view.clone();
        Ok(Self {
            diagram,
            view,
            component,
            setup,
            coefficient,
            contributions,
            functions,
            typesetter,
            vertices,
            few_terms: OnceLock::new(),
        })
    }

    pub fn contraction(&self) -> Contraction<'_> {
        Contraction::new(&self.diagram, &self.setup)
    }

    /// Whether terms are pruned: the switch is on, and the basis is one that it applies to.
    pub fn prunes(&self) -> bool {
        !self.view.no_prune && self.setup.basis.can_prune()
    }

    /// Whether pinned lines leave terms out.
    pub fn is_partial(&self) -> bool {
        self.setup.basis.rules().takes_pins
            && self.diagram.drawing.lines.iter().any(|line| line.pin.is_some())
    }

    /// The component as a word, as digits, or by its name, such as `lesser`.
    pub fn component_text(&self) -> String {
        match self.component {
            Component::Labelled(word) => return self.labels(word).spelled(),
            Component::Retarded => "R",
            Component::Advanced => "A",
            Component::Lesser => "lesser",
            Component::Greater => "greater",
            Component::Statistical => "F",
            Component::Spectral => "rho",
        }
        .into()
    }

    /// The coefficient times the couplings.
    pub fn prefactor(&self) -> Expr {
        Expr::with_couplings(self.coefficient.into(), &self.diagram)
    }

    fn has_field(&self, is_wanted: impl Fn(&Particle) -> bool) -> bool {
        self.diagram.drawing.particles().any(is_wanted)
    }

    /// A vertex's word, in the basis in force.
    pub fn labels(&self, word: Word) -> Labels {
        match self.setup.basis.rules().labels {
            Labelling::Keldysh => Labels::Keldysh(word),
            Labelling::Branches => Labels::Branches(word),
            Labelling::Hatted => Labels::Hatted(word),
        }
    }
}

/// Whether a term's number still fits an `i128` with this symmetry factor. In equilibrium, each line of
/// the 1-2 basis brings a half of its own.
fn leaves_room(factor: &Rational, diagram: &Diagram, view: &View) -> bool {
    let lines =
        diagram.graph.lines.len() + if view.connected { diagram.graph.legs.len() } else { 0 };
    let halves = if view.basis.has_branches() && view.equilibrium { lines } else { 0 };
    halves < factor.denom().leading_zeros() as usize
}

/// A basis with lines of its own writes G^R, whatever the notation.
fn typesetter_for(diagrams: &[&Diagram], view: &View) -> Typesetter {
    let notation = if view.basis.is_contracted() { view.notation } else { Notation::Rak };
    Typesetter::new(diagrams, notation, view.connected)
}

/// The sentences whose condition holds.
fn applying(candidates: impl IntoIterator<Item = (bool, &'static str)>) -> Vec<&'static str> {
    candidates.into_iter().filter(|(applies, _)| *applies).map(|(_, sentence)| sentence).collect()
}
