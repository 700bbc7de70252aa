//! pdflatex compiles the sheet of Feynman rules in one column of a paper.

use crate::latex::compile;
use keldraw::Document;
use keldraw::internal::model::theory::PRESETS;
use keldraw::internal::print::rules::Rules;

#[test]
fn the_rules_of_every_theory_fit_a_column() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/theories");
    let read = |entry: std::fs::DirEntry| Document::read(&std::fs::read(entry.path()).unwrap());
    let cases = std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap()).unwrap());
    let presets = PRESETS.iter().map(|preset| Document::blank(preset.theory()));
    let sheets: Vec<String> =
        presets.chain(cases).map(|document| Rules::of(&document).latex("")).collect();
    let preamble = "\\documentclass[twocolumn]{article}";
    assert_eq!(compile("rules", preamble, &sheets.join("\\clearpage\n")), sheets.len());
}
