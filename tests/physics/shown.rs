//! The values of what the library displays.

use crate::cases::{amplitude, equation};
use crate::energy::Point;
use crate::formula::Formula;
use crate::model::Model;
use crate::reader::{read, read_about_result};
use crate::tensor::{Tensor, spelled};
use keldraw::internal::model::document::{Basis, Drawing, View};
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::keldysh::Term;
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::Typesetter;
use keldraw::internal::print::math::{Math, latex};
use num_complex::Complex64 as Complex;

fn right_side(amplitude: &Amplitude, equation: &[Math]) -> Formula {
    read(amplitude, latex(equation).split_once(" = ").unwrap().1)
}

/// The result, collected and factored.
pub fn result(drawing: &Drawing, view: &View) -> Formula {
    let amplitude = amplitude(drawing, view);
    right_side(&amplitude, &equation(&amplitude))
}

/// These terms one by one, as a long result is shown.
pub fn listing(amplitude: &Amplitude, terms: &[Term]) -> Formula {
    let terms = terms
        .iter()
        .enumerate()
        .flat_map(|(n, &term)| AmplitudePrinter::new(amplitude).term(term, n == 0));
    let equation = [
        AmplitudePrinter::new(amplitude).opening(),
        vec![Math::Tall("{")],
        terms.collect(),
        vec![Math::Tall("}")],
    ];
    right_side(amplitude, &equation.concat())
}

/// `view` for each component in turn, in the order of a `Tensor`.
pub fn views(drawing: &Drawing, view: &View) -> Vec<View> {
    let (legs, letters) =
        (drawing.legs.len(), if view.basis == Basis::OneTwo { ['1', '2'] } else { ['r', 'a'] });
    (0..1 << legs)
        .map(|at| View { component: spelled(at, legs, letters), ..view.clone() })
        .collect()
}

/// The integrand of every component.
pub fn components(drawing: &Drawing, view: &View, model: &Model, point: &Point) -> Tensor {
    views(drawing, view).iter().map(|view| result(drawing, view).at(model, point)).collect()
}

/// The two sides of the KMS relation that is shown, for a diagram whose Keldysh components are
/// `values`.
pub fn kms_sides(drawing: &Drawing, view: &View, values: &Tensor, point: &Point) -> [Complex; 2] {
    let amplitude = amplitude(drawing, view);
    let (left, right) = amplitude.kms_relation().unwrap();
    let model = Model { vertex: &|_| values.clone(), ..Model::THERMAL };
    [left, right].map(|side| {
        read_about_result(&amplitude, &latex(&Typesetter::of(&amplitude).expr(&side)))
            .at(&model, point)
    })
}
