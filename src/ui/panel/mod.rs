//! A result tab or a dialog that the worker writes. `report::panel` has the worker's side.

mod actions;
mod deliver;
mod morph;
mod png;

use crate::app::App;
use crate::browser::{self, around, attribute_around};
use crate::task::{State, Task};
use actions::Actions;
use keldraw::internal::app::report::{Change, Job, Panel, Reply, Request, without_layout};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement};

pub use png::{copy as copy_png, of as png_of};

pub fn panel(app: App, panel: Panel) -> AnyView {
    browser::load_style_sheet("panels.css");
    let node = NodeRef::<Div>::new();
    let actions = Actions::new(app, panel, node);
    let draft = RwSignal::new(None::<Change>);
    let document = Memo::new(move |_| match panel.shows_physics_only() {
        true => without_layout(&app.document.read()).to_json(),
        false => app.document.read().to_json(),
    });
    let task = Task::new(move || {
        Some(Request { job: Job::Show(actions.state()?, draft.get()), document: document.get() })
    });
    // A draft is finished before the next begins: cancelling one would cost its worker.
    Effect::new(move || {
        let (dragged, is_running) = (actions.dragged.get(), *task.state.read() == State::Running);
        let is_drafting = is_running && draft.read_untracked().is_some();
        if dragged != draft.get_untracked() && !(is_drafting && dragged.is_some()) {
            draft.set(dragged);
        }
    });
    let in_use = StoredValue::new_local(None::<Element>);
    Effect::new(move || {
        actions.refusal.track();
        if let (Some(root), Some(Reply::Html(html))) = (node.get(), &*task.reply.read()) {
            morph::morph(&root, html, in_use.read_value().as_ref());
        }
    });

    let on_input = move |event: Event| {
        let Some(control) =
            around(&event, "input[name]:is([type=text], [type=range], [type=number])")
        else {
            return;
        };
        if control.get_attribute("type").as_deref() == Some("range") {
            actions.dragged.set(Some(change_of(&control)));
        } else if control.has_attribute("data-live") {
            actions.push(change_of(&control));
        }
        in_use.set_value(Some(control));
    };
    let act_on = move |selector: &'static str| {
        move |event: &Event| {
            if let Some(control) = around(event, selector) {
                in_use.try_set_value(None);
                actions.push(change_of(&control));
            }
        }
    };
    let (on_change, on_click) =
        (act_on("[name]:not(button)"), act_on("button[name]:not([aria-disabled])"));
    // A slider that is let go where it began reports no change.
    let on_release = move |event: &Event| {
        if actions.dragged.read_untracked().is_some() {
            act_on("[type=range]")(event);
        }
    };
    let point = move |event: Option<&Event>| {
        let listed =
            event.and_then(|event| attribute_around(event, "data-cut")).unwrap_or_default();
        let lines: Vec<usize> = listed.split(' ').filter_map(|line| line.parse().ok()).collect();
        app.cut.maybe_update(|known| std::mem::replace(known, lines.clone()) != lines);
    };
    on_cleanup(move || point(None));

    let is_stale =
        move || (*task.state.read() == State::Running && !task.is_fresh.get()).then_some("true");
    let has_failed = move || matches!(*task.state.read(), State::Failed(_));
    view! {
        <div class="task panel" aria-busy=is_stale>
            {task.status("Working…")}
            {actions.status()}
            <div
                class="answer"
                node_ref=node
                hidden=has_failed
                on:input=on_input
                on:change=move |event| on_change(&event)
                on:click=move |event| on_click(&event)
                on:pointerup=move |event| on_release(&event)
                on:pointerover=move |event| point(Some(&event))
                on:focusin=move |event| point(Some(&event))
                on:focusout=move |_| point(None)
                on:pointerleave=move |event| if event.pointer_type() != "touch" { point(None) }
            />
        </div>
    }
    .into_any()
}

fn change_of(control: &Element) -> Change {
    // Buttons, lists and text areas have a value just as fields do.
    let field: &HtmlInputElement = control.unchecked_ref();
    let value =
        if field.type_() == "checkbox" { field.checked().to_string() } else { field.value() };
    Change { name: control.get_attribute("name").unwrap_or_default(), value }
}
