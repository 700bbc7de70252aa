//! The `keldraw` program, run as a user runs it.

#![allow(clippy::unwrap_used, reason = "a helper's panic is a test's failure")]

mod bad_input;
mod commands;
mod eval;
mod reports;

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// The program in the folder of the cases, with `arguments` split at spaces.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_keldraw"));
    command.args(arguments.split_whitespace()).current_dir("tests/cases");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    // The program may rightly stop before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap()
}

/// What a run prints. It must succeed, and say nothing on standard error.
fn printed_for(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let output = run(arguments, input);
    assert_eq!(
        (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
        (Some(0), ""),
        "{arguments}"
    );
    String::from_utf8(output.stdout).unwrap()
}

fn printed(arguments: &str) -> String {
    printed_for(arguments, "")
}

fn case(name: &str) -> serde_json::Value {
    serde_json::from_slice(&std::fs::read(format!("tests/cases/{name}.json")).unwrap()).unwrap()
}
