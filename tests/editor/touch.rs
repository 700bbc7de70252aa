//! Fingers and pens.

use crate::user::*;
use keldraw::Document;
use keldraw::internal::app::editor::{Device, Phase};

fn on_a_phone() -> User {
    let mut user = User { device: Device::Touch, ..User::new() };
    user.resize(390.0, 320.0);
    user
}

#[test]
fn the_sunset_by_a_finger_that_misses_by_twenty_pixels() {
    let mut user = on_a_phone();
    user.drag(&[A, B]);
    for [from, to] in &SUNSET_STROKES[1..] {
        user.finger += 1;
        let [[x, y], end] = [from, to].map(|&at| user.on_screen(at.into()));
        assert!((0.0..390.0).contains(&end[0]));
        user.at_pixel(Phase::Down, [x, y + 20.0]);
        user.at_pixel(Phase::Move, [end[0], end[1] - 20.0]);
        user.at_pixel(Phase::Up, [end[0], end[1] - 20.0]);
    }
    user.assert_has_sunset();
}

#[test]
fn a_second_finger_cancels_the_stroke_and_pinches() {
    let mut user = on_a_phone();
    let width = |user: &User| user.on_screen(B.into())[0] - user.on_screen(A.into())[0];
    let before = width(&user);
    for (finger, phase, x) in [
        (1, Phase::Down, 20.0),
        (1, Phase::Move, 150.0),
        (2, Phase::Down, 250.0),
        (2, Phase::Move, 350.0),
        (2, Phase::Up, 350.0),
        (1, Phase::Move, 40.0),
        (1, Phase::Up, 40.0),
    ] {
        user.finger = finger;
        user.at_pixel(phase, [x, 100.0]);
    }
    assert!((width(&user) / before - 2.0).abs() < 1e-9);
    assert_eq!(user.document(), &Document::default());
}

#[test]
fn a_palm_beside_a_pen_draws_nothing() {
    let mut user = User { device: Device::Pen, ..User::new() };
    user.hold(&[A, [0, 0]]);
    user.device = Device::Touch;
    user.finger = 7;
    user.drag(&[[0, 100], [200, 200]]);
    user.device = Device::Pen;
    user.finger = 0;
    user.at(Phase::Up, B);
    user.device = Device::Touch;
    user.finger = 8;
    user.drag(&[[0, 100], [200, 200]]);
    assert_eq!((user.wiring().as_str(), user.middles()), ("| x>y", vec![[0, 0]]));

    user.clock += 5000.0;
    user.drag(&[B, RIGHT]);
    assert_eq!(user.wiring(), "y | x>y", "a finger draws again once the pen is put down");
}

#[test]
fn a_touch_that_the_browser_takes_over_draws_nothing() {
    let mut user = on_a_phone();
    user.hold(&[A, B]);
    user.at(Phase::Cancel, B);
    assert!(!user.can_undo());
    user.finger += 1;
    user.drag(&[A, B]);
    assert_eq!(user.wiring(), "| x>y");
}
