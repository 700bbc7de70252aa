//! Products → non-zero → survive.

use super::tally::Tally;
use crate::app::App;
use crate::task::Task;
use crate::widgets::{fold, group, progress_bar, when};
use keldraw::internal::app::report::{self, Job};
use leptos::prelude::*;

pub fn counts(app: App, tally: Tally) -> AnyView {
    let line = Signal::derive(move || {
        let line = app.with_amplitude(|amplitude| report::count_line(amplitude, tally.count.get()));
        line.unwrap_or_default()
    });
    let sentences =
        move || group("sentences", [Task::brief(move || Some(app.ask(Job::Counting))).view()]);
    let percent = Signal::derive(move || tally.count.get().map_or(0, |count| count.percent));
    let parts = [
        fold(line, sentences),
        when(move || tally.task.is_running(), move || progress_bar("Counted so far", percent)),
        tally.task.status("Counting…", false),
    ];
    group("counts", parts)
}
