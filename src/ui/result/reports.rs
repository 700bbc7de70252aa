//! Results that the worker writes whole: the table of components, sums and the Ward check.

use super::pager::{Length, pager};
use crate::app::App;
use crate::browser;
use crate::task::Task;
use keldraw::internal::app::report::{COMPONENTS_PER_PAGE, Job};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;
use web_sys::MouseEvent;

pub fn components(app: App) -> AnyView {
    let page = RwSignal::new(0);
    let task = Task::new(move || Some(app.ask(Job::Components(page.get() as usize))));
    let length =
        move || Length { known: 1 << app.physics.read().drawing().legs.len(), is_exact: true };
    let open = move |event: MouseEvent| {
        if let Some(component) = browser::attribute_around(&event, "data-open") {
            app.set_view(|view| {
                view.component = component;
                view.mode = Mode::Terms;
            });
            browser::focus_soon(".result-body");
        }
    };
    let pager = pager(page, |_| COMPONENTS_PER_PAGE, Signal::derive(length));
    view! { <div on:click=open>{pager} {task.view()}</div> }.into_any()
}

pub fn of_document(app: App, job: Job) -> AnyView {
    let task = Task::new(move || Some(app.ask_of_all(job.clone())));
    // The answer replaces the button that asked for it, which then gets the focus back.
    let pressed = StoredValue::new(None::<String>);
    Effect::new(move || {
        task.reply.track();
        if let Some(button) = pressed.write_value().take() {
            browser::focus_soon(button);
        }
    });
    let choose = move |event: MouseEvent| {
        if let Some(component) = browser::attribute_around(&event, "data-component") {
            pressed.set_value(Some(format!("[data-component='{component}']")));
            app.set_component(component);
        } else if let Some(photon) = browser::attribute_around(&event, "data-photon") {
            pressed.set_value(Some(format!("[data-photon='{photon}']")));
            app.set_view(|view| view.photon = photon.parse().ok());
        }
    };
    view! { <div on:click=choose>{task.view()}</div> }.into_any()
}
