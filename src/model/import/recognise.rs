//! Tells other programs' diagrams from Keldraw's own. The page does this before it asks its worker.

/// What a Nickel index may be wrapped in.
pub(super) const QUOTES: [char; 7] = ['"', '\'', '`', '“', '”', '‘', '’'];

/// Whether `text` is meant as another program's diagrams, even if it is broken.
pub fn is_foreign(text: &str) -> bool {
    let has = |sign: &str| text.contains(sign);
    let inside = text.trim_start().strip_prefix('{');
    let is_json_object = inside.is_some_and(|inside| inside.trim_start().starts_with('"'));
    let is_keldraws =
        is_json_object || ["\"diagrams\"", "#v1.", "#v2.", "#v3."].into_iter().any(has);
    !is_keldraws && (is_nickel_index(text) || has("qgraf") || has_nested_call(text))
}

/// Whether `text` starts as an index does, and has its bars or the older dashes.
pub(super) fn is_nickel_index(text: &str) -> bool {
    let text = text.trim_matches(|c: char| c.is_whitespace() || QUOTES.contains(&c));
    let graph = text.split(':').next().unwrap_or_default();
    let is_plain = |c: char| c == 'e' || c == '-' || !c.is_ascii_lowercase() && c != '.';
    let has_dashes = graph.contains('-')
        && (graph.starts_with('e') || graph.ends_with('-'))
        && graph.chars().all(is_plain);
    text.starts_with(|c: char| c == 'e' || c.is_ascii_digit())
        && (graph.contains('|') || has_dashes)
        && !graph.contains(['/', '#', '(', '['])
}

/// Whether a bracket that follows a name has a digit inside a further bracket, as in `vx(e(1`.
fn has_nested_call(text: &str) -> bool {
    // The brackets that have opened since one closed, and whether any of them follows a name.
    let mut opened = 0;
    let mut has_call = false;
    let mut previous = b' ';
    for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
        match byte {
            b'(' | b'[' | b'{' | b'<' => {
                opened += 1;
                has_call |= previous.is_ascii_alphanumeric();
            }
            b')' | b']' | b'}' | b'>' => {
                opened = 0;
                has_call = false;
            }
            b'0'..=b'9' if opened > 1 && has_call => return true,
            _ => {}
        }
        previous = byte;
    }
    false
}
