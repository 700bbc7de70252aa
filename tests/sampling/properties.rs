//! What must hold for any theory and any parameters, tried on seeded random ones.

use crate::seeded::Random;
use crate::support::{Case, HUBBARD, KITE, Point, SUNSET, assert_agrees, integral};
use keldraw::internal::model::document::{PlotComponent, Plotted};
use std::f64::consts::PI;

/// The sunsets of φ⁴, charged φ⁴, the Hubbard model, the Bose gas, and of electrons with phonons.
const SUNSETS: [[&str; 2]; 5] = [
    SUNSET,
    ["x:z y:z*", "xy:z xy:z yx:z"],
    HUBBARD,
    ["x:b y:b*", "xy:b xy:b yx:b"],
    ["x:c y:c*", "xy:c xy:chi xy:chi"],
];

#[derive(Debug, Clone, Copy)]
struct Draw {
    diagram: [&'static str; 2],
    dimensions: usize,
    temperature: f64,
    mass: f64,
    mu: f64,
    p: f64,
    omega: f64,
}

/// From 10^−`decades` to 10^`decades`.
fn magnitude(random: &mut Random, decades: f64) -> f64 {
    10_f64.powf(decades * (random.below(2001) as f64 / 1000.0 - 1.0))
}

impl Draw {
    fn new(random: &mut Random, decades: f64) -> Self {
        let diagram = *random.pick(&SUNSETS);
        let mass = magnitude(random, decades);
        let mu = match &diagram[0][2..3] {
            "p" => 0.0,
            "z" => mass * random.pick(&[-0.99, 0.0, 0.5]),
            "b" => -magnitude(random, decades),
            _ => magnitude(random, decades) * random.pick(&[-1.0, 0.0, 1.0, 1.0]),
        };
        let mut or_zero = || magnitude(random, decades) * f64::from(!random.one_in(6));
        let temperature = or_zero();
        let p = or_zero();
        let omega = mu + magnitude(random, decades) * random.pick(&[-1.0, 1.0]);
        Self { diagram, dimensions: *random.pick(&[2, 3, 3]), temperature, mass, mu, p, omega }
    }

    fn in_units_of(self, unit: f64) -> Self {
        let [temperature, mass, mu, p, omega] =
            [self.temperature, self.mass, self.mu, self.p, self.omega].map(|energy| energy * unit);
        Self { temperature, mass, mu, p, omega, ..self }
    }

    fn set(&self) -> String {
        let Self { dimensions, temperature, mass, mu, p, .. } = self;
        format!("d={dimensions},T={temperature:e},m={mass:e},M={mass:e},mu={mu:e},p={p:e}")
    }

    fn case(&self) -> Case {
        Case::of(self.diagram).good_to(0.02)
    }

    fn value(&self) -> Point {
        self.case().at(&self.set(), self.omega)
    }

    fn is_fermion(&self) -> bool {
        self.diagram[0].starts_with("x:c")
    }
}

#[track_caller]
fn assert_compatible(first: &Point, second: &Point, factor: f64, draw: &Draw) {
    let allowed = 4.5 * first.error.hypot(factor * second.error) + 1e-130;
    assert!(
        (first.im - factor * second.im).abs() <= allowed,
        "{draw:?}\n{first:?}\n{second:?} × {factor}"
    );
}

/// Π has the dimension 2d + 2 − (2 for each line with two poles, and 1 for each other).
#[test]
fn a_rate_has_its_sign_and_scales_with_the_unit_of_energy() {
    let random = &mut Random(1);
    let mut open = 0;
    for _ in 0..60 {
        let draw = Draw::new(random, 4.0);
        let found = draw.value();
        let side = if draw.is_fermion() { 1.0 } else { draw.omega - draw.mu };
        assert!(found.im * side <= 0.0, "{draw:?}\n{found:?}");
        open += usize::from(found.im != 0.0);

        let unit = magnitude(random, 3.0);
        let poles = |line: &str| if matches!(&line[3..], "phi" | "chi" | "z") { 2 } else { 1 };
        let power =
            2 * draw.dimensions as i32 + 2 - draw.diagram[1].split(' ').map(poles).sum::<i32>();
        let scaled = draw.in_units_of(unit);
        let other_seed = Case { seed: 7, ..scaled.case() };
        assert_compatible(
            &found,
            &other_seed.at(&scaled.set(), scaled.omega),
            unit.powi(-power),
            &draw,
        );
    }
    assert!(open > 15, "{open}");
}

#[test]
fn the_order_of_the_legs_and_of_the_lines_is_immaterial() {
    let random = &mut Random(2);
    for _ in 0..40 {
        let draw = Draw::new(random, 2.0);
        let [legs, lines] =
            draw.diagram.map(|text| text.split(' ').rev().collect::<Vec<_>>().join(" "));
        let reversed = Case::of([&legs, &lines]).good_to(0.02);
        assert_compatible(&draw.value(), &reversed.at(&draw.set(), draw.omega), 1.0, &draw);
    }
}

#[test]
fn gain_and_loss_are_in_detailed_balance() {
    let random = &mut Random(3);
    for _ in 0..20 {
        let mut draw = Draw::new(random, 0.7);
        draw.temperature = draw.temperature.max(0.3);
        // Both are broken off at the same sample.
        let brief = draw.case().good_to(f64::INFINITY);
        let [lesser, greater] = [PlotComponent::Lesser, PlotComponent::Greater]
            .map(|component| brief.clone().component(component).at(&draw.set(), draw.omega).im);
        let sign = if draw.is_fermion() { -1.0 } else { 1.0 };
        let ratio = sign * ((draw.omega - draw.mu) / draw.temperature).exp();
        assert!((greater - ratio * lesser).abs() <= 1e-9 * greater.abs(), "{draw:?}");
        let difference = Point { im: (greater - lesser) / 2.0, ..draw.value() };
        let error = 0.05 * greater.abs().max(lesser.abs());
        assert_compatible(&draw.value(), &Point { error, ..difference }, 1.0, &draw);
    }
}

#[test]
fn nothing_jumps_as_the_momentum_the_temperature_or_the_mass_vanishes() {
    let random = &mut Random(4);
    for _ in 0..10 {
        let draw = Draw::new(random, 1.0);
        let limit = |at: &dyn Fn(f64) -> Draw| {
            assert_compatible(&at(0.0).value(), &at(1e-9).value(), 1.0, &draw)
        };
        limit(&|p| Draw { p, ..draw });
        limit(&|temperature| Draw { temperature, ..draw });
        limit(&|mass| Draw { mass, diagram: SUNSET, dimensions: 3, mu: 0.0, ..draw });
    }
    let kite = Case::of(KITE).good_to(0.02);
    for [limit, near] in [["p=0", "p=1e-9"], ["T=0", "T=1e-9"], ["T=0,m=0", "T=0,m=1e-6"]] {
        let [limit, near] = [limit, near].map(|set| kite.at(&format!("{set},eta=1"), 0.5));
        assert_agrees(near.re, near.error.hypot(limit.error), limit.re, 0.0);
    }
}

/// The phase space of two lines is sampled as that of three is, and one loop has its quadrature.
#[test]
fn sampling_agrees_with_quadrature_at_one_loop() {
    let random = &mut Random(5);
    let bubbles =
        [["x:z y:z*", "xy:z xy:chi"], ["x:chi y:chi", "xy:c yx:c"], ["x:c y:c*", "xy:c xy:chi"]];
    for round in 0..24 {
        let diagram = bubbles[round % 3];
        let draw = Draw { diagram, dimensions: 1 + random.below(3), ..Draw::new(random, 0.5) };
        let draw = Draw { mu: 0.5 * draw.mass, p: draw.p + 0.1, ..draw };
        let case = if random.one_in(3) { draw.case().on_a_lattice() } else { draw.case() };
        let exact = case.at(&draw.set(), draw.omega);
        let sampled = case.by_monte_carlo().at(&format!("{},eta=0", draw.set()), draw.omega);
        assert_compatible(&Point { error: 1e-5 * exact.im.abs(), ..exact }, &sampled, 1.0, &draw);
    }
}

/// Im Π(ω + iη) is Im Π(ω′) under a Lorentzian. On a lattice the spectrum ends.
#[test]
fn the_cuts_agree_with_the_loops_through_the_dispersion_relation() {
    const STEPS: u32 = 24;
    let set = "d=2,T=0.7,mu=-0.5,hopping=0.25,p=1";
    let lattice = Case::of(HUBBARD).on_a_lattice();
    let spectrum = integral(-3.0, 3.0, STEPS, |omega| {
        lattice.at(set, omega).im / PI / ((omega - 0.4).powi(2) + 1.0)
    });
    let found = lattice.by_monte_carlo().at(&format!("{set},eta=1"), 0.4);
    assert_agrees(found.im, found.error, spectrum, 0.01);
}

/// Among 16 seeds, honest errors give a scatter of 0.5 to 1.6 of themselves, but once in 300.
#[test]
fn error_bars_hold_over_many_seeds() {
    let cases = [
        (Case::of(HUBBARD), "mu=1,T=0.01,p=1.41", 1.0),
        (Case::of(HUBBARD), "mu=1,T=0.1,d=2,p=0", 1.5),
        (Case::of(HUBBARD).on_a_lattice(), "mu=-0.5,T=0.1,d=2", 0.3),
        (Case::of(KITE), "eta=0", 2.0_f64.sqrt()),
        (Case::of(KITE), "eta=0.5", 3.0),
    ];
    for (case, set, omega) in cases {
        let point = |seed| Case { seed, enough: 0.05, ..case.clone() }.at(set, omega);
        let points: Vec<Point> = (0..16).map(point).collect();
        let mean = points.iter().map(|point| point.im).sum::<f64>() / 16.0;
        let pulls = points.iter().map(|point| ((point.im - mean) / point.error).powi(2));
        let spread = (pulls.sum::<f64>() / 15.0).sqrt();
        assert!((0.5..1.6).contains(&spread), "{set}: {spread}");
    }
}

#[test]
fn a_point_depends_neither_on_the_others_nor_on_the_threads() {
    for (case, set) in [(Case::of(SUNSET), ""), (Case::of(KITE), "d=1,eta=2")] {
        let case = case.good_to(0.0);
        let value = |omegas: &[f64], threads: usize| {
            let last =
                case.curve(Plotted::SelfEnergy, set, omegas, threads).unwrap().pop().unwrap();
            (last.re.to_bits(), last.im.to_bits(), last.error.to_bits())
        };
        assert_eq!(value(&[1.0], 1), value(&[40.0, 0.0, 1.0], 2));
        assert_eq!(value(&[1.0], 1), value(&[1.0], 3));
    }
}
