//! The uses of a panel's controls. They go to a worker one at a time, so that none is lost.

use super::deliver::deliver;
use super::refused::Refused;
use crate::app::{App, Dialog};
use crate::browser;
use crate::pool::{self, Event, Ticket};
use crate::session::Session;
use crate::widgets::{Button, dynamic, group, paragraph, progress_bar, text_line};
use js_sys::Array;
use keldraw::Document;
use keldraw::internal::app::report::{
    Change, Effect, Job, Memory, Message, OnScreen, Panel, PanelState, Refusal, Reply, Request,
};
use keldraw::internal::base::markup::sentence;
use keldraw::internal::model::document::Mode;
use leptos::prelude::*;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

/// One use of a control.
#[derive(Clone, PartialEq)]
pub struct Use {
    pub change: Change,
    kind: Kind,
}

#[derive(Clone, PartialEq)]
enum Kind {
    Button,
    Choice,
    /// With the field's name, and the value that was typed over.
    Text {
        label: String,
        in_force: String,
    },
}

impl Use {
    pub fn of(control: &Element) -> Self {
        // Buttons and lists have a type and a value just as fields do.
        let field: &HtmlInputElement = control.unchecked_ref();
        let attribute = |name| control.get_attribute(name).unwrap_or_default();
        let (kind, value) = match field.type_().as_str() {
            "button" => (Kind::Button, String::new()),
            "checkbox" => (Kind::Choice, field.checked().to_string()),
            "text" => {
                let label = attribute("aria-label");
                (Kind::Text { label, in_force: attribute("value") }, field.value())
            }
            _ => (Kind::Choice, field.value()),
        };
        Self { change: Change { name: attribute("name"), value }, kind }
    }
}

/// A panel's actions outlive its view, so that a value that was typed just before it closed is
/// still put into the document.
#[derive(Clone, Copy)]
pub struct Actions {
    app: App,
    session: Session,
    panel: Panel,
    /// The views of this panel that exist. A new one may be built before the old one is gone.
    views: StoredValue<usize>,
    memory: RwSignal<Memory>,
    /// In CSS pixels, once the panel is in the page.
    pub width: RwSignal<Option<u32>>,
    /// The first is with a worker.
    pub queue: RwSignal<Vec<Use>>,
    ticket: StoredValue<Option<Ticket>, LocalStorage>,
    percent: RwSignal<u8>,
    /// A slider's position, from the start of a drag until its action is done.
    pub dragged: RwSignal<Option<Change>>,
    pub refused: RwSignal<Vec<Refused>>,
    /// Why the last use of a button or a choice was refused.
    refusal: RwSignal<Option<Refusal>>,
    /// "LaTeX copied."
    pub outcome: RwSignal<String>,
}

pub fn provide_actions(app: App, session: Session) {
    let of_panel = |panel| Actions {
        app,
        session,
        panel,
        views: StoredValue::default(),
        memory: RwSignal::default(),
        width: RwSignal::default(),
        queue: RwSignal::default(),
        ticket: StoredValue::new_local(None),
        percent: RwSignal::default(),
        dragged: RwSignal::default(),
        refused: RwSignal::default(),
        refusal: RwSignal::default(),
        outcome: RwSignal::default(),
    };
    provide_context::<Vec<Actions>>(Panel::ALL.into_iter().map(of_panel).collect());
}

impl Actions {
    /// Starts afresh, for the view that is being built.
    pub fn open(panel: Panel) -> Self {
        let actions = expect_context::<Vec<Self>>()[panel as usize];
        *actions.views.write_value() += 1;
        actions.memory.set(Memory::default());
        actions.width.set(None);
        actions.dragged.set(None);
        actions.refused.set(Vec::new());
        actions.refusal.set(None);
        actions.outcome.set(String::new());
        on_cleanup(move || actions.close());
        actions
    }

    /// Closing a panel stops what its buttons began, such as a long export.
    fn close(self) {
        *self.views.write_value() -= 1;
        let queue = self.queue.get_untracked();
        self.queue.write().retain(|used| used.kind != Kind::Button);
        if queue.first().is_some_and(|running| running.kind == Kind::Button) {
            self.start();
        }
    }

    fn is_open(self) -> bool {
        self.views.get_value() > 0
    }

    pub fn state(self, width: u32) -> PanelState {
        let mut on_screen = OnScreen::default();
        if matches!(self.panel, Panel::Export | Panel::Share) {
            // A term of a sum may belong to any of its diagrams.
            let term = self.app.chosen.get().filter(|_| self.app.mode.get() != Mode::Sum);
            on_screen.term = term.map(|term| term.key());
            on_screen.lesson = self.app.lesson.get();
        }
        let home = browser::home();
        PanelState { panel: self.panel, memory: self.memory.get(), home, width, on_screen }
    }

    pub fn push(self, used: Use) {
        let queue = self.queue.get_untracked();
        if used.kind != Kind::Button && queue.last() == Some(&used) {
            return;
        }
        self.queue.write().push(used);
        if queue.is_empty() {
            self.start();
        }
    }

    /// Sends the first of the queue to a worker.
    fn start(self) {
        self.percent.set(0);
        let Some(Use { change, .. }) = self.queue.read_untracked().first().cloned() else {
            self.ticket.set_value(None);
            return self.dragged.set(None);
        };
        let state = untrack(|| self.state(self.width.get().unwrap_or_default()));
        let asked = self.app.document.get_untracked();
        let request = Request { document: asked.to_json(), job: Job::Act(state, change) };
        let chunks = Array::new();
        let listener = Rc::new(move |event| match event {
            Event::Chunk(bytes) => _ = chunks.push(&bytes),
            Event::Message(Message::Progress(Reply::Percent(percent))) => self.percent.set(percent),
            Event::Message(Message::Done(Reply::Acted(memory, effects))) => {
                // An edit of the old document would take back what the user has done since.
                let is_edit = matches!(effects[..], [Effect::Edit(_), ..]);
                if is_edit && *self.app.document.read_untracked() != asked {
                    return self.start();
                }
                self.memory.set(memory);
                self.outcome.set(String::new());
                self.finish(effects.into_iter().try_for_each(|effect| self.apply(effect, &chunks)));
            }
            Event::Message(Message::Failed(cause)) => self.finish(Err(cause)),
            Event::Message(_) => {}
        });
        let ticket = pool::run(&request, listener);
        self.ticket.set_value(ticket);
    }

    fn finish(self, outcome: Result<(), Refusal>) {
        if self.queue.read_untracked().is_empty() {
            return;
        }
        let Use { change, kind } = self.queue.write().remove(0);
        self.refused.write().retain(|refused| refused.change.name != change.name);
        self.refusal.set(None);
        match (outcome, kind) {
            (Ok(()), _) => {}
            (Err(cause), Kind::Text { label, in_force }) => {
                let refused = Refused { change, label, in_force, cause };
                match self.is_open() {
                    true => self.refused.write().push(refused),
                    false => self.app.warn(refused.message()),
                }
            }
            (Err(cause), _) if self.is_open() => self.refusal.set(Some(cause)),
            (Err(cause), _) => self.app.warn(not_done(&cause)),
        }
        self.start();
    }

    fn apply(self, effect: Effect, chunks: &Array) -> Result<(), Refusal> {
        let Self { app, session, .. } = self;
        match effect {
            Effect::Edit(json) => app.replace(Document::from_json(&json)?),
            Effect::Open(json) => session.open(Document::from_json(&json)?),
            Effect::Replace(json) => session.replace(Document::from_json(&json)?),
            Effect::Lesson(place) => {
                app.dialog.set(None);
                app.lesson.set(Some(place));
                browser::focus_soon(".lesson-text");
            }
            Effect::Dialog(panel) => app.dialog.set(panel.map(Dialog::Panel)),
            Effect::Notice(message) => app.offer_undo(message),
            Effect::Deliver(file) => {
                deliver(file, chunks, &app.document.read_untracked(), self.outcome);
            }
        }
        Ok(())
    }

    /// The progress of a long action, and what was refused.
    pub fn status(self) -> AnyView {
        let stop = move || {
            self.queue.set(Vec::new());
            self.start();
        };
        let is_running = Memo::new(move |_| !self.queue.read().is_empty());
        let progress = dynamic(move || {
            let bar = || progress_bar("Done so far", self.percent.into());
            let parts = || [bar(), Button::text("Stop", stop).view()];
            is_running.get().then(|| group("status working", parts())).into_any()
        });
        let refused = Memo::new(move |_| self.refused.get());
        let texts = dynamic(move || {
            let entry = |text: Refused| {
                let message = paragraph("", text.message());
                let discard = move || self.refused.write().retain(|other| *other != text);
                group("status failed", [message, Button::text("Discard", discard).view()])
            };
            group("refused", refused.get().into_iter().map(entry).collect::<Vec<_>>())
        });
        let refusal = move || self.refusal.read().as_ref().map(not_done).unwrap_or_default();
        view! {
            <div class="outcome" role="status">
                {progress} {texts}
                {text_line("status failed", refusal)}
                {text_line("copied", move || self.outcome.get())}
            </div>
        }
        .into_any()
    }
}

fn not_done(cause: &Refusal) -> String {
    sentence(&format!("Not done: {}", &**cause))
}
