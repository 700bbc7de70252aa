//! A diagram's closed form, with its numerator, as a function of the lines' energies.
//!
//! ```text
//! Π = Σ over the reduced graphs, Σ over the sets S of lines:  N_S × G(Z → e Z for each line of S)
//! ```
//!
//! G is the merging rule's value, and N_S the factor of Π_S k₀ in the graph's numerator.

use super::numerator::{Constants, Energies, Factor, Momenta};
use crate::model::diagram::{Diagram, LineSet};
use crate::numeric::refusal::Refusal;
use crate::numeric::{Analytic, Complex, LineState};
use crate::physics::integrate::{Network, Pole, Program, Workspace};
use crate::physics::numerator::{Polynomial, Variable, Vector, reduce};
use std::sync::Arc;

#[derive(Clone)]
pub struct Compiled {
    graphs: Arc<[Program]>,
    terms: Vec<CompiledTerm>,
}

#[derive(Clone)]
struct CompiledTerm {
    graph: usize,
    /// The lines whose residues are multiplied by their energies.
    energies: LineSet,
    /// `None` is 1.
    factor: Option<Factor>,
}

/// Where a closed form is evaluated.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub lines: &'a [LineState],
    pub temperature: f64,
    /// The energies that come in through all legs but the last.
    pub legs: &'a [Complex],
    /// Only a numerator reads them.
    pub momenta: Momenta<'a>,
}

/// The memory of one evaluation, which the next uses again.
pub struct Memory<N> {
    poles: Vec<Pole<N>>,
    weighted: Vec<Pole<N>>,
    energies: Vec<N>,
    legs: Vec<N>,
    variables: Vec<N>,
    program: Workspace<N>,
}

impl<N: Analytic> Default for Memory<N> {
    fn default() -> Self {
        Self {
            poles: Vec::new(),
            weighted: Vec::new(),
            energies: Vec::new(),
            legs: Vec::new(),
            variables: Vec::new(),
            program: Workspace::default(),
        }
    }
}

impl Compiled {
    /// The retarded function whose latest leg is `root`, without its couplings and signs.
    pub fn new(
        diagram: &Diagram,
        root: usize,
        numerator: Option<&Polynomial>,
        constants: &Constants,
    ) -> Result<Self, Refusal> {
        let Some(numerator) = numerator else {
            let network =
                Network::new(diagram, LineSet::EMPTY).map_err(Refusal::outside_the_rule)?;
            let program = Program::new(&network, root).map_err(Refusal::outside_the_rule)?;
            let term = CompiledTerm { graph: 0, energies: LineSet::EMPTY, factor: None };
            return Ok(Self { graphs: [program].into(), terms: vec![term] });
        };
        let mut graphs = Vec::new();
        let mut terms = Vec::new();
        for reduced in reduce(diagram, numerator).map_err(Refusal::outside_the_rule)? {
            for (energies, polynomial) in reduced.by_energies() {
                let factor = Some(Factor::new(&polynomial, constants));
                terms.push(CompiledTerm { graph: graphs.len(), energies, factor });
            }
            let program = Network::reduced(diagram, reduced.contacts)
                .and_then(|network| Program::new(&network, root));
            graphs.push(program.map_err(Refusal::outside_the_rule)?);
        }
        Ok(Self { graphs: graphs.into(), terms })
    }

    /// The same with other values of the numerator's symbols.
    pub fn with(&self, constants: &Constants) -> Self {
        let mut changed = self.clone();
        let factors = changed.terms.iter_mut().filter_map(|term| term.factor.as_mut());
        factors.for_each(|factor| factor.set(constants));
        changed
    }

    /// Those of its numerator, some more than once.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.terms.iter().flat_map(|term| &term.factor).flat_map(Factor::variables)
    }

    /// The number of denominators in one evaluation, with each variable of a numerator as one more.
    pub fn size(&self) -> usize {
        let denominators: usize =
            self.terms.iter().map(|term| self.graphs[term.graph].size()).sum();
        denominators + self.variables().count()
    }

    /// Whether a denominator holds an external energy.
    pub fn has_poles(&self) -> bool {
        self.graphs.iter().any(Program::depends_on_legs)
    }

    pub fn depends_on_legs(&self) -> bool {
        let is_external =
            |variable: &Variable| matches!(variable, Variable::Energy(Vector::Leg(_)));
        self.has_poles() || self.variables().any(is_external)
    }

    /// The value with the energy of each line moved by its `shift`.
    pub fn evaluate<N: Analytic>(
        &self,
        arguments: &Arguments,
        shift: impl Fn(usize) -> Complex,
        memory: &mut Memory<N>,
    ) -> N {
        let Memory { poles, weighted, energies, legs, variables, program } = memory;
        poles.clear();
        energies.clear();
        for (line, state) in arguments.lines.iter().enumerate() {
            let [plus, minus] = state.poles(&N::given(shift(line)), arguments.temperature);
            energies.push(plus.energy.clone());
            poles.extend([plus, minus]);
        }
        legs.clear();
        legs.extend(arguments.legs.iter().map(|&energy| N::given(energy)));
        legs.push(legs.iter().fold(N::integer(0), |rest, energy| rest.minus(energy)));

        let mut sum = N::integer(0);
        for term in &self.terms {
            let graph = &self.graphs[term.graph];
            let Some(factor) = &term.factor else {
                graph.prepare(poles, program);
                return graph.evaluate(legs, program);
            };
            weighted.clone_from(poles);
            for line in term.energies.iter() {
                for pole in &mut weighted[2 * line..2 * line + 2] {
                    pole.gain = pole.gain.times(&pole.energy);
                    pole.loss = pole.loss.times(&pole.energy);
                }
            }
            graph.prepare(weighted, program);
            let energies = Energies { lines: energies, legs };
            let factor = factor.at(&energies, &arguments.momenta, variables);
            sum = sum.plus(&factor.times(&graph.evaluate(legs, program)));
        }
        sum
    }
}

/// A fixed number between −1 and 1 for each line, with no simple relation among them. Another
/// `round` gives other numbers.
pub fn direction(line: usize, round: usize) -> f64 {
    /// In radians. Its multiples never come back to one place.
    const GOLDEN_ANGLE: f64 = 2.399_963;
    /// Any number that is not round. A quadratic term keeps sums of sines from cancelling.
    const BEND: f64 = 0.37;
    let bend = BEND * ((line + round) * (line + 1)) as f64;
    (1.0 + GOLDEN_ANGLE * line as f64 + bend + round as f64).sin()
}
