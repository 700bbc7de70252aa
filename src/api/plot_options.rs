//! What to plot. Each choice is honoured or refused.

use crate::model::document::PlotSettings;
use crate::model::theory::quoted;
use crate::numeric::parameters::{Definitions, Key, Meaning, ParameterError, spelling};
use crate::numeric::plot::{Plot, Request};
use crate::{Basis, Error, Notation, Options, PlotComponent, Plotted};

/// What to plot. Whatever is left as it is by default stays as the document has it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlotOptions {
    /// The quantity.
    pub show: Option<Plotted>,
    /// Parameters such as `d=3, T=1, m=0.6T, V=4 pi/q^2`. See also [`Self::set_value`].
    pub set: String,
    /// Along the horizontal axis: `FROM:TO:POINTS`, `FROM:TO`, or values with commas between them.
    pub points: Option<String>,
    /// Which function of a gauge field's or a Dirac fermion's self-energy, such as `transverse`.
    pub part: Option<String>,
    /// Adds the imaginary part of each process.
    pub split: bool,
    /// Puts the theory on a cubic lattice, with tight-binding bands.
    pub lattice: bool,
    /// Uses Monte Carlo even where there is a better method.
    pub monte_carlo: bool,
    /// Another one gives other random numbers.
    pub seed: u64,
    /// The number of threads, or 0 for one on each core. The results do not depend on it.
    pub threads: usize,
    /// Which component of the self-energy.
    pub component: Option<PlotComponent>,
    /// The parameter along the horizontal axis, in place of the quantity's usual one.
    pub scan: Option<String>,
    /// Where ω is not the horizontal axis: a scan's one frequency, which is the mass shell by
    /// default; a map's frequencies; or `FROM:TO`, between which poles are sought.
    pub omega: Option<String>,
    /// Makes the horizontal axis logarithmic, and spaces `FROM:TO:POINTS` so.
    pub log_x: bool,
    /// Draws absolute values on a logarithmic axis.
    pub log_y: bool,
}

impl PlotOptions {
    /// Adds a parameter's value to [`Self::set`].
    pub fn set_value(&mut self, name: &str, value: f64) -> &mut Self {
        self.set_formula(name, &format!("{value:e}"))
    }

    /// Adds a parameter's formula to [`Self::set`], such as `4 pi/q^2` for a potential.
    pub fn set_formula(&mut self, name: &str, formula: &str) -> &mut Self {
        self.set += &format!(",{name}={formula}");
        self
    }

    /// Sets the points along the horizontal axis.
    pub fn set_points(&mut self, points: &[f64]) -> &mut Self {
        let points: Vec<String> = points.iter().map(|point| format!("{point:e}")).collect();
        self.points = Some(points.join(","));
        self
    }

    /// These, with what `options` ask of a plot where they differ from the `saved` ones.
    pub(super) fn with_options(&self, options: &Options, saved: &Options) -> Result<Self, Error> {
        let has_other_basis = options.basis != saved.basis;
        let has_factors = !matches!(options.notation, Notation::Paper | Notation::Rak);
        let cause = if options.connected && !saved.connected {
            Some(
                "a plot's self-energy has no outer lines; for the corrected line, show its \
                 spectral function",
            )
        } else if options.position && !saved.position {
            Some("a plot is in frequency and momentum, not in position space")
        } else if has_factors && options.notation != saved.notation {
            Some("a plot is in the paper's normalisation, and takes no other notation")
        } else if has_other_basis && !matches!(options.basis, Basis::Keldysh | Basis::Langreth) {
            Some("a plot has the components R, A, F, lesser and greater, and takes no other basis")
        } else {
            None
        };
        if let Some(cause) = cause {
            return Err(Error::new(cause));
        }
        let mut wanted = self.clone();
        if options.component != saved.component && !options.component.is_empty() {
            wanted.component = wanted.component.or(Some(options.component.parse()?));
        }
        if options.part != saved.part && !options.part.is_empty() {
            wanted.part.get_or_insert_with(|| options.part.clone());
        }
        Ok(wanted)
    }

    pub(super) fn over(&self, saved: &PlotSettings) -> Result<PlotSettings, ParameterError> {
        let given = Definitions::parse(&self.set)?;
        let mut definitions = Definitions::parse(&saved.set)?;
        // The momentum is replaced whole, whether by its length or by its components.
        let momenta = [0, 1, 2].map(Key::MomentumAlong).into_iter().chain([Key::Momentum]);
        let momenta: Vec<String> = momenta.map(|key| key.spelled()).collect();
        let gives_momentum = momenta.iter().any(|name| given.get(name).is_some());
        for name in momenta.iter().filter(|_| gives_momentum) {
            definitions.remove(name);
        }
        given.iter().for_each(|definition| definitions.set(definition.clone()));
        let mut settings = saved.clone();
        settings.set_quantity(self.show.unwrap_or(saved.show));
        if let Some(scan) = &self.scan {
            settings.set_axis(scan);
        } else if self.points.is_some() || given.get(&settings.scan).is_some() {
            settings.set_axis("");
        }
        let is_against_p = settings.show == Plotted::Collision && settings.scan.is_empty();
        if let Some(momentum) = given.get("p").filter(|_| is_against_p) {
            settings.points.clone_from(&momentum.text);
        }
        Ok(PlotSettings {
            set: definitions.to_string(),
            points: self.points.clone().unwrap_or(settings.points),
            part: self.part.clone().unwrap_or(settings.part),
            omega: self.omega.clone().unwrap_or(settings.omega),
            component: self.component.unwrap_or(saved.component),
            split: self.split || saved.split,
            lattice: self.lattice || saved.lattice,
            monte_carlo: self.monte_carlo || saved.monte_carlo,
            log_x: self.log_x || saved.log_x,
            log_y: self.log_y || saved.log_y,
            ..settings
        })
    }

    /// Refuses what `request` could not take as it was asked for.
    pub(super) fn check(&self, request: &Request) -> Result<(), Error> {
        let title = request.settings.show.title().to_lowercase();
        let parts: Vec<&str> = request.parts().iter().map(|part| part.keyword()).collect();
        let is_part = |name: &&str| parts.iter().any(|part| part.eq_ignore_ascii_case(name));
        let named = self.part.as_deref().map(str::trim).filter(|name| !name.is_empty());
        if let Some(name) = named.filter(|name| !is_part(name)) {
            let others = match parts.is_empty() {
                true => "it has no indices".into(),
                false => format!("its parts are {}", parts.join(", ")),
            };
            return Err(Error::new(format!("this {title} has no part {}; {others}", quoted(name))));
        }
        if self.component.is_some_and(|component| component != request.settings.component) {
            return Err(Error::new(format!(
                "only the self-energy has components, and not the {title}"
            )));
        }
        let takes_omega = match request.settings.show {
            Plotted::Poles | Plotted::Map => true,
            Plotted::SelfEnergy | Plotted::Spectral | Plotted::Occupation => {
                request.scanned.is_some()
            }
            _ => false,
        };
        if self.omega.is_some() && !takes_omega {
            return Err(Error::new(format!("this {title} takes no frequency beside its axis")));
        }
        if self.log_y && request.settings.show == Plotted::Map {
            return Err(Error::new("a map's colours are logarithmic already, and its ω is linear"));
        }
        self.check_names(request).map_err(|error| Error::new(error.to_string()))
    }

    /// So that a typing slip cannot pass for a default.
    fn check_names(&self, request: &Request) -> Result<(), ParameterError> {
        let has_space = request.given.get("d").is_none_or(|d| d.text != "0");
        let parameters = request.catalogue.all.iter();
        let parameters =
            parameters.filter(|parameter| parameter.meaning != Meaning::Level || !has_space);
        let mut known: Vec<String> =
            parameters.map(|parameter| parameter.key.to_string()).collect();
        // One list of values then serves theories with and without a mass.
        if !known.contains(&"m".into()) {
            known.push("m".into());
        }
        let given = Definitions::parse(&self.set)?;
        let mut names = given.iter().map(|definition| &definition.name).chain(&self.scan);
        let is_known = |name: &str| {
            known.iter().any(|known| spelling(known) == spelling(name))
                || self.omega.as_deref().is_some_and(|omega| omega.contains(name))
        };
        let unscannable = self.scan.as_ref().filter(|scan| request.catalogue.named(scan).is_none());
        match names.find(|name| !is_known(name)).or(unscannable) {
            Some(name) => Err(ParameterError::Unknown { name: name.clone(), known }),
            None => Ok(()),
        }
    }

    /// Refuses what turns out not to apply to `plot`, and gives a note on values that it doesn't
    /// read.
    pub(super) fn check_effect(&self, plot: &Plot) -> Result<Option<String>, Error> {
        if self.split && !plot.can_split() {
            return Err(Error::new(
                "this plot cannot be split by process; that is for the retarded self-energy or the \
                 damping rate of a diagram with one cut, on the real axis",
            ));
        }
        let is_used =
            |name: &str| plot.used.iter().any(|(parameter, _)| parameter.key.spelled() == name);
        let scanned = plot.request.scanned.as_ref().map(|parameter| parameter.key.spelled());
        if let Some(name) = scanned.as_deref().filter(|name| self.scan.is_some() && !is_used(name))
        {
            return Err(Error::new(format!(
                "this plot does not depend on {name}, so it cannot be scanned"
            )));
        }
        let given = Definitions::parse(&self.set).unwrap_or_default();
        let names = given.iter().map(|definition| definition.name.as_str());
        let is_axis = |name: &str| {
            scanned.as_deref() == Some(name) && plot.request.settings.show != Plotted::Collision
        };
        let idle: Vec<&str> = names.filter(|name| !is_used(name) || is_axis(name)).collect();
        Ok((!idle.is_empty())
            .then(|| format!("What is set for {} has no effect on this plot.", idle.join(", "))))
    }
}

/// Reads `R`, `A`, `F`, `lesser` or `greater`, or the r/a word of one of the first three.
impl std::str::FromStr for PlotComponent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = match text.trim() {
            "ar" => "R",
            "ra" => "A",
            "aa" | "K" => "F",
            "<" => "lesser",
            ">" => "greater",
            name => name,
        };
        let found =
            Self::ALL.into_iter().find(|component| component.keyword().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            Error::new(format!(
                "a plot has no component {}; it has R, A, F, lesser and greater",
                quoted(text)
            ))
        })
    }
}
