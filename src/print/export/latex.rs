//! LaTeX displays that need only amsmath. TeX does not break a display, so the rows are set here.

use super::file::File;
use super::stream::{Output, each_term};
use crate::print::math::{Math, Piece, latex};
use crate::print::sheet::SheetPrinter;
use std::io::{self, Write};

/// In widths of a digit. A row this wide fits a beamer slide.
const ROW_WIDTH: f32 = 50.0;
/// TeX holds a whole display in memory, so a long sum is several of them.
const ROWS_PER_DISPLAY: usize = 200;
/// TeX stops at a line of 200,000 bytes, even in a comment.
const LONGEST_COMMENT: usize = 100_000;

/// What a row starts with.
struct Indent {
    latex: &'static str,
    /// In widths of a digit.
    width: f32,
}

const NEW_FORMULA: Indent = Indent { latex: "", width: 0.0 };
const FURTHER_TERM: Indent = Indent { latex: "\\quad", width: 2.0 };
const FURTHER_FACTOR: Indent = Indent { latex: "\\qquad \\times ", width: 6.5 };
const CONTINUATION: Indent = Indent { latex: "\\qquad ", width: 4.0 };

pub fn write(file: &File, Output { out, progress }: &mut Output) -> io::Result<()> {
    let comments = [file.lines_above(), file.lines_below()].concat();
    for comment in comments.iter().filter(|comment| comment.len() <= LONGEST_COMMENT) {
        writeln!(out, "% {comment}")?;
    }
    writeln!(out, "% Needs \\usepackage{{amsmath}}.\n\\begingroup\\allowdisplaybreaks")?;
    let printer = SheetPrinter::new(&file.sheet);
    let mut display = Display { out, rows: 0, used: 0.0, is_fresh: true };
    if let Some(equation) = printer.equation() {
        display.equation(&equation)?;
    } else if let Some(amplitude) = file.sheet.streamed() {
        display.formula(&[printer.opening(), vec![Math::Tall("{")]].concat())?;
        let mut is_first = true;
        each_term(amplitude, progress, &mut |term| {
            let product = amplitude.monomial(term).expr();
            display.add(&printer.typesetter.term(&product, std::mem::take(&mut is_first)))
        })?;
        display.add(&[Math::Tall("}")])?;
    }
    for equation in file.further.iter().filter_map(|(_, sheet)| SheetPrinter::new(sheet).equation())
    {
        display.equation(&equation)?;
    }
    for formula in printer.named_parts().chain(printer.symbols()) {
        display.formula(&formula)?;
    }
    writeln!(out, "\n\\end{{align*}}\n\\endgroup")
}

/// Rows of `align*`, filled from left to right.
struct Display<'a> {
    out: &'a mut dyn Write,
    rows: usize,
    /// The width of the current row.
    used: f32,
    /// Whether the current row holds nothing but its indent.
    is_fresh: bool,
}

impl Display<'_> {
    fn equation(&mut self, pieces: &[Piece]) -> io::Result<()> {
        self.formula(&[])?;
        pieces.iter().try_for_each(|piece| self.add(&piece.math))
    }

    /// Starts a new formula with `start`.
    fn formula(&mut self, start: &[Math]) -> io::Result<()> {
        self.start_row("[1ex]", &NEW_FORMULA)?;
        self.add(start)
    }

    fn start_row(&mut self, gap: &str, indent: &Indent) -> io::Result<()> {
        match (self.rows, self.rows % ROWS_PER_DISPLAY) {
            (0, _) => write!(self.out, "\\begin{{align*}}"),
            (_, 0) => write!(self.out, "\n\\end{{align*}}\n\\begin{{align*}}"),
            _ => write!(self.out, " \\\\{gap}"),
        }?;
        self.rows += 1;
        self.used = indent.width;
        self.is_fresh = true;
        write!(self.out, "\n  &{}", indent.latex)
    }

    fn has_room(&self, width: f32) -> bool {
        self.is_fresh || self.used + width <= ROW_WIDTH
    }

    /// Keeps `piece` on one row where a row can hold it, and else breaks it between its parts.
    fn add(&mut self, piece: &[Math]) -> io::Result<()> {
        let whole: f32 = piece.iter().map(Math::width).sum();
        for (n, part) in piece.iter().enumerate() {
            let closes = matches!(part, Math::Tall("}" | "]"));
            if !closes && !self.has_room(if n == 0 { whole } else { part.width() }) {
                self.start_row("", indent_before(part))?;
            }
            write!(self.out, "{}", latex(std::slice::from_ref(part)))?;
            self.used += part.width();
            self.is_fresh &= *part == Math::Space;
        }
        Ok(())
    }
}

fn indent_before(part: &Math) -> &'static Indent {
    match part {
        Math::Row(parts) => parts.first().map_or(&CONTINUATION, indent_before),
        Math::Operator(_) => &FURTHER_TERM,
        Math::Space => &FURTHER_FACTOR,
        _ => &CONTINUATION,
    }
}
