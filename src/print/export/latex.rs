//! LaTeX displays that need only amsmath. TeX does not break a display, so the rows are set here.

use super::Export;
use crate::physics::formula::{Math, latex};
use std::io::{self, Write};

/// In widths of a digit. A row this wide fits a beamer slide.
const ROW_WIDTH: f32 = 50.0;
/// TeX holds a whole display in memory, so a long sum is several of them.
const ROWS_PER_DISPLAY: usize = 200;
/// TeX stops at a line of 200,000 bytes, even in a comment.
const LONGEST_COMMENT: usize = 100_000;

pub(super) fn write(
    export: &Export,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
    let amplitude = export.amplitude;
    let comments = export.heading().into_iter().chain(export.notes()).chain(export.link_line());
    let beneath = amplitude.glossary().into_iter().chain(amplitude.kms_formula());
    document(comments.collect(), beneath.collect(), out, &mut |display| {
        if let Some(terms) = &export.few {
            return amplitude.equation(terms).iter().try_for_each(|piece| display.add(&piece.math));
        }
        display.add(&[amplitude.opening(), vec![Math::Tall("{")]].concat())?;
        let mut is_first = true;
        export.each_term(progress, &mut |term| {
            display.add(&amplitude.term(term, std::mem::take(&mut is_first)))
        })?;
        display.add(&[Math::Tall("}")])
    })
}

/// One-line comments, the formula that `equation` adds, and the short formulas `beneath` it.
pub(super) fn document(
    comments: Vec<String>,
    beneath: Vec<Vec<Math>>,
    out: &mut dyn Write,
    equation: &mut dyn FnMut(&mut Display) -> io::Result<()>,
) -> io::Result<()> {
    for comment in comments.iter().filter(|comment| comment.len() <= LONGEST_COMMENT) {
        writeln!(out, "% {comment}")?;
    }
    writeln!(out, "% Needs \\usepackage{{amsmath}}.\n\\begingroup\\allowdisplaybreaks")?;
    let mut display = Display { out, rows: 0, used: 0.0, is_fresh: true };
    display.start_formula()?;
    equation(&mut display)?;
    for formula in beneath {
        display.start_formula()?;
        display.add(&formula)?;
    }
    writeln!(out, "\n\\end{{align*}}\n\\endgroup")
}

/// Rows of `align*`, filled from left to right.
pub(super) struct Display<'a> {
    out: &'a mut dyn Write,
    rows: usize,
    /// The width of the current row.
    used: f32,
    /// Whether the current row holds nothing but its indent.
    is_fresh: bool,
}

impl Display<'_> {
    pub fn start_formula(&mut self) -> io::Result<()> {
        self.start_row(if self.rows == 0 { "" } else { "[1ex]" }, "", 0.0)
    }

    fn start_row(&mut self, gap: &str, indent: &str, indent_width: f32) -> io::Result<()> {
        match (self.rows, self.rows % ROWS_PER_DISPLAY) {
            (0, _) => write!(self.out, "\\begin{{align*}}"),
            (_, 0) => write!(self.out, "\n\\end{{align*}}\n\\begin{{align*}}"),
            _ => write!(self.out, " \\\\{gap}"),
        }?;
        (self.rows, self.used, self.is_fresh) = (self.rows + 1, indent_width, true);
        write!(self.out, "\n  &{indent}")
    }

    fn has_room(&self, width: f32) -> bool {
        self.is_fresh || self.used + width <= ROW_WIDTH
    }

    /// Keeps `piece` on one row where a row can hold it, and else breaks it between its parts.
    pub fn add(&mut self, piece: &[Math]) -> io::Result<()> {
        let whole: f32 = piece.iter().map(Math::width).sum();
        for (n, part) in piece.iter().enumerate() {
            let closes = matches!(part, Math::Tall("}" | "]"));
            if !closes && !self.has_room(if n == 0 { whole } else { part.width() }) {
                if part.starts_with_operator() {
                    self.start_row("", "\\quad", 2.0)?;
                } else if starts_with_space(part) {
                    self.start_row("", "\\qquad \\times ", 6.5)?;
                } else {
                    self.start_row("", "\\qquad ", 4.0)?;
                }
            }
            write!(self.out, "{}", latex(std::slice::from_ref(part)))?;
            self.used += part.width();
            self.is_fresh &= *part == Math::Space;
        }
        Ok(())
    }
}

/// Whether `part` is a further factor of a product.
fn starts_with_space(part: &Math) -> bool {
    match part {
        Math::Row(parts) => parts.first().is_some_and(starts_with_space),
        other => *other == Math::Space,
    }
}
