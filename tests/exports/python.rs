//! SymPy runs its own export, and parses Mathematica's.

use crate::model::assert_value;
use crate::samples::{self, Sample};
use crate::{run, scratch};
use keldraw::Format;
use num_complex::Complex64;
use std::process::Command;

pub fn assert_values(samples: &[Sample], format: Format) {
    let folder = scratch(format.keyword());
    let mut python = Command::new(std::env::var_os("KELDRAW_PYTHON").unwrap_or("python3".into()));
    python.arg("tests/exports/evaluate.py");
    for sample in samples {
        let path = folder.join(&sample.name).with_extension(format.extension());
        std::fs::write(&path, sample.export(format)).unwrap();
        python.arg(path);
    }
    let values: Vec<[f64; 2]> = serde_json::from_str(&run(&mut python)).unwrap();
    assert_eq!(values.len(), samples.len());
    for (sample, [re, im]) in samples.iter().zip(values) {
        assert_value(sample, Complex64::new(re, im));
    }
}

#[test]
fn sympy_reaches_the_librarys_value() {
    assert_values(&samples::all(), Format::Sympy);
}

#[test]
fn mathematica_syntax_parses_to_the_librarys_value() {
    assert_values(&samples::short(), Format::Mathematica);
}
