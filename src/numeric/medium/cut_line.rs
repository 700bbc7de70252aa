//! A line as a cut crosses it.

use super::band::Band;

/// A line of a cut, read from the first leg to the second.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CutLine {
    pub band: Band,
    /// +1 if it is drawn that way, and else −1.
    pub direction: f64,
}

impl CutLine {
    /// X and Y at the pole σE, each times the sign of its residue.
    #[inline(always)]
    pub fn gain_and_loss(&self, sign: f64, energy: f64, temperature: f64) -> [f64; 2] {
        let occupied = self.band.signed_occupation(sign, energy, temperature);
        if sign * self.direction > 0.0 {
            [1.0 + occupied, occupied]
        } else {
            [occupied, 1.0 + occupied]
        }
    }

    /// The sign and the energy of the pole that carries `flow` across the cut.
    #[inline(always)]
    pub fn pole_at(&self, flow: f64) -> (f64, f64) {
        let own = self.direction * flow;
        if self.band.is_relativistic && own < 0.0 { (-1.0, -own) } else { (1.0, own) }
    }
}
