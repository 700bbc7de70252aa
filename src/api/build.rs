//! Theories and diagrams, made in code.

use crate::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use crate::model::theory::{
    self, BathDefinition, Coupling, Definition, InteractionDefinition, PRESETS, Structure,
};
use crate::{Document, Error, Kind};

/// A particle to declare in a [`Theory`]. Its symbols are names such as `m1` or `mu`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Particle(Definition);

impl Particle {
    /// With its kind's defaults: a fermion is charged, and a scalar or fermion has the mass `m`.
    pub fn new(name: &str, kind: Kind) -> Self {
        Self(Definition::new(name, kind))
    }

    /// Whether its line has an arrow.
    pub fn charged(self, charged: bool) -> Self {
        Self(Definition { charged: Some(charged), ..self.0 })
    }

    /// Gives it one pole in place of two.
    pub fn nonrelativistic(self) -> Self {
        Self(Definition { nonrelativistic: true, ..self.0 })
    }

    /// A symbol, or `0`.
    pub fn mass(self, symbol: &str) -> Self {
        Self(Definition { mass: symbol.into(), ..self.0 })
    }

    /// Its chemical potential.
    pub fn mu(self, symbol: &str) -> Self {
        Self(Definition { mu: symbol.into(), ..self.0 })
    }

    /// The factor of each of its closed loops, for spin or flavour.
    pub fn multiplicity(self, symbol: &str) -> Self {
        Self(Definition { multiplicity: symbol.into(), ..self.0 })
    }

    /// Gives a real scalar an O(N) index, with this symbol for N.
    pub fn components(self, symbol: &str) -> Self {
        Self(Definition { components: symbol.into(), ..self.0 })
    }

    /// Couples it to one more bath.
    pub fn bath(mut self, Bath(bath): Bath) -> Self {
        self.0.baths.push(bath);
        self
    }

    /// Drops p₀² from its line. It needs a bath.
    pub fn overdamped(self) -> Self {
        Self(Definition { overdamped: true, ..self.0 })
    }
}

/// What gives a [`Particle`]'s line a width and an occupation. All its arguments are symbols.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Bath(BathDefinition);

impl Bath {
    /// With N = coth or tanh of (p₀ − μ)/2T. An empty `mu` is the particle's.
    pub fn thermal(width: &str, temperature: &str, mu: &str) -> Self {
        Self(BathDefinition {
            width: width.into(),
            temperature: temperature.into(),
            mu: mu.into(),
            ..Default::default()
        })
    }

    /// With N = 1 ± 2n, for a non-relativistic particle: Lindblad's loss and gain.
    pub fn flat(width: &str, occupation: &str) -> Self {
        Self(BathDefinition { occupation: occupation.into(), ..Self::thermal(width, "", "").0 })
    }

    /// With N = 2T/p₀: the white noise of a Langevin equation.
    pub fn classical(width: &str, temperature: &str) -> Self {
        Self(BathDefinition { classical: true, ..Self::thermal(width, temperature, "").0 })
    }
}

/// A term of a [`Theory`]'s action that needs more than fields and a coupling.
///
/// ```
/// use keldraw::{Bath, Interaction, Kind, Particle, Theory};
///
/// let mode = Particle::new("a", Kind::Scalar).nonrelativistic().bath(Bath::flat("Gamma", "n"));
/// let kerr = Theory::default()
///     .particle(mode)?
///     .interaction(&["a", "a", "a*", "a*"], "2 U")?
///     .term(Interaction::jump(&["a", "a"], "gamma"))?;
/// assert_eq!(kerr, Theory::preset("kerr")?);
/// # Ok::<(), keldraw::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Interaction {
    fields: Vec<String>,
    coupling: String,
    structure: String,
    numerator: String,
    labels: String,
    is_jump: bool,
}

impl Interaction {
    /// As for [`Theory::interaction`].
    pub fn new(fields: &[&str], coupling: &str) -> Self {
        let fields = fields.iter().map(|&field| field.into()).collect();
        Self { fields, coupling: coupling.into(), ..Self::default() }
    }

    /// The Lindblad operator √`rate` × these annihilators.
    pub fn jump(annihilators: &[&str], rate: &str) -> Self {
        Self { is_jump: true, ..Self::new(annihilators, rate) }
    }

    /// Keeps it to one r/a word, such as `arrr`, and those that exchanging equal fields gives.
    pub fn labels(self, word: &str) -> Self {
        Self { labels: word.into(), ..self }
    }

    /// A polynomial in the fields' incoming momenta, such as `P1.P2`, `p2.p3` or `w1`.
    pub fn numerator(self, polynomial: &str) -> Self {
        Self { numerator: polynomial.into(), ..self }
    }

    /// The matrix between two fermions: `scalar`, `pseudoscalar`, `vector`, `axial`, `left` or
    /// `right`.
    pub fn structure(self, keyword: &str) -> Self {
        Self { structure: keyword.into(), ..self }
    }
}

/// Particles and their interactions. The default has only the five built-in particles, which
/// every theory has.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Theory(pub(super) theory::Theory);

impl Theory {
    /// A built-in theory, such as `phi4`, `qed` or `hubbard`.
    ///
    /// # Errors
    /// Gives the likely spelling, or lists them all.
    pub fn preset(name: &str) -> Result<Self, Error> {
        let known: Vec<&str> = Self::presets().collect();
        theory::preset(name)
            .map(Self)
            .ok_or_else(|| Error::new(theory::unknown("theory", name, &known)))
    }

    /// The names of the built-in theories.
    pub fn presets() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|preset| preset.keyword)
    }

    /// The one that `document` declares.
    pub fn of(document: &Document) -> Self {
        Self(document.theory.clone())
    }

    /// Declares one more particle.
    ///
    /// # Errors
    /// If its name is taken, or its properties contradict each other.
    pub fn particle(mut self, Particle(definition): Particle) -> Result<Self, Error> {
        let particle = theory::Particle::new(definition)?;
        self.0.check_new(&particle)?;
        self.0.particles.push(particle);
        Ok(self)
    }

    /// Declares a vertex of these incoming fields, with a star after each antiparticle.
    ///
    /// # Errors
    /// If a field is unknown, or the coupling is no product such as `-2 e^2`.
    pub fn interaction(mut self, fields: &[&str], coupling: &str) -> Result<Self, Error> {
        let fields = fields.iter().map(|name| self.field(name)).collect::<Result<_, _>>()?;
        let interaction = Coupling::parse(coupling)
            .and_then(|coupling| theory::Interaction::new(fields, Some(coupling)));
        self.0.interactions.push(interaction.map_err(Error::new)?);
        Ok(self)
    }

    /// Declares one more interaction. Those with the same fields add up to one vertex.
    ///
    /// # Errors
    /// If a part of it cannot be read, or does not go with the others.
    pub fn term(mut self, term: Interaction) -> Result<Self, Error> {
        let keywords = Structure::ALL.map(Structure::keyword);
        let structure = Structure::ALL.into_iter().find(|known| known.keyword() == term.structure);
        if structure.is_none() && !term.structure.is_empty() {
            return Err(Error::new(theory::unknown("structure", &term.structure, &keywords)));
        }
        let definition = InteractionDefinition {
            fields: term.fields.iter().map(|name| self.field(name)).collect::<Result<_, _>>()?,
            coupling: Some(
                Coupling::parse(&term.coupling).map_err(|cause| cause.reading("coupling"))?,
            ),
            structure,
            numerator: term.numerator,
            labels: term.labels,
            jump: term.is_jump,
        };
        let interaction = definition.checked()?;
        self.0.check_new_interaction(&interaction)?;
        self.0.interactions.push(interaction);
        Ok(self)
    }

    fn field(&self, name: &str) -> Result<theory::Field, Error> {
        self.0.field(name).ok_or_else(|| Error::new(self.0.unknown(name.trim_end_matches('*'))))
    }
}

/// A diagram to put into a [`Document`]. An index that no corrected vertex has is a bare vertex.
#[derive(Debug, Clone, Default, PartialEq)]
#[must_use]
pub struct Diagram {
    drawing: Drawing,
    leg_fields: Vec<String>,
    line_particles: Vec<String>,
    ends_with_a_leg: bool,
}

impl Diagram {
    /// Adds an external leg through which `field` comes in. `psi*` is a leg whose arrow leaves.
    pub fn leg(mut self, index: &str, field: &str) -> Self {
        self.drawing.legs.push(Leg { index: index.into(), ..Leg::default() });
        self.leg_fields.push(field.into());
        Self { ends_with_a_leg: true, ..self }
    }

    /// Adds a line, whose arrow and momentum run `from` one index `to` another.
    pub fn line(mut self, from: &str, to: &str, particle: &str) -> Self {
        self.drawing.lines.push(Line { from: from.into(), to: to.into(), ..Line::default() });
        self.line_particles.push(particle.into());
        Self { ends_with_a_leg: false, ..self }
    }

    /// Sets the momentum of the leg or line that was added last. The others are routed.
    pub fn momentum(mut self, momentum: &str) -> Self {
        let last = if self.ends_with_a_leg {
            self.drawing.legs.last_mut().map(|leg| &mut leg.momentum)
        } else {
            self.drawing.lines.last_mut().map(|line| &mut line.momentum)
        };
        if let Some(last) = last {
            *last = momentum.into();
        }
        self
    }

    /// Adds a corrected vertex, with one index for each of its legs.
    pub fn corrected(mut self, indices: &[&str]) -> Self {
        self.drawing.vertices.push(Vertex::new(VertexKind::Corrected(
            indices.iter().map(|&index| index.into()).collect(),
        )));
        self
    }

    /// Gives it a name, and its weight in a sum, such as `-1/2`.
    pub fn named(self, name: &str, weight: &str) -> Self {
        Self {
            drawing: Drawing { name: name.into(), weight: weight.into(), ..self.drawing },
            ..self
        }
    }

    fn drawing(self, theory: &Theory) -> Result<Drawing, Error> {
        let Self { mut drawing, leg_fields, line_particles, .. } = self;
        for (leg, name) in drawing.legs.iter_mut().zip(leg_fields) {
            let field = theory.field(&name)?;
            leg.arrow = if field.anti { Arrow::Out } else { Arrow::In };
            leg.field = field.particle;
        }
        for (line, name) in drawing.lines.iter_mut().zip(line_particles) {
            line.field =
                theory.0.particle(&name).ok_or_else(|| Error::new(theory.0.unknown(&name)))?;
        }
        let ends = drawing
            .legs
            .iter()
            .map(|leg| &leg.index)
            .chain(drawing.lines.iter().flat_map(|line| [&line.from, &line.to]));
        for index in ends.cloned().collect::<Vec<_>>() {
            if drawing.vertex_of(&index).is_none() {
                drawing.vertices.push(Vertex::new(VertexKind::Bare(index)));
            }
        }
        Ok(drawing)
    }
}

impl Document {
    /// A document of these diagrams, with their symmetry factors switched on. Their mistakes are
    /// left to [`diagnostics`](Self::diagnostics).
    ///
    /// # Errors
    /// If there is no diagram, a particle is unknown, or a limit is passed.
    ///
    /// ```
    /// use keldraw::{Amplitude, Diagram, Document, Kind, Options, Particle, Theory};
    ///
    /// let theory = Theory::default()
    ///     .particle(Particle::new("psi", Kind::Scalar).charged(true))?
    ///     .interaction(&["psi", "psi", "psi*", "psi*"], "lambda")?;
    /// let sunset = Diagram::default()
    ///     .leg("x", "psi").momentum("P")
    ///     .leg("y", "psi*")
    ///     .line("x", "y", "psi").momentum("K")
    ///     .line("x", "y", "psi")
    ///     .line("y", "x", "psi").momentum("Q");
    /// let document = Document::build(&theory, [sunset])?;
    ///
    /// let retarded = Amplitude::new(&document, &Options::saved_in(&document))?;
    /// assert_eq!(retarded.momenta().lines, ["K", "P-K+Q", "Q"]);
    /// assert_eq!(retarded.symmetry_factor().map(|factor| factor.denominator), Some(2));
    /// # Ok::<(), keldraw::Error>(())
    /// ```
    pub fn build(
        theory: &Theory,
        diagrams: impl IntoIterator<Item = Diagram>,
    ) -> Result<Self, Error> {
        let mut document = Self::blank(theory.0.clone());
        document.diagrams = diagrams
            .into_iter()
            .map(|diagram| diagram.drawing(theory))
            .collect::<Result<_, _>>()?;
        document.check_limits().map(|()| document)
    }
}
