//! The flags and dialects that change how text reads.

use super::{Loader, Outcome};
use crate::syntax::operators::Operators;
use crate::syntax::{Flags, TextAs, VariableFunctors, dialects};
use crate::{Dialect, GapKind, TermId};

/// The flags of `set_prolog_flag/2` that bear on reading.
pub(super) const SYNTAX_FLAGS: &str = "allow_dot_in_atom allow_variable_name_as_functor back_quotes \
    character_escapes double_quotes rational_syntax var_prefix";

/// The flags at the start of a file. Where the system is not known, a string stands for any text.
pub(super) fn defaults(dialect: Option<Dialect>) -> Flags {
    let swi = Flags::default();
    match dialect {
        None => Flags { back_quotes: TextAs::String, ..swi },
        Some(Dialect::Swi) => swi,
        Some(Dialect::Gnu) => Flags {
            double_quotes: TextAs::Codes,
            back_quotes: TextAs::Atom,
            rules: Dialect::Gnu,
            ..swi
        },
        Some(Dialect::Ciao) => Flags {
            double_quotes: TextAs::Codes,
            variable_functors: VariableFunctors::Calls,
            rules: Dialect::Ciao,
            ..swi
        },
    }
}

impl Loader {
    /// Reads the rest of the file, and the files that it loads, as `dialect` does.
    pub(super) fn assume_dialect(&mut self, dialect: Dialect) {
        let earlier = self.context.dialect.replace(dialect);
        if dialect == Dialect::Ciao {
            let operators = Operators::from_rows(dialects::CIAO, &mut self.terms.atoms);
            self.scopes[self.context.module].operators.import(&operators, |_| true);
            self.context.flags = defaults(Some(dialect));
        } else if earlier.is_none() && self.context.flags.back_quotes == TextAs::String {
            self.context.flags.back_quotes = defaults(Some(dialect)).back_quotes;
        }
    }

    pub(super) fn set_flag(&mut self, flag: TermId, value: TermId) -> Outcome {
        let flag = self.terms.atom(flag).ok_or("the name of a flag must be an atom")?;
        self.flags.push((flag, value));
        let (flag, value) =
            (self.terms.atoms.name(flag), self.terms.named(value).map_or("", |(name, _)| name));
        let (flags, is_conditional) = (&mut self.context.flags, self.context.is_conditional);
        let is_on = matches!(value, "true" | "on");
        match flag {
            "double_quotes" => {
                return text_as(value, is_conditional).map(|form| flags.double_quotes = form);
            }
            "back_quotes" => {
                return text_as(value, is_conditional).map(|form| flags.back_quotes = form);
            }
            "var_prefix" => flags.var_prefix = is_on,
            "character_escapes" => flags.character_escapes = is_on,
            "rational_syntax" => flags.natural_rationals = value == "natural",
            "allow_variable_name_as_functor" if is_on => {
                flags.variable_functors = VariableFunctors::Names
            }
            "allow_dot_in_atom" if is_on => {
                return Err(
                    "this flag changes what is an atom, which the reader does not follow".into()
                );
            }
            _ => return Ok(()),
        }
        if is_conditional {
            let message =
                format!("the flag {flag} may not be set, and the later text is read as if it were");
            self.gap(GapKind::SyntaxChange, message);
        }
        Ok(())
    }
}

fn text_as(value: &str, is_conditional: bool) -> Outcome<TextAs> {
    Ok(match value {
        // A string stands for a text of any form.
        _ if is_conditional => TextAs::String,
        "string" => TextAs::String,
        "codes" => TextAs::Codes,
        "chars" => TextAs::Chars,
        "atom" | "symbol_char" => TextAs::Atom,
        _ => {
            return Err(
                "expected `codes`, `chars`, `atom` or `string` as the value of this flag".into()
            );
        }
    })
}
