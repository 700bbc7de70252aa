//! The numbers, tags and labels of displayed equations.

use super::tokens::Token::{self, Char, Command};
use super::tokens::{Tokens, argument, of_latex, optional, split, take, text, trim_start, word};
use std::collections::BTreeMap;

/// A longer tag is cut where it is referred to, since it may be referred to very often.
const REFERENCE_LENGTH: usize = 40;

#[derive(Default)]
pub struct Numbering {
    count: usize,
    /// What `\ref` prints for each label.
    pub labels: BTreeMap<String, String>,
}

/// One line of a display.
#[derive(Default)]
struct Row<'a> {
    math: Vec<Token<'a>>,
    tag: Option<String>,
    is_unnumbered: bool,
    labels: Vec<String>,
}

impl Numbering {
    /// The display in environments that the typesetter knows, with each number written into its
    /// row.
    pub fn numbered<'a>(&mut self, formula: Tokens<'_, 'a>) -> Vec<Token<'a>> {
        let (name, body) = environment(formula).unwrap_or((String::new(), formula));
        let kind = name.trim_end_matches('*');
        let is_numbered = kind == name && !matches!(kind, "" | "displaymath");
        let mut rows = rows(body);
        let last = rows.len() - 1;
        let has_one_number = matches!(kind, "equation" | "multline");
        let mut waiting = Vec::new();
        for (n, row) in rows.iter_mut().enumerate() {
            if is_numbered
                && !row.is_unnumbered
                && row.tag.is_none()
                && (n == last || !has_one_number)
            {
                self.count += 1;
                row.tag = Some(self.count.to_string());
            }
            waiting.append(&mut row.labels);
            if let Some(tag) = &row.tag {
                let reference: String = tag.chars().take(REFERENCE_LENGTH).collect();
                self.labels.extend(waiting.drain(..).map(|label| (label, reference.clone())));
            }
        }
        table(&rows, kind)
    }
}

/// The name and body of a formula that is one environment with equation numbers, or its starred
/// form.
fn environment<'t, 'a>(formula: Tokens<'t, 'a>) -> Option<(String, Tokens<'t, 'a>)> {
    const NUMBERED: &str = "equation align alignat flalign gather multline eqnarray displaymath";
    let mut rest = trim_start(formula).strip_prefix(&[Command("begin")])?;
    let name = word(&mut rest);
    NUMBERED.split(' ').find(|known| *known == name.trim_end_matches('*'))?;
    if name.starts_with("alignat") {
        word(&mut rest).parse::<u8>().ok().filter(|pairs| *pairs > 0)?;
    }
    let (body, end) = rest.split_at(rest.iter().rposition(|token| *token == Command("end"))?);
    let mut after = &end[1..];
    let is_alone = split(body, Command("begin")).len() == 1 && word(&mut after) == name;
    (is_alone && trim_start(after).is_empty()).then_some((name, body))
}

/// At least one.
fn rows<'a>(body: Tokens<'_, 'a>) -> Vec<Row<'a>> {
    let mut lines = split(body, Command("\\"));
    if lines.len() > 1 {
        lines.pop_if(|last| trim_start(last).is_empty());
    }
    let row = |(n, mut rest): (usize, Tokens<'_, 'a>)| {
        if n > 0 {
            // The extra space of `\\[1ex]`.
            optional(&mut rest);
        }
        let mut row = Row::default();
        while let Some(&token) = rest.split_off_first() {
            match token {
                Command("nonumber" | "notag") => row.is_unnumbered = true,
                Command("label") => row.labels.push(word(&mut rest)),
                Command("tag") => {
                    take(&mut rest, '*');
                    row.tag = argument(&mut rest).map(text);
                }
                _ => row.math.push(token),
            }
        }
        row
    };
    lines.into_iter().enumerate().map(row).collect()
}

fn table<'a>(rows: &[Row<'a>], kind: &str) -> Vec<Token<'a>> {
    let cells = |row: &Row<'a>| {
        let mut cells: Vec<Vec<Token>> =
            split(&row.math, Char('&')).into_iter().map(<[_]>::to_vec).collect();
        // Its relation has a column to itself.
        if kind == "eqnarray" && cells.len() == 3 {
            let right = cells.split_off(2);
            cells[1].extend(right.concat());
        }
        cells
    };
    let mut grid: Vec<_> = rows.iter().map(cells).collect();
    let width = grid.iter().map(Vec::len).max().unwrap_or(1);
    let is_table = width > 1 || rows.len() > 1;
    for (cells, row) in grid.iter_mut().zip(rows) {
        let Some(tag) = &row.tag else { continue };
        cells.resize(if width > 1 { width.next_multiple_of(2) } else { 1 }, Vec::new());
        let letters = tag.chars().filter(|c| !r"\{}$%#".contains(*c)).map(Char);
        cells.push(
            of_latex(r"\qquad\text{(").into_iter().chain(letters).chain(of_latex(")}")).collect(),
        );
    }
    if !is_table {
        return grid.concat().concat();
    }
    let (begin, end) = match width {
        1 => (r"\begin{matrix}\displaystyle ", r"\end{matrix}"),
        _ => (r"\begin{aligned}", r"\end{aligned}"),
    };
    let new_line = of_latex(if width == 1 { r"\\\displaystyle " } else { r"\\ {}" });
    let lines: Vec<Vec<Token>> = grid.iter().map(|cells| cells.join(&Char('&'))).collect();
    [of_latex(begin), lines.join(&new_line[..]), of_latex(end)].concat()
}
