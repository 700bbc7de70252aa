//! Rewrites MathML from known elements and attributes only. pulldown-latex leaves some text
//! unescaped.

use super::error::MathError;
use crate::base::markup::escape_xml;
use crate::model::document::limits;

const ELEMENTS: &str = "math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup \
    munder mover munderover mtable mtr mtd";
const ATTRIBUTES: &str = "class depth display displaystyle height largeop linethickness \
    mathvariant maxsize minsize movablelimits scriptlevel stretchy symmetric width";
const ENTITIES: [(&str, &str); 4] =
    [("&nbsp;", "\u{a0}"), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
/// The Content-Security-Policy forbids `style`, so the usual ones become classes.
const STYLES: [(&str, &str); 6] = [
    ("margin-left: -", "tex-tight"),
    ("color: rgb(255 0 0)", "tex-red"),
    ("color: rgb(0 0 255)", "tex-blue"),
    ("color: rgb(0 128 0)", "tex-green"),
    ("color: rgb(255 165 0)", "tex-orange"),
    ("color: rgb(128 128 128)", "tex-gray"),
];

enum Tag<'a> {
    Open { name: &'a str, attributes: &'a str, empty: bool },
    Close(&'a str),
}

pub fn filter(markup: &str) -> Result<String, MathError> {
    let mut safe = String::new();
    let mut open = Vec::new();
    let mut pieces = markup.split('<');
    safe.push_str(&text(pieces.next().unwrap_or_default()));
    for piece in pieces {
        let Some((tag, after)) =
            piece.split_once('>').and_then(|(inside, after)| Some((tag(inside)?, after)))
        else {
            safe.push_str(&text(&format!("<{piece}")));
            continue;
        };
        match tag {
            Tag::Open { name, attributes, empty } => {
                safe.push_str(&format!(
                    "<{name}{}{}>",
                    allowed_attributes(attributes),
                    if empty { "/" } else { "" }
                ));
                open.extend((!empty).then_some(name));
            }
            Tag::Close(name) if open.pop() == Some(name) => safe.push_str(&format!("</{name}>")),
            Tag::Close(_) => return Err(MathError::Incomplete),
        }
        // A group and what it is an argument of make two elements.
        if open.len() > 2 * limits::NOTES_NESTING {
            return Err(MathError::TooDeep);
        }
        safe.push_str(&text(after));
    }
    if open.is_empty() { Ok(safe) } else { Err(MathError::Incomplete) }
}

fn is_listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn tag(inside: &str) -> Option<Tag<'_>> {
    if let Some(name) = inside.strip_prefix('/') {
        return is_listed(name, ELEMENTS).then_some(Tag::Close(name));
    }
    let (name, attributes) = inside.split_once(' ').unwrap_or((inside, ""));
    is_listed(name, ELEMENTS).then_some(Tag::Open {
        name,
        attributes,
        empty: inside.ends_with('/'),
    })
}

fn allowed_attributes(attributes: &str) -> String {
    let mut parts = attributes.split('"');
    let mut allowed = String::new();
    while let (Some(name), Some(value)) = (parts.next(), parts.next()) {
        let name = name.trim().trim_end_matches('=');
        if is_listed(name, ATTRIBUTES)
            && value.chars().all(|c| c.is_ascii_alphanumeric() || ".- ".contains(c))
        {
            allowed.push_str(&format!(" {name}=\"{value}\""));
        } else if name == "style"
            && !attributes.contains("class=")
            && let Some((_, class)) = STYLES.iter().find(|(style, _)| value.starts_with(style))
        {
            allowed.push_str(&format!(" class=\"{class}\""));
        }
    }
    allowed
}

fn text(markup: &str) -> String {
    escape_xml(
        &ENTITIES
            .iter()
            .fold(markup.to_owned(), |text, (entity, plain)| text.replace(entity, plain)),
    )
}
