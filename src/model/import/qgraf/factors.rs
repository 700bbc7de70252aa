//! Picks each diagram's sign and symmetry factor from the numbers around it.
//!
//! A style puts its factor at one place, such as the second number before the first vertex. Of all
//! such columns, the right one has signs or fractions, and sizes that the graphs' symmetries give.

use super::listing::{End, Entry, Listing};
use super::numerals::Numeral;
use crate::model::diagram::{Colour, ColouredGraph, colours_of};
use crate::model::theory::Rational;
use num_traits::{One, Signed, Zero};

/// How many numbers may stand between a factor and its diagram's vertices.
const FURTHEST: usize = 8;

/// One number for each diagram, where it has one.
type Column = Vec<Option<Numeral>>;

/// `None` if the style has no factors.
pub fn factors(listing: &Listing) -> Option<Vec<Rational>> {
    let symmetries: Vec<Rational> =
        listing.entries.iter().map(|entry| i128::from(automorphisms(entry)).into()).collect();
    let gaps = listing.entries.iter().map(|entry| &entry.numerals_before);
    let before = |distance: usize| -> Column {
        gaps.clone().map(|gap| gap.iter().rev().nth(distance).copied()).collect()
    };
    let after = |distance: usize| -> Column {
        let later = gaps.clone().skip(1).chain([&listing.last_numerals]);
        later.map(|gap| gap.get(distance).copied()).collect()
    };
    let sides: [Vec<Column>; 2] =
        [(0..FURTHEST).map(before).collect(), (0..FURTHEST).map(after).collect()];
    // Of equally good columns the last wins, which is the nearest one before the vertices.
    let places = sides.iter().flat_map(|side| (0..FURTHEST).map(move |distance| (side, distance)));
    let (side, distance) = (places.rev())
        .filter(|&(side, distance)| is_plausible(&side[distance], &symmetries))
        .max_by_key(|&(side, distance)| score(&side[distance], &symmetries))?;
    let sizes = &side[distance];
    let nearest_signs = (0..FURTHEST)
        .filter(|&other| other == distance && has_signs(sizes) || holds_only_signs(&side[other]))
        .min_by_key(|other| other.abs_diff(distance));

    let has_no_fraction = sizes.iter().flatten().all(|numeral| !numeral.is_fraction);
    let is_symmetry_number = |(numeral, count): (&Option<Numeral>, &Rational)| {
        numeral.is_some_and(|numeral| numeral.value.abs() == *count && !count.is_one())
    };
    let is_inverted = has_no_fraction && sizes.iter().zip(&symmetries).any(is_symmetry_number);
    let factor = |diagram: usize| {
        let size = sizes[diagram].map_or(Rational::one(), |numeral| numeral.value.abs());
        let size = if is_inverted && !size.is_zero() { size.recip() } else { size };
        let sign = nearest_signs.and_then(|other| side[other][diagram]);
        if sign.is_some_and(|numeral| numeral.value.is_negative()) { -size } else { size }
    };
    Some((0..symmetries.len()).map(factor).collect())
}

/// Whether it is the symmetry factor, or the symmetry number that is its inverse.
fn fits(numeral: &Numeral, automorphisms: Rational) -> bool {
    [automorphisms, automorphisms.recip()].contains(&numeral.value.abs())
}

/// A bare 1 may be anything, such as the number of the only diagram.
fn is_plausible(column: &Column, symmetries: &[Rational]) -> bool {
    let is_marked =
        |numeral: &Numeral| numeral.has_sign || numeral.is_fraction || numeral.multiplies;
    let mut pairs = column.iter().zip(symmetries);
    column.iter().flatten().any(is_marked)
        || symmetries.iter().any(|count| !count.is_one())
            && pairs.all(|(numeral, &count)| numeral.is_some_and(|numeral| fits(&numeral, count)))
}

/// A 1 may fit by chance, so a fraction outweighs that. A fit to a symmetric diagram outweighs a
/// column of signs, which may stand apart.
fn score(column: &Column, symmetries: &[Rational]) -> usize {
    let points = |(numeral, &count): (&Option<Numeral>, &Rational)| {
        numeral.map_or(0, |numeral| {
            3 * usize::from(numeral.is_fraction)
                + usize::from(fits(&numeral, count))
                    * if count.is_one() { 2 } else { 4 * symmetries.len() }
                + usize::from(numeral.has_sign)
        })
    };
    column.iter().zip(symmetries).map(points).sum()
}

fn has_signs(column: &Column) -> bool {
    column.iter().flatten().any(|numeral| numeral.has_sign)
}

fn holds_only_signs(column: &Column) -> bool {
    let mut signed = column.iter().flatten().filter(|numeral| numeral.has_sign);
    has_signs(column) && signed.all(|numeral| numeral.value.abs().is_one())
}

/// These need no guess: only ends with one name can be exchanged.
fn automorphisms(entry: &Entry) -> u64 {
    let ends: &[End] = entry.lines.as_flattened();
    let colours = colours_of(&ends.iter().map(|end| &end.slot.name).collect::<Vec<_>>());
    let mut graph = ColouredGraph { vertices: vec![0; entry.vertices], edges: Vec::new() };
    for (line, ends) in entry.lines.iter().enumerate() {
        graph.join([0, 1].map(|side| (ends[side].vertex, colours[2 * line + side])));
    }
    for (colour, leg) in (1 as Colour..).zip(&entry.legs) {
        graph.vertices[leg.vertex] = colour;
    }
    graph.automorphisms()
}
