//! The method that suits an open system's diagram.

use super::in_space::InSpace;
use super::no_space::NoSpace;
use super::one_loop::OneLoop;
use super::problem::Problem;
use super::sampled::integrands;
use crate::numeric::integrator::{Integral, Integrator, Wanted};
use crate::numeric::refusal::Refusal;
use crate::numeric::sampling::Sampler;
use std::sync::Arc;

pub enum OpenMethod {
    Direct(Box<dyn Integrator>),
    Sampled(Box<Sampler>),
}

pub fn method(integral: &Integral) -> Result<OpenMethod, Refusal> {
    let Integral { diagram, question, .. } = *integral;
    if question.medium.dimensions == 0 {
        return Ok(OpenMethod::Direct(Box::new(NoSpace::new(integral)?)));
    }
    let problem = Problem::new(integral)?;
    // A denominator without a frequency or a width vanishes on whole surfaces of momenta.
    let mut gaps = problem.components.iter().flat_map(|orders| orders.gaps());
    if gaps.any(|gap| gap.is_undamped(diagram) && !gap.has_frequency(diagram)) {
        return Err(Refusal::NotCovered {
            what: "a denominator without ω has only lines without baths, so it can vanish",
            instead: "give those lines a bath",
        });
    }
    let space = InSpace::new(integral, &problem)?;
    let is_direct = OneLoop::suits(&space) && (!question.monte_carlo || space.loops() == 0);
    let method = match is_direct {
        true => {
            "The frequency integrals are done over the lines' poles, and the loop by quadrature."
        }
        false => {
            "The frequency integrals are done over the lines' poles, and the loops by sampling."
        }
    };
    let mut account = problem.account(diagram, method);
    account.is_slow = !is_direct || question.medium.dimensions > 1;
    account.cutoff = space.medium.cutoff;
    if account.cutoff.is_some() {
        let statement = "Every line in a loop has its momentum below the cutoff. Nothing is \
                         subtracted, so a divergent diagram depends on that cutoff.";
        account.statements.push(statement.into());
    }
    let has_wightman_functions = question.wanted == Wanted::LesserAndGreater;
    if has_wightman_functions && diagram.acting_vertices().count() > 2 {
        let statement = "Only the imaginary part is computed. A diagram's real part, if it has \
                         one, cancels against that of its mirror image.";
        account.statements.push(statement.into());
    }
    if is_direct {
        return Ok(OpenMethod::Direct(Box::new(OneLoop::new(
            space,
            account,
            has_wightman_functions,
        ))));
    }
    let space = Arc::new(space);
    let integrands = Box::new(move |omega| integrands(&space, omega));
    Ok(OpenMethod::Sampled(Box::new(Sampler::of(account, integrands, question.wanted))))
}
