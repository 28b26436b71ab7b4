//! The predicate that an undefined call was probably meant for.

use tritset_prolog::{Callee, Indicator, ModuleId, Predicate};

use crate::builtins::{self, Origin};
use crate::check::code::{Code, distance};
use crate::report::indicator;

pub(super) struct Guess {
    pub help: String,
    /// Whether it is near enough to count as a sign of a slip.
    pub is_likely: bool,
}

pub(super) fn guess(code: &Code, module: ModuleId, (atom, arity): Indicator) -> Option<Guess> {
    let (database, name) = (code.database, code.text(atom));
    let likely = |help| Some(Guess { help, is_likely: true });
    let is_visible =
        |it: &&Predicate| *database.resolve(module, it.name, it.arity) != Callee::External;
    let namesakes = || database.predicates.iter().filter(|it| it.name == atom);

    if let Some(hidden) = namesakes().find(|it| it.arity == arity) {
        let home = &database.modules[hidden.module];
        let step = if home.exports.contains(&(atom, arity)) {
            "import it"
        } else {
            "export and import it"
        };
        return Some(Guess {
            help: format!("the module {} has it; {step}", code.text(home.name)),
            is_likely: false,
        });
    }
    if let Some(other) = namesakes().filter(is_visible).min_by_key(|it| it.arity.abs_diff(arity)) {
        return likely(other_arity(name, other.arity));
    }
    let library = builtins::find(name, arity).find_map(|definition| match definition.origin() {
        Origin::Library(library) => Some(library),
        _ => None,
    });
    if let Some(library) = library {
        return Some(Guess {
            help: format!("add :- use_module(library({library}))."),
            is_likely: false,
        });
    }

    let is_at_hand = |origin| matches!(origin, Origin::System | Origin::Autoloaded(_));
    let own =
        database.predicates.iter().filter(is_visible).map(|it| (code.text(it.name), it.arity));
    let bundled =
        builtins::all().filter(|it| is_at_hand(it.origin())).map(|it| (it.name(), it.arity()));
    let reach = 1 + name.len() / 6;
    let (apart, _, other, other_count) = own
        .chain(bundled)
        .filter(|&(other, count)| {
            other == name || (count == arity && other.len().abs_diff(name.len()) <= reach)
        })
        .map(|(other, count)| (distance(name, other), count.abs_diff(arity), other, count))
        .filter(|&(apart, ..)| apart <= reach && apart < name.len())
        .min_by_key(|&(apart, arities_apart, ..)| (apart, arities_apart))?;
    if apart == 0 {
        return likely(other_arity(name, other_count));
    }
    Some(Guess {
        help: format!("did you mean {}?", indicator(other, other_count)),
        is_likely: apart == 1,
    })
}

fn other_arity(name: &str, arity: usize) -> String {
    format!("there is {}; check the number of arguments", indicator(name, arity))
}
