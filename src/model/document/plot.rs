//! What a plot shows, as the view saves it. The numbers stay text until a plot is made, like momenta.

use super::value::Value;
use crate::Error;
use crate::model::theory::{Particle, Theory, is_default};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct PlotSettings {
    #[serde(skip_serializing_if = "is_default")]
    pub show: Plotted,
    /// The parameters that were set, such as `d=3,T=1`.
    #[serde(skip_serializing_if = "is_default")]
    pub set: String,
    /// Along the horizontal axis: `FROM:TO:POINTS`, or values with commas between them.
    #[serde(skip_serializing_if = "is_default")]
    pub points: String,
    /// Which function of a photon's or a Dirac fermion's self-energy.
    #[serde(skip_serializing_if = "is_default")]
    pub part: String,
    /// Shows the imaginary part of each process.
    #[serde(skip_serializing_if = "is_default")]
    pub split: bool,
    /// Puts the theory on a cubic lattice, with tight-binding bands.
    #[serde(skip_serializing_if = "is_default")]
    pub lattice: bool,
    /// Uses Monte Carlo even where there is a better method.
    #[serde(skip_serializing_if = "is_default")]
    pub monte_carlo: bool,
}

impl PlotSettings {
    /// Electrons start cold and with a Fermi sea, and on a lattice if they meet on one site.
    pub fn usual_for(theory: &Theory) -> Self {
        let is_electron = |own: &Particle| own.is_fermion() && own.is_nonrelativistic();
        let lattice = theory
            .interactions
            .iter()
            .any(|own| own.fields.iter().all(|field| is_electron(&field.particle)));
        let set =
            match theory.particles.iter().filter(|own| is_electron(own)).find_map(Particle::mu) {
                Some(_) if lattice => "d=1,T=0.2".into(),
                Some(mu) => format!("T=0.1,{mu}=1"),
                None => String::new(),
            };
        Self { set, lattice, ..Self::default() }
    }

    /// The damping rate has T on its axis, and the others ω, so the points are kept only where they fit.
    pub fn set_quantity(&mut self, show: Plotted) {
        if (self.show == Plotted::Damping) != (show == Plotted::Damping) {
            self.points.clear();
        }
        self.show = show;
    }
}

/// The quantity on a plot.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Plotted {
    /// Re and Im Π_R against ω.
    #[default]
    SelfEnergy,
    /// The spectral function of the corrected line against ω.
    Spectral,
    /// The on-shell damping rate against T.
    Damping,
}

#[doc(hidden)]
impl Plotted {
    pub const ALL: [Self; 3] = [Self::SelfEnergy, Self::Spectral, Self::Damping];

    pub fn keyword(self) -> &'static str {
        ["self-energy", "spectral", "damping"][self as usize]
    }
}

pub(super) fn read(value: &Value) -> Result<PlotSettings, Error> {
    let keys =
        value.object(&["show", "set", "points", "part", "split", "lattice", "monte_carlo"])?;
    Ok(PlotSettings {
        show: keys.or_default("show", |show| {
            show.keyword(Plotted::ALL.map(Plotted::keyword), Plotted::ALL)
        })?,
        set: keys.or_default("set", Value::text)?,
        points: keys.or_default("points", Value::text)?,
        part: keys.or_default("part", Value::text)?,
        split: keys.or_default("split", Value::flag)?,
        lattice: keys.or_default("lattice", Value::flag)?,
        monte_carlo: keys.or_default("monte_carlo", Value::flag)?,
    })
}
