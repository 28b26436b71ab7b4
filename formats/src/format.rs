//! The formats, and telling them apart.

use std::fmt;
use std::path::Path;

use tritset_set::Polarity;

use crate::source::{Words, lines};
use crate::{pla, text};

/// How many lines of no known kind, such as a title, may come before the one that tells the format.
const LOOK_AHEAD: usize = 64;

/// A way to write a set down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One string a line, after directives such as `.width`.
    #[default]
    Text,
    /// Berkeley PLA, as Espresso and ABC read it.
    Pla,
    /// DIMACS CNF, as SAT solvers read it.
    Dimacs,
    /// The binary `.trit`, which can be queried in place.
    Trit,
    /// An item list: one member a line, as the names of its ones. Its content cannot tell it, so it
    /// is read by the extension `.items` or by [`ReadOptions::with_format`](crate::ReadOptions::with_format).
    Items,
}

impl Format {
    /// The format for a file to be written: by the extension `.pla`, `.cnf`, `.trit` or `.items`
    /// in any case, and otherwise text. Reading goes by content, except for an item list.
    pub fn for_path(path: impl AsRef<Path>) -> Format {
        match path.as_ref().extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("pla") => Format::Pla,
            Some("cnf") => Format::Dimacs,
            Some("trit") => Format::Trit,
            Some("items") => Format::Items,
            _ => Format::Text,
        }
    }

    /// The polarity that the format is written in, if it cannot hold both. Such a format has no
    /// notion of sharing either, so its strings must leave out the all-zero string themselves.
    pub fn polarity(self) -> Option<Polarity> {
        match self {
            Format::Pla => Some(Polarity::Positive),
            Format::Dimacs => Some(Polarity::Negative),
            Format::Text | Format::Trit | Format::Items => None,
        }
    }

    /// The format of the text of the file `name`. One that is called `.items` is an item list unless
    /// it has the header that another format is written with.
    pub(crate) fn of_file(name: &str, text: &str) -> Format {
        let is_header = |line: &str| {
            let words: Vec<&str> = Words(line).take(4).collect();
            let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
            matches!(words[..], [".width" | ".i", size] | ["p", "cnf", size, _] if is_number(size))
        };
        let first = lines(text).find(|line| !line.starts_with("# ") && !line.starts_with("c "));
        match Format::for_path(name) == Format::Items && !first.is_some_and(is_header) {
            true => Format::Items,
            false => Format::of_text(text),
        }
    }

    /// The format of a text, by its first line that only one format has.
    pub(crate) fn of_text(text: &str) -> Format {
        let (mut guess, mut unknown) = (None, 0);
        for line in lines(text).filter(|line| !line.starts_with('#')) {
            let mut words = Words(line);
            let first = words.next_before_comment().unwrap_or_default();
            let is_any =
                |word: &str, known: &[&str]| known.iter().any(|k| k.eq_ignore_ascii_case(word));
            if is_any(first, &text::DIRECTIVES) {
                return Format::Text;
            } else if is_any(first, &pla::KEYWORDS) {
                return Format::Pla;
            } else if is_any(first, &["p"])
                && words.next().is_some_and(|word| is_any(word, &["cnf", "wcnf", "dnf", "sat"]))
            {
                return Format::Dimacs;
            } else if is_any(first, &["c"]) {
                guess.get_or_insert(Format::Dimacs);
            } else if !first.starts_with(['c', 'C']) {
                guess.get_or_insert(Format::Text);
                unknown += 1;
            }
            if unknown > LOOK_AHEAD {
                break;
            }
        }
        guess.unwrap_or_default()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Format::Text => "text",
            Format::Pla => "PLA",
            Format::Dimacs => "DIMACS CNF",
            Format::Trit => ".trit",
            Format::Items => "an item list",
        })
    }
}
