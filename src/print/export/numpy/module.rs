//! The file as a whole: its comments, its helpers and its functions.

use super::printer::{NoCode, Python};
use super::{closed_form, helpers, two_time};
use crate::physics::sheet::LeftSide;
use crate::print::algebra::Dialect;
use crate::print::export::file::File;
use std::io::{self, Write};

/// A result that has no such code is an error of the kind `InvalidInput`, and nothing is written.
pub fn write(file: &File, out: &mut dyn Write) -> io::Result<()> {
    let mut python = Python::for_sheet(&file.sheet);
    let (advice, functions) = match file.sheet.left {
        LeftSide::Integrated(..) => {
            (closed_form::ADVICE, closed_form::functions(file, &mut python))
        }
        LeftSide::AtPoints(..) => (two_time::ADVICE, two_time::function(&file.sheet, &mut python)),
        LeftSide::AtMomenta(_) => ("", Err(NoCode::MomentumSpace)),
    };
    let functions =
        functions.map_err(|cause| io::Error::new(io::ErrorKind::InvalidInput, cause))?;
    // Python takes "coding:" in the first two lines as an order, so the user's text comes later.
    let comments = [file.lines_above(), file.lines_below(), python.renamed()].concat();
    for line in advice.lines().chain(comments.iter().map(String::as_str)) {
        writeln!(out, "{}", Dialect::Sympy.comment(line).trim_end())?;
    }
    write!(out, "\n{}{functions}", helpers::for_code(&functions))
}
