//! The comments by which feature models name their variables: `c 7 Logging`.
//!
//! No standard has them, and `c 3 colours` may as well be prose. So the numbered comments of a file
//! are judged together, and count as names only if they plainly form a list of its variables.

use std::collections::HashSet;

use super::number;
use crate::names::default_name;
use crate::source::{Words, is_blank};

/// What Kmax writes after a name. The default value of a `nonbool` follows that.
const KCONFIG_TYPES: [&str; 4] = ["bool", "hidden_bool", "choice_bool", "nonbool"];
/// What a comment that repeats the header counts.
const HEADER_NOUNS: [&str; 6] = ["variable", "variables", "vars", "clause", "clauses", "literals"];
/// So many one-word comments in ascending order are a list, wherever their numbers start.
const LONG_LIST: usize = 8;

/// A comment that begins with the number of a variable.
#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub position: usize,
    /// All that follows the number, such as ` Logging`, or `$ _X3` for an auxiliary variable.
    pub rest: &'a str,
}

impl<'a> Label<'a> {
    /// The comment, given without its `c`, if it could name a variable.
    pub fn parse(comment: &'a str) -> Option<Self> {
        let numbered = comment.strip_prefix(is_blank)?.trim_start_matches(is_blank);
        let (digits, rest) = numbered.split_at(numbered.find(|c: char| !c.is_ascii_digit())?);
        let label = Label { position: number(digits)?.checked_sub(1)?, rest };
        let is_parted = rest.strip_prefix('$').unwrap_or(rest).starts_with(is_blank);
        let is_clause = label.words().all(|word| word.parse::<i64>().is_ok())
            && label.words().last() == Some("0");
        (is_parted && !is_clause).then_some(label)
    }

    fn words(&self) -> Words<'a> {
        Words(self.rest.strip_prefix('$').unwrap_or(self.rest))
    }

    fn has_type(&self) -> bool {
        self.words().nth(1).is_some_and(|word| KCONFIG_TYPES.contains(&word))
    }

    fn is_one_word(&self) -> bool {
        self.words().nth(1).is_none() || self.has_type()
    }

    fn counts_the_header(&self) -> bool {
        let noun = self.words().next().unwrap_or_default().trim_end_matches([',', '.', ';']);
        HEADER_NOUNS.contains(&noun)
    }

    /// The name as one word, which every format can hold.
    fn name(&self) -> String {
        let words = self.words().take(if self.has_type() { 1 } else { usize::MAX });
        let mut name = Vec::from_iter(words).join("_").replace(char::is_control, "_");
        if name == "#" || name.ends_with(',') {
            name.push('_');
        }
        name
    }
}

/// Those of `labels` that name variables of a formula of `width`; none, unless that is plain.
pub(super) fn list<'a>(labels: &[Label<'a>], width: usize) -> Vec<Label<'a>> {
    let mut labels = Vec::from_iter(labels.iter().copied().filter(|label| label.position < width));
    if is_complete(&labels, width) && !labels.iter().all(Label::counts_the_header) && width > 2 {
        return labels;
    }
    labels.retain(|label| !label.counts_the_header());
    // Prose may stand before or after the list.
    let runs = labels.chunk_by(|a, b| a.position < b.position);
    let run = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let is_one_word_each = run.iter().all(Label::is_one_word);
    let starts_at_one =
        matches!(run, [first, second, ..] if first.position == 0 && second.position == 1);
    let is_plain = run.len() == width
        || (is_one_word_each && (starts_at_one || run.len() >= LONG_LIST))
        || (run.len() >= LONG_LIST && 2 * run.len() > width);
    // One text again and again, as in `c 1 clause`, `c 2 clause`, describes and does not name.
    let different: HashSet<String> = run.iter().map(Label::name).collect();
    if is_plain && 2 * different.len() > run.len() { run.to_vec() } else { Vec::new() }
}

/// Whether each variable has one label, in any order, and most differ.
fn is_complete(labels: &[Label<'_>], width: usize) -> bool {
    let positions: HashSet<usize> = labels.iter().map(|label| label.position).collect();
    let names: HashSet<String> = labels.iter().map(Label::name).collect();
    labels.len() == width && positions.len() == width && 2 * names.len() > width
}

/// A name for each of `width` positions. One without a label has its default name. Where a name is
/// taken, `clash` is told, and it gets a suffix.
pub(super) fn names<'a>(
    list: &[Label<'a>],
    width: usize,
    mut clash: impl FnMut(&Label<'a>, &str),
) -> Vec<String> {
    let mut names = vec![None; width];
    let mut taken = HashSet::with_capacity(width);
    let mut unused = |mut name: String, position: usize| {
        while !taken.insert(name.clone()) {
            name = format!("{name}_{}", position + 1);
        }
        name
    };
    for label in list {
        let name = unused(label.name(), label.position);
        if name != label.name() {
            clash(label, &name);
        }
        names[label.position] = Some(name);
    }
    let or_default = |(name, position): (Option<String>, usize)| {
        name.unwrap_or_else(|| unused(default_name(position), position))
    };
    names.into_iter().zip(0..).map(or_default).collect()
}
