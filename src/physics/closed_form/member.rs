//! One diagram of a closed form.

use super::error::NoClosedForm;
use crate::model::diagram::{Diagram, LineSet};
use crate::model::theory::Rational;
use crate::physics::amplitude::{Amplitude, Options, has_structure};
use crate::physics::formula::{Atom, Expr, FreeLine, Functions, NumeratorName, Occupant, Scope};
use crate::physics::integrate::{Network, Twins, twins};
use crate::physics::keldysh::Coefficient;
use crate::physics::numerator::{self, Numerator, Part};
use crate::physics::sum::Chosen;
use std::rc::Rc;

#[derive(Clone)]
pub struct Member {
    /// In the document.
    pub position: usize,
    pub name: String,
    pub amplitude: Amplitude,
    /// Its sign, with its weight and its symmetry factor where those are included.
    pub number: Rational,
    /// Without the lines that `twins` shrink.
    pub network: Network,
    pub twins: Vec<Twins>,
    /// Whether it takes the rule of `physics::open`, and not the merging rule.
    pub is_open: bool,
    pub lines: Vec<Rc<FreeLine>>,
    pub symbols: Vec<LineSymbols>,
    /// For one of the graphs that a numerator reduces to, the lines that have shrunk in it.
    pub contacts: LineSet,
    /// That graph's numerator, and then the one for rates if it is another.
    pub numerators: Vec<Reduced>,
}

/// A numerator with its lines at their poles.
#[derive(Clone)]
pub struct Reduced {
    pub name: NumeratorName,
    pub numerator: Numerator,
}

/// The atoms of one line. A long formula has each thousands of times, so it is made once.
#[derive(Clone)]
pub struct LineSymbols {
    pub energy: Expr,
    pub sigma: Expr,
    pub occupation_at_pole: Expr,
}

impl LineSymbols {
    fn of(line: &Rc<FreeLine>) -> Self {
        Self {
            energy: Atom::Energy(line.clone()).into(),
            sigma: Atom::PoleSign(line.number).into(),
            occupation_at_pole: Atom::Occupation(line.number, Occupant::Pole).into(),
        }
    }
}

impl Member {
    /// Its lines are numbered from `first_line`. `share` is its weight with its symmetry factor.
    pub fn new(
        chosen: Chosen,
        share: Rational,
        first_line: usize,
        options: Options,
        scope: Scope,
    ) -> Result<Self, NoClosedForm> {
        let Chosen { position, name, diagram, .. } = chosen;
        let is_open = diagram.openness().is_some();
        // With a width, lines of one momentum need no derivative.
        let twins = if is_open { Vec::new() } else { twins(&diagram) };
        let network = if is_open {
            Network::shrinking(&diagram, LineSet::EMPTY)
        } else if options.numerators && has_structure(&diagram) {
            Network::reduced(&diagram, shrunk(&twins))?
        } else {
            Network::new(&diagram, shrunk(&twins))?
        };
        let mut lines = Vec::new();
        for (line, momentum) in diagram.drawing.lines.iter().zip(&diagram.momenta.lines) {
            let number = first_line + lines.len();
            let particle = line.field.clone();
            lines.push(Rc::new(FreeLine { number, particle, momentum: momentum.clone() }));
        }
        Ok(Self {
            position,
            name,
            number: share * Rational::from(i128::from(diagram.sign())),
            network,
            amplitude: Amplitude::among(diagram, options, Functions::default(), scope)?,
            twins,
            is_open,
            symbols: lines.iter().map(LineSymbols::of).collect(),
            lines,
            contacts: LineSet::EMPTY,
            numerators: Vec::new(),
        })
    }

    pub fn shrunk_twins(&self) -> LineSet {
        shrunk(&self.twins)
    }

    /// What closes the legs' indices.
    pub fn part(&self) -> Result<Option<Part>, numerator::Refusal> {
        let options = &self.amplitude.options;
        Part::parse(if options.numerators { &options.part } else { "" }, self.diagram())
    }

    /// The rule gives i times the diagram. That is Π itself for two legs, and iΓ for more.
    pub fn retarded_factor(&self) -> Coefficient {
        let phase = if self.diagram().graph.legs.len() == 2 { 0 } else { 3 };
        Coefficient::power_of_i(phase) * self.number.into()
    }

    pub fn diagram(&self) -> &Diagram {
        &self.amplitude.diagram
    }
}

/// Of each group of twins, only one line is kept.
fn shrunk(twins: &[Twins]) -> LineSet {
    twins.iter().flat_map(|group| &group.others).map(|&(line, _)| line).collect()
}
