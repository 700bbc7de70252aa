//! `keldraw plot`.

use crate::Failure;
use crate::args::{Choices, Source, one_of};
use crate::input::Input;
use crate::progress::Progress;
use keldraw::{Plot, PlotOptions, Plotted};
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Parameters, such as 'd=3,T=1,m=1,p=1'; also eta, cutoff, couplings and chemical potentials
    #[arg(long, value_name = "LIST")]
    set: Vec<String>,
    /// The frequencies: FROM:TO:POINTS, or values with commas between them
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true)]
    omega: Option<String>,
    /// Plot the damping rate at these temperatures
    #[arg(long, value_name = "POINTS", conflicts_with_all = ["omega", "show"])]
    temperatures: Option<String>,
    /// The quantity [default: self-energy]
    #[arg(long, ignore_case = true, value_parser = one_of(Plotted::ALL.map(|own| (own.keyword(), own))))]
    show: Option<Plotted>,
    /// For a photon longitudinal or transverse; for a Dirac fermion energy, momentum, mass or particle
    #[arg(long, value_name = "NAME")]
    part: Option<String>,
    /// Add the imaginary part of each process
    #[arg(long)]
    split: bool,
    /// Use a cubic lattice, with tight-binding bands
    #[arg(long)]
    lattice: bool,
    /// Use Monte Carlo even where there is a better method
    #[arg(long)]
    monte_carlo: bool,
    /// The seed of the random numbers
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of threads, which changes no result [default: one on each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The kind of file
    #[arg(long, default_value = "csv", ignore_case = true)]
    format: File,
    #[command(flatten)]
    choices: Choices,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum File {
    Csv,
    Svg,
    Pgfplots,
}

pub fn run(arguments: Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let input = Input::with(&arguments.source, &arguments.choices)?;
    if arguments.omega.is_some() && arguments.show == Some(Plotted::Damping) {
        return Err(Failure::of(
            "the damping rate is plotted against T; give --temperatures in place of --omega",
        ));
    }
    let mut wanted = PlotOptions::default();
    let implied = arguments
        .omega
        .as_ref()
        .map(|_| Plotted::SelfEnergy)
        .or(arguments.temperatures.as_ref().map(|_| Plotted::Damping));
    (wanted.show, wanted.points) =
        (arguments.show.or(implied), arguments.omega.or(arguments.temperatures));
    (wanted.set, wanted.part) = (arguments.set.join(","), arguments.part);
    (wanted.split, wanted.lattice, wanted.monte_carlo) =
        (arguments.split, arguments.lattice, arguments.monte_carlo);
    (wanted.seed, wanted.threads) = (arguments.seed, arguments.threads.unwrap_or(0));
    let mut progress = Progress::new("Integrating");
    let plot = input.check(Plot::new(&input.document, &input.options, &wanted, |percent| {
        progress.percent(percent)
    }))?;
    drop(progress);
    let text = match arguments.format {
        File::Csv => plot.csv(Some(&input.page)),
        File::Svg => plot.svg(Some(&input.page)),
        File::Pgfplots => plot.pgfplots(Some(&input.page)),
    };
    Ok(out.write_all(text.as_bytes())?)
}
