//! The formats of a result.

/// The syntax in which a result is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain Unicode text.
    #[default]
    Text,
    /// One entry for each term, with its exact coefficient.
    Json,
    /// Displays that need only amsmath, and break across lines and pages.
    Latex,
    /// A definition of `amplitude`.
    Mathematica,
    /// Declarations and the local expression `amplitude`, to be included in a program.
    Form,
    /// A Python module that defines `amplitude`.
    Sympy,
    /// A Python module in which `amplitude` is a function of NumPy arrays. Only closed forms and
    /// results in position space have it.
    Numpy,
}

struct Names {
    keyword: &'static str,
    label: &'static str,
    extension: &'static str,
}

impl Format {
    /// Those that every result has.
    #[doc(hidden)]
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Json, Self::Latex, Self::Mathematica, Self::Form, Self::Sympy];

    #[doc(hidden)]
    pub const KNOWN: [Self; 7] = [
        Self::Text,
        Self::Json,
        Self::Latex,
        Self::Mathematica,
        Self::Form,
        Self::Sympy,
        Self::Numpy,
    ];

    /// Its name on the command line, such as `latex`.
    pub fn keyword(self) -> &'static str {
        self.names().keyword
    }

    /// Its name for people, such as `LaTeX`.
    pub fn label(self) -> &'static str {
        self.names().label
    }

    /// The usual ending of a file's name, such as `tex`.
    pub fn extension(self) -> &'static str {
        self.names().extension
    }

    fn names(self) -> Names {
        let (keyword, label, extension) = match self {
            Self::Text => ("text", "Plain text", "txt"),
            Self::Json => ("json", "JSON", "json"),
            Self::Latex => ("latex", "LaTeX", "tex"),
            Self::Mathematica => ("mathematica", "Mathematica", "wl"),
            Self::Form => ("form", "FORM", "frm"),
            Self::Sympy => ("sympy", "SymPy", "py"),
            Self::Numpy => ("numpy", "NumPy", "py"),
        };
        Names { keyword, label, extension }
    }

    /// Whether it is for people, and not for programs.
    pub(super) fn is_for_reading(self) -> bool {
        matches!(self, Self::Text | Self::Latex)
    }
}
