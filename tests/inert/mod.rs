//! A check of rendered notes that shares no code with the filter.

const HTML: &str =
    "p h3 h4 h5 h6 blockquote pre ul ol li em strong del a span code br hr table tr th td";
const MATHML: &str = "math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover \
                      mtable mtr mtd mpadded";

/// Every tag is harmless and closed, and no attribute runs, styles or loads anything.
pub fn assert_inert(html: &str) {
    let mut open = Vec::new();
    for piece in html.split('<').skip(1) {
        let (tag, _) = piece.split_once('>').expect("every tag ends");
        if let Some(name) = tag.strip_prefix('/') {
            assert_eq!(open.pop(), Some(name), "in {html}");
            continue;
        }
        let (name, attributes) =
            tag.trim_end_matches('/').split_once(' ').unwrap_or((tag.trim_end_matches('/'), ""));
        assert!(
            HTML.split(' ').chain(MATHML.split(' ')).any(|known| known == name),
            "<{name}> in {html}"
        );
        if !tag.ends_with('/') && !matches!(name, "br" | "hr") {
            open.push(name);
        }
        let parts: Vec<&str> = attributes.split('"').collect();
        assert_eq!(parts.last(), Some(&""), "an unquoted attribute in {html}");
        for pair in parts.chunks_exact(2) {
            let (key, value) = (pair[0].trim(), pair[1].to_ascii_lowercase());
            assert!(
                key.trim_end_matches('=').chars().all(|c| c.is_ascii_lowercase()),
                "{key} in {html}"
            );
            assert!(
                !key.starts_with("on") && !["style=", "src=", "id=", "name="].contains(&key),
                "{key} in {html}"
            );
            let is_web =
                ["http://", "https://", "mailto:"].iter().any(|scheme| value.starts_with(scheme));
            assert!(key != "href=" || name == "a" && is_web, "{value} in {html}");
        }
    }
    assert!(open.is_empty(), "{open:?} left open in {html}");
}
