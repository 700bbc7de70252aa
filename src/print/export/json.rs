//! One entry for each term, not collected. `docs/exports.md` lists the keys.

use super::factors::{Factors, Printed};
use super::{Export, drain_if_full};
use crate::model::diagram::{Momentum, Rational, nickel_index};
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{Algebra, Dialect, Keys};
use crate::physics::keldysh::{Coefficient, Term, symmetry_factor};

use std::io::{self, Write};

pub(super) fn write(
    export: &Export,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(u8),
) -> io::Result<()> {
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

fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

/// What was asked for. The diagrams of a sum share it.
pub(super) fn shared_settings(amplitude: &Amplitude) -> Keys {
    let view = &amplitude.view;
    vec![
        ("component", amplitude.component_text().into()),
        ("basis", view.basis.rules().keyword.into()),
        ("connected", view.connected.into()),
        ("equilibrium", amplitude.in_equilibrium().into()),
        ("pruned", amplitude.prunes().into()),
        ("symmetry_factor_included", view.symmetry_factor.into()),
    ]
}

/// The same, and the diagram's own facts.
pub(super) fn settings(amplitude: &Amplitude) -> Keys {
    let diagram = &amplitude.diagram;
    let (momenta, lines) = (&diagram.momenta, &diagram.drawing.lines);
    let written = |momenta: &[Momentum]| momenta.iter().map(Momentum::to_string).collect();
    let mut keys = vec![("diagram", diagram.drawing.name.as_str().into())];
    keys.extend(shared_settings(amplitude));
    keys.extend([
        ("symmetry_factor", symmetry_factor(diagram).map(|factor| factor.to_string()).into()),
        ("couplings", diagram.couplings.iter().flatten().map(ToString::to_string).collect()),
        ("multiplicities", diagram.multiplicities.iter().map(ToString::to_string).collect()),
        ("nickel_index", nickel_index(&diagram.graph).into()),
        ("leg_momenta", written(&momenta.legs)),
        ("line_momenta", written(&momenta.lines)),
        ("line_particles", lines.iter().map(|line| line.field.name()).collect()),
        ("line_instantaneous", lines.iter().map(|line| line.instantaneous).collect()),
        ("loop_momenta", written(&momenta.loops)),
    ]);
    keys
}

/// The keys before the terms, with their values as JSON.
fn head(export: &Export, algebra: &mut Algebra) -> Vec<(&'static str, String)> {
    let amplitude = export.amplitude;
    let momenta = &amplitude.diagram.momenta;
    let mut keys: Keys = vec![("title", export.title.into()), ("link", export.link.into())];
    keys.extend(settings(amplitude));
    keys.push(("notes", export.notes().into()));
    let mut head: Vec<_> = keys.into_iter().map(|(key, value)| (key, value.to_string())).collect();
    if amplitude.in_equilibrium() {
        for momentum in momenta.legs.iter().chain(&momenta.lines) {
            algebra.momentum(momentum);
        }
        let symbols = (algebra.symbols.iter()).map(|symbol| {
            format!("\"{}\": {}", symbol.identifier, string(&symbol.name.to_string()))
        });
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
            let [re, im] =
                (amplitude.coefficient * Coefficient::from(Rational::from(sign))).parts();
            format!("{{\"coefficient\": {{\"re\": \"{re}\", \"im\": \"{im}\"}}, \"lines\": ")
        };
        let is_line = |part| !matches!(part, Part::Vertex(_));
        let is_corrected =
            |part| matches!(part, Part::Vertex(vertex) if amplitude.diagram.is_corrected(vertex));
        let is_sign =
            |part| amplitude.setup.basis.has_branches() && !is_line(part) && !is_corrected(part);
        Self {
            export,
            openings: [opening(1), opening(-1)],
            signs: Factors::new(amplitude, &is_sign),
            lines: Factors::new(amplitude, &is_line),
            vertices: Factors::new(amplitude, &is_corrected),
            expression: amplitude
                .in_equilibrium()
                .then(|| Factors::new(amplitude, &|part| !is_sign(part))),
            algebra: Algebra::new(Dialect::Sympy),
        }
    }

    fn append(&mut self, term: Term, out: &mut Vec<u8>) {
        let amplitude = self.export.amplitude;
        let negative = self.signs.append(term, out, &mut |part, word| {
            Printed::of(&amplitude.factor(part, word), |_| String::new())
        });
        out.extend_from_slice(self.openings[usize::from(negative)].as_bytes());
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
