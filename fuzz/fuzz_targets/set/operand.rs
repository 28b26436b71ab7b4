//! Strings of any width on which a table of 256 entries can keep watch.

use tritset::{Pattern, Trit};

/// The positions that vary; all others stay stars.
pub const VARYING: usize = 8;
pub const WIDTHS: [usize; 6] = [8, 30, 64, 65, 128, 131];

/// A pattern on the varying positions, which are spread evenly over the width.
#[derive(Clone, Copy)]
pub struct Operand {
    pub care: u8,
    pub value: u8,
}

impl Operand {
    pub fn pattern(self, width: usize) -> Pattern {
        let mut trits = vec![Trit::Star; width];
        for bit in (0..VARYING).filter(|bit| self.care >> bit & 1 == 1) {
            trits[bit * (width - 1) / (VARYING - 1)] = Trit::from(self.value >> bit & 1 == 1);
        }
        Pattern::from_trits(trits).unwrap()
    }

    pub fn members(self) -> impl Iterator<Item = usize> {
        (0..=u8::MAX).filter(move |member| (member ^ self.value) & self.care == 0).map(usize::from)
    }
}
