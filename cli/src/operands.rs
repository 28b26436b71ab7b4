//! Reading the sets of a command that takes several, and pairing their positions.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use tritset::Budget;
use tritset::io::{Document, ErrorKind, Missing, ReadOptions};

use crate::content::{Content, value_without_map};
use crate::failure::{Failure, Result};
use crate::input::{ReadAs, display, is_stdin};
use crate::output::note;

/// How many unpaired names a message shows.
const NAMES_SHOWN: usize = 5;

#[derive(clap::Args)]
pub struct Operands {
    /// A set as text, PLA, DIMACS CNF, .trit or an item list; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub a: PathBuf,
    /// Another set. Its positions are paired with those of A by name
    #[arg(value_hint = ValueHint::FilePath)]
    pub b: PathBuf,
    /// Pair positions from the left, whatever their names
    #[arg(long)]
    by_position: bool,
    /// Pair by name although a file lacks some names, and say what its members have there
    #[arg(long, value_name = "VALUE", conflicts_with = "by_position")]
    missing: Option<MissingValue>,
    #[command(flatten)]
    read_as: ReadAs,
    /// Read them as sharing sets: the all-zero string is no member
    #[arg(long, display_order = 80)]
    sharing: bool,
    /// The output to read of a PLA file that has several; or given once for each file, in order
    #[arg(long, value_name = "OUTPUT", display_order = 81)]
    pla_output: Vec<String>,
    /// Read a map as the strings whose first match has this value; or given once for each file
    #[arg(long, value_name = "V", allow_negative_numbers = true, display_order = 82)]
    value: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MissingValue {
    /// 0, as for a feature that a version does not have
    Zero,
    /// Either value
    Any,
}

/// A set, and the file that it came from.
struct Operand<'a> {
    path: &'a Path,
    document: Document,
}

impl Operands {
    /// A, B and the sets of `more`, in the column order of A. The last has the names for a result.
    pub fn load(&self, more: &[PathBuf], budget: &mut Budget) -> Result<Vec<Document>> {
        let paths = self.paths(more);
        let contents = self.read_all(&paths, budget)?;
        self.build_and_pair(&paths, contents, budget)
    }

    /// As [`load`](Self::load), but the sets of values are built only if pairing needs their strings.
    pub fn load_unbuilt(&self, more: &[PathBuf], budget: &mut Budget) -> Result<Vec<Content>> {
        let paths = self.paths(more);
        let contents = self.read_all(&paths, budget)?;
        let (width, names) = contents[0].positions();
        let is_paired =
            |(its_width, its_names)| its_width == width && (its_names == names || self.by_position);
        if !self.value.is_empty()
            && !self.sharing
            && contents.iter().map(Content::positions).all(is_paired)
        {
            return Ok(contents);
        }
        Ok(self.build_and_pair(&paths, contents, budget)?.into_iter().map(Content::Set).collect())
    }

    pub fn paths<'a>(&'a self, more: &'a [PathBuf]) -> Vec<&'a Path> {
        [&self.a, &self.b].into_iter().chain(more).map(PathBuf::as_path).collect()
    }

    fn build_and_pair(
        &self,
        paths: &[&Path],
        contents: Vec<Content>,
        budget: &mut Budget,
    ) -> Result<Vec<Document>> {
        // Building the set of a value can take long, so files that cannot be paired are refused first.
        if !self.value.is_empty() {
            let mut outlines = Vec::new();
            for (path, content) in paths.iter().zip(&contents) {
                outlines.push(Operand { path, document: content.outline()? });
            }
            self.pair(outlines, &mut Vec::new(), budget)?;
        }
        let (mut operands, mut notes) = (Vec::new(), Vec::new());
        for (path, content) in paths.iter().zip(contents) {
            operands.push(Operand { path, document: content.build(path, self.sharing, budget)? });
        }
        let documents = self.pair(operands, &mut notes, budget)?;
        notes.iter().for_each(note);
        Ok(documents)
    }

    fn pair(
        &self,
        mut operands: Vec<Operand<'_>>,
        notes: &mut Vec<String>,
        budget: &mut Budget,
    ) -> Result<Vec<Document>> {
        if let Some(missing) = self.missing {
            operands = extend_all(operands, missing, budget)?;
        } else if !self.by_position {
            extend_item_lists(&mut operands, budget)?;
        }
        let mut aligned: Vec<Operand<'_>> = Vec::new();
        for operand in operands {
            // The latest has the order of A, and the names of the first file that has any.
            let document = match aligned.last() {
                Some(earlier) => self.align(earlier, &operand, notes, budget)?,
                None => operand.document,
            };
            aligned.push(Operand { path: operand.path, document });
        }
        Ok(aligned.into_iter().map(|operand| operand.document).collect())
    }

    fn read_all(&self, paths: &[&Path], budget: &mut Budget) -> Result<Vec<Content>> {
        if paths.iter().filter(|path| is_stdin(path)).count() > 1 {
            return Err(Failure::input(
                "standard input can be only one of the sets; name a file for each other",
            ));
        }
        if self.value.len() > 1 && self.value.len() != paths.len() {
            return Err(Failure::input(format_args!(
                "--value is given {} times for {} files; give it once, or once for each file",
                self.value.len(),
                paths.len()
            )));
        }
        let (mut contents, mut values) = (Vec::new(), self.value.iter().cycle());
        for (index, path) in paths.iter().enumerate() {
            let (options, value) = (self.options(index, paths.len())?, values.next());
            contents.push(Content::load(path, &options, value.map(String::as_str), budget)?);
        }
        let has_map = contents.iter().any(|content| matches!(content, Content::Value(_)));
        if !self.value.is_empty() && !has_map {
            return Err(value_without_map("these files hold"));
        }
        Ok(contents)
    }

    /// How to read file `index` of `count`.
    fn options(&self, index: usize, count: usize) -> Result<ReadOptions> {
        let options = self.read_as.options().with_sharing(self.sharing);
        match &self.pla_output[..] {
            [] => Ok(options),
            [all] => Ok(options.with_pla_output_if_several(all)),
            each if each.len() == count => Ok(options.with_pla_output(&each[index])),
            each => Err(Failure::input(format_args!(
                "--pla-output is given {} times for {count} files; give it once, or once for each file",
                each.len()
            ))),
        }
    }

    fn align(
        &self,
        first: &Operand<'_>,
        second: &Operand<'_>,
        notes: &mut Vec<String>,
        budget: &mut Budget,
    ) -> Result<Document> {
        let (a, b) = (&first.document, &second.document);
        let (name_a, name_b) = (display(first.path), display(second.path));
        let (width_a, width_b) = (a.set().width(), b.set().width());
        if width_a != width_b {
            if a.names().is_some() && b.names().is_some() && !self.by_position {
                return Err(different_names(first, second));
            }
            return Err(Failure::input(format_args!(
                "{name_a} has width {width_a}, but {name_b} has width {width_b}; \
                 `tritset project` cuts a set down to some of its positions, and --missing adds some"
            )));
        }
        if self.by_position {
            return Ok(if a.names().is_some() { a } else { b }.with_set(b.set().clone())?);
        }
        let aligned = b.clone().aligned_with(a, budget).map_err(|error| match error.kind() {
            ErrorKind::Names => different_names(first, second),
            _ => error.into(),
        })?;
        let unpaired = a.positions_not_in(b);
        let differing =
            a.position_names().zip(b.position_names()).filter(|(mine, theirs)| mine != theirs);
        // The order of an item list's names is an accident of its lines.
        let has_order = !(a.is_item_list() || b.is_item_list());
        if differing.count() > unpaired.len() && self.missing.is_none() && has_order {
            let how = match unpaired.is_empty() {
                true => "by name; --by-position pairs them from the left",
                false => "from the left, since one has no names",
            };
            notes.push(format!(
                "note: {name_a} and {name_b} have their positions in different orders, and are paired {how}"
            ));
        } else if !unpaired.is_empty() && a.names().is_some() && b.names().is_some() {
            notes.push(format!(
                "note: {name_a} and {name_b} have no name in common, and are paired by number"
            ));
        }
        Ok(aligned)
    }
}

/// Gives each set every name that any has.
fn extend_all<'a>(
    operands: Vec<Operand<'a>>,
    missing: MissingValue,
    budget: &mut Budget,
) -> Result<Vec<Operand<'a>>> {
    let missing = match missing {
        MissingValue::Zero => Missing::Zero,
        MissingValue::Any => Missing::Any,
    };
    let is_named = |operand: &&Operand<'_>| operand.document.names().is_some();
    if let Some(named) = operands.iter().find(is_named)
        && let Some(bare) = operands.iter().find(|operand| !is_named(operand))
        && bare.document.positions_not_in(&named.document).len() == bare.document.set().width()
    {
        return Err(Failure::input(format_args!(
            "--missing pairs positions by name, but {} has none of the names of {}",
            display(bare.path),
            display(named.path)
        )));
    }
    let mut all =
        operands[0].document.with_set(tritset::Set::empty(operands[0].document.set().width())?)?;
    for operand in &operands[1..] {
        all = all.extended_by(&operand.document, missing, budget)?;
    }
    let extend = |Operand { path, document }| {
        Ok(Operand { path, document: Document::extended_by(document, &all, missing, budget)? })
    };
    operands.into_iter().map(extend).collect()
}

fn different_names(first: &Operand<'_>, second: &Operand<'_>) -> Failure {
    let only_in = |owner: &Operand<'_>, other: &Operand<'_>| {
        let (names, unpaired) =
            (owner.document.names()?, owner.document.positions_not_in(&other.document));
        let shown: Vec<_> =
            unpaired.iter().take(NAMES_SHOWN).map(|&at| format!("`{}`", names[at])).collect();
        let more = match unpaired.len() - shown.len() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        (!shown.is_empty())
            .then(|| format!("only {} has {}{more}", display(owner.path), shown.join(", ")))
    };
    let parts: Vec<String> =
        only_in(first, second).into_iter().chain(only_in(second, first)).collect();
    let (a, b) = (display(first.path), display(second.path));
    Failure::input(format_args!("{a} and {b} differ in their names: {}", parts.join("; "))).hint(
        "--missing zero takes a position that a file lacks for 0, and --missing any for free; \
         --by-position pairs the positions from the left, whatever their names",
    )
}

/// Gives each item list the names that only other files have: none of its members has those.
fn extend_item_lists(operands: &mut [Operand<'_>], budget: &mut Budget) -> Result {
    let count = operands.len();
    for (mine, theirs) in (0..count).flat_map(|mine| (0..count).map(move |theirs| (mine, theirs))) {
        let (list, other) = (&operands[mine].document, &operands[theirs].document);
        // A file without names is paired by position, unless the list calls positions by number.
        let is_named = || other.names().is_some() || list.positions_not_in(other).is_empty();
        if mine != theirs && list.is_item_list() && is_named() {
            operands[mine].document = list.clone().extended_by(other, Missing::Zero, budget)?;
        }
    }
    Ok(())
}
