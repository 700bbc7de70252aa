//! A lesson beside its live diagram.

use crate::app::{App, Dialog};
use crate::browser;
use crate::icons::Icon;
use crate::session::Session;
use crate::task::Task;
use crate::widgets::{Button, group, html, paragraph, when};
use keldraw::Document;
use keldraw::internal::app::report::{Job, LessonCard, Reply};
use leptos::prelude::*;

const NOT_KEPT: &str = "Your changes last until the next step. Edit a copy to keep them.";

/// The lessons, which the worker holds. The list is empty until they arrive.
pub fn lessons() -> (Task, Memo<Vec<LessonCard>>) {
    let task = Task::of(|| Job::Lessons);
    (
        task,
        Memo::new(move |_| match task.fresh() {
            Some(Reply::Lessons(lessons)) => lessons,
            _ => Vec::new(),
        }),
    )
}

pub fn panel(app: App, session: Session) -> AnyView {
    let (task, lessons) = lessons();
    let places = Memo::new(move |_| {
        let steps =
            |(n, lesson): (usize, &LessonCard)| (0..lesson.steps.len()).map(move |step| (n, step));
        lessons.read().iter().enumerate().flat_map(steps).collect::<Vec<_>>()
    });
    // A link may name a step that does not exist; the last one before it stands in.
    let position = Memo::new(move |_| {
        places.read().iter().rposition(|&place| Some(place) <= app.lesson.get())
    });
    let moved =
        move |by: isize| places.read().get(position.get()?.checked_add_signed(by)?).copied();
    let step = Memo::new(move |_| moved(0).map(|(n, step)| lessons.read()[n].steps[step].clone()));
    Effect::new(move || {
        if let Some(Ok(document)) = step.get().map(|step| Document::from_json(&step.document)) {
            session.borrow_editor(document);
            browser::find(".lesson-text").inspect(|text| text.set_scroll_top(0));
        }
    });

    let title = move || moved(0).map(|(n, _)| format!("{}. {}", n + 1, lessons.read()[n].title));
    let progress = move || {
        moved(0).map(|(n, step)| format!("{} of {}", step + 1, lessons.read()[n].steps.len()))
    };
    let walks = move |label, by| {
        Button::text(label, move || app.lesson.set(moved(by))).enabled(move || moved(by).is_some())
    };
    let keep = move || session.open(app.document.get_untracked());
    let links = [
        Button::text("All lessons", move || app.dialog.set(Some(Dialog::Learn)))
            .class("link")
            .view(),
        Button::text("Edit a copy of this diagram", keep).class("link").view(),
    ];
    view! {
        <section class="lesson" aria-label="Lesson">
            <div class="heading">
                <h2>{title}</h2>
                {Button::icon(Icon::CLOSE, "Close the lesson", move || session.leave_lesson()).view()}
            </div>
            <div class="lesson-text" tabindex="0" aria-live="polite">
                {task.status("Loading…")}
                <h3>{move || step.get().map_or_else(|| "Lesson".into(), |step| step.title)}</h3>
                {html("prose", move || step.get().map(|step| step.html).unwrap_or_default())}
            </div>
            <div class="lesson-steps">
                {walks("Back", -1).class("outlined previous").view()}
                <span>{progress}</span>
                {walks("Next", 1).class("primary next").view()}
            </div>
            {when(move || app.editor.read().can_undo(), || paragraph("remark", NOT_KEPT))}
            {group("lesson-links", links)}
        </section>
    }
    .into_any()
}
