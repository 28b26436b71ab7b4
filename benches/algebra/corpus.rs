//! The rule tables and the feature models of the corpus.

use std::path::{Path, PathBuf};
use std::{env, fs};

use tritset::io::Document;
use tritset::{Pattern, Polarity, Set};

/// The strings of a set, from which each side builds its own form.
#[derive(Clone)]
pub struct Operand {
    pub width: usize,
    pub polarity: Polarity,
    pub strings: Vec<Pattern>,
}

impl Operand {
    pub fn to_set(&self) -> Set {
        Set::from_patterns(self.width, self.polarity, self.strings.iter().cloned()).unwrap()
    }

    /// The strings whose index `wanted` accepts.
    pub fn select(&self, wanted: impl Fn(usize) -> bool) -> Operand {
        let strings = self.strings.iter().enumerate().filter(|(index, _)| wanted(*index));
        Operand { strings: strings.map(|(_, string)| string.clone()).collect(), ..*self }
    }
}

/// The files of a folder of the corpus that `wanted` accepts, with their names less the extension.
fn files(folder: &str, wanted: impl Fn(&str) -> bool) -> Vec<(String, PathBuf)> {
    let corpus = env::var_os("TRITSET_CORPUS").expect("TRITSET_CORPUS names the corpus");
    let entries = fs::read_dir(Path::new(&corpus).join("data").join(folder)).unwrap();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.retain(|path| wanted(&path.file_name().unwrap().to_string_lossy()));
    paths.sort();
    paths
        .into_iter()
        .map(|path| (path.file_stem().unwrap().to_string_lossy().into(), path))
        .collect()
}

pub fn models() -> impl Iterator<Item = (String, PathBuf, Set)> {
    files("models", |name| name.ends_with(".cnf")).into_iter().map(|(name, path)| {
        let document = Document::load(&path).unwrap();
        (name, path, document.into_set())
    })
}

/// The strings of each rule of each table.
pub fn rules() -> impl Iterator<Item = (String, Vec<Vec<Pattern>>)> {
    let read = |(name, path)| (name, fs::read_to_string(path).unwrap().lines().map(rule).collect());
    files("rules", |name| name.ends_with('k')).into_iter().map(read)
}

/// The packets that each table has a rule for, other than the last one for all packets.
pub fn rule_tables() -> impl Iterator<Item = (String, Operand)> {
    rules().map(|(name, rules)| {
        let mut strings = rules.concat();
        strings.retain(|string| string.stars().len() < string.width());
        (name, Operand { width: strings[0].width(), polarity: Polarity::Positive, strings })
    })
}

/// The strings of a line of ClassBench: one for each pair of port prefixes.
fn rule(line: &str) -> Vec<Pattern> {
    let fields = Vec::from_iter(line.trim_start_matches('@').split('\t'));
    let address = |text: &str| {
        let (address, length) = text.split_once('/').unwrap();
        let address = address.parse::<std::net::Ipv4Addr>().unwrap().to_bits();
        vec![Pattern::from_prefix(32, address.into(), length.parse().unwrap()).unwrap()]
    };
    let ports = |text: &str| {
        let (low, high) = text.split_once(" : ").unwrap();
        let range = low.parse::<u128>().unwrap()..=high.parse().unwrap();
        Vec::from_iter(Pattern::prefixes_of_range(16, range).unwrap())
    };
    let byte = |text: &str| u128::from_str_radix(&text[2..], 16).unwrap();
    let (value, mask) = fields[4].split_once('/').unwrap();
    let protocol = vec![Pattern::from_masked(8, byte(value), byte(mask)).unwrap()];
    let parts =
        [address(fields[0]), address(fields[1]), ports(fields[2]), ports(fields[3]), protocol];
    let product = |lefts: Vec<Pattern>, rights: Vec<Pattern>| {
        lefts
            .iter()
            .flat_map(|left| {
                rights.iter().map(move |right| Pattern::concat([left, right]).unwrap())
            })
            .collect()
    };
    parts.into_iter().reduce(product).unwrap()
}
