//! The dialog with the link, the code that embeds it, and its QR code.

use super::controls::{Look, button, button_showing, copy_button};
use super::panel::{Act, Show};
use super::refusal::Refusal;
use super::request::Place;
use crate::app::teach::qr_svg;
use crate::base::markup::{Html, html};
use crate::model::document::Document;
use crate::print::html::{refusal, remark};
use serde::{Deserialize, Serialize};

const OF_DOCUMENT: &str = "The link holds the whole document with its component and options. \
    Nothing is stored on a server.";
const OF_LESSON: &str =
    "The link opens this step of the lesson. The embed code shows its diagram as it is now.";
const WITHOUT_NOTES: &str =
    "The code leaves out the notes, so that it scans from the back of a room.";
/// The characters in a QR code that a phone still reads off a slide.
const EASILY_SCANNED: usize = 800;

#[derive(Serialize, Deserialize)]
pub enum Action {
    Copy(Shared),
    /// Lets the QR code fill the screen, or takes that back.
    ResizeCode,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Shared {
    Link,
    EmbedCode,
}

#[derive(Default, Serialize, Deserialize)]
pub struct State {
    is_code_large: bool,
}

impl Shared {
    fn label(self) -> &'static str {
        match self {
            Self::Link => "Link",
            Self::EmbedCode => "Embed code",
        }
    }

    fn text(self, document: &Document, home: &str, lesson: Option<Place>) -> String {
        match self {
            Self::Link => shared_link(document, home, lesson),
            Self::EmbedCode => html!(
                r#"<iframe src="{}" title="{}" width="100%" height="520" loading="lazy"></iframe>"#,
                document.to_link(&format!("{home}?embed")),
                if document.title.is_empty() { "Keldraw diagram" } else { &document.title },
            )
            .into(),
        }
    }
}

/// Inside a lesson, the link opens its step.
pub fn shared_link(document: &Document, home: &str, lesson: Option<Place>) -> String {
    lesson.map_or_else(|| document.to_link(home), |place| place.link(home))
}

pub fn show(Show { document, state, home, on_screen, .. }: &Show<State>) -> Result<Html, Refusal> {
    let row = |shared: Shared| {
        let label = shared.label();
        let text = shared.text(document, home, on_screen.lesson);
        let invitation = format!("Copy the {}", label.to_ascii_lowercase());
        html!(
            "<div class=\"copyable\"><label class=\"field\"><span>{}</span>\
             <input type=\"text\" readonly value=\"{}\"></label>{}</div>",
            label,
            text,
            copy_button(&invitation, Look::Outlined, label, &text, Action::Copy(shared))
        )
    };
    let link = shared_link(document, home, on_screen.lesson);
    let drops_notes = link.len() > EASILY_SCANNED && !document.notes.is_empty();
    let scanned = if drops_notes { without_notes(document).to_link(home) } else { link };
    let code = match qr_svg(&scanned) {
        Ok(code) => {
            let class = if state.is_code_large { "qr large" } else { "qr" };
            button("Enlarge the code", Look::Link, Action::ResizeCode)
                + button_showing(code, class, Action::ResizeCode)
        }
        Err(error) => refusal(&error.to_string()),
    };
    let meaning = if on_screen.lesson.is_some() { OF_LESSON } else { OF_DOCUMENT };
    Ok(row(Shared::Link)
        + row(Shared::EmbedCode)
        + remark(meaning)
        + drops_notes.then(|| remark(WITHOUT_NOTES))
        + code)
}

fn without_notes(document: &Document) -> Document {
    Document { notes: String::new(), ..document.clone() }
}

pub fn act(action: Action, act: &mut Act<State>) -> Result<(), Refusal> {
    match action {
        Action::Copy(shared) => {
            let text = shared.text(&act.document, act.home, act.on_screen.lesson);
            act.copy(shared.label(), &text);
        }
        Action::ResizeCode => act.state.is_code_large ^= true,
    }
    Ok(())
}
