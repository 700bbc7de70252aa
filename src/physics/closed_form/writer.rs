//! One diagram's integrals as a formula: gain minus loss, over energy denominators.

use super::occupations::{Lines, Signs, combined};
use super::{Member, Quantity};
use crate::model::diagram::{Rational, members};
use crate::model::theory::{Distribution, Particle};
use crate::physics::formula::{
    Atom, Dialect, Expr, Integral, Math, Measure, SharedPart, Sheet, Sort, Typesetter,
};
use crate::physics::integrate::{Bundle, Merging, Node, Twins};
use std::rc::Rc;

/// A bubble's four choices of poles are written out. More stay under a sum over signs.
const MOST_EXPANDED: u32 = 2;

pub struct Writer<'a> {
    pub member: &'a Member,
    pub lines: Lines<'a>,
    /// Whether denominators name their lines, for the canvas.
    shows_cuts: bool,
}

fn each(set: u64) -> impl Iterator<Item = usize> {
    members(set.into())
}

impl<'a> Writer<'a> {
    pub fn new(member: &'a Member, first: usize, is_thermal: bool, shows_cuts: bool) -> Self {
        Self {
            member,
            lines: Lines { amplitude: &member.amplitude, first, is_thermal },
            shows_cuts,
        }
    }

    fn typesetter(&self) -> &Typesetter {
        &self.member.amplitude.typesetter
    }

    pub fn add_to(&self, sheet: &mut Sheet, quantity: Quantity) -> Result<(), String> {
        let (network, diagram) = (&self.member.network, &self.member.amplitude.diagram);
        let merging = match quantity {
            Quantity::Retarded(root) => Merging::new(network, root)?,
            _ if network.is_local() => return Ok(()),
            _ => Merging::into_cuts(network)?,
        };
        let dirac =
            (0..diagram.graph.lines.len()).filter(|&line| self.lines.particle(line).is_dirac());
        let dirac = dirac.fold(0, |set, line| set | 1 << line);
        let free = (network.two_poles & network.lines()).bits();
        let is_expanded =
            dirac == 0 && network.vertices() <= 2 && free.count_ones() <= MOST_EXPANDED;
        let summed = if is_expanded { 0 } else { free | network.tadpoles.bits() & dirac };
        for line in
            (network.lines() | network.tadpoles).iter().collect::<Vec<_>>().into_iter().rev()
        {
            sheet.parts.extend(self.lines.definitions(line, summed >> line & 1 == 1));
        }
        let mut choices: Vec<u64> = std::iter::successors(Some(free & !summed), |&set| {
            set.checked_sub(1).map(|below| below & free & !summed)
        })
        .collect();
        // Both emitted, both absorbed, and then the scattering terms.
        let cut = merging.nodes.last().map_or(Bundle::default(), |node| node.cut);
        let emitted = |negative: u64| {
            (cut.against.bits() & !negative | cut.along.bits() & negative).count_ones()
        };
        choices
            .sort_by_key(|&negative| (emitted(negative) % 2, std::cmp::Reverse(emitted(negative))));

        let mut summands: Vec<Expr> = Vec::new();
        for signs in choices.into_iter().map(|negative| Signs { negative, summed }) {
            let mut shared = vec![self.residues(signs)];
            shared.extend(network.tadpoles.iter().map(|line| self.lines.tadpole(line, signs)));
            shared.extend(self.potentials());
            if dirac != 0 {
                shared.extend(
                    self.member
                        .amplitude
                        .dirac_structure(&|line, number| self.numerator(line, number))?,
                );
            }
            let terms = self.terms(&merging, quantity, signs, &mut sheet.parts);
            summands.extend(
                terms.into_iter().map(|term| Expr::product(shared.iter().cloned().chain([term]))),
            );
        }
        let mut measures = vec![
            self.measure(),
            Measure::Signs(each(summed).map(|line| self.lines.sigma(line)).collect()),
        ];
        measures.extend(self.member.twins.iter().map(|twins| self.derivative(twins)));
        let mut prefactor = self.prefactor(quantity);
        if !summands.is_empty() && summands.iter().all(|own| own.clone().split_sign().0) {
            (prefactor, summands) =
                (prefactor.negated(), summands.into_iter().map(Expr::negated).collect());
        }
        sheet.integrals.push(Integral {
            prefactor,
            measures,
            summands: summands.into_iter().map(Into::into).collect(),
        });
        sheet.add_to_glossary(
            (network.lines() | network.tadpoles).iter().flat_map(|line| self.lines.glossary(line)),
        );
        sheet.add_to_glossary(each(dirac).map(|line| self.on_shell_momentum(line)));
        Ok(())
    }

    fn prefactor(&self, quantity: Quantity) -> Expr {
        let diagram = &self.member.amplitude.diagram;
        let (number, pi, i) = (Expr::integer, Expr::from(Atom::pi()), Expr::ImaginaryUnit);
        // The rule gives i times the diagram.
        let mut factors = match quantity {
            Quantity::Retarded(_) if diagram.graph.legs.len() == 2 => Vec::new(),
            Quantity::Retarded(_) => vec![number(-1), i],
            Quantity::Greater | Quantity::Lesser | Quantity::Symmetric => vec![number(-2), i, pi],
            Quantity::Imaginary => vec![number(-1), pi],
            Quantity::DampingRate => vec![pi],
            Quantity::CollisionTerm => vec![number(2), pi],
        };
        factors.extend([Expr::Number(self.member.number), diagram.coupling().into()]);
        if matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm)
            && !self.external().is_nonrelativistic()
        {
            factors.push(number(1).over(Expr::product([number(2), self.omega(0)])));
        }
        Expr::product(factors)
    }

    fn external(&self) -> &Particle {
        &self.member.amplitude.diagram.drawing.legs[0].field
    }

    /// ∫d³k/(2π)³ for each loop.
    fn measure(&self) -> Measure {
        let loops = &self.member.amplitude.diagram.momenta.loops;
        let cubed = |math: Math| math.superscript(Math::number(3));
        let differential = |(n, momentum): (usize, &crate::model::diagram::Momentum)| {
            let spatial = self.typesetter().spatial(momentum);
            let spatial = if matches!(momentum.parts()[..], [(_, 1)]) {
                spatial
            } else {
                spatial.bracketed()
            };
            let volume = cubed(Math::Row(vec![Math::number(2), Math::letters("π")]).bracketed());
            let before = if n == 0 { Math::Integral } else { Math::Space };
            Math::Row(vec![
                before,
                Math::Row(vec![cubed(Math::letters("d")), spatial]).over(volume),
            ])
        };
        Measure::Other {
            math: loops.iter().enumerate().map(differential).collect(),
            instruction: "Integrate it with d^3/(2 pi)^3".into(),
            variables: loops.iter().cloned().map(Expr::Momentum).collect(),
        }
    }

    /// k lines with one momentum are (∂/∂E²)^(k−1) / (k−1)! of one. For a single pole it is ∂/∂E.
    fn derivative(&self, twins: &Twins) -> Measure {
        let (order, energy) = (twins.others.len(), self.lines.energy(twins.kept));
        let is_squared = !self.lines.particle(twins.kept).is_nonrelativistic();
        let variable = self.typesetter().expr(&energy.clone().to_the(1 + i32::from(is_squared)));
        let operator = Math::Mark("∂").over(Math::Row([vec![Math::Mark("∂")], variable].concat()));
        let math = match order {
            1 => vec![Math::Space, operator],
            _ => {
                let factorial =
                    Math::number(1).over(Math::Row(vec![Math::number(order), Math::Mark("!")]));
                let power = Math::Big(")").superscript(Math::number(order));
                vec![Math::Space, factorial, Math::Big("("), operator, power]
            }
        };
        let variable = if is_squared { "E^2" } else { "E" };
        let instruction =
            format!("Apply (d/d({variable}))^{order}/{order}! to it, before any integral,");
        Measure::Other { math: vec![Math::Row(math)], instruction, variables: vec![energy] }
    }

    /// The product of σ/2E.
    fn residues(&self, signs: Signs) -> Expr {
        let lines = self.member.network.two_poles.bits();
        let above = Expr::product(each(lines).map(|line| self.lines.sign(line, signs)));
        let twos = Expr::Number(Rational::from(2).pow(lines.count_ones() as i32));
        above.over(Expr::product(
            [twos].into_iter().chain(each(lines).map(|line| self.lines.energy(line))),
        ))
    }

    fn potentials(&self) -> impl Iterator<Item = Expr> {
        let diagram = &self.member.amplitude.diagram;
        (0..diagram.graph.lines.len()).filter(|&line| diagram.binds(line)).map(|line| {
            let momentum = &diagram.momenta.lines[line];
            let momentum = if momentum.is_forward() { momentum.clone() } else { -momentum };
            Expr::Potential { particle: self.lines.particle(line).clone(), momentum }
        })
    }

    /// σE of `line`, which for a twin is that of the line that was kept.
    fn on_shell_energy(&self, line: usize) -> Expr {
        let twin = |group: &Twins| {
            group
                .others
                .iter()
                .find(|(own, _)| *own == line)
                .map(|&(_, against)| (group.kept, against))
        };
        let (kept, against) = self.member.twins.iter().find_map(twin).unwrap_or((line, false));
        Expr::product([
            Expr::integer(if against { -1 } else { 1 }),
            self.lines.sigma(kept),
            self.lines.energy(kept),
        ])
    }

    fn on_shell_symbol(&self, line: usize) -> Math {
        Math::letters("ℓ").subscript(Math::number(self.lines.first + line))
    }

    fn on_shell_momentum(&self, line: usize) -> Vec<Math> {
        let spatial = self.typesetter().spatial(&self.member.amplitude.diagram.momenta.lines[line]);
        let parts =
            [self.typesetter().expr(&self.on_shell_energy(line)), vec![Math::Mark(","), spatial]]
                .concat();
        vec![self.on_shell_symbol(line), Math::Operator("="), Math::Row(parts).bracketed()]
    }

    /// γ·ℓ + m at the pole.
    fn numerator(&self, line: usize, fermion_line: Expr) -> Expr {
        let momentum = Expr::Momentum(self.member.amplitude.diagram.momenta.lines[line].clone());
        let math = Math::Row(vec![Math::letters("γ"), Math::Mark("·"), self.on_shell_symbol(line)]);
        let slash =
            Atom::function("Slash", math, vec![fermion_line, self.on_shell_energy(line), momentum]);
        let meaning = "Slash(n,e,p) is the slashed momentum with the energy e and the spatial part of p, on fermion line n.";
        let slash = slash.hiding_arguments().of_sort(Sort::Matrix).meaning(meaning).into();
        Expr::sum(
            [slash]
                .into_iter()
                .chain(self.lines.particle(line).mass().cloned().map(Expr::Coupling))
                .collect(),
        )
    }

    /// The terms of the whole diagram. Every smaller graph gets a name in `parts`.
    fn terms(
        &self,
        merging: &Merging,
        quantity: Quantity,
        signs: Signs,
        parts: &mut Vec<SharedPart>,
    ) -> Vec<Expr> {
        let Some((whole, smaller)) = merging.nodes.split_last() else {
            return vec![Expr::integer(1)];
        };
        let earlier = parts.iter().filter(|part| part.name.identifier.starts_with("Part")).count();
        let mut names: Vec<Expr> = Vec::new();
        for (position, node) in smaller.iter().enumerate() {
            let number = earlier + smaller.len() - position;
            let name = Rc::new(Atom::symbol(
                format!("Part{number}"),
                Math::letters("I").subscript(Math::number(number)),
            ));
            parts.push(SharedPart {
                name: name.clone(),
                value: Expr::sum(self.branches(node, quantity, signs, &names)),
            });
            names.push(Expr::Atom(name));
        }
        self.branches(whole, quantity, signs, &names)
    }

    fn branches(&self, node: &Node, quantity: Quantity, signs: Signs, names: &[Expr]) -> Vec<Expr> {
        if node.legs.bits() != 0 && !matches!(quantity, Quantity::Retarded(_)) {
            return vec![self.cut(node.cut.reversed(), quantity, signs)];
        }
        // The rule reads the lines outwards, with −i0. Read inwards they give +i0, and ω for −ω.
        let legs = self.member.amplitude.diagram.graph.legs.len();
        let inward = node.legs.bits() == 0 || node.legs.bits() >> (legs - 1) == 1;
        let read = |bundle: Bundle| if inward { bundle.reversed() } else { bundle };
        let entering = if node.legs.bits() == 0 || !inward {
            node.legs.bits()
        } else {
            !node.legs.bits() & ((1 << legs) - 1)
        };
        let mut below: Vec<Expr> = each(entering.into()).map(|leg| self.omega(leg)).collect();
        below.extend(self.lines.flow(read(node.cut), signs).map(Expr::negated));
        let i0 = Atom::symbol("i0", Math::Row(vec![Math::letters("i"), Math::number(0)]));
        let i0 = i0.meaning("i0 is i times a positive number that goes to zero.");
        below.push(Expr::product([Expr::integer(if inward { 1 } else { -1 }), i0.into()]));
        let below = self.marked(node.cut, Expr::Sum(below));
        let term = |branch: &crate::physics::integrate::Branch| {
            let fraction =
                self.lines.gain_minus_loss(read(branch.bundle), signs).over(below.clone());
            Expr::product([fraction].into_iter().chain(branch.next.map(|next| names[next].clone())))
        };
        node.branches.iter().map(term).collect()
    }

    fn marked(&self, cut: Bundle, inner: Expr) -> Expr {
        if self.shows_cuts {
            Expr::Cut { lines: cut.lines().iter().collect(), inner: Box::new(inner) }
        } else {
            inner
        }
    }

    fn omega(&self, leg: usize) -> Expr {
        let is_alone = self.member.amplitude.diagram.graph.legs.len() == 2;
        let math = (!is_alone)
            .then(|| Math::number(leg + 1))
            .into_iter()
            .fold(Math::letters("ω"), Math::subscript);
        Atom::symbol(format!("w{}", leg + 1), math)
            .meaning("w1 is the energy that comes in through leg 1, and so on.")
            .into()
    }

    /// δ(ω − e), for a cut that is read from the first leg to the second.
    pub fn delta(&self, cut: Bundle, signs: Signs) -> Expr {
        let argument = Expr::Sum(
            [self.omega(0)]
                .into_iter()
                .chain(self.lines.flow(cut, signs).map(Expr::negated))
                .collect(),
        );
        let delta = Atom::function("Delta", Math::letters("δ"), vec![self.marked(cut, argument)]);
        let delta = delta
            .known_to(Dialect::Mathematica, "DiracDelta")
            .known_to(Dialect::Sympy, "DiracDelta");
        delta.meaning("Delta, or DiracDelta, is the delta function.").into()
    }

    fn cut(&self, cut: Bundle, quantity: Quantity, signs: Signs) -> Expr {
        let [gain, loss] = [cut, cut.reversed()].map(|bundle| self.lines.gain(bundle, signs));
        let weight = match quantity {
            Quantity::Greater => gain,
            Quantity::Lesser => loss,
            Quantity::Symmetric => combined(gain, loss),
            Quantity::CollisionTerm => {
                // What the cut absorbs, the external particle gains.
                let sign = Expr::integer(if self.external().distribution() == Distribution::Bose {
                    1
                } else {
                    -1
                });
                let n = Expr::from(
                    Atom::symbol("n0", Math::letters("n"))
                        .meaning("n0 is the external particle's occupation."),
                );
                let room =
                    Expr::Sum(vec![Expr::integer(1), Expr::product([sign.clone(), n.clone()])]);
                combined(Expr::product([sign, room, loss]), Expr::product([n, gain]).negated())
            }
            Quantity::Retarded(_) | Quantity::Imaginary | Quantity::DampingRate => {
                self.lines.gain_minus_loss(cut, signs)
            }
        };
        Expr::product([weight, self.delta(cut, signs)])
    }
}
