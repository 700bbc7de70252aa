//! The controls above the result.

use super::options::{flag, options};
use crate::app::App;
use crate::browser;
use crate::widgets::{Binding, Button, group, labelled, when};
use keldraw::internal::app::report::{chosen_component, component_choices, offers_mode};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

/// With more legs than this, the component is typed rather than picked from a list.
const MOST_LEGS_LISTED: usize = 6;

const MODES: [(Mode, &str); 8] = [
    (Mode::Terms, "Terms"),
    (Mode::Integrated, "Integrated"),
    (Mode::Plot, "Plot"),
    (Mode::Gallery, "Gallery"),
    (Mode::Components, "All components"),
    (Mode::Practice, "Try it"),
    (Mode::Sum, "Sum"),
    (Mode::Ward, "Ward check"),
];

pub fn bar(app: App) -> AnyView {
    let tabs = MODES.map(|(mode, label)| {
        let is_chosen = move || app.mode.get() == mode;
        let applies = move || offers_mode(mode, &app.document.read());
        let choose = move || {
            app.set_mode(mode);
            // On a phone the plot would start at the bottom edge.
            browser::find(".result")
                .filter(|_| mode == Mode::Plot)
                .inspect(|result| result.scroll_into_view());
        };
        when(applies, move || Button::text(label, choose).class("tab").pressed(is_chosen).view())
    });
    let pruning = move || {
        let switch =
            flag(app, "Contour pruning", |view| !view.no_prune, |view, on| view.no_prune = !on);
        labelled("Contour pruning", switch.switch())
    };
    let shows_options = RwSignal::new(false);
    let changed = move || {
        let count = app.view.with(super::options::changed);
        (count > 0).then(|| view! { <span class="badge">{count}</span> })
    };
    view! {
        <div class="result-bar">
            <div class="tabs" role="group" aria-label="Form of the result">{Vec::from(tabs)}</div>
            <div class="choices">
                {when(move || !matches!(app.mode.get(), Mode::Ward | Mode::Components | Mode::Plot), move || component(app))}
                {when(move || !matches!(app.mode.get(), Mode::Ward | Mode::Integrated | Mode::Plot), pruning)}
                <button
                    type="button"
                    class="plain unfolds"
                    aria-expanded=move || shows_options.get().to_string()
                    on:click=move |_| shows_options.update(|shown| *shown ^= true)
                >
                    "Options" {changed}
                </button>
            </div>
            {when(move || shows_options.get(), move || options(app))}
        </div>
    }
    .into_any()
}

fn component(app: App) -> AnyView {
    let legs = Memo::new(move |_| app.physics.read().drawing().legs.len());
    let view = move || {
        if app.mode.get() == Mode::Integrated {
            app.view.get()
        } else {
            app.physics.read().view.clone()
        }
    };
    let value = move || chosen_component(&view(), legs.get());
    let binding = move || Binding::new("Component", value, move |text| app.set_component(text));
    let listed = move || {
        let all = component_choices(&view(), legs.get().min(MOST_LEGS_LISTED));
        all.into_iter().map(|own| (own.value, own.label)).collect()
    };
    let is_listed = move || (1..=MOST_LEGS_LISTED).contains(&legs.get());
    let is_typed = move || legs.get() > MOST_LEGS_LISTED;
    group(
        "inline",
        [
            when(is_listed, move || labelled("Component", binding().select(listed))),
            when(is_typed, move || labelled("Component", binding().text())),
        ],
    )
}
