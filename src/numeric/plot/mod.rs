//! A retarded self-energy in numbers, and its picture. `docs/plots.md` says what is computed, and how.
//!
//! [`Parameters`] turn the settings into a [`Medium`](crate::numeric::medium::Medium). Each diagram becomes a `Term` with the
//! method that suits it. A [`Plot`] adds them up, round after round where they are sampled, and gives a
//! [`Chart`].

mod chart;
mod drawing;
mod files;
mod parameters;
mod run;

pub use crate::numeric::one_loop::traces::Part;
pub use chart::{Chart, Curve, Role};
pub use drawing::Drawn;
pub use parameters::{Parameter, Parameters};
pub use run::{Plot, Sample};
