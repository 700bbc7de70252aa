//! The closed form at one point, to ten digits or not at all.

use super::circle::direction;
use super::precise::Precise;
use super::tracked::Tracked;
use crate::model::diagram::Diagram;
use crate::model::document::Item;
use crate::model::theory::Distribution;
use crate::numeric::{Analytic, Assignments, Complex, LineState};
use crate::physics::integrate::{Network, Pole, Program, Twins, Workspace, twins};

const TOLERANCE: f64 = 2e-11;

/// A diagram's closed form, ready for any number of points.
pub struct Values {
    diagram: Diagram,
    program: Program,
    twins: Vec<Twins>,
    /// What the program's value is multiplied by, besides couplings and potentials.
    factor: Complex,
}

struct Point {
    lines: Vec<LineState>,
    temperature: f64,
    /// Without the last leg's.
    legs: Vec<Complex>,
}

impl Values {
    pub fn new(diagram: &Diagram, root: usize, factor: Complex) -> Result<Self, String> {
        let program =
            Program::new(&Network::new(diagram, crate::model::diagram::LineSet::EMPTY)?, root)?;
        if let Some(line) = diagram.drawing.lines.iter().position(|line| line.field.is_dirac()) {
            return Err(format!(
                "{} is a Dirac line, whose numerator is a matrix that depends on the momenta, so energies alone give \
                 no number; declare the fermion \"nonrelativistic\", or use a plot, which takes the traces at one loop",
                diagram.drawing.describe(Item::Line(line))
            ));
        }
        Ok(Self { diagram: diagram.clone(), program, twins: twins(diagram), factor })
    }

    pub fn at(&self, given: &Assignments) -> Result<Complex, String> {
        self.refuse_pinch(given)?;
        given.check_names(&self.names())?;
        let mut factor = self.factor * given.coupling(self.diagram.coupling())?;
        for (n, line) in
            (1..).zip(&self.diagram.drawing.lines).filter(|(_, line)| line.field.is_potential())
        {
            factor *=
                given.real(&format!("V{n}"))?.or(given.real(line.field.name())?).unwrap_or(1.0);
        }
        let value = factor * self.trusted(&self.point(given)?)?;
        if value.is_finite() {
            Ok(value)
        } else {
            Err("the value is too large for floating point".into())
        }
    }

    /// A given occupation has no derivative, and need not balance the insertion's gain and loss.
    fn refuse_pinch(&self, given: &Assignments) -> Result<(), String> {
        let is_given = |line: usize| {
            ["n", "nbar"].iter().any(|stem| given.complex(&format!("{stem}{}", line + 1)).is_some())
        };
        let energy = |line: usize| given.complex(&format!("E{}", line + 1));
        let meets = |group: &&Twins| {
            group
                .others
                .iter()
                .any(|&(line, _)| energy(line).is_none() || energy(line) == energy(group.kept))
        };
        match self.twins.iter().filter(|group| group.is_in_a_loop).find(meets) {
            Some(group) if (0..self.diagram.graph.lines.len()).any(is_given) => Err(format!(
                "line {} meets itself across a self-energy insertion, which is a pinch singularity unless the state is thermal; \
 give T and no occupations",
                group.kept + 1
            )),
            _ => Ok(()),
        }
    }

    fn names(&self) -> Vec<String> {
        let drawing = &self.diagram.drawing;
        let mut names = vec!["T".to_owned()];
        names.extend((1..drawing.legs.len()).map(|leg| format!("w{leg}")));
        for (n, line) in (1..).zip(&drawing.lines) {
            let stems: &[&str] =
                if line.field.is_potential() { &["V"] } else { &["E", "n", "nbar"] };
            names.extend(stems.iter().map(|stem| format!("{stem}{n}")));
        }
        let potentials =
            drawing.particles().filter(|own| own.is_potential()).map(|own| own.name().to_owned());
        let symbols = drawing.particles().flat_map(|own| [own.mu(), own.mass()]).flatten();
        let symbols = symbols.chain(self.diagram.coupling().powers.iter().map(|(name, _)| name));
        for name in symbols.map(ToString::to_string).chain(potentials) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    fn point(&self, given: &Assignments) -> Result<Point, String> {
        let temperature = given.real("T")?;
        if temperature.is_some_and(|own| own < 0.0) {
            return Err("the temperature T is negative".into());
        }
        let leg = |leg: usize| {
            let value = given
                .complex(&format!("w{leg}"))
                .or((!self.program.depends_on_legs()).then_some(Complex::ZERO));
            value.ok_or_else(|| {
                format!("w{leg}, the energy that comes in through leg {leg}, is missing")
            })
        };
        let lines = (0..self.diagram.graph.lines.len())
            .map(|line| self.line(given, line, temperature.is_some()));
        Ok(Point {
            lines: lines.collect::<Result<_, _>>()?,
            temperature: temperature.unwrap_or(0.0),
            legs: (1..self.diagram.graph.legs.len()).map(leg).collect::<Result<_, _>>()?,
        })
    }

    fn line(
        &self,
        given: &Assignments,
        line: usize,
        has_temperature: bool,
    ) -> Result<LineState, String> {
        let (particle, n) = (&self.diagram.drawing.lines[line].field, line + 1);
        if particle.is_potential() {
            return Ok(LineState::thermal(particle, 1.0, 0.0));
        }
        let twin = self.twins.iter().find(|group| group.others.iter().any(|&(own, _)| own == line));
        let energy = given
            .real(&format!("E{n}"))?
            .or(given.real(&format!("E{}", twin.map_or(line, |own| own.kept) + 1))?);
        let energy = energy.ok_or_else(|| format!("E{n}, the energy of line {n}, is missing"))?;
        let mu =
            particle.mu().map_or(Ok(None), |name| given.real(&name.to_string()))?.unwrap_or(0.0);
        let mut state = LineState::thermal(particle, energy, mu);
        let (own, anti) = (given.real(&format!("n{n}"))?, given.real(&format!("nbar{n}"))?);
        state.occupations = [own, if particle.is_charged() { anti } else { anti.or(own) }];
        if state.has_two_poles && energy <= 0.0 {
            return Err(format!("E{n} must be positive, since line {n} is relativistic"));
        }
        let poles =
            [(state.occupations[0], energy - mu, "n"), (state.occupations[1], energy + mu, "nbar")];
        for (_, excess, name) in poles
            .into_iter()
            .take(1 + usize::from(state.has_two_poles))
            .filter(|own| own.0.is_none())
        {
            if !has_temperature {
                return Err(format!("T is missing; give it, or the occupation {name}{n}"));
            }
            if state.distribution == Distribution::Bose && excess <= 0.0 {
                return Err(format!(
                    "line {n} is a boson whose chemical potential reaches its energy, so it would condense"
                ));
            }
        }
        Ok(state)
    }

    /// The value with each energy moved by `step` times a number of its own.
    fn shifted<N: Analytic>(&self, point: &Point, step: f64, round: usize) -> N {
        let poles = |(n, line): (usize, &LineState)| {
            line.poles(&N::given((step * direction(n, round)).into()), point.temperature)
        };
        let poles: Vec<Pole<N>> = point.lines.iter().enumerate().flat_map(poles).collect();
        let mut legs: Vec<N> = point.legs.iter().map(|&energy| N::given(energy)).collect();
        legs.push(legs.iter().fold(N::integer(0), |rest, own| rest.minus(own)));
        let mut space = Workspace::default();
        self.program.prepare(&poles, &mut space);
        self.program.evaluate(&legs, &mut space)
    }

    /// Floating point if its error allows. Otherwise denominators nearly or wholly vanish, and two different
    /// tiny shifts of the energies, with many digits, must give the same limit.
    fn trusted(&self, point: &Point) -> Result<Complex, String> {
        let Tracked { value, error } = self.shifted(point, 0.0, 0);
        let is_real = point.legs.iter().all(|leg| leg.im == 0.0) || !self.program.depends_on_legs();
        if value.is_finite()
            && error <= TOLERANCE * value.re.abs()
            && (is_real || error <= TOLERANCE * value.im.abs())
        {
            return Ok(value);
        }
        // On the imaginary axis, which is where Matsubara sums are compared, a neutral diagram is real.
        if point.legs.iter().all(|leg| leg.re == 0.0)
            && value.im.abs() <= error
            && error <= TOLERANCE * value.re.abs()
            && value.is_finite()
        {
            return Ok(value.re.into());
        }
        const QUICK: usize = 5000;
        let found = (self.limit::<768, 1024>(point)).or_else(|| {
            (self.program.size() < QUICK).then(|| self.limit::<4096, 5120>(point)).flatten()
        });
        found.ok_or_else(|| {
            let is_thermal = point.lines.iter().all(|line| line.occupations == [None; 2]);
            let cause = match is_thermal {
                true => "the external energy is on a pole, or a level on the Fermi surface at T = 0; give it an imaginary part",
                false => {
                    "a denominator vanishes and its numerator does not, which is a pole or a pinch singularity; \
                     separate the energies, or use thermal occupations"
                }
            };
            format!("there is no value to ten digits at this point: {cause}")
        })
    }

    fn limit<const FIRST: usize, const SECOND: usize>(&self, point: &Point) -> Option<Complex> {
        let scale = point
            .lines
            .iter()
            .map(|line| line.energy.abs())
            .chain([point.temperature])
            .filter(|&own| own > 0.0);
        let scale = scale.reduce(f64::min).unwrap_or(1.0);
        let coarse = self.shifted::<Precise<FIRST>>(point, 1e-30 * scale, 0).rounded();
        let fine = self.shifted::<Precise<SECOND>>(point, 1e-36 * scale, 1).rounded();
        // A part that shrinks with the shift is zero in the limit.
        let part = |coarse: f64, fine: f64| match (coarse - fine).abs() {
            gap if gap <= 1e-14 * fine.abs() => Some(fine),
            _ if coarse.abs() < 1e-20 && fine.abs() <= 1e-3 * coarse.abs() => Some(0.0),
            _ => None,
        };
        Some(Complex::new(part(coarse.re, fine.re)?, part(coarse.im, fine.im)?))
            .filter(|value| value.is_finite())
    }
}
