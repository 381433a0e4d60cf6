//! From the bytes of a file, however it was saved, to text with `\n` line ends.

use super::statement::Encoding;
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

const UTF8_BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// Gives nothing for a binary file.
pub fn decode(mut bytes: Vec<u8>) -> Option<Decoded> {
    if bytes.starts_with(UTF8_BYTE_ORDER_MARK) {
        bytes.drain(..UTF8_BYTE_ORDER_MARK.len());
    }
    let mut decoded = match wide_text(&bytes) {
        Some(text) => Decoded {
            text,
            encoding: Encoding::Utf8,
        },
        None => narrow_text(bytes),
    };
    if is_binary(&decoded.text) {
        return None;
    }
    decoded.text = with_plain_line_ends(decoded.text);
    Some(decoded)
}

/// Decodes UTF-8, or else takes each byte as one character.
fn narrow_text(bytes: Vec<u8>) -> Decoded {
    match String::from_utf8(bytes) {
        Ok(text) => Decoded {
            text,
            encoding: Encoding::Utf8,
        },
        Err(error) => {
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
            Decoded {
                text: text.into(),
                encoding: Encoding::Windows1252,
            }
        }
    }
}

/// Decodes UTF-16 or UTF-32. Without a byte-order mark, zeros in the first characters show UTF-16.
fn wide_text(bytes: &[u8]) -> Option<String> {
    let utf32 = |rest: &[u8], number: fn([u8; 4]) -> u32| {
        let (units, _) = rest.as_chunks();
        let character = |&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
        units.iter().map(character).collect()
    };
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => return Some(utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, rest @ ..] => return Some(utf32(rest, u32::from_be_bytes)),
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => return None,
    };
    Some(encoding.decode_with_bom_removal(bytes).0.into())
}

/// A control character in a comment does not make a file binary, but one in twenty bytes does.
fn is_binary(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(4096)];
    let controls = start
        .iter()
        .filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31))
        .count();
    controls * 20 > start.len() || (controls > 8 && start.contains(&0))
}

/// Also drops the Control-Z that ends a DOS file.
pub(super) fn with_plain_line_ends(mut text: String) -> String {
    text.truncate(text.trim_end_matches('\x1a').len());
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    }
}

/// The ASCII character that a word processor has replaced with this one, or else this one.
pub(super) fn as_meant(character: char) -> char {
    pasted(character).map_or(character, |(_, meant)| meant)
}

/// If word processors and PDF files substitute this character, its name and the one it replaces.
pub(super) fn pasted(character: char) -> Option<(&'static str, char)> {
    Some(match character {
        '\u{2018}' | '\u{2019}' => ("a curly quote", '\''),
        '\u{201c}' | '\u{201d}' => ("a curly quote", '"'),
        '\u{a0}' | '\u{202f}' => ("a no-break space", ' '),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a Unicode space", ' '),
        '\u{200b}' | '\u{2060}' | '\u{feff}' => ("a zero-width space", ' '),
        '\u{2212}' => ("a Unicode minus sign", '-'),
        '\u{2010}'..='\u{2015}' => ("a Unicode dash", '-'),
        '\u{2217}' => ("a Unicode asterisk", '*'),
        '\u{d7}' => ("a multiplication sign", '*'),
        _ => return None,
    })
}
