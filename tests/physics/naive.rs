//! The Feynman rules on the two branches of the contour, summed by brute force. It reads the
//! drawing itself, and takes nothing from the library but the routing, which it checks.

use crate::energy::Point;
use crate::model::{I, Leg, Model};
use crate::random::Sample;
use crate::tensor::{self, Tensor};
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::document::{Arrow, Drawing, Vertex};
use keldraw::internal::model::theory::Particle;
use num_complex::Complex64 as Complex;

/// The external legs, and the energy of each line.
pub fn routed(drawing: &Drawing, point: &Point) -> (Vec<Leg>, Vec<f64>) {
    let momenta = Diagram::new(drawing, &Default::default()).unwrap().momenta;
    let legs = drawing.legs.iter().zip(&momenta.legs);
    (
        legs.map(|(leg, momentum)| end(&leg.field, leg.arrow, point.energy(momentum))).collect(),
        momenta.lines.iter().map(|momentum| point.energy(momentum)).collect(),
    )
}

fn end(field: &Particle, arrow: Arrow, energy: f64) -> Leg {
    Leg {
        field: field.clone(),
        arrow: matches!(field.name(), "fermion" | "ghost").then_some(arrow),
        energy,
    }
}

/// A line with its factor: iD, or −iD for a gauge field.
fn line(model: &Model, field: &Particle, energy: f64) -> [[Complex; 2]; 2] {
    let factor = if matches!(field.name(), "photon" | "gluon") { -I } else { I };
    model.branches(field, energy).map(|row| row.map(|entry| factor * entry))
}

/// A vertex with its factor, over the branches of its own indices.
fn vertex(model: &Model, vertex: &Vertex, ends: &[(&String, Leg)]) -> Tensor {
    let at =
        |index| ends.iter().filter(move |(known, _)| *known == index).map(|(_, leg)| leg.clone());
    let legs: Vec<Leg> = vertex.indices().iter().flat_map(at).collect();
    assert!(
        legs.iter().map(|leg| leg.energy).sum::<f64>().abs() < 1e-12,
        "energy is not conserved"
    );
    if vertex.is_corrected() {
        let factor = if legs.len() == 2 { -I } else { 1.0.into() };
        return tensor::scaled(&tensor::branches(&(model.vertex)(&legs)), factor);
    }
    let has = |field| legs.iter().any(|leg| leg.field == field);
    let coupling = model.coupling(&match legs.len() {
        3 if has(Particle::fermion()) && has(Particle::photon()) => "e".into(),
        3 => "g".into(),
        4 => "λ".into(),
        count => format!("g{count}"),
    });
    vec![-I * coupling, I * coupling]
}

/// The diagram without external lines, for each choice of the legs' branches.
fn diagram(Sample { drawing, closed_loops }: &Sample, model: &Model, point: &Point) -> Tensor {
    let (legs, energies) = routed(drawing, point);
    let mut ends: Vec<(&String, Leg)> =
        drawing.legs.iter().map(|leg| &leg.index).zip(legs).collect();
    let mut factors: Vec<(Vec<&String>, Tensor)> = Vec::new();
    for (drawn, energy) in drawing.lines.iter().zip(energies) {
        ends.push((&drawn.from, end(&drawn.field, Arrow::Out, -energy)));
        ends.push((&drawn.to, end(&drawn.field, Arrow::In, energy)));
        let d = line(model, &drawn.field, energy);
        factors.push((vec![&drawn.from, &drawn.to], vec![d[0][0], d[1][0], d[0][1], d[1][1]]));
    }
    factors.extend(
        drawing
            .vertices
            .iter()
            .map(|drawn| (drawn.indices().iter().collect(), vertex(model, drawn, &ends))),
    );

    let indices: Vec<&String> = drawing.vertices.iter().flat_map(Vertex::indices).collect();
    let external: Vec<&String> = drawing.legs.iter().map(|leg| &leg.index).collect();
    let mut sum = vec![Complex::ZERO; 1 << external.len()];
    for branches in 0..1usize << indices.len() {
        let branch = |index: &String| {
            branches >> indices.iter().position(|known| *known == index).unwrap() & 1
        };
        let position = |at_factor: &[&String]| {
            at_factor.iter().rev().fold(0, |high, index| 2 * high + branch(index))
        };
        sum[position(&external)] += factors
            .iter()
            .map(|(at_factor, values)| values[position(at_factor)])
            .product::<Complex>();
    }
    tensor::scaled(&sum, (-1f64).powi(*closed_loops as i32))
}

/// The function in the 1-2 basis. With two legs, the diagram is −iΠ and, with its lines, i D Π D.
pub fn function(sample: &Sample, connected: bool, model: &Model, point: &Point) -> Tensor {
    let (legs, _) = routed(&sample.drawing, point);
    let amputated = diagram(sample, model, point);
    if !connected {
        return tensor::scaled(&amputated, if legs.len() == 2 { I } else { 1.0.into() });
    }
    let with_lines = tensor::transformed(&amputated, |n| match &legs[n] {
        Leg { field, arrow: Some(Arrow::Out), energy } => {
            let d = line(model, field, -energy);
            [[d[0][0], d[1][0]], [d[0][1], d[1][1]]]
        }
        Leg { field, energy, .. } => line(model, field, *energy),
    });
    tensor::scaled(&with_lines, if legs.len() == 2 { -I } else { 1.0.into() })
}
