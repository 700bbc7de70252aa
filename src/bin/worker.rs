//! The page's Web Worker. It takes a `Request` as JSON, and posts `Message`s as JSON and chunks as
//! bytes.

use js_sys::Uint8Array;
use keldraw::internal::app::report::{Message, Refusal, Request, Update, answer};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Posting fails only when the page has gone.
fn post(message: &Message) {
    let _ = scope().post_message(&serde_json::to_string(message).unwrap_or_default().into());
}

fn serve(event: MessageEvent) {
    let request = serde_json::from_str::<Request>(&event.data().as_string().unwrap_or_default());
    let send = |update: Update| match update {
        Update::Progress(reply) => post(&Message::Progress(reply)),
        Update::Chunk(bytes) => _ = scope().post_message(&Uint8Array::from(bytes)),
    };
    let answered = request.map_err(Refusal::from).and_then(|request| answer(&request, &send));
    post(&answered.map_or_else(Message::Failed, Message::Done));
}

fn main() {
    scope().set_onmessage(Some(
        Closure::<dyn Fn(MessageEvent)>::new(serve).into_js_value().unchecked_ref(),
    ));
    post(&Message::Ready);
}
