//! A panel's controls, which look like the page's own. `label` is also the accessible name.

use crate::base::markup::{Html, html};

/// An attribute that has no value, such as `checked`, if it applies.
fn flag(name: &'static str, applies: bool) -> Option<Html> {
    applies.then(|| html!(" {}", name))
}

/// A control with its label in front.
pub fn labelled(label: &str, control: Html) -> Html {
    html!("<label class=\"field\"><span>{}</span>{}</label>", label, control)
}

/// `class` is `primary`, `outlined`, `plain` or `link`.
pub fn button(label: &str, name: &str, value: &str, class: &str) -> Html {
    html!(
        "<button type=\"button\" class=\"{}\" name=\"{}\" value=\"{}\">{}</button>",
        class,
        name,
        value,
        label
    )
}

/// One of a row of buttons, of which one is pressed.
pub fn tab(label: &str, name: &str, value: &str, is_pressed: bool) -> Html {
    html!(
        "<button type=\"button\" class=\"tab\" name=\"{}\" value=\"{}\" aria-pressed=\"{}\">{}</button>",
        name,
        value,
        is_pressed,
        label
    )
}

/// Acts on Enter, or when it is left.
pub fn text(label: &str, name: &str, value: &str, placeholder: &str) -> Html {
    html!(
        "<input type=\"text\" aria-label=\"{}\" name=\"{}\" value=\"{}\" placeholder=\"{}\" \
         autocomplete=\"off\" autocapitalize=\"off\" spellcheck=\"false\">",
        label,
        name,
        value,
        placeholder
    )
}

/// With its label after it.
pub fn checkbox(label: &str, name: &str, is_on: bool) -> Html {
    html!(
        "<label class=\"field\"><input type=\"checkbox\" name=\"{}\"{}><span>{}</span></label>",
        name,
        flag("checked", is_on),
        label
    )
}

/// `options` are values with their labels.
pub fn select<V: AsRef<str>, L: AsRef<str>>(
    label: &str,
    name: &str,
    chosen: &str,
    options: impl IntoIterator<Item = (V, L)>,
) -> Html {
    let option = |(value, label): (V, L)| {
        let value = value.as_ref();
        html!(
            "<option value=\"{}\"{}>{}</option>",
            value,
            flag("selected", value == chosen),
            label.as_ref()
        )
    };
    let options: Html = options.into_iter().map(option).collect();
    html!("<select aria-label=\"{}\" name=\"{}\">{}</select>", label, name, options)
}

/// Shows drafts while it is dragged, and acts when it is let go.
pub fn slider(label: &str, name: &str, value: f64, [least, most]: [f64; 2], step: f64) -> Html {
    html!(
        "<input type=\"range\" aria-label=\"{}\" name=\"{}\" min=\"{}\" max=\"{}\" step=\"{}\" value=\"{}\">",
        label,
        name,
        least,
        most,
        step,
        value
    )
}

/// Attributes for an element that draws a cut through `lines` on the canvas while it is pointed at or focused.
pub fn draws_cut(lines: &[usize]) -> Html {
    html!(" tabindex=\"0\" data-cut=\"{}\"", spaced(lines))
}

fn spaced(lines: &[usize]) -> String {
    lines.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}
