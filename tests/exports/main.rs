//! Exports, read by the programs that they are meant for. `scripts/test` installs those.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod form;
mod handout;
mod json;
mod latex;
mod model;
mod python;
mod samples;

use std::path::{Path, PathBuf};
use std::process::Command;

/// An empty folder that is left for inspection after the test.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("exports").join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The output of a command that must succeed.
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| {
        panic!("cannot run {command:?} (scripts/test installs it): {error}")
    });
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?} failed:\n{stdout}\n{stderr}");
    stdout
}
