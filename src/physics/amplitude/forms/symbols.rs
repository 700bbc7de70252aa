//! The function that each line and corrected vertex is written as.

use super::Product;
use super::ordered::Ordering;
use super::points::{Numbering, Points};
use crate::model::diagram::{End, Momentum, Rational};
use crate::model::theory::{Component, Particle};
use crate::physics::amplitude::symbol::{field_labels, two_point_symbol};
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{
    Algebra, Atom, Expr, FreeLine, Function, Math, Measure, Propagator, Sort, Typesetter,
};
use crate::physics::keldysh::{Coefficient, LineType, Term};
use num_traits::One;

const LINES: &str = "A line's name starts with D for the scalar, S the fermion, Dph the photon, Dgl the gluon, Dgh the \
    ghost, or G and a particle's name. It ends in its type, and its momentum or its two points go along it.";
const VERTICES: &str = "V is a corrected vertex, with its component, and a point or an incoming momentum for each leg.";

pub struct Symbols<'a> {
    pub amplitude: &'a Amplitude,
    pub points: Points<'a>,
    ordering: Option<Ordering<'a>>,
}

impl<'a> Symbols<'a> {
    pub fn new(amplitude: &'a Amplitude, numbering: Numbering) -> Result<Self, String> {
        Ok(Self {
            amplitude,
            points: Points::new(&amplitude.diagram, amplitude.setup.connected, numbering),
            ordering: amplitude.view.ordered.then(|| Ordering::new(amplitude)).transpose()?,
        })
    }

    fn in_position_space(&self) -> bool {
        self.amplitude.view.in_position_space()
    }

    /// What all terms gain from the notation's own fields.
    pub fn coefficient(&self) -> Coefficient {
        let Amplitude { view, setup, .. } = self.amplitude;
        let Some(fields) = view.rotated_fields() else { return Rational::one().into() };
        let particles =
            self.amplitude.parts().into_iter().filter_map(|part| self.amplitude.particle(part));
        let lines = particles.filter(|particle| !particle.is_potential()).count();
        // Each line is −i⟨φφ⟩, and the correction to one is i δD.
        let is_line = setup.connected && setup.component.len() == 2;
        let phase = if fields.has_correlators { 3 * lines + usize::from(is_line) } else { 0 };
        let root_twos = if setup.component.is_empty() {
            0
        } else {
            (fields.root_twos)(setup.component, setup.connected)
        };
        Coefficient::power_of_i(phase)
            * Coefficient::power_of_root_two(root_twos + self.odd_root_twos())
    }

    /// The √2 of the corrected vertices with an odd number of legs, which no term can change.
    fn odd_root_twos(&self) -> i32 {
        let diagram = &self.amplitude.diagram;
        let word = |vertex| self.amplitude.word(Part::Vertex(vertex), Term::default());
        diagram.corrected().map(|vertex| self.root_twos_of_vertex(word(vertex)).rem_euclid(2)).sum()
    }

    /// Our component of a corrected vertex is the notation's times this power of √2.
    fn root_twos_of_vertex(&self, word: crate::physics::keldysh::Word) -> i32 {
        self.amplitude.view.rotated_fields().map_or(0, |fields| -(fields.root_twos)(word, false))
    }

    pub fn measure(&self) -> Measure {
        match self.in_position_space() {
            true => Measure::Points(self.points.inner()),
            false => Measure::Loops(self.amplitude.diagram.momenta.loops.clone()),
        }
    }

    pub fn left_side(&self) -> Vec<Math> {
        let legs = self.amplitude.diagram.graph.legs.len();
        if !self.in_position_space() || legs == 0 {
            return self.amplitude.left_side();
        }
        let points: Vec<usize> = (0..legs).map(|leg| self.points.of_leg(leg)).collect();
        vec![self.at_points(self.amplitude.symbol(), &points).0]
    }

    pub fn glossary(&self) -> Vec<Vec<Math>> {
        if self.in_position_space() { Vec::new() } else { self.amplitude.glossary() }
    }

    pub fn product(&self, term: Term) -> Product {
        let amplitude = self.amplitude;
        let ends = amplitude.diagram.graph.ends.iter().flatten();
        let mut product = Product {
            number: Rational::one(),
            factors: Vec::new(),
            others: Vec::new(),
            labels: Vec::new(),
            terms: vec![term],
            colours: ends.map(|&end| (end, term.is_marked(end).into())).collect(),
        };
        amplitude.parts().into_iter().for_each(|part| self.multiply(&mut product, part, term));
        product
    }

    /// Multiplies `product` by what `part` is in `term`.
    pub fn multiply(&self, product: &mut Product, part: Part, term: Term) {
        let (amplitude, word) = (self.amplitude, self.amplitude.word(part, term));
        let factor =
            amplitude.factor(part, word).with_functions(&|function| self.replaced(part, function));
        product.factors.push((part, factor));
        if !matches!(part, Part::Vertex(vertex) if !amplitude.diagram.is_corrected(vertex)) {
            product.labels.push((part, amplitude.label(part, word)));
        }
    }

    /// The factors in the order in which they are written.
    pub fn assembled(&self, factors: Vec<(Part, Expr)>) -> Vec<Expr> {
        let is_local = self.in_position_space() && !self.amplitude.setup.connected;
        let mut all: Vec<Expr> = self.points.deltas().filter(|_| is_local).collect();
        match &self.ordering {
            Some(ordering) => all.extend(ordering.assembled(factors)),
            None => all.extend(self.in_reading_order(factors)),
        }
        all
    }

    /// A corrected line reads as Dyson's equation does: g Σ g.
    fn in_reading_order(&self, mut factors: Vec<(Part, Expr)>) -> impl Iterator<Item = Expr> {
        let has_two_legs = self.amplitude.diagram.graph.legs.len() == 2;
        factors.sort_by_key(|(part, _)| !(has_two_legs && *part == Part::External(0)));
        factors.into_iter().map(|(_, factor)| factor)
    }

    fn replaced(&self, part: Part, function: Expr) -> Expr {
        let (typesetter, fields) =
            (&self.amplitude.typesetter, self.amplitude.view.rotated_fields());
        let is_plain = !self.in_position_space() && self.ordering.is_none();
        match &function {
            Expr::Line { propagator, labels, .. } => match fields
                .filter(|fields| fields.has_correlators)
            {
                Some(fields) => {
                    let letter = Typesetter::line_letter(&propagator.field, "G");
                    let symbol = typesetter
                        .marked(propagator, letter.subscript(field_labels(fields, labels.word())));
                    let number = if labels.line_type() == Some(LineType::F) { 2 } else { 1 };
                    Expr::product([
                        Expr::integer(number),
                        self.line(part, symbol, &labels.spelled(), false),
                    ])
                }
                None if is_plain => function,
                None => self.line(
                    part,
                    typesetter.line_symbol(propagator, *labels),
                    &Algebra::line_ending(*labels),
                    false,
                ),
            },
            Expr::Potential { particle, .. } if self.in_position_space() => {
                let (math, points) =
                    self.at_points(Typesetter::symbol(particle.symbol()), &self.points_of(part));
                let meaning = "Pot is a potential between two points. It holds the delta function of their times.";
                Atom::function(Algebra::stem(particle), math, points)
                    .hiding_arguments()
                    .meaning(meaning)
                    .into()
            }
            Expr::Vertex { function: own, labels } if !is_plain || fields.is_some() => {
                let Some(fields) = fields else {
                    return self.vertex(
                        part,
                        own,
                        typesetter.vertex(own, *labels),
                        &Algebra::vertex_ending(*labels),
                    );
                };
                let word = labels.word();
                let symbol = Math::letters(own.letter()).subscript(field_labels(fields, word));
                let ending: String =
                    word.marks().map(|marked| fields.labels[usize::from(marked)]).collect();
                let twos = Rational::from(2).pow(self.root_twos_of_vertex(word).div_euclid(2));
                Expr::product([
                    Expr::Number(twos),
                    self.vertex(part, own, Typesetter::tagged(symbol, own), &ending),
                ])
            }
            _ => function,
        }
    }

    /// A line or a two-leg vertex as one of the functions that only two points have.
    pub fn two_point(&self, part: Part, component: Component, is_turned: bool) -> Expr {
        let ending = match component {
            Component::Retarded => "R",
            Component::Advanced => "A",
            Component::Lesser => "Less",
            Component::Greater => "Great",
            Component::Statistical => "Stat",
            Component::Spectral | Component::Labelled(_) => "Rho",
        };
        if let Part::Vertex(vertex) = part {
            let function = &self.amplitude.vertices[vertex];
            let symbol = two_point_symbol(component, function.letter(), false, Math::letters);
            let symbol = if self.in_position_space() {
                symbol
            } else {
                Typesetter::tagged(symbol, function)
            };
            return self.vertex(part, function, symbol, ending);
        }
        let propagator = self.propagator(part).0;
        let symbol = two_point_symbol(component, "G", true, |letter| {
            Typesetter::line_letter(&propagator.field, letter)
        });
        self.line(part, self.amplitude.typesetter.marked(&propagator, symbol), ending, is_turned)
    }

    /// A line's ends as it is printed, each with whether it is the outer end of a leg.
    fn ends_of(&self, part: Part) -> Vec<(End, bool)> {
        match part {
            Part::Vertex(vertex) => {
                self.amplitude.diagram.graph.ends[vertex].iter().map(|&end| (end, false)).collect()
            }
            Part::Line(line) => vec![(End::From(line), false), (End::To(line), false)],
            Part::External(leg) => {
                let outward = self.amplitude.runs_outward(leg);
                vec![(End::Leg(leg), !outward), (End::Leg(leg), outward)]
            }
        }
    }

    pub fn points_of(&self, part: Part) -> Vec<usize> {
        let point = |(end, is_outer)| match end {
            End::Leg(leg) if is_outer => self.points.of_leg(leg),
            _ => self.points.at(end),
        };
        self.ends_of(part).into_iter().map(point).collect()
    }

    fn propagator(&self, part: Part) -> (Propagator, Momentum) {
        let (drawing, momenta) = (&self.amplitude.diagram.drawing, &self.amplitude.diagram.momenta);
        match part {
            Part::Line(line) => (Propagator::of(&drawing.lines[line]), momenta.lines[line].clone()),
            Part::External(leg) => {
                let momentum = Momentum::default().plus(
                    if self.amplitude.runs_outward(leg) { -1 } else { 1 },
                    &momenta.legs[leg],
                );
                (Propagator::ordinary(&drawing.legs[leg].field), momentum)
            }
            Part::Vertex(_) => (Propagator::ordinary(&Particle::scalar()), Momentum::default()),
        }
    }

    fn at_points(&self, symbol: Math, points: &[usize]) -> (Math, Vec<Expr>) {
        let points: Vec<Expr> = points.iter().map(|&point| self.points.symbol(point)).collect();
        let listed: Vec<Vec<Math>> =
            points.iter().map(|point| self.amplitude.typesetter.expr(point)).collect();
        (Math::Row(vec![symbol, Math::Row(listed.join(&Math::Mark(","))).bracketed()]), points)
    }

    fn lorentz_indices(&self, part: Part) -> Vec<Expr> {
        let Some(ordering) = &self.ordering else { return Vec::new() };
        self.ends_of(part)
            .into_iter()
            .filter_map(|(end, is_outer)| ordering.index(end, is_outer))
            .collect()
    }

    /// The function with its fermion line's number and its Lorentz indices before `arguments`.
    fn atom(&self, part: Part, identifier: String, math: Math, arguments: Vec<Expr>) -> Atom {
        let number = self.ordering.as_ref().and_then(|ordering| ordering.line_number(part));
        let sort = if number.is_some() { Sort::Matrix } else { Sort::Scalar };
        let arguments =
            number.into_iter().chain(self.lorentz_indices(part)).chain(arguments).collect();
        Atom::function(identifier, math, arguments).hiding_arguments().of_sort(sort)
    }

    /// `symbol` with its Lorentz indices, which stand apart from its own scripts.
    fn with_indices(&self, part: Part, symbol: Math, place: fn(Math, Math) -> Math) -> Math {
        let indices: Vec<Math> = self
            .lorentz_indices(part)
            .iter()
            .flat_map(|index| self.amplitude.typesetter.expr(index))
            .collect();
        match symbol {
            _ if indices.is_empty() => symbol,
            Math::Scripts { .. } => place(symbol.bracketed(), Math::Row(indices)),
            _ => place(symbol, Math::Row(indices)),
        }
    }

    fn line(&self, part: Part, symbol: Math, ending: &str, is_turned: bool) -> Expr {
        let (propagator, momentum) = self.propagator(part);
        let has_indices = !self.lorentz_indices(part).is_empty();
        let is_occupied = has_indices || matches!(symbol, Math::Scripts { below: Some(_), .. });
        let symbol = self.with_indices(part, symbol, Math::subscript);
        let (math, arguments) = if self.in_position_space() {
            let mut points = self.points_of(part);
            points.rotate_left(is_turned.into());
            self.at_points(symbol, &points)
        } else if is_occupied {
            (
                Math::Row(vec![symbol, Typesetter::momentum(&momentum).bracketed()]),
                vec![Expr::Momentum(momentum)],
            )
        } else {
            (
                self.amplitude.typesetter.of_momentum(symbol, &momentum),
                vec![Expr::Momentum(momentum)],
            )
        };
        let mut atom = self.atom(part, Algebra::line_stem(&propagator) + ending, math, arguments);
        let particle = &propagator.field;
        atom.free =
            match self.ordering.is_some() && !self.in_position_space() && !propagator.instantaneous
            {
                true if particle.is_dirac() => Some(FreeLine::Dirac(
                    particle.mass().cloned().map_or(Expr::integer(0), Expr::Coupling),
                )),
                true if has_indices => Some(FreeLine::Metric),
                _ => None,
            };
        atom.meaning(LINES).into()
    }

    fn vertex(&self, part: Part, function: &Function, symbol: Math, ending: &str) -> Expr {
        let symbol = self.with_indices(part, symbol, Math::superscript);
        let (math, arguments) = match self.in_position_space() {
            true => self.at_points(symbol, &self.points_of(part)),
            false => (
                symbol,
                function.legs.iter().map(|leg| Expr::Momentum(leg.momentum.clone())).collect(),
            ),
        };
        self.atom(part, format!("V{ending}{}", Algebra::leg_codes(function)), math, arguments)
            .meaning(VERTICES)
            .into()
    }
}
