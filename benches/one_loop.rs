//! Times curves of 200 points at one loop, on one core. Run it by `scripts/bench one-loop`.

use keldraw::{Generator, Options, Plot, PlotOptions, Theory};
use std::error::Error;
use std::time::Instant;

const RUNS: usize = 5;

/// A name, a preset, its legs, the parameters, and the range of ω.
const CURVES: [[&str; 5]; 9] = [
    ["scalar bubble", "phi3", "phi,phi", "", "0:5"],
    ["scalar bubble, d = 1", "phi3", "phi,phi", "d=1", "0:5"],
    ["electron gas", "electron-gas", "V,V", "T=0.05, mu=1", "-6:6"],
    ["gluon, four diagrams", "qcd", "g,g", "", "0:0.9"],
    ["Einstein phonon", "electron-phonon", "c,c*", "T=0.05, mu=1, E_phonon=0.1", "-6:6"],
    ["acoustic phonon", "electron-phonon", "c,c*", "T=0.05, mu=1, E_phonon=0.1 k", "-6:6"],
    ["typed occupation", "electron-gas", "V,V", "n_c=1/(exp(20(E-1))+1)", "-6:6"],
    ["typed band", "electron-gas", "V,V", "T=0.05, mu=0.5, E_c=k^2/2+0.1 k^4", "-6:6"],
    ["typed band, two poles", "phi3", "phi,phi", "E_phi=sqrt(1+k^2+0.1 k^4)", "0:6"],
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.summed = true;
    options.numerators = true;
    println!("| curve | best of {RUNS}, ms |\n| --- | --- |");
    for [name, preset, legs, set, range] in CURVES {
        let document = Generator::new(&Theory::preset(preset)?, legs, 1)?.document()?;
        let mut wanted = PlotOptions::default();
        wanted.set = set.into();
        wanted.points = Some(format!("{range}:200"));
        wanted.threads = 1;
        let mut best = f64::INFINITY;
        for _ in 0..RUNS {
            let start = Instant::now();
            Plot::new(&document, &options, &wanted, |_| {})?;
            best = best.min(start.elapsed().as_secs_f64());
        }
        println!("| {name} | {:.1} |", 1e3 * best);
    }
    Ok(())
}
