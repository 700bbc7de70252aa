//! A member with a numerator as the graphs that it reduces to: itself, and its contact terms.

use super::error::NoClosedForm;
use super::member::{Member, Reduced};
use crate::model::diagram::{Diagram, LineSet};
use crate::model::theory::LineNumerator;
use crate::physics::formula::NumeratorName;
use crate::physics::integrate::Network;
use crate::physics::numerator::{Numerator, Part, Refusal};
use crate::physics::sheet::Quantity;
use std::borrow::Cow;

/// The graphs of all `members`. Every quantity that adds up processes has the same ones.
pub fn graphs(
    members: &[Member],
    quantity: Quantity,
) -> Result<Vec<Cow<'_, Member>>, NoClosedForm> {
    let mut all = Vec::new();
    for member in members {
        match member.amplitude.numerator.as_ref().filter(|_| !member.is_open) {
            None => all.push(Cow::Borrowed(member)),
            Some(name) => {
                let graphs =
                    graphs_of(member, name, quantity).map_err(|cause| match members.len() {
                        1 => cause,
                        _ => NoClosedForm::Member {
                            name: member.name.clone(),
                            cause: Box::new(cause),
                        },
                    })?;
                all.extend(graphs.into_iter().map(Cow::Owned));
            }
        }
    }
    Ok(all)
}

fn graphs_of(
    member: &Member,
    name: &NumeratorName,
    quantity: Quantity,
) -> Result<Vec<Member>, NoClosedForm> {
    let diagram = member.diagram();
    let part = member.part()?;
    let mut wanted = vec![(part, name.clone())];
    if quantity.is_of_processes() && part_of_particle(diagram, part) != part {
        let name = NumeratorName { indices: 0, is_averaged: true, ..name.clone() };
        wanted.push((part_of_particle(diagram, part), name));
    }
    let at_poles = |part| -> Result<_, Refusal> {
        let whole = Numerator::new(diagram, part)?;
        Ok((whole.at_poles(diagram, &member.twins)?, whole.zero()))
    };
    let reductions =
        wanted.iter().map(|(part, _)| at_poles(*part)).collect::<Result<Vec<_>, _>>()?;
    let mut all: Vec<LineSet> =
        reductions.iter().flat_map(|(graphs, _)| graphs).map(|(contacts, _)| *contacts).collect();
    all.sort_by_key(|&contacts| (contacts.len(), contacts));
    all.dedup();

    let mut graphs = Vec::new();
    for contacts in all {
        let numbers: Vec<usize> = contacts.iter().map(|line| member.lines[line].number).collect();
        let numerators = wanted.iter().zip(&reductions).map(|((_, name), (graphs, zero))| {
            let found = graphs.iter().find(|(known, _)| *known == contacts);
            Reduced {
                name: NumeratorName { contacts: numbers.clone(), ..name.clone() },
                numerator: found.map_or(zero, |(_, numerator)| numerator).clone(),
            }
        });
        graphs.push(Member {
            network: Network::reduced(diagram, member.shrunk_twins() | contacts)?,
            contacts,
            numerators: numerators.collect(),
            ..member.clone()
        });
    }
    Ok(graphs)
}

/// The part that acts on the external particle, and so gives its rates.
pub fn part_of_particle(diagram: &Diagram, chosen: Option<Part>) -> Option<Part> {
    let wanted = match diagram.drawing.legs[0].field.line().numerator {
        _ if matches!(chosen, Some(Part::Left | Part::Right)) => return chosen,
        LineNumerator::Scalar => return chosen,
        LineNumerator::Dirac => Part::Particle,
        LineNumerator::Metric => Part::Transverse,
    };
    Part::offered(diagram).contains(&wanted).then_some(wanted).or(chosen)
}
