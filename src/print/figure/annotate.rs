//! The labels beside lines and vertices, each put where there is room.

use super::dress::{BADGE_RADIUS, inside_blob};
use super::momentum_label::{ROW_WIDTHS, STATIONS, Site};
use super::skeleton::widest_gap;
use super::space::{Space, next_to};
use super::stroke::{half_width, particle_of, spine};
use super::text::{LABEL_SIZE, Text};
use super::{Curve, Ink, Outline, Paint, Point, Shape, Skeleton, Style};
use crate::model::diagram::{End, Momenta, Momentum, shown_momenta};
use crate::model::document::{Drawing, Item};
use crate::model::theory::Particle;
use crate::physics::keldysh::Word;

/// The sizes of an index name, of a leg's number, and of the r or a at the end of a line.
const SMALL: f64 = 14.0;
const LEG_NUMBER_SIZE: f64 = 13.0;
const LETTER_SIZE: f64 = 16.0;
/// How far from its vertex a label at the end of a line may sit, best first.
const FROM_END: [f64; 5] = [13.0, 20.0, 28.0, 38.0, 50.0];
/// Where a vertex's label may sit, best first: how far from its rim, and how many radians from the
/// most open direction.
const FROM_VERTEX: [f64; 3] = [4.0, 10.0, 18.0];
const AROUND_VERTEX: [f64; 12] = [0.0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3, 1.8, -1.8, 2.4, -2.4, 3.1];
/// Lines are blocked by discs this far apart, which no label fits between.
const BLOCKING_STEP: f64 = 7.0;

/// A place for a label: a point, a direction from it, and the gap to leave.
type Spot = (Point, Point, f64);

struct Annotator<'a> {
    drawing: &'a Drawing,
    skeleton: &'a Skeleton,
    style: &'a Style,
    /// The middle of the diagram, which labels face away from.
    centre: Point,
    space: Space,
    shapes: Vec<(Item, Shape)>,
}

/// The labels with the least freedom choose first.
pub(super) fn annotate(
    drawing: &Drawing,
    skeleton: &Skeleton,
    style: &Style,
) -> Vec<(Item, Shape)> {
    let centre = Point::mean(&skeleton.centres());
    let mut annotator =
        Annotator { drawing, skeleton, style, centre, space: Space::new(), shapes: Vec::new() };
    let edges = skeleton.edges();
    annotator.block_skeleton(&edges);
    for &(item, curve) in &edges {
        annotator.label_ends(item, curve);
    }
    for &(item, curve) in &edges {
        if let (Item::Line(line), Some(first)) = (item, style.line_numbers) {
            annotator.number_line(item, curve, first + line);
        }
    }
    if style.labels {
        let momenta = shown_momenta(drawing);
        for &(item, curve) in &edges {
            annotator.label_momentum(item, curve, momenta.as_ref());
        }
    }
    for &(item, curve) in &edges {
        let (caption, is_instantaneous) = match item {
            Item::Line(line) => (&drawing.lines[line].caption, drawing.lines[line].instantaneous),
            Item::Leg(leg) => (&drawing.legs[leg].caption, false),
            Item::Vertex(_) => continue,
        };
        let texts = [
            (!caption.trim().is_empty()).then(|| Text::caption(caption, LABEL_SIZE)),
            is_instantaneous.then(|| Text::instant(SMALL)),
            needs_symbol(drawing, particle_of(drawing, item)).then(|| {
                Text::caption(&particle_of(drawing, item).symbol().latex(false), SMALL + 1.0)
            }),
        ];
        texts.into_iter().flatten().for_each(|text| annotator.write_beside(item, curve, text));
    }
    for vertex in 0..drawing.vertices.len() {
        annotator.label_vertex(vertex);
    }
    annotator.shapes
}

/// Whether another particle of the drawing has the same kind of line.
fn needs_symbol(drawing: &Drawing, particle: &Particle) -> bool {
    let look = |particle: &Particle| (particle.stroke(), particle.is_charged());
    drawing.particles().any(|other| other != particle && look(other) == look(particle))
}

impl Annotator<'_> {
    fn has_badge(&self, item: Item) -> bool {
        let Item::Line(line) = item else { return false };
        self.style.line_type(line).or(self.drawing.lines[line].pin).is_some()
    }

    fn half_width(&self, item: Item) -> f64 {
        half_width(particle_of(self.drawing, item))
    }

    fn block_skeleton(&mut self, edges: &[(Item, Curve)]) {
        for &(item, curve) in edges {
            let steps = (curve.length / BLOCKING_STEP).ceil().clamp(1.0, 200.0);
            let point = |step: usize| {
                spine(curve, particle_of(self.drawing, item), curve.length * step as f64 / steps)
            };
            self.space
                .block(&(0..=steps as usize).map(point).collect::<Vec<_>>(), self.half_width(item));
            if self.has_badge(item) {
                self.space
                    .block(&[curve.at(self.skeleton.marked_place(item, curve))], BADGE_RADIUS);
            }
        }
        for node in self.skeleton.nodes.iter().flatten() {
            self.space.block(&[node.at], node.radius);
        }
    }

    /// Writes `text` at the best of `spots`.
    fn write(&mut self, item: Item, text: Text, ink: Ink, spots: &[Spot]) {
        let frame = text.frame(Point::default());
        let frame_at = |n: usize| next_to(frame, spots[n].0, spots[n].1, spots[n].2);
        let centre = self.space.claim_best(spots.len(), &frame_at).centre();
        self.shapes.push((item, Outline::Text(text, centre).painted(Paint::Fill, ink)));
    }

    /// 1 for the left of `curve` and -1 for the right: the outside of a bend, or else of the
    /// diagram.
    fn open_side(&self, curve: Curve) -> f64 {
        let left = curve.tangent(curve.length / 2.0).left();
        let outward = left.dot(curve.middle() - self.centre);
        // The first that is clear decides: its bend, its place in the diagram, up, and right.
        let votes = [(curve.turn(), 0.2), (outward, 25.0), (-left.y, 0.1), (left.x, 0.0)];
        votes
            .into_iter()
            .find(|(vote, least)| vote.abs() > *least)
            .map_or(1.0, |(vote, _)| vote.signum())
    }

    fn write_at_end(&mut self, end: End, text: Text, ink: Ink) {
        let Some(curve) = self.skeleton.leaving(end) else { return };
        let side = self.open_side(curve);
        let gap = self.half_width(end.item()) + 3.0;
        let mut spots = Vec::new();
        for along in FROM_END.map(|along| along.min(curve.length * 0.4)) {
            spots.extend(
                [side, -side]
                    .map(|side| (curve.at(along), curve.tangent(along).left() * side, gap)),
            );
        }
        self.write(end.item(), text, ink, &spots);
    }

    /// A leg's number, and the r and a of the overlay.
    fn label_ends(&mut self, item: Item, curve: Curve) {
        let letter = |word: Word, leg: usize| {
            Text::symbol(if word.is_marked(leg) { "a" } else { "r" }, LETTER_SIZE)
        };
        match item {
            Item::Leg(leg) => {
                let tip = curve.at(0.0);
                let outward = -curve.tangent(0.0);
                let gap = self.half_width(item) + 4.0;
                let spots = [outward, outward.left(), -outward.left()].map(|way| (tip, way, gap));
                self.write(
                    item,
                    Text::plain(&(leg + 1).to_string(), LEG_NUMBER_SIZE),
                    Ink::Muted,
                    &spots,
                );
                let word = self.style.overlay.as_ref().and_then(|overlay| overlay.legs);
                if let Some(word) = word.filter(|word| leg < word.len()) {
                    self.write_at_end(End::Leg(leg), letter(word, leg), Ink::Plain);
                }
            }
            Item::Line(line) => {
                if let Some(kind) = self.style.line_type(line) {
                    self.write_at_end(End::From(line), letter(kind.word(), 0), Ink::Line(kind));
                    self.write_at_end(End::To(line), letter(kind.word(), 1), Ink::Line(kind));
                }
            }
            Item::Vertex(_) => {}
        }
    }

    fn label_momentum(&mut self, item: Item, curve: Curve, momenta: Option<&Momenta>) {
        let (typed, flip, routed) = match item {
            Item::Leg(n) => (
                &self.drawing.legs[n].momentum,
                self.drawing.legs[n].flip,
                momenta.map(|all| &all.legs[n]),
            ),
            Item::Line(n) => (
                &self.drawing.lines[n].momentum,
                self.drawing.lines[n].flip,
                momenta.map(|all| &all.lines[n]),
            ),
            Item::Vertex(_) => return,
        };
        let (settings, ink) = match (typed.trim(), routed) {
            ("", None) => return,
            // Nothing can flow yet in a diagram that has only just been begun.
            ("", Some(routed)) if routed.is_zero() && self.drawing.legs.len() < 2 => return,
            ("", Some(routed)) => (Text::momentum(routed, &ROW_WIDTHS), Ink::Automatic),
            (typed, _) => match Momentum::parse(typed) {
                Ok(momentum) => (Text::momentum(&momentum, &ROW_WIDTHS), Ink::Plain),
                Err(_) => (vec![vec![Text::plain(typed, LABEL_SIZE)]], Ink::Danger),
            },
        };
        let offset =
            if self.has_badge(item) { BADGE_RADIUS + 7.0 } else { self.half_width(item) + 8.5 };
        let left = curve.tangent(0.0).left();
        let is_level_leg = matches!(item, Item::Leg(_)) && left.x.abs() < 0.1;
        let open_side = if is_level_leg { -left.y.signum() } else { self.open_side(curve) };
        // Beside a term's own arrows, a third kind would only confuse.
        let has_arrow = !(self.has_badge(item) && particle_of(self.drawing, item).is_charged());
        let site = Site { curve, offset, open_side, flip, has_arrow };
        let shapes = site.label(&settings, ink, &mut self.space);
        self.shapes.extend(shapes.into_iter().map(|shape| (item, shape)));
    }

    /// A line's number goes on its inner side, which leaves the outer one to its momentum.
    fn number_line(&mut self, item: Item, curve: Curve, number: usize) {
        let spots = self.spots_beside(item, curve, -self.open_side(curve));
        self.write(item, Text::plain(&number.to_string(), SMALL + 1.0), Ink::Accent, &spots);
    }

    fn write_beside(&mut self, item: Item, curve: Curve, text: Text) {
        self.write(item, text, Ink::Plain, &self.spots_beside(item, curve, 1.0));
    }

    /// From the middle outwards, and on `side` (1 for the left) before the other.
    fn spots_beside(&self, item: Item, curve: Curve, side: f64) -> Vec<Spot> {
        let gap = 4.0 + if self.has_badge(item) { BADGE_RADIUS } else { self.half_width(item) };
        let mut spots = Vec::new();
        for along in STATIONS.map(|station| station * curve.length) {
            spots.extend(
                [side, -side]
                    .map(|side| (curve.at(along), curve.tangent(along).left() * side, gap)),
            );
        }
        spots
    }

    fn label_vertex(&mut self, n: usize) {
        let Self { drawing, style, .. } = *self;
        let Some(node) = self.skeleton.node(n) else { return };
        let vertex = &drawing.vertices[n];
        let mut texts = Vec::new();
        texts.extend(
            (!vertex.caption.trim().is_empty())
                .then(|| (Text::caption(&vertex.caption, LABEL_SIZE), Ink::Plain)),
        );
        if let Some(component) = style.component(n).filter(|name| inside_blob(name, node).is_none())
        {
            texts.push((Text::symbol(component, LABEL_SIZE), Ink::Plain));
        }
        if !vertex.name.is_empty()
            && (style.component(n).is_some() || inside_blob(&vertex.name, node).is_none())
        {
            texts.push((Text::symbol(&vertex.name, LABEL_SIZE), Ink::Plain));
        }
        if style.labels && !vertex.is_corrected() && !vertex.coupling.trim().is_empty() {
            let is_product = vertex.coupling.contains('^');
            let coupling = if is_product { Text::caption } else { Text::symbol };
            texts.push((coupling(&vertex.coupling, LABEL_SIZE), Ink::Plain));
        }
        if style.indices && vertex.is_corrected() {
            for end in self.skeleton.ends_at(n) {
                self.write_at_end(end, Text::symbol(end.index(drawing), SMALL), Ink::Muted);
            }
        } else if style.indices {
            texts.extend(
                vertex.indices().iter().map(|index| (Text::symbol(index, SMALL), Ink::Muted)),
            );
        }
        for (text, ink) in texts {
            let (open, _) = widest_gap(
                &self.skeleton.directions(n),
                (-Point::UP * 30.0 + node.at - self.centre).unit(),
            );
            let mut spots = Vec::new();
            for gap in FROM_VERTEX.map(|gap| node.radius + gap) {
                spots.extend(AROUND_VERTEX.map(|turn| (node.at, Point::heading(open + turn), gap)));
            }
            self.write(Item::Vertex(n), text, ink, &spots);
        }
    }
}
