//! Writing a set in any format, its members, or its picture.

use std::borrow::Cow;
use std::io::{BufWriter, Write};
use std::path::Path;

use tritset_set::{Polarity, Set};
use tritset_trie::Budget;

use super::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::{Format, dimacs, dot, items, pla, replace_file, text, trit};

const BUFFER_BYTES: usize = 1 << 16;

impl Document {
    /// Writes the set in `format`, with its strings ascending. The output is buffered here.
    ///
    /// A format that has one [polarity](Format::polarity) gets the same members in that polarity.
    /// An item list gets a line for each member.
    ///
    /// # Errors
    /// If `out` fails, or if the change of polarity or the list of members outgrows `budget`; then nothing is written.
    pub fn write(&self, format: Format, out: impl Write, budget: &mut Budget) -> Result<()> {
        if format == Format::Items {
            self.pay_for_item_list(budget)?;
        }
        let set = match format.polarity() {
            Some(polarity) => self.spelled_out(format, polarity, budget)?,
            None => Cow::Borrowed(&self.set),
        };
        buffered(out, |out| {
            Ok(match format {
                Format::Text => text::write(self, out),
                Format::Pla => pla::write(self, &set, out),
                Format::Dimacs => dimacs::write(self, &set, out),
                Format::Trit => {
                    trit::write_labelled(&set, self.names(), self.projection.as_ref(), out)
                }
                Format::Items => return items::write(self, out, budget),
            }?)
        })
    }

    /// Writes the set to `path`, in the format of [`Format::for_path`], by [`replace_file`].
    ///
    /// # Errors
    /// As [`Document::write`]. The old file is then as it was.
    pub fn save(&self, path: impl AsRef<Path>, budget: &mut Budget) -> Result<()> {
        replace_file(&path, |out| self.write(Format::for_path(&path), out, budget))
    }

    /// Writes every member on a line of its own, ascending, as they are found.
    ///
    /// # Errors
    /// If `out` fails, or finding one member outgrows `budget`.
    pub fn write_members(&self, out: impl Write, budget: &Budget) -> Result<()> {
        buffered(out, |out| text::write_members(&self.set, out, budget))
    }

    /// Writes the Patricia trie of the stored strings as a Graphviz graph.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_dot(&self, out: impl Write) -> Result<()> {
        buffered(out, |out| Ok(dot::write(self, out)?))
    }

    /// The members as strings of `polarity` that need no sharing flag.
    fn spelled_out(
        &self,
        format: Format,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<Cow<'_, Set>> {
        if self.set.polarity() == polarity && !self.set.is_sharing() {
            return Ok(Cow::Borrowed(&self.set));
        }
        let converted =
            self.set.to_polarity(polarity, budget).and_then(|set| set.to_general(budget));
        converted.map(Cow::Owned).map_err(|error| match Error::from(error) {
            error if error.kind() == ErrorKind::Budget => {
                let message = format!(
                    "{format} holds {polarity} strings only, and this set needs more of them than the \
                     budget allows; write it as text or .trit, or raise the budget"
                );
                Error::new(ErrorKind::Budget, message)
            }
            error => error,
        })
    }
}

pub(super) fn buffered(
    out: impl Write,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    write(&mut out)?;
    Ok(out.flush()?)
}
