//! Time, size and pairs lost, for every domain on the same sequences.

use tritset_benches::{Table, geometric_mean, publish, show_seconds};

use crate::sequence::{Contender, Outcome, bindings, exact_pairs, widening_contenders};

/// Each width, its number of sequences, and the steps that one of them may take.
const WIDTHS: [(usize, u64, u64); 4] =
    [(10, 30, 1 << 31), (20, 30, 1 << 31), (40, 5, 1 << 28), (80, 5, 1 << 27)];

/// `binary` comes first, and the first seven lose no pair.
const UNGUARDED: [&str; 9] =
    ["binary", "ternary", "negative", "set", "lazy", "star", "nonredundant", "clique", "widening"];
const LOSSLESS: usize = 7;

pub fn every_domain(section: &str) {
    let mut contenders = Vec::from(UNGUARDED.map(Contender::plain));
    contenders.extend(widening_contenders());
    let mut page = String::new();
    for (width, sequences, steps) in WIDTHS {
        let run = |contender: &Contender| -> Vec<_> {
            (0..sequences).map(|seed| contender.run(width, &bindings(width, seed), steps)).collect()
        };
        let outcomes: Vec<_> = contenders.iter().map(run).collect();
        let exact: Vec<_> =
            (0..sequences).map(|seed| exact_pairs(width, &bindings(width, seed))).collect();
        for (outcome, exact) in outcomes[..LOSSLESS].iter().flat_map(|own| own.iter().zip(&exact)) {
            assert!(outcome.as_ref().is_none_or(|outcome| outcome.independent == *exact));
        }
        let variables = format!("{width} variables");
        let mut table = Table::new([
            &*variables,
            "Finished",
            "Time",
            "Times as fast as `binary`",
            "Largest state",
            "Pairs lost",
        ]);
        for (contender, own) in contenders.iter().zip(&outcomes) {
            table.row(row(contender, own, &outcomes[0], &exact));
        }
        page += &format!("{table}\n");
    }
    publish(section, page);
}

fn row(
    contender: &Contender,
    own: &[Option<Outcome>],
    binary: &[Option<Outcome>],
    exact: &[usize],
) -> [String; 6] {
    let (mut times, mut ratios, mut totals) = (Vec::new(), Vec::new(), (0.0, 0.0));
    let (mut size, mut lost, mut pairs) = (None, 0, 0);
    for ((own, binary), exact) in own.iter().zip(binary).zip(exact) {
        let Some(own) = own else { continue };
        times.push(own.seconds);
        size = size.max(Some(own.size));
        if let Some(binary) = binary {
            ratios.push(binary.seconds / own.seconds);
            totals = (totals.0 + binary.seconds, totals.1 + own.seconds);
        }
        assert!(own.independent <= *exact, "{} is unsound", contender.label);
        (lost, pairs) = (lost + exact - own.independent, pairs + exact);
    }
    let unless = |missing: bool, text: String| if missing { "–".to_owned() } else { text };
    let speed = format!("{:.1} ({:.1})", totals.0 / totals.1, geometric_mean(&ratios));
    [
        contender.label.clone(),
        format!("{} of {}", times.len(), own.len()),
        unless(times.is_empty(), show_seconds(times.iter().sum::<f64>() / times.len() as f64)),
        unless(ratios.is_empty(), speed),
        unless(size.is_none(), size.unwrap_or(0).to_string()),
        unless(pairs == 0, format!("{lost} of {pairs}")),
    ]
}
