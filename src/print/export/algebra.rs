//! Files for Mathematica, FORM and SymPy. Each defines `amplitude`, the integrand with its coefficient.

use super::declarations::{Declared, atom_legend};
use super::factors::{Factors, Printed};
use super::{BATCH, Export};
use crate::physics::formula::{Algebra, Dialect, text};
use std::io::{self, Write};

pub(super) fn write(
    export: &Export,
    dialect: Dialect,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
    let amplitude = export.amplitude;
    let momenta = &amplitude.diagram.momenta;
    let mut algebra = Algebra::new(dialect);
    for momentum in momenta.legs.iter().chain(&momenta.lines) {
        algebra.momentum(momentum);
    }
    let prefactor = algebra.factor(&amplitude.prefactor());
    for line in preface(export, &mut algebra) {
        writeln!(out, "{}", comment(dialect, &line))?;
    }
    let mut declared = Declared::default();
    writeln!(out, "{}", declared.opening(&algebra))?;

    let mut sum = SumWriter { dialect, out, prefactor, declared, is_open: false };
    let mut factors = Factors::new(amplitude, &|_| true);
    let mut batch = Vec::new();
    let count = export.each_term(progress, &mut |term| {
        batch.extend_from_slice(b"\n  ");
        let start = batch.len();
        let negative = factors.append(term, &mut batch, &mut |part, word| {
            Printed::of(&amplitude.factor(part, word), |factor| {
                format!("*{}", algebra.factor(&factor))
            })
        });
        if batch.len() == start {
            batch.extend_from_slice(b"*1");
        }
        // The sign takes the place of the first factor's star.
        batch[start] = if negative { b'-' } else { b'+' };
        if dialect == Dialect::Sympy {
            batch.push(b',');
        }
        if batch.len() >= BATCH { sum.add(&mut batch, &algebra) } else { Ok(()) }
    })?;
    if count == 0 {
        batch.extend_from_slice(b"\n  0");
    }
    sum.add(&mut batch, &algebra)?;
    sum.finish()?;
    legend(&algebra).iter().try_for_each(|line| writeln!(out, "{}", comment(dialect, line)))
}

/// The sum of the terms. FORM and SymPy must know a function before its first use, so it is
/// interrupted for declarations whenever a batch brings new ones.
struct SumWriter<'a> {
    dialect: Dialect,
    out: &'a mut dyn Write,
    prefactor: String,
    declared: Declared,
    is_open: bool,
}

impl SumWriter<'_> {
    /// Writes and empties `batch`, which `algebra` printed.
    fn add(&mut self, batch: &mut Vec<u8>, algebra: &Algebra) -> io::Result<()> {
        let declarations = self.declared.fresh(algebra);
        if !declarations.is_empty() || !self.is_open {
            self.open(&declarations)?;
            self.is_open = true;
        }
        self.out.write_all(batch)?;
        batch.clear();
        Ok(())
    }

    fn open(&mut self, declarations: &str) -> io::Result<()> {
        let Self { out, prefactor, is_open, .. } = self;
        match self.dialect {
            Dialect::Mathematica => write!(out, "amplitude = {prefactor}*("),
            Dialect::Form => {
                let (end, earlier) =
                    if *is_open { ("\n);\n.sort\n", "amplitude + ") } else { ("", "") };
                write!(out, "{end}{declarations}Local amplitude = {earlier}{prefactor}*(")
            }
            // Python cannot compile a sum of thousands of terms, but it can a list.
            Dialect::Sympy => {
                let (end, assign) = if *is_open { ("\n]\n", "+=") } else { ("", "=") };
                write!(out, "{end}{declarations}terms {assign} [")
            }
        }
    }

    fn finish(self) -> io::Result<()> {
        match self.dialect {
            Dialect::Mathematica => writeln!(self.out, "\n);\n"),
            Dialect::Form => writeln!(self.out, "\n);\n.sort\n"),
            Dialect::Sympy => {
                writeln!(self.out, "\n]\namplitude = {}*Add(*terms)\n", self.prefactor)
            }
        }
    }
}

fn preface(export: &Export, algebra: &mut Algebra) -> Vec<String> {
    let loops =
        export.amplitude.diagram.momenta.loops.iter().map(|momentum| algebra.momentum(momentum));
    let measure = match loops.collect::<Vec<_>>().join(", ") {
        loops if loops.is_empty() => "There is no loop to integrate over.".into(),
        loops => format!("Integrate it with d^4/(2 pi)^4 over: {loops}."),
    };
    // Python takes "coding:" in the first two lines as an order, so the user's text comes after them.
    let opening = [
        "amplitude is the integrand of one Feynman diagram, with its coefficient.".into(),
        measure,
    ];
    let result = format!("Result: {}", text(&export.amplitude.left_side()));
    (opening.into_iter().chain(export.heading()).chain([result]))
        .chain(export.notes())
        .chain(export.link_line())
        .collect()
}

/// What the identifiers that were used stand for.
pub(super) fn legend(algebra: &Algebra) -> Vec<String> {
    const FAMILIES: [(&[&str], &str); 8] = [
        (
            &["G"],
            "G and a particle's name is its line. The name ends in its type (R, A, F) or branches.",
        ),
        (&["Pot"], "Pot and a potential's name is its V(p)."),
        (&["NBmu", "NFmu"], "NBmu(p,mu) and NFmu(p,mu) are NB and NF at p0 - mu."),
        (
            &["D", "S"],
            "D is a scalar line, S a fermion, Dph a photon, Dgl a gluon and Dgh a ghost.",
        ),
        (
            &["D", "S"],
            "Its name ends in its type (R, A, F) or branches, and its momentum flows along it.",
        ),
        (&["N"], "NB(p) = coth(p0/2T) and NF(p) = tanh(p0/2T)."),
        (&["V"], "V is a corrected vertex, with a label and an incoming momentum for each leg."),
        (&["conj"], "conj is the complex conjugate."),
    ];
    let is_used =
        |start: &&str| algebra.functions.iter().any(|function| function.starts_with(start));
    let families = FAMILIES.iter().filter(|(starts, _)| starts.iter().any(is_used));
    let fields = algebra.functions.iter().any(|function| function.contains('X')).then_some(
        "After X come its legs' fields: s scalar, p photon, g gluon, f or F fermion in or out, c or C ghost.",
    );
    let instantaneous = (algebra.functions.iter().any(|function| function.contains("Inst")))
        .then_some("A line with Inst in its name is instantaneous.");
    let vertices = (algebra.vertex_names.iter().enumerate())
        .map(|(n, name)| format!("A V that ends in N{} is the vertex named {name}.", n + 1));
    let renamed =
        algebra.symbols.iter().filter(|symbol| symbol.identifier != symbol.name.to_string());
    let renamed = renamed.map(|symbol| {
        let kind = if symbol.is_momentum { "momentum" } else { "coupling" };
        format!("{} is the {kind} {}.", symbol.identifier, symbol.name)
    });
    families
        .map(|(_, meaning)| *meaning)
        .chain(instantaneous)
        .chain(fields)
        .map(String::from)
        .chain(atom_legend(algebra))
        .chain(vertices)
        .chain(renamed)
        .collect()
}

/// `text` as a comment that nothing in it can end.
pub(super) fn comment(dialect: Dialect, text: &str) -> String {
    let text = crate::base::markup::one_line(text);
    match dialect {
        // Comments nest, and a backslash starts a character's name even inside one.
        Dialect::Mathematica => {
            let inert = text
                .replace("(*", "( *")
                .replace("*)", "* )")
                .replace('\\', r"\\")
                .replace('"', "''");
            format!("(* {inert} *)")
        }
        Dialect::Form => format!("* {text}"),
        Dialect::Sympy => format!("# {text}"),
    }
}
