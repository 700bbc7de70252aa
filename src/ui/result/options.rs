//! The other forms of the result.

use crate::app::App;
use crate::widgets::{Binding, group, labelled};
use keldraw::internal::document::{Basis, Notation, View};
use leptos::prelude::*;

const BASES: [(&str, Basis); 3] =
    [("Keldysh", Basis::Keldysh), ("1-2", Basis::OneTwo), ("R/A", Basis::RetardedAdvanced)];
const NOTATIONS: [(&str, Notation); 2] = [("r, a, f", Notation::Paper), ("Gᴿ, Gᴬ, Gᴷ", Notation::Rak)];

pub fn options(app: App) -> AnyView {
    let tick = |label, read, write| labelled(label, flag(app, label, read, write).checkbox());
    group(
        "options",
        [
            one_of(app, "Basis", &BASES, |view| view.basis, View::set_basis),
            one_of(app, "Notation", &NOTATIONS, |view| view.notation, |view, own| view.notation = own),
            tick("Connected function", |view| view.connected, |view, on| view.connected = on),
            tick("Equilibrium", |view| view.equilibrium, |view, on| view.equilibrium = on),
            tick("Reduce vertices by KMS", |view| view.reduce, |view, on| view.reduce = on),
            tick(
                "Include the symmetry factor",
                |view| view.symmetry_factor,
                |view, on| view.symmetry_factor = on,
            ),
        ],
    )
}

/// How many options differ from their defaults.
pub fn changed(view: &View) -> usize {
    let (basis, notation) = (!view.basis.has_keldysh_labels(), view.notation != Notation::Paper);
    let flags = [basis, notation, view.connected, view.equilibrium, view.reduce, view.symmetry_factor];
    flags.into_iter().filter(|&flag| flag).count()
}

pub fn flag(app: App, label: &str, read: fn(&View) -> bool, write: fn(&mut View, bool)) -> Binding {
    let set = move |value: String| app.set_view(|view| write(view, value == "true"));
    Binding::new(label, move || app.view.with(read).to_string(), set)
}

fn one_of<T: Copy + PartialEq + Sync>(
    app: App,
    label: &str,
    choices: &'static [(&'static str, T)],
    read: fn(&View) -> T,
    write: fn(&mut View, T),
) -> AnyView {
    let name = move || choices.iter().find(|own| own.1 == app.view.with(read)).map_or("", |own| own.0).into();
    let set = move |name: String| {
        if let Some(&(_, value)) = choices.iter().find(|own| own.0 == name) {
            app.set_view(|view| write(view, value));
        }
    };
    let names: Vec<_> = choices.iter().map(|own| (own.0, own.0)).collect();
    labelled(label, Binding::new(label, name, set).select_from(&names))
}
