//! The physicist's theory: its particles, its interactions, and the Feynman rules that they give.
//!
//! | what | where |
//! | --- | --- |
//! | what a document declares | `declared`, `particle`, `interaction`, `presets` |
//! | the rule of a line | `line`, `bath` |
//! | the rule of a vertex | `vertex`, `tensor`, `table`, `polynomial` |
//! | the labels r and a, in each basis and notation | `label`, `basis`, `notation` |
//! | what is typed | `name`, `symbol`, `coupling`, `polynomial_syntax`, `scanner`, `error` |

mod basis;
mod bath;
mod coupling;
mod declared;
mod error;
mod field;
mod interaction;
mod label;
mod line;
mod name;
mod notation;
mod particle;
mod polynomial;
mod polynomial_syntax;
mod presets;
mod scanner;
mod spelling;
mod symbol;
mod table;
mod tensor;
mod vertex;

pub use basis::{Accepts, BareFactor, Basis, Labelling, LineFunctions, Need, Rules};
pub use bath::{Bath, BathDefinition, Noise};
pub use coupling::{Coupling, Rational};
pub use declared::Theory;
pub use error::TheoryError;
pub use field::{Field, conjugates};
pub use interaction::{Interaction, InteractionDefinition, Words};
pub use label::{Component, LineType, Word};
pub use line::{Dispersion, Distribution, LineModel, LineNumerator, Pole, Residue, Weight};
pub(crate) use name::plain_form;
pub use name::{Constant, Name, greek_latex, spelled_out};
pub use notation::{Notation, RotatedFields, Spelling};
pub(crate) use particle::is_default;
pub use particle::{Definition, Kind, Particle, Stroke};
pub use polynomial::{Invariant, Monomial, Polynomial};
pub use presets::{PRESETS, Preset, preset};
pub use spelling::{quoted, unknown};
pub use symbol::Symbol;
pub use table::{Flaw, Table, Tabulated};
pub use tensor::{ColourTensor, Representation, Structure, Tensor};
pub use vertex::VertexRule;
