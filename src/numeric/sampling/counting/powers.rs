//! The powers of k with which a line's functions grow or fall. They are read off the functions, so
//! that users' formulas count like the built-in ones.

use crate::numeric::medium::{Band, Medium, Wavevector, directions};
use crate::numeric::sampling::scales::{Range, along, occupation};
use crate::numeric::sampling::space::times;

/// A function that falls faster than this power, or vanishes, counts as falling with it.
pub const STEEP: f64 = -60.0;
/// How far beyond all scales a power is read.
const BEYOND: f64 = 1e5;

/// The a of f ∝ k^a between `k` and 4 `k`, to a twentieth.
fn power(function: impl Fn(f64) -> f64, k: f64) -> f64 {
    let ratio = (function(4.0 * k) / function(k)).abs();
    let power = if ratio.is_nan() { STEEP } else { ratio.log(4.0) };
    ((20.0 * power).round() / 20.0).clamp(STEEP, -STEEP)
}

/// The powers at large k.
#[derive(Debug, Clone, Copy)]
pub struct Hard {
    /// Of E, in the direction in which it grows least.
    pub energy: f64,
    /// Of n, in the direction in which it falls least.
    pub occupation: f64,
    pub potential: f64,
}

impl Hard {
    pub fn of(band: &Band, medium: &Medium, momenta: Range) -> Self {
        let far = BEYOND * momenta.greatest;
        let rays = directions(medium.dimensions);
        let along_rays = |function: &dyn Fn(&Wavevector) -> f64| -> Vec<f64> {
            let along =
                |&ray: &[f64; 3]| power(|k| function(&medium.wavevector(times(k, ray))), far);
            rays.iter().map(along).collect()
        };
        let energies = along_rays(&|k| band.energy_at(k));
        let occupations = along_rays(&|k| occupation(band, k, medium));
        Self {
            energy: energies.into_iter().fold(-STEEP, f64::min).max(0.0),
            occupation: occupations.into_iter().fold(STEEP, f64::max),
            potential: power(|q| band.potential_at(&Wavevector::along_first_axis(q)), far),
        }
    }
}

/// The powers at small k.
#[derive(Debug, Clone, Copy)]
pub struct Soft {
    pub energy: f64,
    /// 0 unless n diverges.
    pub occupation: f64,
    pub potential: f64,
}

impl Soft {
    pub fn of(band: &Band, medium: &Medium, momenta: Range) -> Self {
        let near = momenta.least / BEYOND;
        let occupied = |k: f64| 1.0 + occupation(band, &along(k, medium), medium);
        Self {
            energy: power(|k| band.energy_at(&along(k, medium)), near).max(0.0),
            occupation: power(occupied, near).min(0.0),
            potential: power(|q| band.potential_at(&along(q, medium)), near),
        }
    }
}
