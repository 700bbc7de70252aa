//! An open system's self-energy with at most one loop, by quadrature over |k| and its angle to p.

use super::in_space::{InSpace, Workspace, parts};
use crate::numeric::integrator::{Account, Integrator, NoValue, Value};
use crate::numeric::medium::shell;
use crate::numeric::tools::quadrature::{Accuracy, Break, Estimate, fill_decades, integrate};
use std::f64::consts::PI;

const RADIAL: Accuracy<4> = Accuracy { relative: 1e-6, floors: [Some(1e-2); 4], most_splits: 300 };
const ANGULAR: Accuracy<4> = Accuracy { relative: 1e-7, floors: [Some(1e-2); 4], most_splits: 60 };
/// A value whose error passes this part of it is not given.
const TOLERANCE: f64 = 1e-3;

pub struct OneLoop {
    space: InSpace,
    account: Account,
    has_wightman_functions: bool,
}

impl OneLoop {
    /// Whether the integrand depends on k only through its length and its angle to p.
    pub fn suits(space: &InSpace) -> bool {
        let medium = &space.medium;
        let is_isotropic = !medium.is_lattice
            && space.integrand.lines.iter().all(|line| line.band.is_isotropic(medium));
        space.loops() == 0 || space.loops() == 1 && (medium.dimensions == 1 || is_isotropic)
    }

    pub fn new(space: InSpace, account: Account, has_wightman_functions: bool) -> Self {
        Self { space, account, has_wightman_functions }
    }

    /// s, if some lines carry k + s p where the chord carries k.
    fn shift(&self) -> Option<f64> {
        let routing = &self.space.routings[0];
        let share =
            |line: usize, source: usize| routing.carried(line, |other| f64::from(other == source));
        self.space
            .bounded
            .iter()
            .map(|line| share(line, 0) * share(line, 1))
            .find(|&shift| shift != 0.0)
    }

    /// The integrand with k at the angle θ from s p.
    fn integrand(&self, k: f64, angle: f64, omega: f64, work: &mut Workspace) -> Estimate<4> {
        let medium = &self.space.medium;
        let sign = self.shift().unwrap_or(1.0);
        let (sine, cosine) =
            if medium.dimensions == 1 { (0.0, angle.cos()) } else { angle.sin_cos() };
        // In more dimensions than one the integrand is isotropic, so p may lie along an axis.
        let p = if medium.dimensions == 1 { medium.vector()[0] } else { medium.momentum };
        let sources = [[p, 0.0, 0.0], [sign * k * cosine, k * sine, 0.0]];
        let value = self.space.at(&self.space.routings[0], &sources, omega, work);
        value.map_or(Estimate::ZERO, |value| Estimate {
            values: parts(&value),
            errors: [value.error; 4],
        })
    }

    /// The mean over the directions of k.
    fn on_shell(&self, k: f64, omega: f64, work: &mut Workspace) -> Estimate<4> {
        let medium = &self.space.medium;
        let p = medium.momentum;
        if medium.dimensions == 1 {
            return (self.integrand(k, 0.0, omega, work) + self.integrand(k, PI, omega, work))
                * 0.5;
        }
        if p == 0.0 {
            return self.integrand(k, 0.0, omega, work);
        }
        // |k + s p| < cutoff.
        let cutoff = medium.cutoff.filter(|_| self.shift().is_some()).unwrap_or(f64::INFINITY);
        let least = ((cutoff * cutoff - k * k - p * p) / (2.0 * k * p)).clamp(-1.0, 1.0).acos();
        if least == PI {
            return Estimate::ZERO;
        }
        let density =
            |angle: f64| if medium.dimensions == 2 { 1.0 / PI } else { 0.5 * angle.sin() };
        let mut weighted = |angle: f64| self.integrand(k, angle, omega, work) * density(angle);
        integrate(
            &mut weighted,
            &mut vec![Break::plain(least), Break::plain(PI)],
            &ANGULAR,
            Estimate::ZERO,
        )
    }

    fn integral(&self, omega: f64, work: &mut Workspace) -> Estimate<4> {
        let medium = &self.space.medium;
        let p = medium.momentum;
        let reach = self.space.reach(omega);
        let end = if medium.is_lattice { PI } else { medium.cutoff.unwrap_or(f64::INFINITY) };
        let mut breaks = vec![Break::plain(0.0), Break::plain(end)];
        let inner = [0.5 * p, p, reach, 4.0 * reach].map(Break::plain);
        let edge = medium.cutoff.map(|cutoff| Break::root((cutoff - p).abs()));
        breaks
            .extend(inner.into_iter().chain(edge).filter(|inner| 0.0 < inner.at && inner.at < end));
        fill_decades(&mut breaks);
        let mut radial = |k: f64| self.on_shell(k, omega, work) * shell(medium.dimensions, k);
        integrate(&mut radial, &mut breaks, &RADIAL, Estimate::ZERO)
    }
}

impl Integrator for OneLoop {
    fn at(&self, omega: f64) -> Result<Value, NoValue> {
        let space = &self.space;
        let mut work = Workspace::default();
        if omega == 0.0 && space.diverges_in_the_infrared(omega) {
            return Err(NoValue::Singular);
        }
        let Estimate { values, errors } = match space.loops() {
            0 => {
                let value =
                    space.at(&space.routings[0], &[space.medium.vector()], omega, &mut work);
                value.map_or(Estimate::ZERO, |value| Estimate::exact(parts(&value)))
            }
            _ => self.integral(omega, &mut work),
        };
        let size: f64 = values.iter().map(|value| value.abs()).sum();
        let error = errors.into_iter().fold(0.0, f64::max);
        if !size.is_finite() || error > TOLERANCE * size && size > 0.0 {
            return Err(NoValue::Unsettled);
        }
        let [re, im, lesser, greater] = values;
        Ok(Value {
            re: Some(re),
            im: Some(im),
            lesser: self.has_wightman_functions.then_some(lesser),
            greater: self.has_wightman_functions.then_some(greater),
            error,
            ..Value::default()
        })
    }

    fn account(&self) -> Account {
        self.account.clone()
    }
}
