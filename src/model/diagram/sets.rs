//! Sets of a diagram's lines, vertices or legs, each held in one machine word.
//!
//! `|` is the union, `&` the intersection, `-` the difference and `^` the symmetric difference.
//! Sets are ordered as their words are: by the highest member in which they differ.

use crate::model::document::limits;
use std::fmt;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

macro_rules! operator {
    ($set:ident, $trait:ident, $method:ident, $assigning:ident, $assign:ident, $on_bits:expr) => {
        impl $trait for $set {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self($on_bits(self.0, other.0))
            }
        }

        impl $assigning for $set {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

macro_rules! set {
    ($(#[$doc:meta])* $set:ident($word:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $set($word);

        impl $set {
            pub const EMPTY: Self = Self(0);
            /// Every member is less than this.
            pub const CAPACITY: usize = <$word>::BITS as usize;

            #[inline]
            pub const fn single(member: usize) -> Self {
                Self(1 << member)
            }

            /// The members 0, 1, …, `count` − 1.
            #[inline]
            pub const fn below(count: usize) -> Self {
                if count >= Self::CAPACITY { Self(<$word>::MAX) } else { Self((1 << count) - 1) }
            }

            /// Bit n says whether n is a member.
            #[inline]
            pub const fn from_bits(bits: $word) -> Self {
                Self(bits)
            }

            #[inline]
            pub const fn bits(self) -> $word {
                self.0
            }

            #[inline]
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            #[inline]
            pub const fn len(self) -> usize {
                self.0.count_ones() as usize
            }

            #[inline]
            pub const fn contains(self, member: usize) -> bool {
                self.0 >> member & 1 == 1
            }

            #[inline]
            pub const fn intersects(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            #[inline]
            pub const fn is_subset(self, other: Self) -> bool {
                self.0 & !other.0 == 0
            }

            #[inline]
            #[must_use]
            pub const fn with(self, member: usize) -> Self {
                Self(self.0 | 1 << member)
            }

            #[inline]
            #[must_use]
            pub const fn without(self, member: usize) -> Self {
                Self(self.0 & !(1 << member))
            }

            #[inline]
            pub const fn insert(&mut self, member: usize) {
                *self = self.with(member);
            }

            #[inline]
            pub const fn remove(&mut self, member: usize) {
                *self = self.without(member);
            }

            /// The least member.
            #[inline]
            pub const fn first(self) -> Option<usize> {
                if self.0 == 0 { None } else { Some(self.0.trailing_zeros() as usize) }
            }

            /// The members, in ascending order.
            #[inline]
            pub fn iter(mut self) -> impl Iterator<Item = usize> + Clone {
                std::iter::from_fn(move || {
                    let least = self.first()?;
                    self.0 &= self.0 - 1;
                    Some(least)
                })
            }

            /// All its subsets in ascending order, from the empty set to itself.
            #[inline]
            pub fn subsets(self) -> impl Iterator<Item = Self> + Clone {
                // The carry of the subtraction skips the bits that are no members.
                std::iter::successors(Some(Self::EMPTY), move |subset| {
                    (*subset != self).then(|| Self(subset.0.wrapping_sub(self.0) & self.0))
                })
            }
        }

        impl FromIterator<usize> for $set {
            #[inline]
            fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
                members.into_iter().fold(Self::EMPTY, Self::with)
            }
        }

        impl fmt::Debug for $set {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.debug_set().entries(self.iter()).finish()
            }
        }

        operator!($set, BitOr, bitor, BitOrAssign, bitor_assign, <$word>::bitor);
        operator!($set, BitAnd, bitand, BitAndAssign, bitand_assign, <$word>::bitand);
        operator!($set, BitXor, bitxor, BitXorAssign, bitxor_assign, <$word>::bitxor);
        operator!($set, Sub, sub, SubAssign, sub_assign, |kept: $word, gone: $word| kept & !gone);
    };
}

set! {
    /// Internal lines, by their places in the drawing.
    LineSet(u64)
}

set! {
    /// Vertices, by their places in the drawing.
    VertexSet(u128)
}

set! {
    /// External legs, by their places in the drawing.
    LegSet(u32)
}

set! {
    /// Legs and lines together, where they are treated alike. The legs are numbered first.
    EdgeSet(u128)
}

const _: () = assert!(limits::LINES <= LineSet::CAPACITY);
const _: () = assert!(limits::VERTICES <= VertexSet::CAPACITY);
const _: () = assert!(limits::LEGS <= LegSet::CAPACITY);
const _: () = assert!(limits::LEGS + limits::LINES <= EdgeSet::CAPACITY);
