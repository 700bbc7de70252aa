//! What each vertex and line contributes to a term.

use super::Amplitude;
use crate::diagram::{Momentum, Rational};
use crate::document::{Arrow, Basis};
use crate::formula::{self, Expr, Labels, Monomial, Propagator};
use crate::keldysh::{LineType, Term, Word};
use crate::theory::Particle;

/// A part's factor depends on its own labels alone, so a long export prints each one once.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Vertex(usize),
    Line(usize),
    /// The line on this external leg of a connected function, from its outer end to its vertex.
    External(usize),
}

impl Amplitude {
    /// The parts whose factors can differ from term to term, in the order in which they print.
    pub fn parts(&self) -> Vec<Part> {
        let graph = &self.diagram.graph;
        let vertices = self
            .diagram
            .acting_vertices()
            .filter(|&vertex| self.diagram.is_corrected(vertex) || self.setup.basis != Basis::Keldysh);
        let external = (0..graph.legs.len()).filter(|_| self.setup.connected);
        (vertices.map(Part::Vertex))
            .chain((0..graph.lines.len()).map(Part::Line))
            .chain(external.map(Part::External))
            .collect()
    }

    /// The particle of a line; `None` for a vertex.
    pub fn particle(&self, part: Part) -> Option<&Particle> {
        match part {
            Part::Vertex(_) => None,
            Part::Line(line) => Some(&self.diagram.drawing.lines[line].field),
            Part::External(leg) => Some(&self.diagram.drawing.legs[leg].field),
        }
    }

    pub fn word(&self, part: Part, term: Term) -> Word {
        match part {
            Part::Vertex(vertex) => term.word(self.diagram.labelled_ends(vertex)),
            Part::Line(line) => term.line(line),
            Part::External(leg) => self.setup.external_line(term, leg),
        }
    }

    /// The factor of `part` when its labels are `word`. It may be a number, or a product with a sign.
    pub fn factor(&self, part: Part, word: Word) -> Expr {
        let (drawing, momenta) = (&self.diagram.drawing, &self.diagram.momenta);
        let labels =
            if self.setup.basis == Basis::OneTwo { Labels::Branches(word) } else { Labels::Keldysh(word) };
        match part {
            Part::Vertex(vertex) if self.diagram.is_corrected(vertex) => self.corrected_vertex(vertex, word),
            Part::Vertex(vertex) => self.bare_vertex(vertex, word),
            Part::Line(line) => self.line(Propagator::of(&drawing.lines[line]), labels, &momenta.lines[line]),
            Part::External(n) => {
                let (leg, momentum) = (&drawing.legs[n], &momenta.legs[n]);
                // A line prints along its arrow. Without one, two legs read r Π r from left to right.
                let outward = match leg.field.is_charged() {
                    true => leg.arrow == Arrow::Out,
                    false => drawing.legs.len() == 2 && n == 1,
                };
                match outward {
                    true => self.line(Propagator::ordinary(&leg.field), labels.reversed(), &-momentum),
                    false => self.line(Propagator::ordinary(&leg.field), labels, momentum),
                }
            }
        }
    }

    /// A term without the prefactor.
    pub fn monomial(&self, term: Term) -> Monomial {
        let factors = self.parts().into_iter().map(|part| self.factor(part, self.word(part, term)));
        let mut monomial = Monomial::new(factors);
        monomial.factors.sort_by_key(|factor| !matches!(factor, Expr::Thermal { .. }));
        monomial
    }

    fn bare_vertex(&self, vertex: usize, word: Word) -> Expr {
        match self.setup.basis {
            Basis::Keldysh => Expr::integer(1),
            Basis::OneTwo => Expr::integer(if word.is_marked(0) { -1 } else { 1 }),
            Basis::RetardedAdvanced => {
                let legs = &self.vertices[vertex].legs;
                formula::bare_factor(&word.marked_legs().map(|leg| &legs[leg]).collect::<Vec<_>>())
            }
        }
    }

    fn corrected_vertex(&self, vertex: usize, word: Word) -> Expr {
        let function = &self.vertices[vertex];
        let reduced = match self.setup.basis {
            _ if !self.reduces() => None,
            Basis::RetardedAdvanced => matches!((word.len(), word.marked_count()), (3, 2) | (2, 1))
                .then(|| formula::kms_relation(function, word, true).1)
                .filter(|_| word != Word::new(2, 1)),
            _ => formula::reduced(function, word),
        };
        reduced.unwrap_or_else(|| Expr::Vertex { function: function.clone(), labels: self.labels(word) })
    }

    fn line(&self, propagator: Propagator, labels: Labels, momentum: &Momentum) -> Expr {
        match labels.line_type() {
            _ if propagator.field.is_potential() => potential(propagator.field, labels, momentum),
            Some(LineType::F) if self.view.equilibrium => formula::thermal_line(propagator, momentum),
            None if self.view.equilibrium => thermal_branches(propagator, labels.word(), momentum),
            _ => Expr::Line { propagator, labels, momentum: momentum.clone() },
        }
    }

    /// Whether terms hold distribution functions, which their labels do not show.
    pub fn in_equilibrium(&self) -> bool {
        self.view.equilibrium || self.setup.basis == Basis::RetardedAdvanced
    }

    fn reduces(&self) -> bool {
        self.view.reduce
            && self.diagram.unbalanced_mu().is_none()
            && self.in_equilibrium()
            && self.setup.basis != Basis::OneTwo
    }
}

/// r = a = V and f = 0, so D_11 = V and D_22 = −V. The contraction gives a potential no other labels.
fn potential(particle: Particle, labels: Labels, momentum: &Momentum) -> Expr {
    let momentum = if momentum.is_forward() { momentum.clone() } else { -momentum };
    let potential = Expr::Potential { particle, momentum };
    if labels.word().marked_count() == 2 { potential.negated() } else { potential }
}

/// D_ij = ½ [(N + s_j) r − (N − s_i) a], where s is +1 on branch 1 and −1 on branch 2.
fn thermal_branches(propagator: Propagator, branches: Word, momentum: &Momentum) -> Expr {
    let sign = |end: usize| if branches.is_marked(end) { -1 } else { 1 };
    let thermal = formula::line_distribution(&propagator.field, momentum);
    let term = |shift: i128, kind: LineType| {
        Expr::product([
            Expr::Sum(vec![thermal.clone(), Expr::integer(shift)]),
            Expr::line(propagator.clone(), kind, momentum),
        ])
    };
    let difference = Expr::Sum(vec![term(sign(1), LineType::R), term(-sign(0), LineType::A).negated()]);
    Expr::product([Expr::Number(Rational::new(1, 2)), difference])
}
