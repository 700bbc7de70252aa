//! The rule of a bare vertex on the forward branch: −i times its coupling and its tensors.
//!
//! The tensors are those that `physics::numerator` contracts. Indices carry the legs' numbers.

use super::latex::{name, polynomial, product};
use super::rule::{Rule, shown_name};
use crate::model::document::{Arrow, Drawing, Leg, Vertex, VertexKind};
use crate::model::theory::{
    ColourTensor, Coupling, Field, Interaction, Name, Rational, Structure, Tensor, Theory,
    VertexRule, Word, Words,
};
use crate::print::figure::{Figure, Style};
use std::f64::consts::TAU;

/// A leg's length, in canvas units.
const REACH: f64 = 56.0;

const JUMP_TERM: &str = "iS \\supset L_1 L_2^* - \\tfrac{1}{2} L_1^* L_1 - \\tfrac{1}{2} L_2^* L_2";

/// See [`Theory::representation`] for `drawn`.
pub fn rule(interaction: &Interaction, theory: &Theory, drawn: &[Vec<Field>]) -> Rule {
    let Interaction { fields, words, .. } = interaction;
    let rule = theory.vertex_rule(fields, drawn);
    let formula = match words {
        Words::Jump => vec![jump(interaction), JUMP_TERM.into()],
        _ => factor(interaction, &rule),
    };
    let has_no_rule = rule.tensor == Tensor::Unknown || rule.colour == ColourTensor::Unknown;
    let remark = match words {
        Words::Jump => "A Lindblad operator, on the branches 1 and 2.".into(),
        Words::Only(word) => format!(
            "Only for the labels ${word}$, and exchanges of equal fields. The action has ${}$.",
            term_of_action(interaction, *word)
        ),
        Words::Ordinary if has_no_rule => "No rule says how its indices are joined.".into(),
        Words::Ordinary => String::new(),
    };
    Rule { figure: picture(fields), formula, remark }
}

fn factor(interaction: &Interaction, rule: &VertexRule) -> Vec<String> {
    // The adjoint generator is i f^abc, and its i cancels the −i.
    let phase = match rule.colour {
        ColourTensor::StructureConstant(_) => Coupling::one(),
        _ => Coupling::imaginary(Rational::from(-1)),
    };
    let front = times(phase, &interaction.coupling);
    [vec![front], colour(rule), flavour(rule), lorentz(rule), polynomial(&interaction.polynomial())]
        .concat()
}

fn times(number: Coupling, coupling: &Coupling) -> String {
    match number.clone().times(coupling) {
        Some(whole) => product(&whole, ""),
        None => format!("{}({})", product(&number, ""), product(coupling, "")),
    }
}

fn field_symbol(field: &Field) -> String {
    let symbol = Name::parse(field.particle.name());
    symbol.map_or_else(
        |_| format!("\\text{{{}}}", field.particle.identifier()),
        |symbol| name(&symbol),
    )
}

/// L = √γ × its annihilators.
fn jump(interaction: &Interaction) -> String {
    let operators: String = interaction.listed_fields().iter().map(field_symbol).collect();
    format!("L = \\sqrt{{{}}}\\,{operators},\\quad", product(&interaction.coupling, ""))
}

/// −c 2^(1−m) Π φ_label / Π k!, for a word with m labels `a`, where each k counts equal fields with
/// equal labels. The field that comes into a vertex is the operator ψ* there.
fn term_of_action(interaction: &Interaction, word: Word) -> String {
    let legs: Vec<(&Field, bool)> = interaction.fields.iter().zip(word.marks()).collect();
    let mut number = Rational::new(-2, 1 << word.marked_count());
    let mut operators = String::new();
    for (place, leg @ &(field, is_marked)) in legs.iter().enumerate() {
        let equal_so_far = legs[..=place].iter().filter(|&other| other == leg).count();
        number /= Rational::from(equal_so_far as i128);
        let star = if field.charge() > 0 { "^*" } else { "" };
        let label = if is_marked { 'a' } else { 'r' };
        operators += &format!("{}_{label}{star}", field_symbol(field));
    }
    let front = times(Coupling::number(number), &interaction.coupling);
    format!("{front}\\,{}{operators}", polynomial(&interaction.polynomial()).concat())
}

/// `\mu_{2}` for the index `\mu` of the second leg.
fn index(letter: &str, leg: usize) -> String {
    format!("{letter}_{{{}}}", leg + 1)
}

fn indices(letter: &str, legs: &[usize]) -> String {
    legs.iter().map(|&leg| index(letter, leg)).collect()
}

fn metric(first: usize, second: usize) -> String {
    format!("g^{{{}}}", indices("\\mu", &[first, second]))
}

fn colour(rule: &VertexRule) -> Vec<String> {
    let written = match (rule.colour, rule.tensor) {
        (ColourTensor::Delta(legs), _) if rule.fields[legs[0]].particle.has_colour() => {
            format!("\\delta^{{{}}}", indices("a", &legs))
        }
        (ColourTensor::Delta(legs), _) => format!("\\delta_{{{}}}", indices("i", &legs)),
        (ColourTensor::Generator { enters, leaves, gluon }, _) => {
            format!("T^{{{}}}_{{{}}}", index("a", gluon), indices("i", &[enters, leaves]))
        }
        (ColourTensor::Anticommutator { enters, leaves, gluons: [first, second] }, _) => format!(
            "\\tfrac{{1}}{{2}}\\{{T^{{{}}}, T^{{{}}}\\}}_{{{}}}",
            index("a", first),
            index("a", second),
            indices("i", &[enters, leaves])
        ),
        (ColourTensor::StructureConstant(_), Tensor::Ghost { enters, leaves, gauge }) => {
            format!("\\,f^{{{}}}", indices("a", &[enters, gauge, leaves]))
        }
        (ColourTensor::StructureConstant(legs), _) => format!("\\,f^{{{}}}", indices("a", &legs)),
        (ColourTensor::Singlet | ColourTensor::FourGluon | ColourTensor::Unknown, _) => {
            return Vec::new();
        }
    };
    vec![written]
}

/// The indices of an O(N) field are joined by the mean of all ways to pair them.
fn flavour(rule: &VertexRule) -> Vec<String> {
    let delta =
        |first: usize, second: usize| format!("\\delta_{{{}}}", indices("n", &[first, second]));
    let mean = |legs: &Vec<usize>| {
        let first: String = legs.chunks_exact(2).map(|pair| delta(pair[0], pair[1])).collect();
        // n indices can be paired in (n − 1)!! ways.
        match (1..legs.len()).step_by(2).map(|odd| odd as f64).product::<f64>() {
            1.0 => first,
            ways => format!("\\tfrac{{1}}{{{ways}}}({first} + \\text{{other pairings}})"),
        }
    };
    rule.paired_indices.iter().map(mean).collect()
}

fn lorentz(rule: &VertexRule) -> Vec<String> {
    let difference = |first: usize, second: usize, gauge: usize| {
        format!("({} - {})^{{{}}}", index("P", first), index("P", second), index("\\mu", gauge))
    };
    match rule.tensor {
        Tensor::Scalar | Tensor::Unknown => Vec::new(),
        Tensor::Dirac { gauge, structure, .. } => {
            let gamma = gauge.map(|gauge| format!("\\gamma^{{{}}}", index("\\mu", gauge)));
            let chirality = match structure {
                Structure::Scalar | Structure::Vector => None,
                Structure::Pseudoscalar => Some("\\,i\\gamma_5"),
                Structure::Axial => Some("\\gamma_5"),
                Structure::Left => Some("\\tfrac{1}{2}(1 - \\gamma_5)"),
                Structure::Right => Some("\\tfrac{1}{2}(1 + \\gamma_5)"),
            };
            gamma.into_iter().chain(chirality.map(String::from)).collect()
        }
        Tensor::Ghost { enters, gauge, .. } => {
            vec![format!("{}^{{{}}}", index("P", enters), index("\\mu", gauge))]
        }
        Tensor::ScalarCurrent { enters, leaves, gauge } => vec![difference(enters, leaves, gauge)],
        Tensor::Seagull { gauge: [first, second] } => vec![metric(first, second)],
        Tensor::ThreeGluon => {
            let term = |[first, second, third]: [usize; 3]| {
                metric(first, second) + &difference(first, second, third)
            };
            bracketed([[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(term))
        }
        Tensor::FourGluon => {
            let term = |[a, b, c, d]: [usize; 4]| {
                format!(
                    "f^{{{}e}}f^{{{}e}}({}{} - {}{})",
                    indices("a", &[a, b]),
                    indices("a", &[c, d]),
                    metric(a, c),
                    metric(b, d),
                    metric(a, d),
                    metric(b, c)
                )
            };
            bracketed([[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]].map(term))
        }
    }
}

fn bracketed([first, second, third]: [String; 3]) -> Vec<String> {
    vec![format!("\\bigl[{first}"), format!("{{}}+{second}"), format!("{{}}+{third}\\bigr]")]
}

/// The legs stand evenly round the vertex, anticlockwise from the upper left.
fn picture(fields: &[Field]) -> Figure {
    let step = TAU / fields.len() as f64;
    let leg = |(n, field): (usize, &Field)| {
        let angle = TAU / 2.0 + (n as f64 - 0.5) * step;
        Leg {
            index: "x".into(),
            field: field.particle.clone(),
            arrow: if field.anti { Arrow::Out } else { Arrow::In },
            caption: shown_name(&field.particle),
            at: Some([angle.cos(), -angle.sin()].map(|part| (REACH * part).round() as i32)),
            ..Leg::default()
        }
    };
    let vertex = Vertex { at: Some([0, 0]), ..Vertex::new(VertexKind::Bare("x".into())) };
    let legs = fields.iter().enumerate().map(leg).collect();
    Figure::new(&Drawing { legs, vertices: vec![vertex], ..Drawing::default() }, &Style::default())
}
