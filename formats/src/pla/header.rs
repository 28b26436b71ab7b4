//! The keywords of a PLA file, and the choice of an output.

use super::matrix::{Kind, is_row};
use crate::error::{ErrorKind, Result};
use crate::quote::{counted, listed, quoted};
use crate::source::{Source, Words};
use crate::{names, text};

/// Which output of a PLA file the user wants.
#[derive(Clone, Debug, Default)]
pub(crate) enum OutputChoice {
    #[default]
    Only,
    Given(String),
    IfSeveral(String),
}

/// A keyword's value, and the place of the keyword.
type Stated<'a, T> = Option<(T, &'a str)>;

#[derive(Default)]
pub(super) struct Header<'a> {
    pub(super) inputs: Stated<'a, usize>,
    pub(super) outputs: Stated<'a, usize>,
    pub(super) rows: Stated<'a, usize>,
    pub(super) kind: Stated<'a, Kind>,
    pub(super) input_names: Stated<'a, Vec<&'a str>>,
    pub(super) output_names: Stated<'a, Vec<&'a str>>,
    pub(super) ended: bool,
}

impl<'a> Header<'a> {
    /// Reads the keywords of `line`. A list of names may go on in the lines that follow.
    pub(super) fn read(
        &mut self,
        source: &mut Source<'a>,
        line: &'a str,
        lines: &mut impl Iterator<Item = &'a str>,
        after_rows: bool,
    ) -> Result<()> {
        let mut words = Words(line);
        while words.place().starts_with('.') {
            let at = words.next_before_comment().unwrap_or(line);
            let keyword = at.to_ascii_lowercase();
            match keyword.as_str() {
                ".type" | ".ob" if after_rows => {
                    return source.fault(
                        at,
                        format!("`{keyword}` comes after a row; move it before the first"),
                    );
                }
                ".i" => state(source, &mut self.inputs, source.width(&mut words)?, at)?,
                ".o" => {
                    state(source, &mut self.outputs, source.declared(&mut words, "outputs")?, at)?
                }
                ".p" => state(source, &mut self.rows, source.declared(&mut words, "rows")?, at)?,
                ".type" => state(source, &mut self.kind, kind(source, &mut words)?, at)?,
                ".ilb" => {
                    let labels = labels(source, at, words, lines, self.inputs, ".i")?;
                    return state(source, &mut self.input_names, labels, at);
                }
                ".ob" => {
                    let labels = labels(source, at, words, lines, self.outputs, ".o")?;
                    return state(source, &mut self.output_names, labels, at);
                }
                ".e" | ".end" => self.ended = true,
                // These steer Espresso's minimisation, and leave the ON-set as it is.
                ".phase" | ".pair" => return Ok(()),
                _ => return foreign(source, at, &keyword),
            }
        }
        source.finish_line(&words)
    }

    /// The index of the output that the user wants, of `count`.
    pub(super) fn choose(
        &self,
        source: &mut Source<'a>,
        choice: &OutputChoice,
        count: usize,
        at: &str,
    ) -> Result<usize> {
        let names = self.output_names.as_ref().map_or(&[][..], |(names, _)| names);
        let problem = match choice {
            OutputChoice::Only | OutputChoice::IfSeveral(_) if count == 1 => return Ok(0),
            OutputChoice::Only => format!("the file has {count} outputs"),
            OutputChoice::Given(wanted) | OutputChoice::IfSeveral(wanted) => {
                let numbered = wanted.parse().ok().filter(|&index| index < count);
                let named: Vec<usize> = (0..names.len()).filter(|&i| names[i] == wanted).collect();
                match (&named[..], numbered) {
                    (&[index], _) => {
                        if numbered.is_some_and(|other| other != index) {
                            let message =
                                format!("{wanted} is taken as this name, not as a number");
                            source.warn(names[index], message);
                        }
                        return Ok(index);
                    }
                    (_, Some(index)) => return Ok(index),
                    ([], None) => format!("there is no output {}", quoted(wanted)),
                    (_, None) => format!("several outputs are named {}", quoted(wanted)),
                }
            }
        };
        let outputs = listed(count, |index| match names.get(index) {
            Some(name) => format!("{index} {}", quoted(name)),
            None => index.to_string(),
        });
        Err(source.error(ErrorKind::PlaOutput, at, format!("{problem}; choose one of {outputs}")))
    }
}

fn state<'a, T: PartialEq>(
    source: &Source<'a>,
    slot: &mut Stated<'a, T>,
    value: T,
    at: &'a str,
) -> Result<()> {
    match slot {
        Some((earlier, _)) if *earlier != value => source
            .fault(at, format!("{} was given before, with another value; keep one", quoted(at))),
        _ => {
            slot.get_or_insert((value, at));
            Ok(())
        }
    }
}

fn kind<'a>(source: &Source<'a>, words: &mut Words<'a>) -> Result<Kind> {
    let at = words.place();
    let word = words.next_before_comment().unwrap_or_default().to_ascii_lowercase();
    match word.as_str() {
        "f" | "r" | "fd" | "fr" | "dr" | "fdr" => Ok(Kind {
            on: word.contains('f'),
            dont_care: word.contains('d'),
            off: word.contains('r'),
        }),
        _ => source.fault(at, "expected one of the types f, r, fd, fr, dr and fdr"),
    }
}

/// The names after the keyword at `at`, as many as the keyword `size` has declared.
fn labels<'a>(
    source: &Source<'a>,
    at: &'a str,
    words: Words<'a>,
    lines: &mut impl Iterator<Item = &'a str>,
    declared: Stated<'a, usize>,
    size: &str,
) -> Result<Vec<&'a str>> {
    let Some((wanted, _)) = declared else {
        return source.fault(at, format!("{} comes before `{size}`; move it after", quoted(at)));
    };
    let mut found = Vec::new();
    names::gather(words, wanted, &mut found);
    while found.len() < wanted
        && let Some(line) = lines.find(|line| !line.starts_with('#'))
        && !line.starts_with('.')
        && !(is_row(line) && line.contains(['0', '1', '-']) && !line.starts_with(['x', 'X']))
    {
        names::gather(Words(line), wanted, &mut found);
    }
    if found.len() != wanted {
        let count = counted(found.len(), "name");
        let message =
            format!("found {count}, but `{size}` says {wanted}; give one for each column");
        return source.fault(found.get(wanted).unwrap_or(&at), message);
    }
    Ok(found)
}

/// Refuses a keyword that would change what the rows mean, and skips any other, as Espresso does.
fn foreign(source: &mut Source<'_>, at: &str, keyword: &str) -> Result<()> {
    let belongs_to = match keyword {
        ".mv" | ".label" => "a multiple-valued PLA",
        ".symbolic" | ".symbolic-output" | ".kiss" | ".s" | ".r" => "a symbolic PLA",
        _ if text::DIRECTIVES.contains(&keyword) => "the text format",
        _ => {
            source.warn(at, format!("{} is no PLA keyword, so this line is skipped", quoted(at)));
            return Ok(());
        }
    };
    source.fault(at, format!("`{keyword}` belongs to {belongs_to}; only binary PLA files, with `.i` and `.o`, are read"))
}
