//! The flags that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use keldraw::{Basis, Format, Notation};
use std::ffi::OsString;

#[derive(Args)]
pub struct Source {
    /// A JSON file, QGRAF's output, - for standard input, a link, or a Nickel index
    pub input: OsString,
    /// The page's address in links [default: that of the link given]
    #[arg(long, value_name = "URL")]
    pub base: Option<String>,
    /// Correct a guess about QGRAF's output: NAME=KIND, or NAME/ANTI=KIND such as em/ep=fermion
    #[arg(long, value_name = "NAME=KIND")]
    pub particle: Vec<String>,
}

/// What is not given stays as the document has it.
#[derive(Args)]
#[command(next_help_heading = "Result (by default, as the document has it)")]
pub struct Choices {
    /// The diagram, by its name or its number from 1
    #[arg(long, value_name = "NAME")]
    pub diagram: Option<String>,
    /// A name (R, Fi, R3, alpha, lesser, rho), an r/a word (rar), or digits in the 1-2 basis (112)
    #[arg(long, value_name = "C", value_parser = component)]
    pub component: Option<String>,
    /// The basis of the time contour's two branches
    #[arg(long, ignore_case = true, value_parser = bases())]
    pub basis: Option<Basis>,
    /// Lines as r, a, f (paper) or G^R, G^A, G^K (RAK); or the r/a (ra) or classical/quantum (clq)
    /// fields
    #[arg(long, ignore_case = true, value_parser = notations())]
    pub notation: Option<Notation>,
    /// Keep the terms that vanish by closing the contour
    #[arg(long, overrides_with = "prune")]
    pub no_prune: bool,
    /// Attach a line to each external leg
    #[arg(long, overrides_with = "no_connected")]
    pub connected: bool,
    /// Write f as N (r - a)
    #[arg(long, overrides_with = "no_equilibrium")]
    pub equilibrium: bool,
    /// In equilibrium, write corrected two- and three-leg vertices by their retarded components
    #[arg(long, overrides_with = "no_reduce")]
    pub reduce: bool,
    /// Include the symmetry factor in the coefficient
    #[arg(long, overrides_with = "no_symmetry_factor")]
    pub symmetry_factor: bool,
    /// Add the terms that the diagram's own symmetry makes equal
    #[arg(long, overrides_with = "no_collect")]
    pub collect: bool,
    /// Write each fermion line in order, as a product of matrices
    #[arg(long, overrides_with = "no_ordered")]
    pub ordered: bool,
    /// Write lines as functions of two points, which holds in any state
    #[arg(long, overrides_with = "no_position")]
    pub position: bool,
    /// Put in Dirac, Lorentz and colour structure, in Feynman gauge
    #[arg(long, overrides_with = "no_numerators")]
    pub numerators: bool,
    /// Close the legs' indices: longitudinal, transverse or trace for a gauge field; energy,
    /// momentum, mass, particle, left or right for a fermion
    #[arg(long, value_name = "NAME")]
    pub part: Option<String>,
    /// Take the classical limit: each bare vertex keeps only its words with one a
    #[arg(long, overrides_with = "no_classical")]
    pub classical: bool,
    /// For integrate and plot, take the weighted sum of the diagrams with the same legs
    #[arg(long, overrides_with = "no_sum")]
    pub sum: bool,
    /// Undo a document's --no-prune; likewise --no-connected, --no-equilibrium and so on
    #[arg(long)]
    pub prune: bool,
    #[arg(long, hide = true)]
    pub no_connected: bool,
    #[arg(long, hide = true)]
    pub no_equilibrium: bool,
    #[arg(long, hide = true)]
    pub no_reduce: bool,
    #[arg(long, hide = true)]
    pub no_symmetry_factor: bool,
    #[arg(long, hide = true)]
    pub no_collect: bool,
    #[arg(long, hide = true)]
    pub no_ordered: bool,
    #[arg(long, hide = true)]
    pub no_position: bool,
    #[arg(long, hide = true)]
    pub no_classical: bool,
    #[arg(long, hide = true)]
    pub no_numerators: bool,
    #[arg(long, hide = true)]
    pub no_sum: bool,
}

pub fn formats() -> impl TypedValueParser<Value = Format> {
    one_of(Format::KNOWN.map(|format| (format.keyword(), format)))
}

fn bases() -> impl TypedValueParser<Value = Basis> {
    one_of(Basis::keywords())
}

fn notations() -> impl TypedValueParser<Value = Notation> {
    one_of(Notation::keywords())
}

/// Reads a keyword as a value of the library, which knows nothing of clap.
pub fn one_of<T>(
    values: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    let values: Vec<_> = values.into_iter().collect();
    PossibleValuesParser::new(values.iter().map(|(keyword, _)| *keyword)).try_map(move |given| {
        let known = values.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(&given));
        known.map(|(_, value)| *value).ok_or("unknown keyword")
    })
}

/// An empty name, as from an unset shell variable, would otherwise mean the default.
pub fn component(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() {
        Err("name a component, or leave the option out")
    } else {
        Ok(text.into())
    }
}
