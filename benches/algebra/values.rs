//! The keys that a value wins in a rule table whose two values are dealt at random, beside the BDD.

use fastrand::Rng;
use oxidd::BooleanFunction;
use oxidd::bdd::BDDFunction;
use oxidd::util::AllocResult;
use tritset::{Budget, Error, Map, Pattern};
use tritset_benches::{Table, cpu_seconds, publish, show_seconds};

use crate::bdd::Bdd;
use crate::{corpus, timed};

type Line = (Pattern, bool);

pub fn run(section: &str) {
    let mut table = Table::new(["Table", "Count of V", "Count of V \\ V′", "Strings of V"]);
    for (name, rules) in corpus::rules() {
        let (mut random, mut old) = (Rng::with_seed(1), Vec::new());
        for strings in rules {
            let value = random.bool();
            old.extend(strings.into_iter().map(|string| (string, value)));
        }
        let kept = old.iter().enumerate().filter(|(at, _)| at % 100 != 99);
        let new = Vec::from_iter(kept.map(|(_, line)| line.clone()));
        let width = old[0].0.width();
        let map = |lines: &[Line]| Map::from_entries(width, lines.iter().cloned()).unwrap();

        let whole = cell(
            width,
            |bdd| Ok(first_match(bdd, &old)?.won),
            || map(&old).combination_of(&true).count(&mut Budget::default()),
        );
        let lost = cell(
            width,
            |bdd| first_match(bdd, &new)?.won.imp_strict(&first_match(bdd, &old)?.won),
            || {
                let (old, new) = (map(&old), map(&new));
                let lost = old.combination_of(&true).difference(new.combination_of(&true));
                lost.count(&mut Budget::default())
            },
        );
        let (set, seconds) = cpu_seconds(|| map(&old).set_of(&true, &mut Budget::default()));
        let strings = match set {
            Err(Error::Budget { strings: Some(length), .. }) => format!("refused: {length}"),
            set => set.expect("within the budget").string_count().to_string(),
        };
        table.row([name, whole, lost, format!("{strings}, {}", show_seconds(seconds))]);
    }
    publish(section, table);
}

fn cell(
    width: usize,
    theirs: impl Fn(&Bdd) -> AllocResult<BDDFunction>,
    ours: impl Fn() -> tritset::Result<tritset::Count>,
) -> String {
    let bdd = Bdd::new(width, 1);
    let (expected, their_time) = cpu_seconds(|| theirs(&bdd).map(|set| bdd.count(&set)));
    let (count, our_time) = timed(|| ours().expect("within the budget").to_string());
    let Ok(expected) = expected else { return format!("–, {}", show_seconds(our_time)) };
    assert_eq!(count, expected, "the BDD disagrees");
    format!("{}, {}", show_seconds(their_time), show_seconds(our_time))
}

/// The keys that some lines match, and those whose first match has the value `true`.
struct Outcome {
    matched: BDDFunction,
    won: BDDFunction,
}

fn first_match(bdd: &Bdd, lines: &[Line]) -> AllocResult<Outcome> {
    if let [(string, value)] = lines {
        let matched = bdd.union(&[string])?;
        return Ok(Outcome {
            won: if *value { matched.clone() } else { bdd.union(&[])? },
            matched,
        });
    }
    let (early, late) = lines.split_at(lines.len() / 2);
    let (early, late) = (first_match(bdd, early)?, first_match(bdd, late)?);
    let won = early.matched.ite(&early.won, &late.won)?;
    Ok(Outcome { matched: early.matched.or(&late.matched)?, won })
}
