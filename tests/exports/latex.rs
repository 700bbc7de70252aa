//! pdflatex compiles results and pictures, and nothing sticks out of the page.

use crate::samples::{self, Sample};
use crate::{run, scratch};
use keldraw::internal::app::teach;
use keldraw::internal::physics::sum::Sum;
use keldraw::internal::print::export;
use keldraw::internal::print::figure::{Figure, Style};
use keldraw::{Document, Format};
use std::process::Command;

fn picture(sample: &Sample, with_term: bool) -> String {
    let term = sample.amplitude.terms_from(0).next().filter(|_| with_term);
    let overlay = term.and_then(|term| teach::overlay(&sample.amplitude, term));
    let style = Style { labels: true, overlay, ..Style::default() };
    Figure::new(sample.document.drawing(), &style).tikz(&sample.document.title, &sample.link())
}

fn results_and_pictures() -> Vec<String> {
    let samples = samples::short();
    let drawn =
        samples.iter().filter(|sample| sample.name.ends_with("keldysh") || sample.name == "qed-12");
    let pictures = drawn.flat_map(|sample| [picture(sample, false), picture(sample, true)]);
    samples
        .iter()
        .map(|sample| sample.export(Format::Latex))
        .chain(pictures)
        .chain([sum()])
        .collect()
}

fn sum() -> String {
    let document = Document::read(include_bytes!("../cases/ward-qed.json")).unwrap();
    let mut out = Vec::new();
    export::write_sum(&Sum::of(&document).unwrap(), Format::Latex, "50% of\n\\it", "", &mut out)
        .unwrap();
    String::from_utf8(out).unwrap()
}

/// Returns the number of pages.
pub fn compile(name: &str, preamble: &str, body: &str) -> usize {
    let folder = scratch(name);
    let source = format!(
        "{preamble}\n\\usepackage{{amsmath,tikz}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    );
    std::fs::write(folder.join("paper.tex"), source).unwrap();
    let flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"];
    run(Command::new("pdflatex").args(flags).current_dir(&folder));
    let log =
        String::from_utf8_lossy(&std::fs::read(folder.join("paper.log")).unwrap()).into_owned();
    for fault in ["Overfull", "Missing character"] {
        let found: Vec<&str> = log.lines().filter(|line| line.starts_with(fault)).collect();
        assert!(found.is_empty(), "{}: {found:#?}", folder.display());
    }
    log.split_once("paper.pdf (").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

/// A page for each part shows that none of them ended the document early.
fn compile_in_article(name: &str, packages: &str) {
    let parts = results_and_pictures();
    let body: String =
        parts.iter().map(|part| format!("\\noindent\n{part}\n\\clearpage\n")).collect();
    assert!(compile(name, &format!("\\documentclass{{article}}{packages}"), &body) >= parts.len());
}

#[test]
fn compiles_in_article() {
    compile_in_article("article", "");
}

#[test]
fn compiles_with_german_babel() {
    compile_in_article("german", "\\usepackage[ngerman]{babel}");
}

#[test]
fn compiles_with_french_babel() {
    compile_in_article("french", "\\usepackage[french]{babel}");
}

#[test]
fn compiles_in_beamer() {
    let parts = results_and_pictures();
    let frame =
        |part: &String| format!("\\begin{{frame}}[allowframebreaks]\n{part}\n\\end{{frame}}\n");
    let preamble = "\\documentclass{beamer}\\usepackage[french]{babel}";
    assert!(
        compile("beamer", preamble, &parts.iter().map(frame).collect::<String>()) >= parts.len()
    );
}

#[test]
fn a_picture_can_stand_in_an_equation() {
    let picture = picture(&samples::short()[0], false);
    compile(
        "align",
        "\\documentclass{article}",
        &format!("\\begin{{align}}\\Pi &= {picture}\\end{{align}}"),
    );
}

#[test]
fn a_long_result_breaks_across_pages() {
    let result = samples::long()[0].export(Format::Latex);
    assert!(result.matches("\\begin{align*}").count() > 1);
    assert!(compile("long", "\\documentclass{article}", &result) > 10);
}
