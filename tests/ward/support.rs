//! Documents for the tests, and ways to disguise them.

use crate::seeded::Random;
use keldraw::Document;
use keldraw::internal::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::print::ward;

/// The paper's diagrams a, b, c and sigma.
pub fn paper() -> Document {
    Document::read(include_bytes!("../cases/ward-qed.json")).expect("a valid file")
}

pub fn document(diagrams: impl IntoIterator<Item = Drawing>) -> Document {
    let mut document = Document::default();
    document.diagrams = diagrams.into_iter().collect();
    document
}

pub fn qed_set(diagrams: &[&str]) -> Document {
    document(diagrams.iter().map(|text| qed(text)))
}

/// A QED diagram from the vertices along its open fermion line, then along each closed loop after a
/// `|`.
///
/// A vertex is the letters of its photons, in square brackets if it is corrected. A small letter
/// appears twice and is a line; a capital is an external leg with that momentum. `x K x` is the
/// one-loop vertex.
pub fn qed(text: &str) -> Drawing {
    let mut drawing = Drawing { name: text.into(), ..Drawing::default() };
    let line = |from: &str, to: &str, field| Line {
        from: from.into(),
        to: to.into(),
        field,
        ..Line::default()
    };
    let mut photons = Vec::new();
    let mut open = None;
    for (chain, vertices) in text.split('|').enumerate() {
        let mut passes: Vec<(String, String)> = Vec::new();
        for word in vertices.split_whitespace() {
            let n = drawing.vertices.len();
            let corrected = word.starts_with('[');
            let index = |leg: char| if corrected { format!("v{n}{leg}") } else { format!("v{n}") };
            let letters: Vec<char> = word.chars().filter(char::is_ascii_alphabetic).collect();
            let photon_indices: Vec<String> = ('1'..='9').take(letters.len()).map(index).collect();
            photons.extend(letters.into_iter().zip(photon_indices.clone()));
            drawing.vertices.push(Vertex::new(match corrected {
                true => VertexKind::Corrected(
                    [vec![index('i')], photon_indices, vec![index('o')]].concat(),
                ),
                false => VertexKind::Bare(index('i')),
            }));
            passes.push((index('i'), index('o')));
        }
        drawing.lines.extend(
            passes.windows(2).map(|pair| line(&pair[0].1, &pair[1].0, Particle::fermion())),
        );
        let Some((first, last)) = passes.first().zip(passes.last()) else { continue };
        match chain {
            0 => open = Some((first.0.clone(), last.1.clone())),
            _ => drawing.lines.push(line(&last.1, &first.0, Particle::fermion())),
        }
    }
    photons.sort();
    let (external, internal): (Vec<_>, Vec<_>) =
        photons.into_iter().partition(|(letter, _)| letter.is_uppercase());
    drawing
        .lines
        .extend(internal.chunks(2).map(|pair| line(&pair[0].1, &pair[1].1, Particle::photon())));
    let leg =
        |index, momentum, field, arrow| Leg { index, momentum, field, arrow, ..Leg::default() };
    drawing.legs.extend(
        open.clone().map(|(first, _)| leg(first, "P".into(), Particle::fermion(), Arrow::In)),
    );
    drawing.legs.extend(
        external.into_iter().map(|(name, at)| leg(at, name.into(), Particle::photon(), Arrow::In)),
    );
    drawing
        .legs
        .extend(open.map(|(_, last)| leg(last, String::new(), Particle::fermion(), Arrow::Out)));
    if let Some(last) = drawing.legs.last_mut() {
        last.momentum.clear();
    }
    drawing
}

/// The number of components in which the identity holds, and the number in which it fails.
pub fn score(document: &Document) -> (usize, usize) {
    let verdicts = ward::check(document, None).expect("a check is made");
    let failing = verdicts.components.iter().filter(|verdict| verdict.left_over > 0).count();
    assert_eq!(verdicts.holds(), failing == 0);
    assert!(verdicts.components.iter().all(|verdict| verdict.terms > 0), "{verdicts}");
    (verdicts.components.len() - failing, failing)
}

pub fn without(document: &Document, position: usize) -> Document {
    let mut smaller = document.clone();
    smaller.diagrams.remove(position);
    smaller
}

/// A file of `tests/cases`.
pub fn case(name: &str) -> Drawing {
    let bytes = std::fs::read(format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR")));
    let drawing = Document::read(&bytes.expect("a case")).expect("a valid file").diagrams.remove(0);
    Drawing { name: name.into(), ..drawing }
}

pub fn weighted(drawing: &Drawing, weight: &str) -> Drawing {
    Drawing { weight: weight.into(), ..drawing.clone() }
}

/// The same diagram with other names, other orders of its vertices, lines and vertex legs, some
/// boson lines turned round, and whatever routing follows from that.
pub fn disguised(drawing: &Drawing, seed: u64) -> Drawing {
    let mut random = Random(seed);
    let mut drawing = drawing.clone();
    let rename =
        |index: &mut String| *index = format!("n{seed}{}", index.chars().rev().collect::<String>());
    for vertex in &mut drawing.vertices {
        vertex.name = ["", "X", "Y"][random.below(3)].into();
        match &mut vertex.kind {
            VertexKind::Bare(index) => rename(index),
            VertexKind::Corrected(indices) => {
                indices.iter_mut().for_each(rename);
                random.shuffle(indices);
            }
        }
    }
    drawing.legs.iter_mut().for_each(|leg| rename(&mut leg.index));
    for line in &mut drawing.lines {
        [&mut line.from, &mut line.to].into_iter().for_each(rename);
        line.momentum.clear();
        if !line.field.is_charged() && random.below(2) == 0 {
            std::mem::swap(&mut line.from, &mut line.to);
        }
    }
    random.shuffle(&mut drawing.vertices);
    random.shuffle(&mut drawing.lines);
    drawing
}
