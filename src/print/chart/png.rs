//! A PNG file with a palette. A library would bring a decoder too.

use crate::model::document::crc32;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// `rows` of equal length, from the top, hold positions in `palette`.
pub(super) fn png(rows: &[Vec<u8>], palette: &[[u8; 3]]) -> Vec<u8> {
    let [width, height] =
        [rows.first().map_or(0, Vec::len), rows.len()].map(|side| (side as u32).to_be_bytes());
    // Eight bits for a position in the palette; deflate; no interlacing.
    let header = [&width[..], &height, &[8, 3, 0, 0, 0]].concat();
    // Each row starts with its filter, which is none.
    let pixels: Vec<u8> = rows.iter().flat_map(|row| [&[0], &row[..]].concat()).collect();
    let chunks = [
        chunk(b"IHDR", &header),
        chunk(b"PLTE", palette.as_flattened()),
        chunk(b"IDAT", &miniz_oxide::deflate::compress_to_vec_zlib(&pixels, 4)),
        chunk(b"IEND", &[]),
    ];
    [SIGNATURE, &chunks.concat()].concat()
}

fn chunk(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let body = [kind, data].concat();
    [&(data.len() as u32).to_be_bytes()[..], &body, &crc32(&body).to_be_bytes()].concat()
}
