//! The controls for an item's properties, which the inspector and the tables share.

use crate::app::App;
use crate::browser;
use crate::icons::Icon;
use crate::widgets::{Binding, Button, when};
use keldraw::Document;
use keldraw::internal::app::editor::{Command, Property, label_letters};
use keldraw::internal::model::diagram::{Momenta, shown_momenta};
use keldraw::internal::model::document::{Item, Vertex};
use leptos::prelude::*;
use std::ops::Deref;

#[derive(Clone, Copy)]
pub struct Forms {
    pub app: App,
    momenta: Memo<Option<Momenta>>,
    /// For any change of the document but a typed momentum.
    rewired: Trigger,
    /// For a change of what is hovered or selected.
    pub pointed: Trigger,
}

/// Leptos wakes every reader of a memo whenever the memo might have changed, and the tables have
/// hundreds. Readers of this trigger sleep until `sources` did change.
fn relay(sources: impl Fn() + 'static) -> Trigger {
    let trigger = Trigger::new();
    Effect::new(move || {
        sources();
        trigger.notify();
    });
    trigger
}

fn without_momenta(mut document: Document) -> Document {
    let drawing = document.drawing_mut();
    drawing.legs.iter_mut().for_each(|leg| leg.momentum.clear());
    drawing.lines.iter_mut().for_each(|line| line.momentum.clear());
    document
}

/// "leg 2". Unlike an index, the number stays while a field is being typed in.
pub fn numbered(item: Item) -> String {
    let (Item::Leg(n) | Item::Vertex(n) | Item::Line(n)) = item;
    format!("{} {}", kind_of(item), n + 1)
}

pub fn kind_of(item: Item) -> &'static str {
    match item {
        Item::Leg(_) => "leg",
        Item::Vertex(_) => "vertex",
        Item::Line(_) => "line",
    }
}

impl Forms {
    pub fn new(app: App) -> Self {
        let wiring = Memo::new(move |_| without_momenta(app.document.get()));
        Self {
            app,
            momenta: Memo::new(move |_| shown_momenta(app.physics.read().drawing())),
            rewired: relay(move || _ = wiring.read()),
            pointed: relay(move || _ = (app.hovered.get(), app.selection.read())),
        }
    }

    /// The document, for a control that shows no momentum.
    fn wiring(self) -> impl Deref<Target = Document> {
        self.rewired.track();
        self.app.document.read_untracked()
    }

    pub fn get(self, item: Item, property: Property) -> String {
        match property {
            Property::Momentum => self.app.document.track(),
            _ => self.rewired.track(),
        }
        self.app.editor.read_untracked().get(item, property)
    }

    pub fn is_directed(self, item: Item) -> bool {
        self.wiring()
            .theory
            .particle(&self.get(item, Property::Field))
            .is_some_and(|particle| particle.is_charged())
    }

    pub fn is_corrected(self, vertex: usize) -> bool {
        self.get(Item::Vertex(vertex), Property::Corrected) == "true"
    }

    pub fn index_count(self, vertex: usize) -> usize {
        self.wiring().drawing().vertices.get(vertex).map_or(0, |vertex| vertex.indices().len())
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
                self.app.warn(cause.to_string());
            }
        };
        Binding::new(
            format!("{label} of {}", numbered(item)),
            move || self.get(item, property),
            set,
        )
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
            let document = self.wiring();
            document
                .theory
                .palette()
                .iter()
                .map(|particle| (particle.name().into(), particle.name().into()))
                .collect()
        })
    }

    pub fn arrow(self, item: Item) -> AnyView {
        self.bind(item, Property::Arrow, "Arrow").select_from(&[("in", "in"), ("out", "out")])
    }

    pub fn index(self, vertex: usize, position: usize) -> AnyView {
        self.bind(
            Item::Vertex(vertex),
            Property::IndexAt(position),
            &format!("Index {}", position + 1),
        )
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
            self.wiring().drawing().vertices.iter().filter_map(option).collect()
        })
    }

    /// A leg's r or a, which is one letter of the component.
    pub fn leg_label(self, leg: usize) -> AnyView {
        let letters = move || label_letters(&self.wiring());
        let options = move || letters().map(|letter| (letter.into(), letter.into())).into();
        let select =
            move || self.bind(Item::Leg(leg), Property::Label, "Keldysh label").select(options);
        when(move || self.wiring().view.basis.rules().components.is_empty(), select)
    }

    pub fn remove(self, item: Item) -> AnyView {
        Button::icon(Icon::CLOSE, format!("Remove {}", numbered(item)), move || {
            self.app.command(Command::Remove(item));
            // The rows below move up, so only the last takes its button, and the focus, with it.
            if !self.app.editor.read_untracked().has(item) {
                browser::focus_soon(format!("[data-adds={}] button", kind_of(item)));
            }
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
        .enabled(move || to < self.wiring().drawing().legs.len())
        .view()
    }
}
