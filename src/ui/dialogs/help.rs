//! The gestures and the keys.

use crate::widgets::{group, paragraph};
use keldraw::internal::editor::{GESTURES, KEYS};
use leptos::prelude::*;

const PAGE_KEYS: &[(&str, &str)] = &[
    ("Arrows, on a term", "Show the next or previous term"),
    ("Ctrl+S, Ctrl+O", "Save a file; open a file or a draft"),
];

const ABOUT: &str = concat!(
    "Keldraw ",
    env!("CARGO_PKG_VERSION"),
    " follows the conventions of Carrington, Hou, Hachkowski, Pickering and Sowiak, hep-ph/9908438. ",
    "It runs in your browser and sends nothing anywhere. On a Mac, use ⌘ for Ctrl."
);

pub fn help() -> AnyView {
    let gestures =
        group("column", [list("Mouse, finger or pen", GESTURES), list("Elsewhere on the page", PAGE_KEYS)]);
    let keys = group("column", [list("Keys on the canvas", KEYS)]);
    vec![group("help", [gestures, keys]), paragraph("remark", ABOUT)].into_any()
}

fn list(title: &'static str, entries: &'static [(&str, &str)]) -> AnyView {
    let entries: Vec<_> =
        entries.iter().map(|&(how, what)| view! { <dt>{how}</dt><dd>{what}</dd> }).collect();
    view! { <h3>{title}</h3><dl>{entries}</dl> }.into_any()
}
