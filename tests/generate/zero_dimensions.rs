//! Each of the generator's options, with all signs, against path integrals in zero dimensions.
//!
//! There every line and coupling is 1. A vertex with n fields carries t^(n − 2), and one with two
//! fields t².

use crate::grassmann::{
    ORDER, PathIntegral, Polynomial, Series, logarithm, plus, power, power_of_t, product, quotient,
};
use crate::support::{drawings, request, theory};
use keldraw::internal::model::diagram::{Diagram, End, automorphisms};
use keldraw::internal::model::theory::{Rational, Theory};
use num_traits::Zero;

struct Model {
    theory: Theory,
    /// What a closed fermion loop gives besides its sign.
    loop_factor: i128,
    exact: PathIntegral,
}

const FLAVOURS: usize = 3;

fn t(power: usize, divisor: i128) -> Polynomial {
    Polynomial::coupling(power, divisor)
}

fn phi(power: i128) -> Polynomial {
    Polynomial::phi(power)
}

fn density() -> Polynomial {
    Polynomial::density(FLAVOURS)
}

fn scalar(interactions: &str, potential: Polynomial) -> Model {
    let theory = theory("s:scalar", interactions);
    Model { theory, loop_factor: 1, exact: PathIntegral::new(0, potential) }
}

fn dirac(interactions: &str, potential: Polynomial) -> Model {
    let theory = theory("f:fermion s:scalar", interactions);
    Model { theory, loop_factor: FLAVOURS as i128, exact: PathIntegral::new(FLAVOURS, potential) }
}

/// The components of a Majorana field are all the ψ and ψ̄, and ½ χ̄χ = Σ ψ̄ψ.
fn majorana(interactions: &str, potential: Polynomial) -> Model {
    let theory = theory("f:majorana s:scalar", interactions);
    let exact = PathIntegral::new(FLAVOURS, potential);
    Model { theory, loop_factor: 2 * FLAVOURS as i128, exact }
}

fn phi4() -> Model {
    scalar("s s s s", t(2, 24) * phi(4))
}

fn yukawa() -> Model {
    dirac("f f* s", t(1, 1) * density() * phi(1))
}

fn four_fermion() -> Model {
    dirac("f f* f f*", t(2, 2) * density() * density())
}

/// (b̄ a)(d̄ c) and its conjugate, with one flavour of each.
fn fermi() -> Model {
    let current = |bar: usize, plain: usize| Polynomial::psi_bar(bar) * Polynomial::psi(plain);
    let potential = t(2, 1) * (current(1, 0) * current(3, 2) + current(0, 1) * current(2, 3));
    let theory = theory("a:fermion b:fermion c:fermion d:fermion", "a b* c d*");
    Model { theory, loop_factor: 1, exact: PathIntegral::new(4, potential) }
}

impl Model {
    /// The diagrams up to t^`order`, each with its power of t and its value.
    fn diagrams(&self, legs: &str, options: &str, order: usize) -> Vec<(Diagram, Series)> {
        let loops = (order + 2 - self.theory.fields(legs).unwrap().len()) / 2;
        let request = request(&self.theory, legs, loops, &format!("{options} lower-orders"));
        let valued = |drawing| {
            let diagram = Diagram::new(drawing, &self.theory).unwrap();
            let degree = |ends: &Vec<End>| if ends.len() == 2 { 2 } else { ends.len() - 2 };
            let power = diagram.graph.ends.iter().map(degree).sum();
            let loops = self.loop_factor.pow(diagram.paths.closed().count() as u32);
            let size = Rational::new(loops, automorphisms(&diagram).unwrap().into());
            let value = size * diagram.weight * i128::from(diagram.sign());
            (diagram, plus(&Series::default(), value, &power_of_t(power)))
        };
        drawings(&request).iter().map(valued).collect()
    }

    /// With `factor` in front of each diagram.
    fn sum(
        &self,
        legs: &str,
        options: &str,
        order: usize,
        factor: impl Fn(&Diagram) -> Series,
    ) -> Series {
        let diagrams = self.diagrams(legs, options, order);
        diagrams.iter().fold(Series::default(), |sum, (diagram, value)| {
            plus(&sum, 1, &product(value, &factor(diagram)))
        })
    }

    fn fermion_line(&self) -> Series {
        self.exact.average(Polynomial::psi(0) * Polynomial::psi_bar(0))
    }
}

fn one(_: &Diagram) -> Series {
    power_of_t(0)
}

/// Σ = 1 − 1/G.
fn self_energy(line: &Series) -> Series {
    plus(&power_of_t(0), -1, &quotient(&power_of_t(0), line))
}

fn lines_of(diagram: &Diagram, name: &str) -> usize {
    diagram.drawing.lines.iter().filter(|line| line.field.name() == name).count()
}

#[test]
fn connected_vacuum_diagrams_add_up_to_the_logarithm_of_the_partition_function() {
    let mixed = t(1, 1) * density() * phi(1) + t(2, 2) * density() * density();
    let models = [
        phi4(),
        scalar("s s s, s s s s", t(1, 6) * phi(3) + t(2, 24) * phi(4)),
        yukawa(),
        four_fermion(),
        dirac("f f* s, f f f* f*", mixed),
        dirac("f f* f f* f f*", t(4, 6) * density() * density() * density()),
        majorana("f f s", t(1, 1) * density() * phi(1)),
        majorana("f f f f", t(2, 2) * density() * density()),
        fermi(),
    ];
    for model in models {
        let exact = logarithm(&model.exact.integral(Polynomial::one()));
        assert!(exact.iter().any(|term| !term.is_zero()));
        assert_eq!(model.sum("", "connected", ORDER, one), exact, "{:?}", model.theory);
    }
}

#[test]
fn two_leg_vertices_are_inserted_to_the_order_asked_for() {
    let boson = scalar("s s, s s s", t(2, 2) * phi(2) + t(1, 6) * phi(3));
    let mean = boson.exact.average(phi(1));
    let line = plus(&boson.exact.average(phi(2)), -1, &product(&mean, &mean));
    let inserted = |most: usize| boson.sum("s s", &format!("stalks insertions={most}"), 4, one);
    assert_eq!(inserted(2)[..=4], self_energy(&line)[..=4]);
    assert_ne!(boson.sum("s s", "connected insertions=1", 4, one)[4], line[4]);
    assert_eq!(boson.sum("s s", "connected insertions=2", 4, one)[1..=4], line[1..=4]);

    let fermion = dirac("f f*, f f* s", t(2, 1) * density() + t(1, 1) * density() * phi(1));
    let exact = logarithm(&fermion.exact.integral(Polynomial::one()));
    assert_eq!(fermion.sum("", "connected insertions=2", 4, one)[..=4], exact[..=4]);
}

#[test]
fn skeletons_with_full_lines_give_the_whole_self_energy() {
    let phi4 = phi4();
    let line = phi4.exact.average(phi(2));
    let dressed = |diagram: &Diagram| power(&line, lines_of(diagram, "s"));
    assert_eq!(phi4.sum("s s", "skeleton", ORDER, dressed), self_energy(&line));

    // The boson stays bare, as the potential does in the second Born approximation.
    for model in [yukawa(), four_fermion()] {
        let line = model.fermion_line();
        let dressed = |diagram: &Diagram| power(&line, lines_of(diagram, "f"));
        assert_eq!(model.sum("f f*", "stalks dressed=f", ORDER, dressed), self_energy(&line));
    }
}

#[test]
fn skeletons_in_the_boson_alone_leave_the_fermion_bare() {
    // Two bosons at each vertex, so that there are no stalks.
    let model = dirac("f f* s s", t(2, 2) * density() * phi(2));
    let line = model.exact.average(phi(2));
    let dressed = |diagram: &Diagram| power(&line, lines_of(diagram, "s"));
    assert_eq!(model.sum("s s", "dressed=s", ORDER, dressed), self_energy(&line));
}

/// Σ = 2 δΦ/δG for a real field, and −δΦ/δG for each flavour of a fermion.
#[test]
fn skeleton_vacuum_diagrams_are_the_2pi_functional() {
    let slope = |model: &Model, options: &str, name: &str, line: &Series| {
        model.sum("", options, ORDER, |diagram| {
            let lines = lines_of(diagram, name);
            plus(&Series::default(), lines as i128, &power(line, lines - 1))
        })
    };
    let phi4 = phi4();
    let line = phi4.exact.average(phi(2));
    assert_eq!(
        plus(&self_energy(&line), -2, &slope(&phi4, "skeleton", "s", &line)),
        Series::default()
    );

    for model in [yukawa(), four_fermion()] {
        let line = model.fermion_line();
        let slope = slope(&model, "stalks dressed=f", "f", &line);
        assert_eq!(plus(&slope, FLAVOURS as i128, &self_energy(&line)), Series::default());
    }
}

#[test]
fn on_shell_diagrams_lack_just_the_full_lines_on_their_legs() {
    let model = scalar("s s s, s s s s", t(1, 6) * phi(3) + t(2, 24) * phi(4));
    let [m1, m2, m3] = [1, 2, 3].map(|n| model.exact.average(phi(n)));
    let line = plus(&m2, -1, &power(&m1, 2));
    let cumulant = plus(&plus(&m3, -3, &product(&m2, &m1)), 2, &power(&m1, 3));
    let with_legs = model.sum("s s s", "connected on-shell", 5, |_| power(&line, 3));
    assert_eq!(with_legs[..=5], cumulant[..=5]);
}

/// Each leg is one Grassmann number, and an open line is the contraction of those at its ends.
#[test]
fn four_fermion_legs_have_the_signs_of_the_grassmann_integral() {
    let yukawa_majorana = majorana("f f s", t(1, 1) * density() * phi(1));
    let quartic_majorana = majorana("f f f f", t(2, 2) * density() * density());
    // For each leg, whether it is ψ̄; and the sign of ⟨x₁x₂x₃x₄⟩ against the direct diagrams.
    let cases = [
        (yukawa(), "f f* f f*", [false, true, false, true], 1),
        (yukawa(), "f f f* f*", [false, false, true, true], -1),
        (four_fermion(), "f* f f f*", [true, false, false, true], -1),
        (yukawa_majorana, "f f f f", [false, false, true, true], 1),
        (quartic_majorana, "f f f f", [false, true, true, false], 1),
    ];
    for (model, legs, is_bar, overall) in cases {
        let mut seen = 0;
        for flavours in [[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0], [0, 0, 0, 0]] {
            let number = |leg: usize| match is_bar[leg] {
                true => Polynomial::psi_bar(flavours[leg]),
                false => Polynomial::psi(flavours[leg]),
            };
            let contractions = |diagram: &Diagram| {
                let open = diagram.paths.lines.iter().filter(|path| !path.is_closed);
                let contraction = open.map(|path| {
                    match (path.passes[0].enters, path.passes.last().unwrap().leaves) {
                        (End::Leg(a), End::Leg(b)) if flavours[a] == flavours[b] => {
                            i128::from(is_bar[b]) - i128::from(is_bar[a])
                        }
                        _ => 0,
                    }
                });
                plus(&Series::default(), overall * contraction.product::<i128>(), &power_of_t(0))
            };
            let exact = model.exact.connected(&[0, 1, 2, 3].map(number));
            let whole = model.sum(legs, "connected", 4, contractions);
            assert_eq!(whole[..=4], exact[..=4], "{legs}, {flavours:?}");
            let amputated = model.sum(legs, "connected on-shell", 4, contractions);
            assert_eq!(product(&amputated, &power(&model.fermion_line(), 4))[..=4], exact[..=4]);
            seen += usize::from(!exact[4].is_zero());
        }
        assert_eq!(seen, 2);
    }
}
