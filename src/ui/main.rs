//! The page: thin Leptos views of the library's editor and reports.

mod app;
mod browser;
mod diagram_bar;
mod dialogs;
mod divider;
mod forms;
mod header;
mod icons;
mod lesson;
mod notice;
mod page;
mod panel;
mod pool;
mod present;
mod result;
mod session;
mod shortcuts;
mod stage;
mod task;
mod widgets;

fn main() {
    // public/boot.js catches the trap that follows a panic, and offers the last saved document.
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    leptos::mount::mount_to_body(page::page);
    if let Some(loading) = browser::find("#loading") {
        loading.remove();
    }
}
