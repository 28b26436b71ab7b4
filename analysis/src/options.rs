//! What to analyse, and how.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use tritset_amgu::{AnyDomain, Widening};
use tritset_prolog::TermId;
use tritset_trie::Budget;

use crate::{Entry, Error, Summaries};

/// The steps that an analysis may take before it is widened everywhere: a few seconds of work.
const AUTO_BUDGET: u64 = 500_000_000;

/// The same once a goal may call any predicate in any way. Little is then left to prove, and the
/// widest states of all are met.
const COLLAPSED_BUDGET: u64 = AUTO_BUDGET / 8;

/// Gives an enum one name for each variant, to print and to parse.
macro_rules! named {
    ($type:ident, $what:literal, $($variant:ident = $name:literal),*) => {
        impl $type {
            /// The names that it parses from.
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $($type::$variant => $name),* })
            }
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                match name {
                    $($name => Ok($type::$variant),)*
                    _ => Err(Error::UnknownName { what: $what, found: name.into(), choices: Self::NAMES }),
                }
            }
        }
    };
}

/// How the fixpoint is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// From the entries down, keeping the call patterns of a predicate apart.
    #[default]
    TopDown,
    /// Without entries: the bindings that each predicate makes among distinct variables. Unifying
    /// that with any call is sound.
    BottomUp,
}

named!(Strategy, "strategy", TopDown = "top-down", BottomUp = "bottom-up");

/// When to give up precision for speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Widen {
    /// Only where the [budget](Options::with_budget) is spent, and as gently as will do.
    #[default]
    Auto,
    /// Never: the result is exact, or there is none.
    Never,
    /// By [`Widening::Fecht`], past the [threshold](Options::with_widen_at).
    Fecht,
    /// By [`Widening::Gentle`], past the threshold.
    Gentle,
    /// By [`Widening::Pairs`], past the threshold.
    Pairs,
    /// By [`Widening::Panic`], past the threshold.
    Panic,
}

named!(
    Widen,
    "widening",
    Auto = "auto",
    Never = "none",
    Fecht = "fecht",
    Gentle = "gentle",
    Pairs = "pairs",
    Panic = "panic"
);

impl Widen {
    /// The widening that applies past the threshold.
    pub(crate) fn widening(self) -> Option<Widening> {
        match self {
            Widen::Auto | Widen::Never => None,
            Widen::Fecht => Some(Widening::Fecht),
            Widen::Gentle => Some(Widening::Gentle),
            Widen::Pairs => Some(Widening::Pairs),
            Widen::Panic => Some(Widening::Panic),
        }
    }
}

/// A way in which the analysis departs from the papers, and which tests switch off to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimization {
    /// A variable gets a column when it is first bound, and is known to be free until then.
    LateEntry,
    /// A variable loses its column after its last use.
    EarlyExit,
    /// A ground variable has no column.
    DropGround,
    /// Variables that were unified have one column between them.
    MergeAliases,
    /// A binding or an extension is computed together with the projection after it.
    Fuse,
    /// The bindings that make variables ground are made first.
    GroundFirst,
    /// A success is taken over as it is where nothing else shares with the goal.
    SkipExtend,
    /// States are interned, and no operation is done twice.
    Memoize,
    /// Bottom-up, the strongly connected components are solved one by one, each with a worklist.
    Components,
    /// Only a large frame is split into its independent parts. Without it, every frame is.
    WholeFrames,
}

impl Optimization {
    /// All of them.
    pub const ALL: [Optimization; 10] = {
        use Optimization::*;
        [
            LateEntry,
            EarlyExit,
            DropGround,
            MergeAliases,
            Fuse,
            GroundFirst,
            SkipExtend,
            Memoize,
            Components,
            WholeFrames,
        ]
    };
}

/// How far a running analysis has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub(crate) steps: u64,
    pub(crate) variants: usize,
}

impl Progress {
    /// The steps of the budget that are spent.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The call patterns that were met, or bottom-up the predicates.
    pub fn variants(&self) -> usize {
        self.variants
    }
}

#[derive(Clone)]
pub(crate) struct Observer(pub Arc<dyn Fn(Progress) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

/// The settings of an analysis.
///
/// By default it is top-down from the program's own entries, in `set+free+linear`, and exact within
/// a budget of some seconds.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) entries: Vec<Entry>,
    pub(crate) domain: AnyDomain,
    pub(crate) strategy: Strategy,
    pub(crate) widen: Widen,
    pub(crate) widen_at: usize,
    budget: Option<u64>,
    pub(crate) points: bool,
    /// Limits the points to those before these goals, and each to these sorted variables.
    pub(crate) points_at: Option<HashMap<TermId, Vec<u32>>>,
    pub(crate) trusted: Summaries,
    pub(crate) reasons: bool,
    pub(crate) statistics: bool,
    pub(crate) progress: Option<Observer>,
    /// One bit for each optimisation that is off.
    disabled: u16,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            entries: Vec::new(),
            domain: AnyDomain::default(),
            strategy: Strategy::default(),
            widen: Widen::default(),
            widen_at: Options::DEFAULT_WIDEN_AT,
            budget: None,
            points: false,
            points_at: None,
            trusted: Summaries::default(),
            reasons: false,
            statistics: false,
            progress: None,
            disabled: 0,
        }
    }
}

impl Options {
    /// The default of [`with_widen_at`](Options::with_widen_at).
    pub const DEFAULT_WIDEN_AT: usize = 100;

    /// The default settings.
    pub fn new() -> Self {
        Options::default()
    }

    /// Adds an entry. Without any, the entries are the program's directives and exports; failing
    /// those, the predicates that no other predicate calls.
    pub fn with_entry(mut self, entry: Entry) -> Self {
        self.entries.push(entry);
        self
    }

    /// Adds summaries of predicates that the program does not define. Of two for one predicate, the
    /// later counts.
    pub fn with_trust(mut self, summaries: Summaries) -> Self {
        self.trusted.extend(summaries);
        self
    }

    /// Sets the domain, such as `"clique+free".parse()?`.
    pub fn with_domain(self, domain: AnyDomain) -> Self {
        Options { domain, ..self }
    }

    /// Sets the strategy.
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Options { strategy, ..self }
    }

    /// Sets when and how to widen.
    pub fn with_widen(self, widen: Widen) -> Self {
        Options { widen, ..self }
    }

    /// Sets the number of groups past which a state is widened, if [`Widen`] names a widening.
    pub fn with_widen_at(self, groups: usize) -> Self {
        Options { widen_at: groups, ..self }
    }

    /// Sets the steps of work, as a [`Budget`] counts them. [`Widen::Auto`] widens more and more as
    /// they run out; otherwise the analysis ends with [`Error::Limit`] when they do. The default is
    /// 500 million for `Auto`, and [`Budget::DEFAULT_STEPS`] for the others.
    pub fn with_budget(self, steps: u64) -> Self {
        Options { budget: Some(steps), ..self }
    }

    /// Asks for the state at each [point](crate::Predicate::points) of each clause. That keeps every
    /// named variable to the end of its clause, and so can take much longer.
    pub fn with_points(self) -> Self {
        Options { points: true, ..self }
    }

    /// Asks for the [reason](crate::Predicate::reasons) why each unknown argument is so.
    pub fn with_reasons(self) -> Self {
        Options { reasons: true, ..self }
    }

    /// Asks for the sizes in [`Statistics`](crate::Statistics), which take time to gather.
    pub fn with_statistics(self) -> Self {
        Options { statistics: true, ..self }
    }

    /// Has `observer` called every few million steps.
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Options { progress: Some(Observer(Arc::new(observer))), ..self }
    }

    /// Switches `optimizations` off. For the project's tests; no part of the supported interface.
    #[doc(hidden)]
    pub fn without(mut self, optimizations: impl IntoIterator<Item = Optimization>) -> Self {
        optimizations
            .into_iter()
            .for_each(|optimization| self.disabled |= 1 << optimization as u16);
        self
    }

    /// These options, for a program in which a goal may call any predicate.
    pub(crate) fn for_collapse(&self) -> Self {
        let budget = self.budget.or((self.widen == Widen::Auto).then_some(COLLAPSED_BUDGET));
        Options { budget, ..self.clone() }
    }

    pub(crate) fn budget(&self) -> u64 {
        self.budget.unwrap_or(if self.widen == Widen::Auto {
            AUTO_BUDGET
        } else {
            Budget::DEFAULT_STEPS
        })
    }

    #[inline]
    pub(crate) fn uses(&self, optimization: Optimization) -> bool {
        self.disabled & 1 << optimization as u16 == 0
    }
}
