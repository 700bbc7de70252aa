//! Escapes users' text for HTML, XML and LaTeX, and writes numbers into prose.

mod safe_html;

use super::greek::{greek_latex, greek_spelling};

pub use crate::__html as html;
pub use safe_html::{Fragment, Html};

/// `text` made safe inside an HTML or XML element or a quoted attribute.
pub fn escape_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    push_escaped(&mut escaped, text);
    escaped
}

pub fn push_escaped(escaped: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' => escaped.push(c),
            // XML has no way to write these.
            c if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            c => escaped.push(c),
        }
    }
}

/// `text` without line breaks or other controls, so that it cannot break out of a one-line comment.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
}

/// `text` for LaTeX's text mode, in ASCII that any pdflatex compiles under any babel language.
pub fn escape_latex(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text).chars() {
        match c {
            '%' | '&' | '#' | '$' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '~' => escaped.push_str(r"\textasciitilde{}"),
            '^' => escaped.push_str(r"\textasciicircum{}"),
            '<' | '>' | '|' | '-' => escaped.push_str(&format!(r"\ensuremath{{{c}}}")),
            // Some of babel's languages take these for commands.
            '"' | ':' | ';' | '!' | '?' | '`' => {
                escaped.push_str(&format!(r"\symbol{{{}}}", c as u32))
            }
            c if c.is_ascii() => escaped.push(c),
            c => match greek_latex(c) {
                Some(command) => escaped.push_str(&format!(r"\ensuremath{{{command}}}")),
                None => escaped.push_str(&format!("[U+{:04X}]", c as u32)),
            },
        }
    }
    escaped
}

/// "1 term", "2 terms".
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A clause with a full stop, unless it ends in a mark of its own.
pub fn sentence(clause: &str) -> String {
    let stop = if clause.ends_with(['.', '?', '!']) { "" } else { "." };
    [clause, stop].concat()
}

/// Plain text in which `N_f` is set with its subscript, which is one character.
pub fn subscripted(text: &str) -> Html {
    let mut parts = text.split('_');
    let start = html!("{}", parts.next());
    parts.fold(start, |before, part| {
        let mut rest = part.chars();
        html!("{}<sub>{}</sub>{}", before, rest.next(), rest.as_str())
    })
}

/// "¹⁴" for 14.
pub fn superscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

/// `text` for a comment in TeX, which may read `^^M` as a line break. So carets are spelled out.
pub fn ascii_comment(text: &str) -> String {
    let spelled = |c: char| match c {
        '−' => "-".into(),
        '⁰' => "**0".into(),
        '²' => "**2".into(),
        '³' => "**3".into(),
        '·' => ".".into(),
        '₀' => "_0".into(),
        'ₚ' => "_p".into(),
        'ₘ' => "_m".into(),
        '₊' => "_+".into(),
        '±' => "+-".into(),
        '×' => "x".into(),
        '½' => "1/2".into(),
        '′' => "'".into(),
        _ if c.is_ascii() && c != '^' => c.to_string(),
        _ => greek_spelling(c).map_or_else(|| format!("[U+{:04X}]", c as u32), Into::into),
    };
    one_line(text).chars().map(spelled).collect()
}
