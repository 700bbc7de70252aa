//! A point of a closed form, as the user gives it: `T=0.7, E1=1, E2=1.3, w1=0.9+0.2i`.

use super::error::PointError;
use crate::model::diagram::Diagram;
use crate::model::theory::Distribution;
use crate::numeric::{Assignments, Complex, LineState};
use crate::physics::integrate::Twins;

pub struct Given<'a> {
    pub values: &'a Assignments,
    pub diagram: &'a Diagram,
    pub twins: &'a [Twins],
}

/// `E1` for the stem E and the first line.
pub fn numbered(stem: &str, position: usize) -> String {
    format!("{stem}{}", position + 1)
}

impl Given<'_> {
    /// Those that mean something for any diagram, whatever its numerator.
    pub fn names(diagram: &Diagram) -> Vec<String> {
        let drawing = &diagram.drawing;
        let mut names = vec!["T".to_owned()];
        names.extend((0..drawing.legs.len() - 1).map(|leg| numbered("w", leg)));
        for (position, line) in drawing.lines.iter().enumerate() {
            let stems: &[&str] =
                if line.field.is_potential() { &["V"] } else { &["E", "n", "nbar"] };
            names.extend(stems.iter().map(|stem| numbered(stem, position)));
        }
        let potentials = drawing.particles().filter(|particle| particle.is_potential());
        let symbols = drawing.particles().flat_map(|particle| [particle.mu(), particle.mass()]);
        let symbols = symbols.flatten().chain(diagram.coupling().symbols().map(|(name, _)| name));
        for name in symbols
            .map(ToString::to_string)
            .chain(potentials.map(|particle| particle.name().into()))
        {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    fn of_line(&self, stem: &str, line: usize) -> Result<Option<f64>, PointError> {
        Ok(self.values.real(&numbered(stem, line))?)
    }

    /// A given occupation has no derivative, and need not balance the insertion's gain and loss.
    pub fn refuse_pinch(&self) -> Result<(), PointError> {
        let value = |stem: &str, line: usize| self.values.complex(&numbered(stem, line));
        let meets_itself = |group: &&Twins| {
            let has_its_energy = |line: usize| {
                value("E", line).is_none() || value("E", line) == value("E", group.kept)
            };
            group.is_in_a_loop && group.others.iter().any(|&(line, _)| has_its_energy(line))
        };
        let is_occupied = |line: usize| value("n", line).or(value("nbar", line)).is_some();
        match self.twins.iter().find(meets_itself) {
            Some(group) if (0..self.diagram.graph.lines.len()).any(is_occupied) => {
                Err(PointError::Pinch { line: group.kept + 1 })
            }
            _ => Ok(()),
        }
    }

    /// The product of the couplings and the potentials.
    pub fn factor(&self) -> Result<Complex, PointError> {
        let mut factor = self.values.coupling(self.diagram.coupling())?;
        for (position, line) in self.diagram.drawing.lines.iter().enumerate() {
            if line.field.is_potential() {
                let common = self.values.real(line.field.name())?;
                factor *= self.of_line("V", position)?.or(common).unwrap_or(1.0);
            }
        }
        Ok(factor)
    }

    pub fn temperature(&self) -> Result<Option<f64>, PointError> {
        match self.values.real("T")? {
            Some(..0.0) => Err(PointError::NegativeTemperature),
            temperature => Ok(temperature),
        }
    }

    /// The energies that come in through all legs but the last.
    pub fn legs(&self, are_needed: bool) -> Result<Vec<Complex>, PointError> {
        let energy = |leg: usize| {
            let energy = self.values.complex(&numbered("w", leg));
            energy
                .or((!are_needed).then_some(Complex::ZERO))
                .ok_or(PointError::NoInflow { leg: leg + 1 })
        };
        (0..self.diagram.graph.legs.len() - 1).map(energy).collect()
    }

    pub fn line(&self, position: usize, has_temperature: bool) -> Result<LineState, PointError> {
        let particle = &self.diagram.drawing.lines[position].field;
        let line = position + 1;
        if particle.is_potential() {
            return Ok(LineState::thermal(particle, 1.0, 0.0));
        }
        let is_its_group =
            |group: &&Twins| group.others.iter().any(|&(other, _)| other == position);
        let kept = self.twins.iter().find(is_its_group).map_or(position, |group| group.kept);
        let energy = self.of_line("E", position)?.or(self.of_line("E", kept)?);
        let energy = energy.ok_or(PointError::NoEnergy { line })?;
        let mu = particle.mu().map(|name| self.values.real(&name.to_string())).transpose()?;
        let mut state = LineState::thermal(particle, energy, mu.flatten().unwrap_or(0.0));
        let particles = self.of_line("n", position)?;
        let antiparticles = self.of_line("nbar", position)?;
        state.occupations =
            [particles, antiparticles.or(particles.filter(|_| !particle.is_charged()))];
        if state.has_two_poles && energy <= 0.0 {
            return Err(PointError::EnergyNotPositive { line });
        }
        let poles = [("n", 1.0), ("nbar", -1.0)].into_iter().zip(state.occupations);
        for ((stem, sign), occupation) in poles.take(1 + usize::from(state.has_two_poles)) {
            if occupation.is_none() && !has_temperature {
                return Err(PointError::NoTemperature { occupation: numbered(stem, position) });
            }
            if occupation.is_none()
                && state.distribution == Distribution::Bose
                && energy <= sign * state.mu
            {
                return Err(PointError::Condenses { line });
            }
        }
        Ok(state)
    }
}
