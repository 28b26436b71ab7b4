use crate::support::{listing, parse, shape};
use tritset_prolog::{ClauseKind, NESTING_LIMIT, Program, Terms, database, read_term};

#[track_caller]
fn assert_shapes(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let mut terms = Terms::default();
        let read = read_term(&mut terms, text).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(shape(&terms, read.term), expected, "{text}");
    }
}

#[test]
fn operators_group_by_priority_and_type() {
    assert_shapes(&[
        ("1 - 2 - 3 * 4", "-/2 -/2 1 2 */2 3 4"),
        ("2^3^4", "^/2 2 ^/2 3 4"),
        ("a :- b, c ; d -> e", ":-/2 a ;/2 ,/2 b c ->/2 d e"),
        (r"\+ a = b, c", r",/2 \+/1 =/2 a b c"),
        (r"a = \+ b, c", r",/2 =/2 a \+/1 b c"),
        ("- a ^ b", "-/1 ^/2 a b"),
        ("dynamic a/1, b/2", "dynamic/1 ,/2 //2 a 1 //2 b 2"),
        ("f(a :- b, c)", "f/2 :-/2 a b c"),
        ("(a | b)", "|/2 a b"),
        ("a -(b)", "-/2 a b"),
        ("- (a, b)", "-/1 ,/2 a b"),
        ("-(a, b)", "-/2 a b"),
    ]);
}

#[test]
fn operators_can_be_atoms() {
    assert_shapes(&[
        ("[-]", "[|]/2 - []"),
        ("f(:-, dynamic, ;)", "f/3 :- dynamic ;"),
        ("- = a", "=/2 - a"),
        ("* * *", "*/2 * *"),
        (r"\+ -", r"\+/1 -"),
        ("dynamic / 1", "//2 dynamic 1"),
        ("dynamic mod/2", "dynamic/1 //2 mod 2"),
        ("'-' - a", "-/2 - a"),
    ]);
}

#[test]
fn a_minus_sign_belongs_to_the_number_that_it_touches() {
    assert_shapes(&[
        ("-1", "-1"),
        ("- 1", "-/1 1"),
        ("-(1)", "-/1 1"),
        ("a -1", "-/2 a 1"),
        ("-1^2", "^/2 -1 2"),
        ("-9223372036854775808", "-9223372036854775808"),
    ]);
}

#[test]
fn numbers_have_one_value_in_every_spelling() {
    assert_shapes(&[
        ("f(255, 0xFf, 0o377, 0b11111111, 16'ff, 0'ÿ, 510r2)", "f/7 255 255 255 255 255 255 255"),
        ("f(1_000, 1 000, 1_\n 000)", "f/3 1000 1000 1000"),
        (r"f(0''', 0'', 0' , 0'\n, 0'%, 0'\x41\)", "f/6 39 39 32 10 37 65"),
        ("f(1.5e3, 15E2, 1500.0, 1.0e-2, 1.0Inf, 1.5NaN)", "f/6 1500.0 1500.0 1500.0 0.01 inf NaN"),
        (
            "f(018446744073709551616, 0x10000000000000000)",
            "f/2 #18446744073709551616 #18446744073709551616",
        ),
        ("-2r6", "#-1r3"),
    ]);
}

#[test]
fn quotes_lists_dicts_and_comments_are_read() {
    assert_shapes(&[
        (r"'it''s \'\x41\\101\\u0041\s\\'", r"it's 'AAA \"),
        ("'a\\\nb\\c  \n  c'", "abc"),
        (r#"f("a""b", `a`)"#, r#"f/2 "a\"b" [|]/2 97 []"#),
        ("'.'(a, '[|]'(b, T))", "[|]/2 a [|]/2 b _0"),
        ("[X, _, _ | X]", "[|]/2 _0 [|]/2 _1 [|]/2 _2 _0"),
        ("f({a, b}, {}, [ ], g())", "f/4 {}/1 ,/2 a b {} [] g/0"),
        ("T{y: 1 + 2, x: T}", "$dict/5 _0 x _0 y +/2 1 2"),
        ("größe(Ärger, 日本, →, e\u{301})", "größe/4 _0 日本 → e\u{301}"),
        ("a /* /* nested */ */ + % c\n b", "+/2 a b"),
        ("a /* src/*.pl */ + b", "+/2 a b"),
    ]);
}

#[test]
fn declared_operators_and_flags_apply_to_what_follows() {
    let text = r#"
        :- op(200, xf, !), op(700, xfx, [likes, hates]), op(400, xfy, &).
        p(3! + 1, a likes b, a & b / c, "a").
        :- set_prolog_flag(double_quotes, codes).
        p("a").
        :- set_prolog_flag(double_quotes, chars).
        p("a").
        :- set_prolog_flag(double_quotes, atom), op(200, xfy, '.').
        p("a", a.b.[]).
        end_of_file.
        not ( read"#;
    let expected =
        [r#"p(!(3) + 1, likes(a, b), &(a, b) / c, "a")"#, "p([97])", "p([a])", "p(a, [a, b])"];
    assert_eq!(listing(&parse(text)), expected);
    assert!(Program::parse("test.pl", ":- op(0, xfx, is).\np :- _ is 1.").is_err());
}

#[test]
fn other_systems_and_libraries_bring_their_operators() {
    let gnu = "#!/usr/bin/env gprolog\n:- mode p(+, ?).\np(X, Y) :- X #=# Y + 1.";
    assert_eq!(listing(&parse(gnu)), ["p(_0, _1) :- '#=#'(_0, _1 + 1)"]);
    let clpfd = ":- use_module(library(clpfd)).\np(X) :- X in 1..2.";
    assert_eq!(listing(&parse(clpfd)), ["p(_0) :- in(_0, '..'(1, 2))"]);
    let ciao = parse(
        r#":- module(_, _, [assertions]).
        :- pred p(P) : callable(P) => ground(P) + det # "Calls @var{P}.".
        :- data seen/1.
        p(P) :- P("a")."#,
    );
    assert_eq!(listing(&ciao), ["p(_0) :- call(_0, [97])"]);
    assert!(ciao.directives.is_empty() && ciao.gaps.is_empty());
    assert_eq!(ciao.modules[ciao.main_module].exports.len(), 2);
}

#[test]
fn grammar_rules_become_clauses() {
    for (rule, clause) in [
        ("a --> [].", "a(_0, _1) :- _0 = _1"),
        ("a(X) --> [x, X], b.", "a(_0, _1, _2) :- _1 = [x, _0|_3], b(_3, _2)"),
        (r#"a --> "x" | m:b."#, "a(_0, _1) :- _0 = [120|_1] ; m : b(_0, _1)"),
        ("a(G) --> G, call(G, 1).", "a(_0, _1, _2) :- phrase(_0, _1, _3), call(_0, 1, _3, _2)"),
        (r"a --> \+ b.", r"a(_0, _1) :- \+ b(_0, _2), _0 = _1"),
        ("a --> {g} -> !.", "a(_0, _1) :- g, _0 = _2 -> !, _2 = _1"),
        ("a(X), [X] --> [X].", "a(_0, _1, _2) :- _1 = [_0|_3], _2 = [_0|_3]"),
    ] {
        assert_eq!(listing(&parse(rule)), [clause]);
    }
}

#[test]
fn ciao_threads_one_list_through_cuts_and_goals() {
    let rules = parse(":- use_package(dcg). a --> !, b, {g}. c, [x] --> b.");
    let expected =
        ["a(_0, _1) :- (!, _0 = _0), b(_0, _1), g, _1 = _1", "c(_0, _1) :- _1 = [x|_2], b(_0, _2)"];
    assert_eq!(listing(&rules), expected);
}

#[test]
fn a_guard_joins_the_body_of_a_single_sided_rule() {
    let database = parse("max(X, Y, Z), X >= Y => Z = X.");
    assert_eq!(listing(&database), ["max(_0, _1, _2) :- _0 >= _1, _2 = _0"]);
    assert_eq!(database.predicates[0].clauses[0].kind, ClauseKind::SingleSided);
}

#[test]
fn a_dict_access_becomes_a_goal_before_its_use() {
    let expected = r"p(_0) :- \+ ('.'(_0, a, _1), '.'(_1, b, _2), q(_2))";
    assert_eq!(listing(&parse(r"p(D) :- \+ q(D.a.b).")), [expected]);
}

#[test]
fn long_and_deep_terms_cost_no_stack() {
    let nested = format!("{}a{}", "f(".repeat(NESTING_LIMIT - 1), ")".repeat(NESTING_LIMIT - 1));
    let texts = [
        format!("p([{}]).", vec!["X"; 1_000_000].join(",")),
        format!("p(D) :- {}, q(D.key).", vec!["q(X)"; 10_000].join(", ")),
        format!("p --> {}.", vec!["q, [x]"; 10_000].join(" ; ")),
        format!("p({}, {}a).", vec!["1"; 100_000].join("+"), "- ".repeat(100_000)),
        format!("p({nested})."),
    ];
    let read_and_print = move || {
        for text in texts {
            let program = Program::parse("test.pl", &text).unwrap();
            assert!(listing(database(&program))[0].len() >= text.len() - 1);
        }
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(read_and_print)
        .unwrap()
        .join()
        .unwrap();
}
