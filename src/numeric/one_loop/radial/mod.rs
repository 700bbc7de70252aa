//! The fast method for an isotropic bubble in two or three dimensions: one integral over a length.
//!
//! X − Y is linear in the occupations. So the real part is a sum of terms in which one line is a
//! particle of the medium, on its shell, and the other is a whole propagator 1/(A + B cos θ). The
//! angle is integrated in closed form, and the length by quadrature between the points at which the
//! momenta are collinear with both lines on shell. The imaginary part comes from the cut, between
//! the same points.

mod angles;
mod collinear;
mod cut;
mod method;
mod real;
mod typed_angles;

pub use method::Radial;
