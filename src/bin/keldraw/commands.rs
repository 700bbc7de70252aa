//! The commands and their flags.

use crate::args::{Choices, Source, component, formats};
use clap::{Parser, Subcommand, ValueEnum};
use keldraw::Format;
use std::ffi::OsString;
use std::num::NonZeroUsize;

const EXAMPLES: &str = "\
Examples:
  keldraw eval sunset.json --component F --format latex
  keldraw eval ladder.json --no-prune --count
  keldraw integrate sunset.json --cuts
  keldraw plot bubble.json --set 'd=3,T=1,m=1,p=1' --omega 0:5:200
  keldraw generate --theory qed --legs 'e,e*' --loops 2 > two-loops.json
  keldraw draw sunset.json --format tikz > sunset.tex

Exit status: 0 on success, 1 if a Ward identity fails, 2 for bad input.";

/// Real-time (Keldysh) amplitudes of Feynman diagrams at finite temperature.
#[derive(Parser)]
#[command(name = "keldraw", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print one component of a diagram's amplitude
    Eval {
        #[command(flatten)]
        source: Source,
        /// Print only the number of terms
        #[arg(long)]
        count: bool,
        /// The syntax of the result
        #[arg(long, default_value = "text", ignore_case = true, value_parser = formats())]
        format: Format,
        #[command(flatten)]
        choices: Choices,
    },
    /// Print the number of terms of every component
    Components {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        choices: Choices,
    },
    /// Print the coefficient factor by factor, and the definitions in force
    Explain {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        choices: Choices,
    },
    /// Print the weighted sum of the diagrams that have the same external legs
    Sum {
        #[command(flatten)]
        source: Source,
        /// The syntax of the result
        #[arg(long, default_value = "text", ignore_case = true, value_parser = formats())]
        format: Format,
        #[command(flatten)]
        choices: Choices,
    },
    /// Do the frequency integrals, and print the closed form, its cuts or its value
    Integrate(crate::integrate::Arguments),
    /// Compute a retarded self-energy against frequency
    Plot(crate::plot::Arguments),
    /// Print a document with all the diagrams of a theory
    Generate(crate::generate::Arguments),
    /// Check the Ward identity of the document's diagrams
    Ward {
        /// A JSON file, - for standard input, or a link
        input: OsString,
        /// Correct a guess about QGRAF's output: NAME=KIND, or NAME/ANTI=KIND
        #[arg(long, value_name = "NAME=KIND")]
        particle: Vec<String>,
        /// Check only this component: a name (R, Fi) or an r/a word (rar)
        #[arg(long, value_name = "C", value_parser = component)]
        component: Option<String>,
        /// The photon leg to contract, by its number from 1, where several could be meant
        #[arg(long, value_name = "LEG", value_parser = clap::value_parser!(u8).range(1..=16))]
        photon: Option<u8>,
    },
    /// Print the link that opens the document on the page
    Link {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        choices: Choices,
    },
    /// Print a picture of a diagram, or of one of its terms
    Draw {
        #[command(flatten)]
        source: Source,
        /// The syntax of the picture
        #[arg(long, default_value = "svg", ignore_case = true)]
        format: PictureFormat,
        /// Label the lines as in this term, counted from 1 as `eval --format json` lists them
        #[arg(long, value_name = "N")]
        term: Option<NonZeroUsize>,
        /// Leave out the momenta
        #[arg(long)]
        no_labels: bool,
        #[command(flatten)]
        choices: Choices,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PictureFormat {
    Svg,
    Tikz,
}
