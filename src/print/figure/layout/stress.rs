//! Positions whose distances follow those in the graph, with lines of length 1.
//!
//! Several starts are relaxed pair by pair (Zheng, Pawar and Goodman, arXiv:1710.04626), and the
//! one with the fewest crossings is polished by stress majorization until its symmetry shows.

use super::piece::Piece;
use crate::print::figure::geometry::cheapest;
use crate::print::figure::{Curve, Point};

/// The random starts for a small diagram. A large one gets fewer starts and rounds, for the time.
const STARTS: usize = 10;
/// The most points in a diagram whose starts are all polished.
const SMALL: usize = 9;
/// Vertices that no line joins push each other apart within this distance.
const NEAREST: f64 = 0.8;
/// The sweeps over all pairs in which a start is relaxed.
const SWEEPS: usize = 24;

struct Springs {
    links: Vec<(usize, usize)>,
    /// The number of links between each two points.
    hops: Vec<Vec<f64>>,
}

pub(super) fn arrange(piece: &Piece) -> Vec<Point> {
    let springs = Springs::new(piece);
    let mut random = Random(1);
    let count = springs.hops.len();
    let mut trials: Vec<Vec<Point>> =
        (0..(200 / count).clamp(3, STARTS)).map(|_| springs.relax(&mut random)).collect();
    // Polishing changes which is best, but only a small diagram can afford it for all.
    if count > SMALL {
        trials =
            vec![trials.swap_remove(cheapest(trials.len(), &|n| springs.ugliness(&trials[n])))];
    }
    for points in &mut trials {
        springs.majorize(points, 2, (6000 / count).min(300));
        // Weighting near pairs more evens out the lengths, which bulge in the middle of a ladder.
        springs.majorize(points, 5, 12);
    }
    let mut points = trials.swap_remove(cheapest(trials.len(), &|n| springs.ugliness(&trials[n])));
    points.truncate(piece.vertices.len());
    points
}

impl Springs {
    /// A vertex with external legs gets one more neighbour, which draws it to the outside.
    fn new(piece: &Piece) -> Self {
        let mut links = piece.links.clone();
        let mut count = piece.vertices.len();
        for vertex in (0..piece.vertices.len()).filter(|vertex| piece.roots.contains(vertex)) {
            links.push((vertex, count));
            count += 1;
        }
        let hops_from = |start: usize| {
            let mut hops = vec![f64::INFINITY; count];
            hops[start] = 0.0;
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (near, far) in links.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
                    if hops[near] + 1.0 < hops[far] {
                        hops[far] = hops[near] + 1.0;
                        changed = true;
                    }
                }
            }
            hops
        };
        Self { hops: (0..count).map(hops_from).collect(), links }
    }

    fn pairs(&self) -> Vec<(usize, usize)> {
        (0..self.hops.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect()
    }

    fn relax(&self, random: &mut Random) -> Vec<Point> {
        let mut coordinate = || random.below(1000) as f64 / 1000.0;
        let mut points: Vec<Point> =
            self.hops.iter().map(|_| Point::new(coordinate(), coordinate())).collect();
        let mut pairs = self.pairs();
        let widest = self.hops.iter().flatten().copied().fold(1.0, f64::max);
        for sweep in 0..SWEEPS {
            // The step size falls geometrically, from widest² to 0.05.
            let rate = widest
                * widest
                * (0.05 / (widest * widest)).powf(sweep as f64 / (SWEEPS - 1) as f64);
            for n in 0..pairs.len() {
                let other = n + random.below(pairs.len() - n);
                pairs.swap(n, other);
                let (a, b) = pairs[n];
                let apart = points[a] - points[b];
                let wanted = self.hops[a][b];
                let step = apart.unit()
                    * ((apart.length() - wanted) / 2.0 * (rate / (wanted * wanted)).min(1.0));
                points[a] = points[a] - step;
                points[b] = points[b] + step;
            }
        }
        points
    }

    /// Lowers the stress Σ (|x_a − x_b| − d_ab)² / d_ab^falloff, where d counts the hops.
    fn majorize(&self, points: &mut [Point], falloff: i32, rounds: usize) {
        for _ in 0..rounds {
            let mut moved = 0.0;
            for (a, hops) in self.hops.iter().enumerate() {
                let mut sum = Point::default();
                let mut total = 0.0;
                for (b, &wanted) in hops.iter().enumerate().filter(|(b, _)| *b != a) {
                    let apart = points[a] - points[b];
                    // Two vertices with the same neighbours would otherwise fall on one another.
                    let crowds = falloff > 2 && wanted > 1.0 && apart.length() < NEAREST;
                    let (wanted, weight) =
                        if crowds { (1.0, 2.0) } else { (wanted, wanted.powi(-falloff)) };
                    sum = sum + (points[b] + apart.unit() * wanted) * weight;
                    total += weight;
                }
                // Overshooting straightens a long chain in far fewer rounds.
                let step = (sum * (1.0 / total) - points[a]) * if falloff == 2 { 1.7 } else { 1.0 };
                points[a] = points[a] + step;
                moved += step.length();
            }
            if moved < 1e-5 {
                break;
            }
        }
    }

    /// The strain of all pairs, with penalties for crossings and for lines through vertices.
    fn ugliness(&self, points: &[Point]) -> f64 {
        let strain = |&(a, b): &(usize, usize)| {
            (points[a].distance(points[b]) / self.hops[a][b] - 1.0).powi(2)
        };
        let straddles = |(a, b): (usize, usize), (c, d): (usize, usize)| {
            let side =
                |point: usize| (points[point] - points[a]).dot((points[b] - points[a]).left());
            side(c) * side(d) < -1e-9
        };
        let mut ugliness: f64 = self.pairs().iter().map(strain).sum();
        for (n, &link) in self.links.iter().enumerate() {
            let crossed = self.links[..n]
                .iter()
                .filter(|&&other| straddles(link, other) && straddles(other, link));
            let line = Curve::arc(points[link.0], points[link.1], 0.0);
            let grazed = points
                .iter()
                .filter(|&&point| line.distance(point) < 0.25)
                .count()
                .saturating_sub(2);
            ugliness += 2.0 * crossed.count() as f64 + 3.0 * grazed as f64;
        }
        ugliness
    }
}

/// Knuth's linear congruential sequence, fixed so that a drawing is always laid out alike.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}
