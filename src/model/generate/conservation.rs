//! The charges and parities of a theory, which rule out some legs at any order.
//!
//! Count each particle that comes into a vertex as +1 and each antiparticle as −1. A line joins a
//! particle to its antiparticle, so a diagram's legs add up to the sum of its vertices, up to pairs
//! of neutral particles. Bringing those rows of integers to diagonal form (Smith's) shows each
//! combination of particle numbers that they all conserve, exactly or modulo some n.

use super::request::Request;
use crate::model::theory::{Field, Particle};
use std::fmt;

/// Why there is no diagram with the legs that were asked for. Displays as a clause.
#[derive(Debug, Clone, PartialEq)]
pub enum Obstacle {
    NoInteraction(Particle),
    OddFermions,
    Charge {
        /// Each particle that carries it, with the amount.
        carriers: Vec<(Particle, i64)>,
        /// It is conserved modulo this; exactly, if this is 0.
        modulus: i64,
        /// What the legs bring in of it.
        excess: i64,
    },
    Furry,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoInteraction(particle) => write!(out, "no interaction has {}", particle.name()),
            Self::OddFermions => out.write_str(
                "fermion parity forbids it, since the legs have an odd number of fermions",
            ),
            Self::Charge { carriers, modulus: 0, excess } => write!(
                out,
                "every interaction conserves the charge {}, and the legs bring in {excess} of it; \
                 they are all incoming, so put a star on each one that leaves",
                combination(carriers)
            ),
            Self::Charge { carriers, modulus: 2, .. } => write!(
                out,
                "every interaction conserves the parity of {}, and on the legs that is odd",
                combination(carriers)
            ),
            Self::Charge { carriers, modulus, excess } => write!(
                out,
                "every interaction conserves the charge {} modulo {modulus}, and the legs bring in \
                 {excess} of it",
                combination(carriers)
            ),
            Self::Furry => out.write_str(
                "charge conjugation forbids an odd number of photons, by Furry's theorem",
            ),
        }
    }
}

/// "N(a) + 2 N(b)".
fn combination(carriers: &[(Particle, i64)]) -> String {
    let term = |(particle, amount): &(Particle, i64)| {
        let sign = if *amount < 0 { "−" } else { "+" };
        let size = if amount.abs() == 1 { String::new() } else { format!("{} ", amount.abs()) };
        format!(" {sign} {size}N({})", particle.name())
    };
    carriers.iter().map(term).collect::<String>().trim_start_matches([' ', '+']).into()
}

/// Whether a vertex is one photon on a Dirac line without μ.
pub(super) fn obeys_furry(fields: &[Field]) -> bool {
    let is_electron = |field: &Field| {
        let particle = &field.particle;
        particle.is_dirac()
            && field.charge() == 1
            && particle.mu().is_none()
            && fields.contains(&field.conjugate())
    };
    fields.len() == 3
        && fields.iter().any(is_electron)
        && fields.iter().any(|field| field.particle.is_photon())
}

impl Request {
    /// What forbids these legs at every order, if anything does.
    pub fn obstacle(&self) -> Option<Obstacle> {
        let mut particles: Vec<&Particle> = Vec::new();
        for field in self.vertices().flatten() {
            if !particles.contains(&&field.particle) {
                particles.push(&field.particle);
            }
        }
        if let Some(leg) = self.legs.iter().find(|leg| !particles.contains(&&leg.particle)) {
            return Some(Obstacle::NoInteraction(leg.particle.clone()));
        }
        let count =
            |is: fn(&Particle) -> bool| self.legs.iter().filter(|leg| is(&leg.particle)).count();
        if count(Particle::anticommutes) % 2 == 1 {
            return Some(Obstacle::OddFermions);
        }
        let is_odd_in_photons =
            self.legs.len() % 2 == 1 && count(Particle::is_photon) == self.legs.len();
        if self.scope.selection.furry && is_odd_in_photons && self.vertices().all(obeys_furry) {
            return Some(Obstacle::Furry);
        }
        self.broken_charge(&particles)
    }

    fn broken_charge(&self, particles: &[&Particle]) -> Option<Obstacle> {
        let numbers = |fields: &[Field]| -> Vec<i64> {
            let number = |particle: &&Particle| {
                let alike = fields.iter().filter(|field| field.particle == **particle);
                alike.map(|field| if field.anti { -1 } else { 1 }).sum()
            };
            particles.iter().map(number).collect()
        };
        let neutral = particles.iter().filter(|particle| !particle.is_charged());
        let pairs = neutral.map(|&particle| vec![Field::new(particle.clone(), false); 2]);
        let rows = pairs.map(|pair| numbers(&pair)).chain(self.vertices().map(numbers)).collect();
        let legs = numbers(&self.legs);
        conserved(rows, particles.len())?.into_iter().find_map(|charge| {
            let Charge { amounts, modulus } = charge.tidied();
            let total = (amounts.iter().zip(&legs)).try_fold(0_i64, |sum, (amount, number)| {
                sum.checked_add(amount.checked_mul(*number)?)
            })?;
            let excess = total.checked_rem_euclid(modulus).unwrap_or(total);
            let carriers = particles.iter().map(|&particle| particle.clone()).zip(amounts);
            let carriers = carriers.filter(|(_, amount)| *amount != 0).collect();
            (excess != 0).then_some(Obstacle::Charge { carriers, modulus, excess })
        })
    }
}

struct Charge {
    /// For each particle.
    amounts: Vec<i64>,
    /// 0 for a charge that is conserved exactly.
    modulus: i64,
}

impl Charge {
    /// With its amounts reduced, and the first of them positive.
    fn tidied(self) -> Self {
        let sign =
            self.amounts.iter().find(|&&amount| amount != 0).map_or(1, |first| first.signum());
        let reduced = |amount: i64| amount.checked_rem_euclid(self.modulus).unwrap_or(amount);
        let amounts = self.amounts.iter().map(|amount| reduced(amount.saturating_mul(sign)));
        Self { amounts: amounts.collect(), ..self }
    }
}

/// The charges that each row conserves, the exact ones first. `None` if the numbers overflow.
fn conserved(mut rows: Vec<Vec<i64>>, particles: usize) -> Option<Vec<Charge>> {
    let unit = |column: usize| (0..particles).map(|other| i64::from(other == column)).collect();
    // Column n of `rows` always holds each row's amount of charge n.
    let mut charges: Vec<Charge> =
        (0..particles).map(|column| Charge { amounts: unit(column), modulus: 0 }).collect();
    // Euclid's algorithm: the least entry reduces its row and column, until it is alone in both.
    while let Some((row, column)) = least_entry(&rows) {
        let mut pivot = rows.swap_remove(row);
        for other in &mut rows {
            let times = other[column].checked_div(pivot[column])?;
            subtract(other, times, &pivot)?;
        }
        let amounts = charges[column].amounts.clone();
        for other in (0..particles).filter(|&other| other != column) {
            let times = pivot[other].checked_div(pivot[column])?;
            subtract(&mut charges[other].amounts, times, &amounts)?;
            for row in rows.iter_mut().chain([&mut pivot]) {
                row[other] = row[other].checked_sub(row[column].checked_mul(times)?)?;
            }
        }
        let is_alone = pivot.iter().filter(|&&entry| entry != 0).count() == 1
            && rows.iter().all(|row| row[column] == 0);
        if is_alone {
            charges[column].modulus = pivot[column].checked_abs()?;
        } else {
            rows.push(pivot);
        }
    }
    charges.sort_by_key(|charge| charge.modulus);
    Some(charges)
}

/// The row and column of the smallest entry that is not zero.
fn least_entry(rows: &[Vec<i64>]) -> Option<(usize, usize)> {
    let places = rows.iter().enumerate().flat_map(|(n, row)| (0..row.len()).map(move |m| (n, m)));
    places.filter(|&(n, m)| rows[n][m] != 0).min_by_key(|&(n, m)| rows[n][m].unsigned_abs())
}

fn subtract(from: &mut [i64], times: i64, other: &[i64]) -> Option<()> {
    for (entry, step) in from.iter_mut().zip(other) {
        *entry = entry.checked_sub(step.checked_mul(times)?)?;
    }
    Some(())
}
