//! A sketch of the complex energy plane for one closed loop.

use crate::base::markup::{Html, html};
use crate::physics::keldysh::LineType;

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
pub fn plane(lines: &[LineType], poles: Side, energy: &Html) -> Html {
    // `down` is the direction of the poles in the picture, whose y grows downwards.
    let (axis, down) = if poles == Side::Below { (HEIGHT - MARGIN, 1) } else { (MARGIN, -1) };
    let [left, right] = [MIDDLE - RADIUS, MIDDLE + RADIUS];
    let far = axis - down * RADIUS;
    let sweep = i32::from(poles == Side::Above);
    let [near, away] = [poles, poles.opposite()].map(Side::word);
    let crosses: Html = (lines.iter().take(MOST_LINES).zip(0..))
        .flat_map(|(&kind, n)| {
            let count = lines.len().min(MOST_LINES) as i32;
            let step = (RADIUS - 12) / count;
            // Each line has the poles ±E, moved by its momentum so that the picture is not
            // symmetric.
            let shift = if n % 2 == 0 { -step / 5 } else { step / 7 };
            let distance = step * (n + 1) - step / 4;
            [-1, 1].map(|sign| cross(kind, MIDDLE + shift + sign * distance, axis + down * 16))
        })
        .collect();
    let arc = format!("A{RADIUS} {RADIUS} 0 0 {sweep} {left} {axis}");
    let path =
        |class: &str, outline: String| html!("<path class=\"plane-{}\" d=\"{}\"/>", class, outline);
    let picture = [
        path("inside", format!("M{right} {axis}{arc}Z")),
        path("axes", format!("M22 {axis}H{}M{MIDDLE} 4V{}", WIDTH - 22, HEIGHT - 4)),
        html!("<text x=\"{}\" y=\"{}\" text-anchor=\"end\">Re</text>", WIDTH, axis + 4),
        html!("<text x=\"{}\" y=\"11\">Im</text>", MIDDLE + 6),
        path("contour", format!("M{left} {axis}H{right}{arc}")),
        path(
            "arrows",
            format!("M{} {axis}l-10 -4.5v9zM{} {far}l10 -4.5v9z", MIDDLE + RADIUS / 2, MIDDLE - 6),
        ),
        crosses,
    ];
    html!(
        "<figure class=\"plane\"><svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"The complex \
         energy plane, with every pole {} the real axis and the contour closed {} it\">{}</svg>\
         <figcaption>The {} plane, schematically</figcaption></figure>",
        WIDTH,
        HEIGHT,
        near,
        away,
        Html::from_iter(picture),
        energy
    )
}

fn cross(kind: LineType, x: i32, y: i32) -> Html {
    let colour = kind.letter().to_ascii_lowercase();
    html!("<path class=\"plane-pole fig-{}\" d=\"M{} {}m-4 -4l8 8m0 -8l-8 8\"/>", colour, x, y)
}
