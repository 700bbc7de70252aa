//! Runs the checks in `tests/independent/`, which know Keldraw only by its command line.

use std::process::Command;

fn run(pattern: &str) {
    let python = std::env::var("KELDRAW_PYTHON").unwrap_or_else(|_| "python3".into());
    let output = Command::new(python)
        .args(["-B", "-m", "unittest", "discover", "-s", "tests/independent", "-p", pattern])
        .env("KELDRAW", env!("CARGO_BIN_EXE_keldraw"))
        .output()
        .expect("Python runs; scripts/test installs it");
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !report.contains("Ran 0 tests"), "{report}");
}

#[test]
fn particles() {
    run("test_particles*.py");
}

#[test]
fn forms() {
    run("test_forms*.py");
}

#[test]
fn generated_diagrams() {
    run("test_generate*.py");
}

#[test]
fn integrals() {
    run("test_integrals*.py");
}

#[test]
fn plots() {
    run("test_plots*.py");
}

#[test]
fn open_systems() {
    run("test_open*.py");
}
