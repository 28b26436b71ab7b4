//! The rows of a PLA file, sorted by what they say of one output.

use tritset_set::{Polarity, Set};
use tritset_ternary::cover::Lookup;
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Relation, Trit, with_mask};

use crate::error::Result;
use crate::quote::counted;
use crate::row::{Row, trit};
use crate::source::{Source, is_blank};
use crate::strings::Strings;

/// The steps for each row that the search for a clash between ON-set and OFF-set may take.
const CLASH_STEPS_PER_ROW: u64 = 2000;

/// The sets that the rows list: a `.type`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Kind {
    pub(super) on: bool,
    pub(super) dont_care: bool,
    pub(super) off: bool,
}

impl Kind {
    pub(super) const FD: Kind = Kind { on: true, dont_care: true, off: false };
}

/// What a symbol says of an output: 1 is on, 0 off, a star don't-care, and `None` nothing.
fn output_symbol(symbol: char) -> Option<Option<Trit>> {
    match symbol {
        '~' | '3' => Some(None),
        _ => input_symbol(symbol).map(Some),
    }
}

fn input_symbol(symbol: char) -> Option<Trit> {
    match symbol {
        '2' => Some(Trit::Star),
        '4' => Some(Trit::One),
        _ => trit(symbol),
    }
}

fn is_separator(symbol: char) -> bool {
    is_blank(symbol) || symbol == '|' || symbol == '_'
}

/// Whether a line has nothing but the symbols of a row.
pub(super) fn is_row(line: &str) -> bool {
    let mut symbols = line.chars().take_while(|&symbol| symbol != '#');
    symbols.all(|symbol| is_separator(symbol) || output_symbol(symbol).is_some())
}

pub(super) struct Matrix<'a> {
    inputs: usize,
    outputs: usize,
    pub(super) chosen: usize,
    kind: Kind,
    pub(super) rows: usize,
    on: Strings,
    dont_care: Strings,
    off: Strings,
    /// Where each row of `on` begins, if there is an OFF-set for it to clash with.
    on_places: Vec<&'a str>,
    row: Row,
    unfinished: Option<Progress<'a>>,
}

/// How far a row has been read.
#[derive(Clone, Copy)]
struct Progress<'a> {
    start: &'a str,
    symbols: usize,
    value: Option<Trit>,
}

impl<'a> Matrix<'a> {
    pub(super) fn new(inputs: usize, outputs: usize, chosen: usize, kind: Kind) -> Self {
        let [on, dont_care, off] = [inputs; 3].map(Strings::new);
        let (on_places, row) = (Vec::new(), Row::default());
        Matrix {
            inputs,
            outputs,
            chosen,
            kind,
            rows: 0,
            on,
            dont_care,
            off,
            on_places,
            row,
            unfinished: None,
        }
    }

    pub(super) fn read_line(&mut self, source: &mut Source<'a>, line: &'a str) -> Result<()> {
        if self.unfinished.is_none()
            && let Some((inputs, outputs)) = line.as_bytes().split_at_checked(self.inputs)
            && let outputs = outputs.trim_ascii_start()
            && outputs.len() == self.outputs
            && outputs.iter().all(|symbol| matches!(symbol, b'0' | b'1' | b'-' | b'~'))
            && self.row.fill(inputs)
        {
            return self.finish_row(source, trit(outputs[self.chosen].into()), line);
        }
        self.read_loose_line(source, line)
    }

    /// A line with separators, synonyms or a comment, or with part of a row.
    fn read_loose_line(&mut self, source: &mut Source<'a>, line: &'a str) -> Result<()> {
        let mut progress = self.unfinished.take().unwrap_or_else(|| {
            self.row.reset(0);
            Progress { start: line, symbols: 0, value: None }
        });
        let (before, mut last_gap, mut parted) = (progress.symbols, None, false);
        for (offset, symbol) in line.char_indices().take_while(|&(_, symbol)| symbol != '#') {
            let at = &line[offset..];
            if is_separator(symbol) {
                last_gap = last_gap.or(Some(progress.symbols).filter(|&symbols| symbols > before));
                parted |= progress.symbols == self.inputs;
                continue;
            }
            if output_symbol(symbol).is_some() && progress.symbols == self.inputs + self.outputs {
                return match before {
                    0 => self.wrong_length(source, at, "is longer"),
                    _ => self.wrong_length(
                        source,
                        progress.start,
                        "is shorter, or with the next line longer,",
                    ),
                };
            }
            match (
                progress.symbols.checked_sub(self.inputs),
                input_symbol(symbol),
                output_symbol(symbol),
            ) {
                (None, Some(trit), _) => self.row.push(trit),
                (None, ..) => {
                    return source
                        .fault(at, format!("found {symbol:?} among the inputs; write 0, 1 or -"));
                }
                (Some(output), _, Some(value)) if output == self.chosen => progress.value = value,
                (Some(_), _, Some(_)) => {}
                (Some(_), ..) => {
                    return source.fault(
                        at,
                        format!("found {symbol:?} among the outputs; write 0, 1, - or ~"),
                    );
                }
            }
            progress.symbols += 1;
        }
        let has_fields = last_gap.is_some_and(|gap| gap < progress.symbols);
        if has_fields && !parted && before < self.inputs {
            let message = format!(
                "the fields of this line do not part after {}, as `.i` says; blanks and line ends are ignored",
                counted(self.inputs, "input")
            );
            source.warn(line, message);
        }
        if progress.symbols == self.inputs + self.outputs {
            return self.finish_row(source, progress.value, progress.start);
        }
        self.unfinished = (progress.symbols > 0).then_some(progress);
        Ok(())
    }

    /// Refuses a row that has begun and not ended.
    pub(super) fn expect_no_row(&self, source: &Source<'a>) -> Result<()> {
        self.unfinished.map_or(Ok(()), |row| self.wrong_length(source, row.start, "is shorter"))
    }

    fn wrong_length(&self, source: &Source<'a>, at: &str, how: &str) -> Result<()> {
        let (inputs, outputs) = (counted(self.inputs, "input"), counted(self.outputs, "output"));
        source.fault(
            at,
            format!("this row {how} than {inputs} and {outputs}; correct it, or `.i` and `.o`"),
        )
    }

    fn finish_row(
        &mut self,
        source: &mut Source<'a>,
        value: Option<Trit>,
        at: &'a str,
    ) -> Result<()> {
        self.rows += 1;
        let strings = match value {
            Some(Trit::One) if self.kind.on => {
                self.on_places.extend(self.kind.off.then_some(at));
                &mut self.on
            }
            Some(Trit::Zero) if self.kind.off => &mut self.off,
            Some(Trit::Star) if self.kind.dont_care => &mut self.dont_care,
            _ => return Ok(()),
        };
        source.keep(strings, &self.row, at)
    }

    /// The ON-set and the don't-care set. One that the rows do not list is all that they leave.
    pub(super) fn into_sets(mut self, source: &mut Source<'a>) -> Result<(Set, Set)> {
        if self.kind.on && self.kind.off {
            with_mask!(self.inputs, M => self.refuse_clash::<M>(source))?;
        }
        if !self.kind.on {
            self.off.append(self.dont_care.clone());
            return Ok((
                self.off.into_set(Polarity::Negative),
                self.dont_care.into_set(Polarity::Positive),
            ));
        }
        let dont_care = if self.kind.off && !self.kind.dont_care {
            self.off.append(self.on.clone());
            self.off.into_set(Polarity::Negative)
        } else {
            self.dont_care.into_set(Polarity::Positive)
        };
        Ok((self.on.into_set(Polarity::Positive), dont_care))
    }

    /// Looks for a string that is both on and off. The ON-set does not depend on the answer, so the
    /// search stops where it would make reading slow.
    fn refuse_clash<M: Mask>(&self, source: &mut Source<'a>) -> Result<()> {
        let off = self.off.clone().into_set(Polarity::Positive);
        let off = CubeTrie::of(off.trie()).cubes::<M>();
        let lookup = Lookup::new(&off, self.inputs, self.on.len());
        let steps = CLASH_STEPS_PER_ROW * self.rows as u64 * Cube::<M>::steps(self.inputs) as u64;
        let mut budget = Budget::new(steps);
        for (pattern, at) in self.on.patterns().zip(&self.on_places) {
            let mut clashes = false;
            let cube = Cube::from_pattern(&pattern);
            if lookup.each(Relation::Matches, &cube, &mut budget, |_| clashes = true).is_err() {
                break;
            }
            if clashes {
                let message = "this row turns the output on where another turns it off; correct one, or the `.type`";
                return source.fault(at, message);
            }
        }
        Ok(())
    }
}
