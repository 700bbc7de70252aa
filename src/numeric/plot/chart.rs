//! What a plot shows: its curves, its marks, and the statement of what they are.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Real,
    Imaginary,
    /// The free line, a hard thermal loop's real part, or the gain of a collision term.
    Reference,
    ImaginaryReference,
    /// One process, by its number from 0.
    Process(usize),
    /// The frequencies of poles, of which one point may have several.
    Pole,
    /// Their widths, drawn as bars.
    Width,
    /// In the table alone.
    Tabled,
}

impl Role {
    /// Whether it is the result itself, to which the errors belong.
    pub fn is_main(self) -> bool {
        matches!(self, Self::Real | Self::Imaginary | Self::Pole)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Curve {
    /// Text with `$math$`.
    pub label: String,
    /// Its heading in a table.
    pub column: String,
    pub role: Role,
    /// One for each of the chart's points.
    pub values: Vec<Option<f64>>,
    /// The lines of the diagram in view that its process cuts.
    pub cut: Vec<usize>,
}

impl Curve {
    /// A value that is not finite is left out.
    pub(super) fn new(
        label: impl Into<String>,
        column: &str,
        role: Role,
        values: impl Iterator<Item = Option<f64>>,
    ) -> Self {
        let values = values.map(|value| value.filter(|value| value.is_finite())).collect();
        Self { label: label.into(), column: column.into(), role, values, cut: Vec::new() }
    }

    pub fn has_values(&self) -> bool {
        self.values.iter().any(Option::is_some)
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Axis {
    /// Its heading in a table.
    pub column: String,
    /// Text with `$math$`.
    pub label: String,
    pub range: [f64; 2],
    pub is_logarithmic: bool,
}

/// ρ over the chart's points and these frequencies.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Map {
    pub omegas: Vec<f64>,
    /// For each point, a value and its error at each frequency.
    pub columns: Vec<Vec<Option<(f64, f64)>>>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Chart {
    /// The horizontal one.
    pub axis: Axis,
    /// Whether the vertical axis is logarithmic, and so shows absolute values.
    pub is_logarithmic: bool,
    /// Whether the highest points are the ones that matter, as those of a spectral function do.
    pub has_peaks: bool,
    pub points: Vec<f64>,
    pub curves: Vec<Curve>,
    /// Of the main curves. Poles and maps have none here.
    pub errors: Vec<f64>,
    pub shows_errors: bool,
    /// Thresholds and the light cone.
    pub marks: Vec<(f64, String)>,
    /// The free particle's energy, beside poles.
    pub guide: Vec<(f64, f64)>,
    pub map: Option<Map>,
    /// `T = 1`, `d = 3` and so on.
    pub parameters: Vec<String>,
    pub statements: Vec<String>,
}

impl Chart {
    pub fn has_values(&self) -> bool {
        let mut cells = self.map.iter().flat_map(|map| &map.columns).flatten();
        cells.any(Option::is_some)
            || self.curves.iter().any(|curve| curve.role.is_main() && curve.has_values())
    }
}
