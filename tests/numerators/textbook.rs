//! A numerator from explicit matrices and tensors, sharing no rule with the library.
//!
//! The vertices are those of Peskin and Schroeder with g → −g, in their momenta, which are minus
//! Keldraw's. Fermions follow Wick's theorem, with an explicit charge conjugation matrix and the
//! sign of the permutation, so nothing here follows a fermion line.

use crate::dense::{Complex, Dense, contract};
use crate::evaluation::{COMPONENTS, Point};
use crate::matrices::{FourVector, METRIC, Matrix, charge_conjugation, gamma, gamma5, slashed};
use keldraw::Kind;
use keldraw::internal::model::diagram::End;
use keldraw::internal::model::theory::{Field, Particle, Structure};

const I: Complex = Complex::I;

/// The tensors in Lorentz and Dirac indices, and those in colour.
type Term = [Vec<Dense>; 2];

fn label(end: End) -> usize {
    match end {
        End::Leg(leg) => 3 * leg,
        End::From(line) => 3 * line + 1,
        End::To(line) => 3 * line + 2,
    }
}

fn metric(mu: usize, nu: usize) -> f64 {
    if mu == nu { METRIC[mu] } else { 0.0 }
}

fn delta(index: &[usize]) -> Complex {
    f64::from(index[0] == index[1]).into()
}

/// Each vertex over −i and its coupling, and each line over i and its scalar function.
pub fn explicit(point: &Point) -> Complex {
    let mut model = Model { point, operators: Vec::new() };
    let vertices: Vec<Vec<Term>> =
        point.diagram.graph.ends.iter().map(|ends| model.vertex(ends)).collect();
    let mut terms = vec![model.lines_and_sources()];
    for choices in &vertices {
        let joined = |a: &Term, b: &Term| [0, 1].map(|n| [&a[n][..], &b[n]].concat());
        terms = terms.iter().flat_map(|a| choices.iter().map(move |b| joined(a, b))).collect();
    }
    let sum: Complex =
        terms.into_iter().map(|[spin, colour]| contract(spin) * contract(colour)).sum();
    sum * model.wick_sign() * model.components()
}

struct Model<'a> {
    point: &'a Point<'a>,
    /// The anticommuting fields, in the order in which the vertices have them.
    operators: Vec<End>,
}

impl Model<'_> {
    fn particle(&self, end: End) -> &Particle {
        end.field(&self.point.diagram.drawing)
    }

    /// The operator at a vertex, with a star for a bar. A line starts on ψ and ends on ψ̄.
    fn operator(&self, end: End) -> Field {
        end.incoming_field(&self.point.diagram.drawing).conjugate()
    }

    fn colour_axis(&self, end: End) -> Option<(usize, usize)> {
        let particle = self.particle(end);
        let meets_gluon = self.point.diagram.theory.interactions.iter().any(|interaction| {
            let has =
                |is: &dyn Fn(&Particle) -> bool| interaction.fields.iter().any(|f| is(&f.particle));
            has(&|other| other.kind() == Kind::Gluon) && has(&|other| other == particle)
        });
        match particle.kind() {
            Kind::Gluon | Kind::Ghost => Some((label(end), self.point.group.generators.len())),
            Kind::Fermion | Kind::Scalar if meets_gluon => {
                Some((label(end), self.point.group.colours))
            }
            _ => None,
        }
    }

    fn spin(&self, ends: &[End], value: impl Fn(&[usize]) -> Complex) -> Dense {
        Dense::new(&ends.iter().map(|&end| (label(end), 4)).collect::<Vec<_>>(), value)
    }

    fn colour(&self, ends: &[End], value: impl Fn(&[usize]) -> Complex) -> Dense {
        Dense::new(
            &ends.iter().map(|&end| self.colour_axis(end).unwrap()).collect::<Vec<_>>(),
            value,
        )
    }

    fn vertex(&mut self, ends: &[End]) -> Vec<Term> {
        let of_kind = |kinds: &[Kind]| -> Vec<End> {
            let has_kind = |end: &End| kinds.contains(&self.particle(*end).kind());
            let mut found: Vec<End> = ends.iter().copied().filter(has_kind).collect();
            found.sort_by_key(|&end| !self.operator(end).anti);
            found
        };
        let gauge = of_kind(&[Kind::Photon, Kind::Gluon]);
        let group = self.point.group;
        let k = |end: End| -> FourVector { self.point.incoming(end).map(|part| -part) };
        let f = |ends: [End; 3]| self.colour(&ends, |at| group.f(at[0], at[1], at[2]).into());
        let spin = match (&of_kind(&[Kind::Fermion])[..], &of_kind(&[Kind::Ghost])[..], &gauge[..])
        {
            (&[first, second], _, _) => vec![self.bilinear(ends, [first, second], gauge.first())],
            // g f^abc p^μ, where p leaves through the antighost a.
            (_, &[a, c], &[b]) => {
                let term = [vec![self.spin(&[b], |mu| -k(a)[mu[0]] / -I)], vec![f([a, b, c])]];
                self.operators.extend([a, c]);
                return vec![term];
            }
            (_, _, &[a, b, c]) => {
                let tensor = self.spin(&gauge, |at| {
                    let bracket = metric(at[0], at[1]) * (k(a)[at[2]] - k(b)[at[2]])
                        + metric(at[1], at[2]) * (k(b)[at[0]] - k(c)[at[0]])
                        + metric(at[2], at[0]) * (k(c)[at[1]] - k(a)[at[1]]);
                    -bracket / -I
                });
                return vec![[vec![tensor], vec![f([a, b, c])]]];
            }
            (_, _, &[a, b, c, d]) => {
                let size = group.generators.len();
                let term = |ends: [End; 4]| {
                    let metrics = self.spin(&ends, |at| {
                        let direct = metric(at[0], at[2]) * metric(at[1], at[3]);
                        (direct - metric(at[0], at[3]) * metric(at[1], at[2])).into()
                    });
                    let ff = |at: &[usize], e| group.f(at[0], at[1], e) * group.f(at[2], at[3], e);
                    let colour = |at: &[usize]| (0..size).map(|e| ff(at, e)).sum::<f64>().into();
                    [vec![metrics], vec![self.colour(&ends, colour)]]
                };
                return [[a, b, c, d], [a, c, b, d], [a, d, b, c]].map(term).into();
            }
            (_, _, [_, _]) => vec![self.spin(&gauge, |at| metric(at[0], at[1]).into())],
            // The charge comes in through φ, and leaves through φ†.
            (_, _, [_]) => {
                let [dagger, phi] = of_kind(&[Kind::Scalar])[..] else { panic!("no current") };
                vec![self.spin(&gauge, |mu| (k(phi)[mu[0]] - k(dagger)[mu[0]]).into())]
            }
            _ => Vec::new(),
        };
        vec![[spin, self.matter_colour(ends).into_iter().collect()]]
    }

    /// δ, T^a, or ½ {T^a, T^b}.
    fn matter_colour(&self, ends: &[End]) -> Option<Dense> {
        let mut coloured: Vec<End> =
            ends.iter().copied().filter(|&end| self.colour_axis(end).is_some()).collect();
        coloured.sort_by_key(|&end| (self.particle(end).is_gauge(), !self.operator(end).anti));
        let t = &self.point.group.generators;
        let entry = |at: &[usize]| match *at {
            [i, j, a] => t[a].0[i][j],
            [i, j, a, b] => {
                let term = |k: usize| t[a].0[i][k] * t[b].0[k][j] + t[b].0[i][k] * t[a].0[k][j];
                (0..self.point.group.colours).map(term).sum::<Complex>() / 2.0
            }
            _ => delta(at),
        };
        (!coloured.is_empty()).then(|| self.colour(&coloured, entry))
    }

    /// A listed interaction is f̄₁ Γ f₂, with f₁ the starred field, or the Majorana partner of an
    /// unstarred one, or else the first. Its Hermitian conjugate is f̄₂ γ⁰ Γ† γ⁰ f₁.
    fn bilinear(&mut self, ends: &[End], mut pair: [End; 2], gauge: Option<&End>) -> Dense {
        let operators: Vec<Field> = ends.iter().map(|&end| self.operator(end)).collect();
        let interaction = self.point.diagram.theory.interaction(&operators).unwrap();
        let mut listed: Vec<Field> =
            interaction.fields.iter().filter(|f| f.particle.is_fermion()).cloned().collect();
        listed.sort_by_key(Field::charge);
        let is_listed = interaction.joins(&operators);
        let on_the_left = if is_listed { listed[0].clone() } else { listed[1].conjugate() };
        if self.operator(pair[0]) != on_the_left {
            pair.reverse();
        }
        let unit = Matrix::unit(4);
        let chiral = match interaction.structure {
            None | Some(Structure::Scalar | Structure::Vector) => unit.clone(),
            Some(Structure::Pseudoscalar) => gamma5().scaled(I),
            Some(Structure::Axial) => gamma5(),
            Some(Structure::Left) => (unit.clone() + gamma5().scaled(-1.0)).scaled(0.5),
            Some(Structure::Right) => (unit.clone() + gamma5()).scaled(0.5),
        };
        let [left, right] = pair.map(|end| self.operator(end));
        let matrix = |mu: usize| {
            let mut matrix = gauge.map_or(unit.clone(), |_| gamma(mu)) * chiral.clone();
            if !is_listed {
                matrix = gamma(0) * matrix.adjoint() * gamma(0);
            }
            // The conjugate field is ψᶜ = C ψ̄ᵀ, and its bar is ψᵀ C.
            if !left.anti {
                matrix = charge_conjugation() * matrix;
            }
            if right.anti {
                matrix = matrix * charge_conjugation();
            }
            if left == right {
                (matrix.transposed().scaled(-1.0) + matrix).scaled(0.5)
            } else {
                matrix
            }
        };
        let matrices = [0, 1, 2, 3].map(matrix);
        self.operators.extend(pair);
        let axes: Vec<End> = pair.into_iter().chain(gauge.copied()).collect();
        self.spin(&axes, |at| matrices[at.get(2).copied().unwrap_or(0)].0[at[0]][at[1]])
    }

    fn lines_and_sources(&self) -> Term {
        let (point, drawing) = (self.point, &self.point.diagram.drawing);
        let [mut spin, mut colour]: Term = Default::default();
        for line in 0..drawing.lines.len() {
            let ends = [End::From(line), End::To(line)];
            let particle = self.particle(ends[0]);
            if particle.is_gauge() {
                spin.push(self.spin(&ends, |at| (-metric(at[0], at[1])).into()));
            } else if particle.is_fermion() {
                let mass = Matrix::unit(4).scaled(point.mass(ends[0]));
                let mut matrix = slashed(point.incoming(ends[1])) + mass;
                if !particle.is_charged() {
                    matrix = matrix * charge_conjugation().scaled(-1.0);
                }
                spin.push(self.spin(&ends, |at| matrix.0[at[0]][at[1]]));
            }
            colour.extend(self.colour_axis(ends[0]).map(|_| self.colour(&ends, delta)));
        }
        for (leg, source) in point.sources.iter().enumerate() {
            let end = End::Leg(leg);
            if self.particle(end).is_gauge() {
                let lowered = |at: &[usize]| (METRIC[at[0]] * source.polarisation[at[0]]).into();
                spin.push(self.spin(&[end], lowered));
            } else if self.particle(end).is_fermion() {
                // The source is a row at the start of the line and a column at its end. Where the
                // vertex has the other kind of field there, that is the conjugate of the source.
                let is_start = point.open_line().unwrap()[0] == leg;
                let conjugation = match (is_start, self.operator(end).anti) {
                    (true, false) => charge_conjugation(),
                    (false, true) => charge_conjugation().scaled(-1.0),
                    _ => Matrix::unit(4),
                };
                let entry =
                    |row: usize| (0..4).map(|k| conjugation.0[row][k] * source.spinor[k]).sum();
                spin.push(self.spin(&[end], |at| entry(at[0])));
            }
            colour.extend(
                self.colour_axis(end).map(|_| self.colour(&[end], |at| source.colour[at[0]])),
            );
        }
        [spin, colour]
    }

    /// Brings the open line's two legs to the front, and each line's start before its end.
    fn wick_sign(&self) -> f64 {
        let start = self.point.open_line().map(|[start, _]| End::Leg(start));
        let rank = |end: End| (end.line().is_some(), Some(end) != start, label(end));
        let inversions = (0..self.operators.len()).flat_map(|later| {
            let is_inverted = move |&earlier: &End| rank(earlier) > rank(self.operators[later]);
            self.operators[..later].iter().copied().filter(is_inverted)
        });
        if inversions.count().is_multiple_of(2) { 1.0 } else { -1.0 }
    }

    /// (φ·φ)²/4! has the vertex (δδ + δδ + δδ)/3.
    fn components(&self) -> Complex {
        let has_index = |end: &End| self.particle(*end).components().is_some();
        let tensor = |ends: &[End], value: &dyn Fn(&[usize]) -> Complex| {
            let axes: Vec<_> = ends
                .iter()
                .filter(|end| has_index(end))
                .map(|&end| (label(end), COMPONENTS))
                .collect();
            (!axes.is_empty()).then(|| Dense::new(&axes, value))
        };
        let vertex = |at: &[usize]| match *at {
            [a, b, c, d] => {
                let pairings = [a == b && c == d, a == c && b == d, a == d && b == c];
                (pairings.map(f64::from).iter().sum::<f64>() / 3.0).into()
            }
            _ => delta(at),
        };
        let graph = &self.point.diagram.graph;
        let vertices = graph.ends.iter().filter_map(|ends| tensor(ends, &vertex));
        let lines =
            (0..graph.lines.len()).filter_map(|n| tensor(&[End::From(n), End::To(n)], &delta));
        let sources = (self.point.sources.iter().enumerate())
            .filter_map(|(leg, source)| tensor(&[End::Leg(leg)], &|at| source.component[at[0]]));
        contract(vertices.chain(lines).chain(sources).collect())
    }
}
