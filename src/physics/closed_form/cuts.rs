//! The cuts of a self-energy, each with its processes.

use super::ClosedForm;
use super::occupations::Signs;
use super::writer::Writer;
use crate::model::theory::Field;
use crate::physics::formula::{Accent, Expr, Math, Typesetter, text};
use crate::physics::integrate::{Bundle, Merging, Process};

pub struct Cut {
    /// The position of its diagram in the document.
    pub diagram: usize,
    pub lines: Vec<usize>,
    /// Empty if there are too many to list.
    pub processes: Vec<ProcessFormula>,
}

/// A process, for the first of the choices of lines that give it.
pub struct ProcessFormula {
    pub process: Process,
    pub reaction: Vec<Math>,
    pub delta: Vec<Math>,
    /// The statistical factors of the process and of its inverse, which are X and Y up to a sign.
    pub gain: Vec<Math>,
    pub loss: Vec<Math>,
}

impl ProcessFormula {
    /// "decay", or "2 ↔ 2 scattering, in 3 ways".
    pub fn title(&self) -> String {
        match self.process.choices.len() {
            1 => self.process.name(),
            ways => format!("{}, in {ways} ways", self.process.name()),
        }
    }

    pub fn sentence(&self) -> String {
        let [delta, gain, loss] =
            [&self.delta, &self.gain, &self.loss].map(|formula| text(formula));
        let (reaction, verdict) = (self.process.reaction(), self.process.verdict().sentence());
        format!("{reaction} ({}): {delta}; gain {gain}; loss {loss}. {verdict}", self.title())
            .trim_end()
            .into()
    }
}

impl ClosedForm {
    pub fn cuts(&self) -> Result<Vec<Cut>, String> {
        if !self.has_two_legs() {
            return Err("cuts are for diagrams with two legs".into());
        }
        let mut cuts = Vec::new();
        for writer in self.writers().filter(|writer| !writer.member.network.is_local()) {
            let nodes = Merging::into_cuts(&writer.member.network)?.nodes;
            let mut bundles: Vec<Bundle> = nodes
                .iter()
                .filter(|node| !node.legs.is_empty())
                .map(|node| node.cut.reversed())
                .collect();
            bundles.sort_by_key(|bundle| (bundle.lines().len(), bundle.lines()));
            for bundle in bundles {
                let processes =
                    Process::all(&writer.member.amplitude.diagram, bundle).unwrap_or_default();
                cuts.push(Cut {
                    diagram: writer.member.position,
                    lines: bundle.lines().iter().collect(),
                    processes: processes
                        .into_iter()
                        .map(|process| formula(&writer, process))
                        .collect(),
                });
            }
        }
        Ok(cuts)
    }
}

fn formula(writer: &Writer, process: Process) -> ProcessFormula {
    let signs = Signs { negative: process.choices[0].bits(), summed: 0 };
    let set = |expr: Expr| writer.member.amplitude.typesetter.expr(&expr.split_sign().1);
    let [gain, loss] =
        [process.cut, process.cut.reversed()].map(|bundle| set(writer.lines.gain(bundle, signs)));
    ProcessFormula {
        reaction: reaction(&process),
        delta: set(writer.delta(process.cut, signs)),
        gain,
        loss,
        process,
    }
}

fn reaction(process: &Process) -> Vec<Math> {
    let symbol = |field: &Field| match Typesetter::symbol(field.particle.symbol()) {
        own if field.anti => Math::Accented(Accent::Bar, Box::new(own)),
        own => own,
    };
    let side = |fields: &[Field]| match fields {
        [] => vec![Math::Text("vacuum".into())],
        _ => fields.iter().map(|field| vec![symbol(field)]).collect::<Vec<_>>().join(&Math::Space),
    };
    vec![Math::Row(
        [side(&process.incoming), vec![Math::Operator("→")], side(&process.outgoing)].concat(),
    )]
}
