//! How many strings a difference of rule tables takes, beside Minato and Morreale's cover.

use oxidd::BooleanFunction;
use tritset::{Budget, Pattern, Trit};
use tritset_benches::{Table, publish};

use crate::bdd::Bdd;
use crate::corpus::{self, Operand};
use crate::isop;

pub fn run(section: &str) {
    let mut table = Table::new(["Table", "R \\ R′", "From the 1st", "From the 51st", "All \\ R′"]);
    let mut ratios = Vec::new();
    for (name, rules) in corpus::rule_tables() {
        let less = |first| rules.select(|at| at % 100 != first);
        let mut all = rules.clone();
        all.strings.push(Pattern::from_trits(vec![Trit::Star; rules.width]).unwrap());
        let mut row = vec![name];
        for removed in [less(99), less(0), less(50)] {
            let (ours, theirs) = (checked_length(&rules, &removed), their_length(&rules, &removed));
            let (Ok(least) | Err(least)) = theirs;
            ratios.extend((ours > 0).then(|| ours as f64 / least as f64));
            row.push(format!("{}{least}, {ours}", if theirs.is_ok() { "" } else { "≥ " }));
        }
        let removed = less(99);
        row.push(format!("{}, {}", removed.strings.len(), checked_length(&all, &removed)));
        table.row(row);
    }
    let (cells, most) = (ratios.len(), ratios.iter().copied().fold(0.0, f64::max));
    let summary = format!(
        "Over the {cells} differences of R that are not empty, our cover is at most {most:.2} times as long."
    );
    publish(section, format!("{table}\n{summary}"));
}

fn their_length(kept: &Operand, removed: &Operand) -> Result<u128, u128> {
    let bdd = Bdd::with_large_cache(kept.width);
    let [kept, removed] = [kept, removed].map(|set| bdd.build(set).unwrap());
    isop::length(&bdd, &removed.imp_strict(&kept).unwrap())
}

fn checked_length(kept: &Operand, removed: &Operand) -> usize {
    let set = kept.to_set().difference(&removed.to_set(), &mut Budget::default());
    let (set, bdd) = (set.expect("within the budget"), Bdd::new(kept.width, 1));
    let ours = Operand { polarity: set.polarity(), strings: set.strings().collect(), ..*kept };
    let [kept, removed, ours] = [kept, removed, &ours].map(|set| bdd.build(set).unwrap());
    assert!(removed.imp_strict(&kept).unwrap() == ours, "the BDD disagrees");
    set.string_count()
}
