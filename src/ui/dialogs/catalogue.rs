//! The examples and the lessons to choose from.

use super::card;
use crate::app::App;
use crate::session::{Session, Undo};
use crate::task::Task;
use crate::widgets::{dynamic, group, paragraph};
use crate::{browser, lesson};
use keldraw::internal::app::report::{ExampleCard, Job, LessonCard, Reply};
use keldraw::internal::base::markup::plural;
use leptos::prelude::*;

pub fn examples(session: Session) -> AnyView {
    let task = Task::of(|| Job::Examples);
    let cards = dynamic(move || {
        let Some(Reply::Examples(examples)) = task.fresh() else { return ().into_any() };
        let cards = examples.into_iter().map(|ExampleCard { title, picture, document }| {
            card(
                picture.into(),
                title,
                String::new(),
                Box::new(move || {
                    session.open_bytes("The example", document.as_bytes(), Undo::Forgotten)
                }),
            )
        });
        group("cards", cards.collect::<Vec<_>>())
    });
    vec![task.status("Loading…"), cards].into_any()
}

pub fn lessons(app: App) -> AnyView {
    let (task, lessons) = lesson::lessons();
    let entry = move |(n, lesson): (usize, LessonCard)| {
        let open = move || {
            app.dialog.set(None);
            app.lesson.set(Some((n, 0)));
            browser::focus_soon(".lesson-text");
        };
        card(
            lesson.picture.into(),
            format!("{}. {}", n + 1, lesson.title),
            plural(lesson.steps.len(), "step"),
            Box::new(open),
        )
    };
    vec![
        paragraph(
            "remark",
            "Each step has a live diagram to play with. Your own work is set aside until you return.",
        ),
        task.status("Loading…"),
        dynamic(move || {
            group("cards wide", lessons.get().into_iter().enumerate().map(entry).collect::<Vec<_>>())
        }),
    ]
    .into_any()
}
