//! Small services of the browser, without their ceremony.

mod elements;
mod environment;
mod files;
mod patch;

pub use elements::{
    around, attribute_around, find, find_all, focus_soon, is_typing, mark_only, reveal, watch_size,
    with_focus_kept,
};
pub use environment::{home, in_device_words, is_touch, load_style_sheet, parameter, release_file};
pub use files::{blob, clipboard, copy, download, report_copy, settle};
pub use patch::{patch, update_markup};
