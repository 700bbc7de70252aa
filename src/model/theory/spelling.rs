//! Words that were not understood, quoted back with their likely spelling.

const QUOTED_LENGTH: usize = 40;

pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_LENGTH).collect();
    format!(
        "\"{}{}\"",
        start.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " "),
        if start.len() < text.len() { "…" } else { "" }
    )
}

pub fn unknown(what: &str, typed: &str, known: &[impl AsRef<str>]) -> String {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    let start: String =
        typed.trim().chars().take(QUOTED_LENGTH).map(|c| c.to_ascii_lowercase()).collect();
    let distances =
        known.iter().map(|word| (strsim::osa_distance(&start, &word.to_ascii_lowercase()), word));
    let hint = match distances.min_by_key(|(distance, _)| *distance) {
        Some((distance, word)) if distance <= word.len() / 2 => format!("did you mean \"{word}\"?"),
        _ => format!("expected one of {}", known.join(", ")),
    };
    format!("unknown {what} {}; {hint}", quoted(typed))
}
