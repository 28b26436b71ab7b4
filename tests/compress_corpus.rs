//! Compression of the public corpus, against the sizes that the Ternary paper and Espresso reach.

use std::path::PathBuf;
use std::{env, fs};

use tritset::io::ReadOptions;
use tritset::{Budget, CompressOptions, Error, Method, Polarity, Set};

const POLARITIES: [Polarity; 2] = [Polarity::Positive, Polarity::Negative];
/// The paper's Table 2: groups, and strings in either polarity.
const TABLE_2: [(usize, [usize; 2]); 5] = [
    (2048, [1397, 1379]),
    (2457, [1645, 1123]),
    (2867, [1846, 860]),
    (3276, [1986, 587]),
    (3685, [1913, 300]),
];

/// Each file of a list, with its row there.
fn listed(folder: &str, list: &str) -> Vec<(Set, Vec<String>)> {
    let corpus = env::var_os("TRITSET_CORPUS").expect("TRITSET_CORPUS names the corpus");
    let folder = PathBuf::from(corpus).join("data").join(folder);
    let read = |line: &str| {
        let row: Vec<String> = line.split('\t').map(str::to_owned).collect();
        let options = ReadOptions::new().with_pla_output_if_several(&row[1]);
        (options.load(folder.join(&row[0]), &mut Budget::default()).unwrap().into_set(), row)
    };
    let cases: Vec<_> =
        fs::read_to_string(folder.join(list)).unwrap().lines().skip(1).map(read).collect();
    assert!(!cases.is_empty());
    cases
}

/// The strings after compression, which must keep the members; `None` if it is too large.
fn strings(set: &Set, method: Method, polarity: Option<Polarity>) -> Option<usize> {
    let auto = CompressOptions::default().with_method(method);
    let options = polarity.into_iter().fold(auto, CompressOptions::with_polarity);
    let result = match set.compress(&options, &mut Budget::default()) {
        Err(Error::Budget { .. }) => return None,
        outcome => outcome.unwrap(),
    };
    assert_eq!(result.equals(set, &mut Budget::default()), Ok(true));
    Some(result.string_count())
}

#[test]
#[ignore = "reads TRITSET_CORPUS"]
fn random_sets_are_within_table_2() {
    let sets = listed("random", "espresso.tsv");
    assert_eq!(sets.len(), TABLE_2.len());
    for ((set, _), (groups, printed)) in sets.iter().zip(TABLE_2) {
        assert_eq!(set.string_count(), groups);
        for (polarity, printed) in POLARITIES.into_iter().zip(printed) {
            let found = strings(set, Method::Paper, Some(polarity)).unwrap();
            assert!(10 * found <= 11 * printed, "{groups} groups, {polarity}: {found}");
        }
        let better = printed[0].min(printed[1]);
        let bound = if groups == 2048 { better * 6 / 10 } else { better };
        assert!(strings(set, Method::default(), None).unwrap() <= bound, "{groups} groups");
    }
}

#[test]
#[ignore = "reads TRITSET_CORPUS"]
fn random_sets_are_smaller_than_espressos() {
    let (mut espresso, mut best) = (0, 0);
    for (set, row) in listed("random", "espresso.tsv") {
        let better = row[2..].iter().map(|size| size.parse::<usize>().unwrap()).min().unwrap();
        assert!(strings(&set, Method::Balanced, None).unwrap() <= better, "{}", row[0]);
        espresso += better;
        best += strings(&set, Method::Best, None).unwrap();
    }
    assert!(100 * best <= 93 * espresso, "{best} against {espresso}");
}

#[test]
#[ignore = "reads TRITSET_CORPUS"]
fn circuits_are_no_larger_than_espressos() {
    let (mut espresso, mut balanced) = (0, 0);
    for (set, row) in listed("pla", "expected.tsv") {
        let [_, middle, best] = [Method::Fast, Method::Balanced, Method::Best]
            .map(|method| strings(&set, method, Some(Polarity::Positive)).unwrap());
        if let Ok(theirs) = row[5].parse::<usize>() {
            assert!(best <= theirs, "{}: {best} against {theirs}", row[0]);
            espresso += theirs;
            balanced += middle;
        }
    }
    assert!(balanced <= espresso, "{balanced} against {espresso}");
}

#[test]
#[ignore = "reads TRITSET_CORPUS"]
fn the_chosen_polarity_is_near_the_better_one() {
    for (set, row) in [listed("random", "espresso.tsv"), listed("pla", "expected.tsv")].concat() {
        for method in [Method::Fast, Method::Balanced] {
            let forced =
                POLARITIES.into_iter().filter_map(|side| strings(&set, method, Some(side)));
            let (better, chosen) = (forced.min().unwrap(), strings(&set, method, None).unwrap());
            assert!(
                10 * chosen <= 11 * better,
                "{}, {method:?}: {chosen} against {better}",
                row[0]
            );
        }
    }
}

#[test]
#[ignore = "reads TRITSET_CORPUS"]
fn the_papers_method_keeps_every_circuit() {
    for (set, row) in listed("pla", "expected.tsv") {
        let found = strings(&set, Method::Paper, None);
        assert!(found.is_some_and(|found| found <= set.string_count()), "{}", row[0]);
    }
}
