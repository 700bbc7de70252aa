//! What a plot shows, as the view saves it. The numbers stay text until a plot is made, like
//! momenta.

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
    /// Which component of the self-energy.
    #[serde(skip_serializing_if = "is_default")]
    pub component: PlotComponent,
    /// The parameter along the horizontal axis, where that is not the quantity's usual one.
    #[serde(skip_serializing_if = "is_default")]
    pub scan: String,
    /// Where ω is not the horizontal axis: a scan's frequency, or those of a map or a search for
    /// poles.
    #[serde(skip_serializing_if = "is_default")]
    pub omega: String,
    #[serde(skip_serializing_if = "is_default")]
    pub log_x: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub log_y: bool,
}

impl PlotSettings {
    /// Electrons start cold and with a Fermi sea, and on a lattice if they meet on one site.
    /// A theory with baths starts with no space, or in one dimension if it has gradients.
    pub fn usual_for(theory: &Theory) -> Self {
        if theory.particles.iter().any(|particle| !particle.line().is_free()) {
            let has_gradients = theory.interactions.iter().any(|term| term.numerator.is_some());
            return Self { set: format!("d={}", u8::from(has_gradients)), ..Self::default() };
        }
        let is_electron =
            |particle: &Particle| particle.is_fermion() && particle.is_nonrelativistic();
        let lattice = theory
            .interactions
            .iter()
            .any(|interaction| interaction.fields.iter().all(|field| is_electron(&field.particle)));
        let set = match theory
            .particles
            .iter()
            .filter(|particle| is_electron(particle))
            .find_map(Particle::mu)
        {
            Some(_) if lattice => "d=1,T=0.2".into(),
            Some(mu) => format!("T=0.1,{mu}=1"),
            None => String::new(),
        };
        Self { set, lattice, ..Self::default() }
    }

    /// The axis is kept where the new quantity has the same usual one.
    pub fn set_quantity(&mut self, show: Plotted) {
        let is_against_omega =
            |show| matches!(show, Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation);
        let is_against_p = |show| matches!(show, Plotted::Poles | Plotted::Map);
        let both = [self.show, show];
        if self.show != show
            && !both.into_iter().all(is_against_omega)
            && !both.into_iter().all(is_against_p)
        {
            self.set_axis("");
            self.omega.clear();
        }
        self.show = show;
    }

    /// With no name, the quantity's usual axis returns.
    pub fn set_axis(&mut self, parameter: &str) {
        self.scan = parameter.into();
        self.points.clear();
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
    /// The poles of the corrected line, with their widths and residues.
    Poles,
    /// The spectral function in colours, over p and ω.
    Map,
    /// The collision term ∂n/∂t against p.
    Collision,
    /// The occupation of the corrected line against ω, with that line's baths.
    Occupation,
}

/// A component of a self-energy on a plot.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum PlotComponent {
    /// Π_R.
    #[default]
    #[serde(rename = "R")]
    Retarded,
    /// Π_A.
    #[serde(rename = "A")]
    Advanced,
    /// Π_F = Π^> + Π^<.
    #[serde(rename = "F")]
    Symmetric,
    /// Π^<.
    #[serde(rename = "lesser")]
    Lesser,
    /// Π^>.
    #[serde(rename = "greater")]
    Greater,
}

#[doc(hidden)]
impl PlotComponent {
    pub const ALL: [Self; 5] =
        [Self::Retarded, Self::Advanced, Self::Symmetric, Self::Lesser, Self::Greater];

    pub fn keyword(self) -> &'static str {
        ["R", "A", "F", "lesser", "greater"][self as usize]
    }
}

#[doc(hidden)]
impl Plotted {
    /// The quantities that every release has.
    pub const ALL: [Self; 3] = [Self::SelfEnergy, Self::Spectral, Self::Damping];
    pub const EVERY: [Self; 7] = [
        Self::SelfEnergy,
        Self::Spectral,
        Self::Damping,
        Self::Poles,
        Self::Map,
        Self::Collision,
        Self::Occupation,
    ];

    pub fn keyword(self) -> &'static str {
        ["self-energy", "spectral", "damping", "poles", "map", "collision", "occupation"]
            [self as usize]
    }

    pub fn title(self) -> &'static str {
        [
            "Self-energy",
            "Spectral function",
            "Damping rate",
            "Poles",
            "Map",
            "Collision term",
            "Occupation",
        ][self as usize]
    }
}

pub(super) fn read(value: &Value) -> Result<PlotSettings, Error> {
    let keys = value.object(&[
        "show",
        "set",
        "points",
        "part",
        "split",
        "lattice",
        "monte_carlo",
        "component",
        "scan",
        "omega",
        "log_x",
        "log_y",
    ])?;
    Ok(PlotSettings {
        show: keys.or_default("show", |show| {
            show.keyword(Plotted::EVERY.map(Plotted::keyword), Plotted::EVERY)
        })?,
        set: keys.or_default("set", Value::text)?,
        points: keys.or_default("points", Value::text)?,
        part: keys.or_default("part", Value::text)?,
        split: keys.or_default("split", Value::flag)?,
        lattice: keys.or_default("lattice", Value::flag)?,
        monte_carlo: keys.or_default("monte_carlo", Value::flag)?,
        component: keys.or_default("component", |component| {
            component.keyword(PlotComponent::ALL.map(PlotComponent::keyword), PlotComponent::ALL)
        })?,
        scan: keys.or_default("scan", Value::text)?,
        omega: keys.or_default("omega", Value::text)?,
        log_x: keys.or_default("log_x", Value::flag)?,
        log_y: keys.or_default("log_y", Value::flag)?,
    })
}
