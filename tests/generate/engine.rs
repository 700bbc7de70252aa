//! Symmetry factors against a count of Wick contractions, and canonical forms against brute force.

use crate::seeded::Random;
use keldraw::internal::model::diagram::{ColouredGraph, Diagram, End, automorphisms};
use keldraw::internal::model::document::{Arrow, Drawing, Leg, Line, Vertex, VertexKind};
use keldraw::internal::model::theory::{Definition, Field, Interaction, Kind, Particle, Theory};
use std::collections::BTreeSet;

fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, new| {
        let with_new =
            |order: &Vec<usize>, at: usize| [&order[..at], &[new], &order[at..]].concat();
        shorter.iter().flat_map(|order| (0..=new).map(|at| with_new(order, at))).collect()
    })
}

fn factorial(n: usize) -> u64 {
    (1..=n as u64).product()
}

fn drawing(
    vertices: usize,
    legs: &[(usize, Field)],
    lines: &[(usize, usize, Particle)],
) -> Drawing {
    let name = |vertex: usize| format!("v{vertex}");
    let leg = |(vertex, field): &(usize, Field)| Leg {
        index: name(*vertex),
        field: field.particle.clone(),
        arrow: if field.anti { Arrow::Out } else { Arrow::In },
        ..Leg::default()
    };
    let line = |(from, to, field): &(usize, usize, Particle)| Line {
        from: name(*from),
        to: name(*to),
        field: field.clone(),
        ..Line::default()
    };
    Drawing {
        legs: legs.iter().map(leg).collect(),
        vertices: (0..vertices).map(|vertex| Vertex::new(VertexKind::Bare(name(vertex)))).collect(),
        lines: lines.iter().map(line).collect(),
        ..Drawing::default()
    }
}

/// One field operator: its vertex, or none for an external one, and the field.
type Operator = (usize, Field);
type Contraction = (usize, usize, Field);

fn contraction((near, field): &Operator, (far, _): &Operator) -> Contraction {
    (*near, *far, field.clone()).min((*far, *near, field.conjugate()))
}

/// Visits every complete contraction of `operators`.
fn contract(
    operators: &[Operator],
    made: &mut Vec<Contraction>,
    visit: &mut dyn FnMut(&[Contraction]),
) {
    let Some((first, rest)) = operators.split_first() else { return visit(made) };
    for (at, partner) in
        rest.iter().enumerate().filter(|(_, partner)| partner.1 == first.1.conjugate())
    {
        made.push(contraction(first, partner));
        contract(&[&rest[..at], &rest[at + 1..]].concat(), made, visit);
        made.pop();
    }
}

/// The Wick contractions that give `diagram`, and the factorials by which the Dyson series divides
/// them.
fn wick_count(diagram: &Diagram) -> (u64, u64) {
    let Diagram { drawing, graph, .. } = diagram;
    let size = graph.ends.len();
    let operator = |end: End| (graph.vertex_at(end), end.incoming_field(drawing));
    let source = |leg: usize| (size + leg, End::Leg(leg).incoming_field(drawing).conjugate());
    let fields = |vertex: usize| {
        let mut fields: Vec<Field> =
            graph.ends[vertex].iter().map(|&end| operator(end).1).collect();
        fields.sort();
        fields
    };
    let mut kinds: Vec<Vec<Field>> = (0..size).map(fields).collect();
    let lines =
        (0..graph.lines.len()).map(|line| (operator(End::From(line)), operator(End::To(line))));
    let drawn: Vec<_> = lines
        .chain((0..graph.legs.len()).map(|leg| (operator(End::Leg(leg)), source(leg))))
        .collect();
    let renamed = |order: &Vec<usize>| {
        let moved =
            |(vertex, field): &Operator| (*order.get(*vertex).unwrap_or(vertex), field.clone());
        let mut lines: Vec<Contraction> =
            drawn.iter().map(|(a, b)| contraction(&moved(a), &moved(b))).collect();
        lines.sort();
        lines
    };
    let keeps_kinds =
        |order: &&Vec<usize>| (0..size).all(|vertex| kinds[order[vertex]] == kinds[vertex]);
    let copies: BTreeSet<Vec<Contraction>> =
        orders(size).iter().filter(keeps_kinds).map(renamed).collect();
    let operators: Vec<Operator> = drawn.iter().flat_map(|(a, b)| [a.clone(), b.clone()]).collect();
    let mut count = 0;
    contract(&operators, &mut Vec::new(), &mut |made| {
        let mut made = made.to_vec();
        made.sort();
        count += u64::from(copies.contains(&made));
    });
    kinds.sort();
    let of_fields = kinds
        .iter()
        .flat_map(|fields| fields.chunk_by(Field::eq))
        .map(|alike| factorial(alike.len()));
    (count, of_fields.chain(kinds.chunk_by(Vec::eq).map(|alike| factorial(alike.len()))).product())
}

fn scalar(name: &str, charged: bool) -> Particle {
    Particle::new(Definition { charged: Some(charged), ..Definition::new(name, Kind::Scalar) })
        .unwrap()
}

#[test]
fn the_symmetry_factor_is_the_share_of_wick_contractions() {
    let mut random = Random(11);
    let mut checked = 0;
    let mut symmetric = 0;
    while checked < 150 {
        let particles: Vec<Particle> = ["a", "b", "c"][..1 + random.below(3)]
            .iter()
            .map(|name| scalar(name, random.one_in(2)))
            .collect();
        let vertices = 1 + random.below(4);
        let leg_count = random.below(2);
        let lines: Vec<_> = (0..vertices.max(2 + random.below(4)))
            .map(|_| {
                (random.below(vertices), random.below(vertices), random.pick(&particles).clone())
            })
            .collect();
        let legs =
            vec![(0, Field::new(random.pick(&particles).clone(), random.one_in(2))); leg_count];
        // With a source for each particle, the theory conserves no charge, and allows any vertex.
        let source = |particle: &Particle| {
            Interaction::new(vec![Field::new(particle.clone(), false)], None).unwrap()
        };
        let theory = Theory { interactions: particles.iter().map(source).collect(), particles };
        let drawing = drawing(vertices, &legs, &lines);
        let Ok(diagram) = Diagram::new(&drawing, &theory) else { continue };
        let (contractions, factorials) = wick_count(&diagram);
        assert_eq!(automorphisms(&diagram).unwrap() * contractions, factorials, "{drawing:?}");
        checked += 1;
        symmetric += usize::from(contractions < factorials);
    }
    assert!(symmetric > 40, "{symmetric} symmetric diagrams are too few to tell");
}

#[test]
fn any_number_of_particles_are_told_apart() {
    let particles: Vec<Particle> = (0..40).map(|n| scalar(&format!("s{n}"), false)).collect();
    // Two paths from vertex 0 to vertex 1, through 2 and through 3. Only the last line may differ.
    let factor = |last: usize| {
        let mut lines: Vec<_> = particles.iter().map(|particle| (0, 1, particle.clone())).collect();
        lines.extend(
            [(0, 2, 0), (2, 1, 0), (0, 3, 0), (3, 1, last)]
                .map(|(a, b, n)| (a, b, particles[n].clone())),
        );
        let legs = [0, 1].map(|vertex| (vertex, Field::new(particles[0].clone(), false)));
        let theory = Theory { particles: particles.clone(), interactions: Vec::new() };
        automorphisms(&Diagram::new(&drawing(4, &legs, &lines), &theory).unwrap()).unwrap()
    };
    assert_eq!([0, 1, 16, 32].map(factor), [2, 1, 1, 1]);
}

#[test]
fn a_majorana_line_may_be_reversed_and_a_potential_has_no_direction() {
    let fermion =
        |charged| Definition { charged: Some(charged), ..Definition::new("chi", Kind::Fermion) };
    let bubble = |definition: Definition, lines: &[(usize, usize)]| {
        let particle = Particle::new(definition).unwrap();
        let legs = [0, 1].map(|vertex| (vertex, Field::new(Particle::scalar(), false)));
        let lines: Vec<_> = lines.iter().map(|&(from, to)| (from, to, particle.clone())).collect();
        automorphisms(&Diagram::new(&drawing(2, &legs, &lines), &Theory::default()).unwrap())
            .unwrap()
    };
    assert_eq!(bubble(fermion(false), &[(0, 1), (1, 0)]), 2);
    assert_eq!(bubble(fermion(true), &[(0, 1), (1, 0)]), 1);

    // The first-order exchange energy: two fermion lines and a potential, drawn in one direction.
    let potential = Particle::new(Definition::new("V", Kind::Potential)).unwrap();
    let lines = [(0, 1, Particle::fermion()), (1, 0, Particle::fermion()), (0, 1, potential)];
    assert_eq!(
        automorphisms(&Diagram::new(&drawing(2, &[], &lines), &Theory::default()).unwrap()),
        Some(2)
    );
}

#[test]
fn a_symmetry_keeps_each_fermion_line_whole() {
    let psi = Particle::new(Definition::new("psi", Kind::Fermion)).unwrap();
    // The basketball of (ψ̄ψ)²: lines 0 and 1 run one way, and 2 and 3 back.
    let factor = |strands: [[u8; 2]; 4]| {
        let mut drawing =
            drawing(2, &[], &[(0, 1), (0, 1), (1, 0), (1, 0)].map(|(a, b)| (a, b, psi.clone())));
        drawing.lines.iter_mut().zip(strands).for_each(|(line, strands)| line.strands = strands);
        automorphisms(&Diagram::new(&drawing, &Theory::default()).unwrap()).unwrap()
    };
    // Without strands it would be 8. Two loops and one loop each take a half of the contractions.
    assert_eq!(factor([[1, 1], [2, 2], [1, 1], [2, 2]]), 4);
    assert_eq!(factor([[1, 1], [2, 2], [1, 2], [2, 1]]), 4);
}

fn relabelled(graph: &ColouredGraph, order: &[usize]) -> ColouredGraph {
    let mut copy = graph.clone();
    (0..order.len()).for_each(|vertex| copy.vertices[order[vertex]] = graph.vertices[vertex]);
    for edge in &mut copy.edges {
        edge.iter_mut().for_each(|port| port.vertex = order[port.vertex]);
        edge.sort();
    }
    copy.edges.sort();
    copy
}

#[test]
fn the_canonical_form_ignores_numbering_and_finds_the_whole_group() {
    let mut random = Random(5);
    for round in 0..120 {
        // Unions of cycles are regular, so that refinement alone tells no vertices apart.
        let size = 2 + random.below(5);
        let mut graph = ColouredGraph { vertices: vec![0; size], edges: Vec::new() };
        for _ in 0..=round % 2 {
            let images = random.shuffled((0..size).collect());
            let arrow = random.below(2) as u32;
            (0..size).for_each(|vertex| graph.join([(vertex, 0), (images[vertex], arrow)]));
        }
        let canonical = graph.canonical();
        let mut expected = orders(size);
        expected.retain(|order| relabelled(&graph, order) == canonical.form);
        expected.sort();
        assert_eq!(canonical.numberings(), expected, "{graph:?}");
        assert_eq!(canonical.vertex_symmetries, expected.len() as u64);
        let shuffled = relabelled(&graph, &random.shuffled((0..size).collect()));
        assert_eq!(shuffled.canonical().form, canonical.form, "{graph:?}");
    }
}
