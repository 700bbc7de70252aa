//! A closed form as a function of the legs' energies and the spatial momenta.

use super::occupations::{energy, occupation};
use super::printer::{NoCode, Python, indented};
use crate::model::diagram::Momentum;
use crate::model::document::Arrow;
use crate::model::theory::{Name, Pole};
use crate::physics::formula::{
    Atom, Entry, Expr, FreeLine, Function, FunctionLeg, Measure, Occupant, StructureSymbol,
};
use crate::physics::sheet::{Integral, LeftSide, SharedPart, Sheet};
use crate::print::export::file::File;
use crate::print::math::text;
use crate::print::sheet::SheetPrinter;
use std::collections::BTreeSet;
use std::rc::Rc;

pub const ADVICE: &str = "\
Each function here is an integrand: what is left after the frequency integrals and the sums over
signs. Integrate it with d^3k/(2 pi)^3 over each loop momentum.
A momentum is an array whose last axis holds its spatial components, of which there may be any
number. All other axes broadcast, with each other and with the energies w1, w2, ... that come in
through the legs. Those may be complex, as in w1 = 0.5 + 0.01j; i0 stands in every denominator.
Where a function has them, these keywords take functions:
  E_NAME(k)         the band of the particle NAME, in place of k^2/2m
  n_NAME(E, k)      its occupation, in place of the thermal one at T; even in k if it is neutral
  nbar_NAME(E, k)   that of its antiparticle
  V_NAME(q)         the potential NAME, in place of 1
  dirac_delta(x)    the delta function, such as gaussian(0.01)
";

/// `amplitude`, and a function for each further result.
pub fn functions(file: &File, python: &mut Python) -> Result<String, NoCode> {
    let main = [("amplitude", &file.sheet)].into_iter();
    let mut code = String::new();
    for (name, result) in main.chain(file.further.iter().map(|(name, sheet)| (*name, sheet))) {
        let groups = by_loops(&result.integrals);
        for (number, group) in (1..).zip(&groups) {
            let name = if groups.len() > 1 { format!("{name}_{number}") } else { name.into() };
            let mut writer = Writer { python, shared: &file.sheet, result };
            code += &writer.function(&name, group)?;
        }
    }
    Ok(code)
}

/// Integrals with the same loop momenta, which can be added under one integral sign.
struct Group<'a> {
    loops: &'a [Momentum],
    integrals: Vec<&'a Integral>,
}

/// There is one group even if there is no integral, so that zero is a function too.
fn by_loops(integrals: &[Integral]) -> Vec<Group<'_>> {
    let mut groups: Vec<Group> = Vec::new();
    for integral in integrals {
        let loops = integral.measures.iter().find_map(|measure| match measure {
            Measure::SpatialLoops(loops) => Some(&loops[..]),
            _ => None,
        });
        let loops = loops.unwrap_or_default();
        match groups.iter_mut().find(|group| group.loops == loops) {
            Some(group) => group.integrals.push(integral),
            None => groups.push(Group { loops, integrals: vec![integral] }),
        }
    }
    groups.extend(groups.is_empty().then(|| Group { loops: &[], integrals: Vec::new() }));
    groups
}

struct Writer<'a> {
    python: &'a mut Python,
    /// The sheet that has the parts and the glossary.
    shared: &'a Sheet,
    result: &'a Sheet,
}

impl<'a> Writer<'a> {
    fn function(&mut self, name: &str, group: &Group) -> Result<String, NoCode> {
        let LeftSide::Integrated(whole, _) = &self.result.left else {
            return Err(NoCode::MomentumSpace);
        };
        // A chemical potential is 0 unless given, wherever it first occurs.
        for line in self.lines() {
            if let Some(mu) = &line.particle.line().mu {
                self.python.parameter(mu, "0.0");
            }
        }
        let leg_energy = |leg| Rc::new(Atom::LegEnergy { leg, is_only: whole.legs.len() == 2 });
        let energies = (0..whole.legs.len() - 1).map(leg_energy);
        let mut positional: Vec<String> =
            energies.map(|atom| self.python.identifier(&atom)).collect();
        let momenta: Vec<String> = momentum_names(whole, group.loops)
            .map(|name| self.python.momentum(&name.clone().into()))
            .collect();
        let mut body: Vec<String> =
            momenta.iter().map(|name| format!("{name} = np.asarray({name}, float)")).collect();
        positional.extend(momenta);

        body.push("total = 0".into());
        for integral in &group.integrals {
            body.extend(self.integral(integral, whole)?);
        }
        body.push("return total".into());

        let left = text(&SheetPrinter::new(self.result).left_side());
        let loops: Vec<String> = group.loops.iter().map(|k| self.python.momentum(k)).collect();
        let purpose = match loops[..] {
            [] => format!("Adds to {left}, with nothing to integrate over."),
            _ => format!("The integrand of {left}, to be integrated over {}.", loops.join(", ")),
        };
        Ok(self.python.function(name, &positional, &[purpose], &body))
    }

    fn lines(&self) -> impl Iterator<Item = &'a Rc<FreeLine>> + use<'a> {
        self.shared.glossary.iter().filter_map(|entry| match entry {
            Entry::Energy(line) => Some(line),
            _ => None,
        })
    }

    /// The statements that add `integral` to `total`.
    fn integral(&mut self, integral: &Integral, whole: &Function) -> Result<Vec<String>, NoCode> {
        let terms: Vec<Expr> = integral.terms.listed().iter().map(|term| term.expr()).collect();
        let uses =
            Uses::of(self.python, terms.iter().chain([&integral.prefactor]), &self.shared.parts);
        let mut code = self.on_shell(&uses);
        code.extend(self.external(&uses, &whole.legs[0]));

        // Each derivative is the coefficient of a power of a small change in its variable.
        let mut value = "integrand".to_owned();
        let mut signs = Vec::new();
        for (level, measure) in integral.measures.iter().enumerate() {
            match measure {
                Measure::Signs(_) => signs = measure.variables(),
                Measure::Derivative { line, order, of_square } => {
                    let energy = self.python.identifier(&Rc::new(Atom::Energy(line.clone())));
                    let power = if *of_square { 2 } else { 1 };
                    code.push(format!("{energy} = varied({energy}, {power}, {order}, {level})"));
                    value = value
                        .replace("integrand", &format!("coefficient(integrand, {order}, {level})"));
                }
                _ => {}
            }
        }

        let mut summed = Vec::new();
        for part in &uses.parts {
            let name = self.python.identifier(&part.name);
            summed.push(format!("{name} = {}", self.python.expr(&part.value)?));
        }
        for term in &terms {
            summed.push(format!("integrand = integrand + {}", self.python.expr(term)?));
        }
        code.push("integrand = 0".into());
        if signs.is_empty() {
            code.extend(summed);
        } else {
            let names = signs.iter().map(|sign| self.python.factor(sign));
            let names = names.collect::<Result<Vec<_>, _>>()?.join(", ");
            code.push(format!("for [{names}] in signs({}):", signs.len()));
            code.extend(summed.into_iter().map(indented));
        }
        code.push(format!(
            "total = total + {} * {value}",
            self.python.factor(&integral.prefactor)?
        ));
        Ok(code)
    }

    /// The energies of the lines, and the occupations that no part defines.
    fn on_shell(&mut self, uses: &Uses) -> Vec<String> {
        let mut code = Vec::new();
        for line in self.lines() {
            let energy_name = self.python.identifier(&Rc::new(Atom::Energy(line.clone())));
            let mut occupations = Vec::new();
            for (occupant, pole) in
                [(Occupant::Particle, Pole::Particle), (Occupant::Antiparticle, Pole::Antiparticle)]
            {
                let name =
                    self.python.identifier(&Rc::new(Atom::Occupation(line.number, occupant)));
                if uses.free.contains(&name) {
                    let value =
                        occupation(self.python, &line.particle, pole, &energy_name, &line.momentum);
                    occupations.push(format!("{name} = {value}"));
                }
            }
            if uses.free.contains(&energy_name) || !occupations.is_empty() {
                let value = energy(self.python, &line.particle, &line.momentum);
                code.push(format!("{energy_name} = {value}"));
                code.extend(occupations);
            }
        }
        code
    }

    /// The energy and the occupation of the particle on the first leg.
    fn external(&mut self, uses: &Uses, leg: &FunctionLeg) -> Vec<String> {
        let mut code = Vec::new();
        let on_shell = Rc::new(Atom::Structure(StructureSymbol::ExternalEnergy));
        let on_shell = self.python.identifier(&on_shell);
        if uses.free.contains(&on_shell) {
            code.push(format!("{on_shell} = {}", energy(self.python, &leg.field, &leg.momentum)));
        }
        let external = self.python.identifier(&Rc::new(Atom::ExternalOccupation));
        if uses.free.contains(&external) {
            let is_anti = leg.arrow == Some(Arrow::Out);
            let pole = if is_anti { Pole::Antiparticle } else { Pole::Particle };
            let along_arrow = if is_anti { -&leg.momentum } else { leg.momentum.clone() };
            let usual = occupation(self.python, &leg.field, pole, "w1", &along_arrow);
            self.python.keyword(&external, Some("None"));
            code.push(format!("{external} = {usual} if {external} is None else {external}"));
        }
        code
    }
}

/// The names in the legs' momenta, and then those in the loops'.
fn momentum_names<'a>(
    whole: &'a Function,
    loops: &'a [Momentum],
) -> impl Iterator<Item = &'a Name> {
    let momenta = whole.legs.iter().map(|leg| &leg.momentum).chain(loops);
    let mut seen = BTreeSet::new();
    momenta.flat_map(Momentum::names).filter(move |&name| seen.insert(name))
}

/// What some terms depend on.
struct Uses<'a> {
    /// Each after those that it uses.
    parts: Vec<&'a SharedPart>,
    /// The identifiers of the atoms that no part defines.
    free: BTreeSet<String>,
}

impl<'a> Uses<'a> {
    fn of<'b>(
        python: &mut Python,
        terms: impl Iterator<Item = &'b Expr>,
        all: &'a [SharedPart],
    ) -> Self {
        let mut uses = Self { parts: Vec::new(), free: BTreeSet::new() };
        terms.for_each(|term| uses.add(python, term));
        for part in all.iter().rev() {
            if uses.free.remove(&python.identifier(&part.name)) {
                uses.add(python, &part.value);
                uses.parts.push(part);
            }
        }
        uses.parts.reverse();
        uses
    }

    fn add(&mut self, python: &mut Python, expr: &Expr) {
        if let Expr::Atom(atom) = expr {
            self.free.insert(python.identifier(atom));
        }
        expr.children().for_each(|child| self.add(python, child));
    }
}
