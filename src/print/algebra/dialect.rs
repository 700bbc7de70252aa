//! What differs between the programs' syntaxes.

use crate::base::markup::one_line;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Mathematica,
    Form,
    Sympy,
}

impl Dialect {
    /// `function` applied to `arguments`, which are separated by commas.
    pub fn call(self, function: &str, arguments: &str) -> String {
        match self {
            Self::Mathematica => format!("{function}[{arguments}]"),
            Self::Form | Self::Sympy => format!("{function}({arguments})"),
        }
    }

    /// `text` as a comment that nothing in it can end.
    pub fn comment(self, text: &str) -> String {
        let text = one_line(text);
        match self {
            // Comments nest, and a backslash starts a character's name even inside one.
            Self::Mathematica => {
                let inert = text
                    .replace("(*", "( *")
                    .replace("*)", "* )")
                    .replace('\\', r"\\")
                    .replace('"', "''");
                format!("(* {inert} *)")
            }
            Self::Form => format!("* {text}"),
            Self::Sympy => format!("# {text}"),
        }
    }

    /// Whether the program has its own meaning for a short name.
    pub(super) fn reserves(self, identifier: &str) -> bool {
        match self {
            Self::Mathematica => {
                matches!(identifier, "C" | "D" | "E" | "I" | "K" | "N" | "O")
                    // SymPy's reader of Mathematica syntax takes these for its own.
                    || matches!(identifier, "Q" | "S" | "E1" | "beta" | "gamma" | "zeta" | "pi")
            }
            Self::Sympy => identifier == "I",
            Self::Form => false,
        }
    }
}
