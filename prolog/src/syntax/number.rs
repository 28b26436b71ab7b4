//! Numbers: `12`, `1_000`, `0x1F`, `36'z`, `0'a`, `1r3`, `1.5e3`, `1.0Inf`.

use super::Fault;
use super::lexer::{Lexer, is_word};
use crate::{Atoms, Term};
use num_bigint::BigUint;

type Number = Term<'static>;

impl Lexer<'_> {
    pub(super) fn number(&mut self, atoms: &mut Atoms) -> Result<Number, Fault> {
        let start = self.at;
        if self.eat("0'") {
            return self.character_code().map(|code| Term::Integer(code as i64));
        }
        for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
            if self.eat_before_digit(prefix, radix) {
                return Ok(integer(&self.digits(radix), radix, atoms));
            }
        }
        let digits = self.digits(10);
        if let Ok(radix @ 2..=36) = digits.parse()
            && self.eat_before_digit("'", radix)
        {
            return Ok(integer(&self.digits(radix), radix, atoms));
        }
        if self.eat_before_digit("r", 10)
            || self.flags.natural_rationals && self.eat_before_digit("/", 10)
        {
            return fraction(&digits, &self.digits(10), atoms)
                .ok_or_else(|| Fault::new(start, "this fraction divides by zero"));
        }
        for (suffix, value) in [(".Inf", f64::INFINITY), (".Nan", f64::NAN)] {
            if self.flags.is_ciao() && self.eat(suffix) {
                return Ok(Term::Float(value));
            }
        }
        let whole_end = self.at;
        if self.eat_before_digit(".", 10) {
            self.take_while(|c| c.is_ascii_digit());
            for (suffix, value) in [("Inf", f64::INFINITY), ("NaN", f64::NAN)] {
                if self.eat(suffix) {
                    return Ok(Term::Float(value));
                }
            }
        }
        if ["e", "E", "e+", "E+", "e-", "E-"].iter().any(|mark| self.eat_before_digit(mark, 10)) {
            self.take_while(|c| c.is_ascii_digit());
        }
        if self.at == whole_end {
            return Ok(integer(&digits, 10, atoms));
        }
        match (digits + &self.text[whole_end..self.at]).parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(Term::Float(value)),
            _ => Err(Fault::new(start, "this number is too large for a float")),
        }
    }

    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        let after = self.rest().strip_prefix(prefix);
        after.is_some_and(|after| after.starts_with(|c: char| c.is_digit(radix)))
            && self.eat(prefix)
    }

    /// Digits, without the `_` or the blank that may separate their groups.
    fn digits(&mut self, radix: u32) -> String {
        let mut digits = String::new();
        loop {
            digits += self.take_while(|c| c.is_digit(radix));
            let rest = self.rest();
            let next_group = match rest.as_bytes() {
                [b'_', ..] => rest[1..].trim_start(),
                // Only a group of three: `[1 2]` is a forgotten comma, not twelve.
                [b' ', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..]
                    if radix == 10 && !rest[4..].starts_with(is_word) =>
                {
                    &rest[1..]
                }
                _ => return digits,
            };
            if !next_group.starts_with(|c: char| c.is_digit(radix)) {
                return digits;
            }
            self.at = self.text.len() - next_group.len();
        }
    }

    fn character_code(&mut self) -> Result<char, Fault> {
        let missing = Fault::new(self.at - 2, "expected a character after `0'`");
        match self.bump() {
            Some('\\') => self.escape()?.ok_or(missing),
            Some('\'') => {
                self.eat("'");
                Ok('\'')
            }
            other => other.ok_or(missing),
        }
    }
}

fn big(digits: &str, radix: u32) -> BigUint {
    BigUint::parse_bytes(digits.as_bytes(), radix).expect("the lexer took only digits")
}

fn integer(digits: &str, radix: u32, atoms: &mut Atoms) -> Number {
    match i64::from_str_radix(digits, radix) {
        Ok(value) => Term::Integer(value),
        Err(_) if radix == 10 => Term::Rational(atoms.intern(digits.trim_start_matches('0'))),
        Err(_) => Term::Rational(atoms.intern(&big(digits, radix).to_string())),
    }
}

/// The fraction in lowest terms, if its denominator is not zero.
fn fraction(numerator: &str, denominator: &str, atoms: &mut Atoms) -> Option<Number> {
    let (numerator, denominator) = (big(numerator, 10), big(denominator, 10));
    if denominator == BigUint::ZERO {
        return None;
    }
    let (mut divisor, mut remainder) = (numerator.clone(), denominator.clone());
    while remainder != BigUint::ZERO {
        divisor %= &remainder;
        std::mem::swap(&mut divisor, &mut remainder);
    }
    let numerator = (numerator / &divisor).to_string();
    Some(if denominator == divisor {
        integer(&numerator, 10, atoms)
    } else {
        Term::Rational(atoms.intern(&format!("{numerator}r{}", denominator / divisor)))
    })
}

/// The negative of a number that the lexer read, which has no sign.
pub(super) fn negate(number: Number, atoms: &mut Atoms) -> Number {
    match number {
        Term::Integer(value) => Term::Integer(-value),
        Term::Float(value) => Term::Float(-value),
        Term::Rational(digits) => {
            let negative = format!("-{}", atoms.name(digits));
            negative.parse().map_or_else(|_| Term::Rational(atoms.intern(&negative)), Term::Integer)
        }
        other => other,
    }
}
