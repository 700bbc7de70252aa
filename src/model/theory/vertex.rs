//! The Feynman rule of a bare vertex, as data.

use super::declared::Theory;
use super::field::{Field, conjugates, places};
use super::interaction::{Interaction, Words};
use super::particle::{Kind, Particle};
use super::polynomial::Polynomial;
use super::tensor::{ColourTensor, Representation, Tensor};

/// What multiplies −i and the coupling at a bare vertex, on either branch. Numbers are places
/// among `fields`, whose momenta are incoming.
#[derive(Debug, Clone, PartialEq)]
pub struct VertexRule {
    pub fields: Vec<Field>,
    pub tensor: Tensor,
    pub colour: ColourTensor,
    /// The legs of each O(N) field. Their indices are joined by the mean of all ways to pair them,
    /// (δδ + δδ + δδ)/3 for four, so that N = 1 is the plain field.
    pub paired_indices: Vec<Vec<usize>>,
    /// The user's numerator, or 1. Where it depends on the labels it is in the vertex's table
    /// instead.
    pub polynomial: Polynomial,
}

impl VertexRule {
    /// Whether it holds a power of some field's energy.
    pub fn has_energy(&self) -> bool {
        self.tensor.has_momentum() || self.polynomial.invariants().any(|scalar| scalar.has_energy())
    }
}

impl Theory {
    /// Gluons and ghosts are adjoint. Any other particle that meets a gluon is fundamental,
    /// unless it is a photon or a potential.
    ///
    /// `drawn` holds the fields of each vertex in the diagram, which the theory need not list.
    pub fn representation(&self, particle: &Particle, drawn: &[Vec<Field>]) -> Representation {
        let meets_gluon = |fields: &Vec<Field>| {
            fields.iter().any(|field| field.particle.kind() == Kind::Gluon)
                && fields.iter().any(|field| field.particle == *particle)
        };
        let listed = || self.interactions.iter().map(|interaction| &interaction.fields);
        match particle.kind() {
            Kind::Gluon | Kind::Ghost => Representation::Adjoint,
            Kind::Scalar | Kind::Fermion if listed().chain(drawn).any(meets_gluon) => {
                Representation::Fundamental
            }
            _ => Representation::Singlet,
        }
    }

    /// The rule of a vertex with these incoming fields. See [`Self::representation`] for `drawn`.
    pub fn vertex_rule(&self, fields: &[Field], drawn: &[Vec<Field>]) -> VertexRule {
        let mut rule = VertexRule {
            fields: fields.to_vec(),
            tensor: Tensor::usual(fields),
            colour: ColourTensor::usual(fields, &|particle| self.representation(particle, drawn)),
            paired_indices: paired_indices(fields),
            polynomial: Polynomial::one(),
        };
        let Some(interaction) = self.interaction(fields) else { return rule };
        let is_conjugate = !interaction.joins(fields);
        let listed = match is_conjugate {
            true => conjugates(&interaction.fields),
            false => interaction.fields.clone(),
        };
        let Some(places) = places(&listed, fields) else { return rule };
        if let Some(tensor) = dirac_tensor(interaction, fields) {
            rule.tensor = tensor;
        }
        if self.terms_of(&interaction.fields).all(|term| term.words == Words::Ordinary) {
            let polynomial = interaction.polynomial().moved(&places);
            rule.polynomial = if is_conjugate { polynomial.conjugate() } else { polynomial };
        }
        rule
    }
}

/// The matrix of `interaction`, if it has one, at a vertex with these incoming fields.
///
/// A structure belongs to the fields read as operators, so that `N l* H*` with `right` is
/// l̄ P_R N H†. That term is the vertex into which the conjugate fields come.
fn dirac_tensor(interaction: &Interaction, fields: &[Field]) -> Option<Tensor> {
    let incoming = conjugates(&interaction.fields);
    let Tensor::Dirac { enters, leaves, gauge, structure } = Tensor::usual(&incoming) else {
        return None;
    };
    let placed = |places: Vec<usize>| Tensor::Dirac {
        enters: places[enters],
        leaves: places[leaves],
        gauge: gauge.map(|gauge| places[gauge]),
        structure: interaction.structure.unwrap_or(structure),
    };
    let conjugate = || places(&interaction.fields, fields).map(|found| placed(found).conjugate());
    places(&incoming, fields).map(placed).or_else(conjugate)
}

fn paired_indices(fields: &[Field]) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (place, field) in fields.iter().enumerate() {
        if field.particle.components().is_some() {
            match groups.iter_mut().find(|group| fields[group[0]] == *field) {
                Some(group) => group.push(place),
                None => groups.push(vec![place]),
            }
        }
    }
    groups
}
