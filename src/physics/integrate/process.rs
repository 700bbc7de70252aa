//! A cut with a choice of poles, as a physical process.

use super::bundle::Bundle;
use crate::model::diagram::{Diagram, End, LineSet};
use crate::model::theory::{Field, Name};

/// A cut through more relativistic lines has too many processes to list.
const MOST_LINES: usize = 8;

#[derive(Debug, Clone, PartialEq)]
pub struct Process {
    /// Read from the first leg to the second.
    pub cut: Bundle,
    /// Each choice of poles that gives it, as the lines whose pole is at −E. Identical particles
    /// give several.
    pub choices: Vec<LineSet>,
    /// The external particle first, and then those that are taken from the medium.
    pub incoming: Vec<Field>,
    pub outgoing: Vec<Field>,
}

/// What the masses say about a process, when the external particle is on its mass shell too.
#[derive(Debug, Clone, PartialEq)]
pub enum Verdict {
    Allowed,
    Forbidden,
    /// Allowed if the first mass exceeds the sum of the others.
    Needs(Name, Vec<Name>),
    /// It depends on the bands.
    Unknown,
}

impl Process {
    /// The processes of `cut`, with the decay first. `None` if there are too many.
    pub fn all(diagram: &Diagram, cut: Bundle) -> Option<Vec<Self>> {
        let particle = |line: usize| &diagram.drawing.lines[line].field;
        let two_poles: LineSet = cut
            .lines()
            .iter()
            .filter(|&line| particle(line).line().dispersion.has_two_poles())
            .collect();
        if two_poles.len() > MOST_LINES {
            return None;
        }
        let external = End::Leg(0).incoming_field(&diagram.drawing);
        let mut processes: Vec<Self> = Vec::new();
        for negative in two_poles.subsets().map(|positive| two_poles - positive) {
            // The pole at −E is the antiparticle's.
            let fields = |lines: LineSet| {
                let field = |line| Field::new(particle(line).clone(), negative.contains(line));
                let mut fields: Vec<Field> = lines.iter().map(field).collect();
                fields.sort();
                fields
            };
            let emitted = Self::emitted(cut, negative);
            let incoming = [vec![external.clone()], fields(cut.lines() - emitted)].concat();
            let outgoing = fields(emitted);
            let is_same =
                |known: &&mut Self| known.incoming == incoming && known.outgoing == outgoing;
            match processes.iter_mut().find(is_same) {
                Some(known) => known.choices.push(negative),
                None => processes.push(Self { cut, choices: vec![negative], incoming, outgoing }),
            }
        }
        processes.sort_by_key(|process| process.incoming.len());
        Some(processes)
    }

    /// The lines that carry a positive energy from the first leg to the second.
    pub fn emitted(cut: Bundle, negative: LineSet) -> LineSet {
        (cut.along - negative) | (cut.against & negative)
    }

    pub fn name(&self) -> String {
        match (self.incoming.len(), self.outgoing.len()) {
            (_, 0) => "annihilation into the vacuum".into(),
            (1, 1) => "conversion".into(),
            (1, _) => "decay".into(),
            (2, 1) => "Landau damping".into(),
            (_, 1) => "fusion".into(),
            (before, after) => format!("{before} ↔ {after} scattering"),
        }
    }

    /// `phi + phi → phi`, with a star on each antiparticle.
    pub fn reaction(&self) -> String {
        let side = |fields: &[Field]| match fields {
            [] => "nothing".into(),
            _ => fields.iter().map(ToString::to_string).collect::<Vec<_>>().join(" + "),
        };
        format!("{} → {}", side(&self.incoming), side(&self.outgoing))
    }

    /// The same with the particles' symbols, as a caption.
    pub fn reaction_in_latex(&self) -> String {
        let symbol = |field: &Field| field.particle.symbol().latex(field.anti);
        let side = |fields: &[Field]| {
            if fields.is_empty() {
                "0".into()
            } else {
                fields.iter().map(symbol).collect::<String>()
            }
        };
        format!("{}→{}", side(&self.incoming), side(&self.outgoing))
    }

    pub fn verdict(&self) -> Verdict {
        let has_no_mass_shell =
            |field: &Field| field.particle.is_nonrelativistic() || field.particle.is_potential();
        let (single, several) = match (&self.incoming[..], &self.outgoing[..]) {
            (before, after) if before.iter().chain(after).any(has_no_mass_shell) => {
                return Verdict::Unknown;
            }
            (_, []) => return Verdict::Forbidden,
            ([_], [_]) => return Verdict::Unknown,
            ([single], several) | (several, [single]) => (single, several),
            _ => return Verdict::Allowed,
        };
        let masses: Vec<Name> =
            several.iter().filter_map(|field| field.particle.mass().cloned()).collect();
        // At best the products are collinear or soft, which leaves no phase space.
        match single.particle.mass() {
            None => Verdict::Forbidden,
            Some(mass) if masses.contains(mass) => Verdict::Forbidden,
            Some(_) if masses.is_empty() => Verdict::Allowed,
            Some(mass) => Verdict::Needs(mass.clone(), masses),
        }
    }
}

impl Verdict {
    /// Empty if nothing can be said.
    pub fn sentence(&self) -> String {
        match self {
            Self::Allowed => "Allowed when the external particle is on shell.".into(),
            Self::Forbidden => {
                "The masses forbid it when the external particle is on shell.".into()
            }
            Self::Needs(heavy, others) => {
                let others: Vec<String> = others.iter().map(ToString::to_string).collect();
                format!("On shell it needs {heavy} > {}.", others.join(" + "))
            }
            Self::Unknown => String::new(),
        }
    }
}
