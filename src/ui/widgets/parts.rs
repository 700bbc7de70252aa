//! Text, groups, and views that come and go.

use crate::browser;
use keldraw::internal::base::markup::Html;
use leptos::prelude::*;
use std::time::Duration;

/// By then the worker has usually sent the content of a fold that was opened.
const CONTENT_DELAY: Duration = Duration::from_millis(150);

/// A control with a visible label.
pub fn labelled(label: impl Into<String>, control: AnyView) -> AnyView {
    view! { <label class="field"><span>{label.into()}</span>{control}</label> }.into_any()
}

pub fn group(class: &'static str, children: impl Into<Vec<AnyView>>) -> AnyView {
    group_of(class, children.into())
}

fn group_of(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// A paragraph that follows signals.
pub fn text_line(
    class: &'static str,
    text: impl Fn() -> String + Send + Sync + 'static,
) -> AnyView {
    text_line_of(class, Signal::derive(text))
}

fn text_line_of(class: &'static str, text: Signal<String>) -> AnyView {
    let is_empty = move || text.read().is_empty();
    view! { <p class=class hidden=is_empty>{text}</p> }.into_any()
}

pub fn progress_bar(label: &'static str, percent: Signal<u8>) -> AnyView {
    let value = move || percent.get().to_string();
    view! { <progress aria-label=label max="100" value=value /> }.into_any()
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
    // A view with another key is built anew. Without one, Leptos would patch the old view, and keep
    // its elements' focus, scroll and typed text.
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
        set_timeout(move || browser::reveal(&details), CONTENT_DELAY);
    };
    let content = when_boxed(is_open.into(), content);
    view! { <details on:toggle=follow><summary>{summary}</summary>{content}</details> }.into_any()
}
