//! A result in position space as a function of arrays over a grid of times, as the Kadanoff-Baym
//! equations need it. Each term is one `einsum`, with a letter for each point.

use super::printer::{NoCode, Python};
use crate::physics::formula::{Arguments, Atom, Expr, Measure, Point};
use crate::physics::sheet::{Integral, LeftSide, Sheet};
use crate::print::math::text;
use crate::print::sheet::SheetPrinter;
use std::rc::Rc;

pub const ADVICE: &str = "\
amplitude takes each line G(t, t') as an array G[t, t'] over one grid of times, and gives the result
on that grid. The first time is the start of the line. Space is left out: each point is a time.
A corrected vertex has an axis for each leg. Any further axes come first, and broadcast.
Where it is needed, dt holds the weight of each time in an integral, such as the trapezoidal rule's.
A step function is 1/2 at equal times, so give a retarded or advanced line half its jump there.
A delta function is 1/dt at equal times. V_NAME is the strength of the potential NAME.
A line's name starts with D for the scalar, S the fermion, Dph the photon, Dgl the gluon, Dgh the
ghost, or G and a particle's name. It ends in its type: Less, Great, Stat (F), Rho, R, A or F.
";

const POINT_LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// An array, and the letter of each of its axes.
type Operand = (String, String);

pub fn function(sheet: &Sheet, python: &mut Python) -> Result<String, NoCode> {
    let LeftSide::AtPoints(_, outer) = &sheet.left else { return Err(NoCode::MomentumSpace) };
    let mut body = vec!["total = 0".to_owned()];
    for integral in &sheet.integrals {
        body.extend(terms(python, integral, &letters(outer)?)?);
    }
    body.push("return total".into());
    let left = text(&SheetPrinter::new(sheet).left_side());
    Ok(python.function("amplitude", &[], &[format!("{left}, with an axis for each point.")], &body))
}

/// The statements that add each term of `integral` to `total`.
fn terms(python: &mut Python, integral: &Integral, result: &str) -> Result<Vec<String>, NoCode> {
    let mut weights: Vec<Operand> = Vec::new();
    for measure in &integral.measures {
        let Measure::Points(inner) = measure else { return Err(NoCode::MomentumSpace) };
        for &point in inner {
            weights.push((python.keyword("dt", None), letters(&[point])?));
        }
    }
    let mut code = Vec::new();
    for summand in integral.terms.listed() {
        let mut numbers = Vec::new();
        let mut operands = Vec::new();
        let term = Expr::product([integral.prefactor.clone(), summand.expr()]);
        for factor in term.into_factors() {
            match operand(python, &factor)? {
                Some(operand) => operands.push(operand),
                None => numbers.push(factor),
            }
        }
        operands.extend(weights.iter().cloned());
        let (arrays, axes): (Vec<String>, Vec<String>) = operands.into_iter().unzip();
        code.push(format!(
            "total = total + {} * contract(\"{}->{result}\", {})",
            python.factor(&Expr::product(numbers))?,
            axes.join(","),
            arrays.join(", ")
        ));
    }
    Ok(code)
}

/// `None` for a factor that depends on no point.
fn operand(python: &mut Python, factor: &Expr) -> Result<Option<Operand>, NoCode> {
    match factor {
        Expr::Atom(atom) => array(python, atom),
        Expr::Power(base, power) => {
            Ok(operand(python, base)?.map(|(array, axes)| (format!("{array}**{power}"), axes)))
        }
        Expr::Chain { .. } => Err(NoCode::OrderedLines),
        _ => Ok(None),
    }
}

fn array(python: &mut Python, atom: &Rc<Atom>) -> Result<Option<Operand>, NoCode> {
    let (array, points) = match &**atom {
        Atom::Line(_, factor) | Atom::Vertex(_, factor) => {
            let Arguments::Points(points) = &factor.arguments else {
                return Err(NoCode::MomentumSpace);
            };
            if !factor.indices.is_empty() {
                return Err(NoCode::OrderedLines);
            }
            let name = python.identifier(atom);
            (python.keyword(name, None), points.clone())
        }
        Atom::Potential(particle, points) => {
            let strength = python.keyword(format!("V_{}", particle.identifier()), Some("1.0"));
            (format!("({strength} * equal_times({}))", python.keyword("dt", None)), points.clone())
        }
        Atom::Coincidence(points) => {
            (format!("equal_times({})", python.keyword("dt", None)), points.to_vec())
        }
        Atom::Step { later, earlier } => {
            (format!("step({})", python.keyword("dt", None)), vec![*later, *earlier])
        }
        _ => return Ok(None),
    };
    Ok(Some((array, letters(&points)?)))
}

fn letters(points: &[Point]) -> Result<String, NoCode> {
    let letter = |&Point(number): &Point| POINT_LETTERS.get(number - 1).copied().map(char::from);
    points
        .iter()
        .map(letter)
        .collect::<Option<_>>()
        .ok_or(NoCode::TooManyPoints(POINT_LETTERS.len()))
}
