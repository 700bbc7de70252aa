//! Seeded mutation fuzzing of all that reads a stranger's input.
//! `KELDRAW_FUZZ_ROUNDS=1000000 cargo test --test fuzz` runs a longer round.

mod inert;
mod seeded;

use keldraw::Document;
use keldraw::internal::app::teach::render_notes;
use keldraw::internal::model::diagram::{Diagram, Momentum, automorphisms, shown_momenta};
use keldraw::internal::model::document::{Drawing, Leg, Line};
use keldraw::internal::model::theory::Particle;
use seeded::Random;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

const FILES: [&str; 5] = [
    include_str!("compat/v1/every-key.json"),
    include_str!("compat/v2/every-key.json"),
    include_str!("compat/v1/paper-example.json"),
    include_str!("cases/kite.json"),
    include_str!("cases/tadpole.json"),
];
const MOMENTA: [&str; 6] = ["P", "R", "-(P+K)", "p_{1} + 2*q'", "1000R-999S", "\\omega₁−3(ℓ-k_a)"];
const MOMENTUM_PIECES: &str = "+ - ( ) 0 9 1000 _ { } ' \\ * P R S lambda − 𝛼 ₁ \u{200b} .";
const JSON_PIECES: &str =
    r#"{ } [ ] " , : \ - − null true 1e999 0.5 99999999999999999999 \ud800 "at": "bare":"a", é"#;
const LINK_PIECES: &str = "# v v1. . % %2 %25 %C3 = > \n é - _ A 0 ? &";
const NOTES: [&str; 5] = [
    "# a\n> $$\n> x\n> + y\n> $$\n- [a](https://a.example \"b\") ![c](d) <b>e</b>\n\n|a|b|\n|:-|-:|\n|`$$`|$x$|",
    r"$\frac{a}{b}^2_i \sqrt[3]{x} \left(\int_0^1\middle|\right) \operatorname{Tr} \text{a b}$",
    r"$$\begin{array}{c|l}a&b\\[1em]\hline c&d\end{array}\begin{cases}a&b\end{cases}$$",
    r"$$\begin{aligned}a&=\tilde r\\&\not=\mathbb{R}\end{aligned}\begin{alignat}{2}a&b\end{alignat}$$",
    r"$\color{red}\hspace{1.5em}\genfrac(){1pt}0ab\sum\limits_a\big(\overset{a}{b}\kern-2mu\substack{a\\b}$",
];
const NOTES_PIECES: &str = r#"$ $$ { } [ ] ( ) ^ _ & \ \\ % # < > " ' ~ ` * | é 𝑃 9999999999 - . <script> javascript:
    \left \right \begin \end {array} {matrix} {split} {equation} {subarray} \begingroup \endgroup \relax \not \hat
    \frac \sqrt \text \mathbf \mathcal \boldsymbol \operatorname \limits \hline \cr \color \textcolor \colorbox \rule
    \kern \hskip \mkern \Space \xrightarrow \underbrace \pmod \bmod \over \choose \displaystyle \phantom \mathop \boxed {alignedat} \mathrm \bf \binom \tag \nonumber \middle \big \genfrac 0"#;

impl Random {
    /// One of `seeds` after a few deletions, copies, and insertions from the space-separated
    /// `pieces`.
    fn mutant(&mut self, seeds: &[&str], pieces: &str) -> String {
        let pieces: Vec<&str> = pieces.split(' ').filter(|piece| !piece.is_empty()).collect();
        let mut text: Vec<char> = self.pick(seeds).chars().collect();
        for _ in 0..=self.below(4) {
            let start = self.below(text.len() + 1);
            let end = (start + self.below(12)).min(text.len());
            let at = self.below(text.len() + 1);
            let (range, new) = match self.below(5) {
                0 => (start..end, Vec::new()),
                1 => (at..at, text[start..end].to_vec()),
                2 => (at..at, vec![*self.pick(&[' ', '\n', '\u{a0}'])]),
                _ => (at..at, self.pick(&pieces).chars().collect()),
            };
            text.splice(range, new);
        }
        text.into_iter().collect()
    }
}

/// `check` says whether its input was accepted. Some must be and some not, or the round showed
/// little.
fn fuzz<T: Debug>(generate: impl Fn(&mut Random) -> T, check: impl Fn(&T) -> bool) {
    fuzz_for(2000, generate, check);
}

fn fuzz_for<T: Debug>(
    usual_rounds: usize,
    generate: impl Fn(&mut Random) -> T,
    check: impl Fn(&T) -> bool,
) {
    let rounds = std::env::var("KELDRAW_FUZZ_ROUNDS")
        .map_or(usual_rounds, |text| text.parse().expect("a number of rounds"));
    let (mut random, mut accepted) = (Random(1), 0);
    for _ in 0..rounds {
        let input = generate(&mut random);
        let outcome = catch_unwind(AssertUnwindSafe(|| check(&input)));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on the input {input:?}")));
    }
    assert!(0 < accepted && accepted < rounds, "{accepted} of {rounds} were accepted");
}

#[test]
fn a_momentum_that_reads_prints_as_itself() {
    fuzz(
        |random| random.mutant(&MOMENTA, MOMENTUM_PIECES),
        |text| {
            Momentum::parse(text)
                .map(|momentum| assert_eq!(Momentum::parse(&momentum.to_string()), Ok(momentum)))
                .is_ok()
        },
    );
}

#[test]
fn a_file_that_reads_saves_as_itself() {
    let generate = |random: &mut Random| {
        let text = random.mutant(&FILES, JSON_PIECES);
        let mut bytes = match random.below(8) {
            0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.into_bytes(),
        };
        if random.below(8) == 0 {
            bytes.insert(random.below(bytes.len()), random.below(256) as u8);
        }
        bytes
    };
    fuzz(generate, |bytes| {
        let Ok(document) = Document::read(bytes) else { return false };
        assert_eq!(Document::read(document.to_json().as_bytes()).as_ref(), Ok(&document));
        assert_eq!(Document::from_link(&document.to_link("")).as_ref(), Ok(&document));
        true
    });
}

#[test]
fn a_link_opens_its_own_document_or_none() {
    let document = Document::read(FILES[1].as_bytes()).unwrap();
    let link = document.to_link("https://example.org/");
    fuzz(
        |random| random.mutant(&[&link], LINK_PIECES),
        |link| Document::from_link(link).map(|opened| assert_eq!(opened, document)).is_ok(),
    );
}

#[test]
fn a_forged_checksum_does_not_crash_the_unpacking() {
    let link = Document::read(FILES[0].as_bytes()).unwrap().to_link("");
    let payload = link.split('.').nth(1).unwrap();
    fuzz(
        |random| {
            random.mutant(&[payload], "A B z 0 _ - AAAA ____").replace(char::is_whitespace, "")
        },
        |payload| {
            Document::from_link(&format!(
                "#v1.{payload}.{:08x}",
                crc32fast::hash(payload.as_bytes())
            ))
            .is_ok()
        },
    );
}

fn edit_at_random(drawing: &mut Drawing, random: &mut Random) {
    let indices: Vec<String> =
        drawing.vertices.iter().flat_map(|vertex| vertex.indices().to_vec()).collect();
    let [from, to] = [(); 2].map(|()| random.pick(&indices).clone());
    let (line, leg) = (random.below(drawing.lines.len()), random.below(drawing.legs.len()));
    match random.below(9) {
        0 => drawing.lines.push(Line { from, to, ..Line::default() }),
        1 => drawing.legs.push(Leg { index: from, ..Leg::default() }),
        2 => drawing.lines[line].to = to,
        3 => drawing.lines[line].field = random.pick(Particle::built_in()).clone(),
        4 => drawing.lines[line].momentum = random.mutant(&MOMENTA, MOMENTUM_PIECES),
        5 => drawing.legs[leg].momentum = random.pick(&MOMENTA).to_string(),
        6 => drawing.legs[leg].momentum.clear(),
        7 => drawing.lines.iter_mut().for_each(|line| line.momentum.clear()),
        _ => drawing.weight = random.mutant(&["1/2", "-0.25"], "0 9 . / - 000000"),
    }
}

#[test]
fn a_drawing_is_checked_or_has_problems_that_can_be_shown() {
    let seeds = FILES.map(|file| Document::read(file.as_bytes()).unwrap().drawing().clone());
    let generate = |random: &mut Random| {
        let mut drawing = random.pick(&seeds).clone();
        (0..random.below(8)).for_each(|_| edit_at_random(&mut drawing, random));
        drawing
    };
    fuzz(generate, |drawing| match Diagram::new(drawing, &Default::default()) {
        Ok(diagram) => {
            let shown = shown_momenta(drawing).expect("a checked diagram has momenta");
            assert_eq!(
                (&shown.legs, &shown.lines),
                (&diagram.momenta.legs, &diagram.momenta.lines)
            );
            assert!(automorphisms(&diagram) >= Some(1));
            assert!(diagram.paths.closed().count() <= diagram.momenta.loops.len());
            assert!(diagram.remarks().iter().all(|remark| remark.to_string().ends_with('.')));
            true
        }
        Err(problems) => {
            assert!(!problems.is_empty());
            for repair in problems.iter().filter_map(|problem| problem.repair.as_ref()) {
                let mut repaired = drawing.clone();
                repair.apply(&mut repaired);
                assert_ne!(&repaired, drawing);
            }
            false
        }
    });
}

#[test]
fn notes_stay_inert() {
    fuzz(
        |random| random.mutant(&NOTES, NOTES_PIECES),
        |markdown| {
            let html = render_notes(markdown);
            inert::assert_inert(&html);
            !html.contains("notes-error")
        },
    );
}

#[test]
fn other_programs_files() {
    let seeds = [
        include_str!("cases/imports/sums.frm"),
        include_str!("cases/imports/list.m"),
        include_str!("cases/imports/folds.out"),
        "e12|23|3|e|",
        "e111|e|:0_a_b_a|0|",
        "e112-23-3-e-",
    ];
    let pieces = "( ) [ ] { } , ; * + - / 0 1 9 -1 99999999999999999999 e | F vx( vrtx( QGVertex k1 p1 # \\\n é";
    fuzz_for(
        200,
        |random| random.mutant(&seeds, pieces),
        |text| Document::read(text.as_bytes()).is_ok(),
    );
}
