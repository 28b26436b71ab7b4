//! Short ways to say what a text reads as.

use tritset_formats::{Document, Error, Format, ReadOptions};
use tritset_set::Set;
use tritset_trie::Budget;

pub fn parse(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Document, Error> {
    options.parse("f", bytes.as_ref(), &mut Budget::default())
}

/// A document that is read without a warning.
#[track_caller]
pub fn read(bytes: impl AsRef<[u8]>) -> Document {
    let document = parse(&bytes, &ReadOptions::new()).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(document.warnings(), [""; 0]);
    document
}

pub fn written(document: &Document, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes, &mut Budget::default()).unwrap();
    bytes
}

/// All that a file says, in the text format.
#[track_caller]
pub fn as_text(bytes: impl AsRef<[u8]>) -> String {
    String::from_utf8(written(&read(bytes), Format::Text)).unwrap()
}

/// The members, with blanks between.
pub fn members(set: &Set) -> String {
    set.members(&Budget::default())
        .map(|member| member.unwrap().to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Asserts that each text is refused at `line:column`, with a message that has the given part.
#[track_caller]
pub fn assert_refused(cases: &[(&str, &str, &str)]) {
    for (text, place, part) in cases {
        let error = parse(text, &ReadOptions::new()).expect_err(text);
        let message = error.to_string();
        assert!(
            message.starts_with(&format!("f:{place}: ")) && error.message().contains(part),
            "{text:?}: {message}"
        );
        assert!(!error.is_limit(), "{message}");
    }
}

/// Asserts that each text is read as the given set, with one warning at `line:column`.
#[track_caller]
pub fn assert_warned(cases: &[(&str, &str, &str)]) {
    for (text, place, set) in cases {
        let document = parse(text, &ReadOptions::new()).unwrap_or_else(|error| panic!("{error}"));
        assert!(
            matches!(document.warnings(), [one] if one.starts_with(&format!("f:{place}: "))),
            "{document:?}"
        );
        assert_eq!(document.set().to_string(), *set);
    }
}
