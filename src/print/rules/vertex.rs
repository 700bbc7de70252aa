//! The rule of a bare vertex on the forward branch: −i times its coupling and its tensors.
//!
//! The tensors are those that `physics::numerator` contracts. Indices carry the numbers of the legs.

use super::latex::{name, polynomial, product};
use super::rule::{Rule, shown_name};
use crate::model::document::{Arrow, Drawing, Leg, Vertex, VertexKind};
use crate::model::theory::{
    ColourTensor, Coupling, Field, Interaction, Name, Rational, Structure, Tensor, VertexRule,
    Words,
};
use crate::print::figure::{Figure, Style};
use std::f64::consts::TAU;

/// A leg's length, in canvas units.
const REACH: f64 = 50.0;

/// `rule` is that of the interaction's fields, in their order.
pub fn rule(interaction: &Interaction, rule: &VertexRule) -> Rule {
    let Interaction { fields, coupling, words, .. } = interaction;
    let minus_i = Coupling::imaginary(Rational::from(-1));
    let front = match minus_i.times(coupling) {
        Some(front) => product(&front, ""),
        None => format!("-i({})", product(coupling, "")),
    };
    let tensors =
        [colour(rule), flavour(rule), lorentz(rule), polynomial(&interaction.polynomial())];
    let tensors = tensors.concat();
    let is_numbered = !tensors.is_empty() || matches!(words, Words::Only(_));
    let has_no_rule = rule.tensor == Tensor::Unknown || rule.colour == ColourTensor::Unknown;
    let remark = match words {
        Words::Jump => "A Lindblad operator. Its vertex has a factor for each r/a word.".into(),
        Words::Only(word) => format!("Only for the labels {word}, and exchanges of equal fields."),
        Words::Ordinary if has_no_rule => "No rule says how its indices are joined.".into(),
        Words::Ordinary => String::new(),
    };
    let formula = match words {
        Words::Jump => vec![jump(interaction)],
        _ => [vec![front], tensors].concat(),
    };
    Rule { figure: picture(fields, is_numbered), formula, remark }
}

/// L = √γ × its annihilators.
fn jump(interaction: &Interaction) -> String {
    let operator = |field: &Field| {
        Name::parse(field.particle.name()).map_or_else(|_| "a".into(), |symbol| name(&symbol))
    };
    let operators: String = interaction.listed_fields().iter().map(operator).collect();
    format!("L = \\sqrt{{{}}}\\,{operators}", product(&interaction.coupling, ""))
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
        // The generator of the adjoint representation, (T^b)_ac = i f^abc.
        (ColourTensor::StructureConstant(_), Tensor::Ghost { enters, leaves, gauge }) => {
            format!("\\,if^{{{}}}", indices("a", &[enters, gauge, leaves]))
        }
        (ColourTensor::StructureConstant(legs), _) => format!("\\,if^{{{}}}", indices("a", &legs)),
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
fn picture(fields: &[Field], is_numbered: bool) -> Figure {
    let step = TAU / fields.len() as f64;
    let leg = |(n, field): (usize, &Field)| {
        let angle = TAU / 2.0 + (n as f64 - 0.5) * step;
        let name = shown_name(&field.particle);
        Leg {
            index: "x".into(),
            field: field.particle.clone(),
            arrow: if field.anti { Arrow::Out } else { Arrow::In },
            caption: if is_numbered { format!("{}: {name}", n + 1) } else { name },
            at: Some([angle.cos(), -angle.sin()].map(|part| (REACH * part).round() as i32)),
            ..Leg::default()
        }
    };
    let vertex = Vertex { at: Some([0, 0]), ..Vertex::new(VertexKind::Bare("x".into())) };
    let legs = fields.iter().enumerate().map(leg).collect();
    Figure::new(&Drawing { legs, vertices: vec![vertex], ..Drawing::default() }, &Style::default())
}
