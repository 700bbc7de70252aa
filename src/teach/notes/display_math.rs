//! Keeps a `$$` block whole. Markdown finds blocks first, and would take a line `+ x` in one for a list.

use super::OPTIONS;
use pulldown_cmark::{Event, Parser, Tag};

/// A line break that Markdown does not know.
const HIDDEN_BREAK: char = '\u{2028}';

/// `markdown` with each `$$` block on one line.
pub fn protect(markdown: &str) -> String {
    let markdown = markdown.replace("\r\n", "\n");
    let (mut protected, mut copied) = (String::new(), 0);
    let mut delimiters = delimiters(&markdown).into_iter().peekable();
    while let (Some(open), Some(&close)) = (delimiters.next(), delimiters.peek()) {
        let opening_line = markdown[..open].rsplit('\n').next().unwrap_or_default();
        let quotes =
            opening_line.chars().take_while(|c| matches!(c, '>' | ' ')).filter(|&c| c == '>').count();
        let lines = markdown[open..close + 2].split('\n').map(|line| unquoted(line, quotes));
        // As in TeX, an empty line ends the search for the closing `$$`.
        if lines.clone().any(|line| line.trim().is_empty()) {
            continue;
        }
        protected.push_str(&markdown[copied..open]);
        protected.push_str(&lines.collect::<Vec<_>>().join(&HIDDEN_BREAK.to_string()));
        copied = close + 2;
        delimiters.next();
    }
    protected + &markdown[copied..]
}

/// Brings the line breaks back, since they end LaTeX's comments.
pub fn restore(latex: &str) -> String {
    latex.replace(HIDDEN_BREAK, "\n")
}

/// The offset of each `$$` that is neither escaped nor in code.
fn delimiters(markdown: &str) -> Vec<usize> {
    let mut in_code = vec![false; markdown.len()];
    for (event, range) in Parser::new_ext(markdown, OPTIONS).into_offset_iter() {
        if matches!(event, Event::Code(_) | Event::InlineMath(_) | Event::Start(Tag::CodeBlock(_))) {
            in_code[range].fill(true);
        }
    }
    let offsets = markdown.match_indices("$$").map(|(offset, _)| offset);
    offsets.filter(|&offset| !in_code[offset] && !markdown[..offset].ends_with('\\')).collect()
}

fn unquoted(line: &str, quotes: usize) -> &str {
    (0..quotes.min(line.len())).fold(line, |rest, _| rest.trim_start().strip_prefix('>').unwrap_or(rest))
}
