//! A checked diagram with the options that fit it, and the coefficient that all its terms share.

use super::numerator;
use super::options::Options;
use crate::model::diagram::{Diagram, Openness, Problem};
use crate::model::document::{Document, Drawing, Item, limits};
use crate::model::theory::{Component, Need, Particle, Rational, Table, Theory};
use crate::physics::formula::{Atom, Expr, Function, Functions, Labels, NumeratorName, Scope};
use crate::physics::keldysh::{self, Coefficient, Contraction, Contribution, Setup, Term, Word};
use std::rc::Rc;
use std::sync::OnceLock;

/// One component of one diagram.
#[derive(Clone)]
pub struct Amplitude {
    pub diagram: Diagram,
    pub options: Options,
    pub component: Component,
    pub setup: Setup,
    /// What all terms share, except the couplings.
    pub coefficient: Coefficient,
    /// The factors of `coefficient`.
    pub contributions: Vec<Contribution>,
    /// What stands for the numerator in front of the terms, if one is put in.
    pub numerator: Option<NumeratorName>,
    pub functions: Functions,
    pub scope: Scope,
    /// Each vertex as a function of its momenta.
    pub vertices: Vec<Rc<Function>>,
    pub(super) few_terms: OnceLock<Option<Vec<Term>>>,
}

/// Why the options do not fit a diagram.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Unfit {
    /// With the cause, as the component's reader gives it.
    #[error("{0}")]
    Component(String),
    #[error(
        "the {0} assumes equilibrium, so it has no form in position space; use the Keldysh basis"
    )]
    NoPositionSpace(&'static str),
    /// With the place where the chemical potentials do not balance.
    #[error("the R/A basis needs equilibrium, but {0}; use the Keldysh basis")]
    NoEquilibrium(String),
    #[error(
        "{place} has more than {limit} legs, which is the limit in the R/A basis; use the Keldysh \
         basis"
    )]
    CrowdedVertex { place: String, limit: usize },
    #[error("the symmetry factor is too small to keep the coefficient exact: leave it out")]
    TinySymmetryFactor,
    #[error("there is no equilibrium, since {0}; switch equilibrium off")]
    Driven(Openness),
    #[error("the numerator of {0} is a gradient, which has no form in position space here")]
    GradientInSpace(String),
    #[error(
        "the numbers in the vertices' tables multiply to too large a one; use symbols for them"
    )]
    LargeTables,
}

impl Amplitude {
    /// The result that `document` asks for.
    pub fn of(document: &Document) -> Result<Self, Vec<Problem>> {
        Self::new(document.drawing(), &document.theory, &document.view)
    }

    pub fn new(
        drawing: &Drawing,
        theory: &Theory,
        options: impl Into<Options>,
    ) -> Result<Self, Vec<Problem>> {
        let options: Options = options.into();
        let diagram = Diagram::new(drawing, theory)?;
        let diagram = diagram.classical_if(options.classical).map_err(|problem| vec![problem])?;
        let functions = Functions::of(&[&diagram]);
        let scope = Scope::of(&[&diagram], options.connected);
        Self::among(diagram, options, functions, scope)
            .map_err(|unfit| vec![Problem::at([], unfit.to_string())])
    }

    /// An amplitude that shares its names with other diagrams, as in a sum.
    pub fn among(
        mut diagram: Diagram,
        options: Options,
        functions: Functions,
        scope: Scope,
    ) -> Result<Self, Unfit> {
        let Options { basis, connected, .. } = options;
        let component =
            Component::parse(&options.component, diagram.graph.legs.len(), basis, connected)
                .map_err(|cause| Unfit::Component(cause.to_string()))?;
        check_open_system(&diagram, &options)?;
        check_basis(&diagram, &options)?;
        if options.numerators && numerator::has_declared_structure(&diagram) {
            diagram.slow_lines = keldysh::slow_lines(&diagram);
        }
        let word = component.word(basis, connected);
        let setup = Setup { basis, component: word, connected };

        let mut contributions = keldysh::contributions(&diagram, &setup);
        if let Some(sign) = component.wightman_sign().filter(|_| basis.has_branches() && !connected)
        {
            let reason = format!("−1 because Π{sign} = −Π{}", word.spelled(['₁', '₂']));
            contributions.push(Contribution { value: Rational::from(-1).into(), reason });
        }
        if options.symmetry_factor {
            let factor = keldysh::symmetry_factor(&diagram)
                .filter(|factor| leaves_room(factor, &diagram, &options))
                .ok_or(Unfit::TinySymmetryFactor)?;
            let reason = "the symmetry factor".into();
            contributions.push(Contribution { value: factor.into(), reason });
        }
        let function_at = |vertex| functions.find(Function::of_vertex(&diagram, vertex));
        Ok(Self {
            coefficient: contributions.iter().map(|contribution| contribution.value).product(),
            vertices: (0..diagram.graph.ends.len()).map(function_at).collect(),
            few_terms: OnceLock::new(),
            numerator: numerator::name(&diagram, &options),
            diagram,
            options,
            component,
            setup,
            contributions,
            functions,
            scope,
        })
    }

    pub fn contraction(&self) -> Contraction<'_> {
        Contraction::new(&self.diagram, &self.setup)
    }

    /// Whether terms are pruned: the switch is on, and the basis is one that it applies to.
    pub fn prunes(&self) -> bool {
        !self.options.no_prune && self.setup.basis.can_prune()
    }

    /// Whether pinned lines leave terms out.
    pub fn is_partial(&self) -> bool {
        self.setup.basis.rules().takes_pins
            && self.diagram.drawing.lines.iter().any(|line| line.pin.is_some())
    }

    /// Whether terms hold distribution functions, which their labels do not show.
    pub fn in_equilibrium(&self) -> bool {
        match self.setup.basis.rules().equilibrium {
            Need::Never => false,
            Need::Optional => self.options.equilibrium && !self.options.position,
            Need::Always => true,
        }
    }

    /// The component as a word, as digits, or by its name, such as `lesser`.
    pub fn component_text(&self) -> String {
        match self.component {
            Component::Labelled(word) => self.labels(word).spelled(),
            Component::Retarded => "R".into(),
            Component::Advanced => "A".into(),
            Component::Lesser => "lesser".into(),
            Component::Greater => "greater".into(),
            Component::Statistical => "F".into(),
            Component::Spectral => "rho".into(),
        }
    }

    /// The coefficient times the couplings, and the numerator's name.
    pub fn prefactor(&self) -> Expr {
        self.prefactor_with(self.coefficient)
    }

    /// The same with another coefficient.
    pub fn prefactor_with(&self, coefficient: Coefficient) -> Expr {
        let numerator = self.numerator.clone().map(|name| Atom::Numerator(name).into());
        let front = Expr::with_couplings(coefficient.into(), &self.diagram);
        Expr::product([front].into_iter().chain(numerator))
    }

    pub fn has_field(&self, is_wanted: impl Fn(&Particle) -> bool) -> bool {
        self.diagram.drawing.particles().any(is_wanted)
    }

    /// A vertex's word, in the basis in force.
    pub fn labels(&self, word: Word) -> Labels {
        Labels::in_basis(self.setup.basis, word)
    }
}

fn check_basis(diagram: &Diagram, options: &Options) -> Result<(), Unfit> {
    let rules = options.basis.rules();
    if options.position && rules.position_space == Need::Never {
        return Err(Unfit::NoPositionSpace(rules.title));
    }
    if let Some(imbalance) = diagram.mu_imbalance().filter(|_| rules.equilibrium == Need::Always) {
        return Err(Unfit::NoEquilibrium(imbalance.to_string()));
    }
    let limit = limits::CORRECTED_LEGS;
    let crowded = diagram.acting_vertices().find(|&at| diagram.labelled_ends(at).len() > limit);
    match crowded.filter(|_| options.basis.is_hatted()) {
        Some(vertex) => {
            let place = diagram.drawing.describe(Item::Vertex(vertex));
            Err(Unfit::CrowdedVertex { place, limit })
        }
        None => Ok(()),
    }
}

/// Whether a term's number still fits an `i128` with this symmetry factor. In equilibrium, each
/// line of the 1-2 basis brings a half of its own.
fn leaves_room(factor: &Rational, diagram: &Diagram, options: &Options) -> bool {
    let external = if options.connected { diagram.graph.legs.len() } else { 0 };
    let lines = diagram.graph.lines.len() + external;
    let halves = if options.basis.has_branches() && options.equilibrium { lines } else { 0 };
    halves < factor.denom().leading_zeros() as usize
}

/// Fails if the options assume what tables or baths rule out.
fn check_open_system(diagram: &Diagram, options: &Options) -> Result<(), Unfit> {
    /// With the 24 of the couplings, this leaves an `i128` room for loops and symmetry factors.
    const MOST_DIGITS: u32 = 56;
    let tables =
        || diagram.tables.iter().enumerate().filter_map(|(at, table)| Some((at, table.as_ref()?)));
    match (diagram.driven_by(), options.basis.rules().equilibrium) {
        (Some(cause), Need::Always) => return Err(Unfit::NoEquilibrium(cause.to_string())),
        (Some(cause), Need::Optional) if options.equilibrium && !options.position => {
            return Err(Unfit::Driven(cause));
        }
        _ => {}
    }
    if let Some((vertex, _)) = tables().find(|(_, table)| table.has_momenta())
        && options.in_position_space()
    {
        return Err(Unfit::GradientInSpace(diagram.drawing.describe(Item::Vertex(vertex))));
    }
    let halves = |table: &Table| if options.basis.has_branches() { table.legs() as u32 } else { 0 };
    let digits: u32 = tables().map(|(_, table)| table.digits() + halves(table)).sum();
    if digits > MOST_DIGITS { Err(Unfit::LargeTables) } else { Ok(()) }
}
