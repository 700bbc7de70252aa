//! The controls for an item's properties, which the inspector and the tables share.

use crate::app::App;
use crate::icons::Icon;
use crate::widgets::{Binding, Button, when};
use keldraw::internal::diagram::{Momenta, shown_momenta};
use keldraw::internal::document::{Item, Vertex};
use keldraw::internal::editor::{Command, Property};
use keldraw::internal::keldysh::parse_component;
use keldraw::internal::report::choice;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Forms {
    pub app: App,
    momenta: Memo<Option<Momenta>>,
}

/// "leg 2". Unlike an index, the number stays while a field is being typed in.
pub fn numbered(item: Item) -> String {
    match item {
        Item::Leg(n) => format!("leg {}", n + 1),
        Item::Vertex(n) => format!("vertex {}", n + 1),
        Item::Line(n) => format!("line {}", n + 1),
    }
}

impl Forms {
    pub fn new(app: App) -> Self {
        Self { app, momenta: Memo::new(move |_| shown_momenta(app.physics.read().drawing())) }
    }

    pub fn get(self, item: Item, property: Property) -> String {
        self.app.document.track();
        self.app.editor.read_untracked().get(item, property)
    }

    pub fn is_directed(self, item: Item) -> bool {
        self.app
            .document
            .read()
            .theory
            .particle(&self.get(item, Property::Field))
            .is_some_and(|own| own.is_charged())
    }

    pub fn is_corrected(self, vertex: usize) -> bool {
        self.get(Item::Vertex(vertex), Property::Corrected) == "true"
    }

    pub fn index_count(self, vertex: usize) -> usize {
        self.app.document.read().drawing().vertices.get(vertex).map_or(0, |vertex| vertex.indices().len())
    }

    pub fn bind(self, item: Item, property: Property, label: &str) -> Binding {
        let set = move |value: String| {
            let outcome = self.app.editor.write().set(item, property, &value);
            if property == Property::Momentum {
                self.app.last_typed.set(Some(item));
            }
            if !matches!(
                property,
                Property::Momentum | Property::Name | Property::Coupling | Property::Caption
            ) {
                self.app.editor.write().end_edit();
            }
            if let Err(cause) = outcome {
                self.app.warn(cause);
            }
        };
        Binding::new(format!("{label} of {}", numbered(item)), move || self.get(item, property), set)
    }

    /// The automatic momentum is the field's placeholder.
    pub fn momentum(self, item: Item) -> AnyView {
        let automatic = move || {
            let momenta = self.momenta.read();
            let momentum = momenta.as_ref().and_then(|momenta| match item {
                Item::Leg(leg) => momenta.legs.get(leg),
                Item::Line(line) => momenta.lines.get(line),
                Item::Vertex(_) => None,
            });
            momentum.map(ToString::to_string).unwrap_or_default()
        };
        self.bind(item, Property::Momentum, "Momentum").live_text(Signal::derive(automatic))
    }

    pub fn field(self, item: Item) -> AnyView {
        self.bind(item, Property::Field, "Field").select(move || {
            let document = self.app.document.read();
            document.theory.palette().iter().map(|own| (own.name().into(), own.name().into())).collect()
        })
    }

    pub fn arrow(self, item: Item) -> AnyView {
        self.bind(item, Property::Arrow, "Arrow").select_from(&[("in", "in"), ("out", "out")])
    }

    pub fn index(self, vertex: usize, position: usize) -> AnyView {
        self.bind(Item::Vertex(vertex), Property::IndexAt(position), &format!("Index {}", position + 1))
            .text()
    }

    /// The vertex at one end of a leg or line, by its index.
    pub fn end(self, item: Item, property: Property, label: &str) -> AnyView {
        self.bind(item, property, label).select(move || {
            let present = self.get(item, property);
            let option = |vertex: &Vertex| match vertex.indices() {
                indices if indices.contains(&present) => Some((present.clone(), present.clone())),
                indices => Some((indices.first()?.clone(), indices.join(" "))),
            };
            self.app.document.read().drawing().vertices.iter().filter_map(option).collect()
        })
    }

    /// A leg's r or a, which is one letter of the component.
    pub fn leg_label(self, leg: usize) -> AnyView {
        let app = self.app;
        let word = move || {
            let (view, legs) = (app.view.read(), app.document.read().drawing().legs.len());
            let has_words = leg < legs && view.basis.rules().components.is_empty();
            parse_component(&view.component, legs, view.basis, view.connected).ok().filter(|_| has_words)
        };
        let letters = move || if app.view.read().basis.has_branches() { ["1", "2"] } else { ["r", "a"] };
        let letter = move || word().map_or("", |word| letters()[usize::from(word.is_marked(leg))]).to_owned();
        let set = move |wanted: String| {
            if let Some(word) = word().filter(|_| wanted != letter()) {
                app.set_view(|view| view.component = choice(view, word.toggled(leg)).value);
            }
        };
        let options = move || letters().map(|own| (own.into(), own.into())).into();
        let select =
            move || Binding::new(format!("Keldysh label of leg {}", leg + 1), letter, set).select(options);
        when(move || app.view.read().basis.rules().components.is_empty(), select)
    }

    pub fn remove(self, item: Item) -> AnyView {
        Button::icon(Icon::CLOSE, format!("Remove {}", numbered(item)), move || {
            self.app.command(Command::Remove(item))
        })
        .view()
    }

    /// A button that moves a leg one place up or down the order.
    pub fn move_leg(self, leg: usize, by: isize) -> AnyView {
        let (icon, way) = if by < 0 { (Icon::UP, "earlier") } else { (Icon::DOWN, "later") };
        let to = leg.wrapping_add_signed(by);
        Button::icon(icon, format!("Move leg {} {way}", leg + 1), move || {
            self.app.command(Command::MoveLeg { leg, to })
        })
        .enabled(move || to < self.app.document.read().drawing().legs.len())
        .view()
    }
}
