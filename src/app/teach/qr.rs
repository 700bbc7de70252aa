//! A link as a QR code.

use crate::Error;
use crate::base::markup::{Html, html};
use qrcodegen::{QrCode, QrCodeEcc};

/// The white margin that the standard asks for, in modules.
const QUIET_ZONE: i32 = 4;
/// What the largest code holds at the lowest level of error correction.
const CAPACITY: usize = 2953;

/// An SVG that fills its container. It is black on white in any theme, since some scanners need
/// that.
pub fn qr_svg(text: &str) -> Result<Html, Error> {
    // Little correction gives large modules, which matter more from the back of a hall.
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).map_err(|_| {
        Error::new(format!(
            "the link is too long for a QR code: it has {} characters, and a code holds \
             {CAPACITY}; shorten the notes or share fewer diagrams",
            text.len()
        ))
    })?;
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let squares: String = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE))
        .collect();
    let side = code.size() + 2 * QUIET_ZONE;
    Ok(html!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\" role=\"img\" \
         aria-label=\"QR code of the link\" shape-rendering=\"crispEdges\">\
         <rect width=\"{}\" height=\"{}\" fill=\"#fff\"/><path d=\"{}\" fill=\"#000\"/></svg>",
        side,
        side,
        side,
        side,
        squares
    ))
}
