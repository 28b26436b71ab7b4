//! Tables of rules, and the keys to look up in them.

use std::collections::HashSet;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use tritset::{Map, Pattern};

use crate::rules::{self, WIDTH};

/// Too many for the branch predictor to learn by heart.
pub const KEYS: usize = 20_000;
pub const ALL: u128 = (1 << WIDTH) - 1;

/// A string as two numbers, and the rule that it comes from.
#[derive(Clone, Copy)]
pub struct Line {
    pub value: u128,
    pub mask: u128,
    pub rule: u32,
}

impl Line {
    pub fn pattern(&self) -> Pattern {
        Pattern::from_masked(WIDTH, self.value, self.mask).expect("a line has the width")
    }
}

/// How keys are drawn.
#[derive(Clone, Copy)]
pub enum Trace {
    /// A random key of a random rule.
    Inside,
    /// The lowest or highest value of a random rule in each field, as ClassBench draws packets.
    Corners,
    /// Any key alike, which mostly only the last rules match.
    Uniform,
}

pub struct Workload {
    pub name: String,
    /// The table as ClassBench wrote it, if it did.
    pub text: String,
    /// The distinct strings, in order. Palmtrie refuses a repeat, which could never match first.
    pub lines: Vec<Line>,
    rules: Vec<Vec<Line>>,
}

/// The lowest bit and the width of each field.
pub const FIELDS: [(u32, u32); 5] = [(72, 32), (40, 32), (24, 16), (8, 16), (0, 8)];

impl Workload {
    /// The tables, by size and then by name.
    pub fn classbench() -> Vec<Workload> {
        let corpus =
            || env::var_os("TRITSET_CORPUS").map(|root| PathBuf::from(root).join("data/rules"));
        let Some(folder) = env::var_os("TRITSET_RULES").map(PathBuf::from).or_else(corpus) else {
            return Vec::new();
        };
        let read = |file: std::io::Result<fs::DirEntry>| {
            let file = file.expect("the folder can be listed");
            let text = fs::read_to_string(file.path()).ok().filter(|text| text.starts_with('@'))?;
            let numbers = |string: &Pattern| string.to_masked().expect("a rule fits 128 bits");
            let rule = |line| rules::strings(line).expect("a rule").iter().map(numbers).collect();
            let rules: Vec<_> = text.lines().map(rule).collect();
            Some(Workload::new(file.file_name().to_string_lossy().into(), text, rules))
        };
        let mut tables: Vec<_> =
            fs::read_dir(folder).expect("the folder exists").filter_map(read).collect();
        tables
            .sort_by_key(|table| (table.name.split('_').nth(1).map(str::len), table.name.clone()));
        tables
    }

    /// Strings with a star at each position by chance, and no fields.
    pub fn random(count: usize, star_percent: u32) -> Workload {
        let mut rng = Rng::with_seed(1);
        let rule = |_| {
            let mask = (0..WIDTH)
                .fold(0, |mask, _| mask << 1 | u128::from(rng.u32(..100) >= star_percent));
            vec![(rng.u128(..) & mask, mask)]
        };
        Workload::new(
            format!("{star_percent}% stars"),
            String::new(),
            (0..count).map(rule).collect(),
        )
    }

    fn new(name: String, text: String, rules: Vec<Vec<(u128, u128)>>) -> Workload {
        let number = |(rule, strings): (u32, Vec<_>)| {
            strings.into_iter().map(|(value, mask)| Line { value, mask, rule }).collect()
        };
        let rules: Vec<Vec<Line>> = (0..).zip(rules).map(number).collect();
        let mut seen = HashSet::new();
        let lines = rules.iter().flatten().filter(|line| seen.insert((line.value, line.mask)));
        Workload { name, text, lines: lines.copied().collect(), rules }
    }

    pub fn keys(&self, trace: Trace) -> Vec<u128> {
        let mut rng = Rng::with_seed(2);
        let key = |_| {
            let (rule, noise) = (rng.choice(&self.rules).expect("a rule"), rng.u128(..) & ALL);
            match trace {
                Trace::Uniform => noise,
                Trace::Inside => rng.choice(rule).map_or(0, |line| line.value | noise & !line.mask),
                Trace::Corners => {
                    let (low, last) = (rule[0].value, rule[rule.len() - 1]);
                    let corners = [low, last.value | !last.mask];
                    let field = |(shift, bits): (u32, u32)| {
                        corners[rng.usize(..2)] & ((1u128 << bits) - 1) << shift
                    };
                    FIELDS.map(field).iter().sum()
                }
            }
        };
        (0..KEYS).map(key).collect()
    }
}

pub fn entries(lines: &[Line]) -> Vec<(Pattern, u32)> {
    lines.iter().map(|line| (line.pattern(), line.rule)).collect()
}

pub fn map_of(entries: Vec<(Pattern, u32)>) -> Map<u32> {
    Map::from_entries(WIDTH, entries).expect("the entries have the width")
}

pub fn pattern_of(key: u128) -> Pattern {
    Pattern::from_u128(WIDTH, key).expect("a key has the width")
}

/// A key as [`Map::lookup_words`] takes it.
pub fn words_of(key: u128) -> [u64; 2] {
    let mirrored = key.reverse_bits() >> (128 - WIDTH);
    [mirrored as u64, (mirrored >> 64) as u64]
}

pub fn first_rule(map: &Map<u32>, key: &[u64; 2]) -> Option<u32> {
    map.lookup_words(key).expect("a key has two words").copied()
}

/// The processor's seconds for each of `items` that `work` takes.
pub fn seconds_each<T, R>(items: &[T], mut work: impl FnMut(&T) -> R) -> f64 {
    let all = || items.iter().for_each(|item| drop(std::hint::black_box(work(item))));
    tritset_benches::cpu_seconds(all).1 / items.len() as f64
}
