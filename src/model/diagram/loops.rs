//! Whether the loop momenta can be integrated over, and with what measure.

use super::elimination::eliminate;
use super::graph::Graph;
use super::momenta::Momenta;
use super::momentum::Momentum;
use super::partition::Partition;
use crate::base::markup::plural;
use crate::model::theory::Name;

/// Why the loop names won't do as variables of integration.
#[derive(Debug, thiserror::Error)]
pub(super) enum MeasureError {
    #[error(
        "the diagram has {} and needs as many names that no leg uses, but has {}",
        plural(*loops, "loop"),
        counted(names)
    )]
    WrongNumber { loops: usize, names: Vec<Name> },
    #[error("{} appear in fewer independent combinations than there are loops", listed(.0))]
    Dependent(Vec<Name>),
    #[error("the factors of {} are too large to tell", listed(.0))]
    Overflow(Vec<Name>),
}

fn listed(names: &[Name]) -> String {
    names.iter().map(Name::to_string).collect::<Vec<_>>().join(", ")
}

fn counted(names: &[Name]) -> String {
    if names.is_empty() { "none".into() } else { format!("{} ({})", names.len(), listed(names)) }
}

/// The momenta to integrate over.
pub(super) fn measure(graph: &Graph, momenta: &Momenta) -> Result<Vec<Momentum>, MeasureError> {
    let names = momenta.loop_names();
    // The lines outside a spanning tree fix all the others, and have unit Jacobian.
    let mut tree = Partition::new(graph.ends.len());
    let chords: Vec<&Momentum> = (graph.lines.iter().zip(&momenta.lines).rev())
        .filter_map(|(&(from, to), momentum)| (!tree.join(from, to)).then_some(momentum))
        .collect();
    if names.len() != chords.len() {
        return Err(MeasureError::WrongNumber { loops: chords.len(), names });
    }
    let matrix =
        chords.iter().map(|chord| names.iter().map(|name| chord.factor(name)).collect()).collect();
    match is_unimodular(matrix) {
        Ok(true) => Ok(names.into_iter().map(Momentum::from).collect()),
        Ok(false) => Ok(chords.into_iter().rev().cloned().collect()),
        Err(Failure::Singular) => Err(MeasureError::Dependent(names)),
        Err(Failure::Overflow) => Err(MeasureError::Overflow(names)),
    }
}

/// The earliest of `names` that appear in `typed` and can be given to other edges, because the
/// typed momenta are as independent without them. [`measure`] checks the outcome exactly.
pub(super) fn spare_names<'a>(
    typed: impl Iterator<Item = &'a Momentum>,
    names: &[Name],
) -> Vec<Name> {
    let mut rows: Vec<Vec<i64>> =
        typed.map(|momentum| names.iter().map(|name| momentum.factor(name)).collect()).collect();
    let mut spare: Vec<usize> =
        (0..names.len()).filter(|&column| rows.iter().any(|row| row[column] != 0)).collect();
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().rposition(|&entry| entry != 0) else { continue };
        spare.retain(|&other| other != column);
        rows.iter_mut().for_each(|row| eliminate(row, &pivot, column));
    }
    spare.into_iter().map(|column| names[column].clone()).collect()
}

enum Failure {
    Singular,
    Overflow,
}

/// Whether a square matrix has determinant ±1, by Euclid's algorithm on its rows.
fn is_unimodular(mut rows: Vec<Vec<i64>>) -> Result<bool, Failure> {
    let mut unimodular = true;
    for column in 0..rows.len() {
        loop {
            let candidates = rows.iter().enumerate().filter(|(_, row)| row[column] != 0);
            let (at, _) = candidates
                .min_by_key(|(_, row)| row[column].unsigned_abs())
                .ok_or(Failure::Singular)?;
            let pivot = rows.swap_remove(at);
            for row in &mut rows {
                let times = row[column].checked_div(pivot[column]).ok_or(Failure::Overflow)?;
                for (entry, step) in row.iter_mut().zip(&pivot) {
                    *entry = step
                        .checked_mul(times)
                        .and_then(|step| entry.checked_sub(step))
                        .ok_or(Failure::Overflow)?;
                }
            }
            if rows.iter().all(|row| row[column] == 0) {
                unimodular &= pivot[column].unsigned_abs() == 1;
                break;
            }
            rows.push(pivot);
        }
    }
    Ok(unimodular)
}
