//! The numbers that a plot depends on, with their defaults.

use crate::model::diagram::Diagram;
use crate::model::document::PlotSettings;
use crate::model::theory::{Distribution, Name, Particle};
use crate::numeric::medium::{Band, Hopping, Medium};
use crate::numeric::{Assignments, significant};

const MOST_POINTS: usize = 10_000;

#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    /// As `--set` has it.
    pub name: String,
    /// For people: "Temperature".
    pub label: String,
    pub value: f64,
    /// The ends of its slider.
    pub range: [f64; 2],
}

/// Every parameter has a value, so that one that is refused can still be shown and changed.
#[derive(Debug, Clone)]
pub struct Parameters {
    pub all: Vec<Parameter>,
    pub(super) given: Assignments,
    pub is_lattice: bool,
}

fn mass_of(particle: &Particle) -> Option<Name> {
    particle.mass().cloned().or_else(|| particle.is_nonrelativistic().then(|| Name::new("m", "")))
}

impl Parameters {
    pub fn new(diagrams: &[&Diagram], settings: &PlotSettings) -> Result<Self, String> {
        let given = Assignments::parse(&settings.set)?;
        let mut own = Self { all: Vec::new(), given, is_lattice: settings.lattice };
        let particles = || diagrams.iter().flat_map(|diagram| diagram.drawing.particles());
        // Hot gauge theories are about momenta and masses far below T.
        let is_hot = particles().any(Particle::is_dirac);
        own.add("T", "Temperature", 1.0, [0.0, 5.0])?;
        let dimensions = own.add("d", "Dimensions of space", 3.0, [0.0, 3.0])?;
        let largest = if own.is_lattice { std::f64::consts::PI } else { 5.0 };
        own.add("p", "External momentum", if is_hot { 0.3 } else { 1.0 }, [0.0, largest])?;
        let is_on_band = |particle: &Particle| particle.is_nonrelativistic() && settings.lattice;
        for mass in particles().filter(|particle| !is_on_band(particle)).filter_map(mass_of) {
            own.add(
                &mass.to_string(),
                &format!("Mass {mass}"),
                if is_hot { 0.0 } else { 1.0 },
                [0.0, 3.0],
            )?;
        }
        let hopping = match particles().any(is_on_band) {
            true => own.add("hopping", "Hopping", 1.0, [0.0, 2.0])?,
            false => 0.0,
        };
        for (particle, mu) in particles().filter_map(|particle| Some((particle, particle.mu()?))) {
            let would_condense =
                particle.is_nonrelativistic() && particle.distribution() == Distribution::Bose;
            let below = 2.0 * dimensions * hopping;
            let value = if would_condense { -1.0 - below } else { 0.0 };
            own.add(
                &mu.to_string(),
                &format!("Chemical potential {mu}"),
                value,
                [-5.0 - below, 5.0],
            )?;
        }
        for (name, _) in diagrams.iter().flat_map(|diagram| &diagram.coupling().powers) {
            let kind = if diagrams.iter().any(|own| own.multiplicities.contains(name)) {
                "Multiplicity"
            } else {
                "Coupling"
            };
            own.add(&name.to_string(), &format!("{kind} {name}"), 1.0, [0.0, 5.0])?;
        }
        for potential in particles().filter(|particle| particle.is_potential()) {
            own.add(
                potential.name(),
                &format!("Potential {}", potential.name()),
                1.0,
                [-5.0, 5.0],
            )?;
        }
        let widest = own
            .all
            .iter()
            .filter(|own| own.name != "d")
            .fold(1.0, |widest, own| own.value.abs().max(widest));
        own.add(
            "eta",
            "Width η",
            if is_hot {
                0.02
            } else if dimensions == 0.0 {
                0.05
            } else {
                0.2
            },
            [0.0, 1.0],
        )?;
        own.add("cutoff", "Cutoff", (6.0 * widest).ceil(), [0.0, 30.0])?;
        Ok(own)
    }

    fn add(&mut self, name: &str, label: &str, usual: f64, range: [f64; 2]) -> Result<f64, String> {
        if self.all.iter().all(|own| own.name != name) {
            let value = self.given.real(name)?.unwrap_or(usual);
            let range = [range[0].min(value), range[1].max(value)];
            self.all.push(Parameter { name: name.into(), label: label.into(), value, range });
        }
        Ok(self.value(name))
    }

    pub fn value(&self, name: &str) -> f64 {
        self.all.iter().find(|own| own.name == name).map_or(0.0, |own| own.value)
    }

    /// Fails on a name in `given` that means nothing here. A saved view is not checked, since it keeps the
    /// names of its other diagrams too.
    pub fn check_names(&self, given: &Assignments, lines: usize) -> Result<(), String> {
        let mut known: Vec<String> = self.all.iter().map(|own| own.name.clone()).collect();
        known.extend((1..=lines).filter(|_| self.value("d") == 0.0).map(|line| format!("E{line}")));
        known.extend((!known.contains(&"m".to_owned())).then(|| "m".into()));
        given.check_names(&known)
    }

    pub(super) fn medium(&self) -> Result<Medium, String> {
        let [dimensions, temperature, momentum, eta, cutoff] =
            ["d", "T", "p", "eta", "cutoff"].map(|name| self.value(name));
        if let Some(own) = self
            .all
            .iter()
            .find(|own| own.value != 0.0 && !(1e-30..1e30).contains(&own.value.abs()))
        {
            return Err(format!(
                "{} is out of range; use units in which it lies between 1e-30 and 1e30",
                own.name
            ));
        }
        let cause = match () {
            () if ![0.0, 1.0, 2.0, 3.0].contains(&dimensions) => {
                "space has d = 0, 1, 2 or 3 dimensions"
            }
            () if temperature < 0.0 => "the temperature T is negative",
            () if momentum < 0.0 => "the external momentum p is a length, so it cannot be negative",
            () if eta < 0.0 => "eta is negative, but a retarded function lies above the real axis",
            () if cutoff <= 0.0 => "the cutoff must be positive",
            () => {
                let (dimensions, is_lattice) = (dimensions as usize, self.is_lattice);
                let momentum = if dimensions == 0 { 0.0 } else { momentum };
                let eta = self.given.real("eta")?;
                let cutoff = self.given.real("cutoff")?;
                return Ok(Medium {
                    dimensions,
                    temperature,
                    momentum,
                    direction: Medium::FIRST_AXIS,
                    is_lattice,
                    eta,
                    cutoff,
                });
            }
        };
        Err(cause.into())
    }

    pub(super) fn band(&self, particle: &Particle) -> Result<Band, String> {
        let of = |name: Option<&Name>| name.map_or(0.0, |name| self.value(&name.to_string()));
        let hopping = self.is_lattice.then(|| Hopping {
            dimensions: self.value("d") as usize,
            amplitude: self.value("hopping"),
        });
        Band::new(particle.line(), of(mass_of(particle).as_ref()), of(particle.mu()), hopping)
            .map_err(|cause| format!("{} {cause}", particle.name()))
    }

    /// With no space, `E1`, `E2`, … move the lines' levels.
    pub(super) fn bands(&self, diagram: &Diagram) -> Result<Vec<Band>, String> {
        let mut bands = Vec::new();
        for (number, line) in (1..).zip(&diagram.drawing.lines) {
            let mut band = self.band(&line.field)?;
            if line.field.is_potential() {
                band.bottom = 1.0;
            } else if self.value("d") == 0.0 {
                band.bottom = self.given.real(&format!("E{number}"))?.unwrap_or(band.bottom);
            }
            bands.push(band);
        }
        Ok(bands)
    }

    /// `T = 1, d = 3, …`, without the `unused` ones.
    pub(super) fn listed(&self, unused: &[&str]) -> String {
        let used = self.all.iter().filter(|own| !unused.contains(&own.name.as_str()));
        used.map(|own| format!("{} = {}", own.name, significant(own.value, 10)))
            .collect::<Vec<_>>()
            .join(", ")
    }
}

/// Reads `FROM:TO:POINTS`, or values with commas between them.
pub(super) fn points(text: &str) -> Result<Vec<f64>, String> {
    let number = |text: &str| {
        let value =
            text.trim().replace('−', "-").parse::<f64>().ok().filter(|value| value.abs() < 1e30);
        value.ok_or_else(|| {
            format!(
                "cannot read \"{}\" as a number; write FROM:TO:POINTS, or values with commas",
                text.trim()
            )
        })
    };
    let values: Vec<f64> = text
        .split(if text.contains(':') { ':' } else { ',' })
        .map(number)
        .collect::<Result<_, _>>()?;
    match values[..] {
        _ if !text.contains(':') && values.len() <= MOST_POINTS => Ok(values),
        [from, to, count]
            if count.fract() == 0.0 && (1.0..=MOST_POINTS as f64).contains(&count) =>
        {
            Ok(evenly(from, to, count as usize))
        }
        _ => Err(format!(
            "write the points as FROM:TO:POINTS, with a whole number of them from 1 to {MOST_POINTS}"
        )),
    }
}

pub(super) fn evenly(from: f64, to: f64, count: usize) -> Vec<f64> {
    (0..count).map(|n| from + (to - from) * n as f64 / (count - 1).max(1) as f64).collect()
}
