//! The symbols of one diagram's lines: energies, signs and occupations, with what they stand for.

use crate::model::diagram::Rational;
use crate::model::theory::{Distribution, Particle};
use crate::physics::amplitude::Amplitude;
use crate::physics::formula::{Accent, Atom, Dialect, Expr, Math, SharedPart, Typesetter};
use crate::physics::integrate::Bundle;
use std::rc::Rc;

/// Which pole each line has.
#[derive(Debug, Clone, Copy, Default)]
pub struct Signs {
    /// The lines whose pole is at −E.
    pub negative: u64,
    /// The lines whose pole is at σE, under a sum over σ.
    pub summed: u64,
}

/// A whole number, plus or minus one occupation.
struct Linear {
    constant: i128,
    sign: i128,
    occupation: Expr,
}

impl Linear {
    fn expr(self) -> Expr {
        sum_of(self.constant, vec![(self.sign, self.occupation)])
    }
}

/// The sum, with a minus taken out if it would open with one.
fn sum_of(constant: i128, terms: Vec<(i128, Expr)>) -> Expr {
    let lead =
        if constant != 0 { constant.signum() } else { terms.first().map_or(1, |(sign, _)| *sign) };
    let constant = (constant != 0).then(|| Expr::integer(lead * constant));
    let terms =
        terms.into_iter().map(|(sign, own)| Expr::product([Expr::integer(lead * sign), own]));
    Expr::product([Expr::integer(lead), Expr::sum(constant.into_iter().chain(terms).collect())])
}

pub struct Lines<'a> {
    pub amplitude: &'a Amplitude,
    /// The number that the first line has in formulas.
    pub first: usize,
    pub is_thermal: bool,
}

impl Lines<'_> {
    pub fn particle(&self, line: usize) -> &Particle {
        &self.amplitude.diagram.drawing.lines[line].field
    }

    fn numbered(&self, identifier: &str, letter: Math, line: usize) -> Atom {
        Atom::symbol(
            format!("{identifier}{}", self.first + line),
            letter.subscript(Math::number(self.first + line)),
        )
    }

    pub fn energy(&self, line: usize) -> Expr {
        let (particle, momentum) =
            (self.particle(line), &self.amplitude.diagram.momenta.lines[line]);
        let meaning = format!(
            "E{} is the on-shell energy of {} at the spatial part of {momentum}.",
            self.first + line,
            particle.name()
        );
        self.numbered("E", Math::letters("E"), line).meaning(meaning).into()
    }

    pub fn sigma(&self, line: usize) -> Expr {
        self.numbered("s", Math::letters("σ"), line)
            .meaning("s1, s2, ... are the signs of the lines' poles.")
            .into()
    }

    /// +1, −1 or σ.
    pub fn sign(&self, line: usize, signs: Signs) -> Expr {
        match (signs.summed >> line & 1, signs.negative >> line & 1) {
            (1, _) => self.sigma(line),
            (_, negative) => Expr::integer(1 - 2 * i128::from(negative)),
        }
    }

    /// The energies that `bundle` carries, each with its sign.
    pub fn flow(&self, bundle: Bundle, signs: Signs) -> impl Iterator<Item = Expr> {
        bundle.lines().iter().map(move |line| {
            let direction = Expr::integer(if bundle.along.contains(line) { 1 } else { -1 });
            Expr::product([direction, self.sign(line, signs), self.energy(line)])
        })
    }

    /// That of the particle or, if it has one, of the antiparticle.
    fn occupation(&self, line: usize, anti: bool) -> Atom {
        let meaning =
            "n1 and nbar1 are the occupations of line 1's particle and antiparticle, and so on.";
        match anti && self.particle(line).is_charged() {
            true => self.numbered(
                "nbar",
                Math::Accented(Accent::Bar, Box::new(Math::letters("n"))),
                line,
            ),
            false => self.numbered("n", Math::letters("n"), line),
        }
        .meaning(meaning)
    }

    /// n continued to the pole at σE.
    fn continued(&self, line: usize) -> Atom {
        let math = Math::letters("n")
            .subscript(Math::Row(self.amplitude.typesetter.expr(&self.sigma(line))));
        Atom::symbol(format!("ns{}", self.first + line), math)
            .meaning("ns1 is line 1's occupation at its pole s1*E1, and so on.")
    }

    /// +1 for a boson, and −1 for a fermion.
    fn statistics(&self, line: usize) -> i128 {
        if self.particle(line).distribution() == Distribution::Bose { 1 } else { -1 }
    }

    /// Y, or X = 1 + Y.
    fn factor(&self, line: usize, signs: Signs, is_gain: bool) -> Linear {
        let (sign, constant) = (self.statistics(line), i128::from(is_gain));
        match (signs.summed >> line & 1, signs.negative >> line & 1) {
            (1, _) => Linear { constant, sign, occupation: self.continued(line).into() },
            (_, 0) => Linear { constant, sign, occupation: self.occupation(line, false).into() },
            _ => Linear {
                constant: constant - 1,
                sign: -sign,
                occupation: self.occupation(line, true).into(),
            },
        }
    }

    /// X of a bundle. Its Y is X of the reversed bundle.
    pub fn gain(&self, bundle: Bundle, signs: Signs) -> Expr {
        let factor = |line: usize| self.factor(line, signs, bundle.along.contains(line)).expr();
        Expr::product(bundle.lines().iter().map(factor))
    }

    /// X − Y. For one or two lines it is linear in the occupations, and is written so.
    pub fn gain_minus_loss(&self, bundle: Bundle, signs: Signs) -> Expr {
        let direction = |line: usize| if bundle.along.contains(line) { 1 } else { -1 };
        match bundle.lines().iter().collect::<Vec<_>>()[..] {
            [only] => Expr::integer(direction(only)),
            [first, second] => {
                // ±1 + Y₁ + Y₂, with each Y signed by the direction of the other line.
                let terms = [(first, second), (second, first)]
                    .map(|(own, other)| (self.factor(own, signs, false), direction(other)));
                let constant: i128 = terms.iter().map(|(own, sign)| sign * own.constant).sum();
                let terms = terms.map(|(own, sign)| (sign * own.sign, own.occupation));
                sum_of(constant + (direction(first) + direction(second)) / 2, terms.into())
            }
            _ => combined(self.gain(bundle, signs), self.gain(bundle.reversed(), signs).negated()),
        }
    }

    /// A line with both ends at one time, without its 1/2E.
    pub fn tadpole(&self, line: usize, signs: Signs) -> Expr {
        let (particle, sign) = (self.particle(line), self.statistics(line));
        let [own, anti] = [false, true].map(|anti| Expr::from(self.occupation(line, anti)));
        match () {
            () if particle.is_nonrelativistic() => self.factor(line, signs, false).expr(),
            () if signs.summed >> line & 1 == 1 => {
                let continued = Expr::product([Expr::integer(sign), self.continued(line).into()]);
                Expr::Sum(vec![Expr::Number(Rational::new(1, 2)), continued])
            }
            () if particle.is_charged() => sum_of(1, vec![(sign, own), (sign, anti)]),
            () => sum_of(1, vec![(2 * sign, own)]),
        }
    }

    /// The definitions of the occupations that `line` has in the formula.
    pub fn definitions(&self, line: usize, is_summed: bool) -> Vec<SharedPart> {
        let (particle, statistics) = (self.particle(line), self.statistics(line));
        let part = |name: Atom, value| SharedPart { name: Rc::new(name), value };
        let mu = particle.mu().cloned().map(Expr::Coupling);
        let thermal = |energy: Expr, mu: Option<Expr>| {
            let excess = Expr::sum([energy].into_iter().chain(mu).collect());
            let ratio = excess.clone().over(
                Atom::symbol("T", Math::letters("T")).meaning("T is the temperature.").into(),
            );
            let set = |expr: Expr| self.amplitude.typesetter.product(&expr.into_factors());
            let above = [set(excess), vec![Math::Mark("/"), Math::letters("T")]].concat();
            let exponential = Atom::function(
                "exp",
                Math::letters("e").superscript(Math::Row(above)),
                vec![ratio],
            );
            let exponential =
                exponential.known_to(Dialect::Mathematica, "Exp").known_to(Dialect::Sympy, "exp");
            let exponential = exponential.known_to(Dialect::Form, "exp_").hiding_arguments();
            Expr::integer(1).over(Expr::Sum(vec![exponential.into(), Expr::integer(-statistics)]))
        };
        let (energy, sigma) = (self.energy(line), self.sigma(line));
        match (is_summed, self.is_thermal) {
            (true, true) => vec![part(
                self.continued(line),
                thermal(Expr::product([sigma, energy]), mu.map(Expr::negated)),
            )],
            (true, false) => {
                // n at σ = +1, and −1 − n̄ or 1 − n̄ at σ = −1.
                let [own, anti] = [false, true].map(|anti| Expr::from(self.occupation(line, anti)));
                let half = |sign: i128| {
                    Expr::Sum(vec![
                        Expr::integer(1),
                        Expr::product([Expr::integer(sign), sigma.clone()]),
                    ])
                    .over(Expr::integer(2))
                };
                let negative = Expr::product([half(-1), sum_of(-statistics, vec![(-1, anti)])]);
                vec![part(
                    self.continued(line),
                    Expr::Sum(vec![Expr::product([half(1), own]), negative]),
                )]
            }
            (false, true) => {
                let has_anti = particle.is_charged() && !particle.is_nonrelativistic();
                let anti = has_anti.then(|| {
                    part(self.occupation(line, true), thermal(energy.clone(), mu.clone()))
                });
                anti.into_iter()
                    .chain([part(
                        self.occupation(line, false),
                        thermal(energy, mu.map(Expr::negated)),
                    )])
                    .collect()
            }
            (false, false) => Vec::new(),
        }
    }

    /// `E₁ = √(k² + m²)`, and the argument of an occupation that is not thermal.
    pub fn glossary(&self, line: usize) -> Vec<Vec<Math>> {
        let (particle, typesetter) = (self.particle(line), &self.amplitude.typesetter);
        let momentum = &self.amplitude.diagram.momenta.lines[line];
        let spatial = typesetter.spatial(momentum);
        let of_particle = |letter| {
            let symbol = Math::letters(letter).subscript(Typesetter::symbol(particle.symbol()));
            Math::Row(vec![symbol, spatial.clone().bracketed()])
        };
        let length = Math::Row(vec![Math::Mark("∣"), spatial.clone(), Math::Mark("∣")]);
        let squared = |math: Math| math.superscript(Math::number(2));
        let energy = match particle.mass().map(Typesetter::name) {
            _ if particle.is_nonrelativistic() => of_particle("ε"),
            None => length,
            Some(mass) if momentum.is_zero() => mass,
            Some(mass) => Math::Row(vec![
                Math::Mark("√"),
                Math::Row(vec![squared(length), Math::Operator("+"), squared(mass)]),
            ]),
        };
        let entry =
            |name: Expr, value| [typesetter.expr(&name), vec![Math::Operator("="), value]].concat();
        let occupation = (!self.is_thermal)
            .then(|| entry(self.occupation(line, false).into(), of_particle("n")));
        [entry(self.energy(line), energy)].into_iter().chain(occupation).collect()
    }
}

/// A sum of two products that does not open with a minus.
pub fn combined(first: Expr, second: Expr) -> Expr {
    match first.split_sign() {
        (true, positive) => Expr::Sum(vec![positive, second.negated()]).negated(),
        (false, _) => Expr::Sum(vec![first, second]),
    }
}
