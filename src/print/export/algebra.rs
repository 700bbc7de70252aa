//! The one writer for Mathematica, FORM and SymPy. A file defines `amplitude`, which is what stands
//! under the integral and sum signs.

use super::factors::{Factors, Printed};
use super::file::File;
use super::stream::{BATCH, Output, each_term};
use super::traces;
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::{Atom, Expr};
use crate::physics::sheet::{Content, Integral, Sheet};
use crate::print::algebra::{Algebra, Declared, Dialect, legend};
use crate::print::math::text;
use crate::print::sheet::SheetPrinter;
use std::io::{self, Write};

pub fn write(file: &File, dialect: Dialect, output: &mut Output) -> io::Result<()> {
    let sheet = &file.sheet;
    let mut algebra = Algebra::for_sheet(dialect, sheet);
    let mut declared = Declared::default();
    // Whatever does not stream is printed first, so that the opening declares its names.
    let parts = definitions(sheet, &mut algebra, &mut declared);
    let (instructions, sums) = sums(sheet, &mut algebra);
    let mut further = String::new();
    let mut on_further = Vec::new();
    for (name, sheet) in &file.further {
        further += &(assignment(dialect, name, &self::sums(sheet, &mut algebra).1) + "\n");
        let left = text(&SheetPrinter::new(sheet).left_side());
        on_further.push(format!("{name} is the same for {left}."));
    }
    let traces = traces::procedure(sheet, &mut algebra);

    // Python takes "coding:" in the first two lines as an order, so the user's text comes later.
    let mut comments = vec![format!("amplitude is {}.", subject(sheet.content))];
    comments.extend(instructions.into_iter().chain(file.lines_above()));
    comments.push(format!("Result: {}", text(&SheetPrinter::new(sheet).left_side())));
    comments.extend(on_further.into_iter().chain(file.lines_below()));
    write_comments(&comments, dialect, output.out)?;
    write!(output.out, "{}\n{parts}{traces}{further}", declared.opening(&algebra))?;

    match (sheet.streamed(), &sums[..]) {
        (Some(amplitude), [Sum { prefactor, .. }]) => {
            let mut writer = Stream { algebra: &mut algebra, declared, prefactor, is_open: false };
            writer.write(amplitude, output)?;
        }
        _ => writeln!(output.out, "{}", assignment(dialect, "amplitude", &sums))?,
    }
    write_comments(&legend(&algebra), dialect, output.out)
}

fn subject(content: Content) -> &'static str {
    match content {
        Content::Diagram => "the integrand of one Feynman diagram, with its coefficient",
        Content::CollectedSum | Content::RewrittenSum => {
            "the integrand of a weighted sum of Feynman diagrams"
        }
        Content::ClosedForm => "what is left of the diagram after its frequency integrals",
    }
}

fn write_comments(lines: &[String], dialect: Dialect, out: &mut dyn Write) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "{}", dialect.comment(line)))
}

/// FORM would expand a named expression at once, so there the parts stay symbols until a procedure
/// is called.
fn definitions(sheet: &Sheet, algebra: &mut Algebra, declared: &mut Declared) -> String {
    let dialect = algebra.dialect();
    let mut lines = Vec::new();
    for part in &sheet.parts {
        let name = algebra.factor(&Expr::Atom(part.name.clone()));
        let value = algebra.factor(&part.value);
        lines.push(match dialect {
            Dialect::Mathematica => format!("{name} = {value};\n"),
            Dialect::Sympy => format!("{name} = {value}\n"),
            Dialect::Form => {
                let rule = format!("id {name} = {value};");
                format!("  {rule}\n  argument;\n    {rule}\n  endargument;\n")
            }
        });
        if dialect == Dialect::Sympy {
            declared.skip(name);
        }
    }
    match dialect {
        _ if lines.is_empty() => String::new(),
        Dialect::Form => {
            lines.reverse();
            let advice = dialect.comment("#call unfold puts in the value of each shared part.");
            format!("{advice}\n#procedure unfold\n{}#endprocedure\n\n", lines.concat())
        }
        Dialect::Sympy | Dialect::Mathematica => lines.concat() + "\n",
    }
}

/// An integral's prefactor and its listed terms, each with its sign.
struct Sum {
    prefactor: String,
    terms: Vec<String>,
}

/// What is left to do with `amplitude`, and the sums that it is made of. Integrands with different
/// measures must not be added as they are, so each is then multiplied by a symbol for its measure.
fn sums(sheet: &Sheet, algebra: &mut Algebra) -> (Vec<String>, Vec<Sum>) {
    let nothing_to_do = match sheet.streamed() {
        Some(_) => "There is no loop to integrate over.",
        None => "There is nothing to integrate over.",
    };
    let mut measures: Vec<Vec<String>> = Vec::new();
    let mut positions = Vec::new();
    for integral in &sheet.integrals {
        let mut steps: Vec<String> =
            integral.measures.iter().filter_map(|measure| algebra.instruction(measure)).collect();
        steps.extend(steps.is_empty().then(|| nothing_to_do.into()));
        let position = measures.iter().take_while(|known| **known != steps).count();
        measures.extend((position == measures.len()).then_some(steps));
        positions.push(position);
    }
    let marker = |position: usize| Expr::from(Atom::MeasureOf(position + 1));
    let mut sums = Vec::new();
    for (Integral { prefactor, terms, .. }, position) in sheet.integrals.iter().zip(positions) {
        let marker = (measures.len() > 1).then(|| marker(position));
        let prefactor =
            algebra.factor(&Expr::product(marker.into_iter().chain([prefactor.clone()])));
        let mut terms: Vec<String> =
            terms.listed().iter().map(|summand| algebra.term(&summand.expr())).collect();
        terms.extend(terms.is_empty().then(|| "0".into()));
        sums.push(Sum { prefactor, terms });
    }
    let on_marker = |(position, steps): (usize, &Vec<String>)| {
        format!("The coefficient of {}: {}", algebra.factor(&marker(position)), steps.join(" "))
    };
    let instructions = match &measures[..] {
        [] => vec![nothing_to_do.into()],
        [only] => only.clone(),
        several => several.iter().enumerate().map(on_marker).collect(),
    };
    (instructions, sums)
}

fn assignment(dialect: Dialect, name: &str, sums: &[Sum]) -> String {
    let in_brackets = || {
        let one = |sum: &Sum| format!("{}*(\n  {}\n)", sum.prefactor, sum.terms.join("\n  "));
        if sums.is_empty() {
            "0".into()
        } else {
            sums.iter().map(one).collect::<Vec<_>>().join(" + ")
        }
    };
    match dialect {
        Dialect::Mathematica => format!("{name} = {};\n", in_brackets()),
        Dialect::Form => format!("Local {name} = {};\n.sort\n", in_brackets()),
        // Python cannot compile a sum of thousands of terms, but it can a list.
        Dialect::Sympy => {
            let one = |Sum { prefactor, terms }: &Sum| {
                let terms = terms.join(",\n  ");
                format!("terms = [\n  {terms},\n]\n{name} += {prefactor}*Add(*terms)\n")
            };
            format!("{name} = Rational(0)\n{}", sums.iter().map(one).collect::<String>())
        }
    }
}

/// The same assignment for terms that stream. FORM and SymPy must know a function before its first
/// use, so it is interrupted for declarations whenever a batch brings new ones.
struct Stream<'a> {
    algebra: &'a mut Algebra,
    declared: Declared,
    prefactor: &'a str,
    is_open: bool,
}

impl Stream<'_> {
    fn write(&mut self, amplitude: &Amplitude, output: &mut Output) -> io::Result<()> {
        let Output { out, progress } = output;
        let dialect = self.algebra.dialect();
        let mut factors = Factors::new(amplitude, &|_| true);
        let mut batch = Vec::new();
        let count = each_term(amplitude, progress, &mut |term| {
            batch.extend_from_slice(b"\n  ");
            let start = batch.len();
            let is_negative = factors.append(term, &mut batch, &mut |part, word| {
                let print = |factor| format!("*{}", self.algebra.factor(&factor));
                Printed::of(&amplitude.factor(part, word), print)
            });
            if batch.len() == start {
                batch.extend_from_slice(b"*1");
            }
            // The sign takes the place of the first factor's star.
            batch[start] = if is_negative { b'-' } else { b'+' };
            if dialect == Dialect::Sympy {
                batch.push(b',');
            }
            if batch.len() >= BATCH { self.drain(&mut batch, out) } else { Ok(()) }
        })?;
        if count == 0 {
            batch.extend_from_slice(b"\n  0");
        }
        self.drain(&mut batch, out)?;
        match dialect {
            Dialect::Mathematica => writeln!(out, "\n);\n"),
            Dialect::Form => writeln!(out, "\n);\n.sort\n"),
            Dialect::Sympy => writeln!(out, "\n]\namplitude = {}*Add(*terms)\n", self.prefactor),
        }
    }

    fn drain(&mut self, batch: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
        let declarations = self.declared.fresh(self.algebra);
        if !declarations.is_empty() || !self.is_open {
            self.open(&declarations, out)?;
            self.is_open = true;
        }
        out.write_all(batch)?;
        batch.clear();
        Ok(())
    }

    fn open(&self, declarations: &str, out: &mut dyn Write) -> io::Result<()> {
        let prefactor = self.prefactor;
        match (self.algebra.dialect(), self.is_open) {
            (Dialect::Mathematica, _) => write!(out, "amplitude = {prefactor}*("),
            (Dialect::Form, false) => write!(out, "{declarations}Local amplitude = {prefactor}*("),
            (Dialect::Form, true) => {
                write!(
                    out,
                    "\n);\n.sort\n{declarations}Local amplitude = amplitude + {prefactor}*("
                )
            }
            (Dialect::Sympy, false) => write!(out, "{declarations}terms = ["),
            (Dialect::Sympy, true) => write!(out, "\n]\n{declarations}terms += ["),
        }
    }
}
