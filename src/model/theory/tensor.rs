//! The Dirac, Lorentz and colour structure of a bare vertex. Numbers are places among its fields.

use super::field::Field;
use super::line::{Dispersion, LineNumerator};
use super::particle::{Kind, Particle};
use serde::Serialize;

/// The matrix between two Dirac or Majorana fermions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Structure {
    /// 1.
    Scalar,
    /// iγ₅, which is Hermitian with a real coupling.
    Pseudoscalar,
    /// γ^μ.
    Vector,
    /// γ^μ γ₅.
    Axial,
    /// P_L = (1 − γ₅)/2, or γ^μ P_L with a gauge field.
    Left,
    /// P_R = (1 + γ₅)/2, or γ^μ P_R with a gauge field.
    Right,
}

impl Structure {
    pub const ALL: [Self; 6] =
        [Self::Scalar, Self::Pseudoscalar, Self::Vector, Self::Axial, Self::Left, Self::Right];

    pub fn keyword(self) -> &'static str {
        ["scalar", "pseudoscalar", "vector", "axial", "left", "right"][self as usize]
    }

    /// Those that a vertex with these fields can have. The first is the usual one.
    pub fn choices(fields: &[Field]) -> &'static [Self] {
        match Tensor::usual(fields) {
            Tensor::Dirac { gauge: None, .. } => {
                &[Self::Scalar, Self::Pseudoscalar, Self::Left, Self::Right]
            }
            Tensor::Dirac { .. } => &[Self::Vector, Self::Axial, Self::Left, Self::Right],
            _ => &[],
        }
    }
}

/// The Dirac and Lorentz part of a vertex, which multiplies −i times its coupling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tensor {
    /// No field has a Dirac or Lorentz index.
    Scalar,
    /// ψ̄ Γ ψ. Matrices go from left to right along the arrow, so ψ̄ is the field that `enters`.
    /// A Majorana field takes the place that its partner leaves it; of two, the first enters.
    Dirac {
        enters: usize,
        leaves: usize,
        gauge: Option<usize>,
        structure: Structure,
    },
    ThreeGluon,
    FourGluon,
    /// One ghost's momentum, with the gluon's index.
    Ghost {
        enters: usize,
        leaves: usize,
        gauge: usize,
    },
    /// (P + P′)^μ of a charged scalar, with both momenta along its arrow.
    ScalarCurrent {
        enters: usize,
        leaves: usize,
        gauge: usize,
    },
    /// g^μν, between two gauge fields that meet at most two scalars.
    Seagull {
        gauge: [usize; 2],
    },
    /// The fields have indices, and no rule says how they are joined.
    Unknown,
}

impl Tensor {
    /// The structure that fields of these kinds have unless the theory says otherwise.
    pub fn usual(fields: &[Field]) -> Self {
        let places = |is: &dyn Fn(&Particle) -> bool| -> Vec<usize> {
            (0..fields.len()).filter(|&place| is(&fields[place].particle)).collect()
        };
        let spinors = places(&|particle| particle.line().numerator == LineNumerator::Dirac);
        let gauge = places(&|particle| particle.line().numerator == LineNumerator::Metric);
        let others = places(&|particle| particle.line().numerator == LineNumerator::Scalar);
        let are_all = |places: &[usize], kind: Kind| {
            places.iter().map(|&place| &fields[place].particle).all(|particle| {
                particle.kind() == kind && particle.line().dispersion == Dispersion::Relativistic
            })
        };
        // The pair in the order of the arrow. `None` if both enter or both leave.
        let along_arrow = |first: usize, second: usize| {
            let [first_in, second_in] = [first, second].map(|place| fields[place].charge());
            let pair = if first_in < second_in { (second, first) } else { (first, second) };
            (first_in * second_in <= 0).then_some(pair)
        };
        match (&spinors[..], &gauge[..], &others[..]) {
            ([], [], _) => Self::Scalar,
            (&[first, second], [] | [_], _) => {
                let (enters, leaves) = along_arrow(first, second).unwrap_or((first, second));
                let structure =
                    if gauge.is_empty() { Structure::Scalar } else { Structure::Vector };
                Self::Dirac { enters, leaves, gauge: gauge.first().copied(), structure }
            }
            ([], [_, _, _], []) if are_all(&gauge, Kind::Gluon) => Self::ThreeGluon,
            ([], [_, _, _, _], []) if are_all(&gauge, Kind::Gluon) => Self::FourGluon,
            ([], &[gauge], &[first, second]) => {
                let are_charged = others.iter().all(|&place| fields[place].charge() != 0);
                match along_arrow(first, second).filter(|_| are_charged) {
                    Some((enters, leaves)) if are_all(&others, Kind::Scalar) => {
                        Self::ScalarCurrent { enters, leaves, gauge }
                    }
                    Some((enters, leaves))
                        if are_all(&others, Kind::Ghost) && are_all(&[gauge], Kind::Gluon) =>
                    {
                        Self::Ghost { enters, leaves, gauge }
                    }
                    _ => Self::Unknown,
                }
            }
            ([], &[first, second], [] | [_] | [_, _]) if are_all(&others, Kind::Scalar) => {
                Self::Seagull { gauge: [first, second] }
            }
            _ => Self::Unknown,
        }
    }

    /// Whether it holds a power of its fields' momenta.
    pub fn has_momentum(self) -> bool {
        matches!(self, Self::ThreeGluon | Self::Ghost { .. } | Self::ScalarCurrent { .. })
    }

    /// That of the Hermitian conjugate vertex, whose fields are conjugated in their places.
    pub(super) fn conjugate(self) -> Self {
        let Self::Dirac { enters, leaves, gauge, structure } = self else { return self };
        // (ψ̄ P_L χ)† = χ̄ P_R ψ, but (ψ̄ γ^μ P_L χ)† = χ̄ γ^μ P_L ψ.
        let structure = match (structure, gauge) {
            (Structure::Left, None) => Structure::Right,
            (Structure::Right, None) => Structure::Left,
            _ => structure,
        };
        Self::Dirac { enters: leaves, leaves: enters, gauge, structure }
    }
}

/// How a particle transforms under SU(N_c).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Representation {
    Singlet,
    Fundamental,
    Adjoint,
}

/// The colour part of a vertex.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColourTensor {
    /// No field has colour.
    Singlet,
    /// δ between two fields of one representation.
    Delta([usize; 2]),
    /// T^a, as a matrix from left to right along the arrow.
    Generator { enters: usize, leaves: usize, gluon: usize },
    /// ½ {T^a, T^b}, at the seagull of a coloured scalar.
    Anticommutator { enters: usize, leaves: usize, gluons: [usize; 2] },
    /// f^abc, of three gluons or of a gluon and two ghosts.
    StructureConstant([usize; 3]),
    /// Three products f f, each with its own part of [`Tensor::FourGluon`].
    FourGluon,
    /// The fields have colour, and no rule says how it is joined.
    Unknown,
}

impl ColourTensor {
    pub fn usual(fields: &[Field], representation: &dyn Fn(&Particle) -> Representation) -> Self {
        let places = |wanted: Representation| -> Vec<usize> {
            let has_it = |&place: &usize| representation(&fields[place].particle) == wanted;
            (0..fields.len()).filter(has_it).collect()
        };
        let adjoint = places(Representation::Adjoint);
        let mut fundamental = places(Representation::Fundamental);
        fundamental.sort_by_key(|&place| fields[place].anti);
        let charges: Vec<i64> = fundamental.iter().map(|&place| fields[place].charge()).collect();
        match (&fundamental[..], &adjoint[..]) {
            ([], []) => Self::Singlet,
            ([], &[first, second]) => Self::Delta([first, second]),
            ([], &[first, second, third]) => Self::StructureConstant([first, second, third]),
            _ if Tensor::usual(fields) == Tensor::FourGluon => Self::FourGluon,
            _ if charges != [1, -1] => Self::Unknown,
            (&[enters, leaves], []) => Self::Delta([enters, leaves]),
            (&[enters, leaves], &[gluon]) => Self::Generator { enters, leaves, gluon },
            (&[enters, leaves], &[first, second]) => {
                Self::Anticommutator { enters, leaves, gluons: [first, second] }
            }
            _ => Self::Unknown,
        }
    }
}
