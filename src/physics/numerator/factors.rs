//! The factors that the Feynman rules give a diagram, before anything is contracted.
//!
//! The covariant derivative is ∂ + i g A, and each tensor multiplies −i times its coupling. Momenta
//! are incoming in Keldraw's sense, which is minus the textbook's.

use super::colour::{Adjoint, ColourVertex};
use super::exact::Exact;
use super::refusal::Refusal;
use super::slot::{Argument, Index, Pair, Pairs, Slot, product};
use super::variable::{Variable, Vector};
use crate::model::diagram::{Diagram, End};
use crate::model::document::{Item, Line};
use crate::model::theory::{self, ColourTensor, Invariant, Tensor, VertexRule};

/// One term of a vertex: a colour tensor times a Lorentz tensor.
pub struct Channel {
    pub colour: Vec<ColourVertex>,
    pub lorentz: Pairs,
}

/// Writes factors as pairs of slots.
pub struct Factors<'a> {
    pub diagram: &'a Diagram,
    pub rules: Vec<VertexRule>,
    /// What [`Pair::symbol`] counts.
    pub symbols: Vec<Variable>,
    /// The factors i that have been left out.
    pub powers_of_i: usize,
}

impl<'a> Factors<'a> {
    pub fn new(diagram: &'a Diagram) -> Result<Self, Refusal> {
        let drawing = &diagram.drawing;
        if let Some(vertex) = diagram.corrected().next() {
            return Err(Refusal::CorrectedVertex(drawing.describe(Item::Vertex(vertex))));
        }
        let is_coulomb = |line: &Line| {
            line.instantaneous && line.field.line().numerator != theory::LineNumerator::Scalar
        };
        if let Some(line) = drawing.lines.iter().position(is_coulomb) {
            return Err(Refusal::InstantaneousLine(drawing.describe(Item::Line(line))));
        }
        let rules = diagram.vertex_rules().into_iter().flatten().collect();
        Ok(Self { diagram, rules, symbols: Vec::new(), powers_of_i: 0 })
    }

    pub fn place(&self, vertex: usize) -> String {
        self.diagram.drawing.describe(Item::Vertex(vertex))
    }

    pub fn symbol(&mut self, variable: Variable) -> Result<Pair, Refusal> {
        let place = self.symbols.iter().position(|known| *known == variable).unwrap_or_else(|| {
            self.symbols.push(variable);
            self.symbols.len() - 1
        });
        u16::try_from(place).map(Pair::symbol).map_err(|_| Refusal::TooManyNames(u16::MAX.into()))
    }

    /// The momentum that comes into a vertex through `end`, as Σ factor × vector.
    pub fn incoming(&self, end: End) -> Vec<(i64, Vector)> {
        match end {
            End::To(line) => vec![(1, Vector::Line(line))],
            End::From(line) => vec![(-1, Vector::Line(line))],
            End::Leg(leg) if leg + 1 < self.diagram.graph.legs.len() => vec![(1, Vector::Leg(leg))],
            End::Leg(last) => (0..last).map(|leg| (-1, Vector::Leg(leg))).collect(),
        }
    }

    /// The terms of a vertex, but for its Dirac matrices and the user's polynomial.
    pub fn channels(&self, vertex: usize) -> Result<Vec<Channel>, Refusal> {
        let rule = &self.rules[vertex];
        let ends = &self.diagram.graph.ends[vertex];
        if rule.tensor == Tensor::FourGluon {
            return Ok(four_gluon(vertex, ends));
        }
        let lorentz = self.lorentz(vertex)?;
        let adjoint = |place: usize| Adjoint::from(ends[place]);
        let passage = |enters: usize, gluons: &[usize], leaves: usize| ColourVertex::Passage {
            enters: ends[enters],
            gluons: gluons.iter().copied().map(adjoint).collect(),
            leaves: ends[leaves],
        };
        let colours = match (rule.colour, rule.tensor) {
            (ColourTensor::Singlet, _) => return Ok(vec![Channel { colour: Vec::new(), lorentz }]),
            (ColourTensor::Delta(pair), _) if rule.fields[pair[0]].particle.has_colour() => {
                vec![ColourVertex::Delta(pair.map(adjoint))]
            }
            (ColourTensor::Delta([enters, leaves]), _) => vec![passage(enters, &[], leaves)],
            (ColourTensor::Generator { enters, leaves, gluon }, _) => {
                vec![passage(enters, &[gluon], leaves)]
            }
            (ColourTensor::Anticommutator { enters, leaves, gluons: [a, b] }, _) => {
                vec![passage(enters, &[a, b], leaves), passage(enters, &[b, a], leaves)]
            }
            // The generator of the adjoint representation, (T^b)_ac = i f^abc.
            (ColourTensor::StructureConstant(_), Tensor::Ghost { enters, leaves, gauge }) => {
                vec![ColourVertex::Antisymmetric([enters, gauge, leaves].map(adjoint))]
            }
            (ColourTensor::StructureConstant(_), Tensor::ThreeGluon) => {
                vec![ColourVertex::Antisymmetric([0, 1, 2].map(adjoint))]
            }
            _ => return Err(Refusal::UnknownColour(self.place(vertex))),
        };
        let lorentz = lorentz.scaled(Exact::fraction(1, colours.len() as i64));
        let channel = |colour| Channel { colour: vec![colour], lorentz: lorentz.clone() };
        Ok(colours.into_iter().map(channel).collect())
    }

    fn lorentz(&self, vertex: usize) -> Result<Pairs, Refusal> {
        let ends = &self.diagram.graph.ends[vertex];
        // The momentum that comes in at `place`, with the index of `gauge`, times `others`.
        let component = |place: usize, gauge: usize, others: &[[Slot; 2]]| -> Pairs {
            let term = |(factor, vector): (i64, Vector)| {
                let pair = [Argument::Vector(vector).into(), index(ends[gauge])];
                product(&[others, &[pair]].concat(), factor.into())
            };
            self.incoming(ends[place]).into_iter().map(term).sum()
        };
        Ok(match self.rules[vertex].tensor {
            // g^μν (K₁ − K₂)^ρ, and its cyclic permutations.
            Tensor::ThreeGluon => {
                let term = |[first, second, third]: [usize; 3]| {
                    let metric = [[index(ends[first]), index(ends[second])]];
                    &component(first, third, &metric) - &component(second, third, &metric)
                };
                [[0, 1, 2], [1, 2, 0], [2, 0, 1]].into_iter().map(term).sum()
            }
            Tensor::Ghost { enters, gauge, .. } => component(enters, gauge, &[]),
            Tensor::ScalarCurrent { enters, leaves, gauge } => {
                &component(enters, gauge, &[]) - &component(leaves, gauge, &[])
            }
            Tensor::Seagull { gauge } => product(&[gauge.map(|at| index(ends[at]))], Exact::ONE),
            Tensor::Unknown
                if ends.iter().any(|end| end.field(&self.diagram.drawing).is_gauge()) =>
            {
                return Err(Refusal::UnknownTensor(self.place(vertex)));
            }
            // Without a gauge field, several fermion lines pass with the unit matrix.
            Tensor::Scalar | Tensor::Dirac { .. } | Tensor::FourGluon | Tensor::Unknown => {
                Pairs::one()
            }
        })
    }

    /// The user's polynomial at a vertex.
    pub fn polynomial(&mut self, vertex: usize) -> Result<Pairs, Refusal> {
        let monomials = self.rules[vertex].polynomial.monomials().to_vec();
        let imaginary = monomials.iter().filter(|term| term.coefficient.is_imaginary()).count();
        if imaginary != 0 && imaginary != monomials.len() {
            return Err(Refusal::MixedPhases(self.place(vertex)));
        }
        self.powers_of_i += usize::from(imaginary != 0);
        let mut sum = Pairs::zero();
        for theory::Monomial { invariants, coefficient } in monomials {
            let mut symbols = Vec::new();
            for (name, power) in &coefficient.powers {
                if name.constant() != Some(theory::Constant::ImaginaryUnit) {
                    for variable in Variable::power(name, *power) {
                        symbols.push(self.symbol(variable)?);
                    }
                }
            }
            let start = Pairs::monomial(symbols, coefficient.number);
            let scalars = invariants.into_iter().map(|scalar| self.invariant(vertex, scalar));
            sum += &scalars.fold(start, |term, scalar| &term * &scalar);
        }
        Ok(sum)
    }

    fn invariant(&self, vertex: usize, invariant: Invariant) -> Pairs {
        let slots = |place: usize, kind: fn(Vector) -> Argument| -> Vec<(i64, Slot)> {
            let parts = self.incoming(self.diagram.graph.ends[vertex][place]);
            parts.into_iter().map(|(factor, vector)| (factor, kind(vector).into())).collect()
        };
        let (sign, left, right) = match invariant {
            Invariant::Energy(field) => (1, slots(field, Argument::Vector), vec![(1, Slot::TIME)]),
            Invariant::Minkowski(first, second) => {
                (1, slots(first, Argument::Vector), slots(second, Argument::Vector))
            }
            Invariant::Spatial(first, second) => {
                (-1, slots(first, Argument::SpatialPart), slots(second, Argument::SpatialPart))
            }
        };
        let terms = left.iter().flat_map(|&(a, first)| {
            right.iter().map(move |&(b, second)| product(&[[first, second]], (sign * a * b).into()))
        });
        terms.sum()
    }
}

/// The Lorentz index of a gauge field's end.
pub fn index(end: End) -> Slot {
    let index = match end {
        End::Leg(leg) => Index::Leg(leg),
        End::From(line) | End::To(line) => Index::Line(line),
    };
    Argument::Index(index).into()
}

/// f^abe f^cde (g^μρ g^νσ − g^μσ g^νρ), for each way to split the four gluons into two pairs.
fn four_gluon(vertex: usize, ends: &[End]) -> Vec<Channel> {
    let channel = |places: [usize; 4]| {
        let [a, b, c, d] = places.map(|place| Adjoint::from(ends[place]));
        let [mu, nu, rho, sigma] = places.map(|place| index(ends[place]));
        let e = Adjoint::Inner(vertex);
        // The two factors i f give a minus.
        let lorentz = &product(&[[mu, sigma], [nu, rho]], Exact::ONE)
            - &product(&[[mu, rho], [nu, sigma]], Exact::ONE);
        Channel { colour: [[a, b, e], [c, d, e]].map(ColourVertex::Antisymmetric).into(), lorentz }
    };
    [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]].map(channel).into()
}
