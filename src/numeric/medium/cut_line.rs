//! A line as a cut crosses it.

use super::band::Band;

/// A line of a cut, read from the first leg to the second.
#[derive(Debug, Clone, PartialEq)]
pub struct CutLine {
    pub band: Band,
    /// +1 if it is drawn that way, and else −1.
    pub direction: f64,
}

impl CutLine {
    /// X and Y at the pole σE, each times the sign of its residue: 1 ± n for a particle that is
    /// emitted, and ±n for one that is absorbed.
    #[inline(always)]
    pub fn weights(&self, sign: f64, occupied: f64) -> [f64; 2] {
        if sign * self.direction > 0.0 {
            [1.0 + occupied, occupied]
        } else {
            [occupied, 1.0 + occupied]
        }
    }

    /// The sign and the energy of the pole that carries `flow` across the cut.
    #[inline(always)]
    pub fn pole_at(&self, flow: f64) -> (f64, f64) {
        let along_arrow = self.direction * flow;
        if self.band.has_two_poles() && along_arrow < 0.0 {
            (-1.0, -along_arrow)
        } else {
            (1.0, along_arrow)
        }
    }
}
