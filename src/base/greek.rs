//! Greek letters and their spellings.

#[rustfmt::skip]
const GREEK: [(&str, char); 34] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("ell", 'ℓ'),
];

/// λ for "lambda".
pub fn greek_letter(word: &str) -> Option<char> {
    GREEK.iter().find(|(spelling, _)| *spelling == word).map(|(_, letter)| *letter)
}

/// "lambda" for λ.
pub fn greek_spelling(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(_, greek)| *greek == letter).map(|(spelling, _)| *spelling)
}

/// `text` with each Greek letter spelled out.
pub fn spelled_out(text: &str) -> String {
    text.chars().map(|c| greek_spelling(c).map_or(c.to_string(), Into::into)).collect()
}

/// `\lambda` for λ.
pub fn greek_latex(letter: char) -> Option<String> {
    let variant = if matches!(letter, 'ε' | 'φ') { "var" } else { "" };
    greek_spelling(letter).map(|spelling| format!("\\{variant}{spelling}"))
}
