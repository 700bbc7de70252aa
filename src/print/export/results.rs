//! Each kind of result as a file, and the writer for each format.
//!
//! `link` reopens the result. It may be empty, and so may `title`.

use super::file::File;
use super::format::Format;
use super::stream::Output;
use super::{algebra, json, latex, numpy, preface, text};
use crate::base::markup::one_line;
use crate::physics::amplitude::Amplitude;
use crate::physics::closed_form::{ClosedForm, NoClosedForm, Rates};
use crate::physics::forms::{self, Merging};
use crate::physics::sheet::{Content, Quantity};
use crate::physics::sum::Sum;
use crate::print::algebra::Dialect;
use crate::print::process::ProcessPrinter;
use serde_json::json;
use std::io::{self, Write};

/// A long export calls `progress` now and then with the percentage done.
pub fn write(
    amplitude: &Amplitude,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
    let merging = if format == Format::Json { Merging::AsListed } else { Merging::LikeTerms };
    let sheet = forms::sheet(amplitude, merging).map_err(io::Error::other)?;
    let mut file = File::new(sheet, title, link);
    let name = &amplitude.diagram.drawing.name;
    file.heading.extend((!name.is_empty()).then(|| format!("Diagram: {}", one_line(name))));
    file.notes = preface::notes(amplitude, &file.sheet.notes);
    if format == Format::Json {
        file.keys = preface::keys_of_diagram(amplitude);
    }
    write_file(&file, format, &mut Output { out, progress })
}

pub fn write_sum(
    sum: &Sum,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut file = File::new(sum.sheet().map_err(io::Error::other)?, title, link);
    let names: Vec<&str> = sum.members.iter().map(|member| member.name.as_str()).collect();
    let subject = format!("The weighted sum of diagrams {}.", names.join(", "));
    file.notes.splice(0..0, [subject, preface::setting(sum.first())]);
    file.keys = preface::keys_of_options(sum.first());
    file.keys.push(("diagrams_added", names.into()));
    let amplitudes: Vec<&Amplitude> = sum.members.iter().map(|member| &member.amplitude).collect();
    file.keys.extend(preface::keys_of_colour(&amplitudes));
    if format.is_for_reading() && file.sheet.content == Content::CollectedSum {
        // The reader learns which diagrams these are before meeting their terms.
        file.heading = file.lines_below();
        file.notes.clear();
        file.link = "";
    } else if !format.is_for_reading() && format != Format::Json {
        sum.mark_numerators(&mut file.sheet);
    }
    write_file(&file, format, &mut Output { out, progress: &mut |_| {} })
}

/// With `Quantity::Imaginary` or a rate, the file also lists the processes. A reader of the
/// imaginary part is given the rates too.
pub fn write_closed_form(
    form: &ClosedForm,
    quantity: Quantity,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    if quantity == Quantity::Imaginary && format.is_for_reading() {
        return write_cuts(form, format, title, link, out);
    }
    let mut file = File::new(form.sheet(quantity).map_err(io::Error::other)?, title, link);
    file.keys = preface::keys_of_colour(&form.amplitudes());
    if quantity.is_of_processes() {
        list_cuts(&mut file, form).map_err(io::Error::other)?;
    }
    write_file(&file, format, &mut Output { out, progress: &mut |_| {} })
}

/// The processes, the imaginary part and both rates.
pub fn write_cuts(
    form: &ClosedForm,
    format: Format,
    title: &str,
    link: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Rates { imaginary, damping, collision } = form.rates().map_err(io::Error::other)?;
    let mut file = File::new(imaginary, title, link);
    file.keys = preface::keys_of_colour(&form.amplitudes());
    list_cuts(&mut file, form).map_err(io::Error::other)?;
    for (name, rate) in [("damping", damping), ("collision", collision)] {
        for note in rate.notes.iter().map(ToString::to_string) {
            file.notes.extend((!file.notes.contains(&note)).then_some(note));
        }
        file.further.push((name, rate));
    }
    write_file(&file, format, &mut Output { out, progress: &mut |_| {} })
}

fn list_cuts(file: &mut File, form: &ClosedForm) -> Result<(), NoClosedForm> {
    let printer = ProcessPrinter::new(form);
    let mut entries = Vec::new();
    for cut in form.cuts()? {
        let diagram = cut.diagram + 1;
        let lines: Vec<usize> = cut.lines.iter().map(|line| line + 1).collect();
        let listed = cut.numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        let processes: Vec<String> =
            cut.processes.iter().map(|process| printer.sentence(process)).collect();
        file.heading.push(format!("Cut of diagram {diagram} through its lines {listed}:"));
        file.heading.extend(processes.iter().map(|sentence| format!("  {sentence}")));
        entries.push(json!({"diagram": diagram, "lines": lines, "processes": processes}));
    }
    file.keys.push(("cuts", entries.into()));
    Ok(())
}

fn write_file(file: &File, format: Format, output: &mut Output) -> io::Result<()> {
    match format {
        Format::Text => text::write(file, output),
        Format::Json => json::write(file, output),
        Format::Latex => latex::write(file, output),
        Format::Mathematica => algebra::write(file, Dialect::Mathematica, output),
        Format::Form => algebra::write(file, Dialect::Form, output),
        Format::Sympy => algebra::write(file, Dialect::Sympy, output),
        Format::Numpy => numpy::write(file, output.out),
    }
}
