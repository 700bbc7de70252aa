//! A lesson beside its live diagram.

use crate::app::App;
use crate::browser;
use crate::icons::Icon;
use crate::session::Session;
use crate::task::Task;
use crate::widgets::{Button, group, paragraph, text_line, when};
use keldraw::Document;
use keldraw::internal::app::report::{Job, LessonCard, Panel, Place, Reply};
use keldraw::internal::base::markup::html;
use leptos::prelude::*;

const NOT_KEPT: &str = "Your changes last until the next step. Edit a copy to keep them.";

pub fn panel(app: App, session: Session) -> AnyView {
    let task = Task::of(|| Job::Lessons);
    let lessons = Memo::new(move |_| match task.fresh() {
        Some(Reply::Lessons(lessons)) => lessons,
        _ => Vec::new(),
    });
    // The place that lies `by` steps on, through all the lessons.
    let moved = move |by: isize| {
        let places = places(&lessons.read());
        // A link may name a step that does not exist; the last one before it stands in.
        let position = places.iter().rposition(|&place| Some(place) <= app.lesson.get())?;
        places.get(position.checked_add_signed(by)?).copied()
    };
    let step = Memo::new(move |_| {
        moved(0).map(|Place { lesson, step }| lessons.read()[lesson].steps[step].clone())
    });
    Effect::new(move || {
        if let Some(Ok(document)) = step.get().map(|step| Document::from_json(&step.document)) {
            session.borrow_editor(document);
            browser::find(".lesson-text").inspect(|text| text.set_scroll_top(0));
        }
    });

    let title = move || match moved(0) {
        Some(Place { lesson, .. }) => format!("{}. {}", lesson + 1, lessons.read()[lesson].title),
        None => "Lesson".into(),
    };
    let progress = move || match moved(0) {
        Some(Place { lesson, step }) => {
            format!("{} of {}", step + 1, lessons.read()[lesson].steps.len())
        }
        None => String::new(),
    };
    let text = move || {
        let written = step
            .get()
            .map(|step| html!("<h3>{}</h3><div class=\"prose\">{}</div>", step.title, step.html));
        browser::in_device_words(&written.unwrap_or_default())
    };
    let walks = move |label, by| {
        Button::text(label, move || app.lesson.set(moved(by))).enabled(move || moved(by).is_some())
    };
    let is_last = move || moved(0).is_some() && moved(1).is_none();
    let leave = move || {
        session.leave_lesson();
        browser::focus_soon(".canvas > svg");
    };
    let keep = move || session.open(app.document.get_untracked());
    let steps = [
        walks("Back", -1).class("outlined previous").view(),
        text_line("", progress),
        when(move || !is_last(), move || walks("Next", 1).class("primary next").view()),
        when(is_last, move || Button::text("Finish", leave).class("primary").view()),
    ];
    let links = [
        Button::text("Edit a copy of this diagram", keep).class("link").view(),
        Button::text("All lessons", move || app.show_panel(Panel::Learn)).class("link").view(),
    ];
    view! {
        <section class="lesson" aria-label="Lesson">
            <div class="heading">
                <h2>{title}</h2>
                {Button::icon(Icon::CLOSE, "Close the lesson", leave).view()}
            </div>
            {task.status("Loading…", false)}
            <div class="lesson-text" tabindex="0" aria-live="polite" inner_html=text />
            {when(move || app.editor.read().can_undo(), || paragraph("remark", NOT_KEPT))}
            {group("lesson-foot", [group("lesson-links", links), group("lesson-steps", steps)])}
        </section>
    }
    .into_any()
}

/// Every step of every lesson, in order.
fn places(lessons: &[LessonCard]) -> Vec<Place> {
    let of_lesson = |(lesson, card): (usize, &LessonCard)| {
        (0..card.steps.len()).map(move |step| Place { lesson, step })
    };
    lessons.iter().enumerate().flat_map(of_lesson).collect()
}
