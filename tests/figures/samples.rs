//! The diagrams that the figures are tested on, all laid out automatically.

use keldraw::Document;
use keldraw::internal::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::Particle;
use keldraw::internal::print::figure::place;

const FILES: [&str; 12] = [
    "bubble",
    "kite",
    "paper-example",
    "self-energy-shifted",
    "sunset",
    "tadpole",
    "triangle",
    "ward-qed",
    "large/corrected-ladder-6",
    "large/ladder-8",
    "large/ladder-10",
    "large/zigzag-9",
];

pub const ELECTRON_SELF_ENERGY: &str = "a:f b:F | ab:f ba:p";
pub const CROSSED_VERTEX: &str = "a:f b:p c:F | ad:f db:f be:f ec:f ae:p dc:p";
const SKETCHES: [&str; 16] = [
    ELECTRON_SELF_ENERGY,
    CROSSED_VERTEX,
    "a:p b:p | ab:f ba:f",
    "a:g b:g | ab:h ba:h",
    "a:g a:g | aa:g",
    "a:g b:g | ab:g ab:g ab:g",
    "a:f d:F | ab:f bc:f cd:f ad:p bc:p",
    "a:f d:F | ab:f bc:f cd:f ac:p bd:p",
    "a:f d:F | ad:f ab:p bc:f cb:f cd:p",
    "a:p b:p | ac:f cd:f db:f ba:f cd:p",
    "a:p b:p c:p d:p | ab:f bc:f cd:f da:f",
    "a b c d | ae eb bc cf fd da ef",
    "a a b b | ab ac ac cb cb",
    "a a b c | ab ac bc bc",
    "a b | ab ac cb cc",
    "a a | ab bb:f",
];

/// Legs, a bar and lines, by one-letter indices. After a colon, `f`, `p`, `g` or `h` makes a
/// fermion, photon, gluon or ghost, and `F` an outgoing fermion.
pub fn sketch(text: &str) -> Drawing {
    let mut drawing = Drawing::default();
    for word in text.split(' ').filter(|&word| word != "|") {
        let (ends, kind) = word.split_once(':').unwrap_or((word, "s"));
        let field = Particle::built_in()
            ["sfpgh".find(&kind.to_lowercase()).expect("a field's letter")]
        .clone();
        let arrow = if kind == "F" { Arrow::Out } else { Arrow::In };
        match ends.split_at(1) {
            (index, "") => {
                drawing.legs.push(Leg { index: index.into(), field, arrow, ..Leg::default() })
            }
            (from, to) => drawing.lines.push(Line {
                from: from.into(),
                to: to.into(),
                field,
                ..Line::default()
            }),
        }
        for index in ends.chars().map(String::from) {
            if drawing.vertex_of(&index).is_none() {
                drawing.vertices.push(Vertex::new(VertexKind::Bare(index)));
            }
        }
    }
    place(&mut drawing);
    drawing
}

/// The diagrams of the files in `tests/cases`, with their names.
pub fn cases() -> Vec<(String, Drawing)> {
    let mut cases = Vec::new();
    for file in FILES {
        let bytes = std::fs::read(format!("tests/cases/{file}.json")).expect("the case exists");
        for mut drawing in Document::read(&bytes).expect("the case is readable").diagrams {
            place(&mut drawing);
            cases.push((format!("{file} {}", drawing.name), drawing));
        }
    }
    cases
}

pub fn all() -> Vec<(String, Drawing)> {
    cases().into_iter().chain(SKETCHES.map(|text| (text.into(), sketch(text)))).collect()
}
