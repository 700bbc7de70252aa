//! How computer algebra spells each atom, and what its reader is told about it.

use super::dialect::Dialect;
use super::{functions, structure};
use crate::model::theory::spelled_out;
use crate::physics::formula::{Arguments, Atom, Expr, Factor, Index, Occupant, Point};
use crate::print::math::Typesetter;

/// ASCII letters and digits, starting with a letter. It is never a user's unchecked text.
pub fn identifier(atom: &Atom) -> String {
    match atom {
        Atom::Pi => "pi".into(),
        Atom::RootTwo | Atom::Root(_) => "sqrt".into(),
        Atom::SpatialProduct(_) => "Dot3".into(),
        Atom::Reciprocal(_) => "den".into(),
        Atom::UnknownNumerator(number) => format!("numerator{number}"),
        Atom::Numerator(name) => structure::numerator_identifier(name),
        Atom::Structure(symbol) => structure::spelling(symbol).identifier.into(),
        Atom::MeasureOf(number) => format!("measure{number}"),

        Atom::Line(propagator, factor) => functions::line(propagator, factor.naming),
        Atom::Vertex(function, factor) => functions::vertex(function, factor.naming),
        Atom::Potential(particle, _) => functions::stem(particle),
        Atom::Point(Point(number)) => format!("x{number}"),
        Atom::Coincidence(_) | Atom::Delta(_) => "Delta".into(),
        Atom::Step { .. } => "Theta".into(),

        Atom::Index(index) => {
            let (letter, round) = Typesetter::index_letter(*index);
            format!("i{}{}", spelled_out(letter), round + 1)
        }
        Atom::Gamma { .. } => "Gam".into(),
        Atom::Metric(_) => "Metric".into(),
        Atom::Tensor { fields, .. } => {
            let fields: String = fields.iter().map(ToString::to_string).collect();
            let fields = spelled_out(&fields.replace('*', "Bar"));
            format!("W{}", fields.replace(|c: char| !c.is_ascii_alphanumeric(), ""))
        }
        Atom::Slash { .. } => "Slash".into(),

        Atom::Energy(line) => format!("E{}", line.number),
        Atom::DampedFrequency(line) => format!("Omega{line}"),
        Atom::PoleSign(line) => format!("s{line}"),
        Atom::Occupation(line, Occupant::Particle) => format!("n{line}"),
        Atom::Occupation(line, Occupant::Antiparticle) => format!("nbar{line}"),
        Atom::Occupation(line, Occupant::Pole) => format!("ns{line}"),
        Atom::ExternalOccupation => "n0".into(),
        Atom::LegEnergy { leg, .. } => format!("w{}", leg + 1),
        Atom::Temperature => "T".into(),
        Atom::Exponential(_) => "exp".into(),
        Atom::Infinitesimal => "i0".into(),
        Atom::Part(number) => format!("Part{number}"),
    }
}

/// Everything that it depends on, also what a reader's formula leaves unsaid.
pub fn arguments(atom: &Atom) -> Vec<Expr> {
    match atom {
        Atom::RootTwo => vec![Expr::integer(2)],
        Atom::Structure(symbol) => structure::arguments(symbol),
        Atom::SpatialProduct(pair) => pair.iter().cloned().map(Expr::Momentum).collect(),
        Atom::Reciprocal(argument) | Atom::Root(argument) | Atom::Delta(argument) => {
            vec![argument.clone()]
        }
        Atom::Exponential(energy) => vec![energy.clone().over(Atom::Temperature.into())],
        Atom::Line(_, factor) | Atom::Vertex(_, factor) => arguments_of_factor(factor),
        Atom::Potential(_, points) => points.iter().map(point).collect(),
        Atom::Coincidence([first, second]) => vec![point(first).minus(point(second))],
        Atom::Step { later, earlier } => vec![point(later), point(earlier)],
        Atom::Gamma { fermion_line, index: position } => {
            vec![counter(*fermion_line), index(position)]
        }
        Atom::Metric(pair) => pair.iter().map(index).collect(),
        Atom::Tensor { indices, momenta, .. } => {
            indices.iter().map(index).chain(momenta.iter().cloned().map(Expr::Momentum)).collect()
        }
        Atom::Slash { fermion_line, line, energy } => {
            vec![counter(*fermion_line), energy.clone(), Expr::Momentum(line.momentum.clone())]
        }
        _ => Vec::new(),
    }
}

/// The number of its fermion line, its Lorentz indices, and then its momenta or points.
fn arguments_of_factor(factor: &Factor) -> Vec<Expr> {
    let mut all: Vec<Expr> = factor.fermion_line.map(counter).into_iter().collect();
    all.extend(factor.indices.iter().map(index));
    match &factor.arguments {
        Arguments::Momenta(momenta) => all.extend(momenta.iter().cloned().map(Expr::Momentum)),
        Arguments::Points(points) => all.extend(points.iter().map(point)),
    }
    all
}

fn counter(number: usize) -> Expr {
    Expr::integer(number as i128)
}

fn point(point: &Point) -> Expr {
    Atom::Point(*point).into()
}

fn index(index: &Index) -> Expr {
    Atom::Index(*index).into()
}

/// Its name in a program that knows it already.
pub fn built_in(atom: &Atom, dialect: Dialect) -> Option<&'static str> {
    let [mathematica, form, sympy] = match atom {
        Atom::Pi => [Some("Pi"), Some("pi_"), Some("pi")],
        Atom::RootTwo | Atom::Root(_) => [Some("Sqrt"), Some("sqrt_"), Some("sqrt")],
        Atom::Exponential(_) => [Some("Exp"), Some("exp_"), Some("exp")],
        Atom::Delta(_) => [Some("DiracDelta"), None, Some("DiracDelta")],
        Atom::Gamma { .. } => [None, Some("g_"), None],
        Atom::Metric(_) => [None, Some("d_"), None],
        Atom::Structure(symbol) => [None, structure::spelling(symbol).in_form, None],
        _ => return None,
    };
    match dialect {
        Dialect::Mathematica => mathematica,
        Dialect::Form => form,
        Dialect::Sympy => sympy,
    }
}

/// A sentence for the end of a file, which a family of atoms may share.
pub fn meaning(atom: &Atom) -> Option<String> {
    let sentence = match atom {
        Atom::Pi
        | Atom::RootTwo
        | Atom::Root(_)
        | Atom::DampedFrequency(_)
        | Atom::MeasureOf(_)
        | Atom::Point(_)
        | Atom::Exponential(_)
        | Atom::Part(_) => {
            return None;
        }
        Atom::SpatialProduct(_) => "Dot3(P,Q) is the product of the spatial parts of P and Q.",
        Atom::Reciprocal(_) => "den(x) is 1/x.",
        Atom::Numerator(_) => {
            "Num is the numerator. In a sum its diagram's number follows, and in a contact term C \
             and the lines that have shrunk."
        }
        Atom::Structure(symbol) => structure::spelling(symbol).meaning?,
        Atom::UnknownNumerator(_) => {
            "numerator1, numerator2, ... are 1 until you give them each integral's Dirac, Lorentz \
             and colour structure."
        }
        Atom::Line(..) => {
            "A line's name starts with D for the scalar, S the fermion, Dph the photon, Dgl the \
             gluon, Dgh the ghost, or G and a particle's name. It ends in its type, and its \
             momentum or its two points go along it."
        }
        Atom::Vertex(..) => {
            "V is a corrected vertex, with its component, and a point or an incoming momentum for \
             each leg."
        }
        Atom::Potential(..) => {
            "Pot is a potential between two points. It holds the delta function of their times."
        }
        Atom::Coincidence(_) => "Delta is the delta function in space and time.",
        Atom::Step { .. } => "Theta(x,y) is 1 if x is later than y, and else 0.",
        Atom::Index(_) => "A name such as imu1 is a Lorentz index.",
        Atom::Gamma { .. } => {
            "A matrix's first argument numbers its fermion line. Gam, or g_ in FORM, is a Dirac \
             matrix."
        }
        Atom::Metric(_) => "Metric, or d_ in FORM, is g(mu,nu).",
        Atom::Tensor { .. } => {
            "W is the tensor of a bare vertex, with its Lorentz indices and incoming momenta."
        }
        Atom::Slash { .. } => {
            "Slash(n,e,p) is the slashed momentum with the energy e and the spatial part of p, on \
             fermion line n."
        }
        Atom::Energy(line) => {
            return Some(format!(
                "E{} is the on-shell energy of {} at the spatial part of {}.",
                line.number,
                line.particle.name(),
                line.momentum
            ));
        }
        Atom::PoleSign(_) => "s1, s2, ... are the signs of the lines' poles.",
        Atom::Occupation(_, Occupant::Particle | Occupant::Antiparticle) => {
            "n1 and nbar1 are the occupations of line 1's particle and antiparticle, and so on."
        }
        Atom::Occupation(_, Occupant::Pole) => {
            "ns1 is line 1's occupation at its pole s1*E1, and so on."
        }
        Atom::ExternalOccupation => "n0 is the external particle's occupation.",
        Atom::LegEnergy { .. } => "w1 is the energy that comes in through leg 1, and so on.",
        Atom::Temperature => "T is the temperature.",
        Atom::Infinitesimal => "i0 is i times a positive number that goes to zero.",
        Atom::Delta(_) => "Delta, or DiracDelta, is the delta function.",
    };
    Some(sentence.into())
}
