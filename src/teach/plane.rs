//! A sketch of the complex energy plane for one closed loop.

use crate::keldysh::LineType;

const WIDTH: i32 = 300;
const HEIGHT: i32 = 160;
const MIDDLE: i32 = WIDTH / 2;
/// Of the contour's half circle.
const RADIUS: i32 = 96;
/// The room on the poles' side of the real axis.
const MARGIN: i32 = 44;
/// More poles than these lines have would run together.
const MOST_LINES: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
}

impl Side {
    pub fn word(self) -> &'static str {
        if self == Self::Above { "above" } else { "below" }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Above { Self::Below } else { Self::Above }
    }
}

/// An SVG with two poles for each line on the side `poles`, and the contour closed on the other.
/// `energy` is the MathML of the plane's variable.
pub fn plane(lines: &[LineType], poles: Side, energy: &str) -> String {
    // `down` is the direction of the poles in the picture, whose y grows downwards.
    let (axis, down) = if poles == Side::Below { (HEIGHT - MARGIN, 1) } else { (MARGIN, -1) };
    let (left, right, far) = (MIDDLE - RADIUS, MIDDLE + RADIUS, axis - down * RADIUS);
    let sweep = i32::from(poles == Side::Above);
    let (near, away) = (poles.word(), poles.opposite().word());
    let crosses: String = (lines.iter().take(MOST_LINES).zip(0..))
        .flat_map(|(&kind, n)| {
            let count = lines.len().min(MOST_LINES) as i32;
            let step = (RADIUS - 12) / count;
            let shift = if n % 2 == 0 { -step / 5 } else { step / 7 };
            let distance = step * (n + 1) - step / 4;
            [-1, 1].map(|sign| cross(kind, MIDDLE + shift + sign * distance, axis + down * 16))
        })
        .collect();
    format!(
        "<figure class=\"plane\"><svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" aria-label=\"The complex \
         energy plane, with every pole {near} the real axis and the contour closed {away} it\">\
         <path class=\"plane-inside\" d=\"M{right} {axis}A{RADIUS} {RADIUS} 0 0 {sweep} {left} {axis}Z\"/>\
         <path class=\"plane-axes\" d=\"M22 {axis}H{}M{MIDDLE} 4V{}\"/>\
         <text x=\"{WIDTH}\" y=\"{}\" text-anchor=\"end\">Re</text>\
         <text x=\"{}\" y=\"11\">Im</text>\
         <path class=\"plane-contour\" d=\"M{left} {axis}H{right}A{RADIUS} {RADIUS} 0 0 {sweep} {left} {axis}\"/>\
         <path class=\"plane-arrows\" d=\"M{} {axis}l-10 -4.5v9zM{} {far}l10 -4.5v9z\"/>\
         {crosses}</svg><figcaption>The {energy} plane, schematically</figcaption></figure>",
        WIDTH - 22,
        HEIGHT - 4,
        axis + 4,
        MIDDLE + 6,
        MIDDLE + RADIUS / 2,
        MIDDLE - 6,
    )
}

fn cross(kind: LineType, x: i32, y: i32) -> String {
    let colour = kind.letter().to_lowercase();
    format!("<path class=\"plane-pole fig-{colour}\" d=\"M{x} {y}m-4 -4l8 8m0 -8l-8 8\"/>")
}
