//! The Patricia trie of a set's strings, as Graphviz DOT.
//!
//! In memory the leaves are buckets of many strings. The picture shows the trie that they stand
//! for, down to single strings.

use std::io::{self, Write};

use tritset_trie::{Cube, CubeTrie, Trit, with_mask};

use crate::Document;

/// A longer label is broken into lines.
const LABEL_WIDTH: usize = 64;

pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let set = document.set();
    let (polarity, width) = (set.polarity(), set.width());
    let kind = if set.is_sharing() { "sharing set" } else { "set" };
    writeln!(out, "digraph trie {{")?;
    writeln!(out, "  label=\"{polarity} {kind} of width {width}\";")?;
    writeln!(out, "  ordering=out;")?;
    writeln!(out, "  node [fontname=\"monospace\"];")?;
    writeln!(out, "  edge [fontname=\"monospace\"];")?;
    writeln!(out, "  n0 [shape=point];")?;
    let store = CubeTrie::of(set.trie());
    match store.sparse() {
        // Masks of all these strings at once could be hundreds of times as large as their lists.
        Some(rows) => {
            write_nodes(document, &rows.ascending(), |&row, at| rows.symbol(row, at), out)?
        }
        None => with_mask!(width, M => {
            write_nodes(document, &Vec::from_iter(store.ascending::<M>()), Cube::get, out)?
        }),
    }
    writeln!(out, "}}")
}

/// A node bears the name of the position where its strings part, and an edge the symbols it passes.
fn write_nodes<S>(
    document: &Document,
    ascending: &[S],
    symbol: impl Fn(&S, usize) -> Trit,
    out: &mut dyn Write,
) -> io::Result<()> {
    let width = document.set().width();
    let mut pending = vec![(0, 0, ascending)];
    let mut node = 0;
    while let Some((parent, depth, strings)) = pending.pop() {
        let (Some(first), Some(last)) = (strings.first(), strings.last()) else { continue };
        let symbols = |from, to| label((from..to).map(|position| symbol(first, position).into()));
        let fork = (depth..width).find(|&at| symbol(first, at) != symbol(last, at));
        node += 1;
        match fork {
            None => writeln!(out, "  n{node} [shape=box, label={}];", symbols(0, width))?,
            Some(fork) => {
                writeln!(out, "  n{node} [label={}];", label(document.name_of(fork).chars()))?;
                let children =
                    strings.chunk_by(|left, right| symbol(left, fork) == symbol(right, fork));
                pending.extend(children.rev().map(|child| (node, fork, child)));
            }
        }
        writeln!(out, "  n{parent} -> n{node} [label={}];", symbols(depth, fork.unwrap_or(width)))?;
    }
    Ok(())
}

/// A quoted string that Graphviz shows as just these characters.
fn label(text: impl Iterator<Item = char>) -> String {
    let mut label = String::from('"');
    for (index, character) in text.enumerate() {
        if index > 0 && index.is_multiple_of(LABEL_WIDTH) {
            label.push_str("\\n");
        }
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            // Graphviz expands entities such as `&lt;` in every label.
            '&' => label.push_str("&amp;"),
            _ => label.push(character),
        }
    }
    label + "\""
}
