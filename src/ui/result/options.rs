//! The other forms of the result.

use crate::app::App;
use crate::widgets::{Binding, group, labelled, when};
use keldraw::internal::app::report::{FORMS, NamedForm, SWITCHES};
use keldraw::internal::model::document::{Mode, View};
use leptos::prelude::*;

pub fn options(app: App) -> AnyView {
    let switches = SWITCHES.iter().map(|switch| {
        let tick = move || {
            labelled(switch.label, flag(app, switch.label, switch.read, switch.write).checkbox())
        };
        when(move || switch.is_offered(&app.document.read()), tick)
    });
    let form = when(move || app.mode.get() != Mode::Plot, move || form(app));
    group("options", [form].into_iter().chain(switches).collect::<Vec<_>>())
}

/// How many options differ from the paper's. The symmetry factor and the numerator show in the
/// result itself.
pub fn changed_options(view: &View) -> usize {
    let switches = SWITCHES.iter().filter(|switch| (switch.read)(view)).count()
        - usize::from(view.symmetry_factor)
        - usize::from(view.numerators);
    switches + usize::from(NamedForm::of(view).label != FORMS[0].label)
}

pub fn flag(app: App, label: &str, read: fn(&View) -> bool, write: fn(&mut View, bool)) -> Binding {
    let set = move |value: String| app.set_view(|view| write(view, value == "true"));
    Binding::new(label, move || app.view.with(read).to_string(), set)
}

fn form(app: App) -> AnyView {
    let set = move |label: String| {
        if let Some(form) = FORMS.iter().find(|form| form.label == label) {
            let legs = app.document.read_untracked().drawing().legs.len();
            app.set_view(|view| form.choose(view, legs));
        }
    };
    let offered = move || {
        let forms = FORMS.iter().filter(|form| form.is_offered(&app.document.read()));
        forms.map(|form| (form.label.into(), form.label.into())).collect()
    };
    labelled(
        "Form",
        Binding::new("Form", move || app.view.with(NamedForm::of).label.into(), set)
            .select(offered),
    )
}
