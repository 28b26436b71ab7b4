//! What the comments of a CNF say: names, the variables to count on, and things that are skipped.

use super::labels::{self, Label};
use super::number;
use crate::Document;
use crate::document::Projection;
use crate::error::Result;
use crate::marks::Marks;
use crate::names;
use crate::quote::quoted;
use crate::source::{Source, Words};

use tritset_set::Set;

#[derive(Default)]
pub(super) struct Comments<'a> {
    marks: Marks<'a>,
    labels: Vec<Label<'a>>,
    /// The keyword of each projection line, and its numbers.
    projection: Vec<(&'static str, Words<'a>)>,
    /// The first comment of each kind that would change a count, and what to say of it.
    skipped: Vec<(&'a str, &'static str)>,
}

impl<'a> Comments<'a> {
    /// Takes note of a comment, given without its `c`.
    pub fn read(&mut self, comment: &'a str) {
        self.marks.read(comment);
        self.labels.extend(Label::parse(comment));
        let mut words = Words(comment);
        let at = words.place();
        let is_number = |word: &str| word.parse::<i64>().is_ok();
        let mut next_word = || words.next().unwrap_or_default().to_ascii_lowercase();
        let keyword = match next_word().as_str() {
            "ind" => Projection::INDEPENDENT,
            "p" => match next_word().as_str() {
                "show" => Projection::SHOW,
                "weight" => {
                    return self.skip(at, "weights are skipped, so each model counts as one");
                }
                _ => return,
            },
            "w" if is_number(&next_word()) && next_word().parse::<f64>().is_ok() => {
                return self.skip(at, "weights are skipped, so each model counts as one");
            }
            "must" if ["multiply", "shift"].contains(&next_word().as_str()) => {
                return self.skip(at, "this factor is skipped; multiply a count by it yourself");
            }
            _ => return,
        };
        if keyword == Projection::SHOW || words.clone().next().is_some_and(is_number) {
            self.projection.push((keyword, words));
        }
    }

    fn skip(&mut self, at: &'a str, remark: &'static str) {
        if self.skipped.iter().all(|&(_, earlier)| earlier != remark) {
            self.skipped.push((at, remark));
        }
    }

    /// The formula `set` with all that the comments add to it.
    pub fn finish(self, set: Set, source: &mut Source<'a>) -> Result<Document> {
        let width = set.width();
        self.skipped.iter().for_each(|&(at, remark)| source.warn(at, remark));
        let mut document =
            Document::named(self.marks.apply(set), self.marked_names(source, width)?);
        let list =
            if document.names().is_none() { labels::list(&self.labels, width) } else { Vec::new() };
        if !list.is_empty() {
            let names = labels::names(&list, width, |label, name| {
                let message = format!(
                    "an earlier variable has this name, so this one is called {}",
                    quoted(name)
                );
                source.warn(label.rest.trim_start(), message);
            });
            document = Document::named(document.into_set(), Some(names));
            let mut lines = vec![None; width];
            list.iter().for_each(|label| lines[label.position] = Some(label.rest.to_owned()));
            document.labels = Some(lines);
        }
        document.projection = self.projection(source, width);
        Ok(document)
    }

    fn projection(&self, source: &mut Source<'a>, width: usize) -> Option<Projection> {
        let &(keyword, _) = self.projection.first()?;
        let mut positions = Vec::new();
        for word in self.projection.iter().flat_map(|(_, words)| words.clone()) {
            match number(word) {
                Some(0) => {}
                Some(variable) if variable <= width => positions.push(variable - 1),
                _ => source
                    .warn(word, "the header has no such variable to project on, so it is skipped"),
            }
        }
        Some(Projection::new(keyword, positions))
    }

    /// The names that our own comments give. A variable that they leave out has its default name.
    fn marked_names(&self, source: &Source<'_>, width: usize) -> Result<Option<Vec<String>>> {
        let marks = &self.marks;
        let Some(&(first, _)) = marks.names.first() else { return Ok(None) };
        let mut given = vec![None; width];
        for &(key, name) in &marks.names {
            match number(key).and_then(|variable| given.get_mut(variable.checked_sub(1)?)) {
                Some(slot) if slot.is_none_or(|earlier| earlier == name) => *slot = Some(name),
                Some(_) => {
                    return source.fault(key, "this variable has been named before; keep one name");
                }
                None => {
                    return source.fault(
                        key,
                        "the header has no such variable to name; remove this comment",
                    );
                }
            }
        }
        let name = |position: usize| {
            given[position].map_or_else(|| names::default_name(position), str::to_owned)
        };
        let all: Vec<String> = (0..width).map(name).collect();
        match names::first_unfit(&all) {
            Some((position, message)) => {
                let culprit = marks.names.iter().rfind(|(_, name)| *name == all[position]);
                source.fault(culprit.map_or(first, |(_, name)| name), message)
            }
            None => Ok(Some(all)),
        }
    }
}
