//! Building and first match, side by side, with all answers compared.

use tritset_benches::{Table, cpu_seconds, geometric_mean, publish, show_seconds};

use crate::peer::{self, Peer};
use crate::workload::{KEYS, Trace, Workload, entries, first_rule, map_of, seconds_each, words_of};

const PEERS: [(&str, &str); 2] =
    [("Palmtrie+", "TRITSET_PALMTRIE"), ("TupleMerge", "TRITSET_TUPLEMERGE")];
const TRACES: [(&str, Trace); 3] =
    [("inside rules", Trace::Inside), ("at corners", Trace::Corners), ("uniform", Trace::Uniform)];
/// The contenders take turns so many times, and each keeps its best.
const ROUNDS: usize = 5;
/// A scan gets as many keys as make about this many tests of a string.
const SCAN_TESTS: usize = 10_000_000;

/// What one contender did on one table.
#[derive(Clone, Copy, Default)]
struct Score {
    /// Seconds for a key, on each trace.
    lookup: [f64; TRACES.len()],
    build: f64,
    bytes: f64,
    lookup_bytes: f64,
}

struct Outcome {
    ours: Score,
    scan: Score,
    peers: Vec<Option<Score>>,
}

fn measure(table: &Workload, peers: &[(&str, &str)]) -> Outcome {
    let keys = TRACES.map(|(_, trace)| table.keys(trace)).concat();
    let words: Vec<_> = keys.iter().copied().map(words_of).collect();
    let list = entries(&table.lines);
    let (map, build) = cpu_seconds(|| map_of(list));
    let answers: Vec<_> = words.iter().map(|key| first_rule(&map, key)).collect();

    let packed: Vec<_> = table.lines.iter().map(|line| (line.value, line.mask)).collect();
    let scan = |key: &u128| {
        packed.iter().position(|(value, mask)| key & mask == *value).map(|at| table.lines[at].rule)
    };
    let scanned = (SCAN_TESTS / packed.len()).clamp(100, KEYS);
    let folder = peer::folder_with(table, &keys);
    let mut peers: Vec<_> =
        peers.iter().map(|(_, variable)| Peer::start(variable, folder.path())).collect();
    assert!(
        peers.iter().flatten().all(|peer| peer.answers == answers),
        "a peer differs on {}",
        table.name
    );

    let unraced = |build, bytes, lookup_bytes| Score {
        lookup: [f64::INFINITY; 3],
        build,
        bytes,
        lookup_bytes,
    };
    let (bytes, of_peer) = (map.heap_bytes() as f64, |peer: &Peer| {
        unraced(peer.build_seconds, peer.bytes, peer.lookup_bytes)
    });
    let mut outcome = Outcome {
        ours: unraced(build, bytes, bytes),
        scan: unraced(0.0, 0.0, 0.0),
        peers: peers.iter().map(|peer| peer.as_ref().map(of_peer)).collect(),
    };
    for trace in 0..TRACES.len() {
        let range = trace * KEYS..(trace + 1) * KEYS;
        let few = &keys[range.start..][..scanned];
        assert!(few.iter().map(scan).eq(answers[range.start..][..scanned].iter().copied()));
        let keep_best = |score: &mut Score, seconds: f64| {
            score.lookup[trace] = score.lookup[trace].min(seconds)
        };
        for _ in 0..ROUNDS {
            keep_best(
                &mut outcome.ours,
                seconds_each(&words[range.clone()], |key| first_rule(&map, key)),
            );
            for (peer, score) in peers.iter_mut().flatten().zip(outcome.peers.iter_mut().flatten())
            {
                keep_best(score, peer.seconds_each(range.clone()));
            }
            keep_best(&mut outcome.scan, seconds_each(few, scan));
        }
    }
    outcome
}

impl Outcome {
    fn rivals(&self) -> impl Iterator<Item = Option<Score>> {
        self.peers.iter().copied().chain([Some(self.scan)])
    }

    fn lookup_cells(&self) -> impl Iterator<Item = String> {
        let scores = [Some(self.ours)].into_iter().chain(self.rivals());
        scores.map(|score| score.map_or("-".to_owned(), |score| show_seconds(score.lookup[0])))
    }
}

pub fn run(tables: &[Workload]) {
    let outcomes: Vec<_> = tables.iter().map(|table| measure(table, &PEERS)).collect();
    let mut page = Table::new([
        "Table",
        "Strings",
        "Map",
        PEERS[0].0,
        PEERS[1].0,
        "Scan",
        "Build",
        "Bytes a string",
    ]);
    for (table, outcome) in tables.iter().zip(&outcomes) {
        let strings = table.lines.len();
        let costs = [
            show_seconds(outcome.ours.build),
            format!("{:.0}", outcome.ours.bytes / strings as f64),
        ];
        page.row(
            [table.name.clone(), strings.to_string()]
                .into_iter()
                .chain(outcome.lookup_cells())
                .chain(costs),
        );
    }
    publish("maps-first-match", page);

    let mut page = Table::new(["Times that of the map", PEERS[0].0, PEERS[1].0, "Scan"]);
    let mut add = |label: &str, figure: &dyn Fn(&Score) -> f64| {
        page.row([label.to_owned()].into_iter().chain((0..=PEERS.len()).map(|rival| {
            let ratio = |outcome: &Outcome| {
                Some(figure(&outcome.rivals().nth(rival)??) / figure(&outcome.ours))
            };
            let ratios: Vec<_> =
                outcomes.iter().filter_map(ratio).filter(|&ratio| ratio > 0.0).collect();
            let least = ratios.iter().copied().reduce(f64::min);
            least.map_or("-".to_owned(), |least| {
                format!("{:.1} (at least {least:.1})", geometric_mean(&ratios))
            })
        })));
    };
    for (trace, (name, _)) in TRACES.iter().enumerate() {
        add(&format!("Lookup, keys {name}"), &|score| score.lookup[trace]);
    }
    add("Build", &|score| score.build);
    add("Memory", &|score| score.bytes);
    add("Memory that lookups read", &|score| score.lookup_bytes);
    publish("maps-ratios", page);
}

/// Strings with stars anywhere, which the packet classifiers are not made for.
pub fn run_random() {
    let mut page = Table::new(["Strings", "Count", "Map", "Scan"]);
    for (count, star_percent) in
        [(1000, 10), (20_000, 10), (1000, 33), (20_000, 33), (20_000, 60), (20_000, 85)]
    {
        let table = Workload::random(count, star_percent);
        let outcome = measure(&table, &[]);
        page.row([table.name, count.to_string()].into_iter().chain(outcome.lookup_cells()));
    }
    publish("maps-random", page);
}
