//! The command line, on the library's public interface. `docs/command-line.md` is its manual.

mod args;
mod commands;
mod failure;
mod generate;
mod input;
mod integrate;
mod plot;
mod progress;

use args::Source;
use clap::Parser;
use commands::{Cli, Command, PictureFormat};
use failure::Failure;
use input::Input;
use keldraw::{Amplitude, Picture, Sum, WardCheck};
use progress::Progress;
use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

/// Where `scripts/serve` puts the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";
const IDENTITY_FAILS: u8 = 1;
const BAD_INPUT: u8 = 2;
const TOO_MANY: &str = "there are too many terms to count: about 2^128 or more";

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
        let _ = writeln!(
            io::stderr(),
            "keldraw: {}",
            message.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
        );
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
        Command::Eval { source, choices, count: true, .. } => {
            count(&Input::with(&source, &choices)?, out)?
        }
        Command::Eval { source, choices, format, .. } => {
            let input = Input::with(&source, &choices)?;
            let mut progress = Progress::while_printing("Writing terms");
            input
                .amplitude()?
                .export_with(format, Some(&input.page), out, |percent| progress.percent(percent))?;
        }
        Command::Components { source, choices } => {
            components(&Input::with_checked(&source, &choices)?, out)?
        }
        Command::Explain { source, choices } => {
            writeln!(out, "{}", Input::with(&source, &choices)?.amplitude()?.explanation())?
        }
        Command::Sum { source, choices, format } => {
            let input = Input::with_checked(&source, &choices)?;
            input.check(Sum::new(&input.document, &input.options))?.export(
                format,
                Some(&input.page),
                out,
            )?;
        }
        Command::Ward { input, particle, component, photon } => {
            return ward(
                &Input::open(&Source { input, base: None, particle })?,
                component.as_deref(),
                photon,
                out,
            );
        }
        Command::Integrate(arguments) => integrate::run(&arguments, out)?,
        Command::Plot(arguments) => plot::run(arguments, out)?,
        Command::Generate(arguments) => generate::run(&arguments, out)?,
        Command::Link { source, choices } => {
            let input = Input::with_checked(&source, &choices)?;
            let page = if input.page.is_empty() && source.base.is_none() {
                LOCAL_PAGE
            } else {
                &input.page
            };
            writeln!(
                out,
                "{}",
                input.check(input.document.with_options(&input.options))?.to_link(page)
            )?;
        }
        Command::Draw { source, choices, format, term, no_labels } => {
            draw(&Input::with_checked(&source, &choices)?, format, term, no_labels, out)?;
        }
    }
    Ok(0)
}

fn counted(input: &Input, amplitude: &Amplitude) -> Result<u128, Failure> {
    let mut progress = Progress::new("Counting terms");
    input.check(amplitude.count_with(|percent| progress.percent(percent)).ok_or(TOO_MANY))
}

fn count(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    Ok(writeln!(out, "{}", counted(input, &input.amplitude()?)?)?)
}

/// One row for each component, with tabs between the columns.
fn components(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let names = input.check(Amplitude::components(&input.document, &input.options))?;
    writeln!(out, "component\tlabels\tnon-zero\tshown")?;
    for name in names {
        let mut options = input.options.clone();
        options.component = name;
        let shown = input.check(Amplitude::new(&input.document, &options))?;
        options.prune = false;
        let all = counted(input, &input.check(Amplitude::new(&input.document, &options))?)?;
        writeln!(
            out,
            "{}\t{}\t{all}\t{}",
            options.component,
            shown.component(),
            counted(input, &shown)?
        )?;
        out.flush()?;
    }
    Ok(())
}

fn ward(
    input: &Input,
    component: Option<&str>,
    photon: Option<u8>,
    out: &mut dyn Write,
) -> Result<u8, Failure> {
    let check = input.check(match photon {
        Some(number) => WardCheck::of_photon(&input.document, component, usize::from(number) - 1),
        None => WardCheck::new(&input.document, component),
    })?;
    // The status is the verdict, so a closed pipe must not turn it into success.
    unless_closed(writeln!(out, "{check}"))?;
    Ok(if check.holds() { 0 } else { IDENTITY_FAILS })
}

fn draw(
    input: &Input,
    format: PictureFormat,
    term: Option<NonZeroUsize>,
    no_labels: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let mut picture = input.check(Picture::new(&input.document, &input.options))?;
    if let Some(number) = term {
        picture = input.check(picture.with_term(number.get() - 1))?;
    }
    if no_labels {
        picture = picture.without_momenta();
    }
    let text = match format {
        PictureFormat::Svg => picture.svg(Some(&input.page)),
        PictureFormat::Tikz => picture.tikz(Some(&input.page)),
    };
    Ok(writeln!(out, "{}", text.trim_end())?)
}
