//! Why a closed form has no value at a point. Lines and legs are numbered from 1.

use crate::numeric::parameters::ParameterError;
use crate::numeric::refusal::Refusal;

#[derive(Debug, thiserror::Error)]
pub enum PointError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Unreadable(#[from] ParameterError),
    #[error(
        "{0} is a Dirac line, whose numerator is a matrix that depends on the momenta, so energies \
         alone give no number; switch the numerators on (--numerators) and choose a part, or \
         declare the fermion \"nonrelativistic\""
    )]
    DiracLine(String),
    #[error(
        "line {line} meets itself across a self-energy insertion, which is a pinch singularity \
         unless the state is thermal; give T and no occupations"
    )]
    Pinch { line: usize },
    #[error("the temperature T is negative")]
    NegativeTemperature,
    #[error("T is missing; give it, or the occupation {occupation}")]
    NoTemperature { occupation: String },
    #[error("w{leg}, the energy that comes in through leg {leg}, is missing")]
    NoInflow { leg: usize },
    #[error("E{line}, the energy of line {line}, is missing")]
    NoEnergy { line: usize },
    #[error("E{line} must be positive, since line {line} is relativistic")]
    EnergyNotPositive { line: usize },
    #[error(
        "line {line} is a boson whose chemical potential reaches its energy, so it would condense"
    )]
    Condenses { line: usize },
    #[error(
        "the numerator holds a spatial momentum that is missing; give {stem}x{number}, \
         {stem}y{number} or {stem}z{number}, and the other components are 0"
    )]
    NoMomentum { stem: char, number: usize },
    #[error("the momenta are not conserved; leave out those that follow from the others")]
    NotConserved,
    #[error("the mass {0}, which the numerator holds, is missing")]
    NoMass(String),
    #[error(
        "there is no value to ten digits at this point: the external energy is on a pole, or a \
         level on the Fermi surface at T = 0; give it an imaginary part"
    )]
    OnAPole,
    #[error(
        "there is no value to ten digits at this point: a denominator vanishes and its numerator \
         does not, which is a pole or a pinch singularity; separate the energies, or use thermal \
         occupations"
    )]
    PoleOutOfEquilibrium,
    #[error("the value is too large for floating point")]
    Overflow,
}
