//! Small services of the browser, without their ceremony.

use js_sys::{Array, Promise, Reflect};
use keldraw::internal::base::markup::html;
use keldraw::internal::base::markup::{Change, changes};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, Element, Event, HtmlAnchorElement, HtmlElement, Url};

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn find_all(selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|n| found.item(n)?.dyn_into().ok()).collect()
}

/// Focuses an element once the views have caught up with the signals.
pub fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    request_animation_frame(move || drop(find(&selector).map(|element| element.focus())));
}

/// Scrolls no further than it takes to show `element`.
pub fn reveal(element: &Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// The nearest element around an event's target that matches `selector`.
pub fn around(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of the nearest attribute `name` around an event's target.
pub fn attribute_around(event: &Event, name: &str) -> Option<String> {
    around(event, &format!("[{name}]"))?.get_attribute(name)
}

pub fn is_typing(event: &Event) -> bool {
    around(event, "textarea, input[type=text]").is_some()
}

/// Gives `class` to the elements that match `selector`, and takes it from all others.
pub fn mark_only(class: &str, selector: Option<String>) {
    for element in find_all(&format!(".{class}")) {
        let _ = element.class_list().remove_1(class);
    }
    for element in selector.iter().flat_map(|selector| find_all(selector)) {
        let _ = element.class_list().add_1(class);
    }
}

/// The address of a file of this release.
pub fn release_file(name: &str) -> Option<String> {
    let worker = find("meta[name=keldraw-worker]")?.get_attribute("content")?;
    Some(format!("{}/{name}", worker.rsplit_once('/')?.0))
}

pub fn load_style_sheet(name: &str) {
    let address = release_file(name).unwrap_or_default();
    if let (None, Some(head)) = (find(&format!("link[href='{address}']")), find("head")) {
        let _ = head.insert_adjacent_html(
            "beforeend",
            &html!("<link rel=\"stylesheet\" href=\"{}\">", address),
        );
    }
}

/// The page's address without a query or fragment.
pub fn home() -> String {
    location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

/// The value of a parameter in the query; empty if it has none.
pub fn parameter(name: &str) -> Option<String> {
    let query = location().search().ok()?;
    let mut pairs = query.split(['?', '&']).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    pairs.find(|(own, _)| *own == name).map(|(_, value)| value.into())
}

/// Calls `then` with a promise's value, or with `None` if it is rejected.
pub fn settle(promise: Promise, then: impl FnOnce(Option<JsValue>) + 'static) {
    let then: Box<dyn FnOnce(Option<JsValue>)> = Box::new(then);
    await_boxed(promise, then);
}

fn await_boxed(promise: Promise, then: Box<dyn FnOnce(Option<JsValue>)>) {
    wasm_bindgen_futures::spawn_local(async {
        then(wasm_bindgen_futures::JsFuture::from(promise).await.ok())
    });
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
    settle(copying.unwrap_or_else(|| Promise::reject(&JsValue::NULL)), move |done| {
        status.try_set(match done {
            Some(_) => copied,
            None => {
                "This browser refused the clipboard. Select what you need here and copy it.".into()
            }
        });
    });
}

pub fn blob(parts: &Array, media_type: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_u8_array_sequence_and_options(parts, &options).ok()
}

/// Saves `blob` under a name made from `title`.
pub fn download(blob: &Blob, title: &str, extension: &str) -> Option<()> {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    // Python imports a file by its name, which must then be an identifier.
    let is_module = extension == "py";
    let joined: String = words.join(if is_module { "_" } else { "-" }).chars().take(60).collect();
    let stem = match joined.chars().next() {
        None => "diagram".into(),
        Some(first) if is_module && (first.is_numeric() || !joined.is_ascii()) => {
            format!("diagram_{}", joined.replace(|c: char| !c.is_ascii(), ""))
        }
        Some(_) => joined,
    };
    let address = Url::create_object_url_with_blob(blob).ok()?;
    let anchor: HtmlAnchorElement = document().create_element("a").ok()?.dyn_into().ok()?;
    anchor.set_href(&address);
    anchor.set_download(&format!("{stem}.{extension}"));
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), std::time::Duration::from_secs(60));
    Some(())
}

/// Makes `element`, which holds the markup `old`, hold `new`.
pub fn update_markup(element: &web_sys::Element, old: &str, new: &str) {
    let in_place = || {
        let (changes, inside) = (changes(old, new)?, element.query_selector_all("*").ok()?);
        for Change { element, attribute, value } in changes {
            let element: web_sys::Element = inside.item(element)?.unchecked_into();
            match attribute {
                Some(name) => element.set_attribute(name, value).ok()?,
                None => element.first_child()?.set_text_content(Some(value)),
            }
        }
        Some(())
    };
    if old != new && in_place().is_none() {
        element.set_inner_html(new);
    }
}
