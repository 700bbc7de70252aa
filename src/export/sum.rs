//! A sum of diagrams, collected, as plain text or LaTeX.

use super::preface::{link_line, setting};
use super::{Format, latex, text};
use crate::amplitude::Sum;
use crate::formula;
use crate::markup::one_line;
use std::io::{self, Write};

/// The formats that [`write_sum`] knows.
pub const SUM_FORMATS: [Format; 2] = [Format::Text, Format::Latex];

pub fn write_sum(sum: &Sum, format: Format, title: &str, link: &str, out: &mut dyn Write) -> io::Result<()> {
    let names: Vec<&str> = sum.members.iter().map(|member| member.name.as_str()).collect();
    let heading = [title.into(), format!("The weighted sum of diagrams {}.", names.join(", "))];
    let setting = sum.members.first().map(|member| setting(&member.amplitude));

    let lines = heading.into_iter().chain(setting).chain(sum.notes()).chain(link_line(link));
    let preface: Vec<String> = lines.filter(|line| !line.is_empty()).map(|line| one_line(&line)).collect();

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
