//! Seeded sessions of random edits and random input.

use crate::user::{User, round};
use keldraw::Document;
use keldraw::internal::app::editor::{
    Command, Device, Editor, Modifiers, Phase, Pointer, Property, Tool,
};
use keldraw::internal::model::diagram::Graph;
use keldraw::internal::model::document::Item;
use keldraw::internal::model::theory::PRESETS;
use keldraw::internal::print::figure::Skeleton;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const FILES: [&str; 4] = [
    r#"{"version": 1, "diagrams": [{"legs": [], "vertices": [], "lines": []}]}"#,
    include_str!("../cases/ward-qed.json"),
    include_str!("../compat/v1/every-key.json"),
    // Repeated and unknown indices, a blob without legs, and positions at the limits.
    r#"{"version": 1, "diagrams": [{"legs": [{"index": "z"}, {"index": "a", "at": [0, 0]}],
        "vertices": [{"bare": "a", "at": [0, 0]}, {"corrected": ["a", "b", "b"], "at": [0, 0]},
                     {"corrected": ["c"], "name": "<ж>"}, {"bare": "d", "at": [1000000, -1000000]}],
        "lines": [{"from": "a", "to": "y"}, {"from": "b", "to": "a", "bend": 1000000},
                  {"from": "b", "to": "b", "tip": [0, 0]}]}]}"#,
];
const KEYS: &str = "ArrowUp ArrowDown ArrowLeft ArrowRight Enter Enter Escape Delete Tab j n e v l \
    o c r f t x d s h z y a 0 2 3 4 9 + - я Dead";
const VALUES: [&str; 12] =
    ["", "a", "b", "e", "true", "false", "P+K", "2(", "fermion", "out", "R", "<ж>"];

struct Dice(TestRng);

impl Dice {
    fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn below(&mut self, end: usize) -> usize {
        self.0.next_u32() as usize % end
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn item(&mut self) -> Item {
        self.pick(&[Item::Vertex, Item::Line, Item::Leg])(self.below(5))
    }

    fn modifiers(&mut self) -> Modifiers {
        Modifiers {
            shift: self.below(5) == 0,
            command: self.below(9) == 0,
            alt: self.below(12) == 0,
        }
    }

    /// Most often a pixel on something that is drawn.
    fn pixel(&mut self, user: &User) -> [f64; 2] {
        let drawing = user.drawing();
        let mut spots = user.middles();
        spots.extend(drawing.vertices.iter().filter_map(|vertex| vertex.at));
        spots.extend(drawing.legs.iter().filter_map(|leg| leg.at));
        if spots.is_empty() || self.below(4) == 0 {
            return [self.below(800) as f64, self.below(480) as f64];
        }
        user.on_screen(self.pick(&spots).into())
            .map(|value| value + self.pick(&[0.0, 0.0, 0.0, 18.0, -18.0]))
    }

    fn command(&mut self) -> Command {
        use Command::*;
        let [from, to, pen] = [4, 4, 5].map(|end| self.below(end));
        let item = self.item();
        let commands = [
            Delete,
            Duplicate,
            SelectAll,
            Reverse,
            FlipLabel,
            Tidy,
            Fit,
            Pen(pen),
            ToggleCorrected,
            AddVertex,
            AddLeg,
            AddLine,
            AddTadpole,
            MoveLeg { leg: from, to },
            MoveIndex { vertex: self.below(3), from, to },
            Remove(item),
            AddDiagram,
            DuplicateDiagram,
            DeleteDiagram,
            MoveDiagram { to },
            MendArrows,
            Uncross,
        ];
        self.pick(&commands)
    }

    /// One whole gesture, command or form edit.
    fn edit(&mut self, user: &mut User) {
        use Property::*;
        match self.below(16) {
            8 => {
                let [x, y] = [400, 300].map(|side| self.below(side) as i32 - side as i32 / 2);
                let radius = 30.0 + self.below(80) as f64;
                user.trace(&round([x, y], radius, 0.0, radius * self.pick(&[3.0, 6.2, 6.8])));
            }
            9 => {
                let crossings = Skeleton::new(user.drawing()).crossings();
                crossings.first().inspect(|crossing| user.click(crossing.at.rounded()));
            }
            10 => {
                let mut pasted = User::opening(FILES[1]).settled().clone();
                pasted.title = format!("pasted at {}", self.below(1_000_000));
                pasted.view.symmetry_factor = self.below(2) == 0;
                user.open_as_edit(pasted);
            }
            11 => match self.below(3) {
                0 => user.edit(None, |document| document.notes.push('x')),
                1 => user.edit(None, |document| document.drawing_mut().weight.push('1')),
                _ => user.edit(None, |document| {
                    *document =
                        Document::blank(self.pick(&PRESETS.iter().collect::<Vec<_>>()).theory())
                }),
            },
            12 => {
                let leg = Item::Leg(self.below(3));
                let _ = user.set(leg, Label, self.pick(&["r", "a"]));
                user.end_edit();
            }
            0..=3 => {
                user.modifiers = self.modifiers();
                user.clock += 500.0;
                for phase in [Phase::Down, Phase::Move, Phase::Up] {
                    user.at_pixel(phase, self.pixel(user));
                }
            }
            4 => user.select(vec![self.item()]),
            5 | 6 => user.command(self.command()),
            7 => drop(user.copy().map(|text| user.paste(&text))),
            _ => {
                let property = self.pick(&[
                    Momentum,
                    Field,
                    Arrow,
                    Index,
                    IndexAt(1),
                    From,
                    To,
                    Corrected,
                    Pin,
                    Name,
                    Coupling,
                    Instantaneous,
                    Flip,
                    Caption,
                    Strand(1),
                ]);
                let item = self.item();
                let before = user.settled().clone();
                if user.set(item, property, self.pick(&VALUES)).is_err() {
                    assert_eq!(user.settled(), &before);
                }
                user.end_edit();
            }
        }
    }

    /// One event, whether or not a browser would send it now.
    fn input(&mut self, user: &mut User) {
        let modifiers = self.modifiers();
        let odd = self.pick(&[f64::NAN, f64::INFINITY, -1e300, 1e12, 0.0, 1.0, 300.0]);
        let at = if self.below(30) == 0 { [odd, 5.0] } else { self.pixel(user) };
        user.clock += self.pick(&[5.0, 50.0, 2000.0]);
        match self.below(24) {
            0..=12 => {
                use Phase::*;
                let phase = self
                    .pick(&[Down, Down, Down, Move, Move, Move, Move, Up, Up, Up, Cancel, Leave]);
                if self.below(12) == 0 {
                    user.device =
                        self.pick(&[Device::Mouse, Device::Mouse, Device::Touch, Device::Pen]);
                }
                let id = self.pick(&[0, 0, 0, 0, 0, 1]);
                let button = self.pick(&[0, 0, 0, 0, 0, 0, 1, 2, -1]);
                let User { device, clock: time, .. } = *user;
                user.pointer(Pointer { phase, id, device, at, button, modifiers, time });
            }
            13..=17 => {
                let keys: Vec<&str> = KEYS.split_whitespace().chain([" "]).collect();
                user.key(self.pick(&keys), self.pick(&["", "KeyZ", "Digit1"]), modifiers);
            }
            18 => drop(user.wheel(at, [self.pick(&[0.0, odd]), 40.0], modifiers)),
            19 => user.focus(self.below(2) == 0),
            20 => user.resize(self.pick(&[800.0, 800.0, odd]), 480.0),
            21 => user.command(self.pick(&[
                Command::Undo,
                Command::Redo,
                Command::Fit,
                Command::Tool(Tool::Draw),
            ])),
            22 => user.hover(Some(self.item())),
            _ if self.below(9) == 0 => user.command(Command::ShowDiagram(self.below(4))),
            _ => self.edit(user),
        }
    }
}

fn is_wired(editor: &Editor) -> bool {
    let is_spare_index = |message: &str| message.contains("has 0 lines or legs");
    let problems = Graph::new(editor.settled().drawing()).err().unwrap_or_default();
    problems.iter().all(|problem| is_spare_index(&problem.message))
}

/// The diagram in view is left out: Undo goes to the one that it changes.
fn content(user: &User) -> Document {
    let mut document = user.settled().clone();
    document.view.diagram = 0;
    document
}

#[test]
fn undo_and_redo_pass_through_exactly_the_documents_that_existed() {
    for seed in 0..16 {
        let mut dice = Dice::new(seed);
        let mut user = User::opening(FILES[usize::from(seed) % 2]);
        // Every document so far, and which of them is the present one.
        let mut states = vec![content(&user)];
        let mut present = 0;
        for _ in 0..70 {
            match dice.below(10) {
                0 if present > 0 => {
                    user.command(Command::Undo);
                    present -= 1;
                }
                1 if present + 1 < states.len() => {
                    user.command(Command::Redo);
                    present += 1;
                }
                _ => {
                    let before = user.settled().clone();
                    dice.edit(&mut user);
                    if user.settled() != &before {
                        states.truncate(present + 1);
                        states.push(content(&user));
                        present += 1;
                    }
                }
            }
            assert!(is_wired(&user), "seed {seed}: {}", user.settled().to_json());
            assert_eq!(content(&user), states[present], "seed {seed}");
            assert_eq!(
                [user.can_undo(), user.can_redo()],
                [present > 0, present + 1 < states.len()]
            );
        }
        assert!(present > 15, "seed {seed} hardly edits");
        for state in states[..present].iter().rev() {
            user.command(Command::Undo);
            assert_eq!(&content(&user), state, "seed {seed}");
        }
        assert!(!user.can_undo(), "seed {seed}");
        for state in &states[1..] {
            user.command(Command::Redo);
            assert_eq!(&content(&user), state, "seed {seed}");
        }
        assert!(!user.can_redo(), "seed {seed}");
    }
}

/// `KELDRAW_FUZZ_ROUNDS=250 cargo test --test editor` runs more sessions.
#[test]
fn random_input_leaves_a_readable_document_and_a_drawable_canvas() {
    let rounds =
        std::env::var("KELDRAW_FUZZ_ROUNDS").map_or(8, |rounds| rounds.parse().unwrap_or(u8::MAX));
    for seed in 0..rounds {
        let mut dice = Dice::new(seed);
        let mut user = User::opening(FILES[usize::from(seed) % FILES.len()]);
        let mut checked = Document::default();
        for _ in 0..300 {
            dice.input(&mut user);
            let canvas = user.picture();
            // Each character of a label has its own element, so an unescaped < would meet a closing
            // tag.
            assert!(!canvas.contains("<<") && !user.hint().is_empty() && !user.cursor().is_empty());
            assert!(
                user.on_screen([0, 0].into()).iter().all(|value| value.is_finite()),
                "seed {seed}"
            );
            if user.document() != &checked {
                checked = user.document().clone();
                assert_eq!(
                    Document::read(checked.to_json().as_bytes()).as_ref(),
                    Ok(&checked),
                    "seed {seed}"
                );
            }
        }
    }
}
