//! One small sort for the code that the page loads first. Each use of the standard ones adds
//! kilobytes to it.

/// The positions of `count` items in order. It is a stable merge sort.
pub fn order(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut sorted: Vec<usize> = (0..count).collect();
    let mut merged = Vec::with_capacity(count);
    let mut run = 1;
    while run < count {
        for pair in sorted.chunks(2 * run) {
            let (mut left, mut right) = pair.split_at(run.min(pair.len()));
            while let ([first, ..], [second, ..]) = (left, right) {
                let taken = if is_less(*second, *first) { &mut right } else { &mut left };
                merged.extend(taken.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut sorted, &mut merged);
        merged.clear();
        run *= 2;
    }
    sorted
}

pub fn sorted<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    sorted_by_keys(items, items)
}

pub fn sorted_by_keys<T: Clone, K: Ord>(items: &[T], keys: &[K]) -> Vec<T> {
    order(items.len(), &|a, b| keys[a] < keys[b])
        .into_iter()
        .map(|position| items[position].clone())
        .collect()
}
