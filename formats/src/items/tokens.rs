//! The names and braces on a line of an item list.
//!
//! Blanks, commas and semicolons part names. A name that holds one of the last two, or a brace,
//! stands in double quotes, with `""` for a quote, as spreadsheets write it.

use std::borrow::Cow;

use crate::source::is_blank;

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Name(Cow<'a, str>),
    Open,
    Close,
    /// A comma or a semicolon.
    Comma,
    /// A quote that nothing closes, or whose closing one is not the end of the name.
    StrayQuote,
}

/// The tokens of `line` up to its comment, each with the text that spells it.
pub(super) fn tokens(line: &str) -> impl Iterator<Item = (Token<'_>, &str)> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_blank);
        let (token, len) = match rest.chars().next()? {
            '{' => (Token::Open, 1),
            '}' => (Token::Close, 1),
            ',' | ';' => (Token::Comma, 1),
            '"' => quoted_name(rest).unwrap_or((Token::StrayQuote, rest.len())),
            _ => {
                let word = &rest[..rest.find(ends_name).unwrap_or(rest.len())];
                if begins_comment(word) {
                    return None;
                }
                (Token::Name(word.into()), word.len())
            }
        };
        let spelling;
        (spelling, rest) = rest.split_at(len);
        Some((token, spelling))
    })
}

/// `name` as [`tokens`] reads it back, wherever it stands in a file.
pub(super) fn spelled(name: &str) -> Cow<'_, str> {
    // With a leading dot or as `cnf`, it could make the first line look like another format's.
    let is_plain = !name.contains(ends_name)
        && !name.starts_with(['"', '#', '.', '['])
        && name != "cnf"
        && !is_wrapping(name);
    if is_plain { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")).into() }
}

/// Whether `line` is what a program puts around a list: a Markdown fence, or Excel's `sep=;`.
pub(super) fn is_wrapping(line: &str) -> bool {
    line.starts_with("```") || matches!(line, "sep=" | "sep=," | "sep=;")
}

fn ends_name(character: char) -> bool {
    matches!(character, ',' | ';' | '{' | '}') || is_blank(character)
}

/// A lone `#` or a rule such as `#####` begins a comment. A tag such as `#rust` is a name.
fn begins_comment(word: &str) -> bool {
    word.starts_with('#') && word.bytes().all(|byte| byte.is_ascii_punctuation())
}

/// The name in the quotes that `text` starts with, and its length with them.
fn quoted_name(text: &str) -> Option<(Token<'_>, usize)> {
    let mut end = 1;
    loop {
        end += text[end..].find('"')? + 1;
        if !text[end..].starts_with('"') {
            break;
        }
        end += 1;
    }
    let inside = &text[1..end - 1];
    let name =
        if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() };
    text[end..].chars().next().is_none_or(ends_name).then_some((Token::Name(name), end))
}
