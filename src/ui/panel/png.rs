//! The figure as a PNG, drawn by the browser from the exported SVG.

use crate::browser;
use base64::{Engine, engine::general_purpose::STANDARD};
use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use keldraw::internal::model::document::crc32;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Blob, CanvasRenderingContext2d, ClipboardItem, HtmlCanvasElement, HtmlImageElement};

/// Pixels for each unit of the canvas: sharp on a slide.
const SCALE: f64 = 3.0;
/// What every browser's canvas can hold.
const LONGEST_SIDE: f64 = 4096.0;
/// The signature and the IHDR chunk, which must come first.
const HEADER_BYTES: usize = 33;

pub fn of(image: &HtmlImageElement, link: &str) -> Option<Blob> {
    let size = [image.natural_width(), image.natural_height()].map(f64::from);
    let [width, height] =
        size.map(|side| (side * SCALE.min(LONGEST_SIDE / size[0].max(size[1]))).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.dyn_into().ok()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, width, height);
    context
        .draw_image_with_html_image_element_and_dw_and_dh(image, 0.0, 0.0, width, height)
        .ok()?;
    let bytes = STANDARD.decode(canvas.to_data_url().ok()?.split_once(',')?.1).ok()?;
    let (header, rest) = bytes.split_at_checked(HEADER_BYTES)?;
    browser::blob(
        &Array::of1(&Uint8Array::from(&[header, &source_chunk(link), rest].concat()[..])),
        "image/png",
    )
}

/// A text chunk that holds the link.
fn source_chunk(link: &str) -> Vec<u8> {
    let body = format!("tEXtSource\0{link}").into_bytes();
    let length = (body.len() - "tEXt".len()) as u32;
    [&length.to_be_bytes(), &body[..], &crc32(&body).to_be_bytes()].concat()
}

pub fn copy(png: &Blob) -> Option<Promise> {
    let content = Object::new();
    Reflect::set(&content, &"image/png".into(), png).ok()?;
    let item = ClipboardItem::new_with_record_from_str_to_blob_promise(&content).ok()?;
    Some(browser::clipboard()?.write(&Array::of1(&item)))
}
