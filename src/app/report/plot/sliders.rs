//! A field for each parameter, with a slider while it is a number.

use super::action::{Action, State};
use crate::app::report::controls::{select, slider, text};
use crate::base::markup::{Html, html};
use crate::numeric::parameters::{Definition, Key, Meaning, Parameter, ParameterError};
use crate::numeric::plot::{Plot, Request, round_step};
use crate::numeric::significant;
use crate::print::{chart, html};

/// A slider has at least so many steps.
const STEPS: f64 = 200.0;

pub(super) struct Fields<'a> {
    pub request: &'a Request,
    /// `None` if it is refused.
    pub plot: Option<&'a Plot>,
    pub state: &'a State,
    pub mistake: Option<&'a ParameterError>,
}

impl Fields<'_> {
    /// All but the bands and the occupations.
    pub fn numbers(&self) -> Html {
        let request = self.request;
        let all = request.catalogue.all.iter().filter(|parameter| self.is_shown(parameter));
        let fixed = all.filter(|parameter| request.scanned.as_ref() != Some(parameter));
        fixed.map(|parameter| self.field(parameter)).collect()
    }

    pub fn dimensions(&self) -> usize {
        self.value(&Key::Dimensions).map_or(3, |dimensions| dimensions as usize)
    }

    fn is_shown(&self, parameter: &Parameter) -> bool {
        let request = self.request;
        let is_used =
            self.plot.is_none_or(|plot| plot.used.iter().any(|(used, _)| used == parameter));
        let scans_length =
            request.scanned.as_ref().is_some_and(|scanned| scanned.key == Key::Momentum);
        let has_directions = request.settings.lattice && self.dimensions() > 1;
        let shows_components = request.has_components() || has_directions && !scans_length;
        let is_given = request.is_given(&parameter.key);
        match (&parameter.key, parameter.meaning) {
            (_, Meaning::Band | Meaning::Occupation) => false,
            (Key::MomentumAlong(axis), _) => {
                is_given || shows_components && *axis < self.dimensions()
            }
            (Key::Momentum, _) if shows_components => {
                is_used && is_given && request.has_components()
            }
            (Key::Level(_), _) => is_given && is_used,
            // One that is set may be why a plot is refused, and can then be cleared.
            (Key::Eta | Key::Cutoff, _) if self.plot.is_none() => is_given,
            _ => is_used,
        }
    }

    fn definition(&self, parameter: &Parameter) -> Option<&Definition> {
        self.request.given.get(&parameter.key.to_string())
    }

    /// As the plot has it, or else as it is written.
    fn value(&self, key: &Key) -> Option<f64> {
        let mut used = self.plot.iter().flat_map(|plot| &plot.used);
        let computed = used.find(|(used, _)| used.key == *key).and_then(|(_, value)| *value);
        computed.or_else(|| {
            let usual = self.request.catalogue.named(&key.to_string())?.usual.as_ref();
            let formula =
                self.request.given.get(&key.to_string()).or(usual)?.formula.as_ref().ok()?;
            let follows_length = *key == Key::MomentumAlong(0) && !self.request.has_components();
            if follows_length { self.value(&Key::Momentum) } else { formula.as_number() }
        })
    }

    pub fn field(&self, parameter: &Parameter) -> Html {
        let name = parameter.key.to_string();
        let label = parameter.label();
        let set = |text| Action::Set { parameter: name.clone(), text };
        let definition = self.definition(parameter);
        let value = self.value(&parameter.key);
        let shown = definition.map(|definition| definition.text.clone());
        let shown = shown.or(value.map(|value| significant(value, 6))).unwrap_or_default();
        let formula = definition.map(|definition| definition.formula.as_ref());
        let is_number = formula
            .is_none_or(|formula| formula.is_ok_and(|formula| formula.as_number().is_some()));
        let usual = match parameter.meaning {
            Meaning::Band => "the usual band",
            Meaning::Occupation => "thermal",
            _ => "",
        };
        let field = text(&format!("Value of {name}"), &shown, usual, set);
        let (class, control) = match value.filter(|_| is_number && usual.is_empty()) {
            Some(_) if parameter.key == Key::Dimensions => {
                ("", select(&label, shown, ["0", "1", "2", "3"].map(|d| (d.into(), d)), set))
            }
            Some(value) => ("", self.slider(parameter, value) + field),
            None => {
                let typeset = formula
                    .and_then(Result::ok)
                    .map(|formula| html::math(&[chart::typeset(formula)]));
                (" formula", html!("<output>{}</output>{}", typeset, field))
            }
        };
        html!(
            "<div class=\"parameter{}\"><span>{}</span>{}{}</div>",
            class,
            label,
            control,
            self.pointer(parameter)
        )
    }

    /// The mistake in a parameter, with the place where its formula goes wrong.
    fn pointer(&self, parameter: &Parameter) -> Option<Html> {
        let mistake =
            self.mistake.filter(|mistake| mistake.name() == Some(&parameter.key.spelled()))?;
        Some(match (mistake, self.definition(parameter)) {
            (ParameterError::Unreadable { mistake, .. }, Some(Definition { text, .. })) => {
                let before: String = text.chars().take(mistake.position).collect();
                let rest = if before.len() < text.len() { &text[before.len()..] } else { "…" };
                html!(
                    "<p class=\"mistake\"><code>{}<mark>{}</mark></code> {}</p>",
                    before,
                    rest,
                    mistake.cause.to_string()
                )
            }
            _ => html!("<p class=\"mistake\">{}</p>", mistake.to_string()),
        })
    }

    fn slider(&self, parameter: &Parameter, value: f64) -> Html {
        let name = parameter.key.to_string();
        let holds = |[least, most]: &[f64; 2]| (*least..=*most).contains(&value);
        let [least, most] = parameter.range;
        let beyond = round_step(2.0 * value.abs());
        let widened = if value < least { [-beyond, most] } else { [least, beyond] };
        let widened = if value >= 0.0 && value < least { [0.0, most] } else { widened };
        let kept = self.state.range_of(&name).filter(holds);
        let range = kept.or(Some(parameter.range).filter(holds)).unwrap_or(widened);
        let step = match parameter.meaning {
            Meaning::Colours => 1.0,
            _ if range == parameter.range => 0.01,
            _ => 10_f64.powf(((range[1] - range[0]) / STEPS).log10().floor()),
        };
        let slide = |value| Action::Slide { parameter: name.clone(), range, value };
        slider(&parameter.label(), value, range, step, slide)
    }
}
