//! Whether the state that a diagram is asked in can exist.

use crate::model::diagram::End;
use crate::model::document::{Arrow, Item};
use crate::model::theory::Distribution;
use crate::numeric::integrator::Integral;
use crate::numeric::refusal::Refusal;
use crate::physics::integrate::{generic_momenta, twins};

/// Chemical potentials balance if their sum is below this part of their sizes.
const ROUNDING: f64 = 1e-12;

/// In equilibrium, each vertex gives out as much chemical potential as it takes in.
pub fn balance(integral: &Integral) -> Result<(), Refusal> {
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

/// No boson condenses, and no single line makes the integral diverge in the infrared.
pub fn gaps(integral: &Integral) -> Result<(), Refusal> {
    let Integral { diagram, bands, question } = *integral;
    let twins = twins(diagram);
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
        if is_boson && gap < 0.0 {
            return Err(Refusal::Condenses(place()));
        }
        let is_critical = is_boson && gap == 0.0;
        let is_massless = band.has_two_poles() && band.bottom <= 0.0;
        let is_doubled = twins.iter().any(|group| group.kept == line);
        let diverges = match question.medium.dimensions {
            _ if momenta.lines[line].is_zero() => is_massless,
            0 => is_massless || is_critical,
            1 => is_critical && is_hot || is_massless,
            2 => is_critical && is_hot || is_massless && is_doubled,
            _ => is_doubled && (is_massless || is_critical && is_hot),
        };
        if diverges {
            return Err(Refusal::Gapless(place()));
        }
    }
    Ok(())
}
