//! What must hold in every preset theory, with parameters drawn across eight decades.

use crate::seeded::Random;
use crate::support::{Measured, SelfEnergy};
use keldraw::PlotComponent;
use std::f64::consts::PI;

/// A preset's self-energy.
struct Subject {
    preset: &'static str,
    legs: [&'static str; 2],
    part: &'static str,
    masses: &'static [&'static str],
    /// Its power of the unit of energy in three dimensions, with the couplings left out.
    dimension: i32,
    /// Whether it has a chemical potential, and then whether a boson's.
    mu: Option<Statistics>,
    /// That of the legs. `None` if the imaginary part need not damp.
    damping: Option<Statistics>,
}

#[derive(Clone, Copy, PartialEq)]
enum Statistics {
    Bose,
    Fermi,
}

fn subjects() -> Vec<Subject> {
    use Statistics::{Bose, Fermi};
    let subject = |preset, legs, part, masses, dimension, mu, damping| Subject {
        preset,
        legs,
        part,
        masses,
        dimension,
        mu,
        damping,
    };
    vec![
        subject("phi3", ["phi", "phi"], "", &["m"], 0, None, Some(Bose)),
        subject("phi4", ["phi", "phi"], "", &["m"], 2, None, None),
        subject("o-n", ["phi", "phi"], "", &["m"], 2, None, None),
        subject("charged-phi4", ["phi", "phi*"], "", &["m"], 2, Some(Bose), None),
        subject("yukawa", ["phi", "phi"], "", &["m", "M"], 2, None, Some(Bose)),
        subject("yukawa", ["psi", "psi*"], "energy", &["m", "M"], 1, None, Some(Fermi)),
        subject("qed", ["gamma", "gamma"], "transverse", &["m"], 2, None, Some(Bose)),
        subject("qed", ["e", "e*"], "momentum", &["m"], 1, None, None),
        subject("scalar-qed", ["gamma", "gamma"], "longitudinal", &["m"], 2, None, Some(Bose)),
        subject("scalar-qed", ["phi", "phi*"], "", &["m"], 2, None, None),
        subject("qcd", ["g", "g"], "transverse", &["m"], 2, None, None),
        subject("qcd", ["c", "c*"], "", &[], 2, None, None),
        subject("hubbard", ["up", "up*"], "", &["m"], 3, Some(Fermi), None),
        subject("electron-gas", ["V", "V"], "", &["m"], 2, Some(Fermi), Some(Bose)),
        subject("electron-phonon", ["c", "c*"], "", &["m", "Omega"], 1, Some(Fermi), Some(Fermi)),
        subject("bose-gas", ["psi", "psi*"], "", &["m"], 3, Some(Bose), None),
    ]
}

/// The parameters, all of which have the dimension of an energy.
#[derive(Clone)]
struct State {
    dimensions: i32,
    values: Vec<(&'static str, f64)>,
    omega: f64,
}

fn uniform(random: &mut Random) -> f64 {
    random.below(1 << 30) as f64 / f64::from(1 << 30)
}

/// Evenly in the logarithm, over so many decades around 1.
fn magnitude(random: &mut Random, decades: f64) -> f64 {
    10.0_f64.powf(decades * (uniform(random) - 0.5))
}

impl Subject {
    fn self_energy(&self, [first, second]: [&str; 2]) -> SelfEnergy {
        SelfEnergy::preset(self.preset, &format!("{first},{second}")).part(self.part)
    }

    fn is_relativistic(&self) -> bool {
        !["hubbard", "electron-gas", "electron-phonon", "bose-gas"].contains(&self.preset)
    }

    fn draw(&self, random: &mut Random, decades: f64) -> State {
        let mut value = |may_vanish: bool| {
            if may_vanish && decades > 1.0 && random.one_in(6) {
                0.0
            } else {
                magnitude(random, decades)
            }
        };
        let mut values = vec![("T", value(true)), ("p", value(true))];
        values.extend(self.masses.iter().map(|&mass| (mass, value(self.is_relativistic()))));
        let size = value(self.mu == Some(Statistics::Fermi));
        let omega = value(true) * random.pick(&[1.0, -1.0]);
        values.extend(self.mu.map(|statistics| match statistics {
            Statistics::Fermi => ("mu", size * random.pick(&[1.0, 1.0, -1.0])),
            Statistics::Bose if self.is_relativistic() => ("mu", values[2].1 * uniform(random)),
            Statistics::Bose => ("mu", -size),
        }));
        let has_indices = ["yukawa", "qed", "scalar-qed", "qcd"].contains(&self.preset);
        let is_massless = values[2..].iter().any(|&(name, value)| name != "mu" && value == 0.0);
        let dimensions = if has_indices || is_massless { 3 } else { *random.pick(&[1, 2, 3, 3]) };
        State { dimensions, values, omega }
    }
}

impl State {
    fn set(&self) -> String {
        let values = self.values.iter().map(|(name, value)| format!(", {name}={value:e}"));
        format!("d={}{}", self.dimensions, values.collect::<String>())
    }

    fn get(&self, wanted: &str) -> f64 {
        self.values.iter().find(|(name, _)| *name == wanted).map_or(0.0, |&(_, value)| value)
    }

    fn with(&self, changed: &str, value: f64) -> Self {
        let values = self
            .values
            .iter()
            .map(|&(name, old)| (name, if name == changed { value } else { old }));
        Self { values: values.collect(), ..*self }
    }

    fn measure(&self, self_energy: &SelfEnergy) -> Option<Measured> {
        self_energy.try_at(&self.set(), self.omega).ok()
    }
}

/// `check` gives two measurements that must agree, or `None` where there is no value. That may
/// happen only now and then.
fn for_each_state(
    (draws, decades): (usize, f64),
    is_included: fn(&Subject) -> bool,
    check: impl Fn(&Subject, &SelfEnergy, &State, &mut Random) -> Option<[Measured; 2]>,
) {
    let mut failures = Vec::new();
    let mut missing = Vec::new();
    let mut tried = 0;
    for (seed, subject) in (1..).zip(subjects().into_iter().filter(is_included)) {
        let self_energy = subject.self_energy(subject.legs);
        let random = &mut Random(seed);
        for _ in 0..draws {
            let state = subject.draw(random, decades);
            let name = format!(
                "{} {:?} {} at {:e}",
                subject.preset,
                subject.legs,
                state.set(),
                state.omega
            );
            tried += 1;
            let Some([first, second]) = check(&subject, &self_energy, &state, random) else {
                missing.push(name);
                continue;
            };
            let difference = first.value - second.value;
            let allowed = first.error + second.error + 1e-13 * first.value.norm() + 1e-290;
            if difference.re.abs().max(difference.im.abs()) > allowed {
                failures.push(format!("{name}: {first:?} and {second:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(missing.len() * 12 <= tried, "no value for\n{}", missing.join("\n"));
}

const WIDE: (usize, f64) = (12, 8.0);

#[test]
fn values_scale_with_the_unit_of_energy() {
    for_each_state(
        WIDE,
        |_| true,
        |subject, self_energy, state, random| {
            let unit = magnitude(random, 8.0);
            let values = state.values.iter().map(|&(name, value)| (name, unit * value)).collect();
            let scaled =
                State { values, omega: unit * state.omega, ..*state }.measure(self_energy)?;
            let factor = unit.powi(3 - state.dimensions - subject.dimension);
            let scaled_back =
                Measured { value: scaled.value * factor, error: scaled.error * factor };
            Some([state.measure(self_energy)?, scaled_back])
        },
    );
}

#[test]
fn the_legs_may_be_reversed() {
    for_each_state(
        WIDE,
        |_| true,
        |subject, self_energy, state, _| {
            let [first, second] = subject.legs;
            let reversed = if first == second {
                // For a neutral particle that is Π(−ω) = Π(ω)*.
                let mirrored =
                    State { omega: -state.omega, ..state.clone() }.measure(self_energy)?;
                Measured { value: mirrored.value.conj(), ..mirrored }
            } else {
                state.measure(&subject.self_energy([second, first]))?
            };
            Some([state.measure(self_energy)?, reversed])
        },
    );
}

#[test]
fn values_are_continuous_as_a_parameter_vanishes() {
    for_each_state(
        (6, 1.0),
        |_| true,
        |subject, self_energy, state, random| {
            let has_limit =
                subject.is_relativistic() && state.dimensions == 3 && subject.mu.is_none();
            let masses = subject.masses.iter().filter(|_| has_limit);
            let name = **random.pick(&["p", "T"].iter().chain(masses).collect::<Vec<_>>());
            let small = state.with(name, 1e-10 * magnitude(random, 2.0)).measure(self_energy)?;
            let error = small.error + 1e-6 * (small.value.norm() + 0.01);
            Some([state.with(name, 0.0).measure(self_energy)?, Measured { error, ..small }])
        },
    );
}

/// ω − μ of the external particle.
fn excess(subject: &Subject, state: &State) -> f64 {
    state.omega - if subject.legs[0] == subject.legs[1] { 0.0 } else { state.get("mu") }
}

#[test]
fn the_imaginary_part_damps() {
    for_each_state(
        WIDE,
        |subject| subject.damping.is_some(),
        |subject, self_energy, state, _| {
            let found = state.measure(self_energy)?;
            let is_boson = subject.damping == Some(Statistics::Bose);
            let mut damped = found;
            damped.value.im = -found.value.im.abs()
                * if is_boson { excess(subject, state).signum() } else { 1.0 };
            Some([found, damped])
        },
    );
}

#[test]
fn lesser_and_greater_obey_detailed_balance() {
    for_each_state(
        WIDE,
        |subject| subject.damping.is_some(),
        |subject, self_energy, state, random| {
            let excess = excess(subject, state);
            let temperature =
                if excess == 0.0 { 1.0 } else { excess.abs() * magnitude(random, 2.0) };
            let state = state.with("T", temperature);
            let component = |component| state.measure(&self_energy.clone().component(component));
            let lesser = component(PlotComponent::Lesser)?;
            let greater = component(PlotComponent::Greater)?;
            let sign = if subject.damping == Some(Statistics::Bose) { 1.0 } else { -1.0 };
            let ratio = (excess / temperature).exp();
            // The errors are those of the whole value, so the weights are held to their own digits.
            let error = 1e-6 * greater.value.norm()
                + greater.error * f64::from(greater.value.norm() < 1e-200);
            let from_lesser = Measured { value: sign * ratio * lesser.value, error };
            Some([Measured { error: 0.0, ..greater }, from_lesser])
        },
    );
}

#[test]
fn the_two_methods_agree() {
    let has_no_numerator =
        |subject: &Subject| ["phi3", "electron-gas", "electron-phonon"].contains(&subject.preset);
    for_each_state(WIDE, has_no_numerator, |subject, self_energy, state, _| {
        // A cutoff beyond all that happens changes the method, and the vacuum's real part.
        let far = self_energy.try_at(&format!("{}, cutoff=1e14", state.set()), state.omega).ok()?;
        let mut pair = [state.measure(self_energy)?, far];
        if subject.preset != "electron-gas" && state.dimensions == 3 {
            pair.iter_mut().for_each(|measured| measured.value.re = 0.0);
        }
        Some(pair)
    });
}

#[test]
fn the_error_covers_the_distance_to_the_closed_form() {
    let is_scalar = |subject: &Subject| subject.preset == "phi3";
    for_each_state((150, 8.0), is_scalar, |_, self_energy, state, _| {
        let omega = state.omega.abs();
        let state = State { dimensions: 3, omega, ..state.with("p", state.get("p").max(1e-4)) };
        let [temperature, m, p] = ["T", "m", "p"].map(|name| state.get(name));
        let s = (omega - p) * (omega + p);
        let v = (1.0 - 4.0 * m * m / s).sqrt();
        // The least energy on the cut, and what the other line then has more.
        let least = (s + 4.0 * m * m * p * p / s).abs() / (2.0 * (omega + p * v));
        let more = if s > 0.0 { p * v } else { omega };
        let ratio = -(-more / temperature).exp_m1() / (least / temperature).exp_m1();
        let thermal = if temperature > 0.0 { 2.0 * temperature / p * ratio.ln_1p() } else { 0.0 };
        let is_open = s < 0.0 || s > 4.0 * m * m;
        let found = state.measure(self_energy)?;
        let mut exact = Measured { error: 0.0, ..found };
        exact.value.im =
            if is_open { -(thermal + if s > 0.0 { v } else { 0.0 }) / (32.0 * PI) } else { 0.0 };
        Some([found, exact])
    });
}
