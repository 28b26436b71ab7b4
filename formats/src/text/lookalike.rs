//! Files that read as strings, though their writer probably meant something else.
//!
//! Any directive shows that the text format was meant, so only bare lists are looked at.

use crate::source::{Source, Words};

/// Warns if every row looks like a hexadecimal number, or like a row of a PLA.
pub(super) fn warn(source: &mut Source<'_>) {
    let rows = || {
        let before_comments = source.lines().map(|line| line.split('#').next().unwrap_or_default());
        before_comments.filter(|row| !row.is_empty())
    };
    let Some(first) = rows().next() else { return };
    let remark = if rows().all(is_hexadecimal) {
        "every row looks hexadecimal, but x is read as a star; write the numbers in binary, or add \
         `.width` to say that stars are meant"
    } else if rows().all(ends_in_outputs) {
        "the last column may be the output of a PLA, but is read as part of the string; add `.i` and \
         `.o` for a PLA, or `.width` for plain strings"
    } else {
        return;
    };
    source.warn(first, remark);
}

fn is_hexadecimal(row: &str) -> bool {
    let digits = row.strip_prefix("0x").or(row.strip_prefix("0X")).unwrap_or_default().trim_end();
    !digits.is_empty() && digits.bytes().all(|digit| matches!(digit, b'0' | b'1' | b'_'))
}

/// Whether the row has two groups of symbols, of which the second is the shorter.
fn ends_in_outputs(row: &str) -> bool {
    let mut groups = Words(row);
    match (groups.next(), groups.next(), groups.next()) {
        (Some(inputs), Some(outputs), None) => {
            outputs.len() < inputs.len() && !row.contains(['{', '}', ','])
        }
        _ => false,
    }
}
