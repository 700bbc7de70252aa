//! Downloads and the clipboard.

use js_sys::{Array, Promise, Reflect};
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// By then the browser has begun to read a download.
const BLOB_LIFETIME: Duration = Duration::from_secs(60);
const NOT_COPIED: &str = "This browser refused the clipboard. Select what you need and copy it.";

/// Calls `then` with a promise's value, or with `None` if it is rejected.
pub fn settle(promise: Promise, then: Box<dyn FnOnce(Option<JsValue>)>) {
    spawn_local(async { then(JsFuture::from(promise).await.ok()) });
}

/// Browsers have no clipboard on plain http.
pub fn clipboard() -> Option<web_sys::Clipboard> {
    let clipboard = Reflect::get(&window().navigator(), &"clipboard".into()).ok()?;
    clipboard.is_object().then(|| clipboard.unchecked_into())
}

/// Copies `text`, and says in `status` whether that worked.
pub fn copy(text: &str, what: &str, status: RwSignal<String>) {
    report_copy(clipboard().map(|clipboard| clipboard.write_text(text)), what, status);
}

pub fn report_copy(copying: Option<Promise>, what: &str, status: RwSignal<String>) {
    let copied = format!("{what} copied.");
    let report = move |done: Option<JsValue>| {
        status.try_set(if done.is_some() { copied } else { NOT_COPIED.into() });
    };
    settle(copying.unwrap_or_else(|| Promise::reject(&JsValue::NULL)), Box::new(report));
}

pub fn blob(parts: &Array, media_type: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_u8_array_sequence_and_options(parts, &options).ok()
}

pub fn download(blob: &Blob, name: &str) -> Option<()> {
    let address = Url::create_object_url_with_blob(blob).ok()?;
    let anchor: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), BLOB_LIFETIME);
    Some(())
}
