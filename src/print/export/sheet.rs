//! A [`Sheet`] in any format.

mod algebra;
mod json;
mod traces;

use super::preface::link_line;
use super::{Format, latex, text};
use crate::base::markup::one_line;
use crate::physics::formula::{self, Dialect, Sheet};
use std::io::{self, Write};

/// Writes `sheet`, with the `link` that reopens it. `title` and `link` may be empty.
pub fn write_sheet(
    sheet: &Sheet,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let lines = |lines: &mut dyn Iterator<Item = &str>| -> Vec<String> {
        lines.filter(|line| !line.is_empty()).map(one_line).collect()
    };
    let heading = lines(&mut [title].into_iter().chain(sheet.heading.iter().map(String::as_str)));
    let notes = lines(&mut sheet.notes.iter().chain(&link_line(link)).map(String::as_str));
    let mut for_program = |dialect| algebra::write(sheet, dialect, &heading, &notes, out);
    match format {
        Format::Mathematica => for_program(Dialect::Mathematica),
        Format::Form => for_program(Dialect::Form),
        Format::Sympy => for_program(Dialect::Sympy),
        Format::Json => json::write(sheet, title, link, out),
        Format::Latex => {
            latex::document([heading, notes].concat(), sheet.beneath(), out, &mut |display| {
                sheet.equation().iter().try_for_each(|piece| display.add(&piece.math))?;
                for equation in &sheet.further {
                    display.start_formula()?;
                    equation.iter().try_for_each(|piece| display.add(&piece.math))?;
                }
                Ok(())
            })
        }
        Format::Text => {
            let beneath = sheet.beneath().iter().map(|formula| formula::text(formula)).collect();
            let equations = [sheet.equation()]
                .iter()
                .chain(&sheet.further)
                .map(|own| text::laid_out(own))
                .collect();
            let blocks = [heading, equations, beneath, notes];
            let blocks =
                blocks.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n"));
            writeln!(out, "{}", blocks.collect::<Vec<_>>().join("\n\n"))
        }
    }
}
