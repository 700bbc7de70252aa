//! The command line. `docs/command-line.md` is its manual.

mod args;
mod input;
mod progress;

use args::{Cli, Command, Picture};
use clap::Parser;
use input::Input;
use keldraw::internal::export::{self, Format};
use keldraw::internal::figure::{Figure, Style};
use keldraw::internal::markup::one_line;
use progress::Progress;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;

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
    let outcome = run(Cli::parse().command, &mut out).and_then(|status| Ok(out.flush().map(|()| status)?));
    let messages = match outcome {
        Ok(status) => return status,
        // The reader has seen enough, as `head` has.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => vec![format!("cannot write the output: {error}")],
        Err(Failure::Input(messages)) => messages,
    };
    for message in messages {
        // A message quotes the document, which must not get to control the terminal.
        let _ = writeln!(io::stderr(), "keldraw: {}", one_line(&message));
    }
    ExitCode::from(BAD_INPUT)
}

fn run(command: Command, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    match command {
        Command::Eval { source, choices, count: true, .. } => {
            count(&Input::open(&source)?.choose(&choices)?, out)?
        }
        Command::Eval { source, choices, format, .. } => {
            eval(&Input::open(&source)?.choose(&choices)?, format, out)?
        }
        Command::Link { source, choices } => {
            writeln!(out, "{}", Input::open(&source)?.choose(&choices)?.link())?
        }
        Command::Draw { source, choices, format } => {
            draw(&Input::open(&source)?.choose(&choices)?, format, out)?
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn count(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let amplitude = input.amplitude()?;
    let mut progress = Progress::counting();
    let count = amplitude.contraction().count(amplitude.prunes(), &mut |percent| progress.update(percent));
    drop(progress);
    Ok(writeln!(out, "{count}")?)
}

fn eval(input: &Input, format: Format, out: &mut dyn Write) -> Result<(), Failure> {
    let (amplitude, link, mut progress) = (input.amplitude()?, input.link_to_terms(), Progress::writing());
    Ok(export::write(&amplitude, format, &input.document.title, &link, out, &mut |percent| {
        progress.update(percent)
    })?)
}

fn draw(input: &Input, format: Picture, out: &mut dyn Write) -> Result<(), Failure> {
    let document = &input.document;
    input.amplitude()?;
    let figure = Figure::new(document.drawing(), &Style { labels: true, ..Style::default() });
    let picture = match format {
        Picture::Svg => figure.svg(&document.title, &input.link()),
        Picture::Tikz => figure.tikz(&document.title, &input.link()),
    };
    Ok(writeln!(out, "{}", picture.trim_end())?)
}
