//! The rule of a line: its retarded function with its factor i, and its weight N.

use super::latex::name;
use super::rule::{Rule, shown_name};
use crate::model::document::{Drawing, Line, Vertex, VertexKind};
use crate::model::theory::{
    Bath, Dispersion, Distribution, LineModel, LineNumerator, Name, Noise, Particle, Representation,
};
use crate::print::figure::{Figure, Style};

/// Half the line's length, in canvas units.
const REACH: i32 = 55;

pub fn rule(particle: &Particle, colour: Representation) -> Rule {
    let line = particle.line();
    let indices = match colour {
        Representation::Adjoint => "\\,\\delta^{ab}",
        Representation::Fundamental => "\\,\\delta_{ij}",
        Representation::Singlet if particle.components().is_some() => "\\,\\delta_{nn'}",
        Representation::Singlet => "",
    };
    let mut formula = vec![retarded(line) + indices];
    if line.dispersion != Dispersion::Static {
        formula[0] += ",\\quad";
        formula.push(format!("N = {}", weight(line)));
    }
    Rule { figure: picture(particle), formula, remark: remark(particle) }
}

fn retarded(line: &LineModel) -> String {
    let mass = line.mass.as_ref().map(name);
    let mass_term = mass.as_ref().map(|mass| format!(" - {mass}^2")).unwrap_or_default();
    let width = total_width(line);
    let denominator = match (line.dispersion, &width) {
        (Dispersion::Static, _) => return "iV(\\vec p\\,)".into(),
        (Dispersion::NonRelativistic, None) => "p_0 - E_{\\vec p}".into(),
        (Dispersion::NonRelativistic, Some(width)) => format!("p_0 - E_{{\\vec p}} + i{width}/2"),
        (Dispersion::Overdamped, Some(width)) => {
            format!("i{width}p_0 - \\vec p^{{\\,2}}{mass_term}")
        }
        (_, Some(width)) => format!("P^2{mass_term} + i{width}p_0"),
        (_, None) => format!("P^2{mass_term}"),
    };
    let numerator = match (line.numerator, mass) {
        (LineNumerator::Scalar, _) => "i".into(),
        (LineNumerator::Metric, _) => "-ig_{\\mu\\nu}".into(),
        (LineNumerator::Dirac, None) => "i\\,\\gamma\\cdot P".into(),
        (LineNumerator::Dirac, Some(mass)) => format!("i(\\gamma\\cdot P + {mass})"),
    };
    format!("\\frac{{{numerator}}}{{{denominator}}}")
}

/// Γ = Σ Γ_j, as a factor.
fn total_width(line: &LineModel) -> Option<String> {
    let widths: Vec<String> = line.baths.iter().map(|bath| name(&bath.width)).collect();
    match &widths[..] {
        [] => None,
        [width] => Some(width.clone()),
        _ => Some(format!("({})", widths.join(" + "))),
    }
}

/// N in f = N (r − a). With several baths it is Σ Γ_j N_j / Γ.
fn weight(line: &LineModel) -> String {
    let of_bath = |bath: &Bath| match &bath.noise {
        Noise::Flat { occupation: None } => "1".into(),
        Noise::Flat { occupation: Some(occupation) } => {
            let sign = if line.distribution == Distribution::Bose { '+' } else { '-' };
            format!("1 {sign} 2{}", name(occupation))
        }
        Noise::Classical { temperature } => format!("\\frac{{2{}}}{{p_0}}", name(temperature)),
        Noise::Thermal { temperature, mu } => thermal(line, &name(temperature), mu.as_ref()),
    };
    let share = |bath: &Bath| format!("{}\\left({}\\right)", name(&bath.width), of_bath(bath));
    match &line.baths[..] {
        [] => thermal(line, "T", line.mu.as_ref()),
        [bath] => of_bath(bath),
        baths => {
            let shares: Vec<String> = baths.iter().map(share).collect();
            let width = total_width(line).unwrap_or_default();
            format!("\\frac{{{}}}{{{width}}}", shares.join(" + "))
        }
    }
}

fn thermal(line: &LineModel, temperature: &str, mu: Option<&Name>) -> String {
    let function = if line.distribution == Distribution::Bose { "coth" } else { "tanh" };
    let shift = mu.map(|mu| format!(" - {}", name(mu))).unwrap_or_default();
    format!("\\{function}\\frac{{p_0{shift}}}{{2{temperature}}}")
}

fn remark(particle: &Particle) -> String {
    let sign = if particle.anticommutes() { "-" } else { "" };
    match (particle.multiplicity(), particle.components()) {
        _ if particle.is_potential() => "It is static: $r = a$ and $f = 0$.".into(),
        (_, Some(components)) => format!("It has ${}$ components.", name(components)),
        (Some(factor), _) => format!("A closed loop gives ${sign}{}$.", name(factor)),
        _ if particle.anticommutes() => "A closed loop gives $-1$.".into(),
        _ if particle.is_gauge() => "In Feynman gauge.".into(),
        _ => String::new(),
    }
}

fn picture(particle: &Particle) -> Figure {
    let end =
        |index: &str, x| Vertex { at: Some([x, 0]), ..Vertex::new(VertexKind::Bare(index.into())) };
    let line = Line {
        from: "x".into(),
        to: "y".into(),
        field: particle.clone(),
        caption: shown_name(particle),
        bend: Some(0),
        ..Line::default()
    };
    let vertices = vec![end("x", -REACH), end("y", REACH)];
    Figure::new(&Drawing { vertices, lines: vec![line], ..Drawing::default() }, &Style::default())
}
