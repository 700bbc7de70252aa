//! What is printed about a result, rather than the result itself.

use crate::input::Input;
use crate::{Failure, TOO_MANY};
use keldraw::internal::amplitude::Amplitude;
use keldraw::internal::document::View;
use keldraw::internal::formula::text;
use keldraw::internal::markup::one_line;
use keldraw::internal::report;
use std::io::Write;

/// One row for each component, with tabs between the columns.
pub fn components(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    input.check_diagram()?;
    let (drawing, view) = (input.document.drawing(), &input.document.view);
    writeln!(out, "component\tlabels\tnon-zero\tshown")?;
    for choice in report::choices(view, drawing.legs.len()) {
        let view = View { component: choice.value, ..view.clone() };
        let amplitude = Amplitude::new(drawing, &input.document.theory, &view)
            .map_err(|found| input.blame_diagram(&found))?;
        let count = report::count(&amplitude, &mut |_| true);
        if count.non_zero == u128::MAX {
            return Err(input.blame(TOO_MANY));
        }
        writeln!(
            out,
            "{}\t{}\t{}\t{}",
            view.component,
            amplitude.component_text(),
            count.non_zero,
            count.shown
        )?;
        out.flush()?;
    }
    Ok(())
}

/// The itemised coefficient and the definitions in force, as Markdown.
pub fn explain(input: &Input, out: &mut dyn Write) -> Result<(), Failure> {
    let amplitude = input.amplitude()?;
    writeln!(out, "# The coefficient\n")?;
    for (value, reason) in report::coefficient_rows(&amplitude) {
        writeln!(out, "- `{}`: {}", text(&value), one_line(&reason))?;
    }
    writeln!(out, "\n{}. {}", report::symmetry_sentence(&amplitude), Amplitude::LEFT_TO_THE_USER)?;
    Ok(writeln!(out, "\n# The definitions\n\n{}", amplitude.definitions().trim_end())?)
}
