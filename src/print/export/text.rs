//! Plain text, with one term to a line.

use super::factors::{Factors, Printed};
use super::file::File;
use super::stream::{Output, drain_if_full, each_term};
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::Entry;
use crate::print::math::{Piece, text};
use crate::print::sheet::SheetPrinter;
use std::io::{self, Write};

const INDENT: &str = "    ";

pub fn write(file: &File, output: &mut Output) -> io::Result<()> {
    let printer = SheetPrinter::new(&file.sheet);
    let streamed = file.sheet.streamed();
    let above = file.lines_above();
    if !above.is_empty() {
        writeln!(output.out, "{}\n", above.join("\n"))?;
    }
    let mut count = streamed.and_then(Amplitude::few_terms).map(|few| few.len() as u64);
    if let Some(equation) = printer.equation() {
        writeln!(output.out, "{}", laid_out(&equation))?;
    } else if let Some(amplitude) = streamed {
        count = Some(stream(&printer, amplitude, output)?);
    }
    let out = &mut *output.out;
    for equation in file.further.iter().filter_map(|(_, sheet)| SheetPrinter::new(sheet).equation())
    {
        writeln!(out, "{}", laid_out(&equation))?;
    }

    let glossary = file.sheet.glossary.iter().map(|entry| {
        let is_labelled = matches!(entry, Entry::Kms(..)) && streamed.is_some();
        let label = if is_labelled { "KMS relation: " } else { "" };
        format!("{label}{}", text(&printer.entry(entry)))
    });
    paragraph(printer.definitions().map(|formula| text(&formula)).chain(glossary), out)?;
    let tally = streamed.zip(count).map(|(amplitude, count)| tally(amplitude, count));
    paragraph(tally.into_iter().chain(file.lines_below()), out)
}

/// The lines after an empty one; nothing if there are none.
fn paragraph(lines: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    for (n, line) in lines.enumerate() {
        writeln!(out, "{}{line}", if n == 0 { "\n" } else { "" })?;
    }
    Ok(())
}

/// "4 terms; contour pruning dropped 3 of 7."
fn tally(amplitude: &Amplitude, count: u64) -> String {
    let non_zero = amplitude.contraction().non_zero();
    let noun = if count == 1 { "term" } else { "terms" };
    match non_zero - u128::from(count) {
        0 => format!("{count} {noun}."),
        dropped => format!("{count} {noun}; contour pruning dropped {dropped} of {non_zero}."),
    }
}

/// Indents what stands between brackets, and lines up the signs.
fn laid_out(pieces: &[Piece]) -> String {
    let texts = pieces.iter().map(|piece| text(&piece.math));
    // An opening and its only term share a line.
    if pieces.len() <= 2 {
        return texts.collect();
    }
    let mut depth = 0usize;
    let lines = texts.zip(pieces).map(|(text, piece)| {
        let text = text.trim();
        depth = depth.saturating_sub(usize::from(piece.closes()));
        let indent = INDENT.repeat(depth);
        let line = match text.strip_prefix('-') {
            _ if depth == 0 => text.into(),
            Some(rest) => format!("{indent}- {}", rest.trim_start()),
            None if text.starts_with('+') => format!("{indent}{text}"),
            None => format!("{indent}  {text}"),
        };
        depth += usize::from(piece.opens());
        line
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// Writes the equation term by term, and returns their number.
fn stream(printer: &SheetPrinter, amplitude: &Amplitude, output: &mut Output) -> io::Result<u64> {
    let Output { out, progress } = output;
    let mut print = |part, word| {
        Printed::of(&amplitude.factor(part, word), |factor| {
            format!(" {}", text(&printer.typesetter.product(&factor.into_factors())))
        })
    };
    let mut factors = Factors::new(amplitude, &|_| true);
    let mut batch = format!("{} {{", text(&printer.opening())).into_bytes();
    let count = each_term(amplitude, progress, &mut |term| {
        batch.extend_from_slice(b"\n    +");
        let sign = batch.len() - 1;
        if factors.append(term, &mut batch, &mut print) {
            batch[sign] = b'-';
        }
        drain_if_full(&mut batch, out)
    })?;
    batch.extend_from_slice(b"\n}\n");
    out.write_all(&batch).map(|()| count)
}
