//! A self-energy, and what follows from it, as a chart. `docs/plots.md` says what each quantity is.
//!
//! A [`Request`] holds the diagrams and the settings. At each value of the parameters it gives a
//! corrected line, from which come curves, poles or a map. A [`Plot`] does that work a little at a
//! time, and gives the [`Chart`] as it stands.

mod axis;
mod chart;
mod curves;
mod dispersion;
mod dyson;
mod error;
mod gather;
mod map;
mod poles;
mod quantities;
mod request;
mod run;
mod setup;
mod statements;
mod subject;

pub use axis::round_step;
pub use chart::{Axis, Chart, Curve, Map, Role};
pub use error::PlotError;
pub use quantities::Sample;
pub use request::Request;
pub use run::Plot;
pub use subject::Subject;
