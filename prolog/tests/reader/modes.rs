use crate::support::parse;
use tritset_prolog::Instantiation;

/// The modes of the first predicate: for each argument a letter at call and one at success.
fn modes(text: &str) -> Vec<String> {
    let letter = |instantiation| match instantiation {
        Instantiation::Any => '?',
        Instantiation::Ground => 'g',
        Instantiation::Bound => 'b',
        Instantiation::Output => 'o',
        Instantiation::Unbound => 'u',
    };
    let database = parse(text);
    let declarations = database.predicates[0].declarations.modes.iter();
    declarations
        .map(|each| {
            each.arguments.iter().flat_map(|mode| [mode.call, mode.success].map(letter)).collect()
        })
        .collect()
}

#[test]
fn pldoc_gives_modes() {
    for (comment, expected) in [
        ("%!  p(++List:list(pair(a, b)), --N) is det.", &["g?u?"][..]),
        ("%!  p(+A, -B) is det.\n%!  p(?A, :B).\n%\n%   Text p(+A, +B).", &["b?o?", "????"]),
        ("%% p(+A,\n%%   -B)", &["b?o?"]),
        ("/** p(+A, @B) is semidet.\n * Text.\n */", &["b???"]),
        ("/**\n * p(-A, +B)\n *\n * p(+A, +B)\n */", &["o?b?"]),
        ("%% p(A, B) :- q(A, B).\n%! p(+A) is det.\n% p(+A, +B)\n%! p(+A, ...)\n%! p(+A, ]", &[]),
    ] {
        assert_eq!(modes(&format!("{comment}\np(_, _).")), expected, "{comment}");
    }
    assert_eq!(modes(":- module(m, []).\n%! p(-A)// is det.\np(_) --> []."), ["o?????"]);
}

#[test]
fn directives_and_assertions_give_modes() {
    assert_eq!(modes(":- mode p(+, -), p(++, ?). p(_, _)."), ["b?u?", "g???"]);
    for (assertion, expected) in [
        ("pred p(X, Y) : (ground(X), var(Y)) => int(Y) + det # \"Text\"", "g?ug"),
        ("pred p/2 : list(int) * var => term * list", "g?ub"),
        ("trust pred p(+X, -Y) :: (int(X), int(Y))", "b?u?"),
        ("calls p(_, Y) : nonvar(Y)", "??b?"),
    ] {
        assert_eq!(
            modes(&format!(":- use_package(assertions). :- {assertion}. p(_, _).")),
            [expected],
            "{assertion}"
        );
    }
}
