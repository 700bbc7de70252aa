//! All that rests on the guesses about an import's particles: weights, interactions and notes.
//!
//! Each diagram keeps the factor that the file gave it, so this can be done again at any time.

use crate::base::markup::plural;
use crate::model::diagram::{
    Diagram, Graph, Paths, align_majorana_lines, automorphisms, conserves_charges, incoming_fields,
};
use crate::model::document::{Document, Drawing, limits};
use crate::model::theory::{Interaction, Kind, Particle, Rational, Theory};
use num_traits::Signed;

/// What an imported diagram has for its factor if the file gave none.
pub const NO_FACTOR: &str = "none";
/// The diagrams that a note names before it only counts them.
const MOST_NAMED: usize = 12;

const GUESSES: &str = "Imported from QGRAF, whose output doesn't say what the particles are.";
const AGREEMENT: &str =
    "QGRAF's signs and symmetry factors agree with Keldraw's own, and are applied once.";
const DISAGREEMENT: &str = "**QGRAF's factor differs from Keldraw's**";
const UNCHECKED: &str = "**QGRAF's factor could not be checked**";
const ABSENT: &str = "The file has no signs or symmetry factors, so Keldraw's own are used.";
const EXCHANGE: &str = "A weight of −1 is the sign of the order of the external fermions.";
/// How the paragraphs that are written here begin.
const OPENINGS: [&str; 6] = [GUESSES, AGREEMENT, DISAGREEMENT, UNCHECKED, ABSENT, EXCHANGE];

pub fn is_imported(document: &Document) -> bool {
    document.diagrams.iter().any(|drawing| !drawing.qgraf_factor.is_empty())
}

/// The sign that QGRAF's factor holds, in its two parts.
#[derive(Clone, Copy)]
pub struct FermionSign {
    has_odd_loops: bool,
    exchanges_legs: bool,
}

impl FermionSign {
    pub fn is_negative(self) -> bool {
        self.has_odd_loops != self.exchanges_legs
    }
}

/// `None` if it is not known which fermion line continues which.
pub fn fermion_sign(drawing: &Drawing, graph: &Graph) -> Option<FermionSign> {
    let paths = Paths::new(drawing, graph);
    paths.ambiguous.is_empty().then(|| FermionSign {
        has_odd_loops: paths.closed().count() % 2 == 1,
        exchanges_legs: paths.exchanges_legs(drawing),
    })
}

/// Completes a document that has just been read.
pub fn first(document: &mut Document) {
    document.theory.interactions = needed_interactions(document);
    let weights = vec![String::new(); document.diagrams.len()];
    conclude(document, &weights);
}

/// Makes a `change` to a document's particles. If it was imported, all that rested on them is
/// worked out again, but for the weights and interactions that the user has changed.
pub fn revise<T, E>(
    document: &mut Document,
    change: impl FnOnce(&mut Document) -> Result<T, E>,
) -> Result<T, E> {
    if !is_imported(document) {
        return change(document);
    }
    let weights = Comparison::of(document).weights;
    // One particle is corrected at a time, and until the last some vertex may be impossible.
    let has_derived_interactions = document.theory.interactions == needed_interactions(document);
    if has_derived_interactions {
        document.theory.interactions.clear();
    }
    let outcome = change(document);
    if has_derived_interactions {
        document.theory.interactions = needed_interactions(document);
    }
    conclude(document, &weights);
    outcome
}

/// Writes the notes, and replaces each weight that is still among `old_weights`.
fn conclude(document: &mut Document, old_weights: &[String]) {
    let imported = document.diagrams.iter_mut().filter(|drawing| !drawing.qgraf_factor.is_empty());
    imported.for_each(align_majorana_lines);
    let comparison = Comparison::of(document);
    for ((drawing, old), new) in
        document.diagrams.iter_mut().zip(old_weights).zip(&comparison.weights)
    {
        if drawing.weight == *old {
            drawing.weight.clone_from(new);
        }
    }
    let guesses: Vec<String> = document.theory.particles.iter().map(guess).collect();
    let mut paragraphs = vec![format!(
        "{GUESSES} The guess: {}. Change it under Theory, or with `--particle`.",
        guesses.join(", ")
    )];
    paragraphs.extend(comparison.paragraphs());
    let is_kept =
        |old: &&str| !old.is_empty() && !OPENINGS.iter().any(|opening| old.starts_with(opening));
    paragraphs.extend(document.notes.split("\n\n").filter(is_kept).map(String::from));
    document.notes = paragraphs.join("\n\n");
}

fn guess(particle: &Particle) -> String {
    let charge = match (particle.kind(), particle.is_charged()) {
        (Kind::Fermion, false) => "Majorana ",
        (Kind::Fermion | Kind::Ghost, _) | (_, false) => "",
        (_, true) => "charged ",
    };
    format!("`{}` is a {charge}{}", particle.name(), particle.kind().keyword())
}

/// An arrow may end only where an interaction allows it. So if any vertex turns one particle into
/// another, the theory lists all the vertices that there are.
fn needed_interactions(document: &Document) -> Vec<Interaction> {
    let mut theory = Theory::default();
    let mut is_needed = false;
    for drawing in &document.diagrams {
        for ends in Graph::new(drawing).iter().flat_map(|graph| &graph.ends) {
            let fields = incoming_fields(drawing, ends);
            if theory.interaction(&fields).is_none()
                && theory.interactions.len() < limits::INTERACTIONS
            {
                is_needed |= !conserves_charges(&Theory::default(), &fields);
                theory.interactions.extend(Interaction::new(fields, None));
            }
        }
    }
    if is_needed { theory.interactions } else { Vec::new() }
}

/// The file's factors beside Keldraw's.
#[derive(Default)]
struct Comparison {
    /// What each diagram's weight should be.
    weights: Vec<String>,
    agreeing: usize,
    /// Names, each with the file's factor.
    differing: Vec<String>,
    /// The names of the diagrams that have a mistake.
    unchecked: Vec<String>,
    /// Those that differ do so in their sign alone, and have two fermion legs.
    may_be_convention: bool,
}

impl Comparison {
    fn of(document: &Document) -> Self {
        let known = |drawing: &Drawing| {
            let diagram = Diagram::new(drawing, &document.theory).ok()?;
            let size = Rational::new(1, automorphisms(&diagram)?.into());
            Some((fermion_sign(drawing, &diagram.graph)?, size))
        };
        let known: Vec<Option<(FermionSign, Rational)>> =
            document.diagrams.iter().map(known).collect();
        let given = |drawing: &Drawing| drawing.qgraf_factor.parse::<Rational>().ok();
        let fermion_legs =
            |drawing: &Drawing| drawing.legs.iter().filter(|leg| leg.field.anticommutes()).count();
        // With four fermion legs or more, the sign of them all is a convention. The file's is kept.
        let votes = document.diagrams.iter().zip(&known).filter_map(|(drawing, known)| {
            let is_opposite = given(drawing)?.is_negative() != known.as_ref()?.0.is_negative();
            (fermion_legs(drawing) > 2).then_some(if is_opposite { 1 } else { -1 })
        });
        let is_turned = votes.sum::<i32>() > 0;

        let mut comparison = Self { may_be_convention: true, ..Self::default() };
        for (position, (drawing, known)) in document.diagrams.iter().zip(known).enumerate() {
            let name = document.diagram_name(position);
            let turns = is_turned && fermion_legs(drawing) > 2;
            let is_negated = known.is_some_and(|(sign, _)| sign.exchanges_legs != turns);
            let is_imported = !drawing.qgraf_factor.is_empty();
            comparison.weights.push(if is_negated && is_imported {
                "-1".into()
            } else {
                String::new()
            });
            let Some(given) = given(drawing) else { continue };
            match known.map(|(sign, size)| if sign.is_negative() == turns { size } else { -size }) {
                Some(factor) if factor == given => comparison.agreeing += 1,
                Some(factor) => {
                    comparison.differing.push(format!("{name} ({given})"));
                    comparison.may_be_convention &= -factor == given && fermion_legs(drawing) == 2;
                }
                None => comparison.unchecked.push(name),
            }
        }
        comparison
    }

    fn paragraphs(&self) -> Vec<String> {
        let mut paragraphs = Vec::new();
        if !self.differing.is_empty() {
            let cause = match self.may_be_convention && self.agreeing == 0 {
                true => "The order of the two fermion legs may be the cause, or a wrong guess.",
                false => "A wrong guess of a fermion is the likely cause.",
            };
            let names = abridged(&self.differing);
            paragraphs.push(format!("{DISAGREEMENT} for {names}. Keldraw's is used. {cause}"));
        }
        if !self.unchecked.is_empty() {
            let names = abridged(&self.unchecked);
            paragraphs
                .push(format!("{UNCHECKED} for {names}, which cannot be evaluated as it is."));
        }
        if paragraphs.is_empty() {
            paragraphs.push(if self.agreeing > 0 { AGREEMENT } else { ABSENT }.into());
        }
        if self.weights.iter().any(|weight| !weight.is_empty()) {
            paragraphs.push(EXCHANGE.into());
        }
        paragraphs
    }
}

/// "d1, d2, … and 30 others".
pub fn abridged(names: &[String]) -> String {
    match names.split_at_checked(MOST_NAMED) {
        Some((named, rest @ [_, ..])) => {
            format!("{} and {}", named.join(", "), plural(rest.len(), "other"))
        }
        _ => names.join(", "),
    }
}
