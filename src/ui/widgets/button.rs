//! A button.

use crate::icons::Icon;
use keldraw::internal::base::markup::{Html, html};
use leptos::prelude::*;
use std::rc::Rc;

pub struct Button {
    label: String,
    /// Markup that is shown in place of the label.
    icon: Option<Html>,
    class: &'static str,
    action: Rc<dyn Fn()>,
    enabled: Signal<bool>,
    pressed: Option<Signal<bool>>,
}

impl Button {
    pub fn text(label: impl Into<String>, action: impl Fn() + 'static) -> Self {
        Self::new(label.into(), Rc::new(action))
    }

    fn new(label: String, action: Rc<dyn Fn()>) -> Self {
        Self { label, icon: None, class: "plain", action, enabled: true.into(), pressed: None }
    }

    /// Its name is the text in `content`.
    pub fn around(content: Html, action: impl Fn() + 'static) -> Self {
        Self { icon: Some(content), ..Self::text("", action) }
    }

    /// The label is then its name and its tooltip.
    pub fn icon(icon: Icon, label: impl Into<String>, action: impl Fn() + 'static) -> Self {
        Self::showing(icon.markup(), label, action)
    }

    pub fn showing(icon: Html, label: impl Into<String>, action: impl Fn() + 'static) -> Self {
        Self { icon: Some(icon), class: "icon", ..Self::text(label, action) }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Signal::derive(enabled), ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Some(Signal::derive(pressed)), ..self }
    }

    pub fn view(self) -> AnyView {
        let Self { label, icon, class, action, enabled, pressed } = self;
        let name = (icon.is_some() && !label.is_empty()).then(|| label.clone());
        // Not `disabled`: a button that disables itself would drop the keyboard's focus.
        view! {
            <button
                type="button"
                class=class
                aria-label=name.clone()
                title=name
                aria-disabled=move || (!enabled.get()).then_some("true")
                aria-pressed=move || pressed.map(|pressed| pressed.get().to_string())
                on:click=move |_| if enabled.get_untracked() { action() }
                inner_html=String::from(icon.unwrap_or_else(|| html!("{}", label)))
            />
        }
        .into_any()
    }
}
