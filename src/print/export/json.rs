//! One entry for each term. `docs/exports.md` lists the keys.

use super::factors::{Factors, Printed};
use super::file::{File, Keys};
use super::stream::{Output, drain_if_full, each_term};
use crate::model::theory::Rational;
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::Expr;
use crate::physics::keldysh::{Coefficient, Term};
use crate::physics::sheet::{Origin, Sheet};
use crate::print::algebra::{Algebra, Dialect, legend};
use crate::print::math::text;
use crate::print::sheet::SheetPrinter;
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Write};

pub fn write(file: &File, output: &mut Output) -> io::Result<()> {
    writeln!(output.out, "{{")?;
    write_keys(&[("title", json!(file.title)), ("link", json!(file.link))], output.out)?;
    let algebra = Algebra::for_sheet(Dialect::Sympy, &file.sheet);
    let count = match file.sheet.streamed() {
        Some(amplitude) => write_streamed(file, amplitude, algebra, output),
        None => write_listed(file, algebra, output.out),
    }?;
    writeln!(output.out, "  \"count\": {count}\n}}")
}

fn write_keys(keys: &[(&str, impl Display)], out: &mut dyn Write) -> io::Result<()> {
    keys.iter().try_for_each(|(key, value)| writeln!(out, "  \"{key}\": {value},"))
}

/// On one line, with the keys in their order.
fn object(keys: &[(&str, Value)]) -> String {
    let entry = |(key, value): &(&str, Value)| format!("\"{key}\": {value}");
    format!("{{{}}}", keys.iter().map(entry).collect::<Vec<_>>().join(", "))
}

/// With one entry to a line.
fn list(entries: &[String]) -> String {
    let rows: Vec<String> = entries.iter().map(|entry| format!("\n    {entry}")).collect();
    format!("[{}\n  ]", rows.join(","))
}

/// A term is its coefficient × its integral's factor × its expression, in SymPy's syntax.
fn write_listed(file: &File, mut algebra: Algebra, out: &mut dyn Write) -> io::Result<u64> {
    let parts = parts(&file.sheet, &mut algebra);
    let (integrals, terms) = integrals_and_terms(&file.sheet, &mut algebra);
    let mut further = Vec::new();
    for (name, sheet) in &file.further {
        let (integrals, terms) = integrals_and_terms(sheet, &mut algebra);
        let result = json!(text(&SheetPrinter::new(sheet).left_side()));
        let [integrals, terms] = [integrals, terms].map(|entries| list(&entries));
        further.push((
            *name,
            format!(r#"{{"result": {result}, "integrals": {integrals}, "terms": {terms}}}"#),
        ));
    }
    let result = text(&SheetPrinter::new(&file.sheet).left_side());
    write_keys(&[("result", json!(result))], out)?;
    write_keys(&file.keys, out)?;
    write_keys(&[("notes", json!(file.notes)), ("legend", json!(legend(&algebra)))], out)?;
    let lists = [("parts", list(&parts)), ("integrals", list(&integrals)), ("terms", list(&terms))];
    write_keys(&lists, out)?;
    write_keys(&further, out).map(|()| terms.len() as u64)
}

fn parts(sheet: &Sheet, algebra: &mut Algebra) -> Vec<String> {
    let mut entries = Vec::new();
    for part in &sheet.parts {
        let name = algebra.factor(&Expr::Atom(part.name.clone()));
        let value = algebra.factor(&part.value);
        entries.push(object(&[("name", name.into()), ("expression", value.into())]));
    }
    entries
}

fn integrals_and_terms(sheet: &Sheet, algebra: &mut Algebra) -> (Vec<String>, Vec<String>) {
    let mut integrals = Vec::new();
    let mut terms = Vec::new();
    for (position, integral) in sheet.integrals.iter().enumerate() {
        let (shared, factor) = integral.prefactor.split_coefficient();
        let measure: Vec<String> =
            integral.measures.iter().filter_map(|measure| algebra.instruction(measure)).collect();
        let factor = algebra.factor(&factor);
        integrals.push(object(&[("factor", factor.into()), ("measure", measure.into())]));
        for summand in integral.terms.listed() {
            let (coefficient, rest) = summand.expr().split_coefficient();
            let [re, im] = (shared * coefficient).written_parts();
            let mut keys =
                vec![("coefficient", json!({"re": re, "im": im})), ("integral", position.into())];
            keys.extend(keys_of_origin(&summand.origin));
            keys.push(("expression", algebra.factor(&rest).into()));
            terms.push(object(&keys));
        }
    }
    (integrals, terms)
}

fn keys_of_origin(origin: &Origin) -> Keys {
    let mut keys = Keys::new();
    if let Some(components) = &origin.components {
        keys.extend([("lines", json!(components.lines)), ("vertices", json!(components.vertices))]);
    }
    if !origin.diagrams.is_empty() {
        keys.push(("diagrams", json!(origin.diagrams)));
    }
    keys
}

/// A term is its coefficient × the couplings × the numerator, if any, × its lines and vertices.
fn write_streamed(
    file: &File,
    amplitude: &Amplitude,
    mut algebra: Algebra,
    Output { out, progress }: &mut Output,
) -> io::Result<u64> {
    write_keys(&file.keys, out)?;
    write_keys(&[("notes", json!(file.notes))], out)?;
    if amplitude.numerator.is_some() {
        let parts = parts(&file.sheet, &mut algebra);
        write_keys(
            &[("legend", json!(legend(&algebra)).to_string()), ("parts", list(&parts))],
            out,
        )?;
    }
    if has_expressions(amplitude) {
        let names =
            algebra.user_names().map(|(identifier, name)| (identifier, name.to_string().into()));
        write_keys(&[("symbols", object(&names.collect::<Vec<_>>()))], out)?;
    }
    let mut entries = Entries::new(amplitude, algebra);
    let mut batch = b"  \"terms\": [".to_vec();
    let mut separator: &[u8] = b"\n    ";
    let count = each_term(amplitude, progress, &mut |term| {
        batch.extend_from_slice(std::mem::replace(&mut separator, b",\n    "));
        entries.append(term, &mut batch);
        drain_if_full(&mut batch, out)
    })?;
    batch.extend_from_slice(b"\n  ],\n");
    out.write_all(&batch).map(|()| count)
}

/// In equilibrium, or with a table, the labels alone do not say what a term is.
fn has_expressions(amplitude: &Amplitude) -> bool {
    amplitude.in_equilibrium() || amplitude.diagram.has_tables()
}

/// Writes the entries of terms that stream.
struct Entries<'a> {
    amplitude: &'a Amplitude,
    /// How the entry of a positive and of a negative term starts.
    openings: [String; 2],
    /// The bare vertices of the 1-2 basis, whose signs belong to the coefficient.
    signs: Factors<'a>,
    lines: Factors<'a>,
    vertices: Factors<'a>,
    /// See [`has_expressions`].
    expression: Option<Factors<'a>>,
    algebra: Algebra,
}

impl<'a> Entries<'a> {
    fn new(amplitude: &'a Amplitude, algebra: Algebra) -> Self {
        let opening = |sign: i128| {
            let [re, im] =
                (amplitude.coefficient * Coefficient::from(Rational::from(sign))).parts();
            format!("{{\"coefficient\": {{\"re\": \"{re}\", \"im\": \"{im}\"}}, \"lines\": ")
        };
        let is_line = |part| !matches!(part, Part::Vertex(_));
        let factors = |is_wanted: &dyn Fn(Part) -> bool| Factors::new(amplitude, is_wanted);
        Self {
            amplitude,
            openings: [opening(1), opening(-1)],
            signs: factors(&|part| amplitude.is_sign(part)),
            lines: factors(&is_line),
            vertices: factors(&|part| !is_line(part) && !amplitude.is_bare_vertex(part)),
            expression: has_expressions(amplitude)
                .then(|| factors(&|part| !amplitude.is_sign(part))),
            algebra,
        }
    }

    fn append(&mut self, term: Term, out: &mut Vec<u8>) {
        let amplitude = self.amplitude;
        let is_negative = self.signs.append(term, out, &mut |part, word| {
            Printed::of(&amplitude.factor(part, word), |_| String::new())
        });
        out.extend_from_slice(self.openings[usize::from(is_negative)].as_bytes());
        let mut label = |part, word| Printed {
            negative: false,
            text: format!(",\"{}\"", amplitude.label(part, word)),
        };
        for (factors, after) in [(&mut self.lines, "], \"vertices\": "), (&mut self.vertices, "]")]
        {
            let start = out.len();
            factors.append(term, out, &mut label);
            // The bracket takes the place of the first comma.
            match out.get_mut(start) {
                Some(comma) => *comma = b'[',
                None => out.push(b'['),
            }
            out.extend_from_slice(after.as_bytes());
        }
        if let Some(factors) = &mut self.expression {
            out.extend_from_slice(b", \"expression\": \"+1");
            let sign = out.len() - 2;
            let is_negative = factors.append(term, out, &mut |part, word| {
                let print = |factor| format!("*{}", self.algebra.factor(&factor));
                Printed::of(&amplitude.factor(part, word), print)
            });
            out[sign] = if is_negative { b'-' } else { b'+' };
            out.push(b'"');
        }
        out.push(b'}');
    }
}
