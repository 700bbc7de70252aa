//! `keldraw integrate`.

use crate::Failure;
use crate::args::{Choices, Source, formats, one_of};
use crate::input::{Input, contents};
use keldraw::{ClosedForm, Format, Rate};
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// For two legs: list the processes, and give the imaginary part and the rates
    #[arg(long)]
    cuts: bool,
    /// Give one of those alone, as computer algebra needs
    #[arg(long, ignore_case = true, value_parser = one_of([
        ("imaginary", Rate::ImaginaryPart), ("damping", Rate::Damping), ("collision", Rate::Collision),
    ]))]
    rate: Option<Rate>,
    /// Print the value at a point such as 'T=0.7,E1=1,E2=1.3,w1=0.9+0.2i', or at each line of @FILE
    #[arg(long, value_name = "POINT", conflicts_with_all = ["cuts", "rate"])]
    at: Option<String>,
    /// The syntax of the result
    #[arg(long, default_value = "text", ignore_case = true, value_parser = formats())]
    format: Format,
    #[command(flatten)]
    choices: Choices,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let mut input = Input::with(&arguments.source, &arguments.choices)?;
    // A point names the lines of one diagram.
    input.options.summed &= arguments.at.is_none() || arguments.choices.sum;
    let form = input.check(ClosedForm::new(&input.document, &input.options))?;
    if let Some(at) = &arguments.at {
        return values(&input, &form, at, out);
    }
    let text = match arguments.rate.or(arguments.cuts.then_some(Rate::ImaginaryPart)) {
        Some(rate) => form.cuts(rate, arguments.format, Some(&input.page)),
        None => form.formula(arguments.format, Some(&input.page)),
    };
    Ok(out.write_all(input.check(text)?.as_bytes())?)
}

fn values(input: &Input, form: &ClosedForm, at: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let evaluator = input.check(form.evaluator())?;
    let mut print = |point: &str, place: &str| {
        let (re, im) =
            evaluator.at(point).map_err(|error| Failure::of(format!("{place}: {error}")))?;
        // Adding zero drops the sign of a negative one.
        Ok(writeln!(out, "{:.11e} {:.11e}", re + 0.0, im + 0.0)?)
    };
    let Some(path) = at.strip_prefix('@') else { return print(at, "--at") };
    let (name, bytes) = contents(path.as_ref())?;
    let text = keldraw::Document::text_of(&bytes)
        .map_err(|error| Failure::of(format!("{name}: {error}")))?;
    let mut points = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'));
    points.try_for_each(|(number, line)| print(line, &format!("{name}, line {number}")))
}
