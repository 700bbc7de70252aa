//! `keldraw plot`.

use crate::args::{Choices, Source, one_of};
use crate::failure::Failure;
use crate::input::Input;
use crate::progress::Progress;
use keldraw::{Plot, PlotOptions, Plotted};
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Parameters as numbers or formulas, such as 'T=1,m=0.6T,V=4 pi/q^2,E_c=k^2/2m'
    #[arg(long, value_name = "LIST")]
    set: Vec<String>,
    /// The frequencies: FROM:TO:POINTS, FROM:TO, or values with commas between them
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true)]
    omega: Option<String>,
    /// Plot the damping rate at these temperatures
    #[arg(long, value_name = "POINTS", conflicts_with_all = ["omega", "show", "scan"])]
    temperatures: Option<String>,
    /// Put a parameter on the axis, as in T=0.1:10:100; --omega is then one frequency
    #[arg(long, value_name = "NAME=POINTS")]
    scan: Option<String>,
    /// Make the horizontal axis logarithmic, and space its points so
    #[arg(long)]
    log_x: bool,
    /// Draw absolute values on a logarithmic axis
    #[arg(long)]
    log_y: bool,
    /// The quantity [default: self-energy]
    #[arg(long, ignore_case = true, value_parser = one_of(quantities()))]
    show: Option<Plotted>,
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

fn quantities() -> impl IntoIterator<Item = (&'static str, Plotted)> {
    Plotted::EVERY.map(|show| (show.keyword(), show))
}

impl Arguments {
    fn wanted(&self) -> Result<PlotOptions, Failure> {
        let mut wanted = PlotOptions::default();
        wanted.show = match (&self.omega, &self.temperatures) {
            (_, Some(_)) => Some(Plotted::Damping),
            (Some(_), _) => self.show.or(Some(Plotted::SelfEnergy)),
            _ => self.show,
        };
        if self.omega.is_some() && self.show == Some(Plotted::Damping) {
            return Err(Failure::of(
                "the damping rate is taken on shell; give --temperatures or --scan in place of \
                 --omega",
            ));
        }
        if let Some(scan) = &self.scan {
            let (name, points) = scan.split_once('=').unwrap_or((scan, ""));
            wanted.scan = Some(name.trim().into());
            wanted.points = Some(points.into());
        }
        let is_against_omega = matches!(
            wanted.show,
            Some(Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation)
        );
        if is_against_omega && self.scan.is_none() {
            wanted.points = self.omega.clone();
        } else {
            wanted.omega = self.omega.clone();
            wanted.points = wanted.points.or(self.temperatures.clone());
        }
        let component = self.choices.component.as_deref().map(str::parse);
        wanted.component = component.transpose().map_err(Failure::of)?;
        wanted.set = self.set.join(",");
        wanted.part = self.choices.part.clone();
        wanted.split = self.split;
        wanted.lattice = self.lattice;
        wanted.monte_carlo = self.monte_carlo;
        wanted.log_x = self.log_x;
        wanted.log_y = self.log_y;
        wanted.seed = self.seed;
        wanted.threads = self.threads.unwrap_or(0);
        Ok(wanted)
    }
}

pub fn run(arguments: Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let mut input = Input::with(&arguments.source, &arguments.choices)?;
    // A diagram that is named is taken alone, unless the sum is asked for too.
    input.options.summed &= arguments.choices.diagram.is_none() || arguments.choices.sum;
    let wanted = arguments.wanted()?;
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
