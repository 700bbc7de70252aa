//! The page's Web Worker. It takes a `Request` as JSON, and posts `[tag, payload]` pairs back.

use js_sys::{Array, Uint8Array};
use keldraw::internal::report::{Request, Update, answer};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(tag: &str, payload: JsValue) {
    // Posting fails only when the page has gone.
    let _ = scope().post_message(&Array::of2(&tag.into(), &payload));
}

fn serve(event: MessageEvent) {
    let request = serde_json::from_str::<Request>(&event.data().as_string().unwrap_or_default());
    let send = |update: Update| match update {
        Update::Progress(text) => post("progress", text.into()),
        Update::Chunk(bytes) => post("chunk", Uint8Array::from(bytes).into()),
    };
    match request.map_err(|error| error.to_string()).and_then(|request| answer(&request, &send)) {
        Ok(text) => post("done", text.into()),
        Err(cause) => post("failed", cause.into()),
    }
}

fn main() {
    scope().set_onmessage(Some(Closure::<dyn Fn(MessageEvent)>::new(serve).into_js_value().unchecked_ref()));
    post("ready", JsValue::NULL);
}
