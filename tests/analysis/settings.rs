//! The domains and strategies that are tried.

use std::fmt;
use tritset::Budget;
use tritset::analysis::{Facts, Options, Report, Strategy, Widen};

/// The bases that denote the same groups as `binary`.
pub const EXACT_BASES: [&str; 4] = ["ternary", "negative", "set", "star"];
/// The bases that are sound for pairs and for groundness, but not for whole groups.
const PAIR_BASES: [&str; 3] = ["nonredundant", "widening", "downward"];

pub const REFINEMENTS: [&str; 8] = [
    "",
    "+free",
    "+linear",
    "+free+linear",
    "+pos",
    "+free+pos",
    "+linear+pos",
    "+free+linear+pos",
];
pub const STRATEGIES: [Strategy; 2] = [Strategy::TopDown, Strategy::BottomUp];

#[derive(Clone)]
pub struct Setting {
    pub base: &'static str,
    pub refinements: &'static str,
    pub strategy: Strategy,
    pub widen: Widen,
}

impl Setting {
    /// The default domain.
    pub fn new(strategy: Strategy) -> Setting {
        Setting { base: "set", refinements: "+free+linear", strategy, widen: Widen::Auto }
    }

    /// Every base with every set of refinements, in both strategies.
    pub fn all() -> Vec<Setting> {
        let bases = ["binary", "clique"].into_iter().chain(EXACT_BASES).chain(PAIR_BASES);
        let domains = bases.flat_map(|base| REFINEMENTS.map(|refinements| (base, refinements)));
        let settings = |(base, refinements)| {
            STRATEGIES.map(|strategy| Setting { base, refinements, ..Setting::new(strategy) })
        };
        domains.flat_map(settings).collect()
    }

    pub fn keeps_groups(&self) -> bool {
        !PAIR_BASES.contains(&self.base)
    }

    /// A named widening applies past two groups, so that small programs meet it.
    pub fn options(&self, entries: impl IntoIterator<Item = impl AsRef<str>>) -> Options {
        let domain = format!("{}{}", self.base, self.refinements).parse().unwrap();
        let options = Options::new()
            .with_domain(domain)
            .with_strategy(self.strategy)
            .with_widen(self.widen)
            .with_widen_at(2);
        entries
            .into_iter()
            .fold(options, |options, entry| options.with_entry(entry.as_ref().parse().unwrap()))
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setting { base, refinements, strategy, widen } = self;
        write!(
            out,
            "--domain {base}{refinements} --strategy {strategy} --widen {widen} --widen-at 2"
        )
    }
}

/// The first predicate of which two reports on one program say different things.
pub fn first_difference(first: &Report, second: &Report) -> Option<String> {
    let same = |first: Option<&Facts>, second: Option<&Facts>| match (first, second) {
        (Some(first), Some(second)) => {
            first.sharing().equals(second.sharing(), &mut Budget::default()).unwrap()
                && (first.ground(), first.free(), first.linear())
                    == (second.ground(), second.free(), second.linear())
        }
        _ => first.is_none() && second.is_none(),
    };
    let mut pairs = first.predicates().iter().zip(second.predicates());
    let (one, other) = pairs.find(|(one, other)| {
        one.variants() != other.variants()
            || !same(one.call(), other.call())
            || !same(one.success(), other.success())
    })?;
    Some(format!("{} gives {one:?}\nbut {} gives {other:?}", first.domain(), second.domain()))
}
