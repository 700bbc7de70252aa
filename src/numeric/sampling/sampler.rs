//! Rounds of sampling, whose scatter gives the error.

use super::loops::Sampled;
use super::sunset::Sunset;
use crate::numeric::Random;
use crate::numeric::integrator::{Account, Integral, NoValue, Value};
use crate::numeric::medium::Medium;
use crate::numeric::refusal::Refusal;
use crate::numeric::single_cut::{SingleCut, marks};
use crate::physics::integrate::{Network, generic_momenta};

/// With fewer rounds, their scatter says too little about the error.
const FEWEST_ROUNDS: usize = 16;
const MOST_ROUNDS: usize = 1024;

enum Integrand {
    Sunset(Sunset),
    Loops(Sampled),
}

pub struct Sampler {
    integrand: Integrand,
    medium: Medium,
    account: Account,
}

/// The rounds of one diagram at one frequency.
#[derive(Clone)]
pub struct Tally {
    random: Random,
    rounds: Vec<Value>,
}

impl Sampler {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, bands, question } = *integral;
        let medium = question.medium;
        if let Some(SingleCut { lines, processes }) = SingleCut::of(integral)?
            && let Ok(lines) = <[_; 3]>::try_from(lines)
            && !question.monte_carlo
        {
            let statement = "The imaginary part on the real axis, sampled over phase space. The \
                             real part is not computed.";
            let account = Account {
                statements: vec![statement.into()],
                marks: marks(&lines, &medium),
                processes,
                ..Account::default()
            };
            return Ok(Self { integrand: Integrand::Sunset(Sunset(lines)), medium, account });
        }
        let eta = medium.eta.unwrap_or(question.usual_eta);
        let cutoff = medium.cutoff.unwrap_or(question.usual_cutoff);
        if eta == 0.0
            && !Network::new(diagram, crate::model::diagram::LineSet::EMPTY)
                .map_err(Refusal::outside_the_rule)?
                .is_local()
        {
            return Err(Refusal::NeedsWidth);
        }
        let statement = if medium.is_lattice {
            "Monte Carlo, from a fixed seed, at ω + iη, over the Brillouin zone."
        } else {
            "Monte Carlo, from a fixed seed, at ω + iη, with the momentum of every line in a loop \
             below the cutoff. Nothing is subtracted, so a divergent diagram depends on that cutoff."
        };
        let account = Account {
            statements: vec![statement.into()],
            eta: Some(eta),
            cutoff: (!medium.is_lattice).then_some(cutoff),
            is_slow: true,
            ..Account::default()
        };
        let loops = Sampled::new(diagram, &generic_momenta(diagram), bands.to_vec(), eta, cutoff)
            .map_err(Refusal::outside_the_rule)?;
        Ok(Self { integrand: Integrand::Loops(loops), medium, account })
    }

    pub fn account(&self) -> Account {
        self.account.clone()
    }

    pub fn round(&self, omega: f64, tally: &mut Tally, _threads: usize) {
        for _ in 0..2 {
            let random = &mut tally.random;
            tally.rounds.push(match &self.integrand {
                Integrand::Sunset(sunset) => {
                    let by_poles = sunset.round(&self.medium, &[omega], random)[0];
                    Value { re: None, ..by_poles.value(&self.account.processes) }
                }
                Integrand::Loops(loops) => {
                    loops.round(&self.medium, &[omega], random)[0].value(&[])
                }
            });
        }
    }
}

impl Tally {
    /// Each `position` in a sum has its own random numbers.
    pub fn new(seed: u64, position: usize) -> Self {
        let random = Random::new(seed.wrapping_mul(1 << 20).wrapping_add(position as u64));
        Self { random, rounds: Vec::new() }
    }

    pub fn is_reliable(&self) -> bool {
        self.rounds.len().is_multiple_of(FEWEST_ROUNDS)
    }

    /// The part of its budget that is used up.
    pub fn spent(&self) -> f64 {
        self.rounds.len() as f64 / MOST_ROUNDS as f64
    }

    pub fn value(&self) -> Result<Value, NoValue> {
        let count = self.rounds.len() as f64;
        let mean = |part: &dyn Fn(&Value) -> Option<f64>| {
            Some(self.rounds.iter().map(part).sum::<Option<f64>>()? / count)
        };
        let variance = |part: &dyn Fn(&Value) -> Option<f64>| {
            let middle = mean(part)?;
            Some(mean(&|round| Some((part(round)? - middle).powi(2)))? / (count - 1.0))
        };
        let variances = [variance(&|round| round.re), variance(&|round| round.im)];
        let processes = self.rounds.first().ok_or(NoValue::Pending)?.shares.len();
        Ok(Value {
            re: mean(&|round| round.re),
            im: mean(&|round| round.im),
            error: variances.into_iter().flatten().fold(0.0, f64::max).sqrt(),
            shares: (0..processes)
                .filter_map(|process| mean(&|round| Some(round.shares[process])))
                .collect(),
            ..Value::default()
        })
    }
}
