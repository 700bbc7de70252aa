//! A probability density on a line, made of pieces that can be drawn from in closed form.

/// Enough for a radial density with two Fermi surfaces. A profile is made for each sample, so it
/// must not allocate.
const MOST_PIECES: usize = 8;

/// The density is ∝ (1 + t/width)^(−power), at the distance t from `origin`.
#[derive(Debug, Clone, Copy, Default)]
struct Piece {
    weight: f64,
    origin: f64,
    /// Negative if the piece lies below its origin. It may be infinite.
    span: f64,
    width: f64,
    power: f64,
    /// ∫ (1 + t/width)^(−power) dt.
    area: f64,
}

#[derive(Debug, Clone, Default)]
pub struct Profile {
    pieces: [Piece; MOST_PIECES],
    count: usize,
    weight: f64,
}

impl Profile {
    /// Flat from `from` to `to`, with tails that fall as 1/t² beyond `width` and end at `limits`.
    pub fn window(from: f64, to: f64, width: f64, limits: [f64; 2]) -> Self {
        let mut profile = Self::default();
        let [low, high] = [from.min(to), from.max(to)].map(|end| end.clamp(limits[0], limits[1]));
        // These weights make the density continuous.
        let area = |span: f64| width / (1.0 + width / span.abs());
        profile.add(area(limits[0] - low), low, limits[0] - low, width, 2.0);
        profile.add_flat(high - low, low, high - low);
        profile.add(area(limits[1] - high), high, limits[1] - high, width, 2.0);
        profile
    }

    pub fn add_flat(&mut self, weight: f64, origin: f64, span: f64) {
        self.add(weight, origin, span, 1.0, 0.0);
    }

    /// Each decade of the distance beyond `width` is drawn equally often.
    pub fn add_logarithmic(&mut self, weight: f64, origin: f64, span: f64, width: f64) {
        self.add(weight, origin, span, width, 1.0);
    }

    /// A piece with no weight or no length is left out.
    pub fn add(&mut self, weight: f64, origin: f64, span: f64, width: f64, power: f64) {
        if weight > 0.0 && span != 0.0 && width > 0.0 && self.count < MOST_PIECES {
            let length = span.abs() / width;
            let area = match power {
                0.0 => length,
                1.0 => length.ln_1p(),
                2.0 => 1.0 / (1.0 + 1.0 / length),
                _ => (1.0 - (1.0 + length).powf(1.0 - power)) / (power - 1.0),
            };
            self.pieces[self.count] =
                Piece { weight, origin, span, width, power, area: area * width };
            self.count += 1;
            self.weight += weight;
        }
    }

    /// Adds the pieces of `other`, which together get this `weight`.
    pub fn append(&mut self, other: &Self, weight: f64) {
        for piece in &other.pieces[..other.count] {
            let weight = weight * piece.weight / other.weight;
            self.add(weight, piece.origin, piece.span, piece.width, piece.power);
        }
    }

    /// The sum of the pieces' weights, which is 0 if there is nothing to draw.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// The point below which the share `uniform` of the pieces lies, in the order they were added.
    pub fn draw(&self, uniform: f64) -> f64 {
        let mut rest = uniform * self.weight;
        let mut pieces = &self.pieces[..self.count];
        while let [first, _, ..] = pieces
            && rest > first.weight
        {
            rest -= first.weight;
            pieces = &pieces[1..];
        }
        pieces.first().map_or(0.0, |piece| piece.draw(rest / piece.weight))
    }

    pub fn density(&self, x: f64) -> f64 {
        let pieces = self.pieces[..self.count].iter();
        pieces.map(|piece| piece.weight * piece.density(x)).sum::<f64>() / self.weight
    }
}

impl Piece {
    fn draw(&self, uniform: f64) -> f64 {
        let outwards = if self.span < 0.0 { 1.0 - uniform } else { uniform };
        let area = outwards.clamp(0.0, 1.0 - f64::EPSILON) * self.area / self.width;
        let length = match self.power {
            0.0 => area,
            1.0 => area.exp_m1(),
            2.0 => area / (1.0 - area),
            _ => (1.0 - area * (self.power - 1.0)).powf(1.0 / (1.0 - self.power)) - 1.0,
        };
        self.origin + (length * self.width).min(self.span.abs()).copysign(self.span)
    }

    fn density(&self, x: f64) -> f64 {
        let distance = (x - self.origin) * self.span.signum();
        if distance < 0.0 || distance > self.span.abs() {
            return 0.0;
        }
        let base = 1.0 + distance / self.width;
        let fall = match self.power {
            0.0 => 1.0,
            1.0 => base,
            2.0 => base * base,
            _ => base.powf(self.power),
        };
        1.0 / (fall * self.area)
    }
}
