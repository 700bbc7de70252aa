//! Where the page is served from, and on what it runs.

use super::elements::find;
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

/// The page's address without a query or fragment.
pub fn home() -> String {
    location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

/// The value of a parameter in the query; empty if it has none.
pub fn parameter(name: &str) -> Option<String> {
    let query = location().search().ok()?;
    let mut pairs = query.split(['?', '&']).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    pairs.find(|(key, _)| *key == name).map(|(_, value)| value.into())
}

/// The address of a file of this release.
pub fn release_file(name: &str) -> Option<String> {
    let worker = find("meta[name=keldraw-worker]")?.get_attribute("content")?;
    Some(format!("{}/{name}", worker.rsplit_once('/')?.0))
}

pub fn load_style_sheet(name: &str) {
    let address = release_file(name).unwrap_or_default();
    if let (None, Some(head)) = (find(&format!("link[href='{address}']")), find("head")) {
        let link = html!("<link rel=\"stylesheet\" href=\"{}\">", address);
        let _ = head.insert_adjacent_html("beforeend", &link);
    }
}

/// Whether the main pointer is a finger.
pub fn is_touch() -> bool {
    window().match_media("(pointer: coarse)").ok().flatten().is_some_and(|query| query.matches())
}

/// Keldraw's instructions, with "tap" for "click" on a touch screen.
pub fn in_device_words(text: &str) -> String {
    const WORDS: [(&str, &str); 6] = [
        ("Point at ", "Tap "),
        ("point at ", "tap "),
        ("Click ", "Tap "),
        ("click ", "tap "),
        ("clicking ", "tapping "),
        ("Drag on the canvas", "Drag a finger over the canvas"),
    ];
    let changes = WORDS.iter().filter(|_| is_touch());
    changes.fold(text.into(), |text: String, (mouse, touch)| text.replace(mouse, touch))
}
