//! `keldraw generate`.

use crate::args::Source;
use crate::failure::Failure;
use crate::input::Input;
use crate::progress::Progress;
use keldraw::{Coefficient, Generator, Selection, Theory};
use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

#[derive(clap::Args)]
pub struct Arguments {
    /// phi3, phi4, charged-phi4, o-n, yukawa, qed, scalar-qed, qcd, hubbard, electron-gas,
    /// electron-phonon or bose-gas; or a document with interactions
    #[arg(long, value_name = "NAME|FILE")]
    theory: OsString,
    /// The incoming fields, with a star after each antiparticle, such as 'e,e*'; '' for vacuum
    /// diagrams
    #[arg(long, required_unless_present = "ward")]
    legs: Option<String>,
    /// The number of loops
    #[arg(long)]
    loops: usize,
    /// Print only their number and the sum of their symmetry factors
    #[arg(long)]
    count: bool,
    /// Print the vertex and the self-energy of a Ward identity
    #[arg(long, conflicts_with_all = [
        "legs", "count", "skeleton", "dressed", "on_shell", "no_self_loops", "stalks", "connected",
        "lower_orders", "insertions",
    ])]
    ward: bool,
    /// Leave out diagrams with a self-energy insertion
    #[arg(long)]
    skeleton: bool,
    /// Leave out only those with an insertion on a line of these particles, such as 'c'
    #[arg(long, value_name = "PARTICLES")]
    dressed: Option<String>,
    /// Leave out diagrams with a self-energy insertion on an external leg
    #[arg(long)]
    on_shell: bool,
    /// Leave out diagrams with a line from a vertex to itself
    #[arg(long)]
    no_self_loops: bool,
    /// Leave out Dirac loops without mu that meet an odd number of photons and nothing else
    #[arg(long)]
    furry: bool,
    /// Let in tadpoles on stalks
    #[arg(long)]
    stalks: bool,
    /// Let in every connected diagram
    #[arg(long)]
    connected: bool,
    /// Let in all lower orders
    #[arg(long)]
    lower_orders: bool,
    /// The most two-leg vertices in a diagram [default: 1]
    #[arg(long, value_name = "N")]
    insertions: Option<usize>,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let generator = generator(arguments)?;
    let mut progress = Progress::new("Diagrams so far");
    let go_on = move |so_far| {
        progress.update(so_far);
        true
    };
    if !arguments.count {
        let document =
            if arguments.ward { generator.ward_document() } else { generator.document_with(go_on) };
        return Ok(out.write_all(document.map_err(Failure::of)?.to_json().as_bytes())?);
    }
    let census = generator.census(go_on).map_err(Failure::of)?;
    if let Some(obstacle) = generator.obstacle() {
        eprintln!("keldraw: there is no such diagram: {obstacle}");
    }
    let factors = match census.symmetry_factors {
        Coefficient { numerator, denominator: 1, .. } => numerator.to_string(),
        Coefficient { numerator, denominator, .. } => format!("{numerator}/{denominator}"),
    };
    Ok(writeln!(out, "{} {factors}", census.diagrams)?)
}

fn generator(arguments: &Arguments) -> Result<Generator, Failure> {
    let mut selection = Selection::default();
    selection.skeleton = arguments.skeleton;
    selection.on_shell = arguments.on_shell;
    selection.no_self_loops = arguments.no_self_loops;
    selection.furry = arguments.furry;
    selection.stalks = arguments.stalks;
    selection.connected = arguments.connected;
    selection.lower_orders = arguments.lower_orders;
    let legs = arguments.legs.as_deref().unwrap_or_default();
    let mut generator = Generator::new(&theory(&arguments.theory)?, legs, arguments.loops)
        .map_err(Failure::of)?
        .with_selection(selection);
    if let Some(particles) = &arguments.dressed {
        generator = generator.with_dressed(particles).map_err(Failure::of)?;
    }
    if let Some(most) = arguments.insertions {
        generator = generator.with_insertions(most);
    }
    Ok(generator)
}

fn theory(given: &OsString) -> Result<Theory, Failure> {
    let name = given.to_string_lossy();
    match Theory::preset(&name) {
        Err(_) if name == "-" || name.contains(['.', '/']) || Path::new(given).exists() => {
            let source = Source { input: given.clone(), base: None, particle: Vec::new() };
            Ok(Theory::of(&Input::open(&source)?.document))
        }
        preset => preset.map_err(Failure::of),
    }
}
