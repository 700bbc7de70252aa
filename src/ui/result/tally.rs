//! The number of terms, counted here if that is quick and by a worker if not.

use crate::app::App;
use crate::task::Task;
use keldraw::internal::app::report::{self, Count, Job, Reply};
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Tally {
    pub count: Memo<Option<Count>>,
    pub task: Task,
}

impl Tally {
    pub fn new(app: App) -> Self {
        let is_wanted = move || {
            app.is_small.get() == Some(false)
                && !matches!(app.mode.get(), Mode::Integrated | Mode::Plot)
        };
        let task = Task::new(move || is_wanted().then(|| app.ask(Job::Count)));
        let count = Memo::new(move |_| match app.is_small.get()? {
            true => app.with_amplitude(report::count_at_once),
            false => match task.fresh()? {
                Reply::Count(count) => Some(count),
                _ => None,
            },
        });
        Self { count, task }
    }

    /// The count, once it is complete.
    pub fn exact(self) -> Option<Count> {
        self.count.get().filter(|count| count.is_finished())
    }
}
