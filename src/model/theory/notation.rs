//! How results are spelled. A notation is one row of a table.

use super::label::Word;
use serde::{Serialize, Serializer};

/// How lines and components are printed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// r, a, f and Γ_Ri, as in hep-ph/9908438.
    #[default]
    Paper,
    /// G^R, G^A, G^K and Γ_arr.
    Rak,
    /// G_ra, G_ar and G_rr of the fields φ_r = (φ₁ + φ₂)/2 and φ_a = φ₁ − φ₂, with G = ⟨φφ⟩.
    Ra,
    /// G^R, G^A and G^K of the fields φ_cl,q = (φ₁ ± φ₂)/√2.
    ClassicalQuantum,
}

pub struct Spelling {
    /// In files and on the command line.
    pub keyword: &'static str,
    /// The letter and the superscript of an R, A and F line.
    pub lines: [(&'static str, &'static str); 3],
    /// The letter of a line that has no type.
    pub propagator: &'static str,
    /// r_p, and not G^R(P).
    pub has_subscripts: bool,
    /// Γ_Ri, and not Γ_arr.
    pub names_components: bool,
    pub fields: Option<RotatedFields>,
}

/// Fields whose functions differ from ours by numbers.
pub struct RotatedFields {
    /// For our r and a.
    pub labels: [&'static str; 2],
    /// Whether a line is ⟨φφ⟩, which is i times ours, and is named by the labels of its ends.
    pub has_correlators: bool,
    /// Their component is ours times this power of √2. The second argument says that it is
    /// connected.
    pub root_twos: fn(Word, bool) -> i32,
}

const RAK: Spelling = Spelling {
    keyword: "RAK",
    lines: [("G", "R"), ("G", "A"), ("G", "K")],
    propagator: "G",
    has_subscripts: false,
    names_components: false,
    fields: None,
};

impl Notation {
    /// Every notation, with its name in files and on the command line.
    pub fn keywords() -> impl Iterator<Item = (&'static str, Self)> {
        Self::ALL.into_iter().map(|(notation, spelling)| (spelling.keyword, notation))
    }
}

#[doc(hidden)]
impl Notation {
    /// In the order of the variants.
    pub const ALL: [(Self, &'static Spelling); 4] = [
        (
            Self::Paper,
            &Spelling {
                keyword: "paper",
                lines: [("r", ""), ("a", ""), ("f", "")],
                propagator: "D",
                has_subscripts: true,
                names_components: true,
                fields: None,
            },
        ),
        (Self::Rak, &RAK),
        (
            Self::Ra,
            &Spelling {
                keyword: "ra",
                fields: Some(RotatedFields {
                    labels: ["r", "a"],
                    has_correlators: true,
                    // 2^(1 − m), where m counts an amputated function's `a` labels.
                    root_twos: |word, connected| {
                        let amputated = if connected { word.complement() } else { word };
                        2 - 2 * amputated.marked_count() as i32
                    },
                }),
                ..RAK
            },
        ),
        (
            Self::ClassicalQuantum,
            &Spelling {
                keyword: "clq",
                fields: Some(RotatedFields {
                    labels: ["cl", "q"],
                    has_correlators: false,
                    // 2^(1 − n/2), for n legs.
                    root_twos: |word, _| 2 - word.len() as i32,
                }),
                ..RAK
            },
        ),
    ];

    pub fn spelling(self) -> &'static Spelling {
        Self::ALL[self as usize].1
    }
}

impl Serialize for Notation {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.spelling().keyword)
    }
}
