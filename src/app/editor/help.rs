//! The lists of gestures and keys.

/// What to do with a mouse, finger or pen, and what it does.
pub const GESTURES: &[(&str, &str)] = &[
    ("Drag", "Draw lines, arcs and circles, in any order; corners are vertices"),
    ("Wiggle or coil as you drag", "Draw a photon or a gluon"),
    ("End near a line or a vertex", "Join it"),
    ("End in empty space", "Draw an external leg"),
    ("Drag out and back", "Draw a tadpole"),
    ("Drag along a line, from vertex to vertex", "Draw a parallel line; the two fan out"),
    ("Click a crossing", "Make it a vertex, or let the lines pass over each other again"),
    ("Click or tap", "Select; with Shift, add to the selection"),
    (
        "Drag a selected vertex, or the grip beside any",
        "Move it; so does Alt-drag. On another vertex, the two merge",
    ),
    ("Drag a selected line or leg", "Bend the line, or swing the leg"),
    ("Drag a handle of the selected line", "Reconnect that end"),
    ("Double-click a label", "Type over it"),
    ("Double-click a vertex", "Switch between bare and corrected"),
    ("Double-click a line or empty space", "Add a vertex there"),
    ("Shift-drag across empty space", "Select what is in the box"),
    ("Two fingers, the wheel, or Space-drag", "Pan"),
    ("Pinch, or Ctrl and the wheel", "Zoom"),
];

/// The keys of the canvas, and what they do.
pub const KEYS: &[(&str, &str)] = &[
    ("Arrows", "Move the cursor"),
    ("Enter", "Start a line at the cursor, or finish it"),
    ("J, Shift+J", "Jump to the next or previous vertex"),
    ("L", "Add an external leg"),
    ("O", "Add a tadpole"),
    ("V", "Add a vertex"),
    ("Space, Shift+Space", "Select what is at the cursor, or add it to the selection"),
    ("N, Shift+N", "Select the next or previous item"),
    ("Shift+Arrows", "Move the selection, or bend a line"),
    ("E, Shift+E", "Pick up a line's end or start; Enter reconnects it"),
    ("C", "Switch a vertex between bare and corrected"),
    ("X", "Switch between a crossing and a vertex"),
    ("R", "Reverse a line or leg"),
    ("F", "Flip a momentum label to the other side"),
    ("1 to 9", "Choose a particle, in the order of the tool strip"),
    ("Delete", "Delete the selection"),
    ("Esc", "Cancel the gesture, or deselect"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("Ctrl+A", "Select all"),
    ("Ctrl+C, Ctrl+X, Ctrl+V", "Copy, cut, paste"),
    ("Ctrl+D", "Duplicate the selection"),
    ("T", "Tidy the layout"),
    ("+, -, 0", "Zoom in, zoom out, fit"),
    ("D, P, S, H", "Tools: draw, place vertices, select, pan"),
    ("?", "List the keys"),
];
