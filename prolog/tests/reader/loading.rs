use crate::support::{callee, clauses, gaps, listing, load, parse};
use tritset_prolog::{DirectiveKind, GapKind};

#[test]
fn predicates_come_in_the_order_of_their_first_clauses() {
    let database = parse(":- dynamic c/1, d/0.\nb(1).\n  a.\nb(2).\nc(1).\n:- table e/1.");
    let places = database.predicates.iter().map(|predicate| {
        (
            database.terms.atoms.name(predicate.name),
            predicate.location.line,
            predicate.location.column,
        )
    });
    assert_eq!(Vec::from_iter(places), [("d", 1, 1), ("b", 2, 1), ("a", 3, 3), ("c", 5, 1)]);
    assert_eq!(database.predicates[1].clauses.len(), 2);
}

#[test]
fn declarations_are_read_in_every_form() {
    let database = parse(
        ":- dynamic([a/0]), dynamic((b//1, user:c/0) as incremental).
         :- thread_local d/0. :- multifile e/0. :- dynamic([f/0], [incremental(true)]).
         :- table g(_, max), h/1 as dynamic. :- meta_predicate i(0, ?). :- block i(-, ?).
         g(1, 1). i(_, _).",
    );
    let summary = database.predicates.iter().map(|predicate| {
        let declared = &predicate.declarations;
        let marks = [
            (declared.dynamic, " dynamic"),
            (declared.multifile, " multifile"),
            (declared.block, " block"),
        ];
        let mut line = format!("{}/{}", database.terms.atoms.name(predicate.name), predicate.arity);
        line.extend(marks.iter().filter(|mark| mark.0).map(|mark| mark.1));
        let modes = declared.table.iter().chain(&declared.meta).flatten();
        line.extend(modes.map(|&mode| format!(" {}", database.terms.display(mode, &[]))));
        line
    });
    let expected = "a/0 dynamic, b/3 dynamic, c/0 dynamic, d/0 dynamic, e/0 multifile, f/0 dynamic, \
                    h/1 dynamic, g/2 _0 max, i/2 block 0 ?";
    assert_eq!(Vec::from_iter(summary).join(", "), expected);
    assert!(database.directives.is_empty());
}

#[test]
fn goals_outside_clauses_are_handed_on() {
    use DirectiveKind::{Entry, Goal, Initialization, Main};
    let database = parse(
        ":- initialization(a). :- initialization(b, main). :- entry c(X) : ground(X).
         :- style_check(-singleton). ?- d, op(200, xfy, e). index(_). :- index(1).",
    );
    let kinds: Vec<_> = database.directives.iter().map(|directive| directive.kind).collect();
    assert_eq!(kinds, [Initialization, Main, Entry, Goal, Goal]);
}

#[test]
fn equal_names_in_two_modules_are_two_predicates() {
    let database = load(&[
        ("main.pl", ":- use_module(lib/a), use_module('lib/b.pl', [p/0 as r]). q. shared. t(x ~> y)."),
        ("lib/a.pl", ":- module(a, [p/0, q/0, op(700, xfx, ~>)]). :- reexport(c, except([v/0])). p. q. hidden."),
        ("lib/b.pl", ":- module(b, [p/0]). :- use_module(library(lists)). p. user:hook :- p."),
        ("lib/c.pl", ":- module(c, [u/0, v/0]). :- use_module(a). u. v."),
    ])
    .unwrap();
    for (module, name, expected) in [
        ("user", "p", "a"),
        ("user", "r", "b"),
        ("user", "q", "user"),
        ("user", "u", "c"),
        ("user", "v", "?"),
        ("user", "hidden", "?"),
        ("user", "hook", "user"),
        ("a", "q", "a"),
        ("b", "p", "b"),
        ("c", "q", "a"),
        ("a", "shared", "user"),
        ("b", "shared", "user ?"),
    ] {
        assert_eq!(callee(&database, module, name), expected, "{module}:{name}");
    }
    let hook =
        database.predicates.iter().find(|each| database.terms.atoms.name(each.name) == "hook");
    assert_eq!(database.modules[hook.unwrap().clauses[0].module].libraries, ["lists"]);
}

#[test]
fn operators_and_flags_stay_in_their_module() {
    let library =
        ("m.pl", ":- module(m, []). :- op(700, xfx, ~>). :- set_prolog_flag(double_quotes, atom).");
    assert!(load(&[("main.pl", ":- use_module(m). p(a ~> b)."), library]).is_err());
    let database = load(&[("main.pl", r#":- use_module(m). p("a")."#), library]).unwrap();
    assert_eq!(listing(&database), [r#"p("a")"#]);
}

#[test]
fn a_file_is_loaded_once_and_included_each_time() {
    let database = load(&[
        (
            "main.pl",
            ":- [a]. :- consult(a), ensure_loaded([a, main]). :- include(b). :- include(b).",
        ),
        ("a.pl", ":- ensure_loaded(main). a."),
        ("b.pl", "\nb."),
    ])
    .unwrap();
    assert_eq!(listing(&database), ["a", "b", "b"]);
    let place = database.predicates[1].location;
    assert!(database.files[place.file].ends_with("b.pl") && place.line == 2);
}

#[test]
fn decided_conditions_keep_one_branch() {
    let database = parse(
        r"switch.
        :- if(fail). a(. :- if(unknown). b. :- else. c. :- endif.
        :- elif((switch, \+ 2 < 1)). d.
        :- else. e.
        :- endif.",
    );
    assert_eq!(listing(&database), ["switch", "d"]);
    assert!(database.gaps.is_empty());
}

#[test]
fn undecided_conditions_keep_both_branches() {
    let database =
        parse("b. :- if(current_prolog_flag(bounded, true)). a. :- else. b. :- endif. c.");
    let clauses = database.predicates.iter().flat_map(|predicate| &predicate.clauses);
    assert_eq!(
        Vec::from_iter(clauses.map(|clause| clause.conditional)),
        [false, true, true, false]
    );
    assert_eq!(callee(&database, "user", "a"), "user ?");
    assert_eq!(callee(&database, "user", "b"), "user");
    assert_eq!(gaps(&database), [GapKind::UndecidedCondition]);
}

#[test]
fn what_only_a_run_could_tell_is_a_gap() {
    use GapKind::{GeneratedClauses, GoalExpansion, IgnoredClause, TermExpansion, UnreadFile};
    for (text, expected) in [
        ("term_expansion(1, C) :- read(C). 1.", &[GeneratedClauses, IgnoredClause][..]),
        ("p(1). term_expansion(p(_), q). term_expansion((:- r), q). s :- p(2).", &[]),
        ("goal_expansion(a(_), b). p :- maplist(a, []).", &[GoalExpansion]),
        ("p :- a. goal_expansion(a, b). q :- c.", &[]),
        (":- use_module(library(record)). :- record point(x, y).", &[]),
        (":- use_module(library(func)).", &[TermExpansion]),
        (":- use_package(fsyntax).", &[TermExpansion]),
        (":- ensure_loaded(absent). :- use_module(alias(file)).", &[UnreadFile, UnreadFile]),
        (":- use_module(library(lists)).", &[]),
    ] {
        assert_eq!(gaps(&parse(text)), expected, "{text}");
    }
}

#[test]
fn modules_inherit_from_their_bases_and_from_system() {
    let database = load(&[
        (
            "main.pl",
            ":- use_module(a, []), use_module(b), use_module(c). system:everywhere. hidden.",
        ),
        ("a.pl", ":- module(a, []). hidden."),
        ("b.pl", ":- module(b, []). :- add_import_module(b, a, start)."),
        ("c.pl", ":- module(c, []). :- set_module(base(b))."),
    ])
    .unwrap();
    let found = ["user", "b", "c"].map(|module| callee(&database, module, "hidden"));
    assert_eq!(found, ["user", "a", "a"]);
    assert_eq!(callee(&database, "c", "everywhere"), "system");
}

#[test]
fn a_definition_after_a_call_may_lose_to_the_library() {
    let database = parse("setup :- early. :- setup. early. late.");
    assert_eq!(["early", "late"].map(|name| callee(&database, "user", name)), ["user ?", "user"]);
}

#[test]
fn goals_may_declare() {
    let database = parse(
        "operators :- forall(member(Name, [likes, hates]), op(700, xfx, Name)).
         :- operators, retractall(p(_)).
         :- initialization(table(q(max))).
         p(a likes b). q(a hates b).",
    );
    assert_eq!(listing(&database)[1..], ["p(likes(a, b))", "q(hates(a, b))"]);
    assert!(database.predicates[1].declarations.dynamic && database.gaps.is_empty());
    assert!(database.predicates[2].declarations.table.is_some());
}

#[test]
fn tables_that_generalise_may_give_any_answer() {
    let database = parse(":- table p/1 as subsumptive, q/1 as incremental. p(a). q(a).");
    assert_eq!(clauses(&database, "p"), ["p(a)", "?p(_):-'$unknown'([_]),true"]);
    assert_eq!(clauses(&database, "q"), ["q(a)"]);
}

#[test]
fn a_directive_that_calls_itself_comes_to_an_end() {
    let database = parse("again :- initialization(again, now). :- again. p.");
    assert_eq!(clauses(&database, "p"), ["p"]);
}
