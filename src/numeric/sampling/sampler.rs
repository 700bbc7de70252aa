//! The choice between the sampled methods, and their work at one frequency.

use super::cuts::{self, Cuts};
use super::engine::{Integrand, Tally};
use super::loops::{self, Loops};
use super::setup::Setup;
use crate::numeric::integrator::{Account, Integral, NoValue, Value, Wanted};
use crate::numeric::refusal::Refusal;
use std::sync::Arc;

pub struct Sampler {
    method: Method,
    account: Account,
    wanted: Wanted,
}

enum Method {
    /// The imaginary parts on the real axis.
    Cuts(Cuts),
    /// Both parts at ω + iη.
    Loops(Arc<Loops>),
    /// Integrands that are made elsewhere, with all the parts that are wanted.
    Other(Box<Integrands>),
}

/// The integrands whose sum is a self-energy at one frequency.
pub type Integrands = dyn Fn(f64) -> Result<Vec<Arc<dyn Integrand>>, NoValue> + Send + Sync;

/// The sampling of one diagram at one frequency.
#[derive(Clone)]
pub struct Sampling {
    pub tally: Tally,
    /// For each integrand, the position of its process.
    processes: Vec<Option<usize>>,
}

impl Sampler {
    pub fn new(integral: &Integral) -> Result<Self, Refusal> {
        let Integral { diagram, question, .. } = *integral;
        let setup = Setup::new(integral)?;
        let times = |vertex: usize| setup.instants[vertex];
        let is_local = times(setup.graph.legs[0]) == times(setup.graph.legs[1]);
        let joins_the_legs = |line: usize| {
            let (from, to) = setup.graph.lines[line];
            times(from) != times(to)
        };
        let is_sunset = diagram.acting_vertices().count() == 2
            && setup.particles().len() == 3
            && setup.particles().iter().all(joins_the_legs);
        let has_no_width = question.medium.eta.unwrap_or(question.usual_eta) == 0.0;
        let prefers_cuts = !is_local && (has_no_width || is_sunset && !question.monte_carlo);
        let (account, method) = if question.wanted != Wanted::Retarded || prefers_cuts {
            let cuts = Cuts::new(setup, diagram)?;
            (cuts.account(), Method::Cuts(cuts))
        } else {
            let loops = Loops::new(setup, diagram, question)?;
            (loops.account(), Method::Loops(Arc::new(loops)))
        };
        Ok(Self { method, account, wanted: question.wanted })
    }

    pub fn of(account: Account, integrands: Box<Integrands>, wanted: Wanted) -> Self {
        Self { method: Method::Other(integrands), account, wanted }
    }

    pub fn account(&self) -> Account {
        self.account.clone()
    }

    /// Looks for what would make the value meaningless, and takes the first few samples.
    pub fn start(&self, omega: f64, seed: u64, threads: usize) -> Result<Sampling, NoValue> {
        let ((integrands, processes), budget) = match &self.method {
            Method::Cuts(cuts) => (cuts.integrands(omega)?.into_iter().unzip(), cuts::BUDGET),
            Method::Loops(loops) => ((loops.integrands(omega)?, Vec::new()), loops::BUDGET),
            Method::Other(integrands) => ((integrands(omega)?, Vec::new()), loops::BUDGET),
        };
        let mut tally = Tally::new(integrands, budget, seed);
        tally.outline(threads);
        Ok(Sampling { tally, processes })
    }

    /// As it stands.
    pub fn value(&self, sampling: &Sampling) -> Value {
        let (parts, error) = sampling.tally.total();
        // Adding 0 turns −0 into 0.
        let [re, im, lesser, greater] = parts.0.map(|part| part + 0.0);
        let mut shares = vec![0.0; self.account.processes.len()];
        for (process, mean) in sampling.processes.iter().zip(sampling.tally.means()) {
            if let Some(process) = *process {
                shares[process] += mean.0[1];
            }
        }
        let has_components = self.wanted == Wanted::LesserAndGreater;
        Value {
            re: (!matches!(self.method, Method::Cuts(_))).then_some(re),
            im: Some(im),
            lesser: has_components.then_some(lesser),
            greater: has_components.then_some(greater),
            error,
            shares,
            ..Value::default()
        }
    }
}
