//! The controls above the result.

use super::options::{changed_options, flag, options};
use crate::app::App;
use crate::browser;
use crate::widgets::{Binding, Button, group, labelled, when};
use keldraw::internal::app::report::{chosen_component, component_choices, offers_mode};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

/// With more legs than this, the component is typed rather than picked from a list.
const MOST_LEGS_LISTED: usize = 6;

/// The steps of a calculation, after the theory and the diagram.
const STEPS: [(Mode, &str); 3] =
    [(Mode::Terms, "Terms"), (Mode::Integrated, "Integrated"), (Mode::Plot, "Plot")];

const OTHER_VIEWS: [(Mode, &str); 5] = [
    (Mode::Sum, "Sum"),
    (Mode::Ward, "Ward check"),
    (Mode::Gallery, "Gallery"),
    (Mode::Components, "All components"),
    (Mode::Practice, "Try it"),
];

pub fn bar(app: App) -> AnyView {
    let tab = move |(mode, label): (Mode, &'static str)| {
        let is_chosen = move || app.mode.get() == mode;
        let button = move || {
            Button::text(label, move || app.set_mode(mode)).class("tab").pressed(is_chosen).view()
        };
        when(move || offers_mode(mode, &app.document.read()), button)
    };
    // On a phone the row of tabs scrolls, and a link may open one that is far along it.
    Effect::new(move || {
        app.mode.track();
        request_animation_frame(|| _ = centre_chosen_tab());
    });
    let pruning = move || {
        let switch =
            flag(app, "Contour pruning", |view| !view.no_prune, |view, on| view.no_prune = !on);
        labelled("Contour pruning", switch.switch())
    };
    let has_component =
        move || !matches!(app.mode.get(), Mode::Ward | Mode::Components | Mode::Plot);
    let has_pruning = move || !matches!(app.mode.get(), Mode::Ward | Mode::Integrated | Mode::Plot);
    let shows_options = RwSignal::new(false);
    let changed = move || Some(app.view.with(changed_options)).filter(|&count| count > 0);
    view! {
        <div class="result-bar" role="group" aria-label="Form of the result">
            {group("steps", STEPS.map(tab))} {group("other-views", OTHER_VIEWS.map(tab))}
        </div>
        <div class="choices">
            {when(has_component, move || component(app))}
            {when(has_pruning, pruning)}
            <button
                type="button"
                class="plain unfolds"
                aria-expanded=move || shows_options.get().to_string()
                data-changed=move || changed().map(|count| count.to_string())
                on:click=move |_| shows_options.update(|shown| *shown ^= true)
            >
                "Options"
            </button>
            {when(move || shows_options.get(), move || options(app))}
        </div>
    }
    .into_any()
}

fn centre_chosen_tab() -> Option<()> {
    let row = browser::find(".result-bar")?;
    let tab = browser::find(".result-bar [aria-pressed=true]")?;
    row.set_scroll_left(tab.offset_left() - (row.client_width() - tab.offset_width()) / 2);
    Some(())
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
        all.into_iter().map(|choice| (choice.value, choice.label)).collect()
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
