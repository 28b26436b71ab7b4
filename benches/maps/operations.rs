//! All else that a map does, on the first table of each kind and size.

use fastrand::Rng;
use tritset::map::{MapDocument, MapFile};
use tritset::{Budget, Map};
use tritset_benches::{Table, cpu_seconds, publish, show_seconds};

use crate::rules::WIDTH;
use crate::workload::{
    Trace, Workload, entries, first_rule, map_of, pattern_of, seconds_each, words_of,
};

pub fn run(tables: &[Workload]) {
    let mut page = Table::new([
        "Table",
        "`lookup`",
        "`all_matches`",
        "In a file",
        "`insert`",
        "`lookup_words` after inserts",
        "`remove`",
        "`shadowed`",
    ]);
    for table in tables.iter().filter(|table| table.name.contains("1_")) {
        page.row([table.name.clone()].into_iter().chain(measure(table).map(show_seconds)));
    }
    publish("maps-operations", page);
}

fn measure(table: &Workload) -> [f64; 7] {
    let keys = table.keys(Trace::Inside);
    let patterns: Vec<_> = keys.iter().copied().map(pattern_of).collect();
    let words: Vec<_> = keys.iter().copied().map(words_of).collect();
    let best = |run: &dyn Fn() -> f64| (0..3).map(|_| run()).fold(f64::INFINITY, f64::min);

    let map = map_of(entries(&table.lines));
    let lookup = best(&|| seconds_each(&patterns, |key| map.lookup(key)));
    let all = best(&|| seconds_each(&patterns, |key| map.all_matches(key)));
    let (_, shadowed) =
        cpu_seconds(|| map.shadowed(&mut Budget::default()).expect("within the budget"));

    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("map.trit");
    let document = MapDocument::new(map.clone().map_values(|rule| rule.to_string()));
    document.and_then(|document| document.save(&path)).expect("the map is saved");
    let file = MapFile::open(&path).expect("the file opens");
    let in_file = |key| file.lookup(key).expect("it is whole").and_then(|rule| rule.parse().ok());
    assert!(patterns.iter().map(in_file).eq(words.iter().map(|key| first_rule(&map, key))));
    let in_file = best(&|| seconds_each(&patterns, |key| file.lookup(key)));

    let mut lines = entries(&table.lines);
    Rng::with_seed(4).shuffle(&mut lines);
    let mut grown = Map::new(WIDTH).expect("a width within the limit");
    let insert = seconds_each(&lines, |(string, rule)| grown.insert(*rule as i32, string, *rule));
    assert!(words.iter().all(|key| first_rule(&grown, key) == first_rule(&map, key)));
    let after = best(&|| seconds_each(&words, |key| first_rule(&grown, key)));
    let remove = seconds_each(&lines, |(string, rule)| grown.remove(*rule as i32, string));
    assert!(grown.is_empty());
    [lookup, all, in_file, insert, after, remove, shadowed]
}
