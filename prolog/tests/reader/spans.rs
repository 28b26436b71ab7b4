use crate::support::parse;

/// The text of each goal and term in the body of the first clause that has one.
fn quoted(text: &str) -> Vec<String> {
    let database = parse(text);
    let parts = database.terms.subterms(database.predicates[0].clauses[0].body);
    parts
        .filter_map(|part| Some(database.sources[0][database.terms.span(part)?].to_owned()))
        .collect()
}

#[test]
fn every_term_knows_its_text() {
    let expected =
        [r"\+ é(X), (X = [-1])", r"\+ é(X)", "é(X)", "X", "(X = [-1])", "X", "[-1]", "-1"];
    assert_eq!(quoted("% é\r\np :- \\+ é(X), (X = [-1])."), expected);
}

#[test]
fn translated_goals_keep_their_text() {
    for (text, goals) in [
        ("p --> q(1), \"ab\", {r}.", ["q(1)", "\"ab\"", "r"]),
        ("p(D) :- q(D.key), r.", ["D.key", "q(D.key)", "r"]),
    ] {
        let quoted = quoted(text);
        assert!(goals.iter().all(|&goal| quoted.contains(&goal.to_owned())), "{quoted:?}");
    }
}

#[test]
fn an_offset_has_a_line_and_a_column() {
    let database = parse("a.\né :- b.");
    let span = database.terms.span(database.predicates[1].clauses[0].body).unwrap();
    let place = database.locate(0, span.start);
    assert_eq!((place.line, place.column, database.line(0, place.line)), (2, 6, "é :- b."));
}
