//! A two-leg diagram in G^R, G^A, G^< and G^>.
//!
//! The four obey G^R − G^A = G^> − G^<, so a result can be written in many ways. With one of G^<
//! and G^> chosen for each line it is unique, once the products with a closed loop in time are
//! dropped. A few such choices are tried, each is shortened by that relation, and the shortest
//! wins.

use super::edges::{Edge, Edges, TypedTerm};
use super::error::{FormError, MOST_TERMS};
use super::product::Product;
use super::symbols::Symbols;
use super::tables;
use crate::model::diagram::End;
use crate::model::theory::{self, Component, Rational};
use crate::physics::amplitude::Part;
use crate::physics::formula::Monomial;
use crate::physics::keldysh::{LineType, Term};
use std::collections::BTreeMap;

const FUNCTIONS: [(Component, &str); 4] = [
    (Component::Retarded, "R"),
    (Component::Advanced, "A"),
    (Component::Lesser, "<"),
    (Component::Greater, ">"),
];
const RETARDED: usize = 0;
const ADVANCED: usize = 1;
const LESSER: usize = 2;
const GREATER: usize = 3;
/// The combination of the four that is zero.
const RELATION: [i64; 4] = [1, -1, 1, -1];
/// Langreth's own rules for two lines have up to three terms, and are left as every textbook prints
/// them.
const TEXTBOOK_LENGTH: usize = 3;

/// Shortening saves up to about four terms in five.
const MOST_EXPANDED: usize = 5 * MOST_TERMS;
/// A line's function takes two bits of an end's colour. These shift a two-leg vertex's function,
/// and any other vertex's label, clear of those.
const TWO_LEG_COLOUR: u8 = 1 << 2;
const LABEL_COLOUR: u8 = 1 << 4;

/// The function on each edge, two bits each with the first edge's highest, and the other parts'
/// labels.
type Key = (u64, Term);
type Polynomial = BTreeMap<Key, i64>;

pub fn products(symbols: &Symbols) -> Result<Vec<Product>, FormError> {
    let edges = Edges::new(symbols)?;
    // X^< = (X_F − X_R + X_A)/2. The all-r component makes that exact before pruning.
    let (divisor, asked, components): (_, _, &[_]) = match symbols.amplitude.component {
        Component::Lesser => (2, LESSER, &[(1, "aa"), (-1, "ar"), (1, "ra"), (-1, "rr")]),
        Component::Greater => (2, GREATER, &[(1, "aa"), (1, "ar"), (-1, "ra"), (-1, "rr")]),
        Component::Advanced => (1, LESSER, &[(1, "ra")]),
        _ => (1, LESSER, &[(1, "ar")]),
    };
    let terms = edges.terms(components)?;
    let opposite = LESSER + GREATER - asked;
    let along_the_flow =
        runs_forward(&edges).map(|forward| if forward { asked } else { opposite }).collect();
    let mut shortest: Option<Polynomial> = None;
    let mut with_tables = Vec::new();
    for choice in [vec![asked; edges.all.len()], along_the_flow, vec![opposite; edges.all.len()]] {
        let polynomial = expanded(&edges, &terms, &choice)?;
        with_tables.extend(tables::added(symbols.amplitude, &polynomial));
        let polynomial = shortened(&edges, polynomial);
        with_tables.extend(tables::added(symbols.amplitude, &polynomial));
        shortest = shortest.filter(|known| known.len() <= polynomial.len()).or(Some(polynomial));
    }
    if let Some(sums) = with_tables.into_iter().min_by_key(BTreeMap::len) {
        let weighted = |(key, weight)| weighted_product(&edges, key, &weight, divisor);
        return Ok(sums.into_iter().map(weighted).collect());
    }
    let shortest =
        shortest.filter(|polynomial| polynomial.len() <= MOST_TERMS).ok_or(FormError::TooLarge)?;
    Ok(shortest
        .into_iter()
        .map(|(key, number)| product(&edges, key, Rational::new(number.into(), divisor)))
        .collect())
}

/// For each edge, whether it leads away from the first leg and towards the second.
fn runs_forward(edges: &Edges) -> impl Iterator<Item = bool> {
    let points = &edges.symbols.points;
    let distances = |leg: usize| {
        let mut distances = vec![points.count(); points.count()];
        distances[points.time_of(points.of_leg(leg))] = 0;
        for [a, b] in (0..points.count()).flat_map(|_| &edges.all).map(|edge| edge.times) {
            distances[a] = distances[a].min(distances[b] + 1);
            distances[b] = distances[b].min(distances[a] + 1);
        }
        distances
    };
    let [first, second] = [0, 1].map(distances);
    edges
        .all
        .iter()
        .map(|edge| edge.times)
        .map(move |[a, b]| first[a] + second[b] <= first[b] + second[a])
}

fn shift(edges: &Edges, edge: usize) -> usize {
    2 * (edges.all.len() - 1 - edge)
}

fn function(edges: &Edges, (bits, _): Key, edge: usize) -> usize {
    (bits >> shift(edges, edge) & 3) as usize
}

fn with(edges: &Edges, (bits, rest): Key, edge: usize, function: usize) -> Key {
    (bits & !(3 << shift(edges, edge)) | (function as u64) << shift(edges, edge), rest)
}

fn is_pruned(edges: &Edges, key: Key) -> bool {
    let order = |(n, edge): (usize, &Edge)| match function(edges, key, n) {
        RETARDED if edge.orders_times => Some(edge.times),
        ADVANCED if edge.orders_times => Some([edge.times[1], edge.times[0]]),
        _ => None,
    };
    edges.is_pruned(edges.all.iter().enumerate().filter_map(order), key.1)
}

/// Writes each f as 2G^< + G^R − G^A or as 2G^> − G^R + G^A, as `choice` says for its edge.
fn expanded(edges: &Edges, terms: &[TypedTerm], choice: &[usize]) -> Result<Polynomial, FormError> {
    let mut polynomial = Polynomial::new();
    for TypedTerm { sign, types, rest } in terms {
        // Until its turn comes, an f is held in the place of G^<.
        let key = types
            .iter()
            .enumerate()
            .fold((0, *rest), |key, (n, &kind)| with(edges, key, n, kind as usize));
        *polynomial.entry(key).or_default() += sign;
    }
    for (edge, &chosen) in choice.iter().enumerate() {
        let mut next = Polynomial::new();
        for (key, number) in polynomial {
            if function(edges, key, edge) != LineType::F as usize {
                *next.entry(key).or_default() += number;
                continue;
            }
            for (replacement, factor) in
                [(chosen, 2), (RETARDED, RELATION[chosen]), (ADVANCED, -RELATION[chosen])]
            {
                *next.entry(with(edges, key, edge, replacement)).or_default() += factor * number;
            }
        }
        next.retain(|&key, number| *number != 0 && !is_pruned(edges, key));
        if next.len() > MOST_EXPANDED {
            return Err(FormError::TooLarge);
        }
        polynomial = next;
    }
    polynomial.retain(|_, number| *number != 0);
    Ok(polynomial)
}

/// Uses the relation on one edge at a time, for as long as that saves terms.
fn shortened(edges: &Edges, mut polynomial: Polynomial) -> Polynomial {
    let mut before = usize::MAX;
    while polynomial.len() < before && (polynomial.len() > TEXTBOOK_LENGTH || edges.all.len() == 1)
    {
        before = polynomial.len();
        for edge in 0..edges.all.len() {
            for key in polynomial.keys().copied().collect::<Vec<_>>() {
                let family = [RETARDED, ADVANCED, LESSER, GREATER]
                    .map(|function| with(edges, key, edge, function));
                let numbers = family.map(|key| polynomial.get(&key).copied().unwrap_or(0));
                let present = numbers.iter().filter(|&&number| number != 0).count();
                if present < 2 {
                    continue;
                }
                let survives = family.map(|key| !is_pruned(edges, key));
                // The numbers after the relation has been used to remove the function `gone`.
                let without = |gone: usize| {
                    [0, 1, 2, 3].map(|n| {
                        i64::from(survives[n])
                            * (numbers[n] - numbers[gone] * RELATION[gone] * RELATION[n])
                    })
                };
                let length =
                    |numbers: &[i64; 4]| numbers.iter().filter(|&&number| number != 0).count();
                if let Some(best) =
                    (0..4).map(without).min_by_key(length).filter(|best| length(best) < present)
                {
                    for (key, number) in family.into_iter().zip(best) {
                        match number {
                            0 => polynomial.remove(&key),
                            _ => polynomial.insert(key, number),
                        };
                    }
                }
            }
        }
    }
    polynomial
}

/// A product whose tables are replaced by `weight`/`divisor`.
fn weighted_product(
    edges: &Edges,
    key: Key,
    weight: &theory::Polynomial,
    divisor: i128,
) -> Product {
    let amplitude = edges.symbols.amplitude;
    let Monomial { number, factors } = Monomial::new([amplitude.polynomial_on(&[], weight)]);
    let mut product = product(edges, key, number / divisor);
    product.factors.retain(|(part, _)| !amplitude.has_table(*part));
    product.others.extend(factors);
    product
}

fn product(edges: &Edges, key: Key, number: Rational) -> Product {
    let graph = &edges.symbols.amplitude.diagram.graph;
    let mut product = edges.start_product(number, key.1);
    product.colours.extend(
        graph
            .ends
            .iter()
            .flatten()
            .map(|&end| (end, LABEL_COLOUR * u8::from(key.1.is_marked(end)))),
    );
    for (n, edge) in edges.all.iter().enumerate() {
        let function = function(edges, key, n);
        let (component, label) = FUNCTIONS[function];
        product.factors.push((edge.part, edges.symbols.two_point(edge.part, component, false)));
        product.labels.push((edge.part, label.into()));
        // Seen from its other end, R is A and G^< is G^>.
        let near = function as u8;
        let far = near ^ 1;
        match edge.part {
            Part::Line(line) => {
                product.colours.extend([(End::From(line), near), (End::To(line), far)])
            }
            Part::External(leg) => product.colours.push((End::Leg(leg), near)),
            Part::Vertex(vertex) => product.colours.extend(
                graph.ends[vertex]
                    .iter()
                    .copied()
                    .zip([near, far].map(|function| TWO_LEG_COLOUR * function)),
            ),
        }
    }
    edges.sort(&mut product);
    product
}
