//! One entry for each term, not collected. `docs/exports.md` lists the keys.

use super::factors::{Factors, Printed};
use super::{Export, drain_if_full};
use crate::amplitude::{Amplitude, Part};
use crate::diagram::{Momentum, Rational};
use crate::document::Basis;
use crate::formula::{Algebra, Dialect};
use crate::keldysh::{Coefficient, LineType, Term, Word, symmetry_factor};
use crate::theory::Particle;
use std::io::{self, Write};

pub(super) fn write(export: &Export, out: &mut dyn Write, progress: &mut dyn FnMut(u8)) -> io::Result<()> {
    let mut entries = Entries::new(export);
    writeln!(out, "{{")?;
    for (key, value) in head(export, &mut entries.algebra) {
        writeln!(out, "  \"{key}\": {value},")?;
    }
    let mut batch = b"  \"terms\": [".to_vec();
    let mut separator: &[u8] = b"\n    ";
    let count = export.each_term(progress, &mut |term| {
        batch.extend_from_slice(std::mem::replace(&mut separator, b",\n    "));
        entries.append(term, &mut batch);
        drain_if_full(&mut batch, out)
    })?;
    out.write_all(&batch)?;
    writeln!(out, "\n  ],\n  \"count\": {count}\n}}")
}

/// A line's type, a vertex's word, or the digits of either in the 1-2 basis. A potential is `V`.
pub(crate) fn label(amplitude: &Amplitude, part: Part, word: Word) -> String {
    match (amplitude.setup.basis, part, LineType::of(word)) {
        _ if amplitude.particle(part).is_some_and(Particle::is_potential) => "V".into(),
        (Basis::OneTwo, ..) => word.spelled(['1', '2']),
        (_, Part::Line(_) | Part::External(_), Some(kind)) => kind.letter().into(),
        _ => word.to_string(),
    }
}

fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

fn list(texts: &mut dyn Iterator<Item = String>) -> String {
    format!("[{}]", texts.map(|text| string(&text)).collect::<Vec<_>>().join(", "))
}

/// The keys before the terms, with their values as JSON.
fn head(export: &Export, algebra: &mut Algebra) -> Vec<(&'static str, String)> {
    let amplitude = export.amplitude;
    let (diagram, view) = (&amplitude.diagram, &amplitude.view);
    let momenta = &diagram.momenta;
    let written = |momenta: &[Momentum]| list(&mut momenta.iter().map(Momentum::to_string));
    let instantaneous = diagram.drawing.lines.iter().map(|line| line.instantaneous.to_string());
    let mut head = vec![
        ("title", string(export.title)),
        ("diagram", string(&diagram.drawing.name)),
        ("link", string(export.link)),
        ("component", string(&amplitude.component_text())),
        ("basis", serde_json::to_string(&view.basis).unwrap_or_default()),
        ("connected", view.connected.to_string()),
        ("equilibrium", amplitude.in_equilibrium().to_string()),
        ("pruned", amplitude.prunes().to_string()),
        ("symmetry_factor", symmetry_factor(diagram).map_or("null".into(), |factor| format!("\"{factor}\""))),
        ("symmetry_factor_included", view.symmetry_factor.to_string()),
        ("couplings", list(&mut diagram.couplings.iter().flatten().map(ToString::to_string))),
        ("leg_momenta", written(&momenta.legs)),
        ("line_momenta", written(&momenta.lines)),
        ("line_instantaneous", format!("[{}]", instantaneous.collect::<Vec<_>>().join(", "))),
        ("loop_momenta", written(&momenta.loops)),
        ("notes", list(&mut export.notes().into_iter())),
    ];
    if amplitude.in_equilibrium() {
        for momentum in momenta.legs.iter().chain(&momenta.lines) {
            algebra.momentum(momentum);
        }
        let symbols = (algebra.symbols.iter())
            .map(|symbol| format!("\"{}\": {}", symbol.identifier, string(&symbol.name.to_string())));
        head.push(("symbols", format!("{{{}}}", symbols.collect::<Vec<_>>().join(", "))));
    }
    head
}

struct Entries<'a> {
    export: &'a Export<'a>,
    /// How the entry of a positive and of a negative term starts.
    openings: [String; 2],
    /// The bare vertices of the 1-2 basis, whose signs belong to the coefficient.
    signs: Factors<'a>,
    lines: Factors<'a>,
    vertices: Factors<'a>,
    expression: Option<Factors<'a>>,
    algebra: Algebra,
}

impl<'a> Entries<'a> {
    fn new(export: &'a Export) -> Self {
        let amplitude = export.amplitude;
        let opening = |sign: i128| {
            let [re, im] = (amplitude.coefficient * Coefficient::from(Rational::from(sign))).parts();
            format!("{{\"coefficient\": {{\"re\": \"{re}\", \"im\": \"{im}\"}}, \"lines\": ")
        };
        let is_line = |part| !matches!(part, Part::Vertex(_));
        let is_corrected =
            |part| matches!(part, Part::Vertex(vertex) if amplitude.diagram.is_corrected(vertex));
        let is_sign = |part| amplitude.setup.basis == Basis::OneTwo && !is_line(part) && !is_corrected(part);
        Self {
            export,
            openings: [opening(1), opening(-1)],
            signs: Factors::new(amplitude, &is_sign),
            lines: Factors::new(amplitude, &is_line),
            vertices: Factors::new(amplitude, &is_corrected),
            expression: amplitude.in_equilibrium().then(|| Factors::new(amplitude, &|part| !is_sign(part))),
            algebra: Algebra::new(Dialect::Sympy),
        }
    }

    fn append(&mut self, term: Term, out: &mut Vec<u8>) {
        let amplitude = self.export.amplitude;
        let negative = self.signs.append(term, out, &mut |part, word| {
            Printed::of(&amplitude.factor(part, word), |_| String::new())
        });
        out.extend_from_slice(self.openings[usize::from(negative)].as_bytes());
        let mut label =
            |part, word| Printed { negative: false, text: format!(",\"{}\"", label(amplitude, part, word)) };
        for (factors, after) in [(&mut self.lines, "], \"vertices\": "), (&mut self.vertices, "]")] {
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
            let negative = factors.append(term, out, &mut |part, word| {
                Printed::of(&amplitude.factor(part, word), |factor| {
                    format!("*{}", self.algebra.factor(&factor))
                })
            });
            out[sign] = if negative { b'-' } else { b'+' };
            out.push(b'"');
        }
        out.push(b'}');
    }
}
