//! What differs between two pieces of markup with the same elements. A browser follows such changes
//! much faster than it builds the elements anew.

/// A new value for one attribute of an element, or for the text with which the element starts.
#[derive(Debug, PartialEq, Eq)]
pub struct Change<'a> {
    /// Counted in the order of the opening tags.
    pub element: u32,
    pub attribute: Option<&'a str>,
    pub value: &'a str,
}

/// The changes that turn `old` into `new`, if that is all it takes. Both come from the library's printers,
/// which escape every bracket and quote that is not markup.
///
/// A `data-` attribute says what an element stands for. If one differs, the element is another one, and must
/// not inherit the focus or a mark.
pub fn changes<'a>(mut old: &str, mut new: &'a str) -> Option<Vec<Change<'a>>> {
    let (mut found, mut element) = (Vec::new(), 0);
    loop {
        let (same, openings) = common_start(old.as_bytes(), new.as_bytes());
        if same == old.len() && same == new.len() {
            return Some(found);
        }
        let start = new.as_bytes()[..same].iter().rposition(|&byte| byte == b'<')? + 1;
        let (old_piece, piece);
        (old_piece, old) = split_at_tag(&old[start..]);
        (piece, new) = split_at_tag(&new[start..]);
        require(piece != old_piece && !piece.starts_with('/') && !piece.contains('&'))?;
        element += openings;
        let ((old_tag, old_text), (tag, text)) =
            (old_piece.split_once('>')?, piece.split_once('>')?);
        attributes(old_tag, tag, element - 1, &mut found)?;
        if text != old_text {
            require(!tag.ends_with('/') && !text.is_empty() && !old_text.is_empty())?;
            found.push(Change { element: element - 1, attribute: None, value: text });
        }
    }
}

/// How many bytes agree, and how many elements open in them. Built for size, iterators are much slower here.
fn common_start(old: &[u8], new: &[u8]) -> (usize, u32) {
    let (mut same, mut openings) = (0, 0);
    while same < old.len() && same < new.len() && old[same] == new[same] {
        same += 1;
        if new[same - 1] == b'<' && (same == new.len() || new[same] != b'/') {
            openings += 1;
        }
    }
    (same, openings)
}

fn split_at_tag(markup: &str) -> (&str, &str) {
    markup.split_at(markup.find('<').unwrap_or(markup.len()))
}

fn attributes<'a>(
    old_tag: &str,
    tag: &'a str,
    element: u32,
    found: &mut Vec<Change<'a>>,
) -> Option<()> {
    let (mut old_parts, mut parts) = (old_tag.split('"'), tag.split('"'));
    loop {
        let names = parts.next()?;
        require(old_parts.next()? == names)?;
        let Some(value) = parts.next() else { return require(old_parts.next().is_none()) };
        if old_parts.next()? != value {
            let name = names.split(' ').next_back()?.strip_suffix('=')?;
            require(!name.starts_with("data-"))?;
            found.push(Change { element, attribute: Some(name), value });
        }
    }
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_and_attributes_are_found_by_their_element() {
        let old = r#"<g><path d="M0 0" class="ink"/></g><text x="1">P</text>"#;
        let new = r#"<g><path d="M0 5" class="ink"/></g><text x="2">Q</text>"#;
        let change = |element, attribute, value| Change { element, attribute, value };
        let expected =
            vec![change(1, Some("d"), "M0 5"), change(2, Some("x"), "2"), change(2, None, "Q")];
        assert_eq!(changes(old, new), Some(expected));
        assert_eq!(changes(old, old), Some(vec![]));
    }

    #[test]
    fn anything_else_needs_new_elements() {
        let pairs = [
            ("<mi>p</mi>", "<mn>p</mn>"),
            ("<mi>p</mi>", "<mi>p</mi><mi>q</mi>"),
            ("<mi>p</mi>", "<mi></mi>"),
            ("<mi>p</mi>", ""),
            ("<mi>p</mi>a", "<mi>p</mi>b"),
            ("a<mi>p</mi>", "b<mi>p</mi>"),
            ("<g/>a", "<g/>b"),
            ("<mi>&lt;</mi>", "<mi>&gt;</mi>"),
            (r#"<g x="1"/>"#, r#"<g y="1"/>"#),
            (r#"<g x="1"/>"#, r#"<g x="1" y="1"/>"#),
            (r#"<g data-term="rf"/>"#, r#"<g data-term="fr"/>"#),
        ];
        for (one, other) in pairs {
            assert_eq!((changes(one, other), changes(other, one)), (None, None), "{one} {other}");
        }
    }
}
