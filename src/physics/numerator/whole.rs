//! The numerator of a whole diagram.

use super::casimirs::in_casimirs;
use super::colour::{ColourVertex, colour_factor};
use super::components::component_factor;
use super::contraction::Product;
use super::exact::Exact;
use super::factors::{Channel, Factors};
use super::fermion_lines::{dirac_paths, reversed, sign_of_flows};
use super::group::GroupFactor;
use super::open_lines::{self, Spinors};
use super::part::Part;
use super::polynomial::Polynomial;
use super::projectors::{dirac_projector, lorentz_projector};
use super::refusal::Refusal;
use super::routing::Routing;
use super::slot::Pairs;
use super::tensor::{Tensor, split};
use super::work::Work;
use crate::model::diagram::{Diagram, End};
use crate::model::theory::{Name, Rational};
use crate::physics::integrate::generic_momenta;
use num_traits::Signed;

/// Working out one choice of the four-gluon vertices' terms costs at least as much as this many.
const TERMS_FOR_A_CHANNEL: usize = 100;

/// How a numerator is to be written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Form {
    /// `None` leaves the legs' indices open.
    pub part: Option<Part>,
    /// In the names of the diagram's momenta, as it is printed. Otherwise each line keeps its own
    /// momentum, as the frequency integrals need it.
    pub is_routed: bool,
    /// With the γ·P + m of each fermion leg, for a connected function.
    pub has_external_lines: bool,
}

/// A colour factor times a Lorentz and Dirac structure.
#[derive(Debug, Clone, PartialEq)]
pub struct Summand {
    pub colour: GroupFactor,
    /// The factor of the colour's one tensor in C_A, C_F and T_F, where it has such a form.
    pub casimirs: Option<Polynomial>,
    pub tensor: Tensor,
}

impl Summand {
    pub(super) fn with_tensor(&self, tensor: Tensor) -> Self {
        Self { colour: self.colour.clone(), casimirs: self.casimirs.clone(), tensor }
    }
}

/// What multiplies every term of a diagram in Feynman gauge, beside its coefficient.
#[derive(Debug, Clone, PartialEq)]
pub struct Numerator {
    /// Several only where four-gluon vertices give unlike colours, and none if it vanishes.
    pub summands: Vec<Summand>,
    /// From the indices of O(N) fields.
    pub components: GroupFactor,
    pub form: Form,
    /// What `Vector::Named` counts.
    pub names: Vec<Name>,
    is_imaginary: bool,
    parts: Vec<&'static str>,
}

impl Numerator {
    /// In the lines' own momenta.
    pub fn new(diagram: &Diagram, part: Option<Part>) -> Result<Self, Refusal> {
        Self::in_form(diagram, Form { part, ..Form::default() })
    }

    pub fn in_form(diagram: &Diagram, form: Form) -> Result<Self, Refusal> {
        let parts = Part::keywords(diagram);
        if let Some(part) = form.part.filter(|part| !parts.contains(&part.keyword())) {
            return Err(Refusal::NoSuchPart { asked: part.keyword().into(), offered: parts });
        }
        let work = &mut Work::default();
        let mut factors = Factors::new(diagram)?;
        let common = common_factors(&mut factors, form)?;
        let routing = form.is_routed.then(|| Routing::new(&diagram.momenta)).transpose()?;
        let generic = || Routing::new(&generic_momenta(diagram));

        let mut summands = Vec::new();
        for class in colour_classes(&factors, work)? {
            let mut spinors = Spinors::new();
            for (ratio, tensors) in class.members {
                let mut product = common.clone();
                product.tensors.extend(tensors);
                for (lines, tensor) in product.contracted(&generic, work)? {
                    spinors.entry(lines).or_default().add_multiple(&tensor, ratio.into());
                }
            }
            if let Some(routing) = &routing {
                spinors = open_lines::routed(&spinors, routing, work)?;
            }
            let tensor = Tensor::new(&spinors, &factors.symbols)?;
            if !tensor.is_zero() {
                let casimirs = in_casimirs(&class.colour, &class.vertices);
                summands.push(Summand { colour: class.colour, casimirs, tensor });
            }
        }
        Ok(Self {
            summands,
            components: component_factor(diagram, &factors.rules, work)?,
            form,
            names: routing.map(|routing| routing.names).unwrap_or_default(),
            is_imaginary: factors.powers_of_i % 2 == 1,
            parts,
        })
    }

    /// The same but for its summands.
    pub(super) fn with(&self, summands: Vec<Summand>) -> Self {
        Self {
            summands,
            components: self.components.clone(),
            names: self.names.clone(),
            parts: self.parts.clone(),
            ..*self
        }
    }

    /// Whether it has one more factor i, which its polynomials leave out.
    pub fn is_imaginary(&self) -> bool {
        self.is_imaginary
    }

    /// All of it as one polynomial in energies and spatial momenta. For two legs with colour or an
    /// O(N) index, that is the factor of their δ.
    pub fn scalar(&self) -> Result<Polynomial, Refusal> {
        let components = self.closed(self.components.as_scalar())?;
        let mut sum = Polynomial::zero();
        for summand in &self.summands {
            let colour = self.closed(summand.colour.as_scalar())?;
            sum += &(&colour * &self.closed(summand.tensor.as_scalar())?);
        }
        Self::with_energies(&(&sum * &components))
    }

    /// The same without colour and O(N) factors. `None` where colour is no common factor.
    pub fn scalar_without_colour(&self) -> Result<Option<Polynomial>, Refusal> {
        match &self.summands[..] {
            [] => Ok(Some(Polynomial::zero())),
            [only] => Self::with_energies(&self.closed(only.tensor.as_scalar())?).map(Some),
            _ => Ok(None),
        }
    }

    fn closed(&self, scalar: Option<Polynomial>) -> Result<Polynomial, Refusal> {
        let closing = self.parts.iter().copied().filter(|&part| part != Part::Scalar.keyword());
        scalar.ok_or_else(|| Refusal::OpenIndices(closing.collect()))
    }

    fn with_energies(polynomial: &Polynomial) -> Result<Polynomial, Refusal> {
        split(polynomial, &mut Work::default())?.checked()
    }
}

/// The factor of the legs' δ in N_c. `None` where colour is no such common factor.
pub fn colour_alone(diagram: &Diagram) -> Result<Option<Polynomial>, Refusal> {
    Ok(match &colour_classes(&Factors::new(diagram)?, &mut Work::default())?[..] {
        [] => Some(Polynomial::zero()),
        [only] => only.colour.as_scalar(),
        _ => None,
    })
}

/// The fermion lines, the users' polynomials and the projector, which no choice of colour changes.
fn common_factors(factors: &mut Factors, form: Form) -> Result<Product, Refusal> {
    let diagram = factors.diagram;
    factors.check_fermion_lines()?;
    let mut product = Product::default();
    product.tensors.extend(form.part.map(lorentz_projector));
    for vertex in 0..factors.rules.len() {
        if !factors.rules[vertex].polynomial.is_one() {
            product.tensors.push(factors.polynomial(vertex)?);
        }
    }
    for path in dirac_paths(diagram) {
        match form.part.filter(|part| part.is_dirac()) {
            _ if path.is_closed => product.closed_lines.push(factors.matrices(path, false)?),
            None => product.open_lines.push(factors.matrices(path, form.has_external_lines)?),
            Some(part) => {
                let is_from_first_leg = path.passes[0].enters == End::Leg(0);
                let path = if is_from_first_leg { path.clone() } else { reversed(path) };
                let mut matrices = factors.matrices(&path, form.has_external_lines)?;
                matrices.push(dirac_projector(part, factors)?);
                product.closed_lines.push(matrices);
            }
        }
    }
    let sign_of_phase = if factors.powers_of_i % 4 < 2 { 1 } else { -1 };
    product.tensors.push(Pairs::constant(Exact::whole(sign_of_phase * sign_of_flows(diagram))));
    Ok(product)
}

/// The choices of one term for each vertex whose colours are multiples of each other.
struct ColourClass {
    colour: GroupFactor,
    /// Those of one member.
    vertices: Vec<ColourVertex>,
    /// Each with its colour over that of the class, and its vertices' Lorentz tensors.
    members: Vec<(Rational, Vec<Pairs>)>,
}

fn colour_classes(factors: &Factors, work: &mut Work) -> Result<Vec<ColourClass>, Refusal> {
    let channels: Vec<Vec<Channel>> = (0..factors.rules.len())
        .map(|vertex| factors.channels(vertex))
        .collect::<Result<_, _>>()?;
    let count = channels.iter().map(Vec::len).fold(1, usize::saturating_mul);
    work.spend(count.saturating_mul(TERMS_FOR_A_CHANNEL))?;
    let mut choices = Vec::new();
    for mut code in 0..count {
        let mut vertices = Vec::new();
        let mut tensors = Vec::new();
        for terms in &channels {
            let Channel { colour, lorentz } = &terms[code % terms.len()];
            code /= terms.len();
            vertices.extend_from_slice(colour);
            tensors.extend((!lorentz.is_one()).then(|| lorentz.clone()));
        }
        choices.push((colour_factor(&vertices, work)?, vertices, tensors));
    }
    // The largest colour stands for its class, as N_c² does for N_c²/2.
    choices.retain(|(colour, ..)| !colour.is_zero());
    choices.sort_by_cached_key(|(colour, ..)| std::cmp::Reverse(colour.leading().abs()));

    let mut classes: Vec<ColourClass> = Vec::new();
    for (colour, vertices, tensors) in choices {
        work.spend(classes.len())?;
        match classes.iter_mut().find_map(|class| Some((colour.ratio_to(&class.colour)?, class))) {
            Some((ratio, class)) => class.members.push((ratio, tensors)),
            None => {
                // The sign of an f^abc follows the order of its legs, and so means nothing alone.
                let has_f = vertices.iter().any(|at| matches!(at, ColourVertex::Antisymmetric(_)));
                let sign = Rational::from(if has_f && colour.is_negative() { -1 } else { 1 });
                let members = vec![(sign, tensors)];
                classes.push(ColourClass { colour: colour.scaled(sign), vertices, members });
            }
        }
    }
    Ok(classes)
}
