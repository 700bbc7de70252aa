//! Whether the loop momenta can be integrated over, and with what measure.

use super::{Graph, Momenta, Momentum, Name, Partition};
use crate::base::markup::plural;

/// The momenta to integrate over, or why the loop names won't do.
pub(super) fn measure(graph: &Graph, momenta: &Momenta) -> Result<Vec<Momentum>, String> {
    let names = momenta.loop_names();
    // The lines outside a spanning tree fix all the others, and have unit Jacobian.
    let mut tree = Partition::new(graph.ends.len());
    let chords: Vec<&Momentum> = (graph.lines.iter().zip(&momenta.lines).rev())
        .filter_map(|(&(from, to), momentum)| (!tree.join(from, to)).then_some(momentum))
        .collect();
    let listed = names.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    if names.len() != chords.len() {
        let found =
            if names.is_empty() { "none".into() } else { format!("{} ({listed})", names.len()) };
        let loops = plural(chords.len(), "loop");
        return Err(format!(
            "the diagram has {loops} and needs as many names that no leg uses, but has {found}"
        ));
    }
    let matrix =
        chords.iter().map(|chord| names.iter().map(|name| chord.factor(name)).collect()).collect();
    match is_unimodular(matrix) {
        Ok(true) => Ok(names.into_iter().map(Momentum::from).collect()),
        Ok(false) => Ok(chords.into_iter().rev().cloned().collect()),
        Err(Failure::Singular) => {
            Err(format!("{listed} appear in fewer independent combinations than there are loops"))
        }
        Err(Failure::Overflow) => Err(format!("the factors of {listed} are too large to tell")),
    }
}

/// The earliest of `names` that appear in `typed` and can be given to other edges, because the typed
/// momenta are as independent without them.
pub(super) fn spare_names<'a>(
    typed: impl Iterator<Item = &'a Momentum>,
    names: &[Name],
) -> Vec<Name> {
    // Elimination modulo a prime cannot overflow, and `measure` checks the outcome exactly.
    const PRIME: i64 = (1 << 31) - 1;
    let mut rows: Vec<Vec<i64>> =
        typed.map(|momentum| names.iter().map(|name| momentum.factor(name)).collect()).collect();
    let mut spare: Vec<usize> =
        (0..names.len()).filter(|&column| rows.iter().any(|row| row[column] != 0)).collect();
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().rposition(|&entry| entry != 0) else { continue };
        spare.retain(|&other| other != column);
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let times = row[column];
            for (entry, step) in row.iter_mut().zip(&pivot) {
                *entry = (*entry * pivot[column] - step * times) % PRIME;
            }
        }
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
