//! Fermion lines as products of matrices, from left to right along the arrow.

use super::error::FormError;
use crate::model::diagram::{Diagram, End, Path};
use crate::model::document::Item;
use crate::model::theory::LineNumerator;
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{Atom, Expr, Index};

/// One end of a line. The line on the leg of a connected function has an outer end too.
#[derive(Clone, Copy, PartialEq)]
pub enum Tip {
    AtVertex(End),
    Outer(usize),
}

/// A place in a product of matrices.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Part(Part),
    /// The γ^μ of this end of a gauge line.
    Gamma(End),
}

/// The places along one fermion line.
struct Chain {
    places: Vec<Place>,
    is_closed: bool,
}

pub struct Ordering<'a> {
    amplitude: &'a Amplitude,
    chains: Vec<Chain>,
    /// The tips that have a Lorentz index, in the order of the indices.
    indexed: Vec<Tip>,
    /// The bare vertices whose Lorentz indices no γ takes.
    tensors: Vec<usize>,
}

/// The Dirac matrices in their order, with g_μν on each gauge line. `of_dirac_line` gives the
/// numerator of a line, and is also told the number of the fermion line that it lies on.
pub fn dirac_structure(
    amplitude: &Amplitude,
    of_dirac_line: &dyn Fn(usize, usize) -> Expr,
) -> Result<Vec<Expr>, FormError> {
    let ordering = Ordering::new(amplitude)?;
    let mut factors = Vec::new();
    for (position, line) in amplitude.diagram.drawing.lines.iter().enumerate() {
        let part = Part::Line(position);
        let numerator = match line.field.line().numerator {
            LineNumerator::Scalar => None,
            LineNumerator::Dirac => {
                ordering.fermion_line(part).map(|number| of_dirac_line(position, number))
            }
            LineNumerator::Metric => ordering.metric(position),
        };
        factors.extend(numerator.map(|numerator| (part, numerator)));
    }
    Ok(ordering.assembled(factors))
}

impl<'a> Ordering<'a> {
    pub fn new(amplitude: &'a Amplitude) -> Result<Self, FormError> {
        let diagram @ Diagram { drawing, graph, paths, .. } = &amplitude.diagram;
        if let Some(&vertex) = paths.ambiguous.first() {
            return Err(FormError::UnpairedLines(drawing.describe(Item::Vertex(vertex))));
        }
        let is_fermion = |path: &&Path| path.passes[0].enters.field(drawing).is_fermion();
        let mut chains: Vec<Chain> = Vec::new();
        for path in paths.lines.iter().filter(is_fermion) {
            chains.push(chain(amplitude, path, &chains)?);
        }

        let legs = (0..graph.legs.len()).filter(|&leg| has_index(diagram, End::Leg(leg)));
        let line_ends = (0..graph.lines.len())
            .flat_map(|line| [End::From(line), End::To(line)])
            .filter(|&end| has_index(diagram, end));
        let outer = legs.clone().filter(|_| amplitude.setup.connected).map(Tip::Outer);
        let indexed = outer.chain(legs.map(End::Leg).chain(line_ends).map(Tip::AtVertex)).collect();

        let is_loose = |&end: &End| has_index(diagram, end) && !holds(&chains, Place::Gamma(end));
        let is_tensor = |&vertex: &usize| {
            !diagram.is_corrected(vertex) && graph.ends[vertex].iter().any(is_loose)
        };
        let tensors = (0..graph.ends.len()).filter(is_tensor).collect();
        Ok(Self { amplitude, chains, indexed, tensors })
    }

    /// The number, from 1, of the fermion line that `part` lies on.
    pub fn fermion_line(&self, part: Part) -> Option<usize> {
        let place = Place::Part(part);
        self.chains.iter().position(|chain| chain.places.contains(&place)).map(|n| n + 1)
    }

    /// The Lorentz index at `tip`, if it belongs to a gauge field.
    pub fn index(&self, tip: Tip) -> Option<Index> {
        self.indexed.iter().position(|&indexed| indexed == tip).map(Index)
    }

    /// The factors of a term, with those on each fermion line gathered into its product.
    pub fn assembled(&self, factors: Vec<(Part, Expr)>) -> Vec<Expr> {
        let loose = factors.iter().filter(|(part, _)| !holds(&self.chains, Place::Part(*part)));
        let mut scalars: Vec<Expr> = loose.map(|(_, factor)| factor.clone()).collect();
        scalars.extend(self.tensors.iter().map(|&vertex| self.tensor(vertex)));
        let mut products = Vec::new();
        for (fermion_line, chain) in (1..).zip(&self.chains) {
            let factor_at = |place: &Place| match *place {
                Place::Part(wanted) => {
                    let found = factors.iter().find(|(part, _)| *part == wanted);
                    found.map(|(_, factor)| factor.clone())
                }
                Place::Gamma(end) => {
                    let index = self.index(Tip::AtVertex(end))?;
                    Some(Atom::Gamma { fermion_line, index }.into())
                }
            };
            let in_order = chain.places.iter().filter_map(factor_at).flat_map(Expr::into_factors);
            let (commuting, matrices): (Vec<Expr>, Vec<Expr>) = in_order.partition(Expr::commutes);
            scalars.extend(commuting);
            if !matrices.is_empty() {
                products.push(Expr::Chain { factors: matrices, traced: chain.is_closed });
            }
        }
        scalars.extend(products);
        scalars
    }

    fn metric(&self, line: usize) -> Option<Expr> {
        let start = self.index(Tip::AtVertex(End::From(line)))?;
        let end = self.index(Tip::AtVertex(End::To(line)))?;
        Some(Atom::Metric([start, end]).into())
    }

    /// Stands for a vertex's Lorentz and colour structure, which the user supplies.
    fn tensor(&self, vertex: usize) -> Expr {
        let diagram = &self.amplitude.diagram;
        let ends = diagram.graph.ends[vertex].iter().copied();
        let has_momenta = !self.amplitude.options.in_position_space();
        Expr::from(Atom::Tensor {
            fields: ends.clone().map(|end| end.incoming_field(&diagram.drawing)).collect(),
            indices: ends.clone().filter_map(|end| self.index(Tip::AtVertex(end))).collect(),
            momenta: ends
                .filter(|_| has_momenta)
                .map(|end| diagram.momenta.incoming(end))
                .collect(),
        })
    }
}

fn has_index(diagram: &Diagram, end: End) -> bool {
    end.field(&diagram.drawing).line().numerator == LineNumerator::Metric
}

fn holds(chains: &[Chain], place: Place) -> bool {
    chains.iter().any(|chain| chain.places.contains(&place))
}

/// The places along `path`. A gauge line whose γ is on one of the `earlier` chains gets no second.
fn chain(amplitude: &Amplitude, path: &Path, earlier: &[Chain]) -> Result<Chain, FormError> {
    let diagram @ Diagram { drawing, graph, .. } = &amplitude.diagram;
    let external = |end: End| match end {
        End::Leg(leg) if amplitude.setup.connected => Some(Place::Part(Part::External(leg))),
        _ => None,
    };
    let mut places = Vec::from_iter(external(path.passes[0].enters));
    for pass in &path.passes {
        let ends = graph.ends[pass.vertex].iter().copied();
        let gauge_ends: Vec<End> = ends.clone().filter(|&end| has_index(diagram, end)).collect();
        if diagram.is_corrected(pass.vertex) {
            if ends.filter(|end| end.field(drawing).is_fermion()).count() > 2 {
                let place = drawing.describe(Item::Vertex(pass.vertex));
                return Err(FormError::SeveralFermionLines(place));
            }
            places.push(Place::Part(Part::Vertex(pass.vertex)));
        } else if let [gauge] = gauge_ends[..]
            && pass.enters.field(drawing).line().numerator == LineNumerator::Dirac
            && !holds(earlier, Place::Gamma(gauge))
        {
            places.push(Place::Gamma(gauge));
        }
        match pass.leaves {
            End::From(line) => places.push(Place::Part(Part::Line(line))),
            End::Leg(_) => places.extend(external(pass.leaves)),
            End::To(line) => {
                return Err(FormError::ReversedLine(drawing.describe(Item::Line(line))));
            }
        }
    }
    Ok(Chain { places, is_closed: path.is_closed })
}
