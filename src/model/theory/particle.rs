//! A particle answers for itself: its statistics, charge, poles, symbol and stroke.

use super::bath::{Bath, BathDefinition, Noise};
use super::error::TheoryError;
use super::line::{Dispersion, Distribution, LineModel, LineNumerator};
use super::name::{Name, spelled_out};
use super::symbol::Symbol;
use serde::{Deserialize, Serialize, Serializer};
use std::fmt;
use std::sync::{Arc, LazyLock};

const LONGEST_NAME: usize = 24;

/// What sort of field a particle belongs to.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// A boson without indices.
    #[default]
    Scalar,
    /// Dirac or Majorana, unless it is non-relativistic.
    Fermion,
    /// An Abelian gauge field.
    Photon,
    /// A non-Abelian gauge field.
    Gluon,
    /// It anticommutes, and has a boson's distribution.
    Ghost,
    /// A static interaction: r = a = V(**p**) and f = 0.
    Potential,
}

#[doc(hidden)]
impl Kind {
    pub const ALL: [Self; 6] =
        [Self::Scalar, Self::Fermion, Self::Photon, Self::Gluon, Self::Ghost, Self::Potential];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Fermion => "fermion",
            Self::Photon => "photon",
            Self::Gluon => "gluon",
            Self::Ghost => "ghost",
            Self::Potential => "potential",
        }
    }
}

/// How a line is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stroke {
    Plain,
    Dashed,
    Dotted,
    Wavy,
    Curly,
    Double,
}

impl Stroke {
    pub const ALL: [Self; 6] =
        [Self::Plain, Self::Dashed, Self::Dotted, Self::Wavy, Self::Curly, Self::Double];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Dashed => "dashed",
            Self::Dotted => "dotted",
            Self::Wavy => "wavy",
            Self::Curly => "curly",
            Self::Double => "double",
        }
    }
}

/// A particle as a file gives it. Empty text and `None` stand for keys that were left out.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Definition {
    pub name: String,
    pub kind: Kind,
    #[serde(skip_serializing_if = "is_default")]
    pub charged: Option<bool>,
    #[serde(skip_serializing_if = "is_default")]
    pub nonrelativistic: bool,
    /// A symbol, or `0`.
    #[serde(skip_serializing_if = "is_default")]
    pub mass: String,
    #[serde(skip_serializing_if = "is_default")]
    pub mu: String,
    /// The symbol by which each closed loop of it is multiplied, for spin or flavour.
    #[serde(skip_serializing_if = "is_default")]
    pub multiplicity: String,
    /// The symbol N, for a real scalar with an O(N) index.
    #[serde(skip_serializing_if = "is_default")]
    pub components: String,
    #[serde(skip_serializing_if = "is_default")]
    pub overdamped: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub baths: Vec<BathDefinition>,
    #[serde(skip_serializing_if = "is_default")]
    pub symbol: String,
    #[serde(skip_serializing_if = "is_default")]
    pub stroke: Option<Stroke>,
}

impl Definition {
    pub fn new(name: &str, kind: Kind) -> Self {
        Self { name: name.into(), kind, ..Self::default() }
    }

    fn is_charged(&self) -> bool {
        self.charged
            .unwrap_or(self.nonrelativistic || matches!(self.kind, Kind::Fermion | Kind::Ghost))
    }

    /// The properties that cannot go together.
    fn contradiction(&self) -> Option<&'static str> {
        let is_given = |symbol: &str| !matches!(symbol.trim(), "" | "0");
        Some(match (self.kind, self.is_charged()) {
            (Kind::Potential, _)
                if self.is_charged() || self.nonrelativistic || is_given(&self.mass) =>
            {
                "a potential is static, so it has no charge, mass or pole"
            }
            (Kind::Ghost, false) => "a ghost always has an arrow",
            (_, false) if self.nonrelativistic => {
                "a non-relativistic particle has one pole and is not its own antiparticle, so it \
                 must be charged; a phonon, with its two poles, is a scalar"
            }
            (_, false) if is_given(&self.mu) => {
                "only a charged particle can have a chemical potential"
            }
            (kind, is_charged)
                if is_given(&self.components) && (kind != Kind::Scalar || is_charged) =>
            {
                "only a real scalar can have components; give any other particle a multiplicity"
            }
            _ if is_given(&self.components) && is_given(&self.multiplicity) => {
                "the components already count each loop, so leave out the multiplicity"
            }
            (kind, _) if self.overdamped && (kind != Kind::Scalar || self.nonrelativistic) => {
                "only a scalar with two poles can be overdamped"
            }
            _ if self.overdamped && self.baths.is_empty() => {
                "an overdamped field needs a bath, whose width is its friction"
            }
            (kind, _)
                if !self.baths.is_empty() && kind != Kind::Scalar && !self.nonrelativistic =>
            {
                "only a scalar or a non-relativistic particle can have baths"
            }
            _ => return self.baths.iter().find_map(|bath| self.contradiction_in(bath)),
        })
    }

    fn contradiction_in(&self, bath: &BathDefinition) -> Option<&'static str> {
        let is_typed = |symbol: &str| !symbol.trim().is_empty();
        let is_flat = is_typed(&bath.occupation);
        let mu = if is_typed(&bath.mu) { &bath.mu } else { &self.mu };
        Some(match () {
            () if is_flat
                && (bath.classical || is_typed(&bath.temperature) || is_typed(&bath.mu)) =>
            {
                "a bath with an occupation is flat, so it is not classical and has no T or mu"
            }
            () if is_flat && !self.nonrelativistic => {
                "a flat bath is for a non-relativistic particle, which has one pole; make it \
                 classical or thermal"
            }
            () if bath.classical && self.nonrelativistic => {
                "a classical bath's 2T/ω has a pole that only a line with iΓω cancels; give a \
                 non-relativistic particle's bath an occupation"
            }
            () if !self.nonrelativistic && !matches!(mu.trim(), "" | "0") => {
                "a friction iΓω vanishes at ω = 0, so its bath can have no chemical potential"
            }
            () => return None,
        })
    }

    /// The rule of its line.
    fn line(&self) -> Result<LineModel, TheoryError> {
        let dispersion = match self.kind {
            Kind::Potential => Dispersion::Static,
            _ if self.nonrelativistic => Dispersion::NonRelativistic,
            _ if self.overdamped => Dispersion::Overdamped,
            _ => Dispersion::Relativistic,
        };
        let numerator = match self.kind {
            Kind::Fermion if !self.nonrelativistic => LineNumerator::Dirac,
            Kind::Photon | Kind::Gluon => LineNumerator::Metric,
            _ => LineNumerator::Scalar,
        };
        // A ghost anticommutes, but is periodic in imaginary time like the gauge field.
        let distribution =
            if self.kind == Kind::Fermion { Distribution::Fermi } else { Distribution::Bose };
        let mass = match self.mass.trim() {
            "" => matches!(self.kind, Kind::Scalar | Kind::Fermion).then(|| Name::new("m", "")),
            typed => optional_symbol("mass", typed, "0")?,
        };
        let mu = optional_symbol("chemical potential", &self.mu, "0")?;
        let baths = self.baths.iter().map(|bath| checked_bath(bath, mu.as_ref()));
        let baths = baths.collect::<Result<_, _>>()?;
        let is_charged = self.is_charged();
        Ok(LineModel { dispersion, distribution, numerator, is_charged, mass, mu, baths })
    }
}

/// `None` if `text` is empty or is `neutral`, the number that changes nothing.
fn optional_symbol(
    what: &'static str,
    text: &str,
    neutral: &str,
) -> Result<Option<Name>, TheoryError> {
    match text.trim() {
        text if text.is_empty() || text == neutral => Ok(None),
        text => Name::parse(text).map(Some).map_err(|cause| cause.reading(what)),
    }
}

fn checked_bath(bath: &BathDefinition, usual_mu: Option<&Name>) -> Result<Bath, TheoryError> {
    let width = Name::parse(&bath.width).map_err(|cause| cause.reading("bath's width"))?;
    let temperature = optional_symbol("bath's temperature", &bath.temperature, "")?;
    let temperature = temperature.unwrap_or_else(|| Name::new("T", ""));
    let noise = if !bath.occupation.trim().is_empty() {
        Noise::Flat { occupation: optional_symbol("bath's occupation", &bath.occupation, "0")? }
    } else if bath.classical {
        Noise::Classical { temperature }
    } else if bath.mu.trim().is_empty() {
        Noise::Thermal { temperature, mu: usual_mu.cloned() }
    } else {
        let mu = optional_symbol("bath's chemical potential", &bath.mu, "0")?;
        Noise::Thermal { temperature, mu }
    };
    Ok(Bath { width, noise })
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A checked [`Definition`]. It is cheap to clone, so that each line can hold its own.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Particle(Arc<Properties>);

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Properties {
    /// First, so that particles sort by kind.
    kind: Kind,
    definition: Definition,
    line: LineModel,
    multiplicity: Option<Name>,
    components: Option<Name>,
    symbol: Symbol,
}

static BUILT_IN: LazyLock<Vec<Particle>> = LazyLock::new(|| {
    let symbols = [
        (Kind::Scalar, "φ"),
        (Kind::Fermion, "ψ"),
        (Kind::Photon, "γ"),
        (Kind::Gluon, "g"),
        (Kind::Ghost, "c"),
    ];
    let particle = |(kind, symbol): (Kind, &str)| {
        Particle::with_symbol(Definition::new(kind.keyword(), kind), Symbol::plain(symbol))
    };
    symbols.into_iter().flat_map(particle).collect()
});

impl Particle {
    pub fn new(mut definition: Definition) -> Result<Self, TheoryError> {
        definition.name = definition.name.trim().into();
        if let Some(built_in) = BUILT_IN.iter().find(|known| *known.definition() == definition) {
            return Ok(built_in.clone());
        }
        let name = spelled_out(&definition.name);
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '+' | '-');
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(is_allowed)
            || definition.name.chars().count() > LONGEST_NAME
        {
            return Err(TheoryError::ParticleName(LONGEST_NAME));
        }
        if let Some(cause) = definition.contradiction() {
            return Err(TheoryError::Contradiction(cause));
        }
        let symbol = match definition.symbol.trim() {
            "" => Symbol::of_name(&definition.name),
            typed => Symbol::parse(typed).map_err(|cause| cause.reading("symbol"))?,
        };
        Self::with_symbol(definition, symbol)
    }

    fn with_symbol(definition: Definition, symbol: Symbol) -> Result<Self, TheoryError> {
        Ok(Self(Arc::new(Properties {
            kind: definition.kind,
            line: definition.line()?,
            multiplicity: optional_symbol("multiplicity", &definition.multiplicity, "1")?,
            components: optional_symbol("number of components", &definition.components, "1")?,
            symbol,
            definition,
        })))
    }

    /// The five fields of format version 1.
    pub fn built_in() -> &'static [Self] {
        &BUILT_IN
    }

    pub fn scalar() -> Self {
        BUILT_IN[0].clone()
    }

    pub fn fermion() -> Self {
        BUILT_IN[1].clone()
    }

    pub fn photon() -> Self {
        BUILT_IN[2].clone()
    }

    pub fn gluon() -> Self {
        BUILT_IN[3].clone()
    }

    pub fn ghost() -> Self {
        BUILT_IN[4].clone()
    }

    pub fn definition(&self) -> &Definition {
        &self.0.definition
    }

    pub fn name(&self) -> &str {
        &self.0.definition.name
    }

    /// Its name in ASCII letters and digits, for computer algebra.
    pub fn identifier(&self) -> String {
        spelled_out(self.name()).replace('_', "").replace('+', "Plus").replace('-', "Minus")
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The Feynman rule of its line.
    pub fn line(&self) -> &LineModel {
        &self.0.line
    }

    pub fn is_built_in(&self) -> bool {
        BUILT_IN.iter().any(|built_in| Arc::ptr_eq(&built_in.0, &self.0))
    }

    /// Whether its line has an arrow.
    pub fn is_charged(&self) -> bool {
        self.line().is_charged
    }

    /// Whether r(−p) = a(p), so that a term is the same with the line drawn the other way. That
    /// fails for a charged line, and for a Majorana fermion's, which is a matrix.
    pub fn is_reversible(&self) -> bool {
        !self.is_charged() && !self.anticommutes()
    }

    /// Whether each closed loop of it gives −1.
    pub fn anticommutes(&self) -> bool {
        matches!(self.kind(), Kind::Fermion | Kind::Ghost)
    }

    pub fn distribution(&self) -> Distribution {
        self.line().distribution
    }

    pub fn is_fermion(&self) -> bool {
        self.kind() == Kind::Fermion
    }

    /// Whether its line carries γ·P + m.
    pub fn is_dirac(&self) -> bool {
        self.line().numerator == LineNumerator::Dirac
    }

    /// Whether its line carries −g_μν.
    pub fn is_gauge(&self) -> bool {
        self.line().numerator == LineNumerator::Metric
    }

    /// Whether its line has Dirac, Lorentz or colour structure.
    pub fn has_numerator(&self) -> bool {
        self.is_dirac() || self.is_gauge() || self.kind() == Kind::Ghost
    }

    pub fn has_colour(&self) -> bool {
        matches!(self.kind(), Kind::Gluon | Kind::Ghost)
    }

    pub fn is_photon(&self) -> bool {
        self.kind() == Kind::Photon
    }

    pub fn is_potential(&self) -> bool {
        self.kind() == Kind::Potential
    }

    /// Whether it has one pole, at E, in place of two at ±E.
    pub fn is_nonrelativistic(&self) -> bool {
        self.line().dispersion == Dispersion::NonRelativistic
    }

    /// `None` if it is massless.
    pub fn mass(&self) -> Option<&Name> {
        self.line().mass.as_ref()
    }

    /// The chemical potential, along the arrow.
    pub fn mu(&self) -> Option<&Name> {
        self.line().mu.as_ref()
    }

    pub fn multiplicity(&self) -> Option<&Name> {
        self.0.multiplicity.as_ref()
    }

    /// N, if it has an O(N) index.
    pub fn components(&self) -> Option<&Name> {
        self.0.components.as_ref()
    }

    pub fn symbol(&self) -> &Symbol {
        &self.0.symbol
    }

    pub fn stroke(&self) -> Stroke {
        self.0.definition.stroke.unwrap_or(match self.kind() {
            Kind::Scalar | Kind::Fermion => Stroke::Plain,
            Kind::Photon => Stroke::Wavy,
            Kind::Gluon => Stroke::Curly,
            Kind::Ghost => Stroke::Dotted,
            Kind::Potential => Stroke::Dashed,
        })
    }

    /// For a leg or line, which refers to its particle by name.
    pub(crate) fn serialize_name<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.name())
    }
}

impl Default for Particle {
    fn default() -> Self {
        Self::scalar()
    }
}

impl fmt::Debug for Particle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl Serialize for Particle {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.definition().serialize(out)
    }
}
