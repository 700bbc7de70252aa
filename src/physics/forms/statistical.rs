//! A two-leg diagram in F and ρ.
//!
//! A line has f = −2iF, r = −θρ and a = θρ. A self-energy has Π_F = 2iΣ_F and Π_R − Π_A = Σ_ρ,
//! which is the same with the opposite sign. Steps that add up to one, or that the others imply,
//! are left out.

use super::edges::{Edges, TypedTerm};
use super::error::FormError;
use super::product::Product;
use super::symbols::Symbols;
use crate::model::document::Item;
use crate::model::theory::{Component, Rational};
use crate::physics::amplitude::Part;
use crate::physics::formula::Expr;
use crate::physics::keldysh::{Coefficient, LineType, Term};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// For each edge, whether it is ρ.
    spectral: Vec<bool>,
    rest: Term,
    /// The later and the earlier point of each θ.
    steps: BTreeSet<[usize; 2]>,
}

type Polynomial = BTreeMap<Key, i64>;

/// What all terms share, and the terms.
pub fn products(symbols: &Symbols) -> Result<(Coefficient, Vec<Product>), FormError> {
    let amplitude = symbols.amplitude;
    let drawing = &amplitude.diagram.drawing;
    if let Some(line) = drawing.lines.iter().position(|line| line.instantaneous) {
        return Err(FormError::NoSpectralFunction(drawing.describe(Item::Line(line))));
    }
    let edges = Edges::new(symbols)?;
    // Σ_ρ = Π_R − Π_A and Σ_F = −(i/2) Π_F. A line has the opposite signs.
    let sign = Rational::from(if amplitude.setup.connected { -1 } else { 1 });
    let (shared, components): (Coefficient, &[_]) = match amplitude.component {
        Component::Spectral => (sign.into(), &[(1, "ar"), (-1, "ra")]),
        _ => (Coefficient::power_of_i(3) * (sign / 2).into(), &[(1, "aa")]),
    };
    let mut polynomial = Polynomial::new();
    for term in edges.terms(components)? {
        let (key, number) = rewritten(&edges, &term);
        *polynomial.entry(key).or_default() += number;
    }
    polynomial.retain(|key, number| {
        *number != 0 && !edges.is_pruned(key.steps.iter().copied(), key.rest)
    });
    join_steps(&mut polynomial);
    polynomial = without_implied_steps(&edges, polynomial);
    join_steps(&mut polynomial);

    // Each F brings an i. Their number is odd in all terms or in none, and that one goes in front.
    let statistical = |key: &Key| key.spectral.iter().filter(|&&spectral| !spectral).count();
    let odd = polynomial.keys().next().map_or(0, |key| statistical(key) % 2);
    let mut terms: Vec<(Key, i64)> = polynomial.into_iter().collect();
    terms.sort_by_key(|(key, _)| std::cmp::Reverse(statistical(key)));
    let product = |(key, number): (Key, i64)| {
        let phase = Coefficient::power_of_i(statistical(&key) + 4 - odd)
            * Rational::from(i128::from(number)).into();
        product(&edges, &key, phase)
    };
    Ok((shared * Coefficient::power_of_i(odd), terms.into_iter().map(product).collect()))
}

/// The term without an i for each F.
fn rewritten(edges: &Edges, TypedTerm { sign, types, rest }: &TypedTerm) -> (Key, i64) {
    let mut number = *sign;
    let mut steps = BTreeSet::new();
    for (edge, kind) in edges.all.iter().zip(types) {
        let [from, to] = edge.times;
        let (factor, step) = match kind {
            LineType::R => (-1, Some([from, to])),
            LineType::A => (1, Some([to, from])),
            LineType::F => (-2, None),
        };
        number *= if matches!(edge.part, Part::Vertex(_)) { -factor } else { factor };
        // On a tadpole, r and a have the same θ(0), and cancel.
        steps.extend(step.filter(|_| edge.orders_times));
    }
    (
        Key {
            spectral: types.iter().map(|&kind| kind != LineType::F).collect(),
            rest: *rest,
            steps,
        },
        number,
    )
}

/// θ(x, y) + θ(y, x) = 1.
fn join_steps(polynomial: &mut Polynomial) {
    let mut waiting: Vec<Key> = polynomial.keys().cloned().collect();
    while let Some(key) = waiting.pop() {
        for &[later, earlier] in &key.steps {
            let mut joined = key.clone();
            joined.steps.remove(&[later, earlier]);
            let mut twin = joined.clone();
            if twin.steps.insert([earlier, later])
                && let Some(&number) =
                    polynomial.get(&key).filter(|&number| polynomial.get(&twin) == Some(number))
            {
                polynomial.remove(&key);
                polynomial.remove(&twin);
                *polynomial.entry(joined.clone()).or_default() += number;
                waiting.push(joined);
                break;
            }
        }
    }
    polynomial.retain(|_, number| *number != 0);
}

/// A step is implied if its opposite would close a loop in time.
fn without_implied_steps(edges: &Edges, polynomial: Polynomial) -> Polynomial {
    let mut shorter = Polynomial::new();
    for (mut key, number) in polynomial {
        for [later, earlier] in key.steps.clone() {
            key.steps.remove(&[later, earlier]);
            if !edges.is_pruned(key.steps.iter().copied().chain([[earlier, later]]), key.rest) {
                key.steps.insert([later, earlier]);
            }
        }
        *shorter.entry(key).or_default() += number;
    }
    shorter
}

fn product(edges: &Edges, key: &Key, number: Coefficient) -> Product {
    let symbols = edges.symbols;
    let mut product = edges.start_product(number.ratio, key.rest);
    product.others.extend(number.imaginary.then_some(Expr::ImaginaryUnit));
    product
        .others
        .extend(key.steps.iter().map(|&[later, earlier]| symbols.points.step(later, earlier)));
    for (edge, &is_spectral) in edges.all.iter().zip(&key.spectral) {
        // A real field's F is symmetric and its ρ antisymmetric, so like terms can be made to read
        // alike.
        let is_real = symbols
            .amplitude
            .particle(edge.part)
            .is_some_and(|particle| particle.is_reversible() && !particle.is_gauge());
        let is_turned = is_real
            && matches!(edge.part, Part::Line(_))
            && !symbols.points_of(edge.part).is_sorted();
        let (component, label) =
            if is_spectral { (Component::Spectral, "rho") } else { (Component::Statistical, "F") };
        let sign = Expr::integer(if is_turned && is_spectral { -1 } else { 1 });
        product.factors.push((
            edge.part,
            Expr::product([sign, symbols.two_point(edge.part, component, is_turned)]),
        ));
        product.labels.push((edge.part, label.into()));
    }
    edges.sort(&mut product);
    product
}
