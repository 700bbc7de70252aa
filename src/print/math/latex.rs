//! LaTeX for math mode, in ASCII, needing only amsmath.

use super::tree::{Accent, Math};
use crate::base::markup::escape_latex;
use crate::model::theory::greek_latex;

pub fn latex(formula: &[Math]) -> String {
    formula.iter().map(part).collect()
}

fn part(math: &Math) -> String {
    let script = |sign: &str, script: &Option<Box<Math>>| {
        script.as_ref().map_or(String::new(), |script| format!("{sign}{{{}}}", part(script).trim()))
    };
    match math {
        Math::Letters(letter) if letter == "𝒩" => "\\mathcal{N}".into(),
        Math::Letters(letters) => letters
            .chars()
            .map(|c| greek_latex(c).map_or(c.into(), |command| command + " "))
            .collect(),
        Math::Number(digits) => digits.clone(),
        Math::Text(text) => {
            format!("\\text{{{}}}", escape_latex(&text.replace('′', "'").replace('−', "-")))
        }
        Math::Operator(sign) => format!(" {} ", symbol(sign).trim_end()),
        Math::Mark(mark) => symbol(mark).into(),
        Math::Tall(bracket @ ("{" | "[" | "(")) => format!("\\Bigl{}", symbol(bracket)),
        Math::Tall(bracket) => format!("\\Bigr{}", symbol(bracket)),
        Math::Big(bracket @ ("[" | "(")) => format!("\\biggl{bracket}"),
        Math::Big(bracket) => format!("\\biggr{bracket}"),
        Math::Cut(_, inner) => part(inner),
        Math::Integral => "\\int ".into(),
        Math::Space => "\\,".into(),
        Math::Row(parts) => match &parts[..] {
            [Math::Mark("√"), radicand] => format!("\\sqrt{{{}}}", part(radicand)),
            parts => latex(parts),
        },
        Math::Scripts { base, below, above } => {
            let nested = matches!(**base, Math::Scripts { .. } | Math::Row(_));
            let base =
                if nested { format!("{{{}}}", part(base)) } else { part(base).trim_end().into() };
            base + &script("_", below) + &script("^", above)
        }
        Math::Fraction(above, below) => format!("\\frac{{{}}}{{{}}}", part(above), part(below)),
        Math::Accented(Accent::Tilde, base) => format!("\\tilde{{{}}}", part(base).trim_end()),
        Math::Accented(Accent::Bar, base) => format!("\\bar{{{}}}", part(base).trim_end()),
        Math::Accented(Accent::Vector, base) => format!("\\vec{{{}}}", part(base).trim_end()),
        Math::Accented(Accent::Hat, base) => format!("\\hat{{{}}}", part(base).trim_end()),
    }
}

fn symbol(mark: &str) -> &str {
    match mark {
        "−" => "-",
        "{" => "\\{",
        "}" => "\\}",
        "′" => "\\prime ",
        "∗" => "*",
        "·" => "\\cdot ",
        "×" => "\\times ",
        "≡" => "\\equiv ",
        "→" => "\\to ",
        "↑" => "\\uparrow ",
        "↓" => "\\downarrow ",
        "⋯" => "\\cdots ",
        "…" => "\\ldots ",
        "±" => "\\pm ",
        "∓" => "\\mp ",
        "∑" => "\\sum ",
        "∏" => "\\prod ",
        "∂" => "\\partial ",
        "∞" => "\\infty ",
        "√" => "\\surd ",
        "∣" => "|",
        "†" => "\\dagger ",
        "↔" => "\\leftrightarrow ",
        other => other,
    }
}
