//! A layout without needless crossings, for diagrams that nobody drew.
//!
//! An open fermion line is straight and a closed one is a circle. Where those go, and how the other lines
//! bend, is found by simulated annealing among a few round choices.

use super::scene::{CROSSING, Scene, crossings};
use super::{Curve, Point, place};
use crate::model::diagram::{End, Graph, Path, Paths};
use crate::model::document::Drawing;
use crate::numeric::Random;
use std::f64::consts::{PI, TAU};

const MOST_VERTICES: usize = 12;
const STEP: f64 = 60.0;
const BENDS: [f64; 13] = [0.0, 0.0, 0.0, 0.25, -0.25, 0.5, -0.5, 0.5, -0.5, 0.12, -0.12, 0.9, -0.9];
const LEG_LENGTH: f64 = 100.0;

/// Vertices that move as one: a single vertex, or those of a fermion line.
#[derive(Clone)]
struct Body {
    /// Each with its angle on the circle, or its place along the straight line.
    vertices: Vec<(usize, f64)>,
    /// The lines from each vertex to the next.
    lines: Vec<End>,
    centre: Point,
    /// Zero for a single vertex or a straight line.
    radius: f64,
    phase: f64,
    /// +1 for clockwise.
    turn: f64,
    is_fixed: bool,
}

#[derive(Clone)]
struct State {
    bodies: Vec<Body>,
    /// For a line, its bend as a part of its chord. For a tadpole or a leg, its direction.
    shapes: Vec<f64>,
}

/// Gives a position to everything in a drawing that has none.
pub fn untangle(drawing: &mut Drawing) {
    let unplaced = drawing.clone();
    place(drawing);
    let Some(graph) =
        Graph::new(&unplaced).ok().filter(|graph| (1..=MOST_VERTICES).contains(&graph.ends.len()))
    else {
        return;
    };
    let paths = Paths::new(&unplaced, &graph);
    let is_small_loop = |path: &Path| (2..graph.ends.len()).contains(&path.passes.len());
    let (usual, has_loops) = (crossings(drawing), paths.closed().any(is_small_loop));
    if usual == 0 && !has_loops || unplaced.vertices.iter().any(|vertex| vertex.at.is_some()) {
        return;
    }
    let mut best = (f64::INFINITY, drawing.clone());
    for seed in 0..8 {
        let (cost, state) = annealed(&graph, start(&graph, &paths), &mut Random::new(seed));
        if cost < best.0 {
            best = (cost, state.drawn(&graph, unplaced.clone()));
        }
        // A tidy line costs about 3, so a cheaper layout is hard to better.
        if best.0 < 3.0 * graph.lines.len() as f64 || seed >= 4 && best.0 < CROSSING {
            break;
        }
    }
    if crossings(&best.1) < usual + usize::from(has_loops) {
        *drawing = best.1;
    }
}

fn start(graph: &Graph, paths: &Paths) -> State {
    let mut bodies: Vec<Body> = Vec::new();
    let is_taken = |bodies: &[Body], vertex: usize| {
        bodies.iter().flat_map(|body| &body.vertices).any(|own| own.0 == vertex)
    };
    let single = |vertex: usize, centre: Point, is_fixed| Body {
        vertices: vec![(vertex, 0.0)],
        lines: Vec::new(),
        centre,
        radius: 0.0,
        phase: 0.0,
        turn: 1.0,
        is_fixed,
    };
    let open = paths.lines.iter().filter(|path| !path.is_closed).count();
    for path in &paths.lines {
        let mut order: Vec<_> = path.passes.clone();
        let first = order
            .iter()
            .position(|pass| graph.legs.first() == Some(&pass.vertex))
            .filter(|_| path.is_closed);
        order.rotate_left(first.unwrap_or(0));
        let is_repeated = |n: usize| {
            is_taken(&bodies, order[n].vertex)
                || order[..n].iter().any(|pass| pass.vertex == order[n].vertex)
        };
        if (0..order.len()).any(is_repeated)
            || path.is_closed && order.len() < 2
            || !path.is_closed && open > 1
        {
            continue;
        }
        // A loop through both legs of a self-energy has one at its left and one at its right.
        let second = order.iter().position(|pass| graph.legs.get(1) == Some(&pass.vertex));
        let half = second
            .filter(|&second| first.is_some() && second > 0 && graph.legs.len() == 2)
            .map(|second| second as f64);
        let count = order.len() as f64;
        let place = |n: f64| match half {
            _ if !path.is_closed => 2.0 * STEP * (n - (count - 1.0) / 2.0),
            Some(half) if n < half => PI + PI * n / half,
            Some(half) => TAU + PI * (n - half) / (count - half),
            None => TAU * n / count,
        };
        let is_fixed = !path.is_closed || half.is_some();
        let radius = if half.is_some() { 3.0 * STEP } else { f64::from(path.is_closed) * STEP };
        bodies.push(Body {
            vertices: (0..)
                .zip(&order)
                .map(|(n, pass)| (pass.vertex, place(f64::from(n))))
                .collect(),
            lines: order.iter().map(|pass| pass.leaves).collect(),
            radius,
            ..single(
                0,
                if is_fixed {
                    Point::default()
                } else {
                    Point::UP * (2.0 * STEP * bodies.len() as f64)
                },
                is_fixed,
            )
        });
    }
    for vertex in 0..graph.ends.len() {
        let side =
            graph.legs.iter().position(|&own| own == vertex).filter(|_| graph.legs.len() == 2);
        let at = match side {
            Some(leg) => {
                Point::RIGHT
                    * (STEP
                        * (1 + graph.ends.len().div_ceil(3)) as f64
                        * if leg == 0 { -1.0 } else { 1.0 })
            }
            None => Point::new(0.0, -2.0 * STEP * (1 + vertex) as f64),
        };
        bodies.extend((!is_taken(&bodies, vertex)).then(|| single(vertex, at, side.is_some())));
    }
    let legs = (0..graph.legs.len()).map(|leg| if leg == 0 { PI } else { 0.0 });
    State { bodies, shapes: graph.lines.iter().map(|_| 0.0).chain(legs).collect() }
}

fn annealed(graph: &Graph, mut state: State, random: &mut Random) -> (f64, State) {
    let steps = 110 * (graph.lines.len() + 2 * state.bodies.len());
    let mut scene = state.scene(graph, None);
    let mut best = (scene.cost, state.clone());
    for step in 0..steps {
        let mut trial = state.clone();
        trial.change(graph, random);
        let (own, heat) =
            (trial.scene(graph, Some(&scene)), 40.0 * 0.002_f64.powf(step as f64 / steps as f64));
        if own.cost <= scene.cost - heat * random.uniform().ln() {
            (state, scene) = (trial, own);
            if scene.cost < best.0 {
                best = (scene.cost, state.clone());
            }
        }
    }
    best
}

impl State {
    fn change(&mut self, graph: &Graph, random: &mut Random) {
        let free: Vec<usize> =
            (0..self.bodies.len()).filter(|&n| !self.bodies[n].is_fixed).collect();
        let direction = |random: &mut Random| TAU * random.below(8) as f64 / 8.0;
        if !free.is_empty() && random.below(5) < 2 {
            let body = &mut self.bodies[free[random.below(free.len())]];
            let coordinate = |random: &mut Random, most: usize| {
                STEP * (random.below(2 * most + 1) as f64 - most as f64)
            };
            match random.below(if body.radius > 0.0 { 5 } else { 2 }) {
                0 => body.centre = Point::new(coordinate(random, 3), coordinate(random, 3)),
                1 => {
                    body.centre =
                        body.centre + Point::new(coordinate(random, 1), coordinate(random, 1))
                }
                2 => body.radius = STEP * [0.7, 1.0, 1.5][random.below(3)],
                3 => body.phase = direction(random),
                _ => (body.turn, body.phase) = (-body.turn, direction(random)),
            }
            return;
        }
        let movable = if graph.legs.len() == 2 { graph.lines.len() } else { self.shapes.len() };
        let chosen = random.below(movable.max(1));
        let is_arc = graph.lines.get(chosen).is_some_and(|(from, to)| from != to);
        self.shapes[chosen] =
            if is_arc { BENDS[random.below(BENDS.len())] } else { direction(random) };
    }

    /// The vertices, and the curves of the lines and then of the legs.
    fn geometry(&self, graph: &Graph, leg_length: f64) -> (Vec<Point>, Vec<Curve>) {
        let (mut points, mut bends) =
            (vec![Point::default(); graph.ends.len()], vec![None; graph.lines.len()]);
        for body in &self.bodies {
            for (n, &(vertex, place)) in body.vertices.iter().enumerate() {
                let offset = if body.radius > 0.0 {
                    Point::heading(body.phase + body.turn * place) * body.radius
                } else {
                    Point::RIGHT * place
                };
                points[vertex] = body.centre + offset;
                let arc = (body.vertices[(n + 1) % body.vertices.len()].1 - place).rem_euclid(TAU);
                let bend = body.turn * body.radius * (1.0 - (arc / 2.0).cos());
                match body.lines.get(n) {
                    Some(&End::From(line)) => bends[line] = Some(bend),
                    Some(&End::To(line)) => bends[line] = Some(-bend),
                    _ => {}
                }
            }
        }
        let line = |(n, &(from, to)): (usize, &(usize, usize))| match from == to {
            true => Curve::circle(points[from], Point::heading(self.shapes[n]) * 70.0),
            false => Curve::arc(
                points[from],
                points[to],
                bends[n].unwrap_or(self.shapes[n] * points[from].distance(points[to])),
            ),
        };
        let leg = |(&vertex, &angle): (&usize, &f64)| {
            Curve::arc(points[vertex] + Point::heading(angle) * leg_length, points[vertex], 0.0)
        };
        let legs = graph.legs.iter().zip(&self.shapes[graph.lines.len()..]).map(leg);
        let curves = graph.lines.iter().enumerate().map(line).chain(legs).collect();
        (points, curves)
    }

    fn scene(&self, graph: &Graph, before: Option<&Scene>) -> Scene {
        // A long leg crosses whatever would enclose it.
        let (points, curves) = self.geometry(graph, 5.0 * LEG_LENGTH);
        Scene::new(graph, points, curves, before)
    }

    fn drawn(&self, graph: &Graph, mut drawing: Drawing) -> Drawing {
        let (points, curves) = self.geometry(graph, LEG_LENGTH);
        drawing
            .vertices
            .iter_mut()
            .zip(points)
            .for_each(|(vertex, point)| vertex.at = Some(point.rounded()));
        for ((line, curve), (from, to)) in drawing.lines.iter_mut().zip(&curves).zip(&graph.lines) {
            match from == to {
                true => line.tip = Some((curve.middle() - curve.at(0.0)).rounded()),
                false => line.bend = Some(curve.bend().round() as i32),
            }
        }
        drawing
            .legs
            .iter_mut()
            .zip(&curves[graph.lines.len()..])
            .for_each(|(leg, curve)| leg.at = Some(curve.at(0.0).rounded()));
        drawing
    }
}
