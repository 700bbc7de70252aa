//! The frequency integrals as a file.

use super::{Format, write_sheet};
use crate::physics::closed_form::{ClosedForm, Cut, Quantity};
use crate::physics::formula::Sheet;
use serde_json::json;
use std::io::{self, Write};

/// With `Quantity::Imaginary` or a rate, the file also lists the processes.
pub fn write_closed_form(
    form: &ClosedForm,
    quantity: Quantity,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut sheet = form.sheet(quantity).map_err(io::Error::other)?;
    if matches!(quantity, Quantity::Imaginary | Quantity::DampingRate | Quantity::CollisionTerm) {
        list_cuts(&mut sheet, &form.cuts().map_err(io::Error::other)?);
    }
    if quantity == Quantity::Imaginary && matches!(format, Format::Text | Format::Latex) {
        for rate in [Quantity::DampingRate, Quantity::CollisionTerm] {
            let rate = form.sheet(rate).map_err(io::Error::other)?;
            // A rate with named parts of its own would clash with this sheet's.
            if rate.parts == sheet.parts {
                sheet.further.push(rate.equation());
                sheet.notes.extend(
                    rate.notes
                        .into_iter()
                        .filter(|note| !sheet.notes.contains(note))
                        .collect::<Vec<_>>(),
                );
            }
        }
    }
    write_sheet(&sheet, format, title, link, out)
}

fn list_cuts(sheet: &mut Sheet, cuts: &[Cut]) {
    let mut entries = Vec::new();
    for cut in cuts {
        let numbers: Vec<usize> = cut.lines.iter().map(|line| line + 1).collect();
        let listed: Vec<String> = numbers.iter().map(ToString::to_string).collect();
        sheet.heading.push(format!(
            "Cut of diagram {} through its lines {}:",
            cut.diagram + 1,
            listed.join(", ")
        ));
        sheet.heading.extend(cut.processes.iter().map(|own| format!("  {}", own.sentence())));
        let processes: Vec<String> = cut.processes.iter().map(|own| own.sentence()).collect();
        entries.push(json!({"diagram": cut.diagram + 1, "lines": numbers, "processes": processes}));
    }
    sheet.keys.push(("cuts", entries.into()));
}
