//! Which things are joined to which.

/// A union-find over `0..size`.
pub struct Partition(Vec<usize>);

impl Partition {
    pub fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    /// The smallest member of the class of `member`.
    pub fn root(&self, mut member: usize) -> usize {
        while self.0[member] != member {
            member = self.0[member];
        }
        member
    }

    pub fn are_joined(&self, first: usize, second: usize) -> bool {
        self.root(first) == self.root(second)
    }

    /// Joins two classes. False if they were one already.
    pub fn join(&mut self, first: usize, second: usize) -> bool {
        let (first, second) = (self.root(first), self.root(second));
        self.0[first.max(second)] = first.min(second);
        first != second
    }
}
