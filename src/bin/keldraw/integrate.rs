//! `keldraw integrate`.

use crate::args::{Choices, Source, formats, one_of};
use crate::failure::Failure;
use crate::input::{Input, contents};
use keldraw::{ClosedForm, Format, Rate};
use std::io::Write;

const RATES: [(&str, Rate); 3] = [
    ("imaginary", Rate::ImaginaryPart),
    ("damping", Rate::Damping),
    ("collision", Rate::Collision),
];

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// For two legs: list the processes, and give the imaginary part and the rates
    #[arg(long)]
    cuts: bool,
    /// Make one of those the file's `amplitude`, for computer algebra
    #[arg(long, ignore_case = true, value_parser = one_of(RATES))]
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
    // A point names the lines of one diagram, and a diagram that is named is taken alone.
    let means_one = arguments.at.is_some() || arguments.choices.diagram.is_some();
    input.options.summed &= !means_one || arguments.choices.sum;
    let form = input.check(ClosedForm::new(&input.document, &input.options))?;
    if let Some(at) = &arguments.at {
        return values(&input, &form, at, out);
    }
    let text = match arguments.rate {
        Some(rate) => form.cuts(rate, arguments.format, Some(&input.page)),
        None if arguments.cuts => form.cuts_and_rates(arguments.format, Some(&input.page)),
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
    let rows = (1..).zip(text.lines().map(|line| line.split('#').next().unwrap_or("").trim()));
    let mut rows = rows.filter(|(_, row)| !row.is_empty()).peekable();
    let names = rows.next_if(|(_, row)| is_header(row)).map(|(_, header)| cells(header));
    for (number, row) in rows {
        let place = format!("{name}, line {number}");
        match &names {
            Some(names) if !row.contains('=') => print(&named(names, row, &place)?, &place)?,
            _ => print(row, &place)?,
        }
    }
    Ok(())
}

/// A file's first row may name its columns, as in a spreadsheet.
fn is_header(row: &str) -> bool {
    !row.contains('=') && cells(row).iter().all(|cell| cell.starts_with(char::is_alphabetic))
}

fn cells(row: &str) -> Vec<&str> {
    let separator = [';', '\t', ','].into_iter().find(|&separator| row.contains(separator));
    match separator {
        Some(separator) => row.split(separator).map(|cell| cell.trim().trim_matches('"')).collect(),
        None => row.split_whitespace().collect(),
    }
}

/// A row of a table as `NAME=VALUE, …`.
fn named(names: &[&str], row: &str, place: &str) -> Result<String, Failure> {
    let values = cells(row);
    if values.len() != names.len() {
        return Err(Failure::of(format!(
            "{place}: the header row names {} columns, but this row has {}",
            names.len(),
            values.len()
        )));
    }
    let entries = names.iter().zip(values).map(|(name, value)| format!("{name}={value}"));
    Ok(entries.collect::<Vec<_>>().join(", "))
}
