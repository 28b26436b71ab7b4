//! DIMACS CNF. A formula is the negative set of its models: each clause is the string of the
//! assignments that falsify it, so the literal `3` is a 0 at the third position, and `-3` a 1.

mod comments;
mod labels;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// The value of decimal digits, or the largest value if it is larger.
#[inline]
fn number(digits: &str) -> Option<usize> {
    let add = |value: usize, digit: u8| {
        digit
            .is_ascii_digit()
            .then(|| value.saturating_mul(10).saturating_add((digit - b'0').into()))
    };
    digits.bytes().try_fold(0, add).filter(|_| !digits.is_empty())
}
