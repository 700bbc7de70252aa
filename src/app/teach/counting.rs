//! By hand → non-zero → survive, in a sentence each.

use crate::base::markup::{plural, superscript};
use crate::model::theory::Labelling;
use crate::physics::amplitude::Amplitude;

/// Plain text. It counts no terms, so it is quick for any diagram.
pub fn counting_steps(amplitude: &Amplitude) -> [String; 3] {
    [by_hand(amplitude), non_zero(amplitude), survive(amplitude).into()]
}

fn by_hand(amplitude: &Amplitude) -> String {
    let diagram = &amplitude.diagram;
    let graph = &diagram.graph;
    let lines = (0..graph.lines.len()).filter(|&line| !diagram.binds(line)).count()
        + if amplitude.setup.connected { graph.legs.len() } else { 0 };
    let components =
        diagram.corrected().map(|vertex| ((1u128 << graph.ends[vertex].len()) - 1).to_string());
    let factors: Vec<String> =
        (lines > 0).then(|| power("3", lines)).into_iter().chain(components).collect();
    let as_three = format!("{} as R, A and F", plural(lines, "line"));
    let written = match (lines, diagram.corrected().count()) {
        (0, 0) => return "A bare vertex on its own leaves nothing to write out.".into(),
        (_, 0) => as_three,
        (0, _) => "every component of the corrected vertex".into(),
        (_, 1) => format!("{as_three}, and every component of the corrected vertex,"),
        _ => format!("{as_three}, and every component of each corrected vertex,"),
    };
    format!("Writing out {written} gives {} products.", factors.join(" × "))
}

fn power(base: &str, exponent: usize) -> String {
    if exponent == 1 { base.into() } else { format!("{base}{}", superscript(exponent)) }
}

fn non_zero(amplitude: &Amplitude) -> String {
    let diagram = &amplitude.diagram;
    let corrected = diagram.corrected().count();
    let rule = match (amplitude.setup.basis.rules().labels, corrected) {
        (Labelling::Branches, _) => {
            return "In the 1-2 basis there is a term for each way of putting the summed indices on \
                branch 1 or 2."
                .into();
        }
        (Labelling::Hatted, _) => {
            return "In the R/A basis each line is R or A, and every vertex needs both an r-end and \
                an a-end."
                .into();
        }
        _ if diagram.is_classical => "exactly one a-end at every bare vertex",
        _ if diagram.has_tables() => "labels at every vertex for which the theory has a coupling",
        (_, 0) => "an odd number of a-ends at every vertex",
        _ if corrected == diagram.graph.ends.len() => {
            "at least one a-end at every vertex, whose component those ends then fix"
        }
        _ => {
            "an odd number of a-ends at every bare vertex, and at least one at every corrected \
             vertex"
        }
    };
    let pins = if amplitude.is_partial() { ", and the pins leave out more" } else { "" };
    format!("The sums over the branches leave the terms with {rule}{pins}.")
}

fn survive(amplitude: &Amplitude) -> &'static str {
    match amplitude.setup.basis.can_prune() {
        true if amplitude.prunes() => {
            "Pruning drops each term whose arrows are trapped in a closed loop in time: that \
             loop's poles all lie on one side of the real axis, so it integrates to zero."
        }
        true => "Pruning is off, so terms with a closed loop in time stay in the sum.",
        false => "Pruning applies in the Keldysh basis only, so every term stays.",
    }
}
