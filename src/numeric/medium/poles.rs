//! The poles of a free line, with their thermal weights.

use crate::model::theory::{Distribution, Particle};
use crate::numeric::Complex;
use crate::physics::integrate::{Number, Pole};

/// A number that distribution functions can be computed in.
pub trait Analytic: Number {
    /// The number that `value` is printed as: 0.1 is a tenth.
    fn given(value: Complex) -> Self;
    /// Its real part is never positive.
    fn exponential(&self) -> Self;
    fn rounded(&self) -> Complex;
}

impl Number for Complex {
    #[inline(always)]
    fn integer(value: i32) -> Self {
        Self { re: value.into(), im: 0.0 }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }

    #[inline(always)]
    fn over(&self, other: &Self) -> Self {
        let scale = 1.0 / (other.re * other.re + other.im * other.im);
        self.times(&Self { re: other.re * scale, im: -other.im * scale })
    }
}

impl Analytic for Complex {
    fn given(value: Complex) -> Self {
        value
    }

    fn exponential(&self) -> Self {
        if self.im == 0.0 { self.re.exp().into() } else { self.exp() }
    }

    fn rounded(&self) -> Complex {
        *self
    }
}

/// n at `excess` above the chemical potential. For a boson that must be positive.
pub fn occupation(distribution: Distribution, excess: f64, temperature: f64) -> f64 {
    let ratio = if excess == 0.0 { 0.0 } else { excess / temperature };
    match distribution {
        // The plain exponential is quicker, and loses nothing here.
        Distribution::Bose if ratio > 1.0 => 1.0 / (ratio.exp() - 1.0),
        Distribution::Bose => 1.0 / ratio.exp_m1(),
        Distribution::Fermi => 1.0 / (ratio.exp() + 1.0),
    }
}

/// All that fixes the poles of one line.
#[derive(Debug, Clone, Copy)]
pub struct LineState {
    pub distribution: Distribution,
    pub has_two_poles: bool,
    pub energy: f64,
    pub mu: f64,
    /// Those of the particle and the antiparticle, where they are not thermal.
    pub occupations: [Option<f64>; 2],
}

impl LineState {
    pub fn thermal(particle: &Particle, energy: f64, mu: f64) -> Self {
        let model = particle.line();
        let has_two_poles = model.dispersion.has_two_poles();
        Self { distribution: model.distribution, has_two_poles, energy, mu, occupations: [None; 2] }
    }

    /// The poles at E and at −E, with E moved by `shift`. A line with one pole has it twice.
    pub fn poles<N: Analytic>(&self, shift: &N, temperature: f64) -> [Pole<N>; 2] {
        let zero = N::integer(0);
        let one = N::integer(1);
        let mu = N::given(self.mu.into());
        let energy = N::given(self.energy.into()).plus(shift);
        // 1 ± n and ±n.
        let factors = |given: Option<f64>, excess: N| {
            let n = given.map_or_else(
                || self.thermal_occupation(&excess, temperature),
                |n| N::given(n.into()),
            );
            let signed = if self.distribution.sign() > 0 { n } else { zero.minus(&n) };
            (one.plus(&signed), signed)
        };
        let (gain, loss) = factors(self.occupations[0], energy.minus(&mu));
        if !self.has_two_poles {
            let pole = Pole { energy, gain, loss };
            return [pole.clone(), pole];
        }
        // The pole at −E has the opposite residue, and minus the antiparticle's N.
        let (anti_gain, anti_loss) = factors(self.occupations[1], energy.plus(&mu));
        let residue = one.over(&energy.plus(&energy));
        let anti = Pole {
            energy: zero.minus(&energy),
            gain: residue.times(&anti_loss),
            loss: residue.times(&anti_gain),
        };
        [Pole { energy, gain: residue.times(&gain), loss: residue.times(&loss) }, anti]
    }

    fn thermal_occupation<N: Analytic>(&self, excess: &N, temperature: f64) -> N {
        /// Beyond this many T, the exponential is far below anything that is added to it.
        const FAR: f64 = 1e5;
        let zero = N::integer(0);
        let one = N::integer(1);
        let roughly = excess.rounded().re;
        // e^(−|E − μ|/T), which cannot overflow.
        let distance = if roughly < 0.0 { excess.clone() } else { zero.minus(excess) };
        let small = match temperature {
            0.0 if roughly == 0.0 => one.clone(),
            _ if roughly.abs() > FAR * temperature => zero,
            _ => distance.over(&N::given(temperature.into())).exponential(),
        };
        match (self.distribution, roughly < 0.0) {
            (Distribution::Bose, false) => small.over(&one.minus(&small)),
            (Distribution::Bose, true) => one.over(&small.minus(&one)),
            (Distribution::Fermi, false) => small.over(&one.plus(&small)),
            (Distribution::Fermi, true) => one.over(&one.plus(&small)),
        }
    }

    /// How far E can move in the complex plane before a residue or an occupation is singular.
    pub fn clearance(&self, temperature: f64) -> f64 {
        let gap =
            if self.has_two_poles { self.energy - self.mu.abs() } else { self.energy - self.mu };
        let thermal = match self.distribution {
            Distribution::Bose => gap.abs(),
            Distribution::Fermi => gap.hypot(std::f64::consts::PI * temperature),
        };
        if self.has_two_poles { thermal.min(self.energy) } else { thermal }
    }
}
