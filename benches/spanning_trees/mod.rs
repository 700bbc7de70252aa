//! A self-energy of bosons with single poles as a sum over spanning trees (Gaudin, Nuovo Cim. 38
//! (1965) 844).
//!
//! The lines outside a tree are put on shell and give Bose factors. Each line of the tree gives a
//! denominator.

use keldraw::internal::numeric::Complex;

struct Tree {
    /// Each line outside it, and whether it gives 1 + n in place of n.
    chords: Vec<(usize, bool)>,
    /// Each of its lines, with how much of ω and of each chord's energy flows through it.
    branches: Vec<(usize, Vec<f64>)>,
}

pub struct TreeSum(Vec<Tree>);

impl TreeSum {
    /// ω enters at the first vertex and leaves at the last.
    pub fn new(lines: &[(usize, usize)], vertices: usize) -> Self {
        let sets =
            (0_u32..1 << lines.len()).filter(|set| set.count_ones() as usize == vertices - 1);
        Self(sets.filter_map(|set| tree(lines, vertices, set)).collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn value(&self, energies: &[f64], occupations: &[f64], omega: Complex) -> Complex {
        let term = |Tree { chords, branches }: &Tree| {
            let above: f64 =
                chords.iter().map(|&(line, gains)| occupations[line] + f64::from(gains)).product();
            let below = branches.iter().map(|(line, flow)| {
                let carried: f64 = chords
                    .iter()
                    .zip(&flow[1..])
                    .map(|(chord, part)| part * energies[chord.0])
                    .sum();
                omega * flow[0] + (carried - energies[*line])
            });
            above / below.product::<Complex>()
        };
        self.0.iter().map(term).sum()
    }
}

/// `None` if the lines in `set` close a loop.
fn tree(lines: &[(usize, usize)], vertices: usize, set: u32) -> Option<Tree> {
    let (mut rest, chords): (Vec<usize>, Vec<usize>) =
        (0..lines.len()).partition(|line| set >> line & 1 == 1);
    let mut inflow = vec![vec![0.0; chords.len() + 1]; vertices];
    (inflow[0][0], inflow[vertices - 1][0]) = (1.0, -1.0);
    for (n, &chord) in chords.iter().enumerate() {
        inflow[lines[chord].0][n + 1] -= 1.0;
        inflow[lines[chord].1][n + 1] += 1.0;
    }
    let mut branches = Vec::new();
    while !rest.is_empty() {
        let touches =
            |line: usize, vertex: usize| lines[line].0 == vertex || lines[line].1 == vertex;
        let leaf = (0..vertices)
            .find(|&vertex| rest.iter().filter(|&&line| touches(line, vertex)).count() == 1)?;
        let line = rest.swap_remove(rest.iter().position(|&line| touches(line, leaf))?);
        let (carried, (from, to)) = (std::mem::take(&mut inflow[leaf]), lines[line]);
        inflow[from + to - leaf].iter_mut().zip(&carried).for_each(|(sum, part)| *sum += part);
        branches.push((
            line,
            carried.iter().map(|part| if leaf == from { *part } else { -part }).collect::<Vec<_>>(),
        ));
    }
    // Line l has the convergence factor exp(iω 2^l 0⁺), so the highest line of a chord's loop
    // decides.
    let gains = |n: usize, chord: usize| {
        let shifts = branches
            .iter()
            .map(|(line, flow): &(usize, Vec<f64>)| flow[n + 1] * f64::from(1 << line));
        shifts.sum::<f64>() + f64::from(1 << chord) < 0.0
    };
    Some(Tree {
        chords: chords.iter().enumerate().map(|(n, &chord)| (chord, gains(n, chord))).collect(),
        branches,
    })
}
