//! The controls that all views share. They box their closures, which keeps the WebAssembly small.

use crate::browser;
use crate::icons::Icon;
use keldraw::internal::base::markup::{Html, html};
use leptos::prelude::*;
use std::rc::Rc;
use std::time::Duration;
use web_sys::{HtmlInputElement, HtmlSelectElement};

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
        let (label, action) = (label.into(), Rc::new(action));
        Self { label, icon: None, class: "plain", action, enabled: true.into(), pressed: None }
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
        let name = icon.as_ref().map(|_| label.clone());
        // Not `disabled`: a button that disables itself would drop the keyboard's focus.
        view! {
            <button
                type="button"
                class=class
                aria-label=name.clone()
                title=name
                aria-disabled=move || (!enabled.get()).then_some("true")
                aria-pressed=move || pressed.map(|pressed| if pressed.get() { "true" } else { "false" })
                on:click=move |_| if enabled.get_untracked() { action() }
                inner_html=String::from(icon.unwrap_or_else(|| html!("{}", label)))
            />
        }
        .into_any()
    }
}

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

    /// A text field that reports every keystroke.
    pub fn live_text(self, placeholder: impl Into<Signal<String>>) -> AnyView {
        self.input(placeholder.into(), true)
    }

    /// A text field that reports on Enter or when it is left, and falls back if the value is refused.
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
            let (value, mut options) = (value.get(), options.get());
            if options.iter().all(|(own, _)| *own != value) {
                options.push((value.clone(), value.clone()));
            }
            let option = |(own, label): &(String, String)| {
                let selected = if *own == value { " selected" } else { "" };
                html!("<option value=\"{}\"{}>{}</option>", own, selected, label)
            };
            String::from(options.iter().map(option).collect::<Html>())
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

/// A control with a visible label.
pub fn labelled(label: impl Into<String>, control: AnyView) -> AnyView {
    view! { <label class="field"><span>{label.into()}</span>{control}</label> }.into_any()
}

pub fn group(class: &'static str, children: impl Into<Vec<AnyView>>) -> AnyView {
    view! { <div class=class>{children.into()}</div> }.into_any()
}

pub fn paragraph(class: &'static str, text: impl Into<String>) -> AnyView {
    view! { <p class=class>{text.into()}</p> }.into_any()
}

pub fn html(class: &'static str, markup: impl Fn() -> Html + Send + Sync + 'static) -> AnyView {
    html_of(class, Signal::derive(markup))
}

fn html_of(class: &'static str, markup: Signal<Html>) -> AnyView {
    view! { <div class=class inner_html=Memo::new(move |_| String::from(markup.get())) /> }
        .into_any()
}

type Content = Box<dyn Fn() -> AnyView + Send + Sync>;

/// A view that is built anew whenever a signal that `content` reads changes.
pub fn dynamic(content: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    dynamic_boxed(Box::new(content))
}

fn dynamic_boxed(content: Content) -> AnyView {
    // A view with another key is built anew. Without one, Leptos would patch the old view, and keep its
    // elements' focus, scroll and typed text.
    let mut builds = 0_u32;
    let build = move || {
        builds = builds.wrapping_add(1);
        leptos::tachys::view::keyed::keyed(
            [(builds, content())],
            |(build, _)| *build,
            |_, (_, view)| (drop, view),
        )
    };
    build.into_any()
}

/// `content` exists only while `condition` holds.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    content: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    when_boxed(Signal::derive(condition), Box::new(content))
}

fn when_boxed(condition: Signal<bool>, content: Content) -> AnyView {
    let holds = Memo::new(move |_| condition.get());
    dynamic(move || if holds.get() { untrack(&content) } else { ().into_any() })
}

/// One view for each number below `count`. The others stay as they are when it changes.
pub fn rows(
    count: impl Fn() -> usize + Send + Sync + 'static,
    row: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    rows_boxed(Signal::derive(count), std::sync::Arc::new(row))
}

fn rows_boxed(
    count: Signal<usize>,
    row: std::sync::Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
) -> AnyView {
    let count = Memo::new(move |_| count.get());
    view! { <For each=move || 0..count.get() key=|n| *n children=move |n| row(n) /> }.into_any()
}

/// A fold whose content is built when it is opened.
pub fn fold(
    summary: impl Into<Signal<String>>,
    content: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fold_boxed(summary.into(), Box::new(content))
}

fn fold_boxed(summary: Signal<String>, content: Content) -> AnyView {
    let is_open = RwSignal::new(false);
    let follow = move |event: web_sys::Event| {
        let details: web_sys::Element = event_target(&event);
        is_open.try_set(details.has_attribute("open"));
        // By then the worker has usually sent the content.
        set_timeout(move || browser::reveal(&details), Duration::from_millis(150));
    };
    view! { <details on:toggle=follow><summary>{summary}</summary>{when_boxed(is_open.into(), content)}</details> }
        .into_any()
}
