//! The JSON export, and what all formats share.

use crate::python::assert_values;
use crate::samples;
use keldraw::internal::model::document::Basis;
use keldraw::{Amplitude, Document, Format, Options};
use serde_json::{Value, json};

#[test]
fn entries_are_the_terms_of_the_public_interface() {
    for sample in samples::all() {
        let result: Value = serde_json::from_str(&sample.export(Format::Json)).unwrap();
        let amplitude =
            Amplitude::new(&sample.document, &Options::saved_in(&sample.document)).unwrap();
        let entries = result["terms"].as_array().unwrap();
        assert_eq!(Some(entries.len() as u128), amplitude.count());
        assert_eq!(
            (&result["count"], &result["title"]),
            (&json!(entries.len()), &json!(sample.document.title))
        );
        for (entry, term) in entries.iter().zip(amplitude.terms()) {
            let exact = term.coefficient();
            let fraction =
                keldraw::internal::model::theory::Rational::new(exact.numerator, exact.denominator)
                    .to_string();
            let (re, im) = if exact.imaginary { ("0", &*fraction) } else { (&*fraction, "0") };
            assert_eq!(entry["coefficient"], json!({"re": re, "im": im}), "{}", sample.name);
            assert_eq!(
                (&entry["lines"], &entry["vertices"]),
                (&json!(term.lines()), &json!(term.vertices()))
            );
        }
    }
}

#[test]
fn thermal_expressions_add_up_to_the_librarys_value() {
    let mut samples = samples::short();
    samples.retain(|sample| {
        sample.document.view.equilibrium || sample.document.view.basis == Basis::RetardedAdvanced
    });
    assert_values(&samples, Format::Json);
}

#[test]
fn every_format_carries_its_link() {
    for sample in samples::short() {
        for format in Format::ALL {
            let file = sample.export(format);
            let fragment =
                file[file.find("#v1.").unwrap()..].split([' ', '"', '\n']).next().unwrap();
            assert_eq!(Document::from_link(fragment).unwrap(), sample.document, "{format:?}");
        }
    }
}

#[test]
fn long_text_has_one_line_for_each_term() {
    for sample in samples::long() {
        let amplitude =
            Amplitude::new(&sample.document, &Options::saved_in(&sample.document)).unwrap();
        let text = sample.export(Format::Text);
        let lines: Vec<&str> =
            text.lines().filter_map(|line| line.strip_prefix("    + ")).collect();
        assert_eq!(Some(lines.len() as u128), amplitude.count());
        assert!(amplitude.terms().zip(lines).all(|(term, line)| term.to_string().ends_with(line)));
    }
}
