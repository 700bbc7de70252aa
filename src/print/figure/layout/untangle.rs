//! A layout without needless crossings, found by simulated annealing.

use super::arrangement::{Arrangement, Choices, Course, Freedom, Pose, STEP};
use super::scene::{CROSSING, Part, Scene, crossings_with_long_legs};
use crate::model::diagram::{Graph, Path, Paths};
use crate::model::document::{Drawing, Vertex};
use crate::numeric::Random;
use crate::print::figure::Point;
use std::f64::consts::TAU;

/// The grid has no room for more.
const MOST_VERTICES: usize = 12;
/// As parts of the chord. Those that stand more than once are tried more often.
const BENDS: [f64; 13] = [0.0, 0.0, 0.0, 0.25, -0.25, 0.5, -0.5, 0.5, -0.5, 0.12, -0.12, 0.9, -0.9];
/// Of a closed fermion line, in steps of the grid.
const RADII: [f64; 3] = [0.7, 1.0, 1.5];
/// The most runs, and how many are enough if one of them leaves no crossing.
const RUNS: u64 = 12;
const USUAL_RUNS: u64 = 5;
/// The trials in one run, for each line. A body counts as two lines.
const TRIALS_PER_LINE: usize = 110;
/// In the units of the cost. It starts where a crossing is often accepted, and falls geometrically.
const FIRST_TEMPERATURE: f64 = 0.4 * CROSSING;
const LAST_TEMPERATURE: f64 = 0.08;
/// About what a tidy line costs, so that a cheaper layout is hard to better.
const TIDY_LINE: f64 = 3.0;

/// A better layout than that of `placed`, if there is one: with fewer crossings, or with as few and
/// its closed fermion lines as circles.
pub(super) fn untangled(placed: &Drawing) -> Option<Drawing> {
    if placed.vertices.len() > MOST_VERTICES || placed.vertices.iter().any(Vertex::is_corrected) {
        return None;
    }
    let graph = Graph::new(placed).ok()?;
    let paths = Paths::new(placed, &graph);
    let is_connected = graph.loop_count() + graph.ends.len() == graph.lines.len() + 1;
    let is_small_loop = |path: &Path| (2..graph.ends.len()).contains(&path.passes.len());
    let to_beat = crossings_with_long_legs(placed) + usize::from(paths.closed().any(is_small_loop));
    if to_beat == 0 || !is_connected {
        return None;
    }
    let arrangement = Arrangement::new(&graph, &paths);
    let mut least_cost = f64::INFINITY;
    let mut drawing = placed.clone();
    for run in 0..RUNS {
        let (cost, choices) = Annealing::new(&arrangement, run).run();
        if cost < least_cost {
            least_cost = cost;
            arrangement.draw(&choices, &mut drawing);
        }
        let is_tidy = least_cost < TIDY_LINE * graph.lines.len() as f64;
        if is_tidy || run + 1 >= USUAL_RUNS && least_cost < CROSSING {
            break;
        }
    }
    (crossings_with_long_legs(&drawing) < to_beat).then_some(drawing)
}

struct Annealing<'a> {
    arrangement: &'a Arrangement<'a>,
    random: Random,
    choices: Choices,
    scene: Scene,
    /// Each body that may move, with the parts that move with it.
    free_bodies: Vec<(usize, Vec<usize>)>,
    free_edges: Vec<usize>,
    /// The parts of the change on trial.
    changed: Vec<(usize, Part)>,
}

impl<'a> Annealing<'a> {
    fn new(arrangement: &'a Arrangement, seed: u64) -> Self {
        let bodies = 0..arrangement.freedoms.len();
        let free_bodies = bodies.filter(|&body| arrangement.freedoms[body] != Freedom::Fixed);
        Self {
            arrangement,
            random: Random::new(seed),
            choices: arrangement.start.clone(),
            scene: Scene::new(arrangement.parts(&arrangement.start)),
            free_bodies: free_bodies.map(|body| (body, arrangement.parts_of_body(body))).collect(),
            free_edges: arrangement.free_edges(),
            changed: Vec::new(),
        }
    }

    /// The least cost that it meets, and the choices that give it.
    fn run(mut self) -> (f64, Choices) {
        let trials = TRIALS_PER_LINE * (self.free_edges.len() + 2 * self.choices.poses.len());
        let cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(1.0 / trials as f64);
        let mut temperature = FIRST_TEMPERATURE;
        let mut best = (self.scene.cost, self.choices.clone());
        for _ in 0..trials {
            // Metropolis's rule: a rise in cost is accepted with the chance exp(−rise/temperature).
            let allowance = -temperature * self.random.uniform().ln();
            if !self.free_bodies.is_empty() && self.random.below(5) < 2 {
                self.move_a_body(allowance);
            } else if !self.free_edges.is_empty() {
                self.reshape_an_edge(allowance);
            }
            if self.scene.cost < best.0 - 1e-6 {
                best = (self.scene.cost, self.choices.clone());
            }
            temperature *= cooling;
        }
        best
    }

    fn move_a_body(&mut self, allowance: f64) {
        let (body, ref parts) = self.free_bodies[self.random.below(self.free_bodies.len())];
        let before = self.choices.poses[body];
        let pose = other_pose(before, self.arrangement.freedoms[body], &mut self.random);
        if pose == before {
            return;
        }
        self.choices.poses[body] = pose;
        self.changed.clear();
        for &part in parts {
            self.changed.push((part, self.arrangement.part(&self.choices, part)));
        }
        if !self.scene.try_change(&mut self.changed, allowance) {
            self.choices.poses[body] = before;
        }
    }

    fn reshape_an_edge(&mut self, allowance: f64) {
        let edge = self.free_edges[self.random.below(self.free_edges.len())];
        let before = self.choices.courses[edge];
        let course = match before {
            Course::Bend(_) => Course::Bend(BENDS[self.random.below(BENDS.len())]),
            Course::Direction(_) => Course::Direction(compass_point(&mut self.random)),
        };
        if course == before {
            return;
        }
        self.choices.courses[edge] = course;
        let part = self.arrangement.part_of_edge(edge);
        let mut changed = [(part, self.arrangement.part(&self.choices, part))];
        if !self.scene.try_change(&mut changed, allowance) {
            self.choices.courses[edge] = before;
        }
    }
}

/// A jump to anywhere on the grid or a step on it; for a circle also another size or turn.
fn other_pose(pose: Pose, freedom: Freedom, random: &mut Random) -> Pose {
    match random.below(if freedom == Freedom::Circle { 5 } else { 2 }) {
        0 => Pose { centre: grid_point(3, random), ..pose },
        1 => Pose { centre: pose.centre + grid_point(1, random), ..pose },
        2 => Pose { size: STEP * RADII[random.below(RADII.len())], ..pose },
        3 => Pose { axis: compass_point(random), ..pose },
        _ => Pose { axis: compass_point(random), handedness: -pose.handedness, ..pose },
    }
}

/// At most `steps` from the origin along each axis.
fn grid_point(steps: usize, random: &mut Random) -> Point {
    let mut coordinate = || STEP * (random.below(2 * steps + 1) as f64 - steps as f64);
    Point::new(coordinate(), coordinate())
}

fn compass_point(random: &mut Random) -> Point {
    Point::heading(TAU * random.below(8) as f64 / 8.0)
}
