//! A result doesn't depend on how its diagram was written down.

use crate::bases::described;
use crate::energy::Point;
use crate::model::Model;
use crate::naive::routed;
use crate::random::{Sample, Size, samples};
use crate::seeded::Random;
use crate::shown::components;
use crate::tensor::assert_same;
use keldraw::internal::model::diagram::{Diagram, Momentum};
use keldraw::internal::model::document::{Drawing, VertexKind, View};

/// Rewrites random diagrams and compares their pruned results, in which the same terms must
/// survive. `rewrite` gets all momenta written out, and may move the point to where the lines keep
/// their energies.
fn assert_invariant(seed: u64, rewrite: impl Fn(&mut Random, &mut Drawing, &mut Point)) {
    let mut random = Random(seed);
    let size = Size { vertices: 4, legs: 3, lines: 5, indices: 7 };
    let has_loop = |sample: &Sample| sample.drawing.lines.len() >= sample.drawing.vertices.len();
    for Sample { mut drawing, .. } in samples(seed, size).filter(has_loop).take(30) {
        let view = View { connected: random.one_in(4), symmetry_factor: true, ..View::default() };
        let mut point = Point::generic();
        let before = components(&drawing, &view, &Model::GENERIC, &point);

        let momenta = Diagram::new(&drawing, &Default::default()).unwrap().momenta;
        let typed = drawing.legs.iter_mut().map(|leg| &mut leg.momentum);
        let typed = typed.chain(drawing.lines.iter_mut().map(|line| &mut line.momentum));
        typed
            .zip(momenta.legs.iter().chain(&momenta.lines))
            .for_each(|(text, momentum)| *text = momentum.to_string());
        rewrite(&mut random, &mut drawing, &mut point);

        let after = components(&drawing, &view, &Model::GENERIC, &point);
        assert_same(&after, &before, || described(&drawing, &view));
    }
}

#[test]
fn the_result_does_not_depend_on_a_shift_of_the_loop_momenta() {
    assert_invariant(11, |random, drawing, point| {
        let momenta = Diagram::new(drawing, &Default::default()).unwrap().momenta;
        let (old, others) = momenta.loops.split_first().unwrap();
        let (name, new) = (old.names().next().unwrap(), Momentum::parse("W").unwrap());
        // The first loop momentum becomes shift − W.
        let shift = (others.iter().chain(&momenta.legs))
            .fold(Momentum::default(), |sum, other| sum.plus(random.below(4) as i64 - 1, other));
        let change = &(&shift - &new) - old;
        for (line, momentum) in drawing.lines.iter_mut().zip(&momenta.lines) {
            line.momentum = momentum.plus(momentum.factor(name), &change).to_string();
        }
        point.set("W", point.energy(&shift) - point.energy(old));
    });
}

#[test]
fn the_result_does_not_depend_on_which_lines_carry_the_loop_momenta() {
    assert_invariant(12, |random, drawing, point| {
        drawing.lines = random.shuffled(drawing.lines.clone());
        let (_, energies) = routed(drawing, point);
        drawing.lines.iter_mut().for_each(|line| line.momentum.clear());
        let momenta = Diagram::new(drawing, &Default::default()).unwrap().momenta;
        for name in &momenta.loops {
            let carrier = momenta.lines.iter().position(|momentum| momentum == name).unwrap();
            point.set(&name.to_string(), energies[carrier]);
        }
    });
}

#[test]
fn the_result_does_not_depend_on_the_direction_of_a_boson_line() {
    assert_invariant(13, |random, drawing, _| {
        for line in
            drawing.lines.iter_mut().filter(|line| !line.field.is_charged() && !random.one_in(3))
        {
            std::mem::swap(&mut line.from, &mut line.to);
            line.momentum = format!("-({})", line.momentum);
        }
    });
}

#[test]
fn the_result_does_not_depend_on_the_order_of_the_lists() {
    assert_invariant(14, |random, drawing, _| {
        drawing.lines = random.shuffled(drawing.lines.clone());
        drawing.vertices = random.shuffled(drawing.vertices.clone());
        for vertex in &mut drawing.vertices {
            if let VertexKind::Corrected(indices) = &mut vertex.kind {
                *indices = random.shuffled(indices.clone());
            }
        }
    });
}
