//! Terms that the diagram's own symmetry makes equal.

use super::Product;
use crate::model::diagram::{Diagram, End};
use crate::physics::amplitude::Amplitude;
use crate::physics::compare::Listings;
use crate::physics::keldysh::{LineType, Term};
use num_traits::Zero;
use std::collections::BTreeMap;

/// Adds each product to the first that is the same integral in another routing.
pub fn by_symmetry(diagram: &Diagram, products: Vec<Product>) -> Vec<Product> {
    let (mut collected, mut positions) = (Vec::<Product>::new(), BTreeMap::new());
    for product in products {
        let colour = |end: End| {
            product.colours.iter().filter(|(own, _)| *own == end).map(|(_, colour)| colour).sum()
        };
        let shape = (!product.colours.is_empty()).then(|| Listings::of(diagram, colour)).flatten();
        let position = shape.map_or(collected.len(), |(shape, _)| {
            *positions.entry(shape).or_insert(collected.len())
        });
        match collected.get_mut(position) {
            Some(like) => {
                like.number += product.number;
                like.terms.extend(product.terms);
            }
            None => collected.push(product),
        }
    }
    collected.retain(|product| !product.number.is_zero());
    collected
}

/// Whether collecting drops `term`. A tadpole on a bare vertex is R in one term and A in its twin, and
/// r + a is zero at equal times.
pub fn has_equal_time_line(amplitude: &Amplitude, term: Term) -> bool {
    amplitude.equal_time_lines().any(|line| term.line_type(line) != LineType::F)
}
