//! Times the closed form of a ladder of single poles beside a plain sum over its spanning trees,
//! and fails if a target is missed. Run it by `scripts/bench integrals`.

mod spanning_trees;

use keldraw::Document;
use keldraw::internal::model::diagram::Diagram;
use keldraw::internal::model::diagram::LineSet;
use keldraw::internal::numeric::Complex;
use keldraw::internal::physics::integrate::{Network, Pole, Program, Workspace};
use serde_json::json;
use spanning_trees::TreeSum;
use std::error::Error;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

const OMEGA: Complex = Complex::new(0.9, 0.2);
/// libami's published times at six loops, in microseconds, over the factors that Keldraw aims at.
const TARGETS: [f64; 2] = [230_000.0 / 200.0, 3_500.0 / 500.0];

fn ladder(loops: usize) -> Vec<(usize, usize)> {
    let last = 2 * loops - 1;
    let rails = (0..last - 1).map(|n| (n, n + 2)).chain([(0, 1), (last - 1, last)]);
    rails.chain((1..last).step_by(2).map(|n| (n, n + 1))).collect()
}

fn diagram(lines: &[(usize, usize)], vertices: usize) -> Result<Diagram, Box<dyn Error>> {
    let name = |vertex: usize| format!("v{vertex}");
    let line =
        |&(from, to): &(usize, usize)| json!({"from": name(from), "to": name(to), "field": "b"});
    let file = json!({
        "version": 2,
        "particles": [{"name": "b", "kind": "scalar", "nonrelativistic": true}],
        "interactions": [{"fields": ["b", "b", "b*"], "coupling": "g"}, {"fields": ["b", "b*", "b*"], "coupling": "g"}],
        "diagrams": [{
            "legs": [{"index": name(0), "field": "b"}, {"index": name(vertices - 1), "field": "b", "arrow": "out"}],
            "vertices": (0..vertices).map(|vertex| json!({"bare": name(vertex)})).collect::<Vec<_>>(),
            "lines": lines.iter().map(line).collect::<Vec<_>>(),
        }],
    });
    let document = Document::read(file.to_string().as_bytes())?;
    Diagram::new(document.drawing(), &document.theory)
        .map_err(|problems| problems[0].message.clone().into())
}

/// The median over batches, in microseconds.
fn time<T>(mut task: impl FnMut() -> T) -> f64 {
    let mut batch = |runs: u32| {
        let start = Instant::now();
        (0..runs).for_each(|_| drop(black_box(task())));
        start.elapsed().as_secs_f64() * 1e6 / f64::from(runs)
    };
    let runs = (5000.0 / batch(1)).clamp(1.0, 5000.0) as u32;
    let mut times: Vec<f64> = (0..15).map(|_| batch(runs)).collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    println!("| loops | denominators | build, µs | one value, µs | trees | build | one value |");
    let mut is_met = true;
    for loops in [2, 4, 6, 8, 12, 20] {
        let lines = ladder(loops);
        let diagram = diagram(&lines, 2 * loops)?;
        let energies: Vec<f64> =
            (2..lines.len() + 2).map(|n| 0.3 * (n as f64).powf(0.731)).collect();
        let occupations: Vec<f64> = energies.iter().map(|energy| 1.0 / energy.exp_m1()).collect();
        let pole = |(&energy, &n): (&f64, &f64)| Pole {
            energy: energy.into(),
            gain: (1.0 + n).into(),
            loss: n.into(),
        };
        let poles: Vec<Pole<Complex>> =
            energies.iter().zip(&occupations).flat_map(|line| [pole(line), pole(line)]).collect();

        let build = || Program::new(&Network::new(&diagram, LineSet::EMPTY)?, 0);
        let (program, mut space) = (build()?, Workspace::default());
        let mut evaluate = || {
            program.prepare(black_box(&poles), &mut space);
            program.evaluate(&[OMEGA, -OMEGA], &mut space)
        };
        let (value, ours) = (evaluate(), [time(build), time(evaluate)]);
        print!("| {loops} | {} | {:.1} | {:.2} |", program.size(), ours[0], ours[1]);
        if loops <= 6 {
            let trees = TreeSum::new(&lines, 2 * loops);
            let evaluate = || trees.value(black_box(&energies), &occupations, OMEGA);
            if (evaluate() / value - 1.0).norm() > 1e-6 {
                return Err(
                    format!("the trees give {}, and the closed form {value}", evaluate()).into()
                );
            }
            print!(
                " {} | {:.0} | {:.2} |",
                trees.count(),
                time(|| TreeSum::new(&lines, 2 * loops)),
                time(evaluate)
            );
        }
        println!();
        is_met &= loops != 6 || ours[0] <= TARGETS[0] && ours[1] <= TARGETS[1];
    }
    println!("\nTargets at six loops: {TARGETS:?} µs. Met: {is_met}");
    Ok(if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
