//! What is unusual about a diagram, without being a mistake.

use super::charge::{conserves_charges, incoming_fields, incoming_mu};
use super::checked::Diagram;
use super::graph::End;
use super::momentum::Momentum;
use super::symmetry::automorphisms_by_name;
use crate::model::document::{Arrow, Item};
use crate::model::theory::{Coupling, Field, Flaw, Particle, Rational};
use std::fmt;

/// Displays as whole sentences. A `line` or `vertex` is named as `Drawing::describe` names it.
#[derive(Debug, Clone, PartialEq)]
pub enum Remark {
    Vacuum,
    LegWithoutMomentum {
        leg: usize,
    },
    Reducible {
        line: String,
    },
    Stalk {
        line: String,
    },
    Source {
        vertex: String,
    },
    BrokenCharge {
        vertex: String,
        fields: Vec<Field>,
    },
    UnlistedInsertion {
        vertex: String,
    },
    UnlistedVertex {
        vertex: String,
        fields: Vec<Field>,
    },
    Flawed {
        vertex: String,
        flaw: Flaw,
    },
    IdleArrow {
        leg: usize,
        particle: Particle,
    },
    /// Holds the symmetry factor for the case that different names mean different functions.
    NamedVertices {
        factor: Rational,
    },
    MeasureOfLines,
    /// A coupling that was typed like a power of ten.
    Exponent(String),
}

impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let listed =
            |fields: &[Field]| fields.iter().map(Field::to_string).collect::<Vec<_>>().join(", ");
        match self {
            Self::Vacuum => {
                out.write_str("There are no external legs yet, so this is a vacuum diagram.")
            }
            Self::LegWithoutMomentum { leg } => write!(
                out,
                "Leg {} carries no momentum, because the typed momenta leave none for it. Clear \
                 one of them to free it.",
                leg + 1
            ),
            Self::Reducible { line } => write!(
                out,
                "The diagram is reducible: cutting {line} splits it. 1PI functions leave such \
                 diagrams out."
            ),
            Self::Stalk { line } => write!(
                out,
                "No momentum flows through {line}: it is the stalk of a tadpole, which is usually \
                 left out."
            ),
            Self::Source { vertex } => {
                write!(out, "Only one line ends at {vertex}, so it acts as a source.")
            }
            Self::BrokenCharge { vertex, fields } => write!(
                out,
                "Charge is not conserved at {vertex}, which turns one particle into another ({}). \
                 If that is meant, add it to the theory's interactions.",
                listed(fields)
            ),
            Self::UnlistedInsertion { vertex } => write!(
                out,
                "Only two lines meet at {vertex}, so it is an insertion with a coupling of its \
                 own. If you meant one unbroken line, delete that vertex."
            ),
            Self::UnlistedVertex { vertex, fields } => write!(
                out,
                "The theory has no interaction like {vertex}, which joins {}.",
                listed(fields)
            ),
            Self::Flawed { vertex, flaw } => write!(out, "The rule of {vertex} {flaw}."),
            Self::IdleArrow { leg, particle } => write!(
                out,
                "The arrow on leg {} has no effect: its {} is one real field, which is its own \
                 antiparticle. For a charged one, declare it under Theory, or in the file's \
                 \"particles\", with \"charged\" on.",
                leg + 1,
                particle.name()
            ),
            Self::NamedVertices { factor } => write!(
                out,
                "The symmetry factor exchanges corrected vertices with different names, as they \
                 are one function at different momenta. If you mean different functions, it is \
                 {factor} instead."
            ),
            Self::Exponent(note) => out.write_str(note),
            Self::MeasureOfLines => out.write_str(
                "The loop names carry factors, so the measure is written in the lines' own \
                 momenta, which need no Jacobian.",
            ),
        }
    }
}

/// A vertex at which the chemical potentials rule out equilibrium. Displays as a clause.
#[derive(Debug, Clone, PartialEq)]
pub struct MuImbalance {
    /// As `Drawing::describe` names it.
    pub vertex: String,
    /// The sum of the chemical potentials that flow into it.
    pub excess: Momentum,
}

impl fmt::Display for MuImbalance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { vertex, excess } = self;
        write!(
            out,
            "the chemical potentials don't balance at {vertex}, where they add up to {excess} and \
             not to 0"
        )
    }
}

impl Diagram {
    pub fn remarks(&self) -> Vec<Remark> {
        let vertices = 0..self.graph.ends.len();
        let mut remarks = Vec::new();
        if self.graph.legs.is_empty() {
            remarks.push(Remark::Vacuum);
        } else {
            remarks.extend(leg_without_momentum(self));
            remarks.extend(bridges(self));
            remarks.extend(vertices.clone().filter_map(|vertex| source(self, vertex)));
        }
        remarks.extend(vertices.filter_map(|vertex| odd_vertex(self, vertex)));
        remarks.extend(flaws(self));
        remarks.extend(idle_arrow(self));
        let mut typed = self.drawing.vertices.iter().filter(|vertex| !vertex.is_corrected());
        let exponent = typed.find_map(|vertex| Coupling::note_on_exponent(&vertex.coupling));
        // The theory keeps its couplings as products, in which `2e3` has become `2*e3`.
        let listed = self.theory.interactions.iter().map(|term| term.coupling.to_string());
        let mut listed = listed.map(|coupling| coupling.replace("*e", "e").replace("*E", "E"));
        let exponent =
            exponent.or_else(|| listed.find_map(|text| Coupling::note_on_exponent(&text)));
        remarks.extend(exponent.map(Remark::Exponent));
        if let Some(count) = automorphisms_by_name(self) {
            remarks.push(Remark::NamedVertices { factor: Rational::new(1, count.into()) });
        }
        let loop_names = self.momenta.loop_names().into_iter().map(Momentum::from);
        if !loop_names.eq(self.momenta.loops.iter().cloned()) {
            remarks.push(Remark::MeasureOfLines);
        }
        remarks
    }

    /// Each vertex at which the chemical potentials don't cancel as symbols.
    pub fn mu_imbalances(&self) -> impl Iterator<Item = MuImbalance> {
        self.acting_vertices().filter_map(|vertex| {
            let fields = incoming_fields(&self.drawing, self.labelled_ends(vertex));
            let excess =
                fields.iter().fold(Momentum::default(), |sum, field| &sum + &incoming_mu(field));
            (!excess.is_zero()).then(|| MuImbalance {
                vertex: self.drawing.describe(Item::Vertex(vertex)),
                excess,
            })
        })
    }

    /// The first of those.
    pub fn mu_imbalance(&self) -> Option<MuImbalance> {
        self.mu_imbalances().next()
    }
}

fn leg_without_momentum(diagram: &Diagram) -> Option<Remark> {
    let legs = &diagram.drawing.legs;
    let is_starved =
        |&leg: &usize| legs[leg].momentum.trim().is_empty() && diagram.momenta.legs[leg].is_zero();
    let leg = (0..legs.len()).find(is_starved)?;
    (legs.len() > 1).then_some(Remark::LegWithoutMomentum { leg })
}

/// The first line whose cutting parts the legs, and the first that cuts off a piece without legs.
fn bridges(diagram: &Diagram) -> impl Iterator<Item = Remark> {
    let graph = &diagram.graph;
    let mut reducible = None;
    let mut stalk = None;
    for (line, &(from, to)) in graph.lines.iter().enumerate() {
        let pieces = graph.pieces(Some(line));
        if pieces.are_joined(from, to) {
            continue;
        }
        let has_leg = |side: usize| graph.legs.iter().any(|&root| pieces.are_joined(root, side));
        let is_hartree_line = diagram.binds(line) && has_leg(from) != has_leg(to);
        let line = diagram.drawing.describe(Item::Line(line));
        if has_leg(from) && has_leg(to) {
            reducible.get_or_insert(Remark::Reducible { line });
        } else if !is_hartree_line {
            stalk.get_or_insert(Remark::Stalk { line });
        }
    }
    reducible.into_iter().chain(stalk)
}

fn source(diagram: &Diagram, vertex: usize) -> Option<Remark> {
    let has_one_line = matches!(diagram.graph.ends[vertex][..], [End::From(_) | End::To(_)]);
    (has_one_line && !diagram.is_corrected(vertex))
        .then(|| Remark::Source { vertex: diagram.drawing.describe(Item::Vertex(vertex)) })
}

/// A vertex that breaks a charge, that the theory lacks, or that may be a slip of the hand.
fn odd_vertex(diagram: &Diagram, vertex: usize) -> Option<Remark> {
    let Diagram { drawing, theory, graph, .. } = diagram;
    let fields = incoming_fields(drawing, &graph.ends[vertex]);
    let is_unlisted = !diagram.is_corrected(vertex) && theory.interaction(&fields).is_none();
    let vertex = drawing.describe(Item::Vertex(vertex));
    if !conserves_charges(theory, &fields) {
        Some(Remark::BrokenCharge { vertex, fields })
    } else if is_unlisted && fields.len() == 2 {
        Some(Remark::UnlistedInsertion { vertex })
    } else if is_unlisted && !theory.interactions.is_empty() {
        Some(Remark::UnlistedVertex { vertex, fields })
    } else {
        None
    }
}

/// Those of the first bare vertex that has any.
fn flaws(diagram: &Diagram) -> Vec<Remark> {
    let Diagram { drawing, theory, graph, .. } = diagram;
    let at = |vertex: usize| -> Vec<Remark> {
        let flaws = theory.flaws(&incoming_fields(drawing, &graph.ends[vertex]));
        let remark = |flaw| Remark::Flawed { vertex: drawing.describe(Item::Vertex(vertex)), flaw };
        flaws.into_iter().map(remark).collect()
    };
    let bare = (0..graph.ends.len()).filter(|&vertex| !diagram.is_corrected(vertex));
    bare.map(at).find(|remarks| !remarks.is_empty()).unwrap_or_default()
}

/// Format version 1 took an arrow on any leg.
fn idle_arrow(diagram: &Diagram) -> Option<Remark> {
    let legs = &diagram.drawing.legs;
    let leg = legs.iter().position(|leg| leg.arrow == Arrow::Out && !leg.field.is_charged())?;
    Some(Remark::IdleArrow { leg, particle: legs[leg].field.clone() })
}
