//! A panel's controls. Each is given the action that it stands for, or a function that makes the
//! action from the user's value, which must be the action's last field. `label` is also the
//! control's accessible name.

use super::action::{json, name_for_text, name_for_value};
use crate::base::markup::{Html, html};
use crate::model::document::{Document, Drawing};
use crate::print::figure::{Figure, Style};
use crate::print::html::thumbnail;
use serde::Serialize;

/// How much a button stands out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Look {
    Primary,
    Outlined,
    Plain,
    Link,
}

impl Look {
    pub fn class(self) -> &'static str {
        match self {
            Self::Primary => "primary",
            Self::Outlined => "outlined",
            Self::Plain => "plain",
            Self::Link => "link",
        }
    }
}

/// An attribute that has no value, such as `checked`, if it applies.
fn flag(name: &'static str, applies: bool) -> Option<Html> {
    applies.then(|| html!(" {}", name))
}

/// A control with its label in front.
pub fn labelled(label: &str, control: Html) -> Html {
    html!("<label class=\"field\"><span>{}</span>{}</label>", label, control)
}

pub fn button(label: &str, look: Look, action: impl Serialize) -> Html {
    button_showing(html!("{}", label), look.class(), action)
}

/// A button with markup in it, such as a picture.
pub fn button_showing(content: Html, class: &str, action: impl Serialize) -> Html {
    let name = json(&action);
    html!("<button type=\"button\" class=\"{}\" name=\"{}\">{}</button>", class, name, content)
}

/// A diagram with a title, which opens something.
pub fn card(drawing: &Drawing, title: &str, detail: &str, action: impl Serialize) -> Html {
    let picture = thumbnail(&Figure::new(drawing, &Style::default()));
    button_showing(card_face(picture, title, detail), "card", action)
}

pub fn card_face(picture: Html, title: &str, detail: &str) -> Html {
    html!("{}<b>{}</b><small>{}</small>", picture, title, detail)
}

/// A button whose action copies `text`, and says "`what` copied." Safari allows that only during
/// the click, so the page does it at once if the panel is up to date.
pub fn copy_button(
    label: &str,
    look: Look,
    what: &str,
    text: &str,
    action: impl Serialize,
) -> Html {
    html!(
        "<button type=\"button\" class=\"{}\" name=\"{}\" value=\"{}\" \
         data-copies=\"{}\">{}</button>",
        look.class(),
        json(&action),
        text,
        what,
        label
    )
}

/// One of a row of buttons, of which one is pressed.
pub fn tab(label: &str, is_pressed: bool, action: impl Serialize) -> Html {
    html!(
        "<button type=\"button\" class=\"tab\" name=\"{}\" aria-pressed=\"{}\">{}</button>",
        json(&action),
        is_pressed,
        label
    )
}

/// Acts on Enter, or when it is left. Text that is refused stays, marked, with the reason.
pub fn text<A: Serialize>(
    label: &str,
    value: &str,
    placeholder: &str,
    action: impl Fn(String) -> A,
) -> Html {
    html!(
        "<input type=\"text\" aria-label=\"{}\" name=\"{}\" value=\"{}\" placeholder=\"{}\" \
         autocomplete=\"off\" autocapitalize=\"off\" spellcheck=\"false\">",
        label,
        name_for_text(action),
        value,
        placeholder
    )
}

/// With its label after it.
pub fn checkbox<A: Serialize>(label: &str, is_on: bool, action: impl Fn(bool) -> A) -> Html {
    html!(
        "<label class=\"field\"><input type=\"checkbox\" name=\"{}\"{}><span>{}</span></label>",
        name_for_value(is_on, action),
        flag("checked", is_on),
        label
    )
}

/// `options` are values with their labels.
pub fn select<T: Serialize + PartialEq, L: AsRef<str>, A: Serialize>(
    label: &str,
    chosen: T,
    options: impl IntoIterator<Item = (T, L)>,
    action: impl Fn(T) -> A,
) -> Html {
    let written = |(value, label): (T, L)| option(&json(&value), label.as_ref(), value == chosen);
    let options: Html = options.into_iter().map(written).collect();
    let name = name_for_value(chosen, action);
    html!("<select aria-label=\"{}\" name=\"{}\">{}</select>", label, name, options)
}

pub fn option(value: &str, label: &str, is_chosen: bool) -> Html {
    html!("<option value=\"{}\"{}>{}</option>", value, flag("selected", is_chosen), label)
}

/// Shows drafts while it is dragged, and acts when it is let go.
pub fn slider<A: Serialize>(
    label: &str,
    value: f64,
    [least, most]: [f64; 2],
    step: f64,
    action: impl Fn(f64) -> A,
) -> Html {
    html!(
        "<input type=\"range\" aria-label=\"{}\" name=\"{}\" min=\"{}\" max=\"{}\" step=\"{}\" \
         value=\"{}\">",
        label,
        name_for_value(value, action),
        least,
        most,
        step,
        value
    )
}

/// Chooses between the diagram in view and the sum, if there are several.
pub fn sum_box<A: Serialize>(document: &Document, action: impl Fn(bool) -> A) -> Option<Html> {
    (document.diagrams.len() > 1)
        .then(|| checkbox("Sum of the diagrams", document.view.summed, action))
}

/// Attributes for an element that draws a cut through `lines` on the canvas while it is pointed at
/// or focused.
pub fn draws_cut(lines: &[usize]) -> Html {
    let numbers: Vec<String> = lines.iter().map(ToString::to_string).collect();
    html!(" tabindex=\"0\" data-cut=\"{}\"", numbers.join(" "))
}
