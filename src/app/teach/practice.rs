//! "Try it yourself": a verdict on a labelling, as soon as there is one.

use super::wording::{capitalised, lines_of, numbered, vertex_fault};
use crate::base::markup::plural;
use crate::model::diagram::End;
use crate::model::document::Item;
use crate::physics::amplitude::Amplitude;
use crate::physics::keldysh::{Exemption, LineType, Term, exemptions, time_loop};
use crate::print::figure::Overlay;
use crate::print::overlay::component_at;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Lines are left to label, and nothing has killed the term so far.
    Incomplete,
    /// Zero at a vertex, or ruled out by a pin.
    Vanishes,
    /// Zero by a closed loop in time. Never the outcome when pruning is off.
    Pruned,
    Survives,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Judgement {
    pub outcome: Outcome,
    /// Plain text.
    pub message: String,
    /// The vertices, or pinned lines, at which the term vanishes.
    pub spots: Vec<Item>,
    /// The lines of the closed loop.
    pub lit: Vec<usize>,
    pub overlay: Overlay,
}

/// Judges one label for each line, `None` where there is none yet, for an amputated amplitude in
/// the Keldysh basis. A term is called zero only if every way of labelling the rest leaves it zero.
pub fn judge(amplitude: &Amplitude, labels: &[Option<LineType>]) -> Judgement {
    let diagram = &amplitude.diagram;
    let graph = &diagram.graph;
    let label = |line: usize| labels.get(line).copied().flatten().filter(|_| !diagram.binds(line));
    let labels: Vec<_> = (0..graph.lines.len()).map(label).collect();
    let open: Vec<usize> =
        (0..labels.len()).filter(|&line| labels[line].is_none() && !diagram.binds(line)).collect();
    let types: Vec<_> = labels.iter().map(|label| label.unwrap_or(LineType::F)).collect();
    let term = Term::of(&types, amplitude.setup.component);
    let is_finished = |&vertex: &usize| {
        lines_of(diagram.labelled_ends(vertex)).iter().all(|line| !open.contains(line))
    };

    let broken_pins = diagram.drawing.lines.iter().enumerate().filter_map(|(n, line)| {
        if line.field.is_potential() && labels[n] == Some(LineType::F) {
            return Some((
                Item::Line(n),
                format!("Zero. Line {} is a potential, which has no F part.", n + 1),
            ));
        }
        let pin = line.pin.filter(|&pin| labels[n].is_some_and(|label| label != pin))?;
        Some((Item::Line(n), format!("Line {} is pinned to {}.", n + 1, pin.letter())))
    });
    let dead_vertices = diagram.acting_vertices().filter(is_finished).filter_map(|vertex| {
        Some((Item::Vertex(vertex), format!("Zero. {}", vertex_fault(diagram, term, vertex)?)))
    });
    let (spots, faults): (Vec<Item>, Vec<String>) = broken_pins.chain(dead_vertices).unzip();

    let mut lit = Vec::new();
    let (outcome, message) = match (faults.into_iter().next(), certain_loop(amplitude, term, &open))
    {
        (Some(fault), _) => (Outcome::Vanishes, fault),
        (None, Some(lines)) if amplitude.prunes() => {
            let place = numbered("line", &lines);
            lit = lines;
            let why = "and no vertex can be later than itself";
            (
                Outcome::Pruned,
                format!("Zero. The arrows on {place} form a closed loop in time, {why}."),
            )
        }
        _ if !open.is_empty() => (
            Outcome::Incomplete,
            progress(open.len(), (0..labels.len()).filter(|&line| !diagram.binds(line)).count()),
        ),
        (None, closed) => (Outcome::Survives, praise(amplitude, term, closed)),
    };
    let named = diagram.corrected().filter(is_finished);
    let blobs = named.map(|vertex| (vertex, component_at(amplitude, term, vertex))).collect();
    let overlay = Overlay {
        lines: labels,
        legs: Some(amplitude.setup.component),
        blobs,
        ..Overlay::default()
    };
    Judgement { outcome, message, spots, lit, overlay }
}

/// The lines of a loop that stays closed however the `open` lines are labelled.
fn certain_loop(amplitude: &Amplitude, term: Term, open: &[usize]) -> Option<Vec<usize>> {
    // An open line can at best give each of its vertices a way out, as an instantaneous a end does.
    let mut hopeful = amplitude.diagram.clone();
    for &line in open {
        hopeful.drawing.lines[line].instantaneous = true;
    }
    let ways_out = open.iter().flat_map(|&line| [End::From(line), End::To(line)]).collect();
    time_loop(&hopeful, term | ways_out).map(|ends| lines_of(&ends))
}

fn progress(open: usize, lines: usize) -> String {
    if open == lines {
        "Label each line R, A or F.".into()
    } else {
        format!("Nothing kills it so far: {} to go.", plural(open, "line"))
    }
}

/// Why a term survives. `closed` are the lines of a loop that pruning would have dropped.
fn praise(amplitude: &Amplitude, term: Term, closed: Option<Vec<usize>>) -> String {
    let why = match (closed, exemptions(&amplitude.diagram, term).first()) {
        (Some(lines), _) => {
            format!("{} form a closed loop in time, but pruning is off", numbered("line", &lines))
        }
        (None, Some(Exemption::Tadpole(_))) => "pruning never drops a term for its tadpole".into(),
        (None, Some(Exemption::Instantaneous(_))) => {
            "its loop of arrows has an instantaneous line".into()
        }
        (None, Some(Exemption::Contact(_))) => {
            "its loop of arrows has a line that the numerator can shrink".into()
        }
        (None, Some(Exemption::Corrected(_))) => {
            "its loop of arrows has a way out at a corrected vertex".into()
        }
        (None, None) => "every vertex allows it, and its arrows close no loop".into(),
    };
    format!("It survives. {}.", capitalised(&why))
}
