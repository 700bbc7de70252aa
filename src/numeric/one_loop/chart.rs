//! Coordinates on the space of a loop's momentum, which are as few as its symmetry allows.
//!
//! They are centred on p/2, so that k = p/2 + u and q = p/2 − u are treated alike.

use super::axis::{Axis, thinned};
use super::pair::{Momenta, Pair, Rounded};
use crate::numeric::medium::{Medium, Wavevector, shell};
use crate::numeric::tools::quadrature::{Break, Singularity, mean};
use std::f64::consts::{PI, TAU};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Shape {
    /// The length of k alone, for an isotropic integrand at p = 0.
    Ray,
    /// u > 0 or u < 0, in one dimension.
    HalfLine { side: f64 },
    /// The semi-minor axis b of the ellipse with foci 0 and p, the angle θ on it, and the azimuth
    /// about p. With a² = b² + p²/4 the lengths of k and q are a ± (p/2) cos θ. In a plane, `side`
    /// says which half of the ellipse.
    Spheroid { side: f64 },
    /// The components of u on a lattice.
    Zone,
    /// On the cubic lattice with p along an axis: u along it, and Σ (2 − 2 cos k) across it.
    Slab,
}

/// A value of one coordinate, with what depends on it alone.
#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    at: f64,
    half_sine: f64,
    half_cosine: f64,
    density: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub momenta: Momenta,
    /// The part of k along p.
    pub along: f64,
    /// The square of its part across p.
    pub across: f64,
    /// d^dk/(2π)^d over the coordinates' differentials.
    pub measure: f64,
}

#[derive(Debug, Clone)]
pub struct Chart {
    pub axes: Vec<Axis>,
    shape: Shape,
    medium: Medium,
    is_isotropic: bool,
    /// On a lattice, the sine and cosine of a quarter of each component of p.
    quarters: [(f64, f64); 3],
    vector: [f64; 3],
    /// Two unit vectors across p.
    normals: [[f64; 3]; 2],
    /// How many mirror images of it make up the whole space.
    copies: f64,
}

impl Chart {
    /// Those that together cover the space.
    pub fn atlas(pair: &Pair, omega: f64) -> Vec<Self> {
        let medium = pair.medium;
        let scales = pair.scales(omega);
        let blank = Self {
            axes: Vec::new(),
            shape: Shape::Ray,
            medium,
            is_isotropic: pair.is_isotropic,
            quarters: [(0.0, 1.0); 3],
            vector: medium.external().components,
            normals: normals(medium.direction),
            copies: 1.0,
        };
        if medium.is_lattice {
            return vec![blank.on_lattice(&scales)];
        }
        let p = medium.momentum;
        // Scales below p belong to the neighbourhoods of the foci.
        let inner = thinned(scales.iter().copied().filter(|&scale| scale < p / 4.0));
        let cells = if pair.lines.iter().all(|line| line.band.is_parabolic()) { 1 } else { 3 };
        let radial = |extra: Vec<f64>| Axis::radial(&scales, extra, 2 * cells);
        if p == 0.0 && pair.is_isotropic {
            return vec![Self { axes: vec![radial(Vec::new())], ..blank }];
        }
        if medium.dimensions == 1 {
            let around = inner.iter().flat_map(|scale| [p / 2.0 - scale, p / 2.0 + scale]);
            let axes = vec![radial(around.chain([p / 2.0]).collect())];
            let half = |side| Self {
                shape: Shape::HalfLine { side },
                axes: axes.clone(),
                ..blank.clone()
            };
            return vec![half(1.0), half(-1.0)];
        }
        let angles = inner.iter().map(|scale| 2.0 * (scale / p).sqrt().asin());
        let angles: Vec<f64> = angles.flat_map(|angle| [angle, PI - angle]).collect();
        let mut axes = vec![
            radial(inner.iter().map(|scale| (scale * p).sqrt()).collect()),
            Axis::bounded(PI, &angles, if pair.is_isotropic { 6 * cells } else { 24 }),
        ];
        axes.extend((medium.dimensions == 3 && !pair.is_isotropic).then(|| Axis::periodic(&[])));
        let is_halved = medium.dimensions == 2 && !pair.is_isotropic;
        let copies = match medium.dimensions {
            _ if !pair.is_isotropic => 1.0,
            2 => 2.0,
            _ => TAU,
        };
        let half = |&side: &f64| Self {
            shape: Shape::Spheroid { side },
            axes: axes.clone(),
            copies,
            ..blank.clone()
        };
        [1.0, -1.0][..1 + usize::from(is_halved)].iter().map(half).collect()
    }

    fn on_lattice(mut self, scales: &[f64]) -> Self {
        /// A scale above this is seen by the even grid.
        const SMALL: f64 = 0.3;
        let dimensions = self.medium.dimensions;
        if self.is_isotropic {
            self.vector = self.vector.map(f64::abs);
            self.vector.sort_by(|a, b| b.total_cmp(a));
        }
        self.quarters = self.vector.map(|component| (component / 4.0).sin_cos());
        let small = thinned(scales.iter().copied().filter(|&scale| scale < SMALL));
        self.shape = Shape::Zone;
        for component in &self.vector[..dimensions] {
            // Where k or q is at the centre of the zone, or on its boundary.
            let centres = [component / 2.0, -component / 2.0];
            let offsets = small.iter().flat_map(|&scale| [scale, -scale, PI - scale, scale - PI]);
            let offsets: Vec<f64> =
                offsets.chain([0.0, PI].into_iter().filter(|_| !small.is_empty())).collect();
            let places: Vec<f64> = centres
                .iter()
                .flat_map(|centre| offsets.iter().map(move |offset| centre + offset))
                .collect();
            if self.is_isotropic && *component == 0.0 {
                self.copies *= 2.0;
                self.axes.push(Axis::bounded(PI, &places, 12));
            } else {
                self.axes.push(Axis::periodic(&places));
            }
        }
        if dimensions == 3 && self.is_isotropic && self.vector[1] == 0.0 {
            let squares: Vec<f64> = small.iter().flat_map(|k| [k * k, 8.0 - k * k]).collect();
            let mut across = Axis::bounded(8.0, &squares, 16);
            across.breaks.push(Break { at: 4.0, singularity: Singularity::Logarithm });
            self.axes.splice(1.., [across]);
            self.copies /= 4.0;
            self.shape = Shape::Slab;
        }
        self
    }

    /// Whether its first two axes are a length and an angle.
    pub fn is_polar(&self) -> bool {
        matches!(self.shape, Shape::Spheroid { .. })
    }

    #[inline]
    pub fn place(&self, axis: usize, at: f64) -> Place {
        let plain = Place { at, half_sine: 0.0, half_cosine: 1.0, density: 1.0 };
        match (self.shape, axis) {
            (Shape::Ray | Shape::HalfLine { .. } | Shape::Spheroid { .. }, 0) => plain,
            // The density of states of the square lattice is an elliptic integral.
            (Shape::Slab, 1) => {
                Place { density: 1.0 / (2.0 * TAU * mean(1.0, (at / 4.0 - 1.0).abs())), ..plain }
            }
            _ => {
                let (half_sine, half_cosine) = (at / 2.0).sin_cos();
                Place { half_sine, half_cosine, ..plain }
            }
        }
    }

    #[inline]
    pub fn point(&self, places: &[Place; 3]) -> Point {
        let p = self.medium.momentum;
        match self.shape {
            Shape::Ray => {
                let k = places[0].at;
                let momenta = Momenta {
                    lines: [Wavevector::along_first_axis(k); 2],
                    difference: Rounded::exact(0.0),
                };
                Point { momenta, along: k, across: 0.0, measure: shell(self.medium.dimensions, k) }
            }
            Shape::HalfLine { side } => {
                let u = side * places[0].at;
                let line = |k: f64| Wavevector::along_first_axis(self.medium.direction[0] * k);
                let lines = [line(p / 2.0 + u), line(p / 2.0 - u)];
                let momenta = Momenta {
                    lines,
                    difference: Rounded::sum(2.0 * p * u, p * (p + 2.0 * u.abs())),
                };
                Point { momenta, along: p / 2.0 + u, across: 0.0, measure: 1.0 / TAU }
            }
            Shape::Spheroid { side } => self.on_spheroid(places, side),
            Shape::Zone => self.in_zone(&places[..self.medium.dimensions], 0.0, 1.0),
            Shape::Slab => self.in_zone(&places[..1], places[1].at, places[1].density),
        }
    }

    #[inline(always)]
    fn on_spheroid(&self, [radial, polar, azimuth]: &[Place; 3], side: f64) -> Point {
        let p = self.medium.momentum;
        let minor = radial.at;
        let major = (minor * minor + p * p / 4.0).sqrt();
        // a − p/2, and the parts of p at b = 0, in forms that keep their digits near the foci.
        let excess = if minor > 0.0 { minor * minor / (major + p / 2.0) } else { 0.0 };
        let shares =
            [p * polar.half_cosine * polar.half_cosine, p * polar.half_sine * polar.half_sine];
        let (sine, cosine) = polar.sine_and_cosine();
        let lengths = [excess + shares[0], excess + shares[1]];
        let along = [shares[0] + excess * cosine, shares[1] - excess * cosine];
        let across = minor * sine;
        let mut lines =
            [Wavevector::along_first_axis(lengths[0]), Wavevector::along_first_axis(lengths[1])];
        if !self.is_isotropic {
            let (second, first) = azimuth.sine_and_cosine();
            let [one, other] = self.normals;
            for axis in 0..3 {
                let normal = side * across * (first * one[axis] + second * other[axis]);
                lines[0].components[axis] = along[0] * self.medium.direction[axis] + normal;
                lines[1].components[axis] = along[1] * self.medium.direction[axis] - normal;
            }
        }
        let area = self.copies * lengths[0] * lengths[1] / (major * TAU * TAU);
        Point {
            momenta: Momenta {
                lines,
                difference: Rounded::sum(
                    2.0 * p * major * cosine,
                    p * (p + 2.0 * major * cosine.abs()),
                ),
            },
            along: along[0],
            across: across * across,
            measure: if self.medium.dimensions == 2 { area } else { area * across / TAU },
        }
    }

    /// `rest` is what the components that are not among `places` add to both squares.
    #[inline(always)]
    fn in_zone(&self, places: &[Place], rest: f64, density: f64) -> Point {
        let mut lines = [Wavevector { components: [0.0; 3], square: rest }; 2];
        let mut difference = 0.0;
        let mut size = 0.0;
        let mut measure = self.copies * density;
        for (axis, place) in places.iter().enumerate() {
            // sin(k/2) and sin(q/2) are the sum and the difference of these.
            let (sine, cosine) = self.quarters[axis];
            let even = sine * place.half_cosine;
            let odd = cosine * place.half_sine;
            for (line, sign) in lines.iter_mut().zip([1.0, -1.0]) {
                line.square += 4.0 * (even + sign * odd) * (even + sign * odd);
                if !self.is_isotropic {
                    line.components[axis] =
                        self.medium.folded(self.vector[axis] / 2.0 + sign * place.at);
                }
            }
            difference += 16.0 * even * odd;
            size += 16.0 * even.abs() * (odd.abs() + even.abs());
            measure /= TAU;
        }
        Point {
            momenta: Momenta { lines, difference: Rounded::sum(difference, size) },
            along: 0.0,
            across: 0.0,
            measure,
        }
    }
}

impl Place {
    pub const ORIGIN: Self = Self { at: 0.0, half_sine: 0.0, half_cosine: 1.0, density: 1.0 };

    #[inline(always)]
    fn sine_and_cosine(&self) -> (f64, f64) {
        let Self { half_sine, half_cosine, .. } = *self;
        (2.0 * half_sine * half_cosine, (half_cosine - half_sine) * (half_cosine + half_sine))
    }
}

/// Two unit vectors across `direction`. The first stays in the xy plane.
fn normals([x, y, z]: [f64; 3]) -> [[f64; 3]; 2] {
    let planar = x.hypot(y);
    if planar == 0.0 {
        return [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    }
    [[-y / planar, x / planar, 0.0], [-x * z / planar, -y * z / planar, planar]]
}
