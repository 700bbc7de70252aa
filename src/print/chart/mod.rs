//! A chart as shapes for the page, and as files.

mod axes;
mod colour_map;
mod curves;
mod drawing;
mod formula;
mod pgfplots;
mod png;
mod scale;
mod svg;
mod table;

pub use drawing::Drawn;
pub use formula::typeset;
pub use pgfplots::pgfplots;
pub use svg::svg;
pub use table::{Table, csv};
