//! From values to places along an axis.

use crate::numeric::plot::{Chart, Role, round_step};
use crate::numeric::significant;

/// A logarithmic axis spans at most so many decades.
const MOST_DECADES: f64 = 12.0;
/// The room above and below the curves, as a part of their height.
const MARGIN: f64 = 0.06;
/// The same on a logarithmic axis, as a factor.
const LOGARITHMIC_MARGIN: f64 = 1.5;
/// The part of the axis on which a curve may leave the frame.
const OUTLYING: f64 = 0.02;

#[derive(Debug, Clone, Copy)]
pub(super) struct Scale {
    pub range: [f64; 2],
    pub is_logarithmic: bool,
}

impl Scale {
    /// A range with no width is given some.
    pub fn new([low, high]: [f64; 2], is_logarithmic: bool) -> Self {
        let range = match (high - low > 1e-12 * high.abs(), is_logarithmic) {
            (true, _) => [low, high],
            (false, true) => [low / 2.0, high * 2.0],
            (false, false) => [low - low.abs().max(1.0) / 2.0, high + low.abs().max(1.0) / 2.0],
        };
        Self { range, is_logarithmic }
    }

    pub fn horizontal(chart: &Chart) -> Self {
        Self::new(chart.axis.range, chart.axis.is_logarithmic)
    }

    pub fn vertical(chart: &Chart) -> Self {
        if let Some(map) = &chart.map {
            let ends = [map.omegas.first(), map.omegas.last()];
            return Self::new(ends.map(|end| end.copied().unwrap_or(0.0)), false);
        }
        let drawn =
            chart.curves.iter().filter(|curve| !matches!(curve.role, Role::Tabled | Role::Width));
        if chart.is_logarithmic {
            let sizes =
                drawn.flat_map(|curve| curve.values.iter().flatten()).map(|value| value.abs());
            let sizes: Vec<f64> = sizes.filter(|&size| size > 0.0).collect();
            let high = sizes.iter().copied().reduce(f64::max).unwrap_or(1.0);
            let low = sizes.into_iter().fold(high, f64::min).max(high / 10_f64.powf(MOST_DECADES));
            return Self::new([low / LOGARITHMIC_MARGIN, high * LOGARITHMIC_MARGIN], true);
        }
        let mut low = 0.0_f64;
        let mut high = 0.0_f64;
        for curve in drawn {
            let [bottom, top] =
                extent(&chart.points, &curve.values, chart.has_peaks && curve.role.is_main());
            low = low.min(bottom);
            high = high.max(top);
        }
        let margin = MARGIN * (high - low);
        Self::new([low - margin, high + margin], false)
    }

    /// From 0 to 1. A value beyond the axis is held at its end.
    pub fn place(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        let part = match self.is_logarithmic {
            true => (value.abs() / low).ln() / (high / low).ln(),
            false => (value - low) / (high - low),
        };
        part.clamp(0.0, 1.0)
    }

    /// The power of ten that small or large values share, and that stands beside the axis.
    pub fn shared_power(&self) -> i32 {
        let power = self.range[0].abs().max(self.range[1].abs()).log10().floor();
        if self.is_logarithmic || (-1.0..4.0).contains(&power) { 0 } else { power as i32 }
    }

    /// About `count` round values, each with its label in units of 10^`power`.
    pub fn ticks(&self, count: f64, power: i32) -> Vec<(f64, String)> {
        let [low, high] = self.range;
        if self.is_logarithmic && high / low >= 10.0 {
            let decades = (low.log10() - 1e-9).ceil() as i32..=(high.log10() + 1e-9).floor() as i32;
            let every = ((high / low).log10() / count).ceil().max(1.0) as usize;
            let tick = |decade| (10_f64.powi(decade), format!("$10^{{{decade}}}$"));
            return decades.step_by(every).map(tick).collect();
        }
        let step = round_step((high - low) / count);
        let first = (low / step - 1e-9).ceil();
        let values = (0..20).map(|position| (first + f64::from(position)) * step);
        let tick =
            |value: f64| (value, format!("${}$", significant(value / 10_f64.powi(power), 12)));
        values.take_while(|&value| value <= high + 1e-9 * step).map(tick).collect()
    }
}

/// The least and the largest value to show. Unless the curve is to be shown `whole`, a singularity
/// on a few per cent of the axis does not flatten the rest.
fn extent(points: &[f64], values: &[Option<f64>], whole: bool) -> [f64; 2] {
    let gap = |position: usize| {
        let before = points[position.saturating_sub(1)];
        (points[(position + 1).min(points.len() - 1)] - before).abs()
    };
    let weighted =
        values.iter().enumerate().filter_map(|(position, value)| Some(((*value)?, gap(position))));
    let mut weighted: Vec<(f64, f64)> = weighted.collect();
    weighted.sort_by(|first, second| first.0.total_cmp(&second.0));
    let (Some(&(least, _)), Some(&(largest, _))) = (weighted.first(), weighted.last()) else {
        return [0.0; 2];
    };
    let outlying_width = OUTLYING * weighted.iter().map(|(_, gap)| gap).sum::<f64>();
    let percentile = |order: &mut dyn Iterator<Item = &(f64, f64)>| {
        let mut passed = 0.0;
        order.fold(0.0, |reached, &(value, gap)| {
            let is_within = passed <= outlying_width;
            passed += gap;
            if is_within { value } else { reached }
        })
    };
    let bottom = percentile(&mut weighted.iter()).min(0.0);
    let top = percentile(&mut weighted.iter().rev()).max(0.0);
    let overshoot = if top > bottom && !whole { 2.0 * (top - bottom) } else { f64::INFINITY };
    [least.max(bottom - overshoot), largest.min(top + overshoot)]
}
