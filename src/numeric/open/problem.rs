//! What a plot asks of an open system's diagram, and how its components give that.

use super::baths::Baths;
use crate::model::diagram::{Diagram, LegSet};
use crate::model::theory::Word;
use crate::numeric::Complex;
use crate::numeric::integrator::{Account, Integral, Value, Wanted};
use crate::numeric::medium::Band;
use crate::numeric::refusal::Refusal;
use crate::physics::open::TimeOrders;

/// One integral of an open system, checked.
#[derive(Clone)]
pub struct Problem {
    /// R, or A in its place. For the lesser and greater functions R, A and F.
    pub components: Vec<TimeOrders>,
    pub lines: Vec<(Baths, Band)>,
    pub reading: Reading,
}

/// How the components' values make a self-energy.
#[derive(Clone, Copy)]
pub struct Reading {
    is_advanced: bool,
    /// i if the diagram's couplings are imaginary, and else 1.
    phase: Complex,
    /// Added to each frequency that flows across a gap.
    pub eta: Option<f64>,
}

impl Problem {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        let [retarded, advanced, symmetric] = [0b01, 0b10, 0b11].map(|bits| Word::new(2, bits));
        let words = match question.wanted {
            Wanted::LesserAndGreater => vec![retarded, advanced, symmetric],
            _ if question.is_advanced => vec![advanced],
            _ => vec![retarded],
        };
        let orders =
            words.into_iter().map(|word| TimeOrders::new(diagram, word, question.numerators));
        let components: Vec<TimeOrders> =
            orders.collect::<Result<_, _>>().map_err(Refusal::outside_the_rule)?;
        let mut lines = Vec::new();
        for (line, band) in diagram.drawing.lines.iter().zip(bands) {
            if !band.is_thermal() && !line.field.line().is_free() {
                let cause = "fixes its occupation, so none can be set for it";
                return Err(Refusal::Bath { particle: line.field.name().into(), cause });
            }
            lines.push((Baths::of(&line.field, &|name| question.symbol(name))?, band.clone()));
        }
        let has_sharp_poles = (components.iter().flat_map(TimeOrders::gaps))
            .any(|gap| gap.is_undamped(diagram) && gap.has_frequency(diagram));
        let usual_eta =
            (has_sharp_poles && question.wanted != Wanted::Rate).then_some(question.usual_eta);
        let eta = question.medium.eta.or(usual_eta).filter(|&eta| eta > 0.0);
        if has_sharp_poles && eta.is_none() && question.medium.dimensions > 0 {
            return Err(Refusal::NotCovered {
                what: "some cut has only lines without baths, whose poles lie on the real axis",
                instead: "plot the self-energy with eta above 0, or give those lines a bath",
            });
        }
        let phase = if diagram.coupling().is_imaginary() { Complex::I } else { Complex::ONE };
        Ok(Self {
            components,
            lines,
            reading: Reading { is_advanced: question.is_advanced, phase, eta },
        })
    }

    /// What every method has to say. `method` is its own sentence.
    pub fn account(&self, diagram: &Diagram, method: &str) -> Account {
        let has_free_line = (diagram.drawing.lines.iter())
            .any(|line| line.field.line().is_free() && !line.field.is_potential());
        let candidates = [
            (true, method),
            (
                !self.lines.iter().all(|(baths, _)| baths.are_rational()),
                "Each thermal bath's N is a sum of poles. The error includes that of this fit, \
                 which does not shrink where the self-energy is small.",
            ),
            (
                has_free_line,
                "Lines without baths keep their occupations, as if the state were stationary.",
            ),
            (diagram.is_classical, "In the classical limit each vertex has one a."),
        ];
        let statements = candidates.into_iter().filter(|(applies, _)| *applies);
        Account {
            statements: statements.map(|(_, statement)| statement.into()).collect(),
            eta: self.reading.eta,
            ..Account::default()
        }
    }
}

impl Reading {
    /// ω_L, where ω comes in through the first leg and leaves through the second.
    #[inline]
    pub fn inflow(self, omega: f64, legs: LegSet) -> Complex {
        Complex::new(if legs.contains(0) { omega } else { -omega }, self.eta.unwrap_or(0.0))
    }

    /// From each component with its error. Π^≷ = (Π_F ± Π_R ∓ Π_A)/2.
    #[inline]
    pub fn value(self, components: &[(Complex, f64)]) -> Value {
        let error = components.iter().map(|(_, error)| error).sum();
        let component = |position: usize| self.phase * components[position].0;
        let first = if self.is_advanced { component(0).conj() } else { component(0) };
        let mut value = Value { re: Some(first.re), im: Some(first.im), error, ..Value::default() };
        if components.len() == 3 {
            let spectral = component(0) - component(1);
            let wightman = [-1.0, 1.0].map(|sign| 0.5 * (component(2) + sign * spectral));
            [value.lesser, value.greater] = wightman.map(|function| Some(function.im));
            value.real_parts =
                wightman.map(|function| if function.re.abs() > error { function.re } else { 0.0 });
        }
        value
    }
}
