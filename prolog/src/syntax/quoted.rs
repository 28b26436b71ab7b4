//! Quoted text and its escape sequences.

use super::Fault;
use super::lexer::Lexer;
use crate::Dialect;

pub(super) const NEVER_CLOSED: &str = "this quote is never closed";

impl Lexer<'_> {
    /// The text between the `quote` at hand and its partner.
    pub(super) fn quoted(&mut self, quote: char) -> Result<String, Fault> {
        let start = self.at;
        self.bump();
        let mut text = String::new();
        let mut first_fault = None;
        loop {
            let has_escapes = self.flags.character_escapes;
            text += self.take_while(|c| c != quote && !(c == '\\' && has_escapes));
            match self.bump() {
                None => return Err(Fault::new(start, NEVER_CLOSED)),
                Some('\\') => match self.escape() {
                    Ok(character) => text.extend(character),
                    Err(fault) => first_fault = first_fault.or(Some(fault)),
                },
                Some(_) if self.peek() == Some(quote) => text.extend(self.bump()),
                Some(_) => return first_fault.map_or(Ok(text), Err),
            }
        }
    }

    /// What follows a backslash: a character, or none where the text goes on in the next line.
    pub(super) fn escape(&mut self) -> Result<Option<char>, Fault> {
        let start = self.at - 1;
        let (digits, radix) = match self.peek() {
            Some('0'..='7') => (self.closed_digits(8), 8),
            Some('x') => {
                self.bump();
                (self.closed_digits(16), 16)
            }
            Some(letter @ ('u' | 'U')) => {
                self.bump();
                let digits = self.rest().get(..if letter == 'u' { 4 } else { 8 });
                let digits = digits.filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
                self.at += digits.map_or(0, str::len);
                (digits.unwrap_or_default().to_owned(), 16)
            }
            _ => return self.letter_escape(start),
        };
        let code = u32::from_str_radix(&digits, radix).ok().and_then(char::from_u32);
        code.map(Some)
            .ok_or_else(|| Fault::new(start, "this escape is not the code of a character"))
    }

    /// The digits of `\101\` or `\x41\`. SWI-Prolog does without the last backslash.
    fn closed_digits(&mut self, radix: u32) -> String {
        let digits = self.take_while(|c| c.is_digit(radix));
        self.eat("\\");
        digits.to_owned()
    }

    fn letter_escape(&mut self, start: usize) -> Result<Option<char>, Fault> {
        Ok(Some(match self.bump() {
            // SWI-Prolog also skips the blanks that start the next line.
            Some('\n') if self.flags.rules == Dialect::Swi => {
                self.take_while(|c| c.is_whitespace() && c != '\n');
                return Ok(None);
            }
            None | Some('\n') => return Ok(None),
            Some('c') => {
                self.take_while(char::is_whitespace);
                return Ok(None);
            }
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('d') => '\x7F',
            Some('e') => '\x1B',
            Some('f') => '\x0C',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('s') => ' ',
            Some('t') => '\t',
            Some('v') => '\x0B',
            Some(c @ ('\\' | '\'' | '"' | '`')) => c,
            Some(c) if self.flags.is_ciao() => c,
            Some(c) => {
                let c = c.escape_debug();
                let message = format!("unknown escape `\\{c}`; a backslash is written `\\\\`");
                return Err(Fault::new(start, message));
            }
        }))
    }
}
