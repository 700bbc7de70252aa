//! Users' formulas.

use crate::seeded::Random;
use keldraw::internal::numeric::expression::{Binding, Cause, Formula, Function, parse};
use std::f64::consts::PI;

/// A function of k, with T = 3, m = 5 and e = 7.
fn compiled(formula: &Formula) -> Function {
    let function = Function::new::<()>(formula, &mut |name| {
        Ok(match name.to_string().as_str() {
            "k" | "kx" => Binding::Argument(0),
            "T" => Binding::Constant(3.0),
            "m" => Binding::Constant(5.0),
            "e" => Binding::Constant(7.0),
            _ => Binding::Constant(11.0),
        })
    });
    function.unwrap()
}

#[test]
fn formulas_are_read_as_people_type_them() {
    let k = 2.0_f64;
    let cases = [
        ("4 pi e^2/k^2", 49.0 * PI),
        ("4πe²/k²", 49.0 * PI),
        ("4*Pi*e**2*k⁻²", 49.0 * PI),
        ("0.6T", 1.8),
        ("k^2/2m", 0.4),
        ("k^2/(2 m) − T", -2.6),
        ("1/2*k", 1.0),
        ("-k^2", -4.0),
        ("2^3^2", 512.0),
        ("k^-1", 0.5),
        ("2e3", 2000.0),
        ("2e^2", 98.0),
        ("1.5e-3T", 0.0045),
        ("-2m(cos kx + cos 2k)", -10.0 * (k.cos() + 4_f64.cos())),
        ("4 cos k_x cos k", 4.0 * k.cos().powi(2)),
        ("sin^2 k", k.sin().powi(2)),
        ("Sqrt[k^2 + m]", 3.0),
        ("√(k^2 + m)", 3.0),
        ("T|k - m|", 9.0),
        ("step(T - k) + step(k - k) + step(k - T)", 1.5),
        ("1/(exp(k/T) - 1)", 1.0 / ((2.0_f64 / 3.0).exp() - 1.0)),
    ];
    for (text, expected) in cases {
        let value = compiled(&parse(text).unwrap()).value(&[k]);
        assert!((value - expected).abs() < 1e-12 * expected.abs(), "{text} gives {value}");
    }
}

#[test]
fn a_mistake_or_a_second_reading_is_pointed_at() {
    let cases = [
        ("1 2", 2, Cause::MissingOperator),
        ("1/2 k", 4, Cause::AfterDivisor),
        ("1/2(k + m)", 3, Cause::AfterDivisor),
        ("cos k/2", 5, Cause::AfterArgument),
        ("e^(-k)", 0, Cause::PowerOfE),
        ("2 (k + m", 2, Cause::Unclosed),
        ("k)", 1, Cause::Unopened),
        ("k +", 3, Cause::MissingValue),
        ("1,000", 1, Cause::Comma),
        ("1e999", 0, Cause::Number),
        ("k + m(T)", 4, Cause::UnknownFunction("m".into())),
        ("erf(k + 1)", 0, Cause::UnknownFunction("erf".into())),
        ("k $", 2, Cause::Character('$')),
    ];
    for (text, position, cause) in cases {
        let mistake = parse(text).unwrap_err();
        assert_eq!((mistake.position, mistake.cause), (position, cause), "{text}");
    }
    assert_eq!(parse(&"(".repeat(300)).unwrap_err().cause, Cause::TooDeep);
    assert_eq!(parse(&"k+".repeat(300)).unwrap_err().cause, Cause::TooLong);
}

#[test]
fn any_text_is_refused_or_reads_back_as_it_is_printed() {
    let pieces: Vec<&str> =
        "k T m e 2 0.5 1e3 pi + - * / ^ ** ( ) ( ) | ² ⁻ sin exp sqrt tanh \\ _ { ' λ , ."
            .split(' ')
            .chain([" ", " "])
            .collect();
    let mut random = Random(1);
    let mut read = 0;
    for _ in 0..60_000 {
        let text: String = (0..1 + random.below(9)).map(|_| *random.pick(&pieces)).collect();
        match parse(&text) {
            Err(mistake) => assert!(mistake.position <= text.chars().count(), "{text}"),
            Ok(formula) => {
                read += 1;
                let printed = parse(&formula.to_string()).unwrap_or_else(|_| panic!("{text}"));
                let [first, second] = [&formula, &printed].map(|one| compiled(one).value(&[0.7]));
                assert!(first == second || first.is_nan() && second.is_nan(), "{text}");
            }
        }
    }
    assert!(read > 3000, "only {read} were formulas");
}

#[test]
fn slopes_match_differences() {
    let functions = "sqrt exp log sin cos tan atan sinh cosh tanh coth abs step".split(' ');
    let texts = functions.map(|name| format!("k^k {name}(k^2/T)/(exp(k) - 1) - k^0.3"));
    for text in texts {
        let function = compiled(&parse(&text).unwrap());
        let difference = (function.value(&[0.7 + 1e-6]) - function.value(&[0.7 - 1e-6])) / 2e-6;
        let (value, slope) = function.value_and_slope(&[0.7], 0);
        assert!((value - function.value(&[0.7])).abs() < 1e-14, "{text}");
        assert!((slope - difference).abs() < 1e-7, "{text}: {slope} against {difference}");
    }
}
