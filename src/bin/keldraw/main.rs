//! The command line. `docs/command-line.md` is its manual.

mod args;
mod generate;
mod input;
mod integrate;
mod plot;
mod progress;
mod tables;

use args::{Cli, Command, Picture, Source};
use clap::Parser;
use input::Input;
use keldraw::internal::amplitude::Sum;
use keldraw::internal::document::Mode;
use keldraw::internal::export::{self, Format};
use keldraw::internal::figure::{Figure, Overlay, Style};
use keldraw::internal::markup::one_line;
use keldraw::internal::{teach, ward};
use progress::Progress;
use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

const IDENTITY_FAILS: u8 = 1;
const BAD_INPUT: u8 = 2;
const TOO_MANY: &str = "there are too many terms to count: about 2^128 or more";

enum Failure {
    /// One message for each mistake.
    Input(Vec<String>),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match run(Cli::parse().command, &mut out) {
        Ok(status) => unless_closed(out.flush()).map(|()| status),
        Err(Failure::Output(error)) => unless_closed(Err(error)).map(|()| 0),
        bad_input => bad_input,
    };
    let messages = match outcome {
        Ok(status) => return status.into(),
        Err(Failure::Output(error)) => vec![format!("cannot write the output: {error}")],
        Err(Failure::Input(messages)) => messages,
    };
    for message in messages {
        // A message quotes the document, which must not get to control the terminal.
        let _ = writeln!(io::stderr(), "keldraw: {}", one_line(&message));
    }
    ExitCode::from(BAD_INPUT)
}

/// A closed pipe is no failure: its reader has seen enough, as `head` has.
fn unless_closed(written: io::Result<()>) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Returns the exit status.
fn run(command: Command, out: &mut dyn Write) -> Result<u8, Failure> {
    match command {
        Command::Eval { source, choices, count: true, .. } => count(&Input::with(&source, &choices)?, out)?,
        Command::Eval { source, choices, format, .. } => eval(&Input::with(&source, &choices)?, format, out)?,
        Command::Components { source, choices } => tables::components(&Input::with(&source, &choices)?, out)?,
        Command::Explain { source, choices } => tables::explain(&Input::with(&source, &choices)?, out)?,
        Command::Sum { source, choices, format } => sum(Input::with(&source, &choices)?, format, out)?,
        Command::Ward { input, component, photon } => {
            return ward(Input::open(&Source { input, base: None })?, component.as_deref(), photon, out);
        }
        Command::Integrate(arguments) => integrate::run(arguments, out)?,
        Command::Plot(arguments) => plot::run(arguments, out)?,
        Command::Generate(arguments) => generate::run(arguments, out)?,
        Command::Link { source, choices } => writeln!(out, "{}", Input::with(&source, &choices)?.link())?,
        Command::Draw { source, choices, format, term, no_labels } => {
            let input = Input::with(&source, &choices)?;
            let overlay = term.map(|number| overlay(&input, number)).transpose()?;
            draw(&input, format, &Style { labels: !no_labels, overlay, ..Style::default() }, out)?;
        }
    }
    Ok(0)
}

fn count(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let amplitude = input.amplitude()?;
    let mut progress = Progress::counting();
    let count = amplitude.contraction().count(amplitude.prunes(), &mut |_, percent| {
        progress.update(percent);
        true
    });
    drop(progress);
    if count == u128::MAX {
        return Err(input.blame(TOO_MANY));
    }
    Ok(writeln!(out, "{count}")?)
}

fn eval(input: &Input, format: Format, out: &mut dyn Write) -> Result<(), Failure> {
    let (amplitude, link, mut progress) = (input.amplitude()?, input.link_to_terms(), Progress::writing());
    Ok(export::write(&amplitude, format, &input.document.title, &link, out, &mut |percent| {
        progress.update(percent)
    })?)
}

fn sum(mut input: Input, format: Format, out: &mut dyn Write) -> Result<(), Failure> {
    input.document.view.mode = Mode::Sum;
    let sum = Sum::new(&input.document).map_err(|cause| input.blame(cause))?;
    Ok(export::write_sum(&sum, format, &input.document.title, &input.link(), out)?)
}

fn ward(
    mut input: Input,
    component: Option<&str>,
    photon: Option<u8>,
    out: &mut dyn Write,
) -> Result<u8, Failure> {
    let view = &mut input.document.view;
    view.photon = photon.map(|number| usize::from(number) - 1).or(view.photon);
    let verdicts = ward::check(&input.document, component).map_err(|error| input.blame(error))?;
    // The status is the verdict, so a closed pipe must not turn it into success.
    unless_closed(writeln!(out, "{verdicts}"))?;
    Ok(if verdicts.holds() { 0 } else { IDENTITY_FAILS })
}

fn draw(input: &Input, format: Picture, style: &Style, out: &mut dyn Write) -> Result<(), Failure> {
    let document = &input.document;
    input.check_diagram()?;
    let figure = Figure::new(document.drawing(), style);
    let picture = match format {
        Picture::Svg => figure.svg(&document.title, &input.link()),
        Picture::Tikz => figure.tikz(&document.title, &input.link()),
    };
    Ok(writeln!(out, "{}", picture.trim_end())?)
}

fn overlay(input: &Input, number: NonZeroUsize) -> Result<Overlay, Failure> {
    let amplitude = input.amplitude()?;
    let term = export::terms_from(&amplitude, number.get() - 1).next();
    term.and_then(|term| teach::overlay(&amplitude, term)).ok_or_else(|| {
        let count = amplitude.contraction().count(amplitude.prunes(), &mut |_, _| true);
        input.blame(format!("there is no term {number}: the result has {count}"))
    })
}
