//! The quantities of a closed form, as sums of Keldysh components.

use super::refusal::Refusal;
use crate::model::diagram::Diagram;
use crate::model::theory::{Rational, Word};
use crate::physics::sheet::Quantity;

/// Each word with its share. Π^≷ = (Π_F ± Π_R ∓ Π_A)/2.
pub fn components(diagram: &Diagram, quantity: Quantity) -> Result<Vec<(Rational, Word)>, Refusal> {
    let legs = diagram.graph.legs.len();
    let [retarded, advanced, symmetric] = [0b01, 0b10, 0b11].map(|bits| Word::new(2, bits));
    let half = Rational::new(1, 2);
    Ok(match quantity {
        Quantity::Retarded(_) if legs == 0 => return Err(Refusal::NoLegs),
        Quantity::Retarded(root) => vec![(1.into(), Word::new(legs, 1 << root))],
        Quantity::Symmetric => vec![(1.into(), symmetric)],
        Quantity::Greater => vec![(half, symmetric), (half, retarded), (-half, advanced)],
        Quantity::Lesser => vec![(half, symmetric), (-half, retarded), (half, advanced)],
        _ => return Err(Refusal::no_cuts(diagram)),
    })
}
