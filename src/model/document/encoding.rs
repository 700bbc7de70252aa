//! From a file's bytes to its text.

use crate::Error;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Other encodings cannot be told apart.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err(Error::new("the file is in UTF-32; save it as UTF-8"))
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }?;
    // DOS tools end a file with Ctrl-Z.
    Ok(text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

/// Blanks the Markdown fence around text that was copied from a chat or a forum. Line numbers stay.
pub fn without_fence(text: String) -> String {
    let fenced =
        text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```")?.split_once('\n'));
    match fenced {
        Some((language, inside)) if language.trim().chars().all(char::is_alphanumeric) => {
            format!("{}\n{inside}", &text[..text.len() - text.trim_start().len()])
        }
        _ => text,
    }
}

fn utf8(bytes: &[u8]) -> Result<String, Error> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
    match chunk.invalid().first() {
        None => Ok(chunk.valid().into()),
        Some(byte) => Err(Error::new(format!(
            "{}: the byte 0x{byte:02X} is not valid UTF-8; save the file as UTF-8",
            place_after(chunk.valid())
        ))),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let broken = |before: &str| {
        Error::new(format!(
            "{}: this is not valid UTF-16; save the file as UTF-8",
            place_after(before)
        ))
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| broken(&text))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(broken(&text)) }
}

/// The place of the character that follows `before`, as an editor counts it.
pub fn place_after(before: &str) -> String {
    let last_line = before.rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{feff}');
    format!("line {}, column {}", before.matches('\n').count() + 1, last_line.chars().count() + 1)
}
