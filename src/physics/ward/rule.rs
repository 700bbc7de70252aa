//! The merging rule, for a vertex V with one fermion line through it:
//!
//! K·V = e [V(photon merged into the outgoing fermion leg) − V(into the incoming one)].

use crate::model::diagram::Momentum;
use crate::model::document::Arrow;
use crate::model::theory::{Coupling, Particle};
use crate::physics::formula::{Expr, FunctionLeg, Propagator};
use crate::physics::keldysh::{Coefficient, LineType, Word};

/// One half of the rule, for a vertex or for a whole diagram. Legs go by their positions.
#[derive(Debug, Clone)]
pub struct Merge {
    pub photon: usize,
    /// The leg that takes the photon.
    pub fermion: usize,
    pub arrow: Arrow,
    /// The legs that remain. Two are in the order (in, out), as Σ and S⁻¹ have them.
    pub kept: Vec<usize>,
}

impl Merge {
    /// One for each fermion leg, the outgoing one first.
    pub fn all(legs: &[FunctionLeg], photon: usize) -> Vec<Self> {
        let mut kept: Vec<usize> = (0..legs.len()).filter(|&leg| leg != photon).collect();
        if kept.len() == 2 {
            kept.sort_by_key(|&leg| legs[leg].arrow);
        }
        let merge = |arrow: Arrow| {
            let fits = |leg: &FunctionLeg| leg.field.is_fermion() && leg.arrow == Some(arrow);
            Some(Self { photon, fermion: legs.iter().position(fits)?, arrow, kept: kept.clone() })
        };
        [Arrow::Out, Arrow::In].into_iter().filter_map(merge).collect()
    }

    pub fn sign(&self) -> i128 {
        if self.arrow == Arrow::Out { 1 } else { -1 }
    }

    pub fn direction(&self) -> &'static str {
        if self.arrow == Arrow::Out { "outgoing" } else { "incoming" }
    }

    /// Whether what remains is a two-leg function.
    pub fn leaves_two(&self) -> bool {
        self.kept.len() == 2
    }

    /// What multiplies the diagrams of the right side: the rule's two-leg function is −iΣ.
    pub fn phase_of_right_side(&self) -> Coefficient {
        Coefficient::power_of_i(if self.leaves_two() { 3 } else { 0 })
    }

    /// The legs that remain. The photon's momentum adds to that of the leg which takes it.
    pub fn legs(&self, legs: &[FunctionLeg]) -> Vec<FunctionLeg> {
        let merged = |&leg: &usize| FunctionLeg {
            momentum: legs[leg]
                .momentum
                .plus((leg == self.fermion).into(), &legs[self.photon].momentum),
            ..legs[leg].clone()
        };
        self.kept.iter().map(merged).collect()
    }

    /// The labels that remain. The merged leg is r if its label equals the photon's, and a if not.
    pub fn word(&self, word: Word) -> Word {
        let flips = |leg: usize| leg == self.fermion && word.is_marked(self.photon);
        self.kept.iter().map(|&leg| word.is_marked(leg) != flips(leg)).collect()
    }
}

/// The powers of r̃, ã and f̃ at one momentum.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Powers([i8; 3]);

impl Powers {
    /// The component `word` of S⁻¹, with its sign: 1/r̃ for ar, 1/ã for ra, and −f̃/(r̃ã) for aa.
    /// `None` for rr, which is zero.
    pub fn inverse_propagator(word: Word) -> Option<(i128, Self)> {
        match (word.is_marked(0), word.is_marked(1)) {
            (true, false) => Some((1, Self([-1, 0, 0]))),
            (false, true) => Some((1, Self([0, -1, 0]))),
            (true, true) => Some((-1, Self([-1, -1, 1]))),
            (false, false) => None,
        }
    }

    pub fn times(mut self, line: LineType) -> Self {
        self.0[line as usize] += 1;
        self
    }

    pub fn is_one(self) -> bool {
        self == Self::default()
    }

    pub fn expr(self, particle: &Particle, momentum: &Momentum) -> Expr {
        Expr::product([LineType::F, LineType::R, LineType::A].map(|kind| {
            let line = Expr::line(Propagator::ordinary(particle), kind, momentum);
            Expr::Power(Box::new(line), self.0[kind as usize].into())
        }))
    }
}

/// K·V for the component `word` of a vertex with one fermion line through it, whose leg `photon` is
/// contracted: a common factor, and the terms that it multiplies. `vertex` names the smaller
/// vertices.
pub fn vertex_identity(
    legs: &[FunctionLeg],
    photon: usize,
    word: Word,
    charge: &Coupling,
    mut vertex: impl FnMut(Vec<FunctionLeg>, Word) -> Expr,
) -> (Expr, Vec<Expr>) {
    let term = |merge: Merge| {
        let legs = merge.legs(legs);
        let word = merge.word(word);
        let (sign, factor) = if merge.leaves_two() {
            Powers::inverse_propagator(word)
                .map(|(sign, powers)| (sign, powers.expr(&legs[0].field, &legs[0].momentum)))?
        } else {
            (word.marked_count() > 0).then(|| (1, vertex(legs, word)))?
        };
        Some(Expr::product([Expr::integer(sign * merge.sign()), factor]))
    };
    let i = (legs.len() == 3).then_some(Expr::ImaginaryUnit);
    let common = Expr::product(i.into_iter().chain([charge.into()]));
    (common, Merge::all(legs, photon).into_iter().filter_map(term).collect())
}
