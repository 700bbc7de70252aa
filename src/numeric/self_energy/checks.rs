//! Whether the state that a diagram is asked in can exist.

use crate::model::diagram::End;
use crate::model::document::{Arrow, Item};
use crate::model::theory::Distribution;
use crate::numeric::integrator::Integral;
use crate::numeric::medium::Band;
use crate::numeric::refusal::Refusal;
use crate::physics::integrate::{generic_momenta, twins};

/// Chemical potentials balance if their sum is below this part of their sizes.
const ROUNDING: f64 = 1e-12;

pub fn state(integral: &Integral) -> Result<(), Refusal> {
    if integral.bands.iter().all(Band::is_thermal) {
        balance(integral)?;
    } else {
        pinches(integral)?;
    }
    gaps(integral)
}

/// Out of equilibrium, an insertion's gain and loss do not cancel, and its lines pinch the contour.
fn pinches(integral: &Integral) -> Result<(), Refusal> {
    match twins(integral.diagram).iter().find(|group| group.is_in_a_loop) {
        Some(group) => {
            Err(Refusal::Pinch(integral.diagram.drawing.describe(Item::Line(group.kept))))
        }
        None => Ok(()),
    }
}

/// In equilibrium, each vertex gives out as much chemical potential as it takes in.
fn balance(integral: &Integral) -> Result<(), Refusal> {
    let Integral { diagram, bands, question } = *integral;
    let incoming = |&end: &End| {
        let mu = match end {
            End::Leg(leg) => question.legs[leg].mu,
            End::From(line) | End::To(line) => bands[line].mu,
        };
        if end.arrow(&diagram.drawing) == Some(Arrow::Out) { -mu } else { mu }
    };
    for vertex in diagram.acting_vertices() {
        let mus = || diagram.labelled_ends(vertex).iter().map(incoming);
        let excess: f64 = mus().sum();
        if excess.abs() > ROUNDING * mus().map(f64::abs).sum::<f64>() {
            let vertex = diagram.drawing.describe(Item::Vertex(vertex));
            return Err(Refusal::Unbalanced { vertex, excess });
        }
    }
    Ok(())
}

/// No boson condenses, and no single line makes the integral diverge in the infrared. Sampling
/// counts the powers of several lines together.
pub fn gaps(integral: &Integral) -> Result<(), Refusal> {
    let Integral { diagram, bands, question } = *integral;
    let momenta = generic_momenta(diagram);
    let is_hot = question.medium.temperature > 0.0;
    for (line, band) in bands.iter().enumerate() {
        let particle = &diagram.drawing.lines[line].field;
        if particle.is_potential() || !particle.line().is_free() {
            continue;
        }
        let place =
            || format!("{} ({})", diagram.drawing.describe(Item::Line(line)), particle.name());
        let gap = band.bottom - if band.has_two_poles() { band.mu.abs() } else { band.mu };
        let is_boson = band.distribution == Distribution::Bose;
        let is_thermal = band.signs().iter().any(|&sign| band.typed_occupation(sign).is_none());
        if is_boson && is_thermal && gap < 0.0 {
            return Err(Refusal::Condenses(place()));
        }
        let is_critical = is_boson && is_thermal && gap == 0.0;
        let is_massless = band.has_two_poles() && band.bottom <= 0.0;
        let diverges = match question.medium.dimensions {
            _ if momenta.lines[line].is_zero() => is_massless,
            0 => is_massless || is_critical,
            1 => is_critical && is_hot || is_massless,
            2 => is_critical && is_hot,
            _ => false,
        };
        if diverges {
            return Err(Refusal::Gapless(place()));
        }
    }
    Ok(())
}
