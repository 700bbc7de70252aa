//! The work for a colour map of the spectral function, from a rough grid to the whole one.

use super::axis::{self, Points};
use super::chart::{Chart, Map};
use super::dyson::CorrectedLine;
use super::error::PlotError;
use super::request::Request;
use super::setup::Setup;
use crate::model::document::Plotted;
use crate::numeric::tools::parallel;

const SIDE: usize = 200;
const LONGEST_SIDE: usize = 1000;
/// Each pass computes every so-manyth point in both directions.
const STRIDES: [usize; 4] = [8, 4, 2, 1];
/// One step of the work takes about so many cells, so that the page hears from it often.
const CELLS_PER_STEP: usize = 1500;

/// ρ and its error, where it has a value.
type Cell = Option<(f64, f64)>;

pub(super) struct MapWork {
    points: Vec<f64>,
    omegas: Vec<f64>,
    /// That of the last point. The others are made as they are needed.
    line: CorrectedLine,
    /// Column by column; `None` until a cell is computed.
    cells: Vec<Vec<Option<Cell>>>,
    /// A column and the stride of its pass, for each piece of the work, and how many are done.
    pieces: Vec<(usize, usize)>,
    done: usize,
    pub refused: Vec<(f64, PlotError)>,
}

impl MapWork {
    pub fn new(request: &Request) -> Result<Self, PlotError> {
        let not_for = |because| PlotError::NotFor { quantity: Plotted::Map, because };
        let parameter = request.scanned.as_ref().ok_or(not_for("it needs a parameter to scan"))?;
        let is_logarithmic = request.settings.log_x;
        let points = match Points::parse(&request.settings.points, is_logarithmic)? {
            Points::Exactly(points) => points,
            _ => axis::spaced(
                axis::ends(&axis::scan(request, parameter, SIDE)?),
                SIDE,
                is_logarithmic,
            ),
        };
        let middle = Setup::new(request, Some(axis::ends(&points)[1] / 2.0))
            .or_else(|_| Setup::new(request, points.last().copied()))?;
        let omegas = match Points::parse(&request.settings.omega, false)? {
            Points::Exactly(omegas) => omegas,
            Points::Between(ends) => axis::spaced(ends, SIDE, false),
            Points::Usual => axis::spaced(axis::usual_frequencies(&middle, request)?, SIDE, false),
        };
        let is_side = |side: &[f64]| {
            (2..=LONGEST_SIDE).contains(&side.len()) && side.is_sorted_by(|a, b| a < b)
        };
        if !is_side(&points) || !is_side(&omegas) {
            return Err(not_for("each of its axes takes from 2 to 1,000 rising points"));
        }
        let line = Setup::new(request, points.last().copied())?.line()?;
        if line.self_energy().is_sampled() {
            return Err(not_for(
                "it is for one loop, since sampling is too slow for so many points",
            ));
        }
        let columns = points.len();
        let pass = |stride: usize| (0..columns).step_by(stride).map(move |column| (column, stride));
        Ok(Self {
            cells: vec![vec![None; omegas.len()]; columns],
            pieces: STRIDES.into_iter().flat_map(pass).collect(),
            done: 0,
            refused: Vec::new(),
            points,
            omegas,
            line,
        })
    }

    pub fn lines(&self) -> Vec<&CorrectedLine> {
        vec![&self.line]
    }

    pub fn refine(&mut self, request: &Request, threads: usize) {
        let open = &self.pieces[self.done..];
        let Some(&(_, stride)) = open.first() else { return };
        let count = (threads * CELLS_PER_STEP * stride / self.omegas.len()).max(threads);
        let count = open.iter().take(count).take_while(|piece| piece.1 == stride).count();
        let columns =
            parallel::map(count, threads, &|position| self.column(request, open[position]));
        for (&(position, _), column) in open.iter().zip(columns) {
            match column {
                Ok(column) => self.cells[position] = column,
                Err(refusal) => {
                    self.cells[position].fill(Some(None));
                    self.refused.extend((stride == 1).then_some((self.points[position], refusal)));
                }
            }
        }
        self.done += count;
    }

    fn column(
        &self,
        request: &Request,
        (position, stride): (usize, usize),
    ) -> Result<Vec<Option<Cell>>, PlotError> {
        let line = Setup::new(request, Some(self.points[position]))?.line()?;
        let value = |omega: f64| {
            let beside = line.needs_slope().then(|| line.self_energy().at(line.beside(omega)));
            line.spectral(omega, &line.totals_at(omega).ok()?, beside.transpose().ok()?.as_ref())
        };
        let mut column = self.cells[position].clone();
        for (cell, &omega) in column.iter_mut().zip(&self.omegas).step_by(stride) {
            cell.get_or_insert_with(|| value(omega));
        }
        Ok(column)
    }

    pub fn is_outlined(&self) -> bool {
        self.pieces.get(self.done).is_none_or(|&(_, stride)| stride < STRIDES[0])
    }

    pub fn percent(&self) -> u8 {
        let computed = self.cells.iter().flatten().flatten().count();
        match self.done == self.pieces.len() {
            true => 100,
            false => (99 * computed / (self.points.len() * self.omegas.len())) as u8,
        }
    }

    /// The finest grid that is whole, so that each cell is a true value at its own place.
    pub fn chart(&self, request: &Request) -> Chart {
        let under_way = self.pieces.get(self.done).map(|&(_, stride)| stride);
        let stride = under_way.map_or(1, |stride| (2 * stride).min(STRIDES[0]));
        let thinned = |side: &[f64]| side.iter().copied().step_by(stride).collect();
        let column = |column: &Vec<Option<Cell>>| {
            column.iter().step_by(stride).map(|cell| cell.flatten()).collect()
        };
        let columns = self.cells.iter().step_by(stride).map(column).collect();
        Chart {
            axis: axis::horizontal(request, &self.points),
            points: thinned(&self.points),
            map: Some(Map { omegas: thinned(&self.omegas), columns }),
            ..Chart::default()
        }
    }
}
