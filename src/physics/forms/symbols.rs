//! The function that each line and corrected vertex is written as.

use super::error::FormError;
use super::ordered::{Ordering, Tip};
use super::points::{Numbering, Points};
use super::product::Product;
use crate::model::diagram::End;
use crate::model::theory::{Component, Rational};
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{
    Arguments, Atom, Expr, Factor, Function, Measure, Naming, Point, Propagator,
};
use crate::physics::keldysh::{Coefficient, LineType, Term, Word};
use crate::physics::sheet::LeftSide;
use num_traits::One;
use std::rc::Rc;

pub struct Symbols<'a> {
    pub amplitude: &'a Amplitude,
    pub points: Points<'a>,
    ordering: Option<Ordering<'a>>,
}

impl<'a> Symbols<'a> {
    pub fn new(amplitude: &'a Amplitude, numbering: Numbering) -> Result<Self, FormError> {
        Ok(Self {
            amplitude,
            points: Points::new(&amplitude.diagram, amplitude.setup.connected, numbering),
            ordering: amplitude.options.ordered.then(|| Ordering::new(amplitude)).transpose()?,
        })
    }

    fn in_position_space(&self) -> bool {
        self.amplitude.options.in_position_space()
    }

    /// What all terms gain from the notation's rotated fields.
    pub fn coefficient(&self) -> Coefficient {
        let amplitude @ Amplitude { options, setup, .. } = self.amplitude;
        let Some(fields) = options.rotated_fields() else { return Rational::one().into() };
        let particles = amplitude.parts().into_iter().filter_map(|part| amplitude.particle(part));
        let lines = particles.filter(|particle| !particle.is_potential()).count();
        // Each line is −i⟨φφ⟩ = i³⟨φφ⟩, and the correction to one is i δD.
        let corrected_lines = usize::from(amplitude.name().is_propagator());
        let phase = if fields.has_correlators { 3 * lines + corrected_lines } else { 0 };
        let root_twos = match setup.component.is_empty() {
            true => 0,
            false => (fields.root_twos)(setup.component, setup.connected),
        };
        Coefficient::power_of_i(phase)
            * Coefficient::power_of_root_two(root_twos + self.odd_root_twos())
    }

    /// The √2 of the corrected vertices with an odd number of legs, which no term can change.
    fn odd_root_twos(&self) -> i32 {
        let word = |vertex| self.amplitude.word(Part::Vertex(vertex), Term::default());
        let vertices = self.amplitude.diagram.corrected();
        vertices.map(|vertex| self.root_twos_of_vertex(word(vertex)).rem_euclid(2)).sum()
    }

    /// Our component of a corrected vertex is the notation's times this power of √2.
    fn root_twos_of_vertex(&self, word: Word) -> i32 {
        self.amplitude.options.rotated_fields().map_or(0, |fields| -(fields.root_twos)(word, false))
    }

    pub fn measure(&self) -> Measure {
        match self.in_position_space() {
            true => Measure::Points(self.points.inner()),
            false => self.amplitude.measure(),
        }
    }

    pub fn left_side(&self) -> LeftSide {
        let points = self.points.outer();
        match self.in_position_space() && !points.is_empty() {
            true => LeftSide::AtPoints(self.amplitude.name(), points),
            false => LeftSide::AtMomenta(self.amplitude.name()),
        }
    }

    pub fn product(&self, term: Term) -> Product {
        let ends = self.amplitude.diagram.graph.ends.iter().flatten();
        let mut product = Product {
            number: Rational::one(),
            terms: vec![term],
            colours: ends.map(|&end| (end, term.is_marked(end).into())).collect(),
            ..Product::default()
        };
        for part in self.amplitude.parts() {
            self.multiply(&mut product, part, term);
        }
        product
    }

    /// Multiplies `product` by what `part` is in `term`.
    pub fn multiply(&self, product: &mut Product, part: Part, term: Term) {
        let amplitude = self.amplitude;
        let word = amplitude.word(part, term);
        let factor = amplitude.factor(part, word);
        product.factors.push((part, factor.with_functions(&|old| self.replaced(part, old))));
        if !amplitude.is_bare_vertex(part) {
            product.labels.push((part, amplitude.label(part, word)));
        }
    }

    /// The factors in the order in which they are written.
    pub fn assembled(&self, mut factors: Vec<(Part, Expr)>) -> Vec<Expr> {
        let has_deltas = self.in_position_space() && !self.amplitude.setup.connected;
        let deltas = self.points.deltas().filter(|_| has_deltas);
        if let Some(ordering) = &self.ordering {
            return deltas.chain(ordering.assembled(factors)).collect();
        }
        // A corrected line reads as Dyson's equation does: g Σ g.
        if self.amplitude.diagram.graph.legs.len() == 2 {
            factors.sort_by_key(|(part, _)| *part != Part::External(0));
        }
        deltas.chain(factors.into_iter().map(|(_, factor)| factor)).collect()
    }

    /// A line, potential or corrected vertex of the contraction, in the symbols of this form.
    fn replaced(&self, part: Part, function: Expr) -> Expr {
        let fields = self.amplitude.options.rotated_fields();
        let is_plain = !self.in_position_space() && self.ordering.is_none();
        match (&function, fields) {
            (Expr::Line { labels, .. }, Some(fields)) if fields.has_correlators => {
                // G_rr = if/2.
                let number = if labels.line_type() == Some(LineType::F) { 2 } else { 1 };
                let naming = Naming::Rotated { fields: fields.labels, word: labels.word() };
                Expr::product([Expr::integer(number), self.symbol(part, naming, false)])
            }
            (Expr::Vertex { labels, .. }, Some(fields)) => {
                let word = labels.word();
                let twos = Rational::from(2).pow(self.root_twos_of_vertex(word).div_euclid(2));
                let naming = Naming::Rotated { fields: fields.labels, word };
                Expr::product([Expr::Number(twos), self.symbol(part, naming, false)])
            }
            (Expr::Line { labels, .. } | Expr::Vertex { labels, .. }, _) if !is_plain => {
                self.symbol(part, Naming::Labelled(*labels), false)
            }
            (Expr::Potential { particle, .. }, _) if self.in_position_space() => {
                Atom::Potential(particle.clone(), self.named_points(part)).into()
            }
            _ => function,
        }
    }

    /// A line or a two-leg vertex as one of the functions that only two points have.
    pub fn two_point(&self, part: Part, component: Component, is_turned: bool) -> Expr {
        self.symbol(part, Naming::TwoPoint(component), is_turned)
    }

    /// `is_turned` exchanges the two points of a line.
    fn symbol(&self, part: Part, naming: Naming, is_turned: bool) -> Expr {
        let amplitude = self.amplitude;
        let arguments = if self.in_position_space() {
            let mut points = self.named_points(part);
            points.rotate_left(is_turned.into());
            Arguments::Points(points)
        } else {
            Arguments::Momenta(amplitude.momenta_of(part))
        };
        let ordering = self.ordering.as_ref();
        let factor = Factor {
            naming,
            fermion_line: ordering.and_then(|ordering| ordering.fermion_line(part)),
            indices: self.tips(part).into_iter().filter_map(|tip| ordering?.index(tip)).collect(),
            arguments,
        };
        let drawing = &amplitude.diagram.drawing;
        Expr::from(match part {
            Part::Vertex(vertex) => Atom::Vertex(self.function(vertex, naming), factor),
            Part::Line(line) => Atom::Line(Propagator::of(&drawing.lines[line]), factor),
            Part::External(leg) => {
                Atom::Line(Propagator::ordinary(&drawing.legs[leg].field), factor)
            }
        })
    }

    /// In position space a vertex has no momenta, and a self-energy is known by its points alone.
    fn function(&self, vertex: usize, naming: Naming) -> Rc<Function> {
        let function = &self.amplitude.vertices[vertex];
        if !self.in_position_space() {
            return function.clone();
        }
        let mut function = Function { name: String::new(), ..Function::clone(function) };
        function.legs.iter_mut().for_each(|leg| leg.momentum = Default::default());
        if matches!(naming, Naming::TwoPoint(_)) {
            function.tag.clear();
        }
        Rc::new(function)
    }

    /// The ends of a line or vertex, in the order of its arguments.
    fn tips(&self, part: Part) -> Vec<Tip> {
        match part {
            Part::Vertex(vertex) => self.amplitude.diagram.graph.ends[vertex]
                .iter()
                .copied()
                .map(Tip::AtVertex)
                .collect(),
            Part::Line(line) => [End::From(line), End::To(line)].map(Tip::AtVertex).into(),
            Part::External(leg) => {
                let mut inward = vec![Tip::Outer(leg), Tip::AtVertex(End::Leg(leg))];
                inward.rotate_left(self.amplitude.runs_outward(leg).into());
                inward
            }
        }
    }

    pub fn points_of(&self, part: Part) -> Vec<usize> {
        let point = |tip| match tip {
            Tip::Outer(leg) => self.points.of_leg(leg),
            Tip::AtVertex(end) => self.points.at(end),
        };
        self.tips(part).into_iter().map(point).collect()
    }

    fn named_points(&self, part: Part) -> Vec<Point> {
        self.points_of(part).into_iter().map(|point| self.points.name(point)).collect()
    }
}
