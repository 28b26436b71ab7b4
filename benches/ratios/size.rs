//! What a set takes, and the ratio of two such sizes.

use std::iter::Sum;

use tritset::io::{Document, Format};
use tritset::{Budget, Set};

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub strings: usize,
    /// As `.trit`, less the header that even an empty set has.
    bytes: usize,
}

impl Size {
    pub fn of(set: &Set) -> Size {
        let empty = Set::empty(set.width()).expect("the width is that of a set");
        Size { strings: set.string_count(), bytes: file_bytes(set) - file_bytes(&empty) }
    }

    /// This size over that of the input.
    pub fn over(self, input: Size) -> String {
        let ratio = |out: usize, input: usize| out as f64 / input as f64;
        format!("{:.3} ({:.3})", ratio(self.strings, input.strings), ratio(self.bytes, input.bytes))
    }
}

impl Sum for Size {
    fn sum<I: Iterator<Item = Size>>(sizes: I) -> Size {
        sizes.fold(Size::default(), |a, b| Size {
            strings: a.strings + b.strings,
            bytes: a.bytes + b.bytes,
        })
    }
}

fn file_bytes(set: &Set) -> usize {
    let mut bytes = Vec::new();
    let written =
        Document::new(set.clone()).write(Format::Trit, &mut bytes, &mut Budget::default());
    written.expect("writing to memory succeeds");
    bytes.len()
}
