//! Gaussian elimination on rows of integers, modulo a prime so that it cannot overflow.

/// Products of two residues fit an `i64`, and no determinant of small integers is likely to be a
/// multiple of it.
const PRIME: i64 = (1 << 31) - 1;

/// Makes `row[column]` zero: `row → pivot[column] × row − row[column] × pivot`.
pub(super) fn eliminate(row: &mut [i64], pivot: &[i64], column: usize) {
    let times = row[column];
    if times != 0 {
        for (entry, step) in row.iter_mut().zip(pivot) {
            *entry = (*entry * pivot[column] - step * times) % PRIME;
        }
    }
}
