//! A theory's vertices as numbers, for the search.

use crate::model::diagram::Colour;

/// Twice a particle's number, plus one where its arrow leaves the vertex.
pub(super) type FieldId = Colour;

pub(super) fn field_id(particle: usize, is_anti: bool) -> FieldId {
    2 * particle as FieldId + FieldId::from(is_anti)
}

pub(super) fn particle_of(field: FieldId) -> usize {
    field as usize / 2
}

pub(super) fn is_anti(field: FieldId) -> bool {
    field % 2 == 1
}

/// A kind of vertex. An external leg is one too, with a single slot.
pub(super) struct VertexKind {
    /// The field that each slot takes, in ascending order.
    pub fields: Vec<FieldId>,
    /// It counts towards the limit on two-leg vertices.
    pub is_insertion: bool,
    /// The fields whose lines may lead to a new vertex of this kind.
    pub entries: Vec<FieldId>,
}

/// The first kinds are the external legs, and the interactions follow.
pub(super) struct Slots {
    pub legs: usize,
    kinds: Vec<VertexKind>,
    conjugates: Vec<FieldId>,
    /// For each field, the kinds that have it as an entry.
    entered_by: Vec<Vec<Colour>>,
    /// For each kind and field, one bit for each slot that takes it.
    holding: Vec<u64>,
}

impl Slots {
    /// `charged` has an entry for each particle, and `legs` the fields with which they meet their
    /// vertices.
    pub fn new(charged: &[bool], legs: &[FieldId], interactions: Vec<VertexKind>) -> Self {
        let all_fields = 0..field_id(charged.len(), false);
        let conjugate = |field: FieldId| field ^ FieldId::from(charged[particle_of(field)]);
        let leg_kind = |&field: &FieldId| VertexKind {
            fields: vec![conjugate(field)],
            is_insertion: false,
            entries: Vec::new(),
        };
        let kinds: Vec<VertexKind> = legs.iter().map(leg_kind).chain(interactions).collect();
        let entered_by = |field: FieldId| {
            let entered = (0..).zip(&kinds).filter(|(_, kind)| kind.entries.contains(&field));
            entered.map(|(colour, _)| colour).collect()
        };
        let mut holding = Vec::new();
        for kind in &kinds {
            holding.extend(all_fields.clone().map(|field| {
                kind.fields.iter().rev().fold(0, |bits, &slot| bits << 1 | u64::from(slot == field))
            }));
        }
        Self {
            legs: legs.len(),
            conjugates: all_fields.clone().map(conjugate).collect(),
            entered_by: all_fields.map(entered_by).collect(),
            holding,
            kinds,
        }
    }

    pub fn kind(&self, kind: Colour) -> &VertexKind {
        &self.kinds[kind as usize]
    }

    /// The field at the other end of a line.
    pub fn conjugate(&self, field: FieldId) -> FieldId {
        self.conjugates[field as usize]
    }

    pub fn entered_by(&self, field: FieldId) -> &[Colour] {
        &self.entered_by[field as usize]
    }

    pub fn holding(&self, kind: Colour, field: FieldId) -> u64 {
        self.holding[kind as usize * self.conjugates.len() + field as usize]
    }
}
