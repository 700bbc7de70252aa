//! A particle answers for itself: its statistics, charge, poles, symbol and stroke.

use super::{Name, Symbol, is_default, spelled_out};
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

/// The thermal weight: N = coth for Bose, and tanh for Fermi.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Distribution {
    Bose,
    Fermi,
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
                "a non-relativistic particle has one pole and is not its own antiparticle, so it must be \
                 charged; a phonon, with its two poles, is a scalar"
            }
            (_, false) if is_given(&self.mu) => {
                "only a charged particle can have a chemical potential"
            }
            _ => return None,
        })
    }
}

/// A checked [`Definition`]. It is cheap to clone, so that each line can hold its own.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Particle(Arc<Properties>);

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Properties {
    /// First, so that particles sort by kind.
    kind: Kind,
    definition: Definition,
    mass: Option<Name>,
    mu: Option<Name>,
    multiplicity: Option<Name>,
    symbol: Symbol,
}

static BUILT_IN: LazyLock<[Particle; 5]> = LazyLock::new(|| {
    [
        (Kind::Scalar, "φ"),
        (Kind::Fermion, "ψ"),
        (Kind::Photon, "γ"),
        (Kind::Gluon, "g"),
        (Kind::Ghost, "c"),
    ]
    .map(|(kind, symbol)| {
        Particle(Arc::new(Properties {
            kind,
            definition: Definition::new(kind.keyword(), kind),
            mass: usual_mass(kind),
            mu: None,
            multiplicity: None,
            symbol: Symbol::plain(symbol),
        }))
    })
});

fn usual_mass(kind: Kind) -> Option<Name> {
    matches!(kind, Kind::Scalar | Kind::Fermion).then(|| Name::new("m", ""))
}

impl Particle {
    /// The error gives the cause.
    pub fn new(mut definition: Definition) -> Result<Self, String> {
        definition.name = definition.name.trim().into();
        if let Some(built_in) = Self::built_in().iter().find(|own| *own.definition() == definition)
        {
            return Ok(built_in.clone());
        }
        let name = spelled_out(&definition.name);
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '+' | '-');
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(is_allowed)
            || definition.name.chars().count() > LONGEST_NAME
        {
            return Err(format!(
                "a particle's name starts with a letter, and has at most {LONGEST_NAME} letters, digits, _, + or -"
            ));
        }
        if let Some(cause) = definition.contradiction() {
            return Err(cause.into());
        }
        let read = |what: &str, text: &str, none: &str| match text.trim() {
            text if text.is_empty() || text == none => Ok(None),
            text => Name::parse(text)
                .map(Some)
                .map_err(|cause| format!("cannot read the {what}: {cause}")),
        };
        let Definition { kind, mass, mu, multiplicity, symbol, .. } = &definition;
        Ok(Self(Arc::new(Properties {
            kind: *kind,
            mass: if mass.trim().is_empty() { usual_mass(*kind) } else { read("mass", mass, "0")? },
            mu: read("chemical potential", mu, "0")?,
            multiplicity: read("multiplicity", multiplicity, "1")?,
            symbol: match symbol.trim() {
                "" => Symbol::of_name(&definition.name),
                typed => Symbol::parse(typed)
                    .map_err(|cause| format!("cannot read the symbol: {cause}"))?,
            },
            definition,
        })))
    }

    /// The five fields of format version 1.
    pub fn built_in() -> &'static [Self; 5] {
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

    pub fn is_built_in(&self) -> bool {
        BUILT_IN.iter().any(|own| Arc::ptr_eq(&own.0, &self.0))
    }

    /// Whether its line has an arrow.
    pub fn is_charged(&self) -> bool {
        self.0.definition.is_charged()
    }

    /// Whether r(−p) = a(p), so that a term is the same with the line drawn the other way. That fails
    /// for a charged line, and for a Majorana fermion's, which is a matrix.
    pub fn is_reversible(&self) -> bool {
        !self.is_charged() && !self.anticommutes()
    }

    /// Whether each closed loop of it gives −1.
    pub fn anticommutes(&self) -> bool {
        matches!(self.kind(), Kind::Fermion | Kind::Ghost)
    }

    /// A ghost anticommutes, but is periodic in imaginary time like the gauge field that it cancels.
    pub fn distribution(&self) -> Distribution {
        if self.is_fermion() { Distribution::Fermi } else { Distribution::Bose }
    }

    pub fn is_fermion(&self) -> bool {
        self.kind() == Kind::Fermion
    }

    /// Whether its line carries γ·P + m.
    pub fn is_dirac(&self) -> bool {
        self.is_fermion() && !self.is_nonrelativistic()
    }

    /// Whether its line carries −g_μν.
    pub fn is_gauge(&self) -> bool {
        matches!(self.kind(), Kind::Photon | Kind::Gluon)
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
        self.0.definition.nonrelativistic
    }

    /// `None` if it is massless.
    pub fn mass(&self) -> Option<&Name> {
        self.0.mass.as_ref()
    }

    /// The chemical potential, along the arrow.
    pub fn mu(&self) -> Option<&Name> {
        self.0.mu.as_ref()
    }

    pub fn multiplicity(&self) -> Option<&Name> {
        self.0.multiplicity.as_ref()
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
