//! The formulas of a proof, for the page and for the command line alike.

use super::names::Names;
use crate::model::diagram::{Diagram, End};
use crate::model::document::View;
use crate::model::theory::Rational;
use crate::physics::note::Note;

use crate::physics::formula::{Expr, Function, FunctionLeg, Labels, Propagator};
use crate::physics::keldysh::{Coefficient, Term, Word, symmetry_factor};
use crate::physics::ward::{Key, Merge, NodeKind, Part, Proof, vertex_identity};
use crate::print::math::{Math, Typesetter};
use num_traits::One;

/// The diagrams that are named as the origin of one sum of left-over terms.
const MOST_NAMED: usize = 6;

pub struct Printer<'a> {
    pub proof: &'a Proof<'a>,
    pub typesetter: Typesetter,
    vertices: Names,
}

impl<'a> Printer<'a> {
    pub fn new(proof: &'a Proof<'a>, view: &View) -> Self {
        let diagrams: Vec<&Diagram> = proof.parts.iter().map(|part| &part.diagram).collect();
        let vertices = Names::new(&proof.parts);
        Self { proof, typesetter: Typesetter::new(&diagrams, view.notation, false), vertices }
    }

    /// `Γ_R(P, K, -P-K)`.
    pub fn applied(&self, function: &Function, word: Word) -> Vec<Math> {
        Typesetter::applied(self.typesetter.vertex(function, Labels::Keldysh(word)), function)
    }

    /// `K·`.
    fn contracted(&self) -> Math {
        let momentum = &self.proof.sides.outside.legs[self.proof.photon].momentum;
        Math::Row(vec![Typesetter::momentum_as_factor(momentum), Math::Mark("·")])
    }

    /// `K·Γ_R(P, K, -P-K) = -ie [Σ_A(P) - Σ_R(P+K)]`.
    pub fn identity(&self, component: Word) -> Vec<Math> {
        let outside = &self.proof.sides.outside;
        let mut formula =
            [vec![self.contracted()], self.applied(outside, component), vec![Math::Operator("=")]]
                .concat();
        let half = |merge: &Merge| {
            self.applied(&Function::named("", merge.legs(&outside.legs)), merge.word(component))
        };
        match &Merge::all(&outside.legs, self.proof.photon)[..] {
            [outgoing, incoming] => {
                let phase = outgoing.phase_of_right_side();
                let factor = Expr::product([phase.into(), (&self.proof.charge).into()]);
                let mut opening = self.typesetter.expr(&factor);
                opening.extend([Math::Space, Math::Mark("[")]);
                formula.push(Math::Row(opening));
                formula.extend(half(outgoing));
                formula.push(Math::Operator("−"));
                formula.extend(half(incoming));
                formula.push(Math::Mark("]"));
            }
            _ => formula.push(Math::number(0)),
        }
        formula
    }

    /// `Γ_R(P, K, -P-K) = ½ ∫dR`, with the diagram's weight on both sides.
    pub fn drawn_opening(&self, part: &Part, word: Word) -> Vec<Math> {
        let diagram = &part.diagram;
        let prefactor = Expr::product([part.coefficient.into(), (&part.coupling).into()]);
        [
            self.typesetter.prefactor(&Expr::Number(diagram.weight), true),
            self.applied(&Function::of_diagram(diagram), word),
            self.typesetter.equals_integral(&prefactor, &diagram.momenta.loops),
        ]
        .concat()
    }

    /// A term of a diagram before the contraction, without the prefactor.
    pub fn drawn_term(&mut self, Part { diagram, .. }: &Part, term: Term) -> Expr {
        let lines = (0..diagram.graph.lines.len()).map(|line| line_expr(diagram, line, term));
        let vertices = diagram.corrected().map(|vertex| {
            self.drawn_vertex(diagram, vertex, term.word(&diagram.graph.ends[vertex]))
        });
        Expr::product(vertices.chain(lines))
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
        let after = if terms.is_empty() {
            Expr::integer(0)
        } else {
            Expr::product([common, Expr::sum(terms)])
        };
        [
            vec![self.contracted()],
            self.typesetter.expr(&before),
            vec![Math::Operator("=")],
            self.typesetter.expr(&after),
        ]
        .concat()
    }

    /// `½ e ∫dR`: `number` times what the terms written with the momenta of `piece` share.
    pub fn integral(&self, piece: usize, number: Rational) -> Vec<Math> {
        let piece = &self.proof.pieces[piece];
        let part = &self.proof.parts[piece.part];
        let number = Coefficient { ratio: number, ..piece.coefficient };
        let prefactor =
            Expr::product([number.into(), (&self.proof.charge).into(), (&part.coupling).into()]);
        let measure = Typesetter::measure(&part.diagram.momenta.loops);
        [self.typesetter.prefactor(&prefactor, true), measure].concat()
    }

    /// `number` times a term after the contraction, without what `integral` holds.
    pub fn contracted_term(&mut self, component: Word, key: Key, number: Rational) -> Expr {
        let piece = &self.proof.pieces[key.piece];
        let diagram = &self.proof.parts[piece.part].diagram;
        let term = self.proof.listings[key.piece].decode(key.labels) | Term::of(&[], component);
        // A line that S⁻¹ doesn't quite cancel has different labels at its two sides.
        let flipped = component.is_marked(self.proof.photon) != piece.is_remnant(key.powers);
        let label = |&end: &End| term.is_marked(end) != (flipped && end == piece.merged);

        let mut factors = vec![Expr::Number(number)];
        for node in piece.nodes.iter().filter(|node| node.kind == NodeKind::Corrected) {
            let word = node.ends.iter().map(label).collect();
            factors.push(self.vertices.expr(&node.function.legs, word, false));
        }
        let lines =
            (0..diagram.graph.lines.len()).filter(|&line| Some(line) != piece.cancelled_line());
        factors.extend(lines.map(|line| line_expr(diagram, line, term)));
        if let Some(inverse) = &piece.inverse {
            factors.push(key.powers.expr(&inverse.particle, &inverse.momentum));
        }
        Expr::product(factors)
    }

    /// The vertex functions printed so far.
    pub fn definitions(&self) -> impl Iterator<Item = Vec<Math>> {
        self.vertices.printed.iter().map(|function| Typesetter::definition(function))
    }

    /// "diagram a, photon merged into the outgoing leg".
    fn describe(&self, piece: usize) -> String {
        let piece = &self.proof.pieces[piece];
        let part = &self.proof.parts[piece.part];
        let side = if part.is_right() { " (right side)" } else { "" };
        format!(
            "diagram {}{side}, photon merged into the {} leg",
            part.name,
            piece.merge.direction()
        )
    }

    /// Where the left-over terms written with the momenta of `piece` came from.
    pub fn origin(&self, piece: usize) -> String {
        let mut sources = self.proof.sources(piece);
        let mut named: Vec<String> =
            sources.by_ref().take(MOST_NAMED).map(|source| self.describe(source)).collect();
        let more = sources.count();
        if more > 0 {
            named.push(format!("{more} more"));
        }
        named.join("; and ")
    }

    /// What a reader must know about the diagrams.
    pub fn notes(&self, view: &View) -> Vec<String> {
        let has_instantaneous_line =
            self.proof.sides.all().any(|drawn| drawn.diagram.has_instantaneous_line());
        self.symmetry_note(view)
            .into_iter()
            .chain(has_instantaneous_line.then(|| Note::INSTANTANEOUS.into()))
            .collect()
    }

    /// Whether symmetry factors are included, if any diagram has one.
    fn symmetry_note(&self, view: &View) -> Option<String> {
        let symmetric = self.proof.sides.all().filter_map(|drawn| {
            let factor = symmetry_factor(&drawn.diagram).filter(|factor| !factor.is_one())?;
            Some(format!("{factor} for diagram {}", drawn.name))
        });
        let listed = symmetric.collect::<Vec<_>>().join(", ");
        if listed.is_empty() {
            None
        } else if view.symmetry_factor {
            Some(format!("Symmetry factors are included: {listed}."))
        } else {
            Some(format!(
                "Symmetry factors are left out ({listed}). Switch them on, unless the weights \
                 hold them."
            ))
        }
    }
}

fn line_expr(diagram: &Diagram, line: usize, term: Term) -> Expr {
    Expr::line(
        Propagator::of(&diagram.drawing.lines[line]),
        term.line_type(line),
        &diagram.momenta.lines[line],
    )
}
