//! A whole result, whatever its kind: `left = integral + integral + …`, where `part = …`.

use super::amplitude::{Amplitude, Part, ResultName};
use super::formula::{
    self, Arranged, Atom, Body, Collected, Entry, Expr, Function, Measure, Monomial, Point, Scope,
};
use super::keldysh::Term;
use super::note::Note;
use crate::model::theory::Notation;
use std::rc::Rc;

#[derive(Clone)]
pub struct Sheet {
    pub content: Content,
    pub scope: Scope,
    pub notation: Notation,
    pub left: LeftSide,
    /// They are added up; none make zero.
    pub integrals: Vec<Integral>,
    /// Each may use those before it.
    pub parts: Vec<SharedPart>,
    pub glossary: Vec<Entry>,
    pub notes: Vec<Note>,
}

/// What a sheet's terms are the terms of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Diagram,
    /// A sum in the contraction's symbols, whose like terms are added whatever their routing.
    CollectedSum,
    /// A sum in other symbols.
    RewrittenSum,
    ClosedForm,
}

#[derive(Debug, Clone, PartialEq)]
pub enum LeftSide {
    /// A component, as a function of its legs' momenta.
    AtMomenta(ResultName),
    AtPoints(ResultName, Vec<Point>),
    Integrated(Function, Quantity),
}

/// What a closed form is a formula for. All but the first are for two legs, and are sums over cuts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// With this leg as the latest.
    Retarded(usize),
    Greater,
    Lesser,
    Symmetric,
    /// Im Π_R.
    Imaginary,
    DampingRate,
    CollisionTerm,
}

impl Quantity {
    /// Whether it adds up the processes that the external particle takes part in.
    pub fn is_of_processes(self) -> bool {
        matches!(self, Self::Imaginary | Self::DampingRate | Self::CollisionTerm)
    }
}

/// `prefactor measures { terms }`.
#[derive(Clone)]
pub struct Integral {
    pub prefactor: Expr,
    pub measures: Vec<Measure>,
    pub terms: Terms,
}

#[derive(Clone)]
pub enum Terms {
    Listed(Vec<Summand>),
    /// Those of a contraction, which are found one at a time and may be too many to hold.
    Streamed(Rc<Amplitude>),
}

/// A term of a list.
#[derive(Debug, Clone, PartialEq)]
pub struct Summand {
    pub monomial: Monomial,
    pub origin: Origin,
}

/// Where a summand comes from.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Origin {
    /// The terms of the contraction that it stands for, if it is made of whole ones.
    pub terms: Vec<Term>,
    /// `None` unless it is the product of one diagram's lines and vertices.
    pub components: Option<Components>,
    /// The names of the diagrams of a sum that add to it.
    pub diagrams: Vec<String>,
}

/// The name of each line's component, and of each corrected vertex's, in the document's order.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Components {
    pub lines: Vec<String>,
    pub vertices: Vec<String>,
}

/// A name for an expression that is written once.
#[derive(Debug, Clone, PartialEq)]
pub struct SharedPart {
    pub name: Rc<Atom>,
    pub value: Expr,
}

impl Sheet {
    /// `left = 0`, to be filled in. It has the names and the notation of `model`.
    pub fn new(content: Content, left: LeftSide, model: &Amplitude) -> Self {
        Self {
            content,
            scope: model.scope.clone(),
            notation: model.options.notation_in_force(),
            left,
            integrals: Vec::new(),
            parts: Vec::new(),
            glossary: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The amplitude whose terms stream, if they do. They are then the sheet's only ones.
    pub fn streamed(&self) -> Option<&Amplitude> {
        match &self.integrals.first()?.terms {
            Terms::Streamed(amplitude) => Some(amplitude),
            Terms::Listed(_) => None,
        }
    }

    /// The integrals that have terms, ready for reading. `None` if those are too many to hold.
    pub fn arranged(&self) -> Option<Vec<Arranged>> {
        let mut all = Vec::new();
        for integral in &self.integrals {
            all.extend(match &integral.terms {
                Terms::Streamed(amplitude) => amplitude.arranged(amplitude.few_terms()?),
                Terms::Listed(summands) => self.arranged_list(integral, summands),
            });
        }
        Some(all)
    }

    fn arranged_list(&self, integral: &Integral, summands: &[Summand]) -> Option<Arranged> {
        let alone = |(position, summand): (usize, &Summand)| Collected {
            monomial: summand.monomial.clone(),
            sources: vec![position],
        };
        let mut terms: Vec<Collected> = summands.iter().enumerate().map(alone).collect();
        let mut prefactor = integral.prefactor.clone();
        let body = if self.content == Content::CollectedSum && !terms.is_empty() {
            let number = formula::take_common_number(&mut terms);
            prefactor = Expr::product([Expr::Number(number), prefactor]);
            Body::Braced(formula::factored(terms))
        } else {
            Body::of(terms)?
        };
        let origins = summands.iter().map(|summand| summand.origin.terms.clone()).collect();
        Some(Arranged { prefactor, measures: integral.measures.clone(), body, origins })
    }

    pub fn add_to_glossary(&mut self, entries: impl IntoIterator<Item = Entry>) {
        for entry in entries {
            if !self.glossary.contains(&entry) {
                self.glossary.push(entry);
            }
        }
    }
}

impl Integral {
    /// Adds the listed terms that read alike, and moves the number that all share to the front.
    pub fn merge_like_terms(&mut self) {
        let Terms::Listed(summands) = &mut self.terms else { return };
        let mut collected =
            formula::collect(summands.iter().map(|summand| summand.monomial.clone()).collect());
        collected.retain(|like| like.monomial.number != 0.into());
        let common = formula::take_common_number(&mut collected);
        let merged = |Collected { monomial, sources }| {
            let origins = sources.iter().map(|&source| &summands[source].origin);
            let terms = origins.flat_map(|origin| &origin.terms).copied().collect();
            Summand { monomial, origin: Origin { terms, ..summands[sources[0]].origin.clone() } }
        };
        *summands = collected.into_iter().map(merged).collect();
        self.prefactor = Expr::product([Expr::Number(common), self.prefactor.clone()]);
    }
}

impl Terms {
    /// None if they stream.
    pub fn listed(&self) -> &[Summand] {
        match self {
            Self::Listed(summands) => summands,
            Self::Streamed(_) => &[],
        }
    }

    pub fn listed_mut(&mut self) -> &mut [Summand] {
        match self {
            Self::Listed(summands) => summands,
            Self::Streamed(_) => &mut [],
        }
    }

    /// Their number; `u128::MAX` if it does not fit. A long count tells `progress` now and then of
    /// the percentage done.
    pub fn count(&self, progress: &mut dyn FnMut(u8)) -> u128 {
        match self {
            Self::Listed(summands) => summands.len() as u128,
            Self::Streamed(amplitude) => {
                amplitude.contraction().count(amplitude.prunes(), &mut |_, percent| {
                    progress(percent);
                    true
                })
            }
        }
    }
}

impl FromIterator<(Part, String)> for Components {
    fn from_iter<I: IntoIterator<Item = (Part, String)>>(labels: I) -> Self {
        let mut components = Self::default();
        for (part, label) in labels {
            match part {
                Part::Vertex(_) => components.vertices.push(label),
                Part::Line(_) | Part::External(_) => components.lines.push(label),
            }
        }
        components
    }
}

impl Summand {
    pub fn new(expr: Expr, origin: Origin) -> Self {
        Self { monomial: Monomial::new([expr]), origin }
    }

    pub fn expr(&self) -> Expr {
        self.monomial.expr()
    }
}
