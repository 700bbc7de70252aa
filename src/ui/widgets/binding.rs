//! Fields, lists and boxes.

use keldraw::internal::app::report::controls::option;
use keldraw::internal::base::markup::Html;
use leptos::prelude::*;
use std::rc::Rc;
use web_sys::{HtmlInputElement, HtmlSelectElement};

/// A value that a control shows and changes.
pub struct Binding {
    label: String,
    value: Signal<String>,
    set: Rc<dyn Fn(String)>,
}

impl Binding {
    pub fn new(
        label: impl Into<String>,
        value: impl Fn() -> String + Send + Sync + 'static,
        set: impl Fn(String) + 'static,
    ) -> Self {
        Self { label: label.into(), value: Signal::derive(value), set: Rc::new(set) }
    }

    /// A text field that reports every keystroke. Undo in it is the editor's.
    pub fn live_text(self, placeholder: impl Into<Signal<String>>) -> AnyView {
        self.input(placeholder.into(), true)
    }

    /// A text field that reports on Enter or when it is left. A refused value is taken back.
    pub fn text(self) -> AnyView {
        self.input(Signal::default(), false)
    }

    fn input(self, placeholder: Signal<String>, is_live: bool) -> AnyView {
        let Self { label, value, set } = self;
        let shown = Memo::new(move |_| value.get());
        let report = move |event: web_sys::Event| {
            let input: HtmlInputElement = event_target(&event);
            if is_live == (event.type_() == "input") {
                set(input.value());
            }
            if let Some(value) = value.try_get_untracked().filter(|_| event.type_() == "change") {
                input.set_value(&value);
            }
        };
        view! {
            <input
                type="text"
                aria-label=label
                placeholder=placeholder
                data-live=is_live
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                prop:value=shown
                on:input=report.clone()
                on:change=report
            />
        }
        .into_any()
    }

    /// `options` are values with their labels. A value that is not among them is shown as it is.
    pub fn select(
        self,
        options: impl Fn() -> Vec<(String, String)> + Send + Sync + 'static,
    ) -> AnyView {
        self.select_among(Signal::derive(options))
    }

    pub fn select_from(self, options: &[(&str, &str)]) -> AnyView {
        let options: Vec<_> =
            options.iter().map(|&(value, label)| (value.into(), label.into())).collect();
        self.select_among(Signal::stored(options))
    }

    fn select_among(self, options: Signal<Vec<(String, String)>>) -> AnyView {
        let Self { label, value, set } = self;
        let markup = Memo::new(move |_| {
            let value = value.get();
            let mut options = options.get();
            if options.iter().all(|(known, _)| *known != value) {
                options.push((value.clone(), value.clone()));
            }
            let written = |(known, label): &(String, String)| option(known, label, *known == value);
            String::from(options.iter().map(written).collect::<Html>())
        });
        let report = move |event: web_sys::Event| {
            let select: HtmlSelectElement = event_target(&event);
            set(select.value());
            select.set_value(&value.try_get_untracked().unwrap_or_default());
        };
        view! { <select aria-label=label on:change=report inner_html=markup /> }.into_any()
    }

    /// A box for the values `true` and `false`.
    pub fn checkbox(self) -> AnyView {
        self.toggle(None)
    }

    pub fn switch(self) -> AnyView {
        self.toggle(Some("switch"))
    }

    fn toggle(self, role: Option<&'static str>) -> AnyView {
        let Self { label, value, set } = self;
        let is_on = move || *value.read() == "true";
        view! {
            <input
                type="checkbox"
                role=role
                aria-label=label
                aria-checked=move || role.map(|_| value.get())
                prop:checked=is_on
                on:change=move |event| set(event_target_checked(&event).to_string())
            />
        }
        .into_any()
    }
}
