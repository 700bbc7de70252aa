//! Python code that runs: a closed form as a vectorised function of the momenta, or a result in
//! position space as a function of arrays over the times.

mod closed_form;
mod helpers;
mod module;
mod occupations;
mod printer;
mod two_time;

pub use module::write;
