//! Symmetry factors against a count of automorphisms, one by one.

use crate::bases::described;
use crate::cases::{case, drawn, orders};
use crate::random::{Sample, Size, samples};
use crate::seeded::Random;
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::document::{Drawing, Line, View};
use keldraw::internal::model::theory::Rational;
use keldraw::internal::physics::keldysh::symmetry_factor;

/// The ways to lay `lines` on the lines in `free`, when each vertex moves to its `image`.
fn placements(drawing: &Drawing, image: &[usize], lines: &[Line], free: &[&Line]) -> i128 {
    let Some((line, rest)) = lines.split_first() else { return 1 };
    let ends = |line: &Line| [&line.from, &line.to].map(|index| drawing.vertex_of(index).unwrap());
    let [from, to] = ends(line).map(|vertex| image[vertex]);
    let onto = |(at, target): (usize, &&Line)| {
        let ways = i128::from(ends(target) == [from, to])
            + i128::from(ends(target) == [to, from] && !line.field.is_charged());
        if ways == 0 || (&line.field, line.instantaneous) != (&target.field, target.instantaneous) {
            return 0;
        }
        ways * placements(drawing, image, rest, &[&free[..at], &free[at + 1..]].concat())
    };
    free.iter().enumerate().map(onto).sum()
}

/// The automorphisms, and those among them that move a vertex.
fn automorphisms(drawing: &Drawing) -> (i128, i128) {
    let kind = |vertex: usize| drawing.vertices[vertex].is_corrected();
    let count = |image: &Vec<usize>| {
        let mut anchored = drawing.legs.iter().map(|leg| drawing.vertex_of(&leg.index).unwrap());
        let is_allowed = anchored.all(|vertex| image[vertex] == vertex)
            && image.iter().enumerate().all(|(vertex, &moved)| kind(vertex) == kind(moved));
        let lines: Vec<&Line> = drawing.lines.iter().collect();
        if is_allowed { placements(drawing, image, &drawing.lines, &lines) } else { 0 }
    };
    let images = orders(drawing.vertices.len());
    (
        images.iter().map(count).sum(),
        images.iter().filter(|image| !image.is_sorted()).map(count).sum(),
    )
}

fn factor(drawing: &Drawing) -> Rational {
    symmetry_factor(&Diagram::new(drawing, &Default::default()).unwrap()).unwrap()
}

#[test]
fn textbook_diagrams_have_their_symmetry_factors() {
    for (name, count) in
        [("tadpole", 2), ("bubble", 2), ("sunset", 6), ("kite", 2), ("triangle", 1)]
    {
        assert_eq!(factor(&case(name)), Rational::new(1, count), "{name}");
    }
}

#[test]
fn the_symmetry_factor_is_one_over_the_number_of_automorphisms() {
    let (mut random, mut with_moving_vertices) = (Random(31), 0);
    for Sample { mut drawing, .. } in
        samples(31, Size { vertices: 5, legs: 1, lines: 7, indices: 12 }).take(900)
    {
        drawing.lines.iter_mut().for_each(|line| line.instantaneous = random.one_in(12));
        let (all, moving) = automorphisms(&drawing);
        assert_eq!(
            factor(&drawing),
            Rational::new(1, all),
            "{}",
            described(&drawing, &View::default())
        );
        with_moving_vertices += usize::from(moving > 0);
    }
    assert!(with_moving_vertices > 30, "{with_moving_vertices} such diagrams are too few to tell");
}

#[test]
fn couplings_tell_vertices_apart_and_names_only_earn_a_note() {
    let mut kite = case("kite");
    let inner = (0..4)
        .find(|&vertex| kite.legs.iter().all(|leg| kite.vertex_of(&leg.index) != Some(vertex)));
    kite.vertices[inner.unwrap()].coupling = "h".into();
    assert_eq!(factor(&kite), 1.into());

    let mut bubble =
        drawn(&["x", "y", "ab", "cd"], &["x P", "y -P"], &["xa R", "by R", "xc P-R", "dy P-R"]);
    for (names, has_note) in [(["A", "B"], true), (["A", ""], true), (["A", "A"], false)] {
        [bubble.vertices[2].name, bubble.vertices[3].name] = names.map(String::from);
        assert_eq!(factor(&bubble), Rational::new(1, 2));
        let remarks = Diagram::new(&bubble, &Default::default()).unwrap().remarks();
        let notes: Vec<String> = remarks.iter().map(ToString::to_string).collect();
        assert_eq!(
            notes.iter().any(|note| note.ends_with("different functions, it is 1 instead.")),
            has_note
        );
    }
}
