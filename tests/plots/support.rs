//! Plots as the command line gives them.

use std::process::{Command, Output};

pub struct Table {
    pub text: String,
}

fn run(case: &str, set: &str, flags: &str) -> Output {
    let input = if case.contains('|') { case.into() } else { format!("tests/cases/{case}.json") };
    let mut command = Command::new(env!("CARGO_BIN_EXE_keldraw"));
    command.args(["plot", &input, "--set", set]).args(flags.split_whitespace());
    command.output().unwrap()
}

pub fn plot(case: &str, set: &str, flags: &str) -> Table {
    let output = run(case, set, flags);
    assert!(
        output.status.success(),
        "{case} {set} {flags}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Table { text: String::from_utf8(output.stdout).unwrap() }
}

pub fn refusal(case: &str, set: &str, flags: &str) -> String {
    let output = run(case, set, flags);
    assert_eq!(output.status.code(), Some(2), "{case} {set} {flags} is not refused");
    String::from_utf8(output.stderr).unwrap()
}

impl Table {
    pub fn headings(&self) -> &str {
        self.text.lines().next().unwrap()
    }

    /// An empty cell is NaN.
    pub fn column(&self, heading: &str) -> Vec<f64> {
        let position = self.headings().split(',').position(|name| name == heading).unwrap();
        let rows = self.text.lines().skip(1).filter(|row| !row.starts_with('#'));
        rows.map(|row| row.split(',').nth(position).unwrap().parse().unwrap_or(f64::NAN)).collect()
    }

    /// The value of a table with one row.
    pub fn only(&self, heading: &str) -> f64 {
        let [value] = self.column(heading)[..] else { panic!("not one row: {}", self.text) };
        value
    }

    /// The place and the height of the largest value.
    pub fn peak(&self, heading: &str) -> (f64, f64) {
        let points = self.column("omega").into_iter().zip(self.column(heading));
        points.filter(|point| !point.1.is_nan()).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
    }
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found}, not {expected}");
}

pub fn case(name: &str) -> keldraw::Document {
    keldraw::Document::read(&std::fs::read(format!("tests/cases/{name}.json")).unwrap()).unwrap()
}
