//! Why one term survives, or is zero.

use super::plane::{Side, plane};
use super::wording::{capitalised, lines_of, listed, numbered, typeset, vertex_fault, vertex_name};
use crate::base::markup::{Html, html};
use crate::model::diagram::{Diagram, End};
use crate::model::theory::{Labelling, Name};
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::keldysh::{Exemption, LineType, Term, exemptions, time_loop};
use crate::print::html::math;
use crate::print::math::{Math, Typesetter};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Explanation {
    /// One `div.explanation`, which `public/teach.css` styles.
    pub html: Html,
    /// The lines of the closed loop that makes the term zero, in the order of its arrows.
    pub lit: Vec<usize>,
}

pub fn explain(amplitude: &Amplitude, term: Term) -> Explanation {
    let diagram = &amplitude.diagram;
    let fault = || diagram.acting_vertices().find_map(|vertex| vertex_fault(diagram, term, vertex));
    let mut lit = Vec::new();
    let mut html = match amplitude.setup.basis.rules().labels {
        Labelling::Branches => on_branches(diagram, term),
        Labelling::Hatted => verdict("kept", "A term of the R/A basis.", WITHOUT_F),
        Labelling::Keldysh => match (fault(), time_loop(diagram, term)) {
            (Some(fault), _) => verdict("zero", "Zero.", &fault),
            (None, Some(ends)) => {
                lit = lines_of(&ends);
                dropped(amplitude, term, &ends)
            }
            (None, None) => surviving(diagram, term),
        },
    };
    html.extend(external_lines(amplitude, term));
    Explanation { html: html!("<div class=\"explanation\">{}</div>", html), lit }
}

const WITHOUT_F: &str = "Every line is R or A. The temperature has moved into the vertices, each \
    of which has a factor made of the N of its a-ends. Those have poles on both sides of the real \
    axis, so a closed loop of arrows need not be zero here.";

fn paragraph(text: &str) -> Html {
    html!("<p>{}</p>", typeset(text))
}

fn verdict(class: &str, headline: &str, text: &str) -> Html {
    html!("<p><strong class=\"verdict-{}\">{}</strong> {}</p>", class, headline, typeset(text))
}

fn surviving(diagram: &Diagram, term: Term) -> Html {
    let excuses = exemptions(diagram, term);
    if excuses.is_empty() {
        return verdict("kept", "Survives.", &time_order(diagram, term));
    }
    // One of each kind makes the point.
    let mut reasons: Vec<(_, String)> = Vec::new();
    for excuse in excuses {
        let kind = std::mem::discriminant(&excuse);
        if reasons.iter().all(|(known, _)| *known != kind) {
            reasons.push((kind, excused(diagram, excuse)));
        }
    }
    let further: Html = reasons[1..].iter().map(|(_, reason)| paragraph(reason)).collect();
    verdict("kept", "Survives, despite a loop of arrows.", &reasons[0].1) + further
}

fn time_order(diagram: &Diagram, term: Term) -> String {
    let graph = &diagram.graph;
    if (0..graph.lines.len()).all(|line| term.line_type(line) == LineType::F) {
        return "No inner line has an arrow, so there is no time order to contradict.".into();
    }
    let exits = (0..graph.legs.len()).filter(|&leg| term.is_marked(End::Leg(leg)));
    let exits: Vec<String> = exits.map(|leg| (leg + 1).to_string()).collect();
    format!(
        "Each arrow points to a later time, and they close no loop. Follow them from anywhere and \
         you arrive at the a-end of leg {}.",
        listed(&exits, "or")
    )
}

/// Why pruning keeps a term although its arrows form a loop.
fn excused(diagram: &Diagram, exemption: Exemption) -> String {
    match exemption {
        Exemption::Tadpole(line) => format!(
            "Line {} is a tadpole, with both ends at one time. A single propagator need not fall \
             off fast enough to close the contour, so pruning leaves that integral to you.",
            line + 1
        ),
        Exemption::Instantaneous(line) => format!(
            "Line {} is instantaneous: its ends are at equal times, and it does not fall off with \
             energy. Pruning never closes the contour of a loop that runs through it.",
            line + 1
        ),
        Exemption::Contact(line) => format!(
            "The numerator has so many powers of energy at the ends of line {} that a loop through \
             it may not fall off. The line can then shrink to a contact term, by k₀² r = E² r + 1, \
             which leaves no contour to close.",
            line + 1
        ),
        Exemption::Corrected(vertex) => format!(
            "The loop runs through the corrected {}, which has more than one a-end. The latest of \
             them need not be the one on the loop, so the vertex can have poles on both sides of \
             the real axis.",
            vertex_name(diagram, vertex)
        ),
    }
}

/// Why a closed loop in time, which leaves by `ends`, integrates to zero.
fn dropped(amplitude: &Amplitude, term: Term, ends: &[End]) -> Html {
    let diagram = &amplitude.diagram;
    let lines = lines_of(ends);
    let types: Vec<LineType> = lines.iter().map(|&line| term.line_type(line)).collect();
    let (energy, side, because) = match loop_momentum(diagram, term, &lines) {
        Some((name, side)) => {
            let energy = math(&[Typesetter::name(name).superscript(Math::number(0))]);
            let factors: Vec<_> = lines
                .iter()
                .map(|&line| amplitude.factor(Part::Line(line), term.line(line)))
                .collect();
            let product = math(&Typesetter::of(amplitude).product(&factors));
            let because = html!(
                "The energy {} runs round the loop, and every pole of {} lies",
                energy,
                product
            );
            (energy, side, because)
        }
        None => {
            let energy = math(&[Math::letters("ω")]);
            let because = html!(
                "Send an extra energy {} round the loop, against the arrows. Each line is then \
                 retarded in {}, so every pole lies",
                energy,
                energy
            );
            (energy, Side::Below, because)
        }
    };
    let mut html = verdict(
        "zero",
        "Zero: a closed loop in time.",
        &format!(
            "Along the marked arrows ({}), each vertex would be later than the one before.",
            numbered("line", &lines)
        ),
    );
    html += plane(&types, side, &energy);
    html += html!(
        "<p>{} {} the real axis. Close the contour {}, and it encloses nothing.</p>",
        because,
        side.word(),
        side.opposite().word()
    );
    html.extend(blobs_on_loop(diagram, term, ends));
    html.extend(
        (!amplitude.prunes()).then(|| paragraph("It is in the sum because pruning is off.")),
    );
    html
}

/// The user's loop momentum that runs round `lines` and nowhere else, and the side of its poles.
fn loop_momentum<'a>(
    diagram: &'a Diagram,
    term: Term,
    lines: &[usize],
) -> Option<(&'a Name, Side)> {
    let momenta = &diagram.momenta;
    let first = *lines.first()?;
    let runs_only_there = |name: &&Name| {
        let carriers =
            (0..momenta.lines.len()).filter(|&line| momenta.lines[line].factor(name) != 0);
        let carriers: Vec<usize> = carriers.collect();
        momenta.legs.iter().all(|leg| leg.factor(name) == 0)
            && carriers.len() == lines.len()
            && carriers.iter().all(|line| lines.contains(line))
    };
    let name = momenta.lines[first].names().find(runs_only_there)?;
    // A retarded line has its poles below the axis of its own momentum.
    let is_below =
        (momenta.lines[first].factor(name) > 0) == (term.line_type(first) == LineType::R);
    Some((name, if is_below { Side::Below } else { Side::Above }))
}

/// What the corrected vertices on the loop add to the argument.
fn blobs_on_loop(diagram: &Diagram, term: Term, ends: &[End]) -> Option<Html> {
    let graph = &diagram.graph;
    let blobs =
        ends.iter().map(|&end| graph.vertex_at(end)).filter(|&vertex| diagram.is_corrected(vertex));
    let (marked, vertex) =
        blobs.map(|vertex| (term.word(&graph.ends[vertex]).marked_count(), vertex)).max()?;
    Some(paragraph(&match marked {
        1 => {
            "A corrected vertex with a single a-end is retarded too, so it adds poles on the same \
             side only."
                .into()
        }
        _ => format!(
            "The corrected {} has {marked} a-ends, and any of them may be its latest. The picture \
             is for the one on this loop; the others lead into closed loops as well.",
            vertex_name(diagram, vertex)
        ),
    }))
}

fn on_branches(diagram: &Diagram, term: Term) -> Html {
    let is_backward = |&vertex: &usize| {
        !diagram.is_corrected(vertex)
            && diagram.tables[vertex].is_none()
            && term.word(diagram.labelled_ends(diagram.instants[vertex])).is_marked(0)
    };
    let backward = diagram.acting_vertices().filter(is_backward);
    let signs = match &backward.map(|vertex| vertex_name(diagram, vertex)).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => format!("{} is on branch 2, which gives −1.", capitalised(only)),
        several => format!(
            "{} are on branch 2, which gives −1 each.",
            capitalised(&listed(several, "and"))
        ),
    };
    let text = format!(
        "Each index lies on the forward branch, 1, or the backward branch, 2, and each line takes \
         the branches of its ends. {signs}"
    );
    verdict("kept", "A term of the 1-2 basis.", &text)
}

/// The figure draws no types on a connected function's external lines.
fn external_lines(amplitude: &Amplitude, term: Term) -> Option<Html> {
    let legs = if amplitude.setup.connected { amplitude.setup.component.len() } else { 0 };
    let described = (0..legs).map(|leg| {
        let factor =
            amplitude.factor(Part::External(leg), amplitude.word(Part::External(leg), term));
        let joint = if leg == 0 {
            ""
        } else if leg + 1 == legs {
            " and "
        } else {
            ", "
        };
        html!("{}{} on leg {}", joint, math(&Typesetter::of(amplitude).expr(&factor)), leg + 1)
    });
    (legs > 0).then(|| html!("<p>The external lines give {}.</p>", described.collect::<Html>()))
}
