//! One diagram of a closed form.

use super::error::NoClosedForm;
use crate::model::diagram::{Diagram, LineSet};
use crate::model::theory::Rational;
use crate::physics::amplitude::{Amplitude, Options};
use crate::physics::formula::{FreeLine, Functions, Scope};
use crate::physics::integrate::{Network, Twins, twins};
use crate::physics::keldysh::Coefficient;
use crate::physics::sum::Chosen;
use std::rc::Rc;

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
        let shrunk: LineSet =
            twins.iter().flat_map(|group| &group.others).map(|&(line, _)| line).collect();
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
            network: Network::new(&diagram, shrunk)?,
            amplitude: Amplitude::among(diagram, options, Functions::default(), scope)?,
            twins,
            is_open,
            lines,
        })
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
