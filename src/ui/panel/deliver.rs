//! Handing a file from the worker to the user.

use super::png;
use crate::browser;
use js_sys::{Array, Uint8Array};
use keldraw::Document;
use keldraw::internal::app::report::{Delivery, File};
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, HtmlImageElement};

pub fn deliver(file: File, chunks: &Array, document: &Document, outcome: RwSignal<String>) {
    let File { delivery, label, name } = file;
    let text = || {
        let bytes: Vec<u8> =
            chunks.iter().flat_map(|chunk| Uint8Array::new(&chunk).to_vec()).collect();
        String::from_utf8_lossy(&bytes).into_owned()
    };
    let is_png = name.ends_with(".png");
    if delivery == Delivery::Copy && !is_png {
        return browser::copy(&text(), &label, outcome);
    }
    let hand_over = move |blob: Option<Blob>| match (delivery, blob) {
        (Delivery::Download, Some(blob)) => _ = browser::download(&blob, &name),
        (Delivery::Copy, Some(blob)) => browser::report_copy(png::copy(&blob), &label, outcome),
        (_, None) => outcome.set("This browser could not make the file.".into()),
    };
    if !is_png {
        return hand_over(browser::blob(chunks, "application/octet-stream"));
    }
    let Ok(image) = HtmlImageElement::new() else { return hand_over(None) };
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&text())));
    let link = document.to_link(&browser::home());
    let decoding = image.decode().unchecked_into();
    let rasterise =
        move |decoded: Option<JsValue>| hand_over(decoded.and_then(|_| png::of(&image, &link)));
    browser::settle(decoding, Box::new(rasterise));
}
