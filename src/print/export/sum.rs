//! A sum of diagrams, collected, in any format.

use super::preface::{link_line, setting};
use super::{Format, json, latex, text, write_sheet};
use crate::base::markup::one_line;
use crate::physics::amplitude::Sum;
use crate::physics::formula;
use std::io::{self, Write};

pub fn write_sum(
    sum: &Sum,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let names: Vec<&str> = sum.members.iter().map(|member| member.name.as_str()).collect();
    let first = sum.members.first().map(|member| &member.amplitude);
    let mut lines = vec![format!("The weighted sum of diagrams {}.", names.join(", "))];
    lines.extend(first.map(setting));
    lines.extend(sum.notes());
    let is_for_reading = matches!(format, Format::Text | Format::Latex);
    if !is_for_reading || sum.has_own_symbols() {
        let mut sheet = sum.sheet().map_err(io::Error::other)?;
        sheet.notes = lines;
        sheet.keys = first.map(json::shared_settings).unwrap_or_default();
        sheet.keys.push(("diagrams_added", names.into()));
        if !is_for_reading && format != Format::Json {
            sum.mark_numerators(&mut sheet);
        }
        return write_sheet(&sheet, format, title, link, out);
    }
    let lines = [title.into()].into_iter().chain(lines).chain(link_line(link));
    let preface: Vec<String> =
        lines.filter(|line| !line.is_empty()).map(|line| one_line(&line)).collect();

    let mut pieces = sum.equation();
    // The left side and the first integral's opening share a row.
    if let [left, opening, ..] = &mut pieces[..] {
        opening.math.splice(0..0, left.math.drain(..));
        pieces.remove(0);
    }
    if format == Format::Latex {
        return latex::document(preface, sum.glossary(), out, &mut |display| {
            pieces.iter().try_for_each(|piece| display.add(&piece.math))
        });
    }
    writeln!(out, "{}\n\n{}\n", preface.join("\n"), text::laid_out(&pieces))?;
    sum.glossary().iter().try_for_each(|entry| writeln!(out, "{}", formula::text(entry)))
}
