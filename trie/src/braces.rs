//! Lists in braces, as `Display` prints sets: `{10*, 011}` or `{0, 2}`.

use std::fmt;

use crate::{Error, Pattern, Result};

/// Writes `items` with commas between them, in braces.
pub fn write(
    f: &mut fmt::Formatter<'_>,
    items: impl IntoIterator<Item = impl fmt::Display>,
) -> fmt::Result {
    f.write_str("{")?;
    for (index, item) in items.into_iter().enumerate() {
        write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
    }
    f.write_str("}")
}

/// The strings of the list that begins at the byte `start` of `text`.
///
/// # Errors
/// If it is no list of strings. The error counts characters from the start of `text`.
pub fn patterns(text: &str, start: usize) -> Result<Vec<Pattern>> {
    let pattern = |(offset, item): (usize, &str)| match item.parse() {
        _ if item.is_empty() => Err(fault(text, offset)),
        Err(Error::BadSymbol { found, column }) => {
            Err(Error::BadSymbol { found, column: column + text[..offset].chars().count() })
        }
        other => other,
    };
    items(text, start)?.map(pattern).collect()
}

/// The items of the list that begins at the byte `start` of `text`, each after its offset.
pub(crate) fn items(text: &str, start: usize) -> Result<impl Iterator<Item = (usize, &str)>> {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let list = text[start..].trim();
    let opened = list.strip_prefix('{').ok_or_else(|| fault(text, offset(list)))?;
    let inside = opened.strip_suffix('}').ok_or_else(|| fault(text, offset(list) + list.len()))?;
    let items = inside.split(',').filter(move |_| !inside.trim().is_empty());
    Ok(items.map(str::trim).map(move |item| (offset(item), item)))
}

/// The error of a list that goes wrong at the byte `offset` of `text`.
pub(crate) fn fault(text: &str, offset: usize) -> Error {
    Error::BadList { column: text[..offset].chars().count() + 1 }
}
