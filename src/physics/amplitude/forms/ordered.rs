//! Fermion lines as products of matrices, from left to right along the arrow.

use crate::model::diagram::{Diagram, End, Path};
use crate::model::document::Item;
use crate::model::theory::{Kind, spelled_out};
use crate::physics::amplitude::{Amplitude, Part};
use crate::physics::formula::{Atom, Dialect, Expr, Math, Sort, Typesetter};

const INDEX_LETTERS: [&str; 10] = ["μ", "ν", "ρ", "σ", "α", "β", "κ", "τ", "ξ", "η"];

/// A place in a product of matrices.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Part(Part),
    /// The γ^μ of this end of a gauge line.
    Gamma(End),
}

struct Chain {
    places: Vec<Place>,
    is_closed: bool,
}

pub struct Ordering<'a> {
    amplitude: &'a Amplitude,
    chains: Vec<Chain>,
    /// The ends that have a Lorentz index, each with whether it is the outer end of an external line.
    indices: Vec<(End, bool)>,
    /// The bare vertices whose Lorentz indices no γ takes.
    tensors: Vec<usize>,
}

impl<'a> Ordering<'a> {
    /// The error says where the order is not known.
    pub fn new(amplitude: &'a Amplitude) -> Result<Self, String> {
        let Diagram { drawing, graph, paths, .. } = &amplitude.diagram;
        if let Some(&vertex) = paths.ambiguous.first() {
            let place = drawing.describe(Item::Vertex(vertex));
            return Err(format!(
                "the fermion lines have no order: pair the lines that meet at {place}"
            ));
        }
        let is_fermion = |path: &&Path| path.passes[0].enters.field(drawing).is_fermion();
        let mut chains: Vec<Chain> = Vec::new();
        for path in paths.lines.iter().filter(is_fermion) {
            let chain = chain(amplitude, path, &chains)?;
            chains.push(chain);
        }
        let is_gauge = |end: &End| end.field(drawing).is_gauge();
        let legs = || (0..graph.legs.len()).map(End::Leg).filter(is_gauge);
        let outer = legs().filter(|_| amplitude.setup.connected).map(|end| (end, true));
        let lines = (0..graph.lines.len())
            .flat_map(|line| [End::From(line), End::To(line)])
            .filter(is_gauge);
        let indices = outer.chain(legs().chain(lines).map(|end| (end, false))).collect();
        let is_loose = |end: &End| is_gauge(end) && !has_place(&chains, Place::Gamma(*end));
        let is_tensor = |&vertex: &usize| {
            !amplitude.diagram.is_corrected(vertex) && graph.ends[vertex].iter().any(is_loose)
        };
        let tensors = (0..graph.ends.len()).filter(is_tensor).collect();
        Ok(Self { amplitude, chains, indices, tensors })
    }

    /// The number, from 1, of the fermion line that `part` lies on.
    pub fn line_number(&self, part: Part) -> Option<Expr> {
        let position =
            self.chains.iter().position(|chain| chain.places.contains(&Place::Part(part)))?;
        Some(Expr::integer(position as i128 + 1))
    }

    /// The Lorentz index at `end`, if it belongs to a gauge field.
    pub fn index(&self, end: End, is_outer: bool) -> Option<Expr> {
        let position = self.indices.iter().position(|&own| own == (end, is_outer))?;
        let (letter, round) =
            (INDEX_LETTERS[position % INDEX_LETTERS.len()], position / INDEX_LETTERS.len());
        let math = (round > 0)
            .then(|| Math::number(round))
            .into_iter()
            .fold(Math::letters(letter), Math::subscript);
        let atom = Atom::symbol(format!("i{}{}", spelled_out(letter), round + 1), math);
        Some(atom.of_sort(Sort::Index).meaning("A name such as imu1 is a Lorentz index.").into())
    }

    /// The factors of a term, with those on each fermion line gathered into its product.
    pub fn assembled(&self, factors: Vec<(Part, Expr)>) -> Vec<Expr> {
        let is_loose = |(part, _): &&(Part, Expr)| !has_place(&self.chains, Place::Part(*part));
        let mut scalars: Vec<Expr> =
            factors.iter().filter(is_loose).map(|(_, factor)| factor.clone()).collect();
        scalars.extend(self.tensors.iter().map(|&vertex| self.tensor(vertex)));
        let mut products = Vec::new();
        for (number, Chain { places, is_closed }) in (1..).zip(&self.chains) {
            let at = |place: &Place| match *place {
                Place::Part(part) => {
                    factors.iter().find(|(own, _)| *own == part).map(|(_, factor)| factor.clone())
                }
                Place::Gamma(end) => self.index(end, false).map(|index| self.gamma(number, index)),
            };
            let (commuting, matrices): (Vec<Expr>, Vec<Expr>) =
                places.iter().filter_map(at).flat_map(Expr::into_factors).partition(Expr::commutes);
            scalars.extend(commuting);
            products.extend(
                (!matrices.is_empty())
                    .then_some(Expr::Chain { factors: matrices, traced: *is_closed }),
            );
        }
        scalars.extend(products);
        scalars
    }

    /// g_μν, if `line` belongs to a gauge field.
    pub fn metric(&self, line: usize) -> Option<Expr> {
        let indices = vec![self.index(End::From(line), false)?, self.index(End::To(line), false)?];
        let below =
            indices.iter().flat_map(|index| self.amplitude.typesetter.expr(index)).collect();
        let atom =
            Atom::function("Metric", Math::letters("g").subscript(Math::Row(below)), indices);
        Some(
            atom.hiding_arguments()
                .known_to(Dialect::Form, "d_")
                .meaning("Metric, or d_ in FORM, is g(mu,nu).")
                .into(),
        )
    }

    fn gamma(&self, line: i128, index: Expr) -> Expr {
        let math =
            Math::letters("γ").superscript(Math::Row(self.amplitude.typesetter.expr(&index)));
        let atom =
            Atom::function("Gam", math, vec![Expr::integer(line), index]).of_sort(Sort::Matrix);
        let meaning = "A matrix's first argument numbers its fermion line. Gam, or g_ in FORM, is a Dirac matrix.";
        atom.hiding_arguments().known_to(Dialect::Form, "g_").meaning(meaning).into()
    }

    /// Stands for a vertex's Lorentz and colour structure, which the user supplies.
    fn tensor(&self, vertex: usize) -> Expr {
        let diagram = &self.amplitude.diagram;
        let ends = &diagram.graph.ends[vertex];
        let indices: Vec<Expr> = ends.iter().filter_map(|&end| self.index(end, false)).collect();
        let above =
            indices.iter().flat_map(|index| self.amplitude.typesetter.expr(index)).collect();
        let mut math = Math::letters("W").superscript(Math::Row(above));
        let mut momenta = Vec::new();
        if !self.amplitude.view.in_position_space() {
            momenta.extend(ends.iter().map(|&end| Expr::Momentum(diagram.momenta.incoming(end))));
            let listed =
                ends.iter().map(|&end| vec![Typesetter::momentum(&diagram.momenta.incoming(end))]);
            math = Math::Row(vec![
                math,
                Math::Row(listed.collect::<Vec<_>>().join(&Math::Mark(","))).bracketed(),
            ]);
        }
        let code = |end: &End| end.incoming_field(&diagram.drawing).to_string().replace('*', "Bar");
        let fields: String = spelled_out(&ends.iter().map(code).collect::<String>());
        let identifier = format!("W{}", fields.replace(|c: char| !c.is_ascii_alphanumeric(), ""));
        let meaning =
            "W is the tensor of a bare vertex, with its Lorentz indices and incoming momenta.";
        Atom::function(identifier, math, [indices, momenta].concat())
            .hiding_arguments()
            .meaning(meaning)
            .into()
    }
}

fn has_place(chains: &[Chain], place: Place) -> bool {
    chains.iter().any(|chain| chain.places.contains(&place))
}

fn chain(amplitude: &Amplitude, path: &Path, earlier: &[Chain]) -> Result<Chain, String> {
    let Diagram { drawing, graph, .. } = &amplitude.diagram;
    let mut places = Vec::new();
    let external = |end: End| match end {
        End::Leg(leg) if amplitude.setup.connected => Some(Place::Part(Part::External(leg))),
        _ => None,
    };
    places.extend(external(path.passes[0].enters));
    for pass in &path.passes {
        let (ends, place) =
            (&graph.ends[pass.vertex], || drawing.describe(Item::Vertex(pass.vertex)));
        let fermions = ends.iter().filter(|end| end.field(drawing).kind() == Kind::Fermion).count();
        if amplitude.diagram.is_corrected(pass.vertex) {
            if fermions > 2 {
                return Err(format!(
                    "{} has several fermion lines, so it is no single matrix; draw its loops",
                    place()
                ));
            }
            places.push(Place::Part(Part::Vertex(pass.vertex)));
        } else if let [gauge] =
            ends.iter().copied().filter(|end| end.field(drawing).is_gauge()).collect::<Vec<_>>()[..]
            && pass.enters.field(drawing).is_dirac()
            && !has_place(earlier, Place::Gamma(gauge))
        {
            places.push(Place::Gamma(gauge));
        }
        match pass.leaves {
            End::From(line) => places.push(Place::Part(Part::Line(line))),
            End::Leg(_) => places.extend(external(pass.leaves)),
            End::To(line) => {
                let name = drawing.describe(Item::Line(line));
                return Err(format!(
                    "{name} runs against the rest of its fermion line; reverse it, so that the product has one order"
                ));
            }
        }
    }
    Ok(Chain { places, is_closed: path.is_closed })
}
