//! What an integrator is asked, and what it answers.
//!
//! An integrator is made for one [`Integral`], by a function that checks it and may refuse. Its
//! values leave out the couplings, the symmetry factor and [`Diagram::sign`].

use super::Complex;
use super::medium::{Band, Medium};
use super::refusal::Named;
use crate::model::diagram::Diagram;
use crate::model::theory::Name;
use crate::physics::integrate::Process;
use crate::physics::numerator::Part;

/// A method that gives a diagram's self-energy without sampling.
pub trait Integrator: Send + Sync {
    fn at(&self, omega: f64) -> Result<Value, NoValue>;

    fn account(&self) -> Account;

    /// The limit of masses, ω and p far below T, with the same factors left out.
    fn hard_thermal_loop(&self, _omega: f64) -> Option<Complex> {
        None
    }
}

/// Which functions are asked for. An integrator may give more.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Retarded,
    /// Im Π_R on the real axis. No width η may stand in for i0.
    Rate,
    /// Π^< and Π^> on the real axis, and with them Im Π_R.
    LesserAndGreater,
}

/// What all the diagrams of a self-energy share.
#[derive(Debug, Clone)]
pub struct Question {
    pub medium: Medium,
    /// The free particle of each leg.
    pub legs: [Band; 2],
    pub part: Option<Part>,
    pub numerators: bool,
    /// Sample even where there is a better method.
    pub monte_carlo: bool,
    pub wanted: Wanted,
    /// Taken where a method needs a width, and the medium has none.
    pub usual_eta: f64,
    /// Taken where a diagram diverges in the ultraviolet, and the medium has no cutoff.
    pub usual_cutoff: f64,
    /// The value of each symbol of the theory, and of T.
    pub symbols: Vec<(Name, f64)>,
    /// Asks for Π_A* in place of Π_R. They differ only for an open system's diagram that is not its
    /// own mirror image.
    pub is_advanced: bool,
}

impl Question {
    /// The value of a name in the theory. The catalogue gives each of them one.
    pub fn symbol(&self, name: &Name) -> f64 {
        match self.symbols.iter().find(|(known, _)| known == name) {
            Some((_, value)) => *value,
            None if *name == Name::new("T", "") => self.medium.temperature,
            None => f64::NAN,
        }
    }
}

/// One diagram in numbers. A charged particle enters it by the first leg.
#[derive(Debug, Clone, Copy)]
pub struct Integral<'a> {
    pub diagram: &'a Diagram,
    /// One for each line.
    pub bands: &'a [Band],
    pub question: &'a Question,
}

/// A self-energy at one frequency. A part that is not computed is `None`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Value {
    /// Re Π_R.
    pub re: Option<f64>,
    /// Im Π_R.
    pub im: Option<f64>,
    /// Im Π^< = −2π Σ c Y δ(ω − e).
    pub lesser: Option<f64>,
    /// Im Π^> = −2π Σ c X δ(ω − e), so that Π^> − Π^< = 2i Im Π_R.
    pub greater: Option<f64>,
    /// Re Π^< and Re Π^>. Only an open system's diagram has any, and its mirror image cancels them.
    pub real_parts: [f64; 2],
    /// Of each part: one standard deviation if it is sampled, and else an estimate.
    pub error: f64,
    /// What each of [`Account::processes`] adds to Im Π_R.
    pub shares: Vec<f64>,
}

/// Why a point has no value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum NoValue {
    #[error("it is not computed yet")]
    Pending,
    #[error("it lies on a pole; set eta above 0")]
    OnAPole,
    #[error(
        "the coefficient of a cut has a pole in the phase space, where {0} can be on shell or \
         soft, so there is no rate at this order; the self-energy at ω + iη can still be plotted"
    )]
    Pole(Named),
    #[error(
        "the denominator of {0} can vanish, and out of equilibrium nothing cancels that pole; \
         leave out the occupations, or plot the lesser and greater components"
    )]
    PoleOutOfEquilibrium(Named),
    #[error(
        "the cut through {0} is open, and rates are taken only for cuts of two or three lines; \
         the self-energy at ω + iη can still be plotted"
    )]
    LongCut(Named),
    #[error(
        "the rate diverges in the infrared, by power counting where the momenta of {0} vanish \
         together; give them a mass"
    )]
    Infrared(Named),
    #[error("the rate diverges in the ultraviolet, by power counting in {0}; set a cutoff")]
    Ultraviolet(Named),
    #[error(
        "the rate diverges in the infrared, as a logarithm: in one dimension the particles can \
         all move with one velocity, and then scatter for ever; move off the mass shell"
    )]
    Saddle,
    #[error(
        "the samples missed the small region that matters, so no error could be trusted; move \
         away from the threshold, or raise T"
    )]
    Missed,
    #[error(
        "it lies on a singularity, such as the light cone of massless lines; move away from it, \
         or give the lines a mass"
    )]
    Singular,
    #[error("it lies on a singularity, or too near one for five digits")]
    Unsettled,
    #[error("at ω = p = 0 the limit depends on which goes first; give one of them a small value")]
    OrderOfLimits,
}

/// What a method does, for the reader of its results.
#[derive(Debug, Clone, Default)]
pub struct Account {
    pub statements: Vec<String>,
    /// The width, if the values are taken at ω + iη.
    pub eta: Option<f64>,
    /// The cutoff, if one is applied.
    pub cutoff: Option<f64>,
    pub marks: Vec<Mark>,
    /// Those that the imaginary part is split into.
    pub processes: Vec<Process>,
    /// Whether one point takes milliseconds or more.
    pub is_slow: bool,
}

/// A frequency at which the self-energy is not smooth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mark {
    LightCone(f64),
    Threshold(f64),
}

impl Mark {
    pub fn omega(self) -> f64 {
        let (Self::LightCone(omega) | Self::Threshold(omega)) = self;
        omega
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::LightCone(_) => "light cone",
            Self::Threshold(_) => "threshold",
        }
    }
}

/// The choice of poles, with one bit for each line of the cut whose σ is −1.
pub fn choice(signs: &[f64]) -> usize {
    signs.iter().enumerate().map(|(line, &sign)| usize::from(sign < 0.0) << line).sum()
}

/// The value of a diagram with one cut, whose imaginary part is known pole by pole.
#[derive(Debug, Clone, Copy, Default)]
pub struct ByPoles {
    pub re: f64,
    /// For each [`choice`].
    pub im: [f64; 8],
    pub error: f64,
}

impl ByPoles {
    pub fn value(&self, processes: &[Process]) -> Value {
        Value {
            re: Some(self.re),
            im: Some(self.im.iter().sum()),
            error: self.error,
            shares: processes.iter().map(|process| self.share(process)).collect(),
            ..Value::default()
        }
    }

    /// A process names its poles by the diagram's lines, and a [`choice`] by the cut's.
    fn share(&self, process: &Process) -> f64 {
        let within_cut = |negative: u64| -> usize {
            process
                .cut
                .lines()
                .iter()
                .enumerate()
                .map(|(place, line)| ((negative >> line & 1) as usize) << place)
                .sum()
        };
        process.choices.iter().map(|&negative| self.im[within_cut(negative.bits())]).sum()
    }
}
