//! The uses of a panel's controls. They go to a worker one at a time, so that none is lost.

use super::deliver::deliver;
use crate::app::{App, Dialog};
use crate::browser;
use crate::pool::{self, Event, Ticket};
use crate::session::Session;
use crate::widgets::{Button, dynamic, paragraph};
use js_sys::Array;
use keldraw::Document;
use keldraw::internal::app::report::{
    Change, Effect, Job, Memory, Message, Panel, PanelState, Reply, Request,
};
use leptos::html::Div;
use leptos::prelude::*;
use std::rc::Rc;

/// Widths are rounded down to this, so that a window that is being resized asks seldom.
const WIDTH_STEP: u32 = 20;

#[derive(Clone, Copy)]
pub struct Actions {
    app: App,
    session: Session,
    panel: Panel,
    memory: RwSignal<Memory>,
    width: RwSignal<Option<u32>>,
    /// The first is with a worker.
    queue: StoredValue<Vec<Change>>,
    ticket: StoredValue<Option<Ticket>, LocalStorage>,
    /// Present while an action runs.
    percent: RwSignal<Option<u8>>,
    /// A slider's position, from the start of a drag until its action is done.
    pub dragged: RwSignal<Option<Change>>,
    pub refusal: RwSignal<Option<String>>,
    /// "LaTeX copied."
    outcome: RwSignal<String>,
}

impl Actions {
    pub fn new(app: App, panel: Panel, node: NodeRef<Div>) -> Self {
        let (memory, width, queue, percent, dragged, refusal, outcome) = Default::default();
        let (session, ticket) = (expect_context(), StoredValue::new_local(None));
        let own = Self {
            app,
            session,
            panel,
            memory,
            width,
            queue,
            ticket,
            percent,
            dragged,
            refusal,
            outcome,
        };
        let measure = move || {
            let frame = node.try_get_untracked().flatten().and_then(|node| node.parent_element());
            let now = frame.map(|frame| frame.client_width() as u32 / WIDTH_STEP * WIDTH_STEP);
            own.width.try_maybe_update(|width| (std::mem::replace(width, now) != now, ()));
        };
        // A dialog has no width before it opens.
        request_animation_frame(measure);
        let listener = window_event_listener_untyped("resize", move |_| measure());
        on_cleanup(move || listener.remove());
        own
    }

    /// `None` until the panel is in the page.
    pub fn state(self) -> Option<PanelState> {
        let (panel, memory, home) = (self.panel, self.memory.get(), browser::home());
        Some(PanelState { panel, memory, home, width: self.width.get()? })
    }

    pub fn push(self, change: Change) {
        let Some(mut queue) = self.queue.try_write_value() else { return };
        queue.push(change);
        if queue.len() == 1 {
            drop(queue);
            self.start();
        }
    }

    fn start(self) {
        let next = self.queue.read_value().first().cloned().zip(untrack(|| self.state()));
        self.percent.set(next.as_ref().map(|_| 0));
        let Some((change, state)) = next else { return self.dragged.set(None) };
        let (asked, chunks) = (self.app.document.get_untracked(), Array::new());
        let request = Request { document: asked.to_json(), job: Job::Act(state, change) };
        let listener = Rc::new(move |event| match event {
            Event::Chunk(bytes) => _ = chunks.push(&bytes),
            Event::Message(Message::Progress(Reply::Percent(percent))) => {
                self.percent.set(Some(percent))
            }
            // An edit of the old document would take back what the user has done since.
            Event::Message(Message::Done(Reply::Acted(_, effects)))
                if matches!(effects[..], [Effect::Edit(_), ..])
                    && *self.app.document.read_untracked() != asked =>
            {
                self.start();
            }
            Event::Message(Message::Done(Reply::Acted(memory, effects))) => {
                self.memory.set(memory);
                self.outcome.set(String::new());
                self.finish(
                    effects.into_iter().try_for_each(|effect| self.apply(effect, &chunks)).err(),
                );
            }
            Event::Message(Message::Failed(cause)) => self.finish(Some(cause.to_string())),
            Event::Message(_) => {}
        });
        self.ticket.set_value(pool::run(&request, listener));
    }

    fn finish(self, refusal: Option<String>) {
        if refusal.is_some() || self.refusal.read_untracked().is_some() {
            self.refusal.set(refusal);
        }
        self.queue.write_value().remove(0);
        self.start();
    }

    fn apply(self, effect: Effect, chunks: &Array) -> Result<(), String> {
        let read = |json: String| Document::from_json(&json).map_err(|error| error.to_string());
        match effect {
            Effect::Edit(json) => self.app.replace(read(json)?),
            Effect::Open(json) => self.session.open(read(json)?),
            Effect::Dialog(panel) => self.app.dialog.set(panel.map(Dialog::Panel)),
            Effect::Notice(message) => self.app.warn(message),
            Effect::Deliver(file) => {
                deliver(file, chunks, &self.app.document.read_untracked(), self.outcome)
            }
        }
        Ok(())
    }

    /// The progress of a long action, or why one was refused.
    pub fn status(self) -> AnyView {
        let stop = move || {
            self.ticket.set_value(None);
            self.queue.set_value(Vec::new());
            self.start();
        };
        let is_running = Memo::new(move |_| self.percent.read().is_some());
        let progress = dynamic(move || match (is_running.get(), self.refusal.get()) {
            (true, _) => view! {
                <span class="status working">
                    <progress aria-label="Done so far" max="100" value=move || self.percent.get() />
                    {Button::text("Stop", stop).view()}
                </span>
            }
            .into_any(),
            (_, Some(cause)) => {
                paragraph("status failed", format!("Not done: {}.", cause.trim_end_matches('.')))
            }
            _ => ().into_any(),
        });
        view! { <div class="outcome" role="status">{progress}<p class="copied">{self.outcome}</p></div> }
            .into_any()
    }
}
