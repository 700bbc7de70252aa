//! Why there is no plot.

use crate::model::document::Plotted;
use crate::numeric::integrator::NoValue;
use crate::numeric::parameters::ParameterError;
use crate::numeric::refusal::Refusal;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PlotError {
    /// A mistake in a diagram, in the words of the part that found it.
    #[error("{0}")]
    Diagram(String),
    #[error("a plot is of a self-energy, so the diagram needs two external legs")]
    NotTwoLegs,
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("cannot read {0} as a number; write FROM:TO:POINTS, or values with commas")]
    NotANumber(String),
    #[error("write the points as FROM:TO:POINTS, with a whole number of them from 1 to {0}")]
    Points(usize),
    #[error("a logarithmic axis needs points above 0")]
    NotPositive,
    #[error("the coupling of diagram {0} is not real, so its curve has no retarded meaning")]
    ComplexCoupling(String),
    #[error("{}: {because}", .quantity.title().to_lowercase())]
    NotFor { quantity: Plotted, because: &'static str },
    #[error("the integral has no finite value at these points: {0}")]
    NoValue(NoValue),
}
