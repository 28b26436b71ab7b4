use crate::support::{clauses, gaps, load, parse};
use tritset_prolog::{Dialect, GapKind, Project, database};

fn read_as(dialect: Dialect, text: &str) -> Vec<String> {
    let program = Project::new().with_dialect(dialect).load_bytes("test.pl", text.as_bytes());
    clauses(database(&program.unwrap_or_else(|error| panic!("{error}"))), "p")
}

#[test]
fn both_readings_are_kept_until_the_system_is_known() {
    for (text, swi, gnu) in
        [("p(- 1).", "p(- 1)", "p(-1)"), ("p('a\\\n\tb').", "p(ab)", "p('a\\x9\\b')")]
    {
        assert_eq!(read_as(Dialect::Swi, text), [swi]);
        assert_eq!(read_as(Dialect::Gnu, text), [gnu]);
        assert_eq!(clauses(&parse(text), "p"), [format!("?{swi}"), format!("?{gnu}")]);
        assert_eq!(clauses(&parse(&format!(":- module(m, []). {text}")), "p"), [swi]);
    }
    assert_eq!(clauses(&parse("p(X - 1, a - 1)."), "p"), ["p(X-1,a-1)"]);
}

#[test]
fn back_quotes_and_comments_follow_the_dialect() {
    let text = "/* a /* b */ p(1). /* c */ % d */\np(`a`).";
    assert_eq!(read_as(Dialect::Swi, text), ["p([97])"]);
    assert_eq!(read_as(Dialect::Gnu, text), ["p(1)", "p(a)"]);
    let either = parse(text);
    assert_eq!(clauses(&either, "p"), ["?p(1)", "p(\"a\")"]);
    assert_eq!(gaps(&either), [GapKind::Dialect]);
}

#[test]
fn an_operator_that_may_not_be_declared_gives_two_readings() {
    let text = ":- if(maybe). :- op(700, xfy, &). :- else. :- op(700, yfx, &). :- endif. p(a & b & c). p(a & b).";
    assert_eq!(clauses(&parse(text), "p"), ["?p(&(&(a,b),c))", "?p(&(a,&(b,c)))", "p(&(a,b))"]);
}

#[test]
fn flags_change_how_text_reads() {
    for (flag, text, expected) in [
        ("rational_syntax, natural", "p(2/4).", "p(1r2)"),
        ("var_prefix, true", "p(Abc, _x).", "p('Abc',_x)"),
        ("character_escapes, false", r"p('a\b').", r"p('a\\b')"),
        ("allow_variable_name_as_functor, true", "p(F(a)).", "p('F'(a))"),
    ] {
        assert_eq!(
            clauses(&parse(&format!(":- set_prolog_flag({flag}). {text}")), "p"),
            [expected]
        );
    }
}

#[test]
fn blocks_may_be_operators() {
    let database = parse(":- op(100, yf, []), op(100, yf, {}). p(a[1][2] + 1). p(f(x){b}).");
    assert_eq!(clauses(&database, "p"), ["p([]([2],[]([1],a))+1)", "p({}({b},f(x)))"]);
}

#[test]
fn ciao_has_its_own_forms_in_every_module_that_it_loads() {
    assert_eq!(read_as(Dialect::Ciao, r#"p("a"||"b"||T, '\%', T)."#), ["p([97,98|T],'%',T)"]);
    let database = load(&[
        (
            "a.pl",
            ":- module(a, [p/1], [assertions]). :- use_module(b). :- pred p(X) => ground(X). p(1).",
        ),
        ("b.pl", ":- module(b, [q/1]). :- use_module(a). :- pred q(X) : var(X). q(\"a\")."),
    ]);
    assert_eq!(clauses(&database.unwrap(), "q"), ["q([97])"]);
}
