//! A set of vertices or edges as a number, with one bit for each.

pub fn bit_set(members: impl Iterator<Item = usize>) -> u128 {
    members.fold(0, |set, member| set | 1 << member)
}

/// In ascending order.
pub fn members(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}
