//! Loads a ClassBench table of packet filters into a `Map`, and classifies packets with it.
//!
//! ```text
//! cargo run --release --example classbench -- FILE [SOURCE DESTINATION PORT PORT PROTOCOL]
//! ```

mod rules;

use std::collections::HashSet;
use std::{env, fs};

use tritset::{Budget, Map, Pattern};

use crate::rules::{Result, WIDTH, address};

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let Some((path, packet)) = arguments.split_first() else {
        return Err("usage: classbench FILE [SOURCE DESTINATION PORT PORT PROTOCOL]".into());
    };

    // The value of each string is the line that it came from.
    let mut entries = Vec::new();
    for (number, line) in (1..).zip(fs::read_to_string(path)?.lines()) {
        if !line.trim().is_empty() {
            let strings =
                rules::strings(line).map_err(|error| format!("{path}:{number}: {error}"))?;
            entries.extend(strings.into_iter().map(|string| (string, number)));
        }
    }
    let map: Map<usize> = Map::from_entries(WIDTH, entries)?;

    if packet.is_empty() {
        // A rule is dead if all its strings are shadowed.
        let shadowed = map.shadowed(&mut Budget::default())?;
        let shadowed: HashSet<_> = shadowed.map(|entry| entry.priority()).collect();
        let live = map.iter().filter(|entry| !shadowed.contains(&entry.priority()));
        let live: HashSet<_> = live.map(|entry| entry.value()).collect();
        let rules: HashSet<_> = map.iter().map(|entry| entry.value()).collect();
        println!("{} rules as {} strings in {} bytes", rules.len(), map.len(), map.heap_bytes());
        println!("{} rules can never match first", rules.len() - live.len());
    } else {
        match map.lookup(&key(packet)?)? {
            Some(number) => println!("line {number} matches first"),
            None => println!("no rule matches"),
        }
    }
    Ok(())
}

fn key(packet: &[String]) -> Result<Pattern> {
    let [from, to, from_port, to_port, protocol] = packet else {
        return Err("a packet is two addresses, two ports and the number of a protocol".into());
    };
    Ok(Pattern::concat([
        Pattern::from_u128(32, address(from)?)?,
        Pattern::from_u128(32, address(to)?)?,
        Pattern::from_u64(16, from_port.parse()?)?,
        Pattern::from_u64(16, to_port.parse()?)?,
        Pattern::from_u64(8, protocol.parse()?)?,
    ])?)
}
