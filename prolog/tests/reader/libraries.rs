use crate::support::{callee, clauses, compact, parse};
use tritset_prolog::{Database, DirectiveKind};

fn directives(database: &Database) -> Vec<(DirectiveKind, String)> {
    database
        .directives
        .iter()
        .map(|each| (each.kind, compact(database, each.goal, &each.variables)))
        .collect()
}

#[test]
fn a_record_has_its_accessors() {
    let database =
        parse(":- use_module(library(record)). :- record point(x:integer=0, 'y z'=f(_)), unit.");
    assert_eq!(clauses(&database, "default_point"), ["default_point(point(0,f(_)))"]);
    assert_eq!(clauses(&database, "point_x"), ["point_x(point(Value,F1),Value)"]);
    assert_eq!(clauses(&database, "point_y z").len(), 1);
    assert_eq!(
        clauses(&database, "set_x_of_point")[0],
        "set_x_of_point(Value,point(_,F1),point(Value,F1)):-must_be(integer,Value)"
    );
    assert_eq!(clauses(&database, "make_unit").len(), 2);
}

#[test]
fn a_test_runs_between_its_options() {
    let unit = "helper. :- begin_tests(u).
test(a, [cleanup(c(X)), true(Y == 1), setup(s(X))]) :- p(X, Y, _).
test(b, throws(oops)) :- helper.
test(c, blocked(why)) :- helper.
:- end_tests(u). test(outside) :- helper.";
    let database = parse(unit);
    let asked = "'$unknown'([_]),'unittest'(_,_,_,_)";
    let expected = [
        format!("{asked},s(X),ignore(('unitbody'('a@line2',vars(X,Y)),Y==1)),c(X)"),
        format!("{asked},ignore(catch('unitbody'('b@line3',vars),_,true))"),
        asked.to_owned(),
    ];
    assert_eq!(directives(&database), expected.map(|goal| (DirectiveKind::Goal, goal)));
    assert_eq!(callee(&database, "plunit_u", "helper"), "user");
    assert_eq!(clauses(&database, "test"), ["test(outside):-helper"]);
    let running = parse(&format!("main :- run_tests.\n{unit}"));
    assert!(running.directives.iter().all(|each| each.kind == DirectiveKind::Deferred));
}

#[test]
fn a_function_on_dicts_is_a_predicate() {
    let database = parse(
        ":- module(pt, []). M.scale(F) := pt{x:X} :- X is M.x * F. p(D, E) :- E = D.scale(2).",
    );
    assert_eq!(clauses(&database, "scale"), ["scale(F,M,'$dict'(pt,x,X)):-'.'(M,x,_),Xis_*F"]);
    assert_eq!(clauses(&database, "p"), ["p(D,E):-pt:scale(2,D,_),E=_"]);
}

#[test]
fn a_quasi_quotation_is_an_unknown_term() {
    let database = parse("p(X, A) :- q({|html(A)||<b>. 'x |}, X). p({|string||a. b|}).");
    assert_eq!(clauses(&database, "p"), ["p(X,A):-'$unknown'([_,html(A)]),q(_,X)", "p(\"a.b\")"]);
}

#[test]
fn a_declared_function_is_called() {
    let database = parse(":- arithmetic_function(twice/1). p(X, Y) :- X is twice(Y + 1) * 2.");
    assert_eq!(clauses(&database, "p"), ["p(X,Y):-_isY+1,twice(_,_),Xis_*2"]);
}

#[test]
fn a_constraint_handling_rule_may_fire_at_any_time() {
    let database =
        parse(":- use_module(library(chr)). :- chr_constraint c/1. name @ c(X) <=> g(X) | b(X).");
    assert_eq!(
        directives(&database),
        [(DirectiveKind::Deferred, "'$unknown'([c(X)]),g(X),b(X)".into())]
    );
    assert_eq!(clauses(&database, "c"), ["?c(_):-'$unknown'([_,_]),call(_)"]);
}
