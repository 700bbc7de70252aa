//! The part of Latin Modern Math that labels use.

mod metrics;

/// A character's advance and italic correction in ems, if the font has it.
pub fn metrics(c: char) -> Option<(f64, f64)> {
    let at = metrics::METRICS.binary_search_by_key(&c, |(character, ..)| *character).ok()?;
    let (_, advance, overhang) = metrics::METRICS[at];
    Some((f64::from(advance) / 1000.0, f64::from(overhang) / 1000.0))
}

/// A character's SVG path, in thousandths of an em with y up. Only the SVG export may call this, so
/// that a binary without it carries no outlines.
pub fn outline(c: char) -> Option<&'static str> {
    include_str!("outlines.txt").lines().skip(1).find_map(|line| line.strip_prefix(c))
}
