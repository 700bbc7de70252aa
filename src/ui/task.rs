//! A worker's answer as signals. A new request cancels the old one.

use crate::pool::{self, Event, Ticket};
use crate::widgets::{Button, dynamic, html};
use keldraw::internal::app::report::{Job, Message, Refusal, Reply, Request};
use keldraw::internal::base::markup::{Html, sentence};
use leptos::prelude::*;
use std::rc::Rc;

const OUT_OF_DATE: &str = "Stopped. What is shown is from before your last change.";

#[derive(Debug, Clone, PartialEq)]
pub enum State {
    Idle,
    Running,
    Stopped,
    Done,
    Failed(Refusal),
}

/// What becomes of a job when another is asked for.
#[derive(Clone, Copy, PartialEq)]
enum Overtaken {
    Cancelled,
    Finished,
}

#[derive(Clone, Copy)]
pub struct Task {
    /// The last reply or report of progress, which is an older request's unless it is fresh.
    pub reply: RwSignal<Option<Reply>>,
    pub state: RwSignal<State>,
    /// The number of the present request, and that of the one to which `reply` belongs.
    asked: Memo<u32>,
    answered: RwSignal<u32>,
    ticket: StoredValue<Option<Ticket>, LocalStorage>,
    again: Trigger,
}

impl Task {
    pub fn new(request: impl Fn() -> Option<Request> + Send + Sync + 'static) -> Self {
        Self::following(Signal::derive(request), Overtaken::Cancelled)
    }

    /// For short jobs that come in quick succession. Cancelling one would cost its worker.
    pub fn brief(request: impl Fn() -> Option<Request> + Send + Sync + 'static) -> Self {
        Self::following(Signal::derive(request), Overtaken::Finished)
    }

    /// A short job that needs no document.
    pub fn of(job: impl Fn() -> Job + Send + Sync + 'static) -> Self {
        Self::brief(move || Some(Request { document: String::new(), job: job() }))
    }

    fn following(request: Signal<Option<Request>>, overtaken: Overtaken) -> Self {
        let request = Memo::new(move |_| request.get());
        let again = Trigger::new();
        let asked = Memo::new(move |earlier: Option<&u32>| {
            again.track();
            drop(request.read());
            earlier.map_or(1, |number| number.wrapping_add(1))
        });
        let task = Self {
            reply: RwSignal::default(),
            state: RwSignal::new(State::Idle),
            asked,
            answered: RwSignal::default(),
            ticket: StoredValue::new_local(None),
            again,
        };
        Effect::new(move |started: Option<u32>| {
            let number = asked.get();
            let waits = overtaken == Overtaken::Finished && *task.state.read() == State::Running;
            if waits || started == Some(number) {
                return started.unwrap_or_default();
            }
            task.start(number, request.read_untracked().as_ref());
            number
        });
        task
    }

    fn start(self, number: u32, request: Option<&Request>) {
        self.state.set(if request.is_some() { State::Running } else { State::Idle });
        let receive = move |reply| {
            self.reply.set(Some(reply));
            self.answered.set(number);
        };
        let listener = Rc::new(move |event| match event {
            Event::Message(Message::Progress(reply)) => receive(reply),
            Event::Message(Message::Done(reply)) => {
                receive(reply);
                self.state.set(State::Done);
            }
            Event::Message(Message::Failed(cause)) => self.state.set(State::Failed(cause)),
            Event::Message(Message::Ready) | Event::Chunk(_) => {}
        });
        self.ticket.set_value(request.and_then(|request| pool::run(request, listener)));
    }

    /// Whether the reply is to the present request.
    pub fn is_fresh(self) -> bool {
        self.answered.get() == self.asked.get()
    }

    pub fn is_running(self) -> bool {
        *self.state.read() == State::Running
    }

    /// What has come of the present request so far.
    pub fn fresh(self) -> Option<Reply> {
        self.is_fresh().then(|| self.reply.get()).flatten()
    }

    /// "Working… Stop", or why there is no answer. `keeps_old` if an older answer stays in view.
    pub fn status(self, working: &'static str, keeps_old: bool) -> AnyView {
        let stop = move || {
            self.ticket.set_value(None);
            self.state.set(State::Stopped);
        };
        let again = move |label| Button::text(label, move || self.again.notify());
        let state = Memo::new(move |_| self.state.get());
        dynamic(move || {
            let is_out_of_date = || keeps_old && !self.is_fresh() && self.reply.read().is_some();
            let (class, text, button) = match state.get() {
                State::Running => ("status working", working.into(), Button::text("Stop", stop)),
                State::Stopped => {
                    let text = if is_out_of_date() { OUT_OF_DATE } else { "Stopped." };
                    ("status stopped", text.into(), again("Start again"))
                }
                State::Failed(cause) => {
                    let text = sentence(&format!("Not shown: {}", &*cause));
                    ("status failed", text, again("Try again"))
                }
                State::Idle | State::Done => return ().into_any(),
            };
            let role = class.ends_with("failed").then_some("alert");
            view! { <span class=class role=role>{text} {button.view()}</span> }.into_any()
        })
    }

    /// The answer as HTML. An older one stays, dimmed, while the next is computed.
    pub fn view(self) -> AnyView {
        let shown = move || match *self.state.read() {
            State::Done | State::Running => {
                self.reply.get().and_then(Reply::html).unwrap_or_default()
            }
            _ => Html::default(),
        };
        let is_busy = move || self.is_running().then_some("true");
        view! {
            <div class="task" aria-busy=is_busy>
                {self.status("Working…", false)} {html("answer", shown)}
            </div>
        }
        .into_any()
    }
}
