//! All the rules that a document uses, and their handout in LaTeX.

use super::rule::Rule;
use super::{line, vertex};
use crate::base::markup::ascii_comment;
use crate::model::diagram::Diagram;
use crate::model::document::{Document, Drawing};
use crate::model::theory::{Coupling, Field, Interaction, Particle, Theory};

/// Text with `$math$`, which reads both as notes and as LaTeX.
pub const LINE_CONVENTIONS: &str = "Each is the retarded function $r$ with its factor $i$. \
    Its momentum $P$ flows from left to right, and $p_0$ stands for $p_0 + i\\epsilon$. \
    The advanced function $a$ has its poles above the axis. In equilibrium, or with baths, the \
    symmetric one is $f = N(r - a)$.";

pub const VERTEX_CONVENTIONS: &str = "Each is for the forward branch of the contour. The backward \
    one has the opposite sign, so an odd number of legs has the label $a$. Momenta are incoming, \
    and matrices are read from left to right along the arrow.";

pub struct Rules {
    /// Each with its particle's place in the palette. The built-in particles that no diagram uses
    /// are left out.
    pub lines: Vec<(usize, Rule)>,
    /// Those of the theory's interactions, in their order.
    pub declared: Vec<Rule>,
    /// Those of the other bare vertices in the diagrams.
    pub drawn: Vec<Rule>,
}

impl Rules {
    pub fn of(document: &Document) -> Self {
        let theory = &document.theory;
        let undeclared = undeclared_vertices(document);
        let drawn: Vec<Vec<Field>> =
            undeclared.iter().map(|vertex| vertex.fields.clone()).collect();
        let of_vertex = |interaction: &Interaction| vertex::rule(interaction, theory, &drawn);
        let used = || {
            let listed = theory.interactions.iter().flat_map(|interaction| &interaction.fields);
            let drawn = document.diagrams.iter().flat_map(Drawing::particles);
            drawn.chain(listed.map(|field| &field.particle))
        };
        let shows_all = !theory.particles.is_empty() || used().next().is_none();
        let is_shown = |particle: &Particle| shows_all || used().any(|other| other == particle);
        let shown = theory.palette().iter().enumerate().filter(|(_, particle)| is_shown(particle));
        let of_line = |(place, particle)| {
            (place, line::rule(particle, theory.representation(particle, &drawn)))
        };
        Self {
            lines: shown.map(of_line).collect(),
            declared: theory.interactions.iter().map(of_vertex).collect(),
            drawn: undeclared.iter().map(of_vertex).collect(),
        }
    }

    /// A passage that fits one column of a paper. `link` reopens the document.
    pub fn latex(&self, link: &str) -> String {
        let lines = self.lines.iter().map(|(_, rule)| row(rule));
        let vertices = self.declared.iter().chain(&self.drawn).map(row);
        format!(
            "% Feynman rules. Needs \\usepackage{{amsmath, tikz}}.\n% Open in Keldraw: {}\n\
             \\paragraph{{Lines.}} {LINE_CONVENTIONS}\n\n{}\
             \\paragraph{{Vertices.}} {VERTEX_CONVENTIONS}\n\n{}",
            ascii_comment(link),
            lines.collect::<String>(),
            vertices.collect::<String>()
        )
    }
}

fn row(Rule { figure, formula, remark }: &Rule) -> String {
    let pieces: Vec<String> =
        formula.iter().map(|piece| format!("$\\displaystyle {piece}$")).collect();
    format!(
        "\\medskip\\noindent\n\\begin{{minipage}}{{0.3\\linewidth}}\
         \\resizebox{{\\linewidth}}{{!}}{{%\n\
         {}}}\\end{{minipage}}\\hfill\n\\begin{{minipage}}{{0.67\\linewidth}}\\raggedright\\small\n\
         {}\\par{{\\footnotesize {}}}\n\\end{{minipage}}\n\n",
        figure.tikz("", ""),
        pieces.join("\\hspace{0pt}%\n"),
        remark
    )
}

/// Each kind of bare vertex that is drawn, and is not one of the theory's, once.
fn undeclared_vertices(document: &Document) -> Vec<Interaction> {
    let mut found: Vec<Interaction> = Vec::new();
    for drawing in &document.diagrams {
        for vertex in bare_vertices(drawing, &document.theory) {
            let is_alike = |known: &Interaction| {
                known.joins(&vertex.fields) && known.coupling == vertex.coupling
            };
            if !found.iter().any(is_alike) {
                found.push(vertex);
            }
        }
    }
    found
}

fn bare_vertices(drawing: &Drawing, theory: &Theory) -> Vec<Interaction> {
    let Ok(diagram) = Diagram::new(drawing, theory) else { return Vec::new() };
    let vertices = diagram.vertex_rules().into_iter().zip(&diagram.drawing.vertices);
    let undeclared = vertices.filter_map(|(rule, vertex)| {
        let fields = rule?.fields;
        let typed = Some(vertex.coupling.trim()).filter(|typed| !typed.is_empty());
        let coupling = typed.and_then(|typed| Coupling::parse(typed).ok());
        let is_declared = theory.interaction(&fields).is_some() && coupling.is_none();
        Interaction::new(fields, coupling).ok().filter(|_| !is_declared)
    });
    undeclared.collect()
}
