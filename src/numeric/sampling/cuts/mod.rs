//! The imaginary parts on the real axis, from the cuts of two or three lines:
//!
//! ```text
//! Π^> = −2πi Σ ∫ c X δ(ω − e)      Π^< = −2πi Σ ∫ c Y δ(ω − e)      2i Im Π_R = Π^> − Π^<
//! ```
//!
//! The sum is over the cuts and the choices of their poles. Each such process has a phase
//! space, which is sampled `by_energies` where the angles have a closed form, and `by_components`
//! elsewhere. The `coefficient` c is the product of the amplitudes on the two sides.

mod all;
mod angles;
mod by_components;
mod by_energies;
mod coefficient;
mod crossing;
mod cut;
mod kinematics;
mod pair;
mod phase_space;
mod rate;

pub use all::{BUDGET, Cuts};
