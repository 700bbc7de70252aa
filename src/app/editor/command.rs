//! What buttons, menus and keys ask for.

use super::arrows::lines_to_reverse;
use super::gesture::Gesture;
use super::history::Direction;
use super::input::Tool;
use super::joining::{Crossroads, make_vertex_at};
use super::state::Editor;
use super::{component, wiring};
use crate::model::document::{Document, Drawing, Item};
use crate::model::theory::Particle;
use crate::print::figure::{self, Crossing};

const ZOOM_STEP: f64 = 1.25;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Undo,
    Redo,
    Delete,
    Duplicate,
    SelectAll,
    Reverse,
    /// Reverses the lines and legs whose arrows run against the others.
    MendArrows,
    /// Lets the two lines that cross at the selected vertex pass over each other.
    Uncross,
    FlipLabel,
    Tidy,
    Fit,
    ZoomIn,
    ZoomOut,
    /// Gives new lines, and the selected lines and legs, the particle at this place in the palette.
    Pen(usize),
    Tool(Tool),
    ToggleCorrected,
    AddVertex,
    /// This and the next two attach to the selected vertices, or else to the last ones.
    AddLeg,
    AddLine,
    AddTadpole,
    MoveLeg {
        leg: usize,
        to: usize,
    },
    MoveIndex {
        vertex: usize,
        from: usize,
        to: usize,
    },
    Remove(Item),
    AddDiagram,
    DuplicateDiagram,
    DeleteDiagram,
    MoveDiagram {
        to: usize,
    },
    ShowDiagram(usize),
}

impl Editor {
    pub fn command(&mut self, command: Command) {
        use Command::*;
        self.refusal = None;
        let keeps_gesture = matches!(command, Fit | ZoomIn | ZoomOut | Pen(_));
        // Undo in the middle of a gesture takes back that gesture alone.
        if !keeps_gesture && self.cancel() && command == Undo {
            return;
        }
        if let Gesture::Stroke(stroke) = &mut self.gesture {
            stroke.reconsider();
        }
        match command {
            Undo => self.travel(Direction::Back),
            Redo => self.travel(Direction::Forward),
            SelectAll => self.selection = wiring::items(self.drawing()),
            Fit => self.fit(),
            ZoomIn => self.camera.zoom_at(self.camera.size * 0.5, ZOOM_STEP),
            ZoomOut => self.camera.zoom_at(self.camera.size * 0.5, 1.0 / ZOOM_STEP),
            Tool(tool) => self.tool = tool,
            Pen(place) => {
                if let Some(field) = self.document().theory.palette().get(place).cloned() {
                    self.change_selected(&|drawing, item| wiring::set_field(drawing, item, &field));
                    self.pen = field;
                }
            }
            Reverse => self.change_selected(&wiring::reverse),
            MendArrows => {
                let wrong = lines_to_reverse(&self.settled);
                self.redraw(|drawing| {
                    wrong.iter().for_each(|&item| wiring::reverse(drawing, item));
                    Vec::new()
                });
            }
            Uncross => {
                if let [Item::Vertex(vertex)] = self.selection[..] {
                    self.switch_crossing(self.crossroads(&self.skeleton(), vertex), None);
                }
            }
            FlipLabel => self.change_selected(&flip_label),
            ToggleCorrected => {
                let vertices = wiring::vertices_among(&self.selection);
                let corrected =
                    vertices.iter().any(|&vertex| !self.drawing().vertices[vertex].is_corrected());
                self.change_selected(&|drawing, item| {
                    if let Item::Vertex(vertex) = item {
                        wiring::set_corrected(drawing, vertex, corrected);
                    }
                });
            }
            Delete => self.take_out(self.selection.clone(), wiring::erase),
            Remove(item) if wiring::has(self.drawing(), item) => {
                self.take_out(vec![item], wiring::remove)
            }
            Remove(_) => {}
            Duplicate => self.duplicate(),
            Tidy => {
                self.edit(None, |document| figure::tidy(document.drawing_mut()));
                self.fit();
            }
            AddVertex | AddLeg | AddLine | AddTadpole => {
                let chosen = wiring::vertices_among(&self.selection);
                let field = self.pen();
                let tidies = self.lays_itself_out();
                self.redraw(|drawing| {
                    let added = add(drawing, command, chosen, field);
                    if tidies {
                        figure::tidy(drawing);
                    }
                    vec![added]
                });
                self.reveal();
            }
            MoveLeg { leg, to } => self.move_leg(leg, to),
            MoveIndex { vertex, from, to } => self.edit(None, |document| {
                if let Some(vertex) = document.drawing_mut().vertices.get_mut(vertex) {
                    reorder(wiring::indices_mut(vertex), from, to);
                }
            }),
            AddDiagram => self.edit(None, |document| insert_diagram(document, Drawing::default())),
            DuplicateDiagram => self.edit(None, |document| {
                insert_diagram(
                    document,
                    Drawing { name: String::new(), ..document.drawing().clone() },
                );
            }),
            DeleteDiagram => {
                self.edit(None, delete_diagram);
                self.meet_diagram();
            }
            MoveDiagram { to } => self.edit(None, |document| {
                let from = document.current();
                document.view.diagram = reorder(&mut document.diagrams, from, to).unwrap_or(from);
            }),
            ShowDiagram(diagram) => self.set_view(|view| view.diagram = diagram),
        }
    }

    /// Makes a crossing of `crossroads`, or else a vertex of `crossing`. False if there is neither.
    pub(super) fn switch_crossing(
        &mut self,
        crossroads: Option<Crossroads>,
        crossing: Option<Crossing>,
    ) -> bool {
        let has_either = crossroads.is_some() || crossing.is_some();
        if has_either {
            self.redraw(|drawing| {
                match (crossroads, crossing) {
                    (Some(crossroads), _) => crossroads.uncross(drawing),
                    (_, Some(crossing)) => make_vertex_at(drawing, crossing),
                    _ => {}
                }
                Vec::new()
            });
        }
        has_either
    }

    fn change_selected(&mut self, change: &dyn Fn(&mut Drawing, Item)) {
        let selection = self.selection.clone();
        if !selection.is_empty() {
            self.redraw(|drawing| {
                selection.iter().for_each(|&item| change(drawing, item));
                selection
            });
        }
    }

    fn take_out(&mut self, items: Vec<Item>, remove: fn(&mut Drawing, &[Item])) {
        self.redraw(|drawing| {
            remove(drawing, &items);
            Vec::new()
        });
    }

    fn move_leg(&mut self, leg: usize, to: usize) {
        let mut order: Vec<usize> = (0..self.drawing().legs.len()).collect();
        reorder(&mut order, leg, to);
        let renumbered = |&item: &Item| match item {
            Item::Leg(old) => {
                Item::Leg(order.iter().position(|&moved| moved == old).unwrap_or(old))
            }
            _ => item,
        };
        let selection = self.selection.iter().map(renumbered).collect();
        self.edit(None, |document| {
            reorder(&mut document.drawing_mut().legs, leg, to);
            component::follow_legs(document, &order);
        });
        self.select(selection);
    }
}

fn flip_label(drawing: &mut Drawing, item: Item) {
    match item {
        Item::Leg(leg) => drawing.legs[leg].flip ^= true,
        Item::Line(line) => drawing.lines[line].flip ^= true,
        Item::Vertex(_) => {}
    }
}

/// Adds what `command` asks for at the `chosen` vertices. If they are too few, the last ones of the
/// drawing are taken, and then new ones.
fn add(drawing: &mut Drawing, command: Command, mut chosen: Vec<usize>, field: Particle) -> Item {
    let wanted = match command {
        Command::AddVertex => return Item::Vertex(wiring::add_vertex(drawing, None)),
        Command::AddLine => 2,
        _ => 1,
    };
    while drawing.vertices.len() < wanted {
        wiring::add_vertex(drawing, None);
    }
    let others: Vec<usize> =
        (0..drawing.vertices.len()).filter(|vertex| !chosen.contains(vertex)).collect();
    chosen.extend(&others[others.len() - wanted.saturating_sub(chosen.len())..]);
    match command {
        Command::AddLeg => Item::Leg(wiring::add_leg(drawing, chosen[0], field)),
        _ => {
            let line = wiring::add_line(drawing, chosen[0], chosen[wanted - 1], field);
            figure::detour(drawing, line);
            Item::Line(line)
        }
    }
}

/// Moves one entry of `list`, and returns where it went.
fn reorder<T>(list: &mut [T], from: usize, to: usize) -> Option<usize> {
    list.get(from)?;
    let to = to.min(list.len() - 1);
    (from..to).for_each(|n| list.swap(n, n + 1));
    (to..from).rev().for_each(|n| list.swap(n, n + 1));
    Some(to)
}

fn insert_diagram(document: &mut Document, drawing: Drawing) {
    document.view.diagram = document.current() + 1;
    document.diagrams.insert(document.view.diagram, drawing);
}

/// The only diagram is emptied instead.
fn delete_diagram(document: &mut Document) {
    document.diagrams.remove(document.current());
    if document.diagrams.is_empty() {
        document.diagrams.push(Drawing::default());
    }
    document.view.diagram = document.current();
}
