//! Plain text, with one term to a line.

use super::factors::{Factors, Printed};
use super::{Export, drain_if_full};
use crate::physics::amplitude::Piece;
use crate::physics::formula::text;
use std::io::{self, Write};

pub(super) fn write(
    export: &Export,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
    let amplitude = export.amplitude;
    let heading = export.heading();
    if !heading.is_empty() {
        writeln!(out, "{}\n", heading.join("\n"))?;
    }
    let count = match &export.few {
        Some(terms) => {
            writeln!(out, "{}", laid_out(&amplitude.equation(terms))).map(|()| terms.len() as u64)
        }
        None => stream(export, out, progress),
    }?;
    let mut beneath: Vec<String> = amplitude.glossary().iter().map(|entry| text(entry)).collect();
    beneath.extend(
        amplitude.kms_formula().map(|relation| format!("KMS relation: {}", text(&relation))),
    );
    if !beneath.is_empty() {
        writeln!(out, "\n{}", beneath.join("\n"))?;
    }
    let non_zero = export.contraction.non_zero();
    let dropped = match non_zero - u128::from(count) {
        0 => String::new(),
        dropped => format!("; contour pruning dropped {dropped} of {non_zero}"),
    };
    writeln!(out, "\n{count} {}{dropped}.", if count == 1 { "term" } else { "terms" })?;
    export
        .notes()
        .into_iter()
        .chain(export.link_line())
        .try_for_each(|line| writeln!(out, "{line}"))
}

/// Indents what stands between brackets, and lines up the signs.
pub(super) fn laid_out(pieces: &[Piece]) -> String {
    let texts = pieces.iter().map(|piece| text(&piece.math));
    if pieces.len() <= 2 {
        return texts.collect();
    }
    let mut depth = 0usize;
    let lines = texts.zip(pieces).map(|(text, piece)| {
        let text = text.trim();
        depth = depth.saturating_sub(usize::from(piece.closes()));
        let line = match text.strip_prefix('-') {
            _ if depth == 0 => text.into(),
            Some(rest) => format!("{}- {}", "    ".repeat(depth), rest.trim_start()),
            None if text.starts_with('+') => format!("{}{text}", "    ".repeat(depth)),
            None => format!("{}  {text}", "    ".repeat(depth)),
        };
        depth += usize::from(piece.opens());
        line
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn stream(export: &Export, out: &mut dyn Write, progress: &mut dyn FnMut(u8)) -> io::Result<u64> {
    let amplitude = export.amplitude;
    let mut print = |part, word| {
        Printed::of(&amplitude.factor(part, word), |factor| {
            format!(" {}", text(&amplitude.typesetter.product(&factor.into_factors())))
        })
    };
    let mut factors = Factors::new(amplitude, &|_| true);
    let mut batch = format!("{} {{", text(&amplitude.opening())).into_bytes();
    let count = export.each_term(progress, &mut |term| {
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
