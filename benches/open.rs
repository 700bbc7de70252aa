//! Times two plots of open systems on one thread, from the document to the curve, and fails if a
//! target is missed. Run it by `scripts/bench open`.

use keldraw::{Document, Options, Plot, PlotOptions};
use std::error::Error;
use std::process::{Command, ExitCode};
use std::time::Instant;

const RUNS: usize = 15;

/// The diagrams that `keldraw generate` makes with these arguments.
fn generated(arguments: &[&str]) -> Result<Document, Box<dyn Error>> {
    let output =
        Command::new(env!("CARGO_BIN_EXE_keldraw")).arg("generate").args(arguments).output()?;
    Ok(Document::read(&output.stdout)?)
}

/// The median time of a curve of 200 points, in milliseconds.
fn time(document: &Document, set: &str) -> Result<f64, Box<dyn Error>> {
    let mut options = Options::saved_in(document);
    options.summed = true;
    let mut wanted = PlotOptions::default();
    wanted.set = set.into();
    wanted.threads = 1;
    wanted.set_points(&(0..200).map(|step| 0.03 * f64::from(step) - 3.0).collect::<Vec<_>>());
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let plot = Plot::new(document, &options, &wanted, |_| {})?;
        times.push(start.elapsed().as_secs_f64() * 1e3);
        if plot.samples().iter().any(|sample| sample.im.is_none()) {
            return Err("a point has no value".into());
        }
    }
    times.sort_by(f64::total_cmp);
    Ok(times[RUNS / 2])
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let kerr =
        generated(&["--theory", "kerr", "--legs", "a a*", "--loops", "3", "--lower-orders"])?;
    let dot = generated(&[
        "--theory",
        "anderson-dot",
        "--legs",
        "up up*",
        "--loops",
        "2",
        "--no-self-loops",
    ])?;
    let leads = "d=0, mu_L=0.5, mu_R=-0.5";
    let cases = [
        ("Kerr oscillator, sum to three loops", time(&kerr, "d=0, E_a=1")?, Some(50.0)),
        ("Anderson dot, sunset at T = 0.2", time(&dot, &format!("{leads}, T=0.2"))?, Some(200.0)),
        ("Anderson dot, sunset at T = 0", time(&dot, &format!("{leads}, T=0"))?, None),
    ];
    let mut status = ExitCode::SUCCESS;
    for (name, milliseconds, target) in cases {
        let verdict = match target {
            Some(target) if milliseconds > target => {
                status = ExitCode::FAILURE;
                format!("MISSED the target of {target} ms")
            }
            Some(target) => format!("within {target} ms"),
            None => String::new(),
        };
        println!("{name:40} {milliseconds:8.1} ms  {verdict}");
    }
    Ok(status)
}
