//! Where a curve needs more points: at its peaks and thresholds.

use crate::numeric::Complex;

/// The part of the curve's height by which it may leave a straight line between two points.
const BEND: f64 = 0.004;
/// The angle by which 1/G may turn between two points. It turns by π across a peak, however narrow.
const TURN: f64 = 0.25;
/// The part of the axis below which a kink or a jump is left alone. Nothing finer can be seen.
const FINEST: f64 = 2e-4;

pub(super) struct Known {
    pub omega: f64,
    /// The plotted parts, as one number.
    pub value: Complex,
    /// 1/G, for a spectral function.
    pub inverse: Option<Complex>,
}

/// The middles of those steps between `known` points that are too coarse.
pub(super) fn further_points(mut known: Vec<Known>) -> Vec<f64> {
    known.sort_by(|first, second| first.omega.total_cmp(&second.omega));
    let [first, .., last] = &known[..] else { return Vec::new() };
    let finest = FINEST * (last.omega - first.omega);
    let height = known.iter().map(|point| point.value.norm()).fold(0.0, f64::max);
    let is_bent = |middle: usize| match known.get(middle.wrapping_sub(1)..middle + 2) {
        Some([before, point, after]) => {
            let share = (point.omega - before.omega) / (after.omega - before.omega);
            let straight = before.value + (after.value - before.value) * share;
            (point.value - straight).norm() > BEND * height
        }
        _ => false,
    };
    let mut further = Vec::new();
    for (position, pair) in known.windows(2).enumerate() {
        let step = pair[1].omega - pair[0].omega;
        let turn = pair[0].inverse.zip(pair[1].inverse).map(|(from, to)| (to / from).arg().abs());
        let is_coarse = step > finest && (is_bent(position) || is_bent(position + 1));
        if is_coarse || turn.is_some_and(|turn| turn > TURN) {
            further.push(pair[0].omega + step / 2.0);
        }
    }
    further
}
