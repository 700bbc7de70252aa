//! A colour factor in C_A = N_c, C_F = (N_c² − 1)/2N_c and T_F = ½.
//!
//! Each pair of colour vertices gives one of the three, and each closed fundamental loop one T_F.
//! That fixes the form, which then holds for any group. It fails where the symmetric tensors enter:
//! d^abc joins two fundamental lines that have three gluons each, and d^abcd needs eight vertices.

use super::colour::ColourVertex;
use super::exact::Exact;
use super::group::{GroupFactor, GroupTerm, Invariant, degree};
use super::polynomial::Polynomial;
use super::variable::{Variable, colours};
use crate::model::diagram::{End, Partition};
use crate::model::theory::{Name, Rational};
use std::collections::BTreeMap;

/// The vertices of the smallest colour graph that has a quartic Casimir.
const VERTICES_FOR_A_QUARTIC: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Casimir {
    Adjoint,
    Fundamental,
    /// T_F.
    Index,
}

impl Casimir {
    pub const ALL: [Self; 3] = [Self::Adjoint, Self::Fundamental, Self::Index];

    pub fn name(self) -> Name {
        match self {
            Self::Adjoint => Name::new("C", "A"),
            Self::Fundamental => Name::new("C", "F"),
            Self::Index => Name::new("T", "F"),
        }
    }

    /// In N_c.
    pub fn value(self) -> Polynomial {
        let half = Exact::fraction(1, 2);
        let power = |exponent, factor: Exact| {
            Polynomial::monomial(Variable::power(&colours(), exponent), factor)
        };
        match self {
            Self::Adjoint => power(1, Exact::ONE),
            Self::Fundamental => &power(1, half) - &power(-1, half),
            Self::Index => power(0, half),
        }
    }
}

/// The factor of the one tensor in `colour`, which is a multiple of the product of `vertices`.
pub fn in_casimirs(colour: &GroupFactor, vertices: &[ColourVertex]) -> Option<Polynomial> {
    let [GroupTerm { invariants, factor }] = &colour.terms[..] else { return None };
    let in_the_tensor = match &invariants[..] {
        [] | [Invariant::Delta(_)] => 0,
        [Invariant::Antisymmetric(_)] => 1,
        [Invariant::Generators { gluons, .. }] if gluons.len() == 1 => 1,
        _ => return None,
    };
    let lines = fundamental_lines(vertices);
    let adjoint = vertices.iter().filter(|vertex| matches!(vertex, ColourVertex::Antisymmetric(_)));
    let count = adjoint.count() + lines.iter().map(|line| line.gluons).sum::<usize>();
    let long_lines = lines.iter().filter(|line| line.gluons >= 3).count();
    if long_lines > 1 || count + in_the_tensor >= VERTICES_FOR_A_QUARTIC {
        return None;
    }

    // A loop without gluons is the dimension N_c. So is the first loop where no line that has
    // colour reaches a leg, which then has no T_F.
    let mut dimensions = lines.iter().filter(|line| line.is_closed && line.gluons == 0).count();
    let mut indices = lines.iter().filter(|line| line.is_closed && line.gluons > 0).count();
    let is_anchored = lines.iter().any(|line| !line.is_closed && line.gluons > 0)
        || (!invariants.is_empty() && lines.iter().all(|line| line.is_closed));
    if !is_anchored && count > 0 {
        indices = indices.checked_sub(1)?;
        dimensions += 1;
    }
    let order = (count.checked_sub(in_the_tensor)? / 2).checked_sub(indices)?;

    // With 1/N_c = C_A − 2 C_F, a term N_c^(order − 2k) is C_A^(order − k) (C_A − 2 C_F)^k.
    let symbol = |casimir: Casimir| Polynomial::variable(Variable::Symbol(casimir.name()));
    let inverse = &symbol(Casimir::Adjoint) - &symbol(Casimir::Fundamental).scaled(2);
    let mut front = Variable::power(&colours(), dimensions as i32);
    front.extend(Variable::power(&Casimir::Index.name(), indices as i32));
    let mut sum = Polynomial::zero();
    for (monomial, coefficient) in factor.terms() {
        let missing = usize::try_from((order + dimensions) as i32 - degree(monomial)).ok()?;
        let inverses = Some(missing / 2).filter(|_| missing.is_multiple_of(2))?;
        let adjoints =
            Variable::power(&Casimir::Adjoint.name(), order.checked_sub(inverses)? as i32);
        let coefficient = coefficient * Rational::from(1 << indices);
        let start = Polynomial::monomial([front.clone(), adjoints].concat(), coefficient);
        sum += &(0..inverses).fold(start, |product, _| &product * &inverse);
    }
    sum.checked().ok()
}

struct FundamentalLine {
    gluons: usize,
    is_closed: bool,
}

fn fundamental_lines(vertices: &[ColourVertex]) -> Vec<FundamentalLine> {
    let passages: Vec<(End, usize, End)> = (vertices.iter())
        .filter_map(|vertex| match vertex {
            ColourVertex::Passage { enters, gluons, leaves } => {
                Some((*enters, gluons.len(), *leaves))
            }
            _ => None,
        })
        .collect();
    let mut joined = Partition::new(passages.len());
    for (place, &(_, _, leaves)) in passages.iter().enumerate() {
        if let Some(next) = passages.iter().position(|other| Some(other.0) == leaves.opposite()) {
            joined.join(place, next);
        }
    }
    let mut lines = BTreeMap::new();
    for (place, &(enters, gluons, _)) in passages.iter().enumerate() {
        let line = lines
            .entry(joined.root(place))
            .or_insert(FundamentalLine { gluons: 0, is_closed: true });
        line.gluons += gluons;
        line.is_closed &= enters.line().is_some();
    }
    lines.into_values().collect()
}
