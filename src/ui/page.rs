//! The page's parts, put together.

use crate::app::App;
use crate::icons::Icon;
use crate::result::Tally;
use crate::session::Session;
use crate::widgets::{Button, dynamic, when};
use crate::{
    browser, dialogs, divider, forms, header, lesson, pool, present, result, shortcuts, stage,
};
use leptos::prelude::*;
use std::time::Duration;

/// The workers are not needed for the first result, so they load after it.
const WORKERS_DELAY: Duration = Duration::from_millis(250);

pub fn page() -> AnyView {
    let app = App::new(browser::parameter("embed").is_some());
    let (session, tally) = (Session::start(app), Tally::new(app));
    provide_context(session);
    shortcuts::listen(app, session);
    present::listen(app);
    if !app.embedded {
        request_animation_frame(|| set_timeout(pool::warm_up, WORKERS_DELAY));
    }
    let title = Memo::new(move |_| app.document.read().title.clone());
    Effect::new(move || {
        let title = title.get();
        document().set_title(&if title.is_empty() {
            "Keldraw".into()
        } else {
            format!("{title} · Keldraw")
        });
    });

    let is_in_lesson = move || app.lesson.read().is_some();
    let layout = move || match () {
        () if app.presenting.get() => "present",
        () if app.embedded => "embed",
        () if is_in_lesson() => "lesson",
        () => "edit",
    };
    let share = divider::share(app);
    view! {
        <div class="page" data-layout=layout class:in-lesson=is_in_lesson>
            {header::header(app, session)}
            {notice(app)}
            <main style=("--share", move || format!("{}%", share.get()))>
                {when(is_in_lesson, move || lesson::panel(app, session))}
                {stage::stage(app)}
                {when(move || layout() == "edit", move || forms::panel(app))}
                {divider::divider(share)}
                {result::result(app, tally)}
            </main>
            {dialogs::dialog(app, session, tally)}
        </div>
    }
    .into_any()
}

fn notice(app: App) -> AnyView {
    dynamic(move || {
        let shown = app.notice.get().map(|message| {
            let close = Button::icon(Icon::CLOSE, "Dismiss", move || app.notice.set(None));
            view! { <div class="notice" role="alert"><p>{message}</p>{close.view()}</div> }
        });
        shown.into_any()
    })
}
