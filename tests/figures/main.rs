//! What a physicist expects of a figure, as far as a test can see it.

mod labels;
mod layout;
mod lines;
mod samples;
