//! Names that an arithmetic expression uses, and that are no functions.

use tritset_prolog::{Atom, Indicator, Term, TermId, Terms};

use crate::check::code::{Builtin, Code, Reference, Target};

/// By arity, the functions of SWI-Prolog, of the standard, and of GNU Prolog and SICStus Prolog.
const FUNCTIONS: [&str; 4] = [
    "cputime e epsilon inf infinite max_integer max_tagged_integer maxint min_integer \
     min_tagged_integer minint nan pi random random_float realtime",
    "+ - \\ abs acos acosh acot acoth asin asinh atan atanh ceil ceiling cos cosh cot coth dec \
     denominator erf erfc eval exp float float_fractional_part float_integer_part floor inc integer \
     lgamma log log10 log2 lsb msb numerator popcount random rational rationalize round sign sin sinh \
     sqrt succ tan tanh trunc truncate",
    "+ - * / // ** # /\\ << >< >> \\ \\/ ^ acot2 atan atan2 cmpr copysign div exp gcd getbit lcm log \
     max maxr min minr mod nexttoward plus rdiv rem roundtoward xor",
    "powm",
];

/// The first such name in the goal, if that is `is/2` or a comparison.
pub(super) fn unknown(code: &Code, reference: &Reference) -> Option<Indicator> {
    let terms = &code.database.terms;
    let expressions = match (reference.target, terms.callable(reference.term)?.1) {
        (Target::Builtin(Builtin::Evaluate), [_, expression]) => std::slice::from_ref(expression),
        (Target::Builtin(Builtin::Compare(_)), sides) => sides,
        _ => return None,
    };
    expressions.iter().find_map(|&expression| unknown_in(terms, expression))
}

fn unknown_in(terms: &Terms, expression: TermId) -> Option<Indicator> {
    let mut pending = smallvec::SmallVec::<[TermId; 8]>::from_slice(&[expression]);
    while let Some(part) = pending.pop() {
        let (name, arguments) = match terms.get(part) {
            // `[X]` is the code of a character, and `Dict.key` is looked up first.
            Term::Compound(Atom::CONS | Atom::DOT, _) => continue,
            Term::Compound(name, arguments) => (name, arguments),
            Term::Atom(name) => (name, &[][..]),
            _ => continue,
        };
        match (terms.atoms.name(name), arguments) {
            // Its second argument names a way of rounding.
            ("roundtoward", &[value, _]) => pending.push(value),
            (text, _) if is_function(text, arguments.len()) => {
                pending.extend(arguments.iter().rev().copied());
            }
            _ => return Some((name, arguments.len())),
        }
    }
    None
}

fn is_function(name: &str, arity: usize) -> bool {
    FUNCTIONS
        .get(arity)
        .is_some_and(|names| names.split_ascii_whitespace().any(|known| known == name))
}

pub(super) fn help(name: &str, arity: usize) -> String {
    match (0..FUNCTIONS.len()).find(|&other| is_function(name, other)) {
        Some(other) => format!("there is {name}/{other}; check the number of arguments"),
        None if arity == 0 => "if a variable was meant, begin it with a capital letter".into(),
        None => "a predicate is no function; call it first, and use its result here".into(),
    }
}
