//! A scalar diagram from its Nickel index, such as `e12|23|3|e|`.

use crate::model::document::{Document, Drawing, Leg, Line, Vertex, VertexKind, index_name};

/// Whether `text` is one word with a bar in it, that starts as an index does.
pub fn is_nickel_index(text: &str) -> bool {
    let text = text.trim();
    text.contains('|')
        && text.starts_with(|c: char| c == 'e' || c.is_ascii_digit())
        && !text.contains([' ', '/', '#'])
}

pub fn read(text: &str) -> Result<Document, String> {
    let index: String = text.split_whitespace().collect();
    let fail = |at: usize, cause: &str| format!("the Nickel index, character {}: {cause}", at + 1);
    let (mut drawing, mut vertex, mut last) =
        (Drawing { loops_from_k: true, ..Drawing::default() }, 0, 0);
    for (at, c) in index.chars().enumerate() {
        match c.to_digit(36).map(|digit| digit as usize).filter(|_| !c.is_ascii_lowercase()) {
            _ if c == '|' => vertex += 1,
            _ if c == 'e' => drawing.legs.push(Leg { index: index_name(vertex), ..Leg::default() }),
            Some(other) if other < vertex => {
                return Err(fail(
                    at,
                    &format!(
                        "block {vertex} lists vertex {other}, but a line is listed at its earlier end"
                    ),
                ));
            }
            Some(other) => {
                last = last.max(other);
                drawing.lines.push(Line {
                    from: index_name(vertex),
                    to: index_name(other),
                    ..Line::default()
                });
            }
            None if c == ':' => {
                return Err(fail(at, "colours after a colon are not read; leave them out"));
            }
            None => {
                return Err(fail(
                    at,
                    &format!("expected e, a digit, a capital or |, not \"{}\"", c.escape_debug()),
                ));
            }
        }
    }
    if !index.ends_with('|') || last >= vertex {
        let cause = format!(
            "it ends before the block of vertex {} does; it may have been cut short",
            last.max(vertex)
        );
        return Err(fail(index.chars().count() - 1, &cause));
    }
    drawing.vertices = (0..vertex).map(|n| Vertex::new(VertexKind::Bare(index_name(n)))).collect();
    let mut document = Document::blank(Default::default());
    (document.title, document.diagrams) = (index.chars().take(200).collect(), vec![drawing]);
    Ok(document)
}
