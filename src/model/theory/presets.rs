//! The theories that a new document can start from.

use super::bath::BathDefinition;
use super::coupling::Coupling;
use super::declared::Theory;
use super::interaction::InteractionDefinition;
use super::particle::{Definition, Kind, Particle, Stroke};

pub struct Preset {
    /// Its name on the command line.
    pub keyword: &'static str,
    pub title: &'static str,
    /// The interaction that gives these vertices, which fixes the couplings' normalisation.
    pub description: &'static str,
    particles: fn() -> Vec<Definition>,
    /// Fields with spaces between them, and the coupling.
    interactions: &'static [(&'static str, &'static str)],
    /// Further interactions, which are no terms of a Hamiltonian.
    open: &'static [Open],
}

/// Each starts with its fields and its coupling.
enum Open {
    Jump(&'static str, &'static str),
    /// Then its labels, and its numerator if it has one.
    Word(&'static str, &'static str, &'static str, &'static str),
}

impl Preset {
    pub fn theory(&self) -> Theory {
        let particles = (self.particles)().into_iter().flat_map(Particle::new).collect();
        let theory = Theory { particles, interactions: Vec::new() };
        let plain = |fields: &str, coupling: &str| {
            let fields = theory.fields(fields).ok()?;
            let coupling = Coupling::parse(coupling).ok();
            Some(InteractionDefinition { fields, coupling, ..Default::default() })
        };
        let ordinary = self.interactions.iter().map(|(fields, coupling)| plain(fields, coupling));
        let open = self.open.iter().map(|open| match *open {
            Open::Jump(fields, rate) => {
                Some(InteractionDefinition { jump: true, ..plain(fields, rate)? })
            }
            Open::Word(fields, coupling, labels, numerator) => Some(InteractionDefinition {
                labels: labels.into(),
                numerator: numerator.into(),
                ..plain(fields, coupling)?
            }),
        });
        let definitions = ordinary.chain(open).flatten();
        Theory {
            interactions: definitions.flat_map(InteractionDefinition::checked).collect(),
            ..theory
        }
    }
}

/// The theory with this keyword, in any letter case.
pub fn preset(keyword: &str) -> Option<Theory> {
    PRESETS
        .iter()
        .find(|preset| preset.keyword.eq_ignore_ascii_case(keyword.trim()))
        .map(Preset::theory)
}

pub static PRESETS: [Preset; 17] = [
    Preset {
        keyword: "phi3",
        title: "φ³",
        description: "A real scalar with g φ³/3!",
        particles: || vec![scalar("phi")],
        interactions: &[("phi phi phi", "g")],
        open: &[],
    },
    Preset {
        keyword: "phi4",
        title: "φ⁴",
        description: "A real scalar with λ φ⁴/4!",
        particles: || vec![scalar("phi")],
        interactions: &[("phi phi phi phi", "lambda")],
        open: &[],
    },
    Preset {
        keyword: "charged-phi4",
        title: "Charged φ⁴",
        description: "A complex scalar with λ (φ*φ)²/4 and a chemical potential",
        particles: || vec![Definition { charged: Some(true), mu: "mu".into(), ..scalar("phi") }],
        interactions: &[("phi phi phi* phi*", "lambda")],
        open: &[],
    },
    Preset {
        keyword: "o-n",
        title: "O(N)",
        description: "N real scalars with λ (φ·φ)²/4!",
        particles: || vec![Definition { components: "N".into(), ..scalar("phi") }],
        interactions: &[("phi phi phi phi", "lambda")],
        open: &[],
    },
    Preset {
        keyword: "yukawa",
        title: "Yukawa",
        description: "A Dirac fermion of mass m coupled by g to a real scalar of mass M",
        particles: || {
            let phi =
                Definition { mass: "M".into(), stroke: Some(Stroke::Dashed), ..scalar("phi") };
            vec![Definition::new("psi", Kind::Fermion), phi]
        },
        interactions: &[("psi psi* phi", "g")],
        open: &[],
    },
    Preset {
        keyword: "qed",
        title: "QED",
        description: "Electrons and photons",
        particles: || {
            vec![Definition::new("e", Kind::Fermion), Definition::new("gamma", Kind::Photon)]
        },
        interactions: &[("e e* gamma", "e")],
        open: &[],
    },
    Preset {
        keyword: "scalar-qed",
        title: "Scalar QED",
        description: "A charged scalar and photons, with (P + P′)^μ at the cubic vertex and \
                      g^μν at the seagull",
        particles: || {
            let phi =
                Definition { charged: Some(true), stroke: Some(Stroke::Dashed), ..scalar("phi") };
            vec![phi, Definition::new("gamma", Kind::Photon)]
        },
        interactions: &[("phi phi* gamma", "e"), ("phi phi* gamma gamma", "-2 e^2")],
        open: &[],
    },
    Preset {
        keyword: "qcd",
        title: "QCD",
        description: "N_f flavours of quark, gluons and ghosts, in SU(N_c)",
        particles: || {
            let quark =
                Definition { multiplicity: "N_f".into(), ..Definition::new("q", Kind::Fermion) };
            vec![quark, Definition::new("g", Kind::Gluon), Definition::new("c", Kind::Ghost)]
        },
        interactions: &[("q q* g", "g"), ("g g g", "g"), ("g g g g", "g^2"), ("c c* g", "g")],
        open: &[],
    },
    Preset {
        keyword: "hubbard",
        title: "Hubbard",
        description: "Two spins with U n↑ n↓",
        particles: || {
            let spin = |name, symbol: &str| Definition {
                symbol: symbol.into(),
                ..slow(name, Kind::Fermion)
            };
            vec![spin("up", "↑"), spin("down", "↓")]
        },
        interactions: &[("up up* down down*", "U")],
        open: &[],
    },
    Preset {
        keyword: "electron-gas",
        title: "Electron gas",
        description: "Electrons with N_s spin states and a static potential V",
        particles: || vec![electron(), Definition::new("V", Kind::Potential)],
        interactions: &[("c c* V", "1")],
        open: &[],
    },
    Preset {
        keyword: "electron-phonon",
        title: "Electron-phonon",
        description: "Electrons with N_s spin states, coupled by g to a phonon field \
                      whose line is 1/(ω² − E²)",
        particles: || {
            let stroke = Some(Stroke::Wavy);
            vec![
                electron(),
                Definition {
                    mass: "Omega".into(),
                    symbol: "ph".into(),
                    stroke,
                    ..scalar("phonon")
                },
            ]
        },
        interactions: &[("c c* phonon", "g")],
        open: &[],
    },
    Preset {
        keyword: "bose-gas",
        title: "Bose gas",
        description: "Non-relativistic bosons with the contact interaction g (ψ*ψ)²/2",
        particles: || vec![slow("psi", Kind::Scalar)],
        interactions: &[("psi psi psi* psi*", "2 g")],
        open: &[],
    },
    Preset {
        keyword: "kerr",
        title: "Kerr oscillator",
        description: "One mode with (U/2) a†a†aa, a flat bath, and two-body loss at the rate γ",
        particles: || {
            let baths = vec![BathDefinition { occupation: "n".into(), ..bath("Gamma") }];
            vec![Definition { nonrelativistic: true, baths, ..scalar("a") }]
        },
        interactions: &[("a a a* a*", "2 U")],
        open: &[Open::Jump("a a", "gamma")],
    },
    Preset {
        keyword: "lossy-bose-gas",
        title: "Lossy Bose gas",
        description: "The Bose gas, with two-body loss at the rate γ",
        particles: || vec![slow("psi", Kind::Scalar)],
        interactions: &[("psi psi psi* psi*", "2 g")],
        open: &[Open::Jump("psi psi", "gamma")],
    },
    Preset {
        keyword: "model-a",
        title: "Model A",
        description: "The Langevin equation Γ ∂φ/∂t = (∇² − m²)φ − λφ³/6 + noise",
        particles: || vec![overdamped("phi")],
        interactions: &[],
        open: &[Open::Word("phi phi phi phi", "lambda", "arrr", "")],
    },
    Preset {
        keyword: "kpz",
        title: "KPZ",
        description: "A growing surface, with Γ ∂h/∂t = ∇²h + (λ/2)(∇h)² + noise",
        particles: || vec![Definition { mass: "0".into(), ..overdamped("h") }],
        interactions: &[],
        open: &[Open::Word("h h h", "lambda", "arr", "p2.p3")],
    },
    Preset {
        keyword: "anderson-dot",
        title: "Anderson dot",
        description: "One level with U n↑ n↓, between two thermal leads",
        particles: || {
            let lead = |side: &str| BathDefinition {
                mu: format!("mu_{side}"),
                ..bath(&format!("Gamma_{side}"))
            };
            let spin = |name, symbol: &str| Definition {
                nonrelativistic: true,
                symbol: symbol.into(),
                baths: vec![lead("L"), lead("R")],
                ..Definition::new(name, Kind::Fermion)
            };
            vec![spin("up", "↑"), spin("down", "↓")]
        },
        interactions: &[("up up* down down*", "U")],
        open: &[],
    },
];

fn bath(width: &str) -> BathDefinition {
    BathDefinition { width: width.into(), ..BathDefinition::default() }
}

/// The field of a Langevin equation.
fn overdamped(name: &str) -> Definition {
    let baths = vec![BathDefinition { classical: true, ..bath("Gamma") }];
    Definition { overdamped: true, baths, ..scalar(name) }
}

fn scalar(name: &str) -> Definition {
    Definition::new(name, Kind::Scalar)
}

/// A non-relativistic particle with a chemical potential.
fn slow(name: &str, kind: Kind) -> Definition {
    Definition { nonrelativistic: true, mu: "mu".into(), ..Definition::new(name, kind) }
}

fn electron() -> Definition {
    Definition { multiplicity: "N_s".into(), ..slow("c", Kind::Fermion) }
}
