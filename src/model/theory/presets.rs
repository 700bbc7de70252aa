//! The theories that a new document can start from.

use super::coupling::Coupling;
use super::declared::Theory;
use super::interaction::Interaction;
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
}

impl Preset {
    pub fn theory(&self) -> Theory {
        let particles = (self.particles)().into_iter().flat_map(Particle::new).collect();
        let theory = Theory { particles, interactions: Vec::new() };
        let interaction = |(fields, coupling): &(&str, &str)| {
            let fields =
                fields.split(' ').map(|field| theory.field(field)).collect::<Option<_>>()?;
            Interaction::new(fields, Some(Coupling::parse(coupling).ok()?)).ok()
        };
        Theory {
            interactions: self.interactions.iter().filter_map(interaction).collect(),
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

pub static PRESETS: [Preset; 12] = [
    Preset {
        keyword: "phi3",
        title: "φ³",
        description: "A real scalar with g φ³/3!",
        particles: || vec![scalar("phi")],
        interactions: &[("phi phi phi", "g")],
    },
    Preset {
        keyword: "phi4",
        title: "φ⁴",
        description: "A real scalar with λ φ⁴/4!",
        particles: || vec![scalar("phi")],
        interactions: &[("phi phi phi phi", "lambda")],
    },
    Preset {
        keyword: "charged-phi4",
        title: "Charged φ⁴",
        description: "A complex scalar with λ (φ*φ)²/4 and a chemical potential",
        particles: || vec![Definition { charged: Some(true), mu: "mu".into(), ..scalar("phi") }],
        interactions: &[("phi phi phi* phi*", "lambda")],
    },
    Preset {
        keyword: "o-n",
        title: "O(N)",
        description: "N real scalars with λ (φ·φ)²/4!",
        particles: || vec![Definition { components: "N".into(), ..scalar("phi") }],
        interactions: &[("phi phi phi phi", "lambda")],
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
    },
    Preset {
        keyword: "qed",
        title: "QED",
        description: "Electrons and photons",
        particles: || {
            vec![Definition::new("e", Kind::Fermion), Definition::new("gamma", Kind::Photon)]
        },
        interactions: &[("e e* gamma", "e")],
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
    },
    Preset {
        keyword: "electron-gas",
        title: "Electron gas",
        description: "Electrons with N_s spin states and a static potential V",
        particles: || vec![electron(), Definition::new("V", Kind::Potential)],
        interactions: &[("c c* V", "1")],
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
    },
    Preset {
        keyword: "bose-gas",
        title: "Bose gas",
        description: "Non-relativistic bosons with the contact interaction g (ψ*ψ)²/2",
        particles: || vec![slow("psi", Kind::Scalar)],
        interactions: &[("psi psi psi* psi*", "2 g")],
    },
];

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
