//! An open system's diagram at given momenta, with its frequency integrals done.

use super::baths::Symbols;
use super::modes::{Line, Mode};
use super::program::{Loaded, Program, Scratch, Summed};
use crate::model::diagram::{Diagram, End, LegSet, LineSet};
use crate::model::theory::{Invariant, Polynomial, Word};
use crate::numeric::Complex;
use crate::numeric::medium::Wavevector;
use crate::physics::open::{Placement, Refusal, TimeOrders};

/// The rounding error of a sum, as a part of the sum of its terms' sizes.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A polynomial in spatial products: each term's number, and the pairs of ends in its products.
#[derive(Default)]
struct Products(Vec<(Complex, Vec<[End; 2]>)>);

/// The momenta of the lines, along their arrows, and the incoming ones of the legs.
#[derive(Clone, Copy)]
pub struct Momenta<'a> {
    pub lines: &'a [Wavevector],
    pub legs: &'a [[f64; 3]],
}

pub struct Integrand {
    pub lines: Vec<Line>,
    /// One for each component.
    programs: Vec<Program>,
    /// c_w for each vertex that has a table, and each word.
    tables: Vec<Option<Vec<Products>>>,
    /// The numerators of the ordinary vertices that have one.
    numerators: Vec<Products>,
    tadpoles: LineSet,
    potentials: LineSet,
}

/// The integrand at one set of momenta.
#[derive(Clone, Default)]
pub struct Point {
    modes: Vec<Vec<Mode>>,
    loaded: Vec<Loaded>,
    /// Tadpoles, potentials and numerators.
    factor: Complex,
}

impl Products {
    /// `ends` are those of the vertex, by whose places the momenta are numbered.
    fn new(polynomial: &Polynomial, ends: &[End], symbols: Symbols) -> Self {
        let pair = |invariant: &Invariant| match *invariant {
            Invariant::Spatial(first, second) => Some([ends[first], ends[second]]),
            // `TimeOrders` has refused these.
            Invariant::Energy(_) | Invariant::Minkowski(..) => None,
        };
        let terms = polynomial.monomials().iter().map(|monomial| {
            let powers = monomial.coefficient.symbols();
            let value: f64 = powers.map(|(name, power)| symbols(name).powi(*power)).product();
            let pairs = monomial.invariants.iter().filter_map(pair).collect();
            (monomial.coefficient.constant_factor() * value, pairs)
        });
        Self(terms.collect())
    }

    fn at(&self, momenta: Momenta) -> Complex {
        let incoming = |end: End| match end {
            End::Leg(leg) => momenta.legs[leg],
            End::To(line) => momenta.lines[line].components,
            End::From(line) => momenta.lines[line].components.map(|component| -component),
        };
        let product = |&[first, second]: &[End; 2]| -> f64 {
            incoming(first).iter().zip(incoming(second)).map(|(a, b)| a * b).sum()
        };
        self.0
            .iter()
            .map(|(number, pairs)| number * pairs.iter().map(product).product::<f64>())
            .sum()
    }
}

impl Integrand {
    /// `lines` has one for each of the diagram's, potentials included.
    pub fn new(
        diagram: &Diagram,
        components: &[TimeOrders],
        lines: Vec<Line>,
        symbols: Symbols,
    ) -> Result<Self, Refusal> {
        let counts: Vec<usize> = lines.iter().map(Line::mode_count).collect();
        let program = |orders| Program::new(orders, diagram.graph.legs.len(), &counts);
        let mut tables = Vec::new();
        let mut numerators = Vec::new();
        for (vertex, rule) in diagram.vertex_rules().iter().enumerate() {
            let ends = diagram.labelled_ends(vertex);
            tables.push(diagram.tables[vertex].as_ref().map(|table| {
                let words = Word::all(table.legs());
                words.map(|word| Products::new(table.at(word), ends, symbols)).collect()
            }));
            if let Some(rule) = rule.as_ref().filter(|rule| !rule.polynomial.is_one()) {
                numerators.push(Products::new(
                    &rule.polynomial,
                    &diagram.graph.ends[vertex],
                    symbols,
                ));
            }
        }
        let potentials: LineSet = (0..lines.len()).filter(|&line| diagram.binds(line)).collect();
        Ok(Self {
            programs: components.iter().map(program).collect::<Result<_, _>>()?,
            tadpoles: components.first().map_or(LineSet::EMPTY, |orders| orders.tadpoles),
            potentials,
            lines,
            tables,
            numerators,
        })
    }

    /// About the number of multiplications for one frequency.
    pub fn work(&self) -> usize {
        self.programs.iter().map(Program::work).sum()
    }

    /// Works out all that does not depend on the frequencies. Widths are multiplied by `stretch`.
    pub fn load(&self, momenta: Momenta, stretch: f64, point: &mut Point, scratch: &mut Scratch) {
        point.modes.resize(self.lines.len(), Vec::new());
        point.factor = self.numerators.iter().map(|numerator| numerator.at(momenta)).product();
        for (position, (line, k)) in self.lines.iter().zip(momenta.lines).enumerate() {
            if self.potentials.contains(position) {
                point.factor *= line.band.potential_at(k);
                continue;
            }
            line.modes(k, stretch, &mut point.modes[position]);
            if self.tadpoles.contains(position) {
                point.factor *= line.tadpole(&point.modes[position]);
            }
        }
        let entry = |placement: &Placement, answer: usize| match &self.tables[placement.vertex] {
            Some(table) => table[placement.answers[answer].word.bits() as usize].at(momenta),
            None => Complex::ONE,
        };
        point.loaded.resize(self.programs.len(), Loaded::default());
        for (program, loaded) in self.programs.iter().zip(&mut point.loaded) {
            program.load(&point.modes, &entry, loaded, scratch);
        }
    }

    /// i × the diagram without its couplings and signs, and a bound on its rounding error.
    /// `inflow` gives the frequency that comes in through some legs.
    pub fn value(
        &self,
        component: usize,
        point: &Point,
        inflow: &dyn Fn(LegSet) -> Complex,
        scratch: &mut Scratch,
    ) -> (Complex, f64) {
        let sum = self.programs[component].value(&point.loaded[component], inflow, scratch);
        let Summed { value, size } = sum * point.factor.into();
        (value, ROUNDING * size)
    }
}
