//! A plot's files.

use crate::support::plot;
use std::process::Command;

#[test]
fn a_comment_is_one_cell() {
    let csv = plot("faults/csv-title", "", "--omega 1,2").text;
    let comments: Vec<&str> = csv.lines().filter(|line| line.starts_with('#')).collect();
    assert!(comments.len() > 2 && comments[0].contains("=1+1"));
    assert!(comments.iter().all(|line| !line.contains([',', ';', '"', '\t'])), "{csv}");
}

#[test]
fn pgfplots_holds_the_true_values() {
    let flags = "--show spectral --omega 0:5:200";
    let (_, height) = plot("bubble", "eta=0.01", flags).peak("rho");
    let file = plot("bubble", "eta=0.01", &format!("{flags} --format pgfplots")).text;
    let heights =
        file.lines().filter_map(|line| line.split_once(',')?.1.strip_suffix(')')?.parse().ok());
    assert!(heights.into_iter().any(|found: f64| (found / height - 1.0).abs() < 1e-5));
    let narrow = plot("bubble", "", "--omega 1000:1000.001:3 --format pgfplots").text;
    assert!(["(1000,", "(1000.0005,", "(1000.001,"].iter().all(|point| narrow.contains(point)));
}

#[test]
fn every_kind_of_chart_fits_a_column_of_a_paper() {
    let gas = "T=0.05,mu=0.5,V=8 pi/q^2";
    let charts = [
        ("bubble", "eta=1e-6", "--show spectral"),
        ("bubble", "", "--omega 1000:1000.001:4"),
        ("bubble", "", "--scan T=0.1:10:9 --omega 3 --log-x --log-y --split"),
        ("faults/photon", "", "--show poles --scan p=0:1:4"),
        ("faults/lindhard", gas, "--show map --scan p=0.1:2:12 --omega 0:2:10"),
        ("faults/migdal", "mu=0.5", "--show collision --scan p=1:3:4"),
    ];
    let picture = |(case, set, flags): (&str, &str, &str)| {
        plot(case, set, &format!("{flags} --format pgfplots")).text
    };
    let body = charts.map(picture).join("\n\\par\\noindent\n");
    let folder = format!("{}/charts", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(&folder).unwrap();
    let paper = format!(
        "\\documentclass[twocolumn]{{article}}\\usepackage{{amsmath,pgfplots}}\n\
         \\begin{{document}}\\noindent\n{body}\\end{{document}}\n"
    );
    std::fs::write(format!("{folder}/paper.tex"), paper).unwrap();
    let mut latex = Command::new("pdflatex");
    latex.args(["-interaction=nonstopmode", "-halt-on-error", "paper.tex"]).current_dir(folder);
    let done = latex.output().expect("pdflatex runs; scripts/test installs it");
    let log = String::from_utf8_lossy(&done.stdout);
    assert!(done.status.success() && !log.contains("Overfull \\hbox"), "{log}");
    assert!(!log.contains("approximately) empty"), "{log}");
}
