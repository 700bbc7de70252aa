//! Seeded random diagrams with every kind of line and vertex.

use crate::seeded::Random;
use keldraw::internal::model::diagram::Partition;
use keldraw::internal::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::Particle;

pub struct Sample {
    pub drawing: Drawing,
    /// How many closed fermion and ghost loops were drawn.
    pub closed_loops: usize,
}

/// The largest diagram that is wanted.
#[derive(Clone, Copy)]
pub struct Size {
    pub vertices: usize,
    pub legs: usize,
    pub lines: usize,
    /// Each doubles the sum over branches.
    pub indices: usize,
}

/// Connected diagrams in which each fermion or ghost arrow has one way through each vertex.
pub fn samples(seed: u64, size: Size) -> impl Iterator<Item = Sample> {
    let mut random = Random(seed);
    std::iter::repeat_with(move || sample(&mut random, size)).filter(
        move |Sample { drawing, .. }| {
            let indices: usize = drawing.vertices.iter().map(|vertex| vertex.indices().len()).sum();
            drawing.lines.len() + drawing.legs.len() > 0
                && drawing.legs.len() <= size.legs
                && drawing.lines.len() <= size.lines
                && indices <= size.indices
        },
    )
}

fn sample(random: &mut Random, size: Size) -> Sample {
    let count = 1 + random.below(size.vertices).max(random.below(size.vertices));
    let (mut lines, mut legs, mut closed_loops) = (Vec::new(), Vec::new(), 0);
    for field in [Particle::fermion(), Particle::ghost()] {
        let mut free = random.shuffled((0..count).collect());
        while !free.is_empty() && random.one_in(if field.is_fermion() { 2 } else { 5 }) {
            let path = free.split_off(random.below(free.len()));
            let (first, last) = (path[0], path[path.len() - 1]);
            lines.extend(path.windows(2).map(|pair| (pair[0], pair[1], field.clone())));
            if random.one_in(2) {
                lines.push((last, first, field.clone()));
                closed_loops += 1;
            } else {
                legs.extend([(first, field.clone(), Arrow::In), (last, field.clone(), Arrow::Out)]);
            }
        }
    }

    let kinds = 1 + random.below(3);
    let boson = |random: &mut Random| {
        [Particle::scalar(), Particle::photon(), Particle::gluon()][random.below(kinds)].clone()
    };
    let mut pieces = Partition::new(count);
    for &(from, to, _) in &lines {
        pieces.join(from, to);
    }
    for vertex in 1..count {
        let earlier = random.below(vertex);
        if pieces.join(vertex, earlier) {
            lines.push((vertex, earlier, boson(random)));
        }
    }
    for _ in 0..random.below(size.lines - size.vertices + 2) {
        lines.push((random.below(count), random.below(count), boson(random)));
    }
    for _ in legs.len()..random.below(size.legs + 1).max(random.below(size.legs + 1)) {
        legs.push((random.below(count), boson(random), Arrow::In));
    }

    // A corrected vertex gains an index for everything that is attached to it.
    let mut corrected: Vec<_> = (0..count).map(|_| random.one_in(3).then(Vec::new)).collect();
    let mut attach = |vertex: usize| match &mut corrected[vertex] {
        Some(indices) => {
            indices.push(format!("v{vertex}x{}", indices.len()));
            indices[indices.len() - 1].clone()
        }
        None => format!("v{vertex}"),
    };
    let legs = (random.shuffled(legs).into_iter())
        .map(|(vertex, field, arrow)| Leg { index: attach(vertex), field, arrow, ..Leg::default() })
        .collect();
    let lines = (random.shuffled(lines).into_iter())
        .map(|(from, to, field)| Line {
            from: attach(from),
            to: attach(to),
            field,
            ..Line::default()
        })
        .collect();
    let vertices = corrected.into_iter().enumerate().map(|(vertex, indices)| {
        Vertex::new(match indices {
            Some(indices) => VertexKind::Corrected(random.shuffled(indices)),
            None => VertexKind::Bare(format!("v{vertex}")),
        })
    });
    Sample {
        drawing: Drawing { legs, lines, vertices: vertices.collect(), ..Drawing::default() },
        closed_loops,
    }
}
