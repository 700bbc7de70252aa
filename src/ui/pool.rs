//! The Web Workers. Each runs one job at a time, and a job is cancelled by ending its worker.

use crate::browser;
use js_sys::Uint8Array;
use keldraw::internal::app::report::{Message, Request};
use leptos::prelude::set_timeout;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

/// One lists a large result's terms while the other counts them.
const KEPT_WARM: usize = 2;
/// A cancelled job that ends within this time spares us starting a new worker.
const GRACE: Duration = Duration::from_millis(60);

pub enum Event {
    Message(Message),
    Chunk(Uint8Array),
}

type Listener = Rc<dyn Fn(Event)>;

thread_local! {
    static IDLE: RefCell<Vec<Rc<Worker>>> = RefCell::default();
}

struct Worker {
    thread: web_sys::Worker,
    is_ready: Cell<bool>,
    /// A request that was made before the worker had started.
    waiting: Cell<Option<String>>,
    /// Present for as long as a job runs.
    listener: RefCell<Option<Listener>>,
    /// The number of jobs that have ended.
    ended: Cell<u32>,
    _handler: Closure<dyn Fn(MessageEvent)>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.set_onmessage(None);
        self.thread.set_onerror(None);
        self.thread.terminate();
    }
}

impl Worker {
    fn start() -> Option<Rc<Self>> {
        let script = browser::release_file("boot-worker.js")?;
        let thread = web_sys::Worker::new(&script).ok()?;
        Some(Rc::new_cyclic(|worker: &Weak<Self>| {
            let worker = worker.clone();
            let handler = Closure::new(move |event| {
                if let Some(worker) = worker.upgrade() {
                    worker.receive(&event);
                }
            });
            thread.set_onmessage(Some(handler.as_ref().unchecked_ref()));
            thread.set_onerror(Some(handler.as_ref().unchecked_ref()));
            Self {
                thread,
                is_ready: Cell::new(false),
                waiting: Cell::new(None),
                listener: RefCell::new(None),
                ended: Cell::new(0),
                _handler: handler,
            }
        }))
    }

    fn post_when_ready(&self) {
        if self.is_ready.get()
            && let Some(request) = self.waiting.take()
        {
            // Posting text cannot fail.
            let _ = self.thread.post_message(&request.into());
        }
    }

    fn receive(self: Rc<Self>, event: &MessageEvent) {
        if event.type_() == "error" {
            IDLE.with_borrow_mut(|idle| idle.retain(|other| !Rc::ptr_eq(other, &self)));
            let cause = match self.is_ready.get() {
                true => "the calculation ran out of memory or met a fault in Keldraw",
                false => "a part of Keldraw could not be loaded; check your connection and reload",
            };
            return self.end(Message::Failed(cause.into()));
        }
        let listener = self.listener.borrow().clone();
        let tell = |event| listener.map_or((), |listener| listener(event));
        let Some(json) = event.data().as_string() else {
            return tell(Event::Chunk(event.data().unchecked_into()));
        };
        match serde_json::from_str(&json).unwrap_or_else(|error| Message::Failed(error.into())) {
            Message::Ready => {
                self.is_ready.set(true);
                self.post_when_ready();
            }
            progress @ Message::Progress(_) => tell(Event::Message(progress)),
            last => {
                IDLE.with_borrow_mut(|idle| {
                    idle.extend((idle.len() <= KEPT_WARM).then(|| self.clone()))
                });
                self.end(last);
            }
        }
    }

    fn end(&self, last: Message) {
        self.ended.set(self.ended.get() + 1);
        if let Some(listener) = self.listener.take() {
            listener(Event::Message(last));
        }
    }
}

/// Dropping it cancels its job.
pub struct Ticket {
    worker: Rc<Worker>,
    ended_before: u32,
}

impl Drop for Ticket {
    fn drop(&mut self) {
        if self.worker.ended.get() == self.ended_before {
            self.worker.listener.replace(Some(Rc::new(drop)));
            let worker = self.worker.clone();
            let let_go = move || {
                drop(worker);
                warm_up();
            };
            set_timeout(let_go, GRACE);
        }
    }
}

pub fn run(request: &Request, listener: Listener) -> Option<Ticket> {
    let idle = IDLE.with_borrow_mut(|idle| {
        let ready = idle.iter().rposition(|worker| worker.is_ready.get());
        ready.map(|position| idle.remove(position)).or_else(|| idle.pop())
    });
    let Some(worker) = idle.or_else(Worker::start) else {
        let cause = "this browser refused to start a Web Worker";
        listener(Event::Message(Message::Failed(cause.into())));
        return None;
    };
    worker.listener.replace(Some(listener));
    worker.waiting.set(serde_json::to_string(request).ok());
    worker.post_when_ready();
    Some(Ticket { ended_before: worker.ended.get(), worker })
}

/// Starts workers before they are needed.
pub fn warm_up() {
    IDLE.with_borrow_mut(|idle| {
        idle.extend((idle.len()..KEPT_WARM).filter_map(|_| Worker::start()))
    });
}
