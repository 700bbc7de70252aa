//! Vectors in space. Components beyond its dimensions are 0.

use crate::numeric::point::dot;

/// `first` + `factor` × `second`.
#[inline]
pub fn plus(first: [f64; 3], factor: f64, second: [f64; 3]) -> [f64; 3] {
    [first[0] + factor * second[0], first[1] + factor * second[1], first[2] + factor * second[2]]
}

#[inline]
pub fn times(factor: f64, vector: [f64; 3]) -> [f64; 3] {
    [factor * vector[0], factor * vector[1], factor * vector[2]]
}

#[inline]
pub fn length(vector: [f64; 3]) -> f64 {
    dot(vector, vector).sqrt()
}

/// The unit vector at the polar angle arccos(`cosine`) from the unit vector `axis`, and at this
/// `azimuth` about it.
#[inline]
pub fn around(axis: [f64; 3], cosine: f64, azimuth: f64) -> [f64; 3] {
    let cosine = cosine.clamp(-1.0, 1.0);
    let sine = ((1.0 - cosine) * (1.0 + cosine)).sqrt();
    // Two unit vectors across the axis, without a square root (Duff and others, 2017).
    let [x, y, z] = axis;
    let sign = z.signum();
    let scale = -1.0 / (sign + z);
    let first = [1.0 + sign * x * x * scale, sign * x * y * scale, -sign * x];
    let second = [x * y * scale, sign + y * y * scale, -y];
    let (across, ahead) = azimuth.sin_cos();
    plus(plus(times(cosine, axis), sine * ahead, first), sine * across, second)
}
