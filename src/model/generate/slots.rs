//! A theory's vertices as numbers, for the search.

use crate::model::diagram::Colour;

/// Twice a particle's number, plus one where its arrow leaves the vertex.
pub(super) type FieldId = Colour;

/// The kinds of vertex, and the field that each of their slots takes. The first kinds are the external
/// legs, with one slot each. The interactions follow.
pub(super) struct Slots {
    pub legs: usize,
    fields: Vec<Vec<FieldId>>,
    conjugates: Vec<FieldId>,
    /// For each field, the interactions that have it.
    kinds_with: Vec<Vec<Colour>>,
    /// For each kind and field, one bit for each slot that takes it.
    holding: Vec<u64>,
}

impl Slots {
    /// `charged` has an entry for each particle, and `legs` the fields with which they meet their vertices.
    pub fn new(charged: &[bool], legs: &[FieldId], interactions: &[Vec<FieldId>]) -> Self {
        let all = 0..2 * charged.len() as FieldId;
        let conjugates: Vec<FieldId> =
            all.clone().map(|field| field ^ FieldId::from(charged[field as usize / 2])).collect();
        let legs = legs.iter().map(|&field| vec![conjugates[field as usize]]);
        let (count, mut fields) =
            (legs.len(), legs.chain(interactions.iter().cloned()).collect::<Vec<_>>());
        fields.iter_mut().for_each(|own| own.sort_unstable());
        let kinds_with = |field| {
            (count..fields.len())
                .filter(|&kind| fields[kind].contains(&field))
                .map(|kind| kind as Colour)
                .collect()
        };
        let bits = |own: &[FieldId], field| {
            own.iter().rev().fold(0, |bits, &f| bits << 1 | u64::from(f == field))
        };
        Self {
            legs: count,
            kinds_with: all.clone().map(kinds_with).collect(),
            holding: fields
                .iter()
                .flat_map(|own| all.clone().map(move |field| bits(own, field)))
                .collect(),
            conjugates,
            fields,
        }
    }

    pub fn count(&self, kind: Colour) -> usize {
        self.fields[kind as usize].len()
    }

    pub fn field_at(&self, kind: Colour, slot: u32) -> FieldId {
        self.fields[kind as usize][slot as usize]
    }

    /// The field at the other end of a line.
    pub fn conjugate(&self, field: FieldId) -> FieldId {
        self.conjugates[field as usize]
    }

    pub fn kinds_with(&self, field: FieldId) -> &[Colour] {
        &self.kinds_with[field as usize]
    }

    pub fn holding(&self, kind: Colour, field: FieldId) -> u64 {
        self.holding[kind as usize * self.conjugates.len() + field as usize]
    }
}
