//! The range of one coordinate, with its first panels and the grid on which it is searched.

use crate::numeric::tools::quadrature::{Break, fill_decades};
use std::f64::consts::{PI, TAU};

#[derive(Debug, Clone)]
pub struct Axis {
    /// Its ends, and the places between them that are known to matter.
    pub breaks: Vec<Break>,
    pub ends: [f64; 2],
    /// Where singularities are looked for. That of a periodic axis overlaps itself.
    pub grid: Vec<f64>,
    pub is_periodic: bool,
}

impl Axis {
    /// From 0 to ∞, with `cells` of the grid in each panel.
    pub fn radial(scales: &[f64], extra: Vec<f64>, cells: usize) -> Self {
        let last = 2.0 * scales[scales.len() - 1];
        let places = thinned(scales.iter().copied()).into_iter().chain(extra);
        let mut breaks: Vec<Break> = places.chain([0.0, last]).map(Break::plain).collect();
        fill_decades(&mut breaks);
        let mut grid = grid_between(&breaks, 2 * cells);
        // Near the light cone a root recedes without bound.
        grid.extend([1.5, 2.5, 4.0, 10.0, 1e2, 1e4, 1e8].map(|multiple| multiple * last));
        breaks.push(Break::plain(f64::INFINITY));
        Self { breaks, ends: [0.0, f64::INFINITY], grid, is_periodic: false }
    }

    /// From 0 to `end`, with about this many `cells` in the grid.
    pub fn bounded(end: f64, places: &[f64], cells: usize) -> Self {
        let inside = places.iter().copied().filter(|place| (0.0..end).contains(place));
        let breaks: Vec<Break> = inside.chain([0.0, end]).map(Break::plain).collect();
        let even = (1..cells).map(|cell| Break::plain(end * cell as f64 / cells as f64));
        // With a point beside each end, a turn in the first or the last cell is seen.
        let beside = [1e-3, 1.0 - 1e-3].map(|share| Break::plain(share * end));
        let grid =
            grid_between(&breaks.iter().copied().chain(even).chain(beside).collect::<Vec<_>>(), 1);
        Self { breaks, ends: [0.0, end], grid, is_periodic: false }
    }

    pub fn periodic(places: &[f64]) -> Self {
        const CELLS: usize = 32;
        /// No symmetry puts a singularity there.
        const START: f64 = -2.683;
        let inside = places.iter().map(|place| START + (place - START).rem_euclid(TAU));
        let ends = [START, START + TAU];
        let breaks: Vec<Break> = inside.chain(ends).chain([START + PI]).map(Break::plain).collect();
        let even = (0..=CELLS + 2)
            .map(|cell| Break::plain(START + TAU * (cell as f64 - 1.0) / CELLS as f64));
        let grid = grid_between(&breaks.iter().copied().chain(even).collect::<Vec<_>>(), 1);
        Self { breaks, ends, grid, is_periodic: true }
    }

    pub fn contains(&self, at: f64) -> bool {
        self.ends[0] < at && at < self.ends[1]
    }

    /// Adds the places within it. On an infinite axis the tail is kept beyond them.
    pub fn breaks_with(&self, places: impl Iterator<Item = Break>) -> Vec<Break> {
        let mut breaks = self.breaks.clone();
        breaks.extend(places.filter(|place| self.contains(place.at)));
        if self.ends[1].is_infinite() && breaks.len() > self.breaks.len() {
            let farthest =
                breaks[self.breaks.len()..].iter().map(|place| place.at).fold(0.0, f64::max);
            breaks.push(Break::plain(2.0 * farthest));
            fill_decades(&mut breaks);
        }
        breaks
    }
}

/// Those of an ascending sequence that are well apart.
pub fn thinned(scales: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut breaks: Vec<Break> = scales.map(Break::plain).collect();
    breaks.dedup_by(|later, kept| later.at < 1.6 * kept.at);
    fill_decades(&mut breaks);
    breaks.iter().map(|place| place.at).collect()
}

/// The breaks in order, with each gap cut into `cells`.
fn grid_between(breaks: &[Break], cells: usize) -> Vec<f64> {
    let mut places: Vec<f64> = breaks.iter().map(|place| place.at).collect();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|later, kept| *later - *kept <= 1e-13 * kept.abs());
    let cut = |pair: &[f64]| {
        let [from, to] = [pair[0], pair[1]];
        (0..cells).map(move |cell| from + (to - from) * cell as f64 / cells as f64)
    };
    places.windows(2).flat_map(cut).chain(places.last().copied()).collect()
}
