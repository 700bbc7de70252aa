//! The fragment of a link: `v3.PAYLOAD.CHECKSUM`, with the format version in front.
//!
//! - `PAYLOAD` is the document as compact JSON, compressed by raw deflate (RFC 1951) with
//!   [`DICTIONARY`] preset, in base64url without padding.
//! - `CHECKSUM` is the CRC-32 of the characters of `PAYLOAD`, as eight hexadecimal digits. It
//!   comes last so that a link ends on a letter or digit, which mail programs leave alone, and so
//!   that a cut one shows.

use super::{limits, version};
use crate::Error;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

/// Text that every document repeats. Every link depends on each byte of it.
const DICTIONARY: &str = concat!(
    r#""notes":"","weight":"-1/2","coupling":"","instantaneous":true,"pin":"R","tip":[0,-"#,
    r#""view":{"diagram":1,"mode":"ward","component":"R","no_prune":true,"#,
    r#""basis":"RA","notation":"RAK","#,
    r#""connected":true,"equilibrium":true,"reduce":true,"symmetry_factor":true,"photon":1}}"#,
    r#""field":"gluon","field":"ghost","field":"photon","field":"fermion","#,
    r#""arrow":"out","flip":true},"#,
    r#"{"title":"","diagrams":[{"name":"","legs":[{"index":"a","momentum":"P","at":[-100,0]},"#,
    r#"{"index":"b","momentum":"-P-K","at":[0,0]}],"#,
    r#""vertices":[{"bare":"a","at":[0,0]},{"bare":"b"},"#,
    r#"{"corrected":["a","b","c","d"],"at":[0,0]}],"#,
    r#""lines":[{"from":"a","to":"b","momentum":"R","bend":-40},"#,
    r#"{"from":"b","to":"a","momentum":"P+R"}]}]}"#,
);

const CHECKSUM_DIGITS: usize = 8;

pub fn pack(version: usize, json: &str) -> String {
    let payload = URL_SAFE_NO_PAD.encode(deflate(json));
    format!("v{version}.{payload}.{}", checksum(&payload))
}

/// The JSON in a link, whatever a mail program put around it or into it.
pub fn unpack(link: &str) -> Result<String, Error> {
    let link = undo_transport(link);
    let (version, rest) = find_fragment(&link).ok_or_else(|| without_fragment(&link))?;
    version
        .parse()
        .ok()
        .and_then(|number| version::check("link", number))
        .ok_or_else(damaged)??;
    let packed = URL_SAFE_NO_PAD.decode(checked_payload(rest)?).map_err(|_| damaged())?;
    inflate(&packed)
}

/// Whether `text` is meant as a link, even a broken one.
pub fn is_link(text: &str) -> bool {
    let text = undo_transport(text);
    let start = text.trim_start_matches(OPENERS);
    find_fragment(&text).is_some()
        || ["#v", "http:", "https:", "file:"].iter().any(|sign| start.starts_with(sign))
}

/// What follows the words that introduce the link of an export, on the last line that starts
/// with them.
pub fn of_export(text: &str) -> Option<&str> {
    let starts = text.rmatch_indices('\n').map(|(at, _)| at + 1).chain([0]);
    starts
        .map(|start| {
            text[start..].trim_start_matches(['%', '#', '*', '(', ' ']).trim_start_matches("<desc>")
        })
        .find_map(|line| {
            ["Open in Keldraw:", "Edit this diagram:"]
                .iter()
                .find_map(|lead| line.strip_prefix(lead))
        })
}

const OPENERS: [char; 8] = ['<', '(', '[', '"', '\'', '“', '‘', '`'];

/// Removes line wrapping, quoting and percent-encoding, which can each be applied over the others.
fn undo_transport(link: &str) -> String {
    /// More than a link meets in being mailed, forwarded and redirected.
    const LAYERS: usize = 4;
    let is_filler = |c: char| {
        c.is_whitespace() || matches!(c, '>' | '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
    };
    let mut link = link.to_owned();
    for _ in 0..LAYERS {
        // Quoted-printable mail marks its own line breaks with "=".
        let joined = link.replace("=\r\n", "").replace("=\n", "").replace(is_filler, "");
        link = percent_encoding::percent_decode_str(&joined).decode_utf8_lossy().into_owned();
        if link == joined {
            break;
        }
    }
    link
}

/// The version's digits, and all that follows their full stop.
fn find_fragment(link: &str) -> Option<(&str, &str)> {
    link.trim_start_matches(OPENERS).split('#').find_map(|part| {
        let (version, rest) = split_while(part.strip_prefix('v')?, |c| c.is_ascii_digit());
        Some((version, rest.strip_prefix('.')?)).filter(|_| !version.is_empty())
    })
}

fn without_fragment(link: &str) -> Error {
    let Some((_, fragment)) = link.rsplit_once('#') else {
        return Error::new(
            "the link holds no document: its # and all after it are missing; it may have been \
             cut short",
        );
    };
    // What follows the cut may be a tracking parameter, or half a percent-encoded character.
    let fragment = fragment.split(['?', '&', '%']).next().unwrap_or_default();
    match fragment.trim_end_matches(|c: char| !c.is_alphanumeric()) {
        "" | "v" | "v1" | "v2" | "v3" => cut(),
        _ => damaged(),
    }
}

fn checked_payload(text: &str) -> Result<&str, Error> {
    let (payload, rest) =
        split_while(text, |c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
    let Some(rest) = rest.strip_prefix('.') else {
        return Err(if reaches_checksum(payload, rest) { damaged() } else { cut() });
    };
    let (given, _) = split_while(rest, |c| c.is_ascii_alphanumeric());
    let given = given[..given.len().min(CHECKSUM_DIGITS)].to_ascii_lowercase();
    match checksum(payload) {
        expected if expected == given => Ok(payload),
        expected if expected.starts_with(&given) => Err(cut()),
        _ => Err(damaged()),
    }
}

/// Whether the link's end is there, after a stray character or with its full stop lost or changed.
fn reaches_checksum(payload: &str, rest: &str) -> bool {
    let starts_with_checksum =
        |text: &str| split_while(text, |c| c.is_ascii_hexdigit()).0.len() >= CHECKSUM_DIGITS;
    let (body, end) = payload.split_at(payload.len().saturating_sub(CHECKSUM_DIGITS));
    rest.split(|c: char| !c.is_ascii_alphanumeric()).any(starts_with_checksum)
        || [body, &body[..body.len().saturating_sub(1)]].iter().any(|body| checksum(body) == end)
}

fn split_while(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

fn checksum(payload: &str) -> String {
    format!("{:08x}", crc32(payload.as_bytes()))
}

fn cut() -> Error {
    Error::new("the link was cut short: its end is missing; copy all of it, or ask for it again")
}

fn damaged() -> Error {
    Error::new("the link is damaged: some of its characters were changed or lost; ask for it again")
}

/// miniz_oxide has no preset dictionaries. Compressing one, flushing and dropping that output is
/// the same.
fn deflate(json: &str) -> Vec<u8> {
    const BEST_COMPRESSION: i32 = 9;
    let flags = create_comp_flags_from_zip_params(BEST_COMPRESSION, 0, 0);
    let mut compressor = CompressorOxide::new(flags);
    let mut packed = Vec::new();
    for (text, flush) in [(DICTIONARY, TDEFLFlush::Sync), (json, TDEFLFlush::Finish)] {
        packed.clear();
        compress_to_output(&mut compressor, text.as_bytes(), flush, |bytes| {
            packed.extend_from_slice(bytes);
            true
        });
    }
    packed
}

/// Presets the dictionary by putting it in front, as a stored block.
fn inflate(packed: &[u8]) -> Result<String, Error> {
    let length = DICTIONARY.len() as u16;
    let stream =
        [&[0][..], &length.to_le_bytes(), &(!length).to_le_bytes(), DICTIONARY.as_bytes(), packed]
            .concat();
    match decompress_to_vec_with_limit(&stream, DICTIONARY.len() + limits::UNPACKED_BYTES) {
        Ok(mut bytes) => {
            String::from_utf8(bytes.split_off(DICTIONARY.len())).map_err(|_| damaged())
        }
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(Error::new(format!(
            "the link unpacks to too large a document; the limit is {} bytes",
            limits::UNPACKED_BYTES
        ))),
        Err(_) => Err(damaged()),
    }
}

/// zlib's CRC-32, bit by bit: the tables of a library would add 16 kB to the first load.
pub fn crc32(bytes: &[u8]) -> u32 {
    const REVERSED_POLYNOMIAL: u32 = 0xedb8_8320;
    let step = |crc: u32, _| (crc >> 1) ^ if crc & 1 == 1 { REVERSED_POLYNOMIAL } else { 0 };
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), step))
}
