//! A chart as a table, and as CSV.

use crate::base::markup::one_line;
use crate::numeric::plot::{Chart, Curve, Map};
use crate::numeric::significant;

/// Those of a value in a file.
pub(super) const DIGITS: usize = 10;
/// A place on the axis is exact, and its neighbours may differ only far down.
pub(super) const AXIS_DIGITS: usize = 13;

pub struct Table {
    pub headings: Vec<String>,
    /// A cell with no value is empty.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// The error follows the curves that it belongs to.
    pub fn new(chart: &Chart, digits: usize) -> Self {
        if let Some(map) = &chart.map {
            return Self::of_map(chart, map, digits);
        }
        let has_errors = !chart.errors.is_empty();
        let (first, last): (Vec<&Curve>, Vec<&Curve>) =
            chart.curves.iter().partition(|curve| curve.role.is_main() || !has_errors);
        let mut headings = vec![chart.axis.column.clone()];
        headings.extend(first.iter().map(|curve| curve.column.clone()));
        headings.extend(has_errors.then(|| "error".into()));
        headings.extend(last.iter().map(|curve| curve.column.clone()));
        let row = |(position, &at): (usize, &f64)| {
            let cell = |curve: &&Curve| number(curve.values[position], digits);
            let has_value = first.iter().any(|curve| curve.values[position].is_some());
            let error =
                chart.errors.get(position).map(|&error| number(has_value.then_some(error), 2));
            let mut row = vec![significant(at, AXIS_DIGITS.min(digits + 3))];
            row.extend(first.iter().map(cell).chain(error).chain(last.iter().map(cell)));
            row
        };
        Self { headings, rows: chart.points.iter().enumerate().map(row).collect() }
    }

    fn of_map(chart: &Chart, map: &Map, digits: usize) -> Self {
        let mut rows = Vec::new();
        for (&at, column) in chart.points.iter().zip(&map.columns) {
            for (&omega, cell) in map.omegas.iter().zip(column) {
                let (rho, error) = cell.unzip();
                let place = [at, omega].map(|value| significant(value, AXIS_DIGITS));
                rows.push([place, [number(rho, digits), number(error, 2)]].concat());
            }
        }
        let headings = [chart.axis.column.as_str(), "omega", "rho", "error"];
        Self { headings: headings.map(String::from).into(), rows }
    }
}

fn number(value: Option<f64>, digits: usize) -> String {
    value.map(|value| significant(value, digits)).unwrap_or_default()
}

/// What a file says about itself, line by line. `title` and `link` may be empty.
pub(super) fn preface(chart: &Chart, title: &str, link: &str) -> Vec<String> {
    let mut lines = vec![title.into(), chart.parameters.join(", ")];
    lines.extend(chart.statements.iter().cloned());
    lines.extend((!link.is_empty()).then(|| format!("Open in Keldraw: {link}")));
    lines.iter().filter(|line| !line.is_empty()).map(|line| one_line(line)).collect()
}

/// `text` with nothing that ends a cell for some reader. So no part of a title can become a cell
/// of its own, which a spreadsheet might run as a formula.
fn one_cell(text: &str) -> String {
    one_line(text)
        .replace(", ", "  ")
        .replace("; ", " – ")
        .replace([',', ';'], " ")
        .replace('"', "'")
}

/// The comments come last, so that the first line is the headings.
pub fn csv(chart: &Chart, title: &str, link: &str) -> String {
    let Table { headings, rows } = Table::new(chart, DIGITS);
    let headings: Vec<String> = headings.iter().map(|heading| one_cell(heading)).collect();
    let rows = [headings].into_iter().chain(rows).map(|row| row.join(","));
    let link = link.replace(',', "%2C").replace(';', "%3B");
    let comments =
        preface(chart, title, &link).into_iter().map(|line| format!("# {}", one_cell(&line)));
    rows.chain(comments).map(|line| line + "\n").collect()
}
