//! The tokens of a summary file.

use std::borrow::Cow;

use super::{Result, fault};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A word or a run of symbols, which may be an operator.
    Name(&'a str),
    Quoted(Cow<'a, str>),
    Variable(&'a str),
    Integer(usize),
    /// A bracket.
    Punctuation(char),
    FullStop,
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    /// Where the next token is looked for.
    offset: usize,
}

fn is_symbol(character: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(character)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Lexer { text, offset: 0 }
    }

    /// The next token, and where it starts.
    pub fn token(&mut self) -> Result<(usize, Token<'a>)> {
        self.skip_layout()?;
        let start = self.offset;
        let Some(first) = self.rest().chars().next() else { return Ok((start, Token::End)) };
        let token = match first {
            '(' | ')' | '[' | ']' | '{' | '}' => {
                self.offset += 1;
                Token::Punctuation(first)
            }
            ',' | ';' | '!' | '|' => {
                self.offset += 1;
                Token::Name(&self.text[start..self.offset])
            }
            '\'' => Token::Quoted(self.quoted()?),
            '0'..='9' => match self.take(|digit| digit.is_ascii_digit()).parse() {
                Ok(number) => Token::Integer(number),
                Err(_) => return fault(start, "this number is too large"),
            },
            _ if first == '_' || first.is_uppercase() => Token::Variable(self.take(is_in_word)),
            _ if is_in_word(first) => Token::Name(self.take(is_in_word)),
            _ if is_symbol(first) => match self.take(is_symbol) {
                "." => Token::FullStop,
                symbols => Token::Name(symbols),
            },
            _ => return fault(start, format!("{first:?} cannot stand in a summary")),
        };
        Ok((start, token))
    }

    /// Whether an opening parenthesis follows the last token at once, as after a functor.
    pub fn is_at_arguments(&self) -> bool {
        self.rest().starts_with('(')
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn take(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !accepts(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    fn skip_layout(&mut self) -> Result<()> {
        loop {
            self.take(char::is_whitespace);
            if self.rest().starts_with('%') {
                self.take(|character| character != '\n');
            } else if let Some(comment) = self.rest().strip_prefix("/*") {
                let Some(length) = comment.find("*/") else {
                    return fault(self.offset, "this comment is never closed");
                };
                self.offset += length + "/**/".len();
            } else {
                return Ok(());
            }
        }
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.offset;
        let is_plain = |character| !matches!(character, '\'' | '\\' | '\n');
        self.offset += 1;
        let mut name = Cow::Borrowed(self.take(is_plain));
        loop {
            let escaped = match self.rest().as_bytes() {
                [b'\'' | b'\\', b'\'', ..] => '\'',
                [b'\\', b'\\', ..] => '\\',
                [b'\\', b'n', ..] => '\n',
                [b'\\', ..] => {
                    return fault(self.offset, r"a name has only \\, \' and \n as escapes");
                }
                [b'\'', ..] => {
                    self.offset += 1;
                    return Ok(name);
                }
                _ => return fault(start, "this quote is not closed on its line"),
            };
            self.offset += 2;
            name.to_mut().push(escaped);
            name.to_mut().push_str(self.take(is_plain));
        }
    }
}
