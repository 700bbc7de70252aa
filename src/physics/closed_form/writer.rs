//! One diagram's integrals as a formula:
//!
//! ```text
//! couplings × signs × ∫ Π d³k/(2π)³ × Σ over the poles of Π Z × G
//! ```
//!
//! where G is what the merging rule gives: X − Y of bundles, over energy denominators.

use super::error::NoClosedForm;
use super::lines::{Lines, Signs, combined};
use super::member::{Member, Reduced};
use super::parts::{Link, with_named_parts};
use crate::model::diagram::{LegSet, LineSet};
use crate::model::theory::{Dispersion, LineModel, LineNumerator};
use crate::physics::forms::{AtPoles, StructureWriter, define, dirac_structure};
use crate::physics::formula::{Atom, Entry, Expr, Measure};
use crate::physics::integrate::{Branch, Bundle, Merging, Node, Process, Twins};
use crate::physics::numerator::Part;
use crate::physics::sheet::{Integral, Origin, Quantity, SharedPart, Sheet, Summand, Terms};

/// A bubble's two lines have four choices of poles, which are written out. More lines stay under a
/// sum over signs.
const MOST_EXPANDED: usize = 2;

pub struct Writer<'a> {
    pub member: &'a Member,
    pub lines: Lines<'a>,
    /// Whether denominators say which lines they cut.
    marks_cuts: bool,
    /// Whether the parts need their values. They do not if another sheet defines them.
    pub defines_parts: bool,
}

/// The graphs of `merging` that are cuts, those through the fewest lines first. The second leg's
/// vertex is removed last, and its lines are the cut.
pub fn cuts_of(merging: &Merging) -> Vec<usize> {
    let nodes = &merging.nodes;
    let mut cuts: Vec<usize> = (0..nodes.len()).filter(|&n| !nodes[n].legs.is_empty()).collect();
    cuts.sort_by_key(|&n| (nodes[n].cut.lines().len(), nodes[n].cut.lines()));
    cuts
}

impl<'a> Writer<'a> {
    pub fn new(member: &'a Member, marks_cuts: bool) -> Self {
        Self { member, lines: Lines { member }, marks_cuts, defines_parts: true }
    }

    pub fn add_to(
        &self,
        sheet: &mut Sheet,
        merging: &Merging,
        quantity: Quantity,
    ) -> Result<(), NoClosedForm> {
        let network = &self.member.network;

        let summed = self.summed_lines();
        let with_poles: Vec<usize> = (network.lines() | network.tadpoles).iter().collect();
        for &line in with_poles.iter().rev() {
            // A contact term has the lines of an earlier graph.
            let mut definitions = self.lines.definitions(line, summed.contains(line));
            if !self.member.contacts.is_empty() {
                definitions.retain(|definition| !sheet.parts.contains(definition));
            }
            sheet.parts.extend(definitions);
        }
        self.define_numerators(sheet);

        let mut terms: Vec<Expr> = Vec::new();
        for signs in self.choices_of_poles(merging, summed) {
            let shared = self.shared_factors(signs, quantity)?;
            let of_graph = match quantity {
                Quantity::Retarded(_) => self.retarded(merging, signs, &mut sheet.parts),
                _ => self.sum_over_cuts(merging, quantity, signs, &mut sheet.parts),
            };
            for term in of_graph {
                terms.push(Expr::product(shared.iter().cloned().chain([term])));
            }
        }
        let mut prefactor = self.prefactor(quantity);
        if !terms.is_empty() && terms.iter().all(|term| term.split_sign().0) {
            prefactor = prefactor.negated();
            terms = terms.into_iter().map(Expr::negated).collect();
        }
        let summands = terms.into_iter().map(|term| Summand::new(term, Origin::default()));
        let terms = Terms::Listed(summands.collect());
        sheet.integrals.push(Integral { prefactor, measures: self.measures(summed), terms });

        let entries = with_poles.iter().flat_map(|&line| self.lines.glossary(line));
        match self.member.contacts.is_empty() {
            true => sheet.glossary.extend(entries),
            false => sheet.add_to_glossary(entries),
        }
        sheet.glossary.extend(self.lines_with_vector().iter().map(|line| Entry::OnShell {
            line: self.member.lines[line].clone(),
            energy: self.energy_at_pole(line),
        }));
        Ok(())
    }

    fn numerator_for(&self, quantity: Quantity) -> Option<&Reduced> {
        let is_rate = matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm);
        if is_rate { self.member.numerators.last() } else { self.member.numerators.first() }
    }

    fn define_numerators(&self, sheet: &mut Sheet) {
        let Member { lines, twins, contacts, .. } = self.member;
        let diagram = self.member.diagram();
        for Reduced { name, numerator } in &self.member.numerators {
            let poles = Some(AtPoles { lines, twins });
            let value = StructureWriter::new(diagram, &numerator.names, poles).numerator(numerator);
            define(sheet, name, value, numerator, diagram);
        }
        // The numerator of a contact term may hold the energy of a line that has shrunk.
        sheet.add_to_glossary(contacts.iter().map(|line| Entry::Energy(lines[line].clone())));
    }

    /// The lines whose energy at the pole stands in a numerator.
    fn lines_with_energy(&self) -> LineSet {
        match &self.member.numerators[..] {
            [] => self.dirac_lines(),
            all => all
                .iter()
                .fold(LineSet::EMPTY, |lines, one| lines | one.numerator.lines_with_energy()),
        }
    }

    /// The lines whose four-momentum at the pole is written as ℓ.
    fn lines_with_vector(&self) -> LineSet {
        match &self.member.numerators[..] {
            [] => self.dirac_lines(),
            all => all
                .iter()
                .fold(LineSet::EMPTY, |lines, one| lines | one.numerator.lines_with_vector()),
        }
    }

    fn dirac_lines(&self) -> LineSet {
        let is_dirac = |&line: &usize| self.lines.model(line).numerator == LineNumerator::Dirac;
        (0..self.member.lines.len()).filter(is_dirac).collect()
    }

    /// The lines whose poles stay under a sum over σ.
    fn summed_lines(&self) -> LineSet {
        let network = &self.member.network;
        let with_energy = self.lines_with_energy();
        let free = network.two_poles & network.lines();
        if with_energy.is_empty() && network.vertices() <= 2 && free.len() <= MOST_EXPANDED {
            return LineSet::EMPTY;
        }
        // A twin's energy is that of the line that was kept.
        let kept: LineSet = self.member.twins.iter().map(|twins| twins.kept).collect();
        let of_twins = if self.member.numerators.is_empty() { LineSet::EMPTY } else { kept };
        free | (network.tadpoles & network.two_poles & (with_energy | of_twins))
    }

    /// The choices that are written out: both emitted, both absorbed, and then the scattering
    /// terms.
    fn choices_of_poles(&self, merging: &Merging, summed: LineSet) -> Vec<Signs> {
        let network = &self.member.network;
        let expanded = (network.two_poles & network.lines()) - summed;
        let cut = merging.nodes.last().map_or(Bundle::default(), |node| node.cut.reversed());
        let mut choices: Vec<LineSet> = expanded.subsets().collect();
        choices.sort_by_key(|&negative| {
            let emitted = Process::emitted(cut, negative).len();
            (emitted % 2, std::cmp::Reverse((emitted, negative)))
        });
        choices.into_iter().map(|negative| Signs { negative, summed }).collect()
    }

    /// What multiplies G: residues, tadpoles, potentials, and the numerator or Dirac matrices.
    fn shared_factors(&self, signs: Signs, quantity: Quantity) -> Result<Vec<Expr>, NoClosedForm> {
        let network = &self.member.network;
        let mut factors = vec![self.lines.residues(network.lines() | network.tadpoles, signs)];
        factors.extend(network.tadpoles.iter().map(|line| self.lines.tadpole(line, signs)));
        for (position, line) in self.member.lines.iter().enumerate() {
            if self.member.diagram().binds(position) {
                factors.push(Expr::potential(&line.particle, &line.momentum));
            }
        }
        if let Some(Reduced { name, .. }) = self.numerator_for(quantity) {
            factors.push(Atom::Numerator(name.clone()).into());
        } else if !self.dirac_lines().is_empty() {
            let numerator = |line, fermion_line| self.dirac_numerator(line, fermion_line);
            factors.extend(dirac_structure(&self.member.amplitude, &numerator)?);
        }
        Ok(factors)
    }

    /// With c the coefficient of a cut and e its energy:
    ///
    /// ```text
    /// Π^> = −2πi Σ c X δ(ω − e)     Im Π_R = −π Σ c (X − Y) δ(ω − e)     γ = −Z Im Π_R
    /// ```
    ///
    /// where Z is the residue of the external line at its pole ω.
    fn prefactor(&self, quantity: Quantity) -> Expr {
        let number = Expr::Number(self.member.number);
        let mut factors = match quantity {
            Quantity::Retarded(_) => vec![self.member.retarded_factor().into()],
            Quantity::Greater | Quantity::Lesser | Quantity::Symmetric => {
                vec![number, Expr::integer(-2), Expr::ImaginaryUnit, Expr::pi()]
            }
            Quantity::Imaginary => vec![number.negated(), Expr::pi()],
            Quantity::DampingRate => vec![number, Expr::pi()],
            Quantity::CollisionTerm => vec![number, Expr::integer(2), Expr::pi()],
        };
        factors.push(self.member.diagram().coupling().into());
        let is_rate = matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm);
        // A fermion's Σ₊ = ū Σ u / 2E has that residue already.
        let part = self.numerator_for(quantity).and_then(|reduced| reduced.numerator.form.part);
        let has_residue = part.is_some_and(Part::is_dirac);
        if is_rate && !has_residue && self.external().dispersion != Dispersion::NonRelativistic {
            factors.push(Expr::integer(1).over(Expr::product([Expr::integer(2), self.omega(0)])));
        }
        Expr::product(factors)
    }

    fn external(&self) -> &LineModel {
        self.member.diagram().drawing.legs[0].field.line()
    }

    fn measures(&self, summed: LineSet) -> Vec<Measure> {
        // k lines with one momentum are (∂/∂E²)^(k−1) / (k−1)! of one. For a single pole it is
        // ∂/∂E.
        let derivative = |twins: &Twins| Measure::Derivative {
            line: self.member.lines[twins.kept].clone(),
            order: twins.others.len(),
            of_square: self.lines.model(twins.kept).dispersion.has_two_poles(),
        };
        let mut measures = vec![
            Measure::SpatialLoops(self.member.diagram().momenta.loops.clone()),
            Measure::Signs(summed.iter().map(|line| self.lines.number(line)).collect()),
        ];
        measures.extend(self.member.twins.iter().map(derivative));
        measures
    }

    /// σE of `line`, which for a twin is that of the line that was kept.
    fn energy_at_pole(&self, line: usize) -> Expr {
        let as_twin = |twins: &Twins| {
            let &(_, is_against) = twins.others.iter().find(|(other, _)| *other == line)?;
            Some((twins.kept, is_against))
        };
        let (kept, is_against) =
            self.member.twins.iter().find_map(as_twin).unwrap_or((line, false));
        let direction = Expr::integer(if is_against { -1 } else { 1 });
        Expr::product([direction, self.lines.sigma(kept), self.lines.energy(kept)])
    }

    /// γ·ℓ + m at the pole.
    fn dirac_numerator(&self, line: usize, fermion_line: usize) -> Expr {
        let energy = self.energy_at_pole(line);
        let slash = Atom::Slash { fermion_line, line: self.member.lines[line].clone(), energy };
        let mass = self.lines.model(line).mass.clone().map(Expr::Coupling);
        Expr::sum([slash.into()].into_iter().chain(mass).collect())
    }

    /// The terms of G for the whole diagram. Every smaller graph gets a name in `parts`.
    fn retarded(&self, merging: &Merging, signs: Signs, parts: &mut Vec<SharedPart>) -> Vec<Expr> {
        let Some(whole) = merging.nodes.len().checked_sub(1) else { return vec![Expr::integer(1)] };
        let mut links = |graph: usize| {
            let node = &merging.nodes[graph];
            let nexts = node.branches.iter().map(|branch| branch.next);
            self.fractions(node, signs).into_iter().zip(nexts).collect()
        };
        with_named_parts(links(whole), &mut links, parts)
    }

    /// Σ c × occupations × δ over the cuts. A cut's coefficient c is the sum, over the ways from
    /// the whole diagram to that cut, of the products of the fractions on the way. It is the same
    /// for every `quantity`.
    fn sum_over_cuts(
        &self,
        merging: &Merging,
        quantity: Quantity,
        signs: Signs,
        parts: &mut Vec<SharedPart>,
    ) -> Vec<Expr> {
        // The whole diagram is the last graph, and its coefficient is 1.
        let unless_whole = |graph: usize| (graph + 1 < merging.nodes.len()).then_some(graph);
        let mut ways_in: Vec<Vec<Link>> = vec![Vec::new(); merging.nodes.len()];
        for (graph, node) in
            merging.nodes.iter().enumerate().filter(|(_, node)| node.legs.is_empty())
        {
            let fractions = match self.defines_parts {
                true => self.fractions(node, signs),
                false => vec![Expr::integer(1); node.branches.len()],
            };
            for (branch, fraction) in node.branches.iter().zip(fractions) {
                if let Some(next) = branch.next {
                    ways_in[next].push((fraction, unless_whole(graph)));
                }
            }
        }
        let link = |graph: usize| {
            (self.cut(merging.nodes[graph].cut.reversed(), quantity, signs), unless_whole(graph))
        };
        let cuts = cuts_of(merging).into_iter().map(link).collect();
        with_named_parts(cuts, &mut |graph| std::mem::take(&mut ways_in[graph]), parts)
    }

    /// (X − Y) / (ω − Σ e ∓ i0), for each bundle of the vertex that `node` removes.
    fn fractions(&self, node: &Node, signs: Signs) -> Vec<Expr> {
        // The rule reads the lines outwards, with −i0. Read inwards they give +i0, and the energy
        // of the other legs. That spares the formula the last leg's energy, which is not free.
        let legs = self.member.diagram().graph.legs.len();
        let has_last_leg = node.legs.contains(legs - 1);
        let is_inward = has_last_leg || node.legs.is_empty();
        let read = |bundle: Bundle| if is_inward { bundle.reversed() } else { bundle };
        let entering = if has_last_leg { LegSet::below(legs) - node.legs } else { node.legs };

        let mut below: Vec<Expr> = entering.iter().map(|leg| self.omega(leg)).collect();
        below.extend(self.lines.flow(read(node.cut), signs).map(Expr::negated));
        let i0 = Expr::from(Atom::Infinitesimal);
        below.push(if is_inward { i0 } else { i0.negated() });
        let below = self.marked(node.cut, Expr::Sum(below));
        let fraction = |branch: &Branch| {
            self.lines.net_emission(read(branch.bundle), signs).over(below.clone())
        };
        node.branches.iter().map(fraction).collect()
    }

    fn marked(&self, cut: Bundle, inner: Expr) -> Expr {
        match self.marks_cuts {
            true => Expr::Cut { lines: cut.lines().iter().collect(), inner: Box::new(inner) },
            false => inner,
        }
    }

    fn omega(&self, leg: usize) -> Expr {
        Atom::LegEnergy { leg, is_only: self.member.diagram().graph.legs.len() == 2 }.into()
    }

    /// δ(ω − e), for a cut that is read from the first leg to the second.
    pub fn delta(&self, cut: Bundle, signs: Signs) -> Expr {
        let carried = self.lines.flow(cut, signs).map(Expr::negated);
        let balance = Expr::Sum([self.omega(0)].into_iter().chain(carried).collect());
        Atom::Delta(self.marked(cut, balance)).into()
    }

    /// The δ function of `cut`, times the occupations that it has in `quantity`.
    fn cut(&self, cut: Bundle, quantity: Quantity, signs: Signs) -> Expr {
        let forward = self.lines.emission(cut, signs);
        let inverse = self.lines.emission(cut.reversed(), signs);
        let weight = match quantity {
            Quantity::Greater => forward,
            Quantity::Lesser => inverse,
            Quantity::Symmetric => combined(forward, inverse),
            Quantity::CollisionTerm => {
                // The external particle's gain ζ(1 + ζn) Y, less its loss n X.
                let statistics = Expr::integer(self.external().distribution.sign().into());
                let n = Expr::from(Atom::ExternalOccupation);
                let signed = Expr::product([statistics.clone(), n.clone()]);
                let room = Expr::Sum(vec![Expr::integer(1), signed]);
                let gain = Expr::product([statistics, room, inverse]);
                combined(gain, Expr::product([n, forward]).negated())
            }
            Quantity::Retarded(_) | Quantity::Imaginary | Quantity::DampingRate => {
                self.lines.net_emission(cut, signs)
            }
        };
        Expr::product([weight, self.delta(cut, signs)])
    }
}
