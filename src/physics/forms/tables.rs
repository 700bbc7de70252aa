//! Products that differ only in the words at vertices with tables, added up.

use crate::model::theory::{Coupling, Polynomial, Rational, Table};
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::Term;
use std::collections::BTreeMap;

/// The functions on the lines, and the labels of the vertices.
type Key = (u64, Term);

/// For each key without the tables' labels, the sum of its numbers times their entries. `None` if
/// there is no table, if one depends on momenta, or if the numbers grow too large.
pub fn added(
    amplitude: &Amplitude,
    products: &BTreeMap<Key, i64>,
) -> Option<BTreeMap<Key, Polynomial>> {
    let diagram = &amplitude.diagram;
    if !diagram.has_tables() || diagram.tables.iter().flatten().any(Table::has_momenta) {
        return None;
    }
    let mut sums: BTreeMap<Key, Polynomial> = BTreeMap::new();
    for (&(functions, labels), &number) in products {
        let mut weight = Polynomial::from(Coupling::number(Rational::from(i128::from(number))));
        let mut rest = labels;
        for (vertex, table) in diagram.tables.iter().enumerate() {
            let Some(table) = table else { continue };
            let ends = diagram.labelled_ends(vertex);
            weight = weight.times(table.at(labels.word(ends)))?;
            rest = rest.without(ends.iter().copied().collect());
        }
        let sum = sums.entry((functions, rest)).or_default();
        *sum = sum.plus(&weight)?;
    }
    sums.retain(|_, sum| !sum.is_zero());
    Some(sums)
}
