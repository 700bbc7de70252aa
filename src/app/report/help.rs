//! The list of gestures and keys.

use super::panel::Show;
use super::refusal::Refusal;
use crate::app::editor::{GESTURES, KEYS};
use crate::base::markup::{Html, html};
use crate::print::html::remark;

const PAGE_KEYS: &[(&str, &str)] = &[
    ("Arrows, on a term", "Show the next or previous term"),
    ("Ctrl+S, Ctrl+O", "Save a file; open a file or a draft"),
];

const ABOUT: &str = concat!(
    "Keldraw ",
    env!("CARGO_PKG_VERSION"),
    " follows the conventions of Carrington, Hou, Hachkowski, Pickering and Sowiak, ",
    "hep-ph/9908438. ",
    "It runs in your browser and sends nothing anywhere. On a Mac, use ⌘ for Ctrl."
);

pub fn show(_: &Show) -> Result<Html, Refusal> {
    Ok(html!(
        "<div class=\"help\"><div>{}{}</div><div>{}</div></div>{}",
        list("Mouse, finger or pen", GESTURES),
        list("Elsewhere on the page", PAGE_KEYS),
        list("Keys on the canvas", KEYS),
        remark(ABOUT)
    ))
}

fn list(title: &str, entries: &[(&str, &str)]) -> Html {
    let entries: Html =
        entries.iter().map(|(how, what)| html!("<dt>{}</dt><dd>{}</dd>", how, what)).collect();
    html!("<h3>{}</h3><dl>{}</dl>", title, entries)
}
