//! How it all looks: math, figures, charts and files.

pub mod algebra;
pub mod amplitude;
pub mod chart;
pub mod export;
mod families;
pub mod figure;
pub mod html;
pub mod math;
pub mod overlay;
pub mod process;
pub mod rules;
pub mod sheet;
pub mod ward;
