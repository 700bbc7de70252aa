//! The page's parts, put together. The diagram is on the left and its result on the right, so that
//! the top row reads Theory, Diagram, Terms, Integrated, Plot.

use crate::app::App;
use crate::diagram_bar::diagram_bar;
use crate::notice::notice;
use crate::session::Session;
use crate::widgets::{group, when};
use crate::{
    browser, dialogs, divider, forms, header, lesson, panel, pool, present, result, shortcuts,
    stage,
};
use leptos::prelude::*;
use std::time::Duration;

/// The workers are not needed for the first result, so they load after it.
const WORKERS_DELAY: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Edit,
    Lesson,
    Present,
    Embed,
}

impl Layout {
    fn of(app: App) -> Self {
        match () {
            () if app.presenting.get() => Self::Present,
            () if app.embedded => Self::Embed,
            () if app.lesson.read().is_some() => Self::Lesson,
            () => Self::Edit,
        }
    }

    /// As the style sheets know it.
    fn keyword(self) -> &'static str {
        ["edit", "lesson", "present", "embed"][self as usize]
    }
}

pub fn page() -> AnyView {
    let app = App::new(browser::parameter("embed").is_some());
    if browser::is_touch() {
        app.editor.write().assume_touch();
    }
    let session = Session::start(app);
    panel::provide_actions(app, session);
    shortcuts::listen(app, session);
    present::listen(app);
    if !app.embedded {
        request_animation_frame(|| set_timeout(pool::warm_up, WORKERS_DELAY));
    }
    name_the_window(app);

    let is_in_lesson = move || app.lesson.read().is_some();
    let is_editing = move || Layout::of(app) == Layout::Edit;
    let has_caption = move || app.is_on_show() && !is_in_lesson();
    let layout = move || Layout::of(app).keyword();
    let share = RwSignal::new(divider::USUAL_SHARE);
    let parts = vec![
        when(is_editing, move || diagram_bar(app)),
        stage::stage(app),
        result::result(app, session),
        divider::divider(share),
        when(is_in_lesson, move || lesson::panel(app, session)),
        when(is_editing, move || forms::panel(app)),
        when(has_caption, move || group("figure-caption", [forms::rendered_notes(app)])),
    ];
    view! {
        <div class="page" data-layout=layout class:in-lesson=is_in_lesson>
            {header::header(app, session)}
            <main style=("--share", move || format!("{}%", share.get()))>{parts}</main>
            {when(move || app.dialog.read().is_none(), move || notice(app))}
            {dialogs::dialog(app, session)}
        </div>
    }
    .into_any()
}

fn name_the_window(app: App) {
    let name = Memo::new(move |_| match app.document.read().title.as_str() {
        "" => "Keldraw".into(),
        title => format!("{title} · Keldraw"),
    });
    Effect::new(move || document().set_title(&name.read()));
}
