//! What closes the legs' indices, for each part. u = (1, **0**) and n = (0, p̂).

use super::dirac::{Chain, Matrix};
use super::exact::Exact;
use super::factors::{Factors, index};
use super::part::Part;
use super::refusal::Refusal;
use super::slot::{Pairs, Slot, product};
use super::variable::Variable;
use crate::model::diagram::End;

const U: Slot = Slot::TIME;
const N: Slot = Slot::DIRECTION;

/// The tensor with which Π^μν is contracted; 1 for a part of any other leg.
pub fn lorentz_projector(part: Part) -> Pairs {
    let [mu, nu] = [0, 1].map(|leg| index(End::Leg(leg)));
    let metric = product(&[[mu, nu]], Exact::ONE);
    let twice = |vector: Slot| product(&[[vector, mu], [vector, nu]], Exact::ONE);
    match part {
        Part::Trace => metric,
        Part::Longitudinal => twice(U),
        // ½ (u u − n n − g).
        Part::Transverse => (&(&twice(U) - &twice(N)) - &metric).scaled(Exact::fraction(1, 2)),
        _ => Pairs::one(),
    }
}

/// The matrix M for which the part is Tr(M Σ).
pub fn dirac_projector(part: Part, factors: &mut Factors) -> Result<Matrix, Refusal> {
    let quarter = Exact::fraction(1, 4);
    let term = |sign: i64, slots: &[Slot]| Chain::new(quarter * Exact::whole(sign), slots);
    let helicity = match part {
        Part::Energy => return Ok(vec![term(1, &[U])]),
        Part::Momentum => return Ok(vec![term(-1, &[N])]),
        Part::Mass => return Ok(vec![term(1, &[])]),
        Part::Left => Some(-1),
        Part::Right => Some(1),
        _ => None,
    };
    // u ū / 2E = (γ·P + m)(1 ± γ₅ γ·s)/4E, with P = E u + p n and the spin m s = p u + E n.
    let velocity = factors.symbol(Variable::Velocity)?;
    let is_massive = factors.diagram.drawing.legs[0].field.mass().is_some();
    let rest = factors.symbol(Variable::RestFraction)?;
    let mut matrix = vec![term(1, &[U]), term(1, &[N]).times_symbol(velocity)];
    matrix.extend(is_massive.then(|| term(1, &[]).times_symbol(rest)));
    if let Some(sign) = helicity {
        let mut spin = vec![term(sign, &[U]).times_symbol(velocity), term(sign, &[N])];
        spin.extend(is_massive.then(|| term(-sign, &[U, N]).times_symbol(rest)));
        matrix.extend(spin.into_iter().map(Chain::after_gamma5));
    }
    Ok(matrix)
}
