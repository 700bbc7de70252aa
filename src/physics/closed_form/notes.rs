//! What a closed form assumes.

use super::member::Member;
use crate::model::document::Arrow;
use crate::model::theory::{LineNumerator, Particle};
use crate::physics::note::Note;
use crate::physics::sheet::Quantity;

pub fn notes(members: &[Member], quantity: Quantity) -> Vec<Note> {
    let has_numerator =
        members.iter().any(|member| member.amplitude.numerator.is_some() && !member.is_open);
    let on_structure =
        if has_numerator { on_numerators(members, quantity) } else { on_indices(members) };
    let mut notes = [on_lines(members, quantity), on_structure].concat();
    notes.extend(on_result(members, quantity));
    for note in members.iter().flat_map(|member| member.amplitude.warnings_on_the_diagram()) {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes
}

fn on_lines(members: &[Member], quantity: Quantity) -> Vec<Note> {
    let is_thermal = members[0].amplitude.options.equilibrium;
    let is_cut = !matches!(quantity, Quantity::Retarded(_));
    let has_line = |is_free: bool| {
        let mut particles =
            members.iter().flat_map(|member| &member.lines).map(|line| &line.particle);
        particles.any(|particle| !particle.is_potential() && particle.line().is_free() == is_free)
    };
    let has_baths = has_line(false);
    let is_cut = is_cut && members.iter().any(|member| !member.is_open);
    Note::applying(&[
        (has_baths, "A line with baths has their width and their occupation."),
        (has_baths && has_line(true), "The other lines are free, and keep their occupations n."),
        (members[0].diagram().is_classical, "In the classical limit each vertex has one a."),
        (is_thermal && !has_baths, "The lines are free and in equilibrium."),
        (
            !is_thermal && !has_baths,
            "The lines are free, in any stationary state. In equilibrium each n is the Bose or \
             Fermi function.",
        ),
        (
            members.iter().any(|member| !member.twins.is_empty()),
            "Lines with one momentum are written once. The derivative acts on everything to its \
             right, n included, at fixed momenta and masses.",
        ),
        (
            is_cut && members.iter().any(|member| member.network.vertices() > 2),
            "A denominator without ω can vanish. Single cuts are then singular although their sum \
             is not: keep each i0, and never take imaginary parts line by line.",
        ),
        (
            is_cut && members.iter().any(|member| member.network.is_local()),
            "A diagram whose legs are at one time has no cut.",
        ),
        (
            members.iter().any(|member| !member.network.normal_ordered.is_empty()),
            "A non-relativistic line with both ends at one time is normal-ordered.",
        ),
    ])
}

fn on_numerators(members: &[Member], quantity: Quantity) -> Vec<Note> {
    let mut lines = members.iter().flat_map(|member| &member.lines);
    let external = members[0].diagram().drawing.legs[0].field.line().numerator;
    let is_rate = matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm);
    let mut notes = vec![Note::routine(
        "𝒩 is the numerator, in Feynman gauge and four dimensions, with each line's energy at its \
         pole. Open indices are in the order of the legs.",
    )];
    notes.extend(Note::applying(&[
        (
            lines.any(|line| line.particle.line().has_distinct_antiparticle()),
            "A bar on n marks the occupation of an antiparticle.",
        ),
        (
            is_rate && external == LineNumerator::Metric,
            "A rate is that of a transverse particle, whichever part is chosen.",
        ),
        (
            is_rate && external == LineNumerator::Dirac,
            "A rate is that of a particle's spinor, from Σ₊ = ū Σ u / 2E.",
        ),
    ]));
    notes
}

fn on_indices(members: &[Member]) -> Vec<Note> {
    let has_line = |is_wanted: fn(&Particle) -> bool| {
        members.iter().flat_map(|member| &member.lines).any(|line| is_wanted(&line.particle))
    };
    let legs = &members[0].diagram().drawing.legs;
    Note::applying(&[
        (
            members.iter().any(|member| member.amplitude.has_field(Particle::has_colour)),
            "The colour factor is left to you.",
        ),
        (has_line(Particle::is_gauge), "Gauge lines are in Feynman gauge."),
        (
            legs.iter().any(|leg| leg.field.is_gauge()),
            "The free Lorentz indices are those of the gauge legs, in their order.",
        ),
        (
            has_line(|particle| particle.line().has_distinct_antiparticle()),
            "A bar on n marks the occupation of an antiparticle.",
        ),
        (
            has_line(Particle::is_gauge) && !has_line(Particle::is_dirac),
            "Each gauge line also has a g_μν, which is left out.",
        ),
        (has_line(Particle::is_dirac), "Dirac matrices go from left to right along the arrow."),
    ])
}

fn on_result(members: &[Member], quantity: Quantity) -> Vec<Note> {
    let options = &members[0].amplitude.options;
    let first_leg = &members[0].diagram().drawing.legs[0];
    let external = &first_leg.field;
    let is_rate = matches!(quantity, Quantity::DampingRate | Quantity::CollisionTerm);
    Note::applying(&[
        (
            members.iter().any(|member| member.amplitude.is_partial()),
            "Pinned lines are ignored: this is the whole diagram.",
        ),
        (
            !options.numerators && !options.part.trim().is_empty(),
            "No part is taken: that needs Numerators (--numerators).",
        ),
        (
            options.numerators
                && quantity == Quantity::Imaginary
                && members.iter().all(|member| {
                    member.network.two_poles == member.network.lines() | member.network.tadpoles
                }),
            "A process's |M|² is this diagram's share of it, for each of its ways. It has the \
             couplings and any symmetry factor, is summed over the states of the cut lines and \
             averaged over the external particle's, and is given where no loop is left.",
        ),
        (
            is_rate && external.has_numerator() && members[0].amplitude.numerator.is_none(),
            "Put this between the external particle's spinors, with ūu = 2m, or its polarisation \
             vectors.",
        ),
        (
            is_rate && external.is_potential(),
            "A potential is no particle, so only the imaginary part has a meaning. The rates would \
             be those of a scalar in its place.",
        ),
        (
            is_rate && first_leg.arrow == Arrow::Out && external.is_charged(),
            "The arrow leaves through the first leg, so the rates are those of the antiparticle.",
        ),
        (
            quantity == Quantity::DampingRate,
            "The external particle is on shell. Its amplitude decays as exp(−γt), and its \
             occupation relaxes twice as fast.",
        ),
        (
            quantity == Quantity::CollisionTerm,
            "The external particle is on shell, with the occupation n. Its loss is n times each \
             forward process, and its gain is 1 ± n times each inverse one.",
        ),
    ])
}
