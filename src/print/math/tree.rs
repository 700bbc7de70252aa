//! How a formula looks.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Accent {
    Tilde,
    Hat,
    Bar,
    Vector,
}

/// A formula is a list of these. A line may break between two of them, and never inside one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Math {
    /// One letter, in italics unless it is a Greek capital; or several, as one italic word.
    Letters(String),
    Number(String),
    /// A user's text, or a word.
    Text(String),
    /// `+`, `−`, `=` and the like between two operands, with space around it.
    Operator(&'static str),
    /// A sign, bracket, comma or prime, with no space around it.
    Mark(&'static str),
    /// A bracket around a whole sum of terms.
    Tall(&'static str),
    /// A bracket around fractions.
    Big(&'static str),
    /// A denominator, and the lines that it cuts.
    Cut(Vec<usize>, Box<Math>),
    Integral,
    /// A thin space.
    Space,
    Row(Vec<Math>),
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Fraction(Box<Math>, Box<Math>),
    Accented(Accent, Box<Math>),
}

impl Math {
    pub fn letters(letters: &str) -> Self {
        Self::Letters(letters.into())
    }

    pub fn number(number: impl ToString) -> Self {
        Self::Number(number.to_string())
    }

    pub fn over(self, below: Self) -> Self {
        Self::Fraction(Box::new(self), Box::new(below))
    }

    pub fn subscript(self, script: Self) -> Self {
        match self {
            Self::Scripts { base, below: None, above } => {
                Self::Scripts { base, below: Some(Box::new(script)), above }
            }
            base => {
                Self::Scripts { base: Box::new(base), below: Some(Box::new(script)), above: None }
            }
        }
    }

    /// Adds to the superscript that is already there.
    pub fn superscript(self, script: Self) -> Self {
        match self {
            Self::Scripts { base, below, above } => {
                let above = above.map_or(script.clone(), |first| Self::Row(vec![*first, script]));
                Self::Scripts { base, below, above: Some(Box::new(above)) }
            }
            base => {
                Self::Scripts { base: Box::new(base), below: None, above: Some(Box::new(script)) }
            }
        }
    }

    pub fn bracketed(self) -> Self {
        Self::Row(vec![Self::Mark("("), self, Self::Mark(")")])
    }

    pub fn root(self) -> Self {
        Self::Row(vec![Self::Mark("√"), self])
    }

    pub fn accented(self, accent: Accent) -> Self {
        Self::Accented(accent, Box::new(self))
    }

    /// `self(x, y, …)`.
    pub fn of(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        let listed: Vec<Vec<Self>> = arguments.into_iter().map(|argument| vec![argument]).collect();
        Self::Row(vec![self, Self::Row(listed.join(&Self::Mark(","))).bracketed()])
    }

    /// One integral sign before all the differentials; nothing if there are none.
    pub fn integral(differentials: impl Iterator<Item = Self>) -> Vec<Self> {
        let before = |n| if n == 0 { Self::Integral } else { Self::Space };
        differentials.enumerate().map(|(n, math)| Self::Row(vec![before(n), math])).collect()
    }

    /// Roughly, in widths of a digit. The numbers are those of Computer Modern.
    pub fn width(&self) -> f32 {
        let optional = |script: &Option<Box<Self>>| script.as_deref().map_or(0.0, Self::width);
        match self {
            Self::Letters(text) | Self::Text(text) | Self::Number(text) => text
                .chars()
                .map(|c| if matches!(c, 'A'..='Z' | 'Α'..='Ω') { 1.55 } else { 1.05 })
                .sum(),
            Self::Operator(_) => 2.5,
            Self::Mark("+" | "−") => 1.55,
            Self::Mark("∑" | "∏") => 2.8,
            Self::Mark(_) => 0.8,
            Self::Tall(_) | Self::Big(_) => 1.3,
            Self::Integral => 2.0,
            Self::Space => 0.35,
            Self::Row(parts) => parts.iter().map(Self::width).sum(),
            Self::Scripts { base, below, above } => {
                base.width() + 0.1 + 0.8 * optional(below).max(optional(above))
            }
            Self::Fraction(above, below) => 0.5 + above.width().max(below.width()),
            Self::Accented(_, base) | Self::Cut(_, base) => base.width(),
        }
    }
}
