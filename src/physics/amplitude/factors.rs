//! What each vertex and line contributes to a term.

use super::component::Amplitude;
use crate::model::diagram::{Diagram, End, Momentum};
use crate::model::document::Arrow;
use crate::model::theory::{BareFactor, LineFunctions, Particle, Rational};
use crate::physics::formula::{self, Expr, Labels, Monomial, Propagator};
use crate::physics::keldysh::{LineType, Term, Word};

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
        let vertices = self.diagram.acting_vertices().filter(|&vertex| {
            self.diagram.is_corrected(vertex)
                || self.diagram.tables[vertex].is_some()
                || self.setup.basis.rules().bare_factor != BareFactor::One
        });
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

    #[inline]
    pub fn word(&self, part: Part, term: Term) -> Word {
        match part {
            Part::Vertex(vertex) => term.word(self.diagram.labelled_ends(vertex)),
            Part::Line(line) => term.line(line),
            Part::External(leg) => self.setup.external_line(term, leg),
        }
    }

    /// A line's type, a vertex's word, or the digits of either in the 1-2 basis. A potential is
    /// `V`.
    pub fn label(&self, part: Part, word: Word) -> String {
        match (part, self.labels(word).line_type()) {
            _ if self.particle(part).is_some_and(Particle::is_potential) => "V".into(),
            (Part::Line(_) | Part::External(_), Some(kind)) => kind.letter().into(),
            _ => self.labels(word).spelled(),
        }
    }

    /// The tadpoles on bare vertices whose r + a collecting drops.
    pub(super) fn equal_time_lines(&self) -> impl Iterator<Item = usize> {
        let diagram = &self.diagram;
        let collects = self.options.collect && self.setup.basis.has_keldysh_labels();
        let is_spectral = self.setup.basis.rules().lines == LineFunctions::StatisticalSpectral;
        (0..diagram.graph.lines.len()).filter(move |&n| {
            // F and ρ have no symbol for θ(0), and on a table r and a don't cancel each other.
            let is_on_a_table = diagram.tables[diagram.instant_at(End::From(n))].is_some();
            let applies = collects || is_spectral && is_on_a_table;
            let line = &diagram.drawing.lines[n];
            let is_ordinary =
                !line.instantaneous && line.pin.is_none() && !line.field.is_potential();
            applies
                && is_ordinary
                && diagram.is_tadpole(n)
                && !diagram.is_corrected(diagram.graph.lines[n].0)
        })
    }

    /// Whether collecting drops `term`. A tadpole on a bare vertex is R in one term and A in its
    /// twin, and r + a is zero at equal times.
    pub fn has_equal_time_line(&self, term: Term) -> bool {
        self.equal_time_lines().any(|line| term.line_type(line) != LineType::F)
    }

    pub fn is_bare_vertex(&self, part: Part) -> bool {
        matches!(part, Part::Vertex(vertex) if !self.diagram.is_corrected(vertex))
    }

    /// Whether `part` is a bare vertex of the 1-2 basis, whose factor is the sign of its branch.
    pub fn is_sign(&self, part: Part) -> bool {
        self.setup.basis.has_branches() && self.is_bare_vertex(part) && !self.has_table(part)
    }

    pub fn has_table(&self, part: Part) -> bool {
        matches!(part, Part::Vertex(vertex) if self.diagram.tables[vertex].is_some())
    }

    /// The momentum along a line, or the incoming ones of a vertex.
    pub fn momenta_of(&self, part: Part) -> Vec<Momentum> {
        let momenta = &self.diagram.momenta;
        match part {
            Part::Vertex(vertex) => {
                self.vertices[vertex].legs.iter().map(|leg| leg.momentum.clone()).collect()
            }
            Part::Line(line) => vec![momenta.lines[line].clone()],
            Part::External(leg) if self.runs_outward(leg) => vec![-&momenta.legs[leg]],
            Part::External(leg) => vec![momenta.legs[leg].clone()],
        }
    }

    /// The factor of `part` when its labels are `word`. It may be a number, or a product with a
    /// sign.
    pub fn factor(&self, part: Part, word: Word) -> Expr {
        let Diagram { drawing, momenta, .. } = &self.diagram;
        let labels = if self.setup.basis.has_branches() {
            Labels::Branches(word)
        } else {
            Labels::Keldysh(word)
        };
        match part {
            Part::Vertex(vertex) if self.diagram.is_corrected(vertex) => {
                self.corrected_vertex(vertex, word)
            }
            Part::Vertex(vertex) => self.bare_vertex(vertex, word),
            Part::Line(line) => {
                self.line(Propagator::of(&drawing.lines[line]), labels, &momenta.lines[line])
            }
            Part::External(n) => {
                let propagator = Propagator::ordinary(&drawing.legs[n].field);
                match self.runs_outward(n) {
                    true => self.line(propagator, labels.reversed(), &-&momenta.legs[n]),
                    false => self.line(propagator, labels, &momenta.legs[n]),
                }
            }
        }
    }

    /// An external line prints along its arrow. Without one, two legs read r Π r from left to
    /// right.
    pub fn runs_outward(&self, leg: usize) -> bool {
        let legs = &self.diagram.drawing.legs;
        if legs[leg].field.is_charged() {
            legs[leg].arrow == Arrow::Out
        } else {
            legs.len() == 2 && leg == 1
        }
    }

    /// A term without the prefactor.
    pub fn monomial(&self, term: Term) -> Monomial {
        let factors = self.parts().into_iter().map(|part| self.factor(part, self.word(part, term)));
        let mut monomial = Monomial::new(factors);
        if self.diagram.has_tables() {
            // Equal entries make powers, and i² is −1.
            let is_of_line =
                |factor: &mut Expr| matches!(factor, Expr::Line { .. } | Expr::Potential { .. });
            let lines: Vec<Expr> = monomial.factors.extract_if(.., is_of_line).collect();
            monomial = Monomial::new([monomial.expr()].into_iter().chain(lines));
        }
        // The distribution functions go in front.
        let is_thermal = |factor: &mut Expr| matches!(factor, Expr::Thermal { .. });
        let mut factors: Vec<Expr> = monomial.factors.extract_if(.., is_thermal).collect();
        factors.append(&mut monomial.factors);
        Monomial { factors, ..monomial }
    }

    fn bare_vertex(&self, vertex: usize, word: Word) -> Expr {
        if let Some(table) = &self.diagram.tables[vertex] {
            return self.table_entry(vertex, table, word);
        }
        match self.setup.basis.rules().bare_factor {
            BareFactor::One => Expr::integer(1),
            BareFactor::SignOfBranch => Expr::integer(if word.is_marked(0) { -1 } else { 1 }),
            BareFactor::Thermal => {
                let legs = &self.vertices[vertex].legs;
                formula::bare_factor(&word.marked_legs().map(|leg| &legs[leg]).collect::<Vec<_>>())
            }
        }
    }

    fn corrected_vertex(&self, vertex: usize, word: Word) -> Expr {
        let function = &self.vertices[vertex];
        let reduced = match self.setup.basis.is_hatted() {
            _ if !self.reduces() => None,
            // The components with one r leg are conjugates of those with one a leg. Of two legs, ar
            // is kept.
            true => matches!((word.len(), word.marked_count()), (3, 2) | (2, 1))
                .then(|| formula::kms_relation(function, word, true).1)
                .filter(|_| word != Word::new(2, 1)),
            false => formula::reduced(function, word),
        };
        reduced.unwrap_or_else(|| Expr::Vertex {
            function: function.clone(),
            labels: self.labels(word),
        })
    }

    fn line(&self, propagator: Propagator, labels: Labels, momentum: &Momentum) -> Expr {
        match labels.line_type() {
            _ if propagator.field.is_potential() => potential(&propagator.field, labels, momentum),
            Some(LineType::F) if self.in_equilibrium() => {
                formula::thermal_line(propagator, momentum)
            }
            None if self.in_equilibrium() => thermal_branches(propagator, labels.word(), momentum),
            _ => Expr::Line { propagator, labels, momentum: momentum.clone() },
        }
    }

    fn reduces(&self) -> bool {
        self.options.reduce
            && self.diagram.mu_imbalance().is_none()
            && self.in_equilibrium()
            && !self.setup.basis.has_branches()
    }
}

/// r = a = V and f = 0, so D_11 = V and D_22 = −V. The contraction gives a potential no other
/// labels.
fn potential(particle: &Particle, labels: Labels, momentum: &Momentum) -> Expr {
    let potential = Expr::potential(particle, momentum);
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
    let difference =
        Expr::Sum(vec![term(sign(1), LineType::R), term(-sign(0), LineType::A).negated()]);
    Expr::product([Expr::Number(Rational::new(1, 2)), difference])
}
