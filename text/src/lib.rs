//! Bytes to text, for every reader: the encoding is detected and line ends become `\n`.
//!
//! This crate is internal to `tritset`, which is the supported interface.

use encoding_rs::WINDOWS_1252;
use std::borrow::Cow;

/// Why bytes could not be read as text, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct DecodeError {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong there, and what to do.
    pub cause: String,
}

impl DecodeError {
    /// An error at the character that follows the text `before`.
    fn after(before: &str, cause: impl Into<String>) -> Self {
        let before = normalize(Cow::Borrowed(before));
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        DecodeError {
            line: before.matches('\n').count() + 1,
            column: last_line.chars().count() + 1,
            cause: cause.into(),
        }
    }
}

/// Decodes UTF-8, UTF-16 (with or without a byte-order mark) or Latin-1, and [`normalize`]s it.
///
/// Latin-1 is read as Windows-1252, its superset. Clean UTF-8 is borrowed, not copied.
///
/// # Errors
/// If the bytes are binary data, UTF-32, damaged UTF-16, or UTF-8 in part only.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(DecodeError::after("", "the file is UTF-32; save it as UTF-8"));
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        _ => match unmarked_utf16(bytes) {
            Some(unit) => utf16(bytes, unit)?.into(),
            None => utf8_or_latin1(bytes)?,
        },
    };
    if let Some(at) = text.find('\0') {
        let cause = "found a zero byte, so this is not a text file, or it mixes encodings";
        return Err(DecodeError::after(&text[..at], cause));
    }
    Ok(normalize(text))
}

/// Turns CRLF and CR into `\n`, and drops a byte-order mark at the start and DOS's Ctrl-Z at the end.
pub fn normalize(text: Cow<'_, str>) -> Cow<'_, str> {
    fn trim(text: &str) -> &str {
        text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}')
    }
    match text {
        _ if text.contains('\r') => trim(&text).replace("\r\n", "\n").replace('\r', "\n").into(),
        Cow::Borrowed(text) => trim(text).into(),
        Cow::Owned(text) if trim(&text).len() == text.len() => text.into(),
        Cow::Owned(text) => trim(&text).to_owned().into(),
    }
}

type CodeUnit = fn([u8; 2]) -> u16;

/// The byte order of UTF-16 without a mark, told by the side on which ASCII leaves its zero bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<CodeUnit> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let dominates = |many: usize, few: usize| many > 4 * few && 8 * many >= units.len();
    match (zeros(0), zeros(1)) {
        (first, second) if dominates(second, first) => Some(u16::from_le_bytes),
        (first, second) if dominates(first, second) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn utf16(bytes: &[u8], unit: CodeUnit) -> Result<String, DecodeError> {
    let (units, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(units.len());
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        let damaged = |_| DecodeError::after(&text, "the UTF-16 text has half a surrogate pair");
        text.push(character.map_err(damaged)?);
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(DecodeError::after(&text, "the UTF-16 text ends in the middle of a character")),
    }
}

fn utf8_or_latin1(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let valid = match str::from_utf8(bytes) {
        Ok(text) => return Ok(text.into()),
        Err(error) => error.valid_up_to(),
    };
    // Latin-1 text hardly ever holds a UTF-8 sequence by chance. With one, either reading would
    // garble part of the file.
    if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) || bytes.contains(&0) {
        return Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0);
    }
    let cause = format!(
        "byte 0x{:02X} is not UTF-8, though other parts of the file are; save it all as UTF-8",
        bytes[valid]
    );
    Err(DecodeError::after(&String::from_utf8_lossy(&bytes[..valid]), cause))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# größe\n.width 2\n1*\n";

    fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    fn place(bytes: &[u8], cause: &str) -> (usize, usize) {
        let error = decode(bytes).unwrap_err();
        assert!(error.cause.contains(cause), "{error}");
        (error.line, error.column)
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            let plain = TEXT.replace('\n', line_end);
            let latin1: Vec<u8> = plain.chars().map(|c| c as u8).collect();
            assert_eq!(decode(&latin1).unwrap(), TEXT);
            for text in [format!("\u{FEFF}{plain}"), format!("{plain}\u{1A}"), plain] {
                assert_eq!(decode(text.as_bytes()).unwrap(), TEXT);
                assert_eq!(decode(&wide(&text, u16::to_le_bytes)).unwrap(), TEXT);
                assert_eq!(decode(&wide(&text, u16::to_be_bytes)).unwrap(), TEXT);
            }
        }
    }

    #[test]
    fn clean_text_is_not_copied() {
        assert!(matches!(decode(TEXT.as_bytes()), Ok(Cow::Borrowed(TEXT))));
        assert_eq!(decode(b"").unwrap(), "");
    }

    #[test]
    fn what_is_ambiguous_or_damaged_is_named_with_its_place() {
        assert_eq!(place(b"\xC3\xA9\r\nab\xE9", "0xE9 is not UTF-8"), (2, 3));
        assert_eq!(place(b"\xEF\xBB\xBFa\xE9", "0xE9 is not UTF-8"), (1, 2));
        assert_eq!(place(b"a long first line\rof text\0 and more", "zero byte"), (2, 8));
        assert_eq!(place(b"\xFF\xFEa\0\n\0b", "middle of a character"), (2, 1));
        assert_eq!(place(b"\xFF\xFEa\0\0\xD8b\0", "surrogate"), (1, 2));
        assert_eq!(place(b"\xFF\xFE\0\0a\0\0\0", "UTF-32"), (1, 1));
    }
}
