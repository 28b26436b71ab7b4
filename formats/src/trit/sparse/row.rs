//! A string as bytes: the number of its entries, and for each the gap before it and its symbol.

use tritset_trie::{Entry, Trit};

/// The two symbols that an entry can have on `background`, in their order.
fn symbols(background: Trit) -> [Trit; 2] {
    match background {
        Trit::Zero => [Trit::One, Trit::Star],
        Trit::One => [Trit::Zero, Trit::Star],
        Trit::Star => [Trit::Zero, Trit::One],
    }
}

pub(super) fn encode(row: &[Entry], background: Trit, out: &mut Vec<u8>) {
    put_number(row.len(), out);
    let (second, mut next) = (symbols(background)[1], 0);
    for entry in row {
        put_number(2 * (entry.position() - next) + usize::from(entry.trit() == second), out);
        next = entry.position() + 1;
    }
}

/// Takes a row off `bytes` into `row`, unless it is cut short or reaches past `width`.
#[inline]
pub(super) fn decode(
    bytes: &mut &[u8],
    width: usize,
    background: Trit,
    row: &mut Vec<Entry>,
) -> Option<()> {
    row.clear();
    let (symbols, mut next) = (symbols(background), 0);
    for _ in 0..take_number(bytes)? {
        let code = take_number(bytes)?;
        let position = Some(next + code / 2).filter(|&position| position < width)?;
        row.push(Entry::new(position, symbols[code % 2]));
        next = position + 1;
    }
    Some(())
}

/// Appends `number` as unsigned LEB128: seven bits a byte from the low end, the high bit for "more".
pub(super) fn put_number(mut number: usize, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// Takes a number off `bytes`, if one below 2³² stands there in as few bytes as it can.
#[inline]
pub(super) fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    let mut number = 0_u64;
    for shift in (0..32).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            let is_shortest = byte > 0 || shift == 0;
            return u32::try_from(number)
                .ok()
                .filter(|_| is_shortest)
                .map(|number| number as usize);
        }
    }
    None
}
