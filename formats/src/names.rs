//! The names of positions: what makes one fit, and reading a list of them.

use std::collections::HashSet;

use crate::error::{ErrorKind, Result};
use crate::quote::quoted;
use crate::source::{Source, Words, is_blank};

/// The name of a position that has been given none.
pub(crate) fn default_name(position: usize) -> String {
    format!("X{}", position + 1)
}

/// The position whose default name this is.
pub(crate) fn default_position(name: &str) -> Option<usize> {
    let position = name.strip_prefix('X')?.parse::<usize>().ok()?.checked_sub(1)?;
    (default_name(position) == name).then_some(position)
}

/// The first name that some format could not hold, or that is repeated, and what is wrong with it.
pub(crate) fn first_unfit<S: AsRef<str>>(names: &[S]) -> Option<(usize, String)> {
    let mut seen = HashSet::with_capacity(names.len());
    names.iter().map(S::as_ref).enumerate().find_map(|(position, name)| {
        let fault = if name.is_empty() || name == "#" || name.ends_with(',') {
            "is empty, a lone # or ends with a comma; choose another"
        } else if name.contains(|character| is_blank(character) || char::is_control(character)) {
            "has a blank or a control character; choose another"
        } else if !seen.insert(name) {
            "is used twice; give each position its own"
        } else {
            return None;
        };
        Some((position, format!("the name {} {fault}", quoted(name))))
    })
}

/// Adds the names of a line to `names`, of which there should be `wanted` in the end.
///
/// Commas may follow names. A word that begins with `#` is a name only while one is missing.
pub(crate) fn gather<'a>(words: Words<'a>, wanted: usize, names: &mut Vec<&'a str>) {
    for word in words.map(|word| word.trim_end_matches(',')).filter(|word| !word.is_empty()) {
        if word == "#" || (word.starts_with('#') && names.len() >= wanted) {
            break;
        }
        names.push(word);
    }
}

/// Names that are slices of `source`, if they are all fit.
pub(crate) fn checked(source: &Source<'_>, names: &[&str]) -> Result<Vec<String>> {
    match first_unfit(names) {
        Some((position, message)) => {
            Err(source.error(ErrorKind::Malformed, names[position], message))
        }
        None => Ok(names.iter().map(|&name| name.to_owned()).collect()),
    }
}
