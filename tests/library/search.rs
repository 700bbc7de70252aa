//! Pruned lists, counts and skips against the causal rule applied to each whole term.

use crate::case;
use crate::seeded::Random;
use keldraw::internal::model::diagram::{Diagram, End};
use keldraw::internal::model::document::{Basis, Drawing, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::{InteractionDefinition, Table, Theory};
use keldraw::internal::physics::keldysh::{Contraction, LineType, Setup, Term, Word};
use keldraw::{Amplitude, Options};

fn drawing(corrected: &[bool], legs: &[usize], lines: &[(usize, usize)]) -> Drawing {
    let mut indices = vec![Vec::new(); corrected.len()];
    let mut attach = |vertex: usize| {
        let index =
            format!("v{vertex}x{}", if corrected[vertex] { indices[vertex].len() } else { 0 });
        indices[vertex].push(index.clone());
        index
    };
    let legs = legs.iter().map(|&vertex| Leg { index: attach(vertex), ..Leg::default() }).collect();
    let lines = lines.iter().map(|&(from, to)| Line {
        from: attach(from),
        to: attach(to),
        ..Line::default()
    });
    let lines = lines.collect();
    let vertices = indices.into_iter().zip(corrected).map(|(at_vertex, &is_corrected)| {
        Vertex::new(if is_corrected {
            VertexKind::Corrected(at_vertex)
        } else {
            VertexKind::Bare(at_vertex[0].clone())
        })
    });
    Drawing { legs, lines, vertices: vertices.collect(), ..Drawing::default() }
}

/// Large enough for the count to remember branches, with tadpoles, pins and instantaneous lines.
fn random_diagram(random: &mut Random) -> Diagram {
    let vertices = 4 + random.below(4);
    let share_corrected = random.below(3);
    let corrected: Vec<bool> = (0..vertices).map(|_| random.below(3) < share_corrected).collect();
    let mut lines: Vec<_> = (1..vertices).map(|vertex| (vertex, random.below(vertex))).collect();
    lines.resize_with(11 - share_corrected, || (random.below(vertices), random.below(vertices)));
    let legs: Vec<usize> = (0..1 + random.below(3)).map(|_| random.below(vertices)).collect();
    let mut drawing = drawing(&corrected, &legs, &lines);
    for line in &mut drawing.lines {
        line.instantaneous = random.below(15) == 0;
        line.pin = LineType::ALL.get(random.below(100)).copied();
    }
    Diagram::new(&drawing, &Default::default()).unwrap()
}

fn survives(diagram: &Diagram, term: Term) -> bool {
    let graph = &diagram.graph;
    let mut settled = vec![false; graph.ends.len()];
    let settles = |vertex: usize, settled: &[bool]| {
        let mut clear =
            graph.ends[vertex].iter().filter(|&&end| term.is_marked(end)).map(|&end| match end {
                End::Leg(_) => true,
                End::From(line) | End::To(line) => {
                    let other = graph.lines[line].0 + graph.lines[line].1 - vertex;
                    other == vertex || diagram.drawing.lines[line].instantaneous || settled[other]
                }
            });
        if diagram.is_corrected(vertex) {
            clear.any(|is_clear| is_clear)
        } else {
            clear.all(|is_clear| is_clear)
        }
    };
    while let Some(vertex) =
        (0..settled.len()).find(|&vertex| !settled[vertex] && settles(vertex, &settled))
    {
        settled[vertex] = true;
    }
    !settled.contains(&false)
}

#[test]
fn lists_counts_and_skips_agree_with_the_rule() {
    let mut random = Random(8);
    let mut dropped = 0;
    for _ in 0..120 {
        let diagram = random_diagram(&mut random);
        let component = Word::new(diagram.graph.legs.len(), random.below(8) as u64);
        let setup = Setup { basis: Basis::Keldysh, component, connected: random.below(4) == 0 };
        let contraction = Contraction::new(&diagram, &setup);
        let all: Vec<Term> = contraction.terms(false).collect();
        let kept: Vec<Term> =
            all.iter().copied().filter(|&term| survives(&diagram, term)).collect();
        assert!(contraction.terms(true).eq(kept.iter().copied()), "{:?}", diagram.drawing);
        for (prune, terms) in [(false, &all), (true, &kept)] {
            assert_eq!(
                contraction.count(prune, &mut |_, _| true),
                terms.len() as u128,
                "{:?}",
                diagram.drawing
            );
            for start in [random.below(terms.len() + 1), terms.len().saturating_sub(1), terms.len()]
            {
                let skipped = contraction.terms(prune).starting_at(start as u128).take(3);
                assert!(
                    skipped.eq(terms[start..].iter().copied().take(3)),
                    "{:?}",
                    diagram.drawing
                );
            }
        }
        dropped += all.len() - kept.len();
    }
    assert!(dropped > 10_000, "the sample has too little to prune");
}

/// Each word of a scalar vertex with up to eight legs has a coupling or not, by the number of its
/// `a`. Returns the theory, and for each number of legs those numbers.
fn random_tables(random: &mut Random) -> (Theory, Vec<Vec<usize>>) {
    let mut theory = Theory::default();
    let mut accepted = vec![Vec::new(); Table::MOST_LEGS + 1];
    for (legs, accepted) in accepted.iter_mut().enumerate().skip(1) {
        accepted.extend(
            (0..=legs).filter(|&marked| {
                marked == 1 || random.below(if marked == 0 { 12 } else { 2 }) == 0
            }),
        );
        for &marked in accepted.iter() {
            let definition = InteractionDefinition {
                fields: theory.fields(&"scalar ".repeat(legs)).unwrap(),
                labels: "a".repeat(marked) + &"r".repeat(legs - marked),
                ..InteractionDefinition::default()
            };
            theory.interactions.push(definition.checked().unwrap());
        }
    }
    (theory, accepted)
}

#[test]
fn tables_are_contracted_pruned_and_counted_like_any_vertex() {
    const LINES: u32 = 8;
    let mut random = Random(27);
    let mut dropped = 0;
    for _ in 0..30 {
        let mut lines: Vec<_> = (1..5).map(|vertex| (vertex, random.below(vertex))).collect();
        lines.resize_with(LINES as usize, || (random.below(5), random.below(5)));
        let (theory, accepted) = random_tables(&mut random);
        let diagram = Diagram::new(&drawing(&[false; 5], &[0, 4], &lines), &theory).unwrap();
        let component = Word::new(2, random.below(4) as u64);
        let term = |number: usize| {
            let types = (0..LINES).map(|line| LineType::ALL[number / 3usize.pow(line) % 3]);
            Term::of(&types.collect::<Vec<_>>(), component)
        };
        let is_non_zero = |term: &Term| {
            diagram.graph.ends.iter().all(|ends| {
                let marked = term.word(ends).marked_count();
                accepted.get(ends.len()).map_or(marked % 2 == 1, |listed| listed.contains(&marked))
            })
        };
        let mut expected: Vec<Term> =
            (0..3usize.pow(LINES)).map(term).filter(is_non_zero).collect();
        expected.sort();
        let contraction = Contraction::new(&diagram, &Setup::amputated(component));
        for prune in [false, true] {
            let before = expected.len();
            expected.retain(|&term| !prune || survives(&diagram, term));
            dropped += before - expected.len();
            let mut found: Vec<Term> = contraction.terms(prune).collect();
            found.sort();
            assert_eq!(found, expected, "{lines:?}");
            assert_eq!(contraction.count(prune, &mut |_, _| true), expected.len() as u128);
        }
    }
    assert!(dropped > 500, "the sample has too little to prune: {dropped}");
}

#[test]
fn the_large_cases_have_their_known_counts() {
    let count = |name: &str, prune: bool| {
        let mut options = Options::default();
        options.prune = prune;
        Amplitude::new(&case(&format!("large/{name}")), &options).unwrap().count().unwrap()
    };
    let known = [
        ("ladder-8", 708_460, 57_314),
        ("ladder-10", 26_358_734, 1_028_458),
        ("zigzag-9", 323_062, 56_192),
    ];
    for (name, non_zero, surviving) in known {
        assert_eq!((count(name, false), count(name, true)), (non_zero, surviving), "{name}");
    }
    assert_eq!(count("corrected-ladder-6", false), 679_299);
}

/// A poor order of these lines makes a plan of tens of millions of nodes.
#[test]
fn dense_diagrams_at_the_limit_give_their_first_terms() {
    for (hubs, spokes) in [(3, 21), (4, 16), (8, 8)] {
        let lines: Vec<_> = (0..hubs * spokes).map(|n| (n % hubs, hubs + n / hubs)).collect();
        let diagram = Diagram::new(
            &drawing(&vec![false; hubs + spokes], &[0, hubs], &lines),
            &Default::default(),
        )
        .unwrap();
        for basis in [Basis::Keldysh, Basis::RetardedAdvanced] {
            let setup = Setup { basis, component: Word::new(2, 1), connected: false };
            assert_eq!(Contraction::new(&diagram, &setup).terms(true).take(100).count(), 100);
        }
    }
}

#[test]
fn a_long_count_reports_and_can_be_stopped() {
    let lines: Vec<_> = (0..11).flat_map(|from| (0..from).map(move |to| (from, to))).collect();
    let diagram =
        Diagram::new(&drawing(&[false; 11], &[0, 10], &lines), &Default::default()).unwrap();
    let mut reported = Vec::new();
    let stopped_at = Contraction::new(&diagram, &Setup::amputated(Word::new(2, 1))).count(
        true,
        &mut |so_far, _| {
            reported.push(so_far);
            reported.len() < 2
        },
    );
    assert!(0 < reported[0] && reported[0] < reported[1]);
    assert_eq!(reported[1..], [stopped_at]);
}
