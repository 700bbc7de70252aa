//! A diagram's numerator, and the thermal mass that follows from it.

use super::options::Options;
use crate::Error;
use crate::base::markup::one_line;
use crate::model::document::{Document, Mode};
use crate::model::theory::Name;
use crate::physics::amplitude::Amplitude;
use crate::physics::forms::{StructureWriter, colour_of, derivation, numerator_of};
use crate::physics::formula::Expr;
use crate::physics::numerator::{self, Evaluator, Part, ThermalMass, Variable, Vector};
use crate::physics::sum::Membership;
use crate::print::math::{Typesetter, latex, text};
use num_traits::{One, Zero};

/// The Dirac, Lorentz and colour structure that multiplies every term of a diagram, in Feynman
/// gauge. `Options::part` closes the indices of a self-energy's legs.
///
/// ```
/// use keldraw::{Document, Numerator, Options};
///
/// let photon = Document::read(br#"{"version": 1, "diagrams": [{
///     "legs": [
///         {"index": "x", "momentum": "P", "field": "photon"},
///         {"index": "y", "field": "photon"}
///     ],
///     "vertices": [{"bare": "x"}, {"bare": "y"}],
///     "lines": [
///         {"from": "x", "to": "y", "momentum": "P+K", "field": "fermion"},
///         {"from": "y", "to": "x", "momentum": "K", "field": "fermion"}
///     ]
/// }]}"#)?;
/// let mut options = Options::default();
/// options.part = "trace".into();
///
/// // Tr[γ^μ (γ·(P+K) + m) γ_μ (γ·K + m)] = 16 m² − 8 K·(P+K).
/// let trace = Numerator::new(&photon, &options)?;
/// let momenta = [("K", [2.0, 0.0, 0.0, 0.0]), ("P", [1.0, 0.0, 0.0, 1.0])];
/// assert_eq!(trace.value(&momenta, &[("m", 1.0)])?, [-32.0, 0.0]);
/// assert_eq!(Numerator::thermal_mass(&photon, &options)?.as_deref(), Some("m_D² = e² T²/3"));
/// # Ok::<(), keldraw::Error>(())
/// ```
pub struct Numerator {
    amplitude: Amplitude,
    inner: numerator::Numerator,
}

impl Numerator {
    /// Of the diagram that the options choose, whether or not they switch numerators on.
    ///
    /// # Errors
    /// Lists the diagram's mistakes, or says what is not covered or too large.
    pub fn new(document: &Document, options: &Options) -> Result<Self, Error> {
        let mut document = document.viewed(options, Mode::Terms)?;
        document.view.numerators = true;
        let amplitude = Amplitude::of(&document).map_err(|problems| document.error(&problems))?;
        let inner = numerator_of(&amplitude).map_err(Error::new)?;
        Ok(Self { amplitude, inner })
    }

    /// What `Options::part` can be for this diagram.
    pub fn parts(&self) -> Vec<&'static str> {
        Part::offered(&self.amplitude.diagram).into_iter().map(Part::keyword).collect()
    }

    /// As plain text. The δ between two legs' colours is left out.
    pub fn text(&self) -> String {
        text(&self.typesetter().expr(&self.expr()))
    }

    /// The same for LaTeX's math mode.
    pub fn latex(&self) -> String {
        latex(&self.typesetter().expr(&self.expr()))
    }

    /// The factor of two legs' δ in `N_c`, in SymPy's syntax. `None` if the legs have another
    /// colour tensor, or if the terms of four-gluon vertices share no factor.
    pub fn colour(&self) -> Option<String> {
        colour_of(&self.amplitude)
    }

    /// Each factor that the Feynman rules give, after what it belongs to, as plain text.
    ///
    /// # Errors
    /// If a coefficient is too large.
    pub fn derivation(&self) -> Result<Vec<(String, String)>, Error> {
        let steps = derivation(&self.amplitude, &self.inner).map_err(Error::new)?;
        let typesetter = self.typesetter();
        Ok(steps
            .into_iter()
            .map(|step| (step.subject, text(&typesetter.expr(&step.value))))
            .collect())
    }

    /// Its real and imaginary part, for `momenta` with their energies first, and for the masses and
    /// other `symbols`, `N_c` among them.
    ///
    /// # Errors
    /// If an index is open, or if something that it depends on has no value.
    pub fn value(
        &self,
        momenta: &[(&str, [f64; 4])],
        symbols: &[(&str, f64)],
    ) -> Result<[f64; 2], Error> {
        let diagram = &self.amplitude.diagram;
        let vector = |vector: Vector| match vector {
            Vector::Named(place) => look_up(momenta, &self.inner.names[place]),
            _ => Err(Error::new("the numerator is not in the names of the momenta")),
        };
        let spatial = |a: [f64; 4], b: [f64; 4]| a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
        let first_leg = || -> Result<[f64; 4], Error> {
            let mut sum = [0.0; 4];
            for (name, factor) in diagram.momenta.legs[0].parts() {
                let part = look_up(momenta, name)?;
                (0..4).for_each(|mu| sum[mu] += factor as f64 * part[mu]);
            }
            Ok(sum)
        };
        let length = || first_leg().map(|leg| spatial(leg, leg).sqrt());
        let mass = || diagram.drawing.legs[0].field.mass().map_or(Ok(0.0), |m| look_up(symbols, m));
        let value = |variable: &Variable| -> Result<f64, Error> {
            Ok(match variable {
                Variable::Energy(momentum) => vector(*momentum)?[0],
                Variable::Spatial(first, second) => spatial(vector(*first)?, vector(*second)?),
                // At rest the direction is that of z.
                Variable::Along(momentum) if length()? == 0.0 => vector(*momentum)?[3],
                Variable::Along(momentum) => spatial(vector(*momentum)?, first_leg()?) / length()?,
                Variable::Symbol(name) => look_up(symbols, name)?,
                Variable::Inverse(name) => look_up(symbols, name)?.recip(),
                Variable::Velocity if mass()? == 0.0 => 1.0,
                Variable::Velocity => length()? / length()?.hypot(mass()?),
                Variable::RestFraction if mass()? == 0.0 => 0.0,
                Variable::RestFraction => mass()? / length()?.hypot(mass()?),
                Variable::Dot(..) | Variable::OnShell(_) => f64::NAN,
            })
        };
        let evaluator = Evaluator::new(&self.inner.scalar().map_err(Error::new)?);
        let values = evaluator.variables().iter().map(value).collect::<Result<Vec<_>, _>>()?;
        let size = evaluator.at(&values);
        Ok(if self.inner.is_imaginary() { [0.0, size] } else { [size, 0.0] })
    }

    /// The mass of a one-loop self-energy's hard thermal loop, such as
    /// `m_D² = g² T² (N_c/3 + N_f/6)`. With `Options::summed` it is that of the weighted sum.
    /// `None` if there is none.
    ///
    /// # Errors
    /// If the diagrams have mistakes, or cannot be added.
    pub fn thermal_mass(document: &Document, options: &Options) -> Result<Option<String>, Error> {
        let document = document.viewed(options, Mode::Terms)?;
        let view = &document.view;
        let mut chosen = Membership::of(&document).map_err(Error::new)?.chosen;
        if !view.summed {
            chosen.retain(|one| one.position == document.current());
            chosen.iter_mut().for_each(|one| one.diagram.weight = One::one());
        }
        chosen.retain(|one| !one.diagram.weight.is_zero());
        let mut shares = Vec::new();
        for one in &chosen {
            shares.push((&one.diagram, one.share(view).map_err(Error::new)?));
        }
        let part = shares.first().map(|(diagram, _)| Part::parse(&view.part, diagram));
        let part = part.transpose().map_err(Error::new)?.flatten();
        Ok(ThermalMass::of(&shares, part).map(|mass| mass.to_string()))
    }

    fn expr(&self) -> Expr {
        StructureWriter::new(&self.amplitude.diagram, &self.inner.names, None)
            .numerator(&self.inner)
    }

    fn typesetter(&self) -> Typesetter {
        Typesetter::for_any(
            self.amplitude.scope.clone(),
            self.amplitude.options.notation_in_force(),
        )
    }
}

fn look_up<T: Copy>(values: &[(&str, T)], name: &Name) -> Result<T, Error> {
    let is_it = |(text, _): &&(&str, T)| Name::parse(text).is_ok_and(|given| given == *name);
    let found = values.iter().find(is_it).map(|(_, value)| *value);
    found.ok_or_else(|| Error::new(format!("the numerator needs a value for {name}")))
}

/// The derivation of the amplitude's 𝒩 as a section of Markdown, if it has one.
pub(super) fn explained_numerator(amplitude: &Amplitude) -> Option<String> {
    amplitude.numerator.as_ref()?;
    let numerator =
        Numerator { inner: numerator_of(amplitude).ok()?, amplitude: amplitude.clone() };
    let row = |(subject, value): &(String, String)| format!("- `{value}`: {}\n", one_line(subject));
    let rows: String = numerator.derivation().ok()?.iter().map(row).collect();
    Some(format!("# The numerator\n\n{rows}- `{}`: in all\n\n", numerator.text()))
}
