//! A panel in the page: the worker's markup, and the events that go back to it.

use super::actions::{Actions, Use};
use super::seen::press_when_seen;
use crate::app::App;
use crate::browser::{self, around, attribute_around};
use crate::task::{State, Task};
use keldraw::internal::app::report::{
    Change, Job, Panel, Reply, Request, shared_link, without_layout,
};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement, KeyboardEvent};

/// Widths are rounded down to this many pixels, so that a window that is being resized asks seldom.
const WIDTH_STEP: u32 = 20;

pub fn panel(app: App, panel: Panel) -> AnyView {
    browser::load_style_sheet("panels.css");
    if panel == Panel::Theory {
        browser::load_style_sheet("rules.css");
    }
    let actions = Actions::open(panel);
    if panel == Panel::Share {
        // At once, since Safari opens its clipboard only during a click.
        let link = shared_link(&app.document.read(), &browser::home(), app.lesson.get());
        browser::copy(&link, "Link", actions.outcome);
    }
    let node = NodeRef::<Div>::new();
    follow_width(actions, node);
    let task = showing(app, panel, actions);
    // The field that is being typed in, or the slider that is being dragged.
    let in_use = StoredValue::new_local(None::<Element>);
    Effect::new(move || {
        if let (Some(root), Some(Reply::Html(html))) = (node.get(), task.fresh()) {
            show(&root, &html, actions, in_use.get_value());
        }
    });
    if panel == Panel::Generate {
        let is_done = move || task.is_fresh() && !task.is_running();
        press_when_seen(node, move || is_done() && actions.queue.read().is_empty());
    }

    let act_on = move |event: &Event, selector: &str| {
        if let Some(control) = around(event, selector) {
            in_use.try_set_value(None);
            actions.push(Use::of(&control));
        }
    };
    let on_input = move |event: Event| {
        if let Some(slider) = around(&event, "[name][type=range]") {
            actions.dragged.set(Some(Use::of(&slider).change));
        }
        in_use.set_value(around(&event, "[name]:is([type=text], [type=range])"));
    };
    let on_click = move |event: Event| {
        let is_up_to_date = || task.is_fresh() && actions.queue.read().is_empty();
        match around(&event, "[data-copies]").filter(|_| untrack(is_up_to_date)) {
            Some(button) => {
                let attribute = |name| button.get_attribute(name).unwrap_or_default();
                browser::copy(&attribute("value"), &attribute("data-copies"), actions.outcome);
            }
            None => act_on(&event, "button[name]:not([aria-disabled])"),
        }
    };
    // A slider that is let go where it began reports no change.
    let on_release = move |event: &Event| {
        if actions.dragged.read_untracked().is_some() {
            act_on(event, "[type=range]");
        }
    };
    // Escape closes a dialog before its field has reported.
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" && in_use.read_value().is_some() {
            act_on(&event, "[name][type=text]");
        }
    };
    let on_focus = move |event: &Event| {
        point_at_cut(app, Some(event));
        around(event, "input[readonly]")
            .map(|field| field.unchecked_into())
            .inspect(HtmlInputElement::select);
    };
    on_cleanup(move || point_at_cut(app, None));

    let is_busy = move || (task.is_running() && !task.is_fresh()).then_some("true");
    let is_stale = move || *task.state.read() == State::Stopped && !task.is_fresh();
    let has_failed = move || matches!(*task.state.read(), State::Failed(_));
    view! {
        <div class="task panel" class:stale=is_stale aria-busy=is_busy>
            {task.status("Working…", true)}
            {actions.status()}
            <div
                class="answer"
                node_ref=node
                hidden=has_failed
                on:input=on_input
                on:change=move |event| act_on(&event, "[name]:not(button)")
                on:click=move |event| on_click(event.into())
                on:keydown=on_key
                on:pointerup=move |event| on_release(&event)
                on:pointerover=move |event| point_at_cut(app, Some(&event))
                on:focusin=move |event| on_focus(&event)
                on:focusout=move |_| point_at_cut(app, None)
                on:pointerleave=move |event| {
                    // A finger leaves when it is lifted, and its cut is to stay.
                    if event.pointer_type() != "touch" {
                        point_at_cut(app, None);
                    }
                }
            />
        </div>
    }
    .into_any()
}

fn follow_width(actions: Actions, node: NodeRef<Div>) {
    Effect::new(move |_| {
        let frame: HtmlElement =
            node.get()?.closest(".result-body, .dialog-body").ok()??.unchecked_into();
        let watched = frame.clone();
        // With its scroll bar, whose coming and going must not start a calculation again.
        let measure = move || {
            let now = Some(frame.offset_width() as u32 / WIDTH_STEP * WIDTH_STEP);
            if frame.offset_width() > 0 && actions.width.get_untracked() != now {
                actions.width.set(now);
            }
        };
        measure();
        browser::watch_size(&watched, Box::new(measure));
        Some(())
    });
}

/// The job that writes the panel, again whenever what it shows has changed.
fn showing(app: App, panel: Panel, actions: Actions) -> Task {
    let document = Memo::new(move |_| match panel.shows_physics_only() {
        true => without_layout(&app.document.read()).to_json(),
        false => app.document.read().to_json(),
    });
    let draft = RwSignal::new(None::<Change>);
    let task = Task::new(move || {
        let state = actions.state(actions.width.get()?);
        Some(Request { job: Job::Show(state, draft.get()), document: document.get() })
    });
    // A draft is finished before the next begins: cancelling one would cost its worker.
    Effect::new(move || {
        let dragged = actions.dragged.get();
        let is_drafting = task.is_running() && draft.read_untracked().is_some();
        if dragged != draft.get_untracked() && !(is_drafting && dragged.is_some()) {
            draft.set(dragged);
        }
    });
    task
}

/// Every field gets the value that is in force, unless it is in use, waits for its answer, or is
/// marked as refused.
fn show(root: &Element, html: &str, actions: Actions, in_use: Option<Element>) {
    let waiting = actions.queue.get();
    let mut refused = actions.refused.get();
    let is_held = |control: &Element| {
        let name = control.get_attribute("name").unwrap_or_default();
        in_use.as_ref() == Some(control)
            || waiting.iter().any(|used| used.change.name == name)
            || refused.iter().any(|text| text.stands_in(control))
    };
    let restore_focus = browser::with_focus_kept();
    browser::patch(root, html, &is_held);
    restore_focus();
    let before = refused.len();
    refused.retain(|text| text.mark(root));
    if refused.len() < before {
        actions.refused.set(refused);
    }
}

/// Draws the cut that is at `event` on the diagram, or none.
fn point_at_cut(app: App, event: Option<&Event>) {
    let listed = event.and_then(|event| attribute_around(event, "data-cut")).unwrap_or_default();
    let lines: Vec<usize> = listed.split(' ').filter_map(|line| line.parse().ok()).collect();
    if *app.cut.read_untracked() != lines {
        app.cut.set(lines);
    }
}
