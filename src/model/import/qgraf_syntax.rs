//! The text of QGRAF's form, array and FeynCalc styles. Spaces and line breaks mean nothing in any of them.

use crate::model::document::limits;
use crate::model::theory::Rational;
use num_traits::CheckedMul;

/// A field at a vertex.
#[derive(Debug, Clone)]
pub struct Slot {
    pub name: String,
    /// Negative for an external leg: odd if it is incoming, and even if it is outgoing.
    pub index: i64,
    /// Into the vertex; empty if the style has none.
    pub momentum: String,
}

pub struct Entry {
    /// Where it starts in the file.
    pub line: usize,
    /// QGRAF's sign and symmetry factor.
    pub factor: Rational,
    pub vertices: Vec<Vec<Slot>>,
}

pub struct Listing {
    pub entries: Vec<Entry>,
    /// Whether both ends of a line have one index. Otherwise 2k − 1 pairs with 2k.
    pub shares_indices: bool,
}

struct Style {
    /// What stands before and after a diagram's number.
    opening: [&'static str; 2],
    /// Any of these ends a diagram.
    closings: &'static [&'static str],
    /// What follows the last diagram.
    end: &'static str,
    vertex: &'static str,
    /// The factors that repeat what the vertices say.
    ignored: &'static [&'static str],
}

const FORM: Style = Style {
    opening: ["--#[d", ":"],
    closings: &["*--#]"],
    end: "*end",
    vertex: "vx",
    ignored: &[],
};
const ARRAY: Style = Style {
    opening: ["a(", "):="],
    closings: &[";"],
    end: "*end",
    vertex: "vrtx",
    ignored: &["pol", "prop"],
};
const FEYNCALC: Style = Style {
    opening: ["(*Diagram", "*)"],
    closings: &[",", "}"],
    end: "}",
    vertex: "QGVertex",
    ignored: &["QGPolarization", "QGTruncatedPolarization", "QGPropagator"],
};

struct Reader {
    /// ASCII, without spaces.
    text: String,
    /// Where each line of the file ends in `text`.
    line_ends: Vec<usize>,
    at: usize,
}

pub fn parse(file: &str) -> Result<Listing, String> {
    let mut reader = Reader { text: String::new(), line_ends: Vec::new(), at: 0 };
    for line in file.lines() {
        let kept = line.trim_end().trim_end_matches('\\').chars().filter(|c| !c.is_whitespace());
        reader.text.extend(kept.map(|c| {
            if c == '−' {
                '-'
            } else if c.is_ascii() {
                c
            } else {
                '?'
            }
        }));
        reader.line_ends.push(reader.text.len());
    }
    let Some(style) =
        [&FORM, &ARRAY, &FEYNCALC].into_iter().find(|style| reader.next_diagram(style).is_some())
    else {
        let line = file
            .lines()
            .position(|line| line.contains("style"))
            .map_or(reader.line_ends.len(), |before| before + 1);
        return Err(format!(
            "line {line}: no diagram follows in QGRAF's form, array or FeynCalc style; the file has another style, has no \
             diagrams, or was cut short"
        ));
    };
    let mut entries = Vec::new();
    while let Some(start) = reader.next_diagram(style) {
        reader.at = start;
        if entries.len() == limits::DIAGRAMS {
            return Err(reader.fail(&format!(
                "a document holds at most {} diagrams; split the file",
                limits::DIAGRAMS
            )));
        }
        entries.push(reader.entry(style)?);
    }
    if !reader.rest().contains(style.end) {
        reader.at = reader.text.len();
        return Err(reader.fail(&format!(
            "the closing \"{}\" is missing, so the file was cut short",
            style.end
        )));
    }
    Ok(Listing { entries, shares_indices: style.vertex == FORM.vertex })
}

impl Reader {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn line(&self) -> usize {
        (self.line_ends.partition_point(|&end| end <= self.at) + 1).min(self.line_ends.len())
    }

    fn fail(&self, cause: &str) -> String {
        format!("line {}: {cause}", self.line())
    }

    fn expected(&self, what: &str) -> String {
        match &self.rest()[..self.rest().len().min(12)] {
            "" => self.fail("the file ends inside a diagram, so it was cut short"),
            found => self.fail(&format!("expected {what}, not \"{}\"", found.escape_debug())),
        }
    }

    /// Where the next diagram's factors start.
    fn next_diagram(&self, style: &Style) -> Option<usize> {
        let [before, after] = style.opening;
        self.rest().match_indices(before).find_map(|(at, _)| {
            let numbered = &self.rest()[at + before.len()..];
            let body = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
            body.strip_prefix(after)
                .filter(|_| body.len() < numbered.len())
                .map(|body| self.text.len() - body.len())
        })
    }

    fn eat(&mut self, signs: &[char]) -> bool {
        let is_there = self.rest().starts_with(signs);
        self.at += usize::from(is_there);
        is_there
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> String {
        let taken: String = self.rest().chars().take_while(|&c| belongs(c)).collect();
        self.at += taken.len();
        taken
    }

    fn name(&mut self) -> String {
        self.take(|c| c.is_ascii_alphanumeric() || c == '_')
    }

    fn integer(&mut self) -> Result<i64, String> {
        self.eat(&['+']);
        let sign = if self.eat(&['-']) { -1 } else { 1 };
        let digits = self.take(|c| c.is_ascii_digit());
        digits
            .parse::<i32>()
            .map(|size| sign * i64::from(size))
            .map_err(|_| self.expected("a whole number"))
    }

    fn need(&mut self, signs: &[char], what: &str) -> Result<(), String> {
        if self.eat(signs) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn entry(&mut self, style: &Style) -> Result<Entry, String> {
        let mut entry = Entry { line: self.line(), factor: 1.into(), vertices: Vec::new() };
        while !style.closings.iter().any(|closing| self.rest().starts_with(closing)) {
            if self.eat(&['*']) {
                continue;
            }
            if !self.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
                entry.factor = entry
                    .factor
                    .checked_mul(&self.number()?)
                    .ok_or_else(|| self.fail("the factor is too large"))?;
                continue;
            }
            let (start, name) = (self.at, self.name());
            if name != style.vertex && !style.ignored.contains(&name.as_str()) {
                self.at = if self.rest().is_empty() { self.at } else { start };
                return Err(
                    self.expected(&format!("a factor of this style, such as {}", style.vertex))
                );
            }
            self.need(&['(', '['], "an opening bracket")?;
            if name == style.vertex {
                entry.vertices.push(self.slots()?)
            } else {
                self.skip_arguments()?
            }
        }
        Ok(entry)
    }

    /// `-1`, `(+1)` or `(1/2)`.
    fn number(&mut self) -> Result<Rational, String> {
        let is_bracketed = self.eat(&['(']);
        let above = self.integer()?;
        let below = if self.eat(&['/']) { self.integer()? } else { 1 };
        if is_bracketed {
            self.need(&[')'], "a closing bracket")?;
        }
        if below == 0 {
            Err(self.fail("the factor divides by zero"))
        } else {
            Ok(Rational::new(above.into(), below.into()))
        }
    }

    fn slots(&mut self) -> Result<Vec<Slot>, String> {
        let mut slots = Vec::new();
        loop {
            let name = self.name();
            if name.is_empty() {
                return Err(self.expected("the name of a field"));
            }
            self.need(&['(', '['], "an opening bracket")?;
            let index = self.integer()?;
            let momentum = if self.eat(&[',']) {
                self.take(|c| c.is_ascii_alphanumeric() || "+-*_".contains(c))
            } else {
                String::new()
            };
            self.need(&[')', ']'], "a closing bracket")?;
            slots.push(Slot { name, index, momentum });
            if !self.eat(&[',']) {
                return self.need(&[')', ']'], "a comma or a closing bracket").map(|()| slots);
            }
        }
    }

    fn skip_arguments(&mut self) -> Result<(), String> {
        let mut depth = 1;
        while depth > 0 {
            self.take(|c| !"()[];".contains(c));
            if self.eat(&['(', '[']) {
                depth += 1;
            } else {
                self.need(&[')', ']'], "a closing bracket")?;
                depth -= 1;
            }
        }
        Ok(())
    }
}
