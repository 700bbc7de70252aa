//! Times the numerators of two sets of self-energies beside FORM, each on one core, and fails if
//! FORM is faster or disagrees. Run it by `scripts/bench numerators`.

mod form_numerators;

use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::generate::Request;
use keldraw::internal::model::theory::preset;
use keldraw::internal::physics::numerator::{Form, Numerator, Part, Refusal};
use std::error::Error;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

/// The shortest of so many runs counts, which leaves out what else the machine was doing.
const RUNS: usize = 40;

/// The one-particle irreducible ones that Furry's theorem leaves.
fn self_energies(theory: &str, legs: &str, loops: usize) -> Result<Vec<Diagram>, Box<dyn Error>> {
    let theory = preset(theory).ok_or("no such preset")?;
    let mut request = Request::new(theory.clone(), theory.fields(legs)?, loops);
    request.scope.selection.furry = true;
    let drawings = request.drawings(&mut |_| true)?;
    let checked = drawings.iter().map(|drawing| Diagram::new(drawing, &theory));
    Ok(checked.collect::<Result<_, _>>().map_err(|_| "a generated diagram has mistakes")?)
}

/// Multiplied out in the loop momenta, with masses and colour.
fn numerators(diagrams: &[Diagram]) -> Result<Vec<Numerator>, Refusal> {
    let form = Form { part: Some(Part::Trace), is_routed: true, has_external_lines: false };
    diagrams.iter().map(|diagram| Numerator::in_form(diagram, form)).collect()
}

fn milliseconds<T>(work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..RUNS).map(once).fold(f64::INFINITY, f64::min)
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let sets = [
        ("two-loop gluon", self_energies("qcd", "g g", 2)?),
        ("three-loop photon", self_energies("qed", "gamma gamma", 3)?),
    ];
    let start_up = milliseconds(|| form_numerators::run(&form_numerators::program(&[])));
    println!("FORM's times are without the {start_up:.1} ms that it takes to start.\n");
    println!("| self-energies | diagrams | terms | Keldraw (ms) | FORM (ms) |");
    println!("| --- | --- | --- | --- | --- |");
    let mut is_met = true;
    for (name, diagrams) in &sets {
        let program = form_numerators::program(diagrams);
        let results = numerators(diagrams)?;
        let differences = program.clone() + &form_numerators::comparison(diagrams, &results);
        if form_numerators::zeros(&form_numerators::run(&differences)?) != diagrams.len() {
            return Err(format!("FORM has other {name} numerators").into());
        }
        let summands = results.iter().flat_map(|numerator| &numerator.summands);
        let terms: usize = summands.map(|summand| summand.tensor.size()).sum();
        let ours = milliseconds(|| numerators(diagrams));
        let theirs = milliseconds(|| form_numerators::run(&program)) - start_up;
        println!("| {name} | {} | {terms} | {ours:.1} | {theirs:.1} |", diagrams.len());
        is_met &= ours < theirs;
    }
    Ok(if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
