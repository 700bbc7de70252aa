//! The icons, as strokes in a box of 20 by 20.

use keldraw::internal::base::markup::{Html, html};
use keldraw::internal::model::theory::{Particle, Stroke};
use keldraw::internal::print::html::math;
use keldraw::internal::print::math::Typesetter;

#[derive(Debug, Clone, Copy)]
pub struct Icon(&'static str);

impl Icon {
    pub const UNDO: Self = Self("M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9");
    pub const REDO: Self = Self("m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3");
    pub const DRAW: Self = Self("m3 17 1-4 10-10 3 3L7 16zM12 5l3 3");
    pub const VERTEX: Self = Self("M10 7.5a2.5 2.5 0 1 0 .01 0M10 9a1 1 0 1 0 .01 0");
    pub const SELECT: Self = Self("M3 6V3h3m3 0h2m3 0h3v3m0 3v2m0 3v3h-3m-3 0H9m-3 0H3v-3m0-3V9");
    pub const PAN: Self =
        Self("M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2m12-4 2 2-2 2");
    pub const REVERSE: Self = Self("M3 7h14l-3-3m3 9H3l3 3");
    pub const DUPLICATE: Self = Self("M7 7h10v10H7zM4 13H3V3h10v1");
    pub const DELETE: Self = Self("M3 5h14M8 5V3h4v2M5 5l1 12h8l1-12M8.5 9v5m3-5v5");
    pub const ZOOM_IN: Self = Self("M4 10h12M10 4v12");
    pub const ZOOM_OUT: Self = Self("M4 10h12");
    pub const FIT: Self = Self("M3 7V3h4m6 0h4v4m0 6v4h-4m-6 0H3v-4M8 8h4v4H8z");
    pub const TIDY: Self =
        Self("m8 5 1.6 4.4L14 11l-4.4 1.6L8 17l-1.6-4.4L2 11l4.4-1.6zM15.5 2v5M13 4.5h5");
    pub const MENU: Self = Self("M3 5h14M3 10h14M3 15h14");
    pub const CLOSE: Self = Self("m5 5 10 10M15 5 5 15");
    pub const UP: Self = Self("M10 16V4M5 9l5-5 5 5");
    pub const DOWN: Self = Self("M10 4v12m-5-5 5 5 5-5");
    pub const PREVIOUS: Self = Self("m12 4-6 6 6 6");
    pub const NEXT: Self = Self("m8 4 6 6-6 6");
    pub const LAST: Self = Self("m5 4 6 6-6 6M15 4v12");

    /// A particle's line, with its symbol unless it is a built-in one.
    pub fn of(particle: &Particle) -> Html {
        let line = match particle.stroke() {
            Stroke::Plain => "M1 10h18",
            Stroke::Dashed => "M1 10h3.5m3.7 0h3.6m3.7 0H19",
            Stroke::Dotted => "M1 10h.1M4.6 10h.1M8.2 10h.1M11.8 10h.1M15.4 10h.1M19 10h.1",
            Stroke::Wavy => "M1 10q2.25-7 4.5 0t4.5 0 4.5 0 4.5 0",
            Stroke::Curly => "M1 13c7 1 7-7 4.5-7S3 13 10 13s7-7 4.5-7S12 14 19 13",
            Stroke::Double => "M1 8.5h18M1 11.5h18",
        };
        let symbol =
            (!particle.is_built_in()).then(|| math(&[Typesetter::symbol(particle.symbol())]));
        Self::drawn(line, if particle.is_charged() { "M8 7l5 3-5 3zM9 9v2" } else { "" }) + symbol
    }

    pub fn markup(self) -> Html {
        Self::drawn(self.0, "")
    }

    fn drawn(path: &str, more: &str) -> Html {
        html!(r#"<svg viewBox="0 0 20 20" aria-hidden="true"><path d="{}{}"/></svg>"#, path, more)
    }
}
