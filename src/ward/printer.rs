//! The formulas of a proof, for the page and for the command line alike.

use super::piece::{Kind, Piece};
use super::proof::{Key, Outcome, Proof};
use super::rule::{Merge, vertex_identity};
use super::sides::{Part, Role};
use crate::diagram::{Diagram, End, Rational};
use crate::document::{Arrow, View};
use crate::formula::{Expr, Function, FunctionLeg, Labels, Math, Typesetter};
use crate::keldysh::{Coefficient, Term, Word, symmetry_factor};
use num_traits::One;
use std::collections::BTreeMap;
use std::rc::Rc;

const LONGEST_TAG: usize = 12;
/// The name of a bare vertex on the photon, which is written like a corrected one.
const BARE: &str = "bare";

pub struct Printer<'a> {
    pub proof: &'a Proof<'a>,
    pub typesetter: Typesetter,
    vertices: Vertices,
}

/// One name and one leg order for each vertex function, so that like terms print alike.
#[derive(Default)]
struct Vertices {
    /// By their legs in sorted order, as they were first drawn.
    drawn: BTreeMap<Vec<FunctionLeg>, Function>,
    /// Those printed so far, and whether each is bare.
    printed: Vec<(Rc<Function>, bool)>,
}

fn sorted(legs: &[FunctionLeg]) -> Vec<FunctionLeg> {
    let mut legs = legs.to_vec();
    legs.sort_unstable();
    legs
}

impl Vertices {
    fn expr(&mut self, legs: &[FunctionLeg], word: Word, bare: bool) -> Expr {
        let key = sorted(legs);
        let is_same =
            |known: &Function| key.iter().all(|leg| known.legs.contains(leg)) && sorted(&known.legs) == key;
        let known = self.printed.iter().find(|(known, is_bare)| *is_bare == bare && is_same(known));
        let function = known.map(|(known, _)| known.clone()).unwrap_or_else(|| {
            let drawn = self.drawn.get(&key).filter(|_| !bare).cloned();
            self.add(
                drawn.unwrap_or_else(|| Function::named(if bare { BARE } else { "" }, legs.to_vec())),
                bare,
            )
        });
        let mut labelled: Vec<(&FunctionLeg, bool)> = legs.iter().zip(word.marks()).collect();
        let mut label =
            |leg| labelled.iter().position(|(own, _)| *own == leg).is_some_and(|at| labelled.remove(at).1);
        Expr::vertex(&function, function.legs.iter().map(&mut label).collect())
    }

    fn add(&mut self, mut function: Function, bare: bool) -> Rc<Function> {
        let name: String = function.name.chars().take(LONGEST_TAG).collect();
        let candidate = |attempt: usize| match attempt {
            _ if name.is_empty() => (attempt + 1).to_string(),
            0..=2 => format!("{name}{}", "′".repeat(attempt)),
            _ => format!("{name}.{attempt}"),
        };
        let is_free = |tag: &String| self.printed.iter().all(|(other, _)| other.tag != *tag);
        function.tag = (0..).map(candidate).find(is_free).unwrap_or_default();
        let function = Rc::new(function);
        self.printed.push((function.clone(), bare));
        function
    }
}

impl<'a> Printer<'a> {
    pub fn new(proof: &'a Proof<'a>, view: &View) -> Self {
        let diagrams: Vec<&Diagram> = proof.parts.iter().map(|part| &part.diagram).collect();
        let mut vertices = Vertices::default();
        for Part { diagram, .. } in &proof.parts {
            for vertex in
                diagram.corrected().filter(|&vertex| diagram.drawing.vertices[vertex].is_corrected())
            {
                let function = Function::of_vertex(diagram, vertex);
                vertices.drawn.entry(sorted(&function.legs)).or_insert(function);
            }
        }
        Self { proof, typesetter: Typesetter::new(&diagrams, view.notation, false), vertices }
    }

    /// `Γ_R(P, K, -P-K)`.
    pub fn applied(&self, function: &Function, word: Word) -> Vec<Math> {
        let mut parts = Typesetter::arguments(function);
        if let Some(first) = parts.first_mut() {
            *first = Math::Row(vec![self.typesetter.vertex(function, Labels::Keldysh(word)), first.clone()]);
        }
        parts
    }

    /// `K·`.
    fn contracted(&self) -> Math {
        let momentum = &self.proof.sides.outside.legs[self.proof.photon].momentum;
        let photon = Typesetter::momentum(momentum);
        let is_name = matches!(momentum.parts()[..], [(_, 1)]);
        Math::Row(vec![if is_name { photon } else { photon.bracketed() }, Math::Mark("·")])
    }

    /// `K·Γ_R(P, K, -P-K) = -ie [Σ_A(P) - Σ_R(P+K)]`.
    pub fn identity(&self, component: Word) -> Vec<Math> {
        let outside = &self.proof.sides.outside;
        let mut formula =
            [vec![self.contracted()], self.applied(outside, component), vec![Math::Operator("=")]].concat();
        let half = |merge: &Merge| {
            self.applied(&Function::named("", merge.legs(&outside.legs)), merge.word(component))
        };
        match &Merge::all(&outside.legs, self.proof.photon)[..] {
            [outgoing, incoming] => {
                let phase = Coefficient::power_of_i(if outgoing.leaves_two() { 3 } else { 0 });
                let factor = Expr::product([phase.into(), Expr::Coupling(self.proof.charge.clone())]);
                formula.push(Math::Row(
                    [self.typesetter.expr(&factor), vec![Math::Space, Math::Mark("[")]].concat(),
                ));
                formula.extend(
                    [half(outgoing), vec![Math::Operator("−")], half(incoming), vec![Math::Mark("]")]]
                        .concat(),
                );
            }
            _ => formula.push(Math::number(0)),
        }
        formula
    }

    /// A term of a diagram before the contraction.
    pub fn drawn_term(&mut self, part: &Part, term: Term) -> Expr {
        let diagram = &part.diagram;
        let lines = (0..diagram.graph.lines.len()).map(|line| line_expr(diagram, line, term));
        let vertices = diagram
            .corrected()
            .map(|vertex| self.drawn_vertex(diagram, vertex, term.word(&diagram.graph.ends[vertex])));
        Expr::product(
            [part.coefficient.into()].into_iter().chain(couplings(diagram)).chain(lines).chain(vertices),
        )
    }

    fn drawn_vertex(&mut self, diagram: &Diagram, vertex: usize, word: Word) -> Expr {
        let bare = !diagram.drawing.vertices[vertex].is_corrected();
        self.vertices.expr(&Function::of_vertex(diagram, vertex).legs, word, bare)
    }

    /// The rule for the component `word` of a vertex whose leg `photon` is contracted.
    pub fn vertex_identity(
        &mut self,
        diagram: &Diagram,
        vertex: usize,
        photon: usize,
        word: Word,
    ) -> Vec<Math> {
        let before = self.drawn_vertex(diagram, vertex, word);
        let legs = Function::of_vertex(diagram, vertex).legs;
        let smaller = |legs: Vec<FunctionLeg>, word| self.vertices.expr(&legs, word, false);
        let (common, terms) = vertex_identity(&legs, photon, word, &self.proof.charge, smaller);
        let after =
            if terms.is_empty() { Expr::integer(0) } else { Expr::product([common, Expr::sum(terms)]) };
        [
            vec![self.contracted()],
            self.typesetter.expr(&before),
            vec![Math::Operator("=")],
            self.typesetter.expr(&after),
        ]
        .concat()
    }

    /// A term after the contraction.
    pub fn contracted_term(&mut self, component: Word, key: Key, number: Rational) -> Expr {
        let piece = &self.proof.pieces[key.piece];
        let diagram = &self.proof.parts[piece.part].diagram;
        let term = self.proof.listings[key.piece].decode(key.labels) | Term::of(&[], component);
        // A line that S⁻¹ doesn't quite cancel has different labels at its two sides.
        let is_remnant = piece.cancelled_line().is_some() && !key.powers.is_one();
        let flipped = component.is_marked(self.proof.photon) != is_remnant;
        let label = |&end: &End| term.is_marked(end) != (flipped && end == piece.merged);

        let number = Coefficient { ratio: number, ..piece.coefficient };
        let mut factors = vec![number.into(), Expr::Coupling(self.proof.charge.clone())];
        factors.extend(couplings(diagram));
        let lines = (0..diagram.graph.lines.len()).filter(|&line| Some(line) != piece.cancelled_line());
        factors.extend(lines.map(|line| line_expr(diagram, line, term)));
        factors.extend(piece.inverse.as_ref().map(|inverse| key.powers.expr(&inverse.momentum)));
        for node in piece.nodes.iter().filter(|node| node.kind == Kind::Corrected) {
            factors.push(self.vertices.expr(
                &node.function.legs,
                node.ends.iter().map(label).collect(),
                false,
            ));
        }
        Expr::product(factors)
    }

    /// The vertex functions printed so far.
    pub fn definitions(&self) -> impl Iterator<Item = Vec<Math>> {
        self.vertices.printed.iter().map(|(function, _)| Typesetter::definition(function))
    }

    /// "diagram a, photon merged into the outgoing leg".
    pub fn describe(&self, piece: &Piece) -> String {
        let part = &self.proof.parts[piece.part];
        let side = if matches!(part.role, Role::Right(_)) { " (right side)" } else { "" };
        let leg = if piece.merge.arrow == Arrow::Out { "outgoing" } else { "incoming" };
        format!("diagram {}{side}, photon merged into the {leg} leg", part.name)
    }

    /// Where the left-over terms written with the momenta of `piece` came from.
    pub fn origin(&self, piece: usize) -> String {
        const MOST_NAMED: usize = 6;
        let mut sources = self.proof.sources(piece);
        let mut named: Vec<String> =
            sources.by_ref().take(MOST_NAMED).map(|source| self.describe(source)).collect();
        named.extend(Some(sources.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
        named.join("; and ")
    }

    /// Whether symmetry factors are included, if any diagram has one.
    pub fn symmetry_note(&self, view: &View) -> Option<String> {
        let symmetric = self.proof.sides.all().filter_map(|drawn| {
            let factor = symmetry_factor(&drawn.diagram).filter(|factor| !factor.is_one())?;
            Some(format!("{factor} for diagram {}", drawn.name))
        });
        let listed = symmetric.collect::<Vec<_>>().join(", ");
        (!listed.is_empty()).then(|| match view.symmetry_factor {
            true => format!("Symmetry factors are included: {listed}."),
            false => format!(
                "Symmetry factors are left out ({listed}). Switch them on, unless the weights hold them."
            ),
        })
    }
}

/// The left-over terms, in runs that came from the same pieces.
pub fn left_over_runs(outcome: &Outcome) -> Vec<(usize, Vec<(Key, Rational)>)> {
    let terms: Vec<(Key, Rational)> = outcome.left_over.iter().map(|(&key, &sum)| (key, sum)).collect();
    terms.chunk_by(|a, b| a.0.piece == b.0.piece).map(|run| (run[0].0.piece, run.to_vec())).collect()
}

fn couplings(diagram: &Diagram) -> impl Iterator<Item = Expr> {
    diagram.couplings.iter().flatten().cloned().map(Expr::Coupling)
}

fn line_expr(diagram: &Diagram, line: usize, term: Term) -> Expr {
    Expr::line(diagram.drawing.lines[line].field, term.line_type(line), &diagram.momenta.lines[line])
}
