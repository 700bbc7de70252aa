//! MathML Core.

use super::tree::{Accent, Math};
use crate::base::markup::{escape_xml, push_escaped};

/// Chromium does not wrap MathML, so a long formula is cut into `<math>` elements that fit a phone.
const WIDEST: f32 = 24.0;
const SPACE: &str = "<mspace width=\"0.17em\"></mspace>";

pub fn mathml(formula: &[Math]) -> String {
    const OPEN: &str = "<math displaystyle=\"true\">";
    let mut out = String::from(OPEN);
    let mut width = 0.0;
    for part in formula {
        if width > 0.0 && !matches!(part, Math::Tall(_)) && width + part.width() > WIDEST {
            out.extend(["</math><wbr>", OPEN]);
            width = 0.0;
        }
        width += part.width();
        write_in_row(part, &mut out);
    }
    out + "</math>"
}

/// A row inside a row needs no element of its own, and a browser's time goes by the number of
/// elements.
fn write_in_row(math: &Math, out: &mut String) {
    match math {
        Math::Row(parts) if parts.first() != Some(&Math::Mark("√")) => {
            parts.iter().for_each(|part| write_in_row(part, out))
        }
        Math::Scripts { below, above, .. } if below.is_some() || above.is_some() => {
            write_factor(math, out)
        }
        _ => write(math, out),
    }
}

/// The thin space before a factor with scripts becomes its margin, which spares a term a fifth of
/// its elements.
fn write_factor(factor: &Math, out: &mut String) {
    let is_spaced = out.ends_with(SPACE);
    let start = out.len() - if is_spaced { SPACE.len() } else { 0 };
    out.truncate(start);
    write(factor, out);
    if let Some(tag_length) = out[start..].find('>').filter(|_| is_spaced) {
        out.insert_str(start + tag_length, " class=\"spaced\"");
    }
}

/// A momentum such as k−q is one element in place of four. The page's font sets its letters in
/// italics.
fn write_script(script: &Math, out: &mut String) {
    let plain = |part: &Math| match part {
        Math::Letters(letter) => matches!(letter.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z']),
        _ => matches!(part, Math::Mark("+" | "−")),
    };
    match script {
        Math::Row(parts) if parts.len() > 2 && parts.iter().all(plain) => {
            out.push_str("<mi class=\"momentum\">");
            for part in parts {
                match part {
                    Math::Letters(letter) => out.push_str(letter),
                    Math::Mark(sign) => out.push_str(sign),
                    _ => {}
                }
            }
            out.push_str("</mi>");
        }
        _ => write(script, out),
    }
}

fn write(math: &Math, out: &mut String) {
    let element = |out: &mut String, tag: &str, attributes: &str, children: &[&Math]| {
        out.extend(["<", tag, attributes, ">"]);
        children.iter().for_each(|child| write(child, out));
        out.extend(["</", tag, ">"]);
    };
    let token = |out: &mut String, opening: &str, text: &str, closing: &str| {
        out.push_str(opening);
        push_escaped(out, text);
        out.push_str(closing);
    };
    match math {
        Math::Letters(letters) if letters.chars().count() > 1 => {
            out.push_str("<mrow>");
            letters.chars().for_each(|letter| write(&Math::Letters(letter.into()), out));
            out.push_str("</mrow>");
        }
        Math::Letters(letter) => {
            let upright = letter.chars().all(|c| ('Α'..='Ω').contains(&c));
            token(
                out,
                if upright { "<mi mathvariant=\"normal\">" } else { "<mi>" },
                letter,
                "</mi>",
            );
        }
        Math::Number(digits) => token(out, "<mn>", digits, "</mn>"),
        Math::Text(text) => {
            out.extend(["<mtext>", &escape_xml(text).replace(' ', "\u{a0}"), "</mtext>"])
        }
        Math::Operator(sign) => {
            token(out, "<mo form=\"infix\" lspace=\"0.24em\" rspace=\"0.24em\">", sign, "</mo>")
        }
        Math::Mark("∑") => {
            out.push_str("<mo movablelimits=\"false\" lspace=\"0\" rspace=\"0\">∑</mo>")
        }
        Math::Mark(",") => out.push_str("<mo lspace=\"0\" rspace=\"0.17em\">,</mo>"),
        Math::Mark(mark) => {
            token(out, "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">", mark, "</mo>")
        }
        Math::Tall(bracket) => {
            out.extend([
                "<mo class=\"tall\" stretchy=\"false\" lspace=\"0.05em\" rspace=\"0.05em\">",
                bracket,
                "</mo>",
            ]);
        }
        Math::Big(bracket) => {
            out.extend([
                "<mrow><mo minsize=\"2.3em\" maxsize=\"2.3em\">",
                bracket,
                "</mo><mspace></mspace></mrow>",
            ]);
        }
        Math::Cut(lines, inner) => {
            let lines: Vec<String> = lines.iter().map(ToString::to_string).collect();
            element(
                out,
                "mrow",
                &format!(" data-cut=\"{}\" tabindex=\"0\"", lines.join(" ")),
                &[inner],
            );
        }
        Math::Integral => {
            out.push_str("<mo lspace=\"0.17em\" rspace=\"0\" stretchy=\"false\">∫</mo>")
        }
        Math::Space => out.push_str(SPACE),
        Math::Row(parts) if parts.len() == 1 => write(&parts[0], out),
        Math::Row(parts) if parts.len() == 2 && parts[0] == Math::Mark("√") => {
            element(out, "msqrt", "", &[&parts[1]])
        }
        Math::Row(parts) => {
            out.push_str("<mrow>");
            parts.iter().for_each(|part| write_in_row(part, out));
            out.push_str("</mrow>");
        }
        Math::Scripts { base, below, above } => {
            let tag = match (below, above) {
                (Some(_), Some(_)) => "msubsup",
                (Some(_), None) if **base == Math::Mark("∑") => "munder",
                (Some(_), None) => "msub",
                (None, Some(_)) => "msup",
                (None, None) => return write(base, out),
            };
            out.extend(["<", tag, ">"]);
            write(base, out);
            [below, above].into_iter().flatten().for_each(|script| write_script(script, out));
            out.extend(["</", tag, ">"]);
        }
        Math::Fraction(above, below) => element(out, "mfrac", "", &[above, below]),
        // Browsers misplace an arrow over a letter, and bold is as usual for a spatial momentum.
        Math::Accented(Accent::Vector, base) if let Some(bold) = emboldened(base) => {
            out.extend(["<mi mathvariant=\"normal\">", &bold.to_string(), "</mi>"])
        }
        Math::Accented(accent, base) => {
            out.push_str("<mover accent=\"true\">");
            write(base, out);
            out.extend([
                "<mo stretchy=\"false\">",
                ["˜", "ˆ", "¯", "\u{20d7}"][*accent as usize],
                "</mo></mover>",
            ]);
        }
    }
}

fn emboldened(math: &Math) -> Option<char> {
    let Math::Letters(letters) = math else { return None };
    let &[letter @ b'a'..=b'z'] = letters.as_bytes() else { return None };
    char::from_u32(u32::from('𝐚') + u32::from(letter - b'a'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thin_space_is_a_margin_before_scripts_and_an_element_elsewhere() {
        let letter = |name: &str| Math::Letters(name.into());
        let factor = || Math::Scripts {
            base: letter("r").into(),
            below: Some(letter("K").into()),
            above: None,
        };
        let expected = "<math displaystyle=\"true\"><msub><mi>r</mi><mi>K</mi></msub>\
            <msub class=\"spaced\"><mi>r</mi><mi>K</mi></msub>\
            <mspace width=\"0.17em\"></mspace><mi>g</mi></math>";
        assert_eq!(mathml(&[factor(), Math::Space, factor(), Math::Space, letter("g")]), expected);
    }

    #[test]
    fn a_momentum_is_one_element_if_the_font_has_its_italics() {
        let below = |last: &str| {
            let parts =
                vec![Math::Letters("k".into()), Math::Mark("−"), Math::Letters(last.into())];
            let base = Math::Letters("r".into()).into();
            mathml(&[Math::Scripts { base, below: Some(Math::Row(parts).into()), above: None }])
        };
        assert!(below("Q").contains("<msub><mi>r</mi><mi class=\"momentum\">k−Q</mi></msub>"));
        assert!(below("ω").contains("</mo><mi>ω</mi></mrow></msub>"));
    }
}
