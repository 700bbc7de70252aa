//! How many terms survive in the branches searched so far, so that a like branch need not be
//! searched.

/// Partial labellings with the same node and summary have the same surviving completions.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Branch {
    pub depth: usize,
    pub node: usize,
    pub summary: Summary,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Summary([u64; Self::BITS / 64]);

impl Summary {
    /// Enough for 19 open bare vertices, or for 6 where some vertex is corrected.
    pub const BITS: usize = 384;

    pub fn set(&mut self, bit: usize, value: bool) {
        self.0[bit / 64] |= u64::from(value) << (bit % 64);
    }
}

/// About 12 MB.
const MOST_SLOTS: usize = 1 << 17;

const FEWEST_SLOTS: usize = 64;
/// The table doubles until it has this many slots for each insertion.
const SLOTS_PER_INSERTION: usize = 4;

/// A table of bounded size, in which a new entry displaces an old one. It only ever saves time.
#[derive(Default)]
pub(super) struct Memo {
    slots: Vec<Option<(Branch, u128)>>,
    insertions: usize,
}

impl Memo {
    pub fn get(&self, branch: &Branch) -> Option<u128> {
        let (known, count) = self.slots.get(self.slot(branch))?.as_ref()?;
        (known == branch).then_some(*count)
    }

    pub fn insert(&mut self, branch: Branch, count: u128) {
        if self.slots.len() < MOST_SLOTS {
            self.insertions += 1;
            if SLOTS_PER_INSERTION * self.insertions > self.slots.len() {
                let larger = vec![None; (2 * self.slots.len()).max(FEWEST_SLOTS)];
                for (branch, count) in
                    std::mem::replace(&mut self.slots, larger).into_iter().flatten()
                {
                    self.put(branch, count);
                }
            }
        }
        self.put(branch, count);
    }

    fn put(&mut self, branch: Branch, count: u128) {
        let slot = self.slot(&branch);
        self.slots[slot] = Some((branch, count));
    }

    /// Multiplicative hashing by 2^64 over the golden ratio (Knuth, TAOCP 6.4).
    fn slot(&self, branch: &Branch) -> usize {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(32) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let place = mix(mix(0, branch.depth as u64), branch.node as u64);
        (branch.summary.0.into_iter().fold(place, mix) >> 32) as usize % self.slots.len().max(1)
    }
}
