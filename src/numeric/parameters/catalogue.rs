//! Which parameters some diagrams have, and their usual values.

use super::definitions::{Definition, Definitions, spelling};
use super::error::ParameterError;
use super::key::{AXES, Key};
use crate::model::diagram::Diagram;
use crate::model::document::Line;
use crate::model::theory::{Bath, Distribution, Name, Noise, Particle};
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Temperature,
    Dimensions,
    Momentum,
    Mass,
    Hopping,
    ChemicalPotential,
    Coupling,
    /// That of a bath.
    Width,
    BathOccupation,
    Multiplicity,
    Colours,
    Potential,
    Level,
    Band,
    Occupation,
    Eta,
    Cutoff,
    /// A name that a formula brings in.
    Introduced,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    pub key: Key,
    pub meaning: Meaning,
    /// `None` for one that has no value unless it is given one.
    pub usual: Option<Definition>,
    /// The ends of its slider.
    pub range: [f64; 2],
}

#[derive(Debug, Clone)]
pub struct Catalogue {
    pub all: Vec<Parameter>,
    pub is_lattice: bool,
    /// Hot gauge theories are about momenta and masses far below T, and have other usual values.
    pub is_hot: bool,
}

impl Parameter {
    /// For people: "Temperature", or "Mass m".
    pub fn label(&self) -> String {
        let kind = match (self.meaning, &self.key) {
            (_, Key::Temperature) => return "Temperature".into(),
            (_, Key::Momentum) => return "External momentum".into(),
            (Meaning::Dimensions, _) => return "Dimensions of space".into(),
            (Meaning::Hopping, _) => return "Hopping".into(),
            (Meaning::Eta, _) => return "Width η".into(),
            (Meaning::Cutoff, _) => return "Cutoff".into(),
            (Meaning::Temperature, _) => "Temperature",
            (Meaning::Momentum, _) => "Momentum",
            (Meaning::Mass, _) => "Mass",
            (Meaning::ChemicalPotential, _) => "Chemical potential",
            (Meaning::Width, _) => "Width",
            (Meaning::BathOccupation, _) => "Occupation",
            (Meaning::Coupling, _) => "Coupling",
            (Meaning::Multiplicity, _) => "Multiplicity",
            (Meaning::Colours, _) => "Colours",
            (Meaning::Potential, _) => "Potential",
            (Meaning::Level | Meaning::Band, _) => "Energy",
            (Meaning::Occupation, _) => "Occupation",
            (Meaning::Introduced, _) => "Parameter",
        };
        format!("{kind} {}", self.key)
    }
}

impl Catalogue {
    /// A non-relativistic particle that names no mass has m.
    pub fn mass_of(particle: &Particle) -> Option<Name> {
        let unnamed = particle.is_nonrelativistic().then(|| Name::new("m", ""));
        particle.mass().cloned().or(unnamed)
    }

    /// `given` says which further names there are: those that its formulas bring in.
    pub fn new(
        diagrams: &[&Diagram],
        is_lattice: bool,
        has_numerators: bool,
        given: &Definitions,
    ) -> Result<Self, ParameterError> {
        let mut particles: Vec<&Particle> = Vec::new();
        for particle in diagrams.iter().flat_map(|diagram| diagram.drawing.particles()) {
            if !particles.contains(&particle) {
                particles.push(particle);
            }
        }
        let is_hot = particles.iter().any(|particle| particle.has_numerator());
        let mut catalogue = Self { all: Vec::new(), is_lattice, is_hot };
        let baths = || particles.iter().flat_map(|particle| &particle.line().baths);
        catalogue.add_space(given, baths().all(Bath::is_rational));
        catalogue.add_particles(&particles);
        if has_numerators && particles.iter().any(|particle| particle.has_colour()) {
            catalogue.add_symbol(&Name::new("N", "c"), Meaning::Colours, "3", [2.0, 6.0]);
        }
        baths().for_each(|bath| catalogue.add_bath(bath));
        catalogue.add_couplings(diagrams);
        if has_numerators {
            catalogue.add_numerator_symbols(diagrams, &particles);
        }
        catalogue.add_functions(&particles);
        let lines = diagrams.iter().map(|diagram| diagram.drawing.lines.len()).max();
        for line in 0..lines.unwrap_or(0) {
            catalogue.add(Key::Level(line), Meaning::Level, None, [0.0, 3.0]);
        }
        catalogue.add(Key::Eta, Meaning::Eta, None, [0.0, 1.0]);
        catalogue.add(Key::Cutoff, Meaning::Cutoff, None, [1.0, 30.0]);
        catalogue.merge_namesakes()?;
        catalogue.add_introduced(given);
        Ok(catalogue)
    }

    pub fn named(&self, name: &str) -> Option<&Parameter> {
        let name = spelling(name);
        self.all.iter().find(|parameter| parameter.key.spelled() == name)
    }

    fn add(&mut self, key: Key, meaning: Meaning, usual: Option<&str>, range: [f64; 2]) {
        let usual = usual.map(|text| Definition::new(&key.to_string(), text));
        self.all.push(Parameter { key, meaning, usual, range });
    }

    fn add_symbol(&mut self, name: &Name, meaning: Meaning, usual: &str, range: [f64; 2]) {
        self.add(Key::Symbol(name.clone()), meaning, Some(usual), range);
    }

    fn add_space(&mut self, given: &Definitions, has_space: bool) {
        self.add(Key::Temperature, Meaning::Temperature, Some("1"), [0.0, 5.0]);
        self.add(
            Key::Dimensions,
            Meaning::Dimensions,
            Some(if has_space { "3" } else { "0" }),
            [0.0, 3.0],
        );
        let components = [0, 1, 2].map(|axis| given.get(&Key::MomentumAlong(axis).to_string()));
        let has_components = components.iter().any(Option::is_some);
        // As in px=p, py=p, which runs along a diagonal.
        let follows_p = components.iter().flatten().any(|part| part.names().contains(&"p".into()));
        let length = match (has_components && !follows_p, self.is_hot) {
            (true, _) => "sqrt(px^2 + py^2 + pz^2)",
            (false, true) => "0.3",
            (false, false) => "1",
        };
        let range = [0.0, if self.is_lattice { PI } else { 5.0 }];
        self.add(Key::Momentum, Meaning::Momentum, Some(length), range);
        for axis in 0..AXES.len() {
            let usual = if axis == 0 && !has_components { "p" } else { "0" };
            self.add(Key::MomentumAlong(axis), Meaning::Momentum, Some(usual), range);
        }
    }

    fn add_particles(&mut self, particles: &[&Particle]) {
        let usual_mass = if self.is_hot { "0" } else { "1" };
        for particle in particles {
            if particle.is_nonrelativistic() && self.is_lattice {
                self.add(Key::Hopping, Meaning::Hopping, Some("1"), [0.01, 2.0]);
            } else if let Some(mass) = Self::mass_of(particle) {
                let lightest = if particle.is_nonrelativistic() { 0.1 } else { 0.0 };
                self.add_symbol(&mass, Meaning::Mass, usual_mass, [lightest, 3.0]);
            }
        }
        for particle in particles {
            let Some(mu) = particle.mu() else { continue };
            let would_condense =
                particle.is_nonrelativistic() && particle.distribution() == Distribution::Bose;
            // The bottom of a tight-binding band is at −2dt.
            let (usual, lowest) = match (would_condense, self.is_lattice) {
                (true, true) => ("-1 - 2 d hopping", -11.0),
                (true, false) => ("-1", -5.0),
                (false, _) => ("0", -5.0),
            };
            self.add_symbol(mu, Meaning::ChemicalPotential, usual, [lowest, 5.0]);
        }
    }

    fn add_bath(&mut self, bath: &Bath) {
        self.add_symbol(&bath.width, Meaning::Width, "1", [0.01, 5.0]);
        match &bath.noise {
            Noise::Flat { occupation: None } => {}
            Noise::Flat { occupation: Some(name) } => {
                self.add_symbol(name, Meaning::BathOccupation, "0.5", [0.0, 1.0]);
            }
            Noise::Classical { temperature } | Noise::Thermal { temperature, .. } => {
                self.add_symbol(temperature, Meaning::Temperature, "1", [0.0, 5.0]);
            }
        }
        if let Some(mu) = bath.mu() {
            self.add_symbol(mu, Meaning::ChemicalPotential, "0", [-5.0, 5.0]);
        }
    }

    /// The N of O(N) fields, and the symbols in the vertices' polynomials.
    fn add_numerator_symbols(&mut self, diagrams: &[&Diagram], particles: &[&Particle]) {
        for name in particles.iter().filter_map(|particle| particle.components()) {
            self.add_symbol(name, Meaning::Multiplicity, "1", [1.0, 10.0]);
        }
        for rule in diagrams.iter().flat_map(|diagram| diagram.vertex_rules()).flatten() {
            for name in rule.polynomial.symbols() {
                self.add_symbol(name, Meaning::Coupling, "1", [0.0, 5.0]);
            }
        }
    }

    fn add_couplings(&mut self, diagrams: &[&Diagram]) {
        for (name, _) in diagrams.iter().flat_map(|diagram| diagram.coupling().symbols()) {
            let is_multiplicity =
                diagrams.iter().any(|diagram| diagram.multiplicities.contains(name));
            let meaning = if is_multiplicity { Meaning::Multiplicity } else { Meaning::Coupling };
            self.add_symbol(name, meaning, "1", [0.0, 5.0]);
        }
        for diagram in diagrams.iter().filter(|diagram| diagram.openness().is_some()) {
            for name in diagram.open_symbols() {
                let is_in_a_bath = |line: &Line| {
                    line.field.line().baths.iter().any(|bath| bath.symbols().contains(&&name))
                };
                if !diagram.drawing.lines.iter().any(is_in_a_bath) && name != Name::new("T", "") {
                    self.add_symbol(&name, Meaning::Coupling, "1", [0.0, 5.0]);
                }
            }
        }
    }

    fn add_functions(&mut self, particles: &[&Particle]) {
        for particle in particles {
            let name = || particle.name().to_owned();
            if particle.is_potential() {
                self.add(Key::Potential(name()), Meaning::Potential, Some("1"), [-5.0, 5.0]);
                continue;
            }
            self.add(Key::Energy(name()), Meaning::Band, None, [0.0, 5.0]);
            self.add(Key::Occupation(name()), Meaning::Occupation, None, [0.0, 1.0]);
            if particle.line().has_distinct_antiparticle() {
                self.add(Key::AntiOccupation(name()), Meaning::Occupation, None, [0.0, 1.0]);
            }
        }
    }

    /// A theory may use one symbol in several places, but not a name that every plot has.
    fn merge_namesakes(&mut self) -> Result<(), ParameterError> {
        let is_general = |parameter: &Parameter| {
            use Key::*;
            matches!(
                parameter.key,
                Temperature | Dimensions | Momentum | MomentumAlong(_) | Hopping | Eta | Cutoff
            )
        };
        for parameter in std::mem::take(&mut self.all) {
            match self.named(&parameter.key.to_string()) {
                None => self.all.push(parameter),
                Some(first) if first.meaning == parameter.meaning => {}
                Some(first) if is_general(first) || is_general(&parameter) => {
                    return Err(ParameterError::Clash {
                        name: parameter.key.to_string(),
                        first: first.label(),
                        second: parameter.label(),
                    });
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn add_introduced(&mut self, given: &Definitions) {
        let mut position = 0;
        while let Some(parameter) = self.all.get(position) {
            position += 1;
            let arguments = parameter.key.arguments();
            let definition = given.get(&parameter.key.to_string());
            let formula = definition.and_then(|definition| definition.formula.as_ref().ok());
            for name in formula.iter().flat_map(|formula| formula.names()) {
                let text = name.to_string();
                if !arguments.contains(&text.as_str()) && self.named(&text).is_none() {
                    self.add(Key::Symbol(name.clone()), Meaning::Introduced, None, [0.0, 5.0]);
                }
            }
        }
    }
}
