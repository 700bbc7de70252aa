//! Terms that the diagram's own symmetry makes equal.

use super::product::Product;
use crate::model::diagram::{Diagram, End};
use crate::physics::compare::{Listings, Shape};
use num_traits::Zero;
use std::collections::BTreeMap;

/// Adds each product to the first that is the same integral in another routing.
pub fn by_symmetry(diagram: &Diagram, products: Vec<Product>) -> Vec<Product> {
    let mut collected: Vec<Product> = Vec::new();
    let mut positions = BTreeMap::new();
    for product in products {
        let position = match shape(diagram, &product) {
            Some(shape) => *positions.entry(shape).or_insert(collected.len()),
            None => collected.len(),
        };
        match collected.get_mut(position).filter(|like| like.others == product.others) {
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

/// The graph with the product's functions on it. `None` if it cannot be compared.
fn shape(diagram: &Diagram, product: &Product) -> Option<Shape> {
    if product.colours.is_empty() {
        return None;
    }
    let colour_at = |end: End| {
        product.colours.iter().filter(|(at, _)| *at == end).map(|(_, colour)| colour).sum()
    };
    Listings::of(diagram, colour_at).map(|(shape, _)| shape)
}
