//! A worker's answer as signals. A new request cancels the old one.

use crate::pool::{self, Event, Ticket};
use crate::widgets::{Button, html};
use keldraw::internal::app::report::{Job, Message, Reply, Request};
use keldraw::internal::base::markup::Html;
use leptos::prelude::*;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub enum State {
    Idle,
    Running,
    Stopped,
    Done,
    Failed(String),
}

#[derive(Clone, Copy)]
pub struct Task {
    /// The last reply or report of progress, which is an older request's unless it is fresh.
    pub reply: RwSignal<Option<Reply>>,
    pub is_fresh: RwSignal<bool>,
    pub state: RwSignal<State>,
    ticket: StoredValue<Option<Ticket>, LocalStorage>,
    again: Trigger,
}

impl Task {
    pub fn new(request: impl Fn() -> Option<Request> + Send + Sync + 'static) -> Self {
        Self::following(Signal::derive(request))
    }

    /// A job that needs no document.
    pub fn of(job: impl Fn() -> Job + Send + Sync + 'static) -> Self {
        Self::new(move || Some(Request { document: String::new(), job: job() }))
    }

    fn following(request: Signal<Option<Request>>) -> Self {
        let request = Memo::new(move |_| request.get());
        let task = Self {
            reply: RwSignal::default(),
            is_fresh: RwSignal::default(),
            state: RwSignal::new(State::Idle),
            ticket: StoredValue::new_local(None),
            again: Trigger::new(),
        };
        Effect::new(move || {
            task.again.track();
            task.start(request.read().as_ref());
        });
        task
    }

    fn start(self, request: Option<&Request>) {
        self.is_fresh.set(false);
        self.state.set(if request.is_some() { State::Running } else { State::Idle });
        let receive = move |reply| {
            self.reply.set(Some(reply));
            self.is_fresh.set(true);
        };
        let listener = Rc::new(move |event| match event {
            Event::Message(Message::Progress(reply)) => receive(reply),
            Event::Message(Message::Done(reply)) => {
                receive(reply);
                self.state.set(State::Done);
            }
            Event::Message(Message::Failed(cause)) => {
                self.state.set(State::Failed(cause.to_string()))
            }
            Event::Message(Message::Ready) | Event::Chunk(_) => {}
        });
        self.ticket.set_value(request.and_then(|request| pool::run(request, listener)));
    }

    /// What has come of the present request so far.
    pub fn fresh(self) -> Option<Reply> {
        self.reply.get().filter(|_| self.is_fresh.get())
    }

    /// "Working… Stop", or why there is no answer.
    pub fn status(self, working: &'static str) -> AnyView {
        let stop = move || {
            self.ticket.set_value(None);
            self.state.set(State::Stopped);
        };
        let again = move |label| Button::text(label, move || self.again.notify()).view();
        let status = move || match self.state.get() {
            State::Running => {
                let stop = Button::text("Stop", stop).view();
                view! { <span class="status working">{working} {stop}</span> }.into_any()
            }
            State::Stopped => {
                view! { <span class="status">"Stopped." {again("Start again")}</span> }.into_any()
            }
            State::Failed(cause) => {
                let (text, retry) = (format!("Not shown: {cause}."), again("Try again"));
                view! { <span class="status failed" role="alert">{text} {retry}</span> }.into_any()
            }
            State::Idle | State::Done => ().into_any(),
        };
        status.into_any()
    }

    /// The answer as HTML. An older one stays, dimmed, while the next is computed.
    pub fn view(self) -> AnyView {
        let shown = move || match *self.state.read() {
            State::Done | State::Running => {
                self.reply.get().and_then(Reply::html).unwrap_or_default()
            }
            _ => Html::default(),
        };
        let busy = move || (*self.state.read() == State::Running).then_some("true");
        view! { <div class="task" aria-busy=busy>{self.status("Working…")} {html("answer", shown)}</div> }
            .into_any()
    }
}
