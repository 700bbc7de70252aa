//! The method that suits one diagram.

use super::checks;
use crate::model::diagram::LineSet;
use crate::numeric::integrator::{Account, Integral, Integrator};
use crate::numeric::one_loop;
use crate::numeric::open::{self, OpenMethod};
use crate::numeric::point::NoSpace;
use crate::numeric::refusal::Refusal;
use crate::numeric::sampling::Sampler;
use crate::physics::integrate::Network;

pub enum Method {
    Direct(Box<dyn Integrator>),
    Sampled(Box<Sampler>),
}

impl Method {
    /// The first that can do the integral, from the fastest to the most general.
    pub fn choose(integral: &Integral) -> Result<Self, Refusal> {
        if integral.diagram.openness().is_some() {
            return Self::for_open_system(integral);
        }
        Network::reduced(integral.diagram, LineSet::EMPTY).map_err(Refusal::outside_the_rule)?;
        checks::state(integral)?;
        if let Some(integrator) = one_loop::integrator(integral)? {
            return Ok(Self::Direct(integrator));
        }
        if integral.question.medium.dimensions == 0 {
            return Ok(Self::Direct(Box::new(NoSpace::new(integral)?)));
        }
        Ok(Self::Sampled(Box::new(Sampler::new(integral)?)))
    }

    fn for_open_system(integral: &Integral) -> Result<Self, Refusal> {
        checks::gaps(integral)?;
        Ok(match open::method(integral)? {
            OpenMethod::Direct(integrator) => Self::Direct(integrator),
            OpenMethod::Sampled(sampler) => Self::Sampled(sampler),
        })
    }

    pub fn account(&self) -> Account {
        match self {
            Self::Direct(integrator) => integrator.account(),
            Self::Sampled(sampler) => sampler.account(),
        }
    }
}
