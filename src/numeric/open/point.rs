//! An open system's closed form at one point, such as `E1=1, E2=1, Gamma=0.5, n=0.3, w1=0.9`.

use super::baths::Baths;
use super::levels::Levels;
use crate::model::diagram::{Diagram, LegSet};
use crate::model::theory::{Dispersion, Distribution, Name};
use crate::numeric::expression::Function;
use crate::numeric::medium::{Band, Typed};
use crate::numeric::parameters::{Assignments, ParameterError};
use crate::numeric::refusal::Refusal;
use crate::numeric::{Complex, to_float};
use crate::physics::closed_form::{ClosedForm, NoClosedForm};
use crate::physics::open::{TimeOrders, components};

/// The largest error, as a part of the value.
const TOLERANCE: f64 = 1e-7;
/// The same for the fit of a thermal bath's N.
const THERMAL_TOLERANCE: f64 = 1e-4;
/// An error below this lets a value through whose terms cancel to zero.
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Debug, thiserror::Error)]
pub enum NoPointValue {
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("{0} is missing")]
    Missing(String),
    #[error(
        "a vertex's numerator depends on the momenta, so energies alone give no number; use a plot"
    )]
    NeedsMomenta,
    #[error(
        "line {0} is a boson whose chemical potential reaches its energy, so it would condense"
    )]
    Condenses(usize),
    #[error(
        "there is no value to seven digits at this point: a denominator vanishes, or nearly; give \
         the lines a larger width"
    )]
    Singular,
    #[error(
        "there is no value to four digits at this point: it is too small beside the error of a \
         thermal bath's sum of poles; plot it, which gives that error, or raise T"
    )]
    TooSmall,
}

/// An open system's closed form, ready for any number of points.
pub struct OpenValues {
    diagram: Diagram,
    /// The components of i × the diagram that it adds up, and what multiplies each of them.
    orders: Vec<TimeOrders>,
    shares: Vec<Complex>,
}

impl OpenValues {
    pub fn new(form: &ClosedForm) -> Result<Self, NoClosedForm> {
        let (diagram, factor) = form.open_diagram()?;
        let phase = if factor.imaginary { Complex::I } else { Complex::ONE };
        let mut values = Self { diagram: diagram.clone(), orders: Vec::new(), shares: Vec::new() };
        for (share, word) in components(diagram, form.quantity)? {
            values.orders.push(TimeOrders::new(diagram, word, form.first().options.numerators)?);
            values.shares.push(phase * to_float(factor.ratio * share));
        }
        Ok(values)
    }

    pub fn at(&self, given: &Assignments) -> Result<Complex, NoPointValue> {
        let diagram = &self.diagram;
        given.check_names(&names(diagram))?;
        if diagram.has_gradients() {
            return Err(NoPointValue::NeedsMomenta);
        }
        let mut values = Vec::new();
        for name in diagram.open_symbols() {
            values.push((symbol(diagram, &name, given)?, name));
        }
        let symbols = |name: &Name| {
            values.iter().find(|(_, known)| known == name).map_or(0.0, |(value, _)| *value)
        };
        let mut factor = given.coupling(diagram.coupling())?;
        let mut lines = Vec::new();
        for (position, line) in diagram.drawing.lines.iter().enumerate() {
            if line.field.is_potential() {
                let strength = given.real(&format!("V{}", position + 1))?;
                factor *= strength.or(given.real(line.field.name())?).unwrap_or(1.0);
            }
            lines.push((Baths::of(&line.field, &symbols)?, band(diagram, position, given)?));
        }

        let is_needed =
            self.orders.iter().flat_map(TimeOrders::gaps).any(|gap| gap.has_frequency(diagram));
        let mut legs = Vec::new();
        for leg in 1..diagram.graph.legs.len() {
            let missing = || {
                NoPointValue::Missing(format!(
                    "w{leg}, the energy that comes in through leg {leg},"
                ))
            };
            let omega = given.complex(&format!("w{leg}"));
            legs.push(omega.or((!is_needed).then_some(Complex::ZERO)).ok_or_else(missing)?);
        }
        legs.push(-legs.iter().sum::<Complex>());

        let temperature = given.real("T")?.unwrap_or(0.0);
        let reach = legs.iter().map(|omega| omega.norm()).fold(0.0, f64::max);
        let levels = Levels::new(diagram, &self.orders, &lines, temperature, reach, &symbols)?;
        let inflow = |through: LegSet| through.iter().map(|leg| legs[leg]).sum();
        let mut sum = Complex::ZERO;
        let mut error = 0.0;
        let mut misfit = 0.0;
        for (share, outcome) in self.shares.iter().zip(levels.values(&inflow)) {
            sum += share * outcome.value;
            error += share.norm() * outcome.rounding;
            misfit += share.norm() * outcome.misfit;
        }
        if misfit > THERMAL_TOLERANCE * sum.norm() {
            return Err(NoPointValue::TooSmall);
        }
        let is_trusted = sum.is_finite() && (error <= TOLERANCE * sum.norm() || error < NEGLIGIBLE);
        if is_trusted { Ok(factor * sum) } else { Err(NoPointValue::Singular) }
    }
}

fn names(diagram: &Diagram) -> Vec<String> {
    let mut names = vec!["T".to_owned()];
    names.extend((1..diagram.graph.legs.len()).map(|leg| format!("w{leg}")));
    for (number, line) in (1..).zip(&diagram.drawing.lines) {
        let particle = &line.field;
        let stems: &[&str] = match particle.line().is_free() {
            _ if particle.is_potential() => &["V"],
            true => &["E", "n", "nbar"],
            false => &["E"],
        };
        names.extend(stems.iter().map(|stem| format!("{stem}{number}")));
        names.extend(particle.is_potential().then(|| particle.name().into()));
        names.extend([particle.mu(), particle.mass()].into_iter().flatten().map(Name::to_string));
    }
    names.extend(diagram.coupling().symbols().map(|(name, _)| name.to_string()));
    names.extend(diagram.open_symbols().iter().map(Name::to_string));
    let mut distinct = Vec::new();
    for name in names {
        distinct.extend((!distinct.contains(&name)).then_some(name));
    }
    distinct
}

/// A coupling that is not given is 1, and a chemical potential 0. The lines' baths must be given.
fn symbol(diagram: &Diagram, name: &Name, given: &Assignments) -> Result<f64, NoPointValue> {
    if let Some(value) = given.real(&name.to_string())? {
        return Ok(value);
    }
    let mut baths = diagram.drawing.lines.iter().flat_map(|line| &line.field.line().baths);
    match baths.find(|bath| bath.symbols().contains(&name)) {
        Some(bath) if bath.mu() == Some(name) => Ok(0.0),
        Some(_) => Err(NoPointValue::Missing(format!("{name}, which belongs to a bath,"))),
        None => Ok(1.0),
    }
}

/// The band of one line, which is a single level.
fn band(diagram: &Diagram, line: usize, given: &Assignments) -> Result<Band, NoPointValue> {
    let model = diagram.drawing.lines[line].field.line();
    let number = line + 1;
    let mu = model.mu.as_ref().map(|name| given.real(&name.to_string())).transpose()?;
    let mut band = Band {
        dispersion: model.dispersion,
        distribution: model.distribution,
        is_charged: model.is_charged,
        bottom: 0.0,
        stiffness: 0.0,
        mu: mu.flatten().unwrap_or(0.0),
        typed: Typed::default(),
    };
    let is_level_needed = !diagram.is_tadpole(line)
        || model.is_free()
        || model.dispersion != Dispersion::NonRelativistic
        || !model.baths.iter().all(|bath| bath.is_rational());
    if model.dispersion == Dispersion::Static {
        return Ok(band);
    }
    // Lines of one particle with one momentum share the energy of the first.
    let momenta = &diagram.momenta.lines;
    let is_twin = |&other: &usize| {
        diagram.drawing.lines[other].field == diagram.drawing.lines[line].field
            && (momenta[other] == momenta[line]
                || !model.is_charged && momenta[other] == -&momenta[line])
    };
    let twin = (0..line).find(is_twin).unwrap_or(line);
    let energy = given.real(&format!("E{number}"))?.or(given.real(&format!("E{}", twin + 1))?);
    let missing = || NoPointValue::Missing(format!("E{number}, the energy of line {number},"));
    band.bottom = energy.or((!is_level_needed).then_some(0.0)).ok_or_else(missing)?;
    if !model.is_free() {
        return Ok(band);
    }
    let particle = given.real(&format!("n{number}"))?;
    let antiparticle = given.real(&format!("nbar{number}"))?;
    let occupations =
        [particle, if model.is_charged { antiparticle } else { antiparticle.or(particle) }];
    for (&sign, occupation) in band.signs().iter().zip(occupations) {
        if occupation.is_none() && given.real("T")?.is_none() {
            return Err(NoPointValue::Missing(format!("T, or the occupation of line {number},")));
        }
        let is_boson = model.distribution == Distribution::Bose;
        if occupation.is_none() && is_boson && band.bottom <= sign * band.mu {
            return Err(NoPointValue::Condenses(number));
        }
    }
    band.typed.occupations = occupations.map(|occupation| occupation.map(Function::constant));
    Ok(band)
}
