//! Every sign and factor, checked against the paper and against calculations that share no code with
//! the library.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod cases;
mod definitions;
mod printing;
mod published;
