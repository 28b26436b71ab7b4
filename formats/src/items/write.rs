//! Writing the members of a set as an item list.

use std::io::Write;

use tritset_trie::{Budget, CubeTrie, Trit};

use super::tokens::spelled;
use crate::Document;
use crate::error::Result;

/// Writes every member, ascending. Finding one may take a copy of `budget`.
pub(crate) fn write(document: &Document, out: &mut dyn Write, budget: &Budget) -> Result<()> {
    let names: Vec<String> = document.position_names().map(|name| spelled(&name).into()).collect();
    let mut line = Vec::new();
    let mut write_member = |ones: &mut dyn Iterator<Item = usize>| {
        line.clear();
        for position in ones {
            line.extend_from_slice(names[position].as_bytes());
            line.push(b' ');
        }
        if line.pop().is_none() {
            line.extend_from_slice(b"{}");
        }
        line.push(b'\n');
        out.write_all(&line)
    };
    let set = document.set();
    let strings = CubeTrie::of(set.trie());
    if !(strings.background() == Some(Trit::Zero) && document.lists_members()) {
        return set
            .members(budget)
            .try_for_each(|member| Ok(write_member(&mut member?.ones().iter())?));
    }
    let rows = strings.to_sparse(Trit::Zero);
    for row in rows.ascending().into_iter().map(|index| rows.get(index)) {
        if !(row.is_empty() && set.is_sharing()) {
            write_member(&mut row.iter().map(|entry| entry.position()))?;
        }
    }
    Ok(())
}
