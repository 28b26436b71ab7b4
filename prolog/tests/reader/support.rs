use std::fs;
use tritset_prolog::{Database, LoadError, Program, SyntaxError, Term, TermId, Terms, database};

pub fn parse(text: &str) -> Database {
    let program = Program::parse("test.pl", text).unwrap_or_else(|error| panic!("{error}"));
    database(&program).clone()
}

/// Writes `files` to a new folder and loads the first.
pub fn load(files: &[(&str, &str)]) -> Result<Database, LoadError> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    Program::load(folder.path().join(files[0].0)).map(|program| database(&program).clone())
}

pub fn errors<T>(outcome: Result<T, LoadError>) -> Vec<SyntaxError> {
    match outcome {
        Err(LoadError::Syntax(errors)) => errors,
        _ => panic!("expected syntax errors"),
    }
}

/// Every clause in Prolog's syntax, with its variables numbered.
pub fn listing(database: &Database) -> Vec<String> {
    let show = |term| database.terms.display(term, &[]);
    let clauses = database.predicates.iter().flat_map(|predicate| &predicate.clauses);
    let shown = clauses.map(|clause| format!("{} :- {}", show(clause.head), show(clause.body)));
    shown.map(|clause| clause.trim_end_matches(" :- true").to_owned()).collect()
}

/// `term` in prefix order, such as `+/2 a 1`. It shares no code with the printer.
pub fn shape(terms: &Terms, term: TermId) -> String {
    shape_with(terms, term, |variable| variable as usize)
}

/// As [`shape`], with the variables numbered by `number`.
pub fn shape_with(terms: &Terms, term: TermId, mut number: impl FnMut(u32) -> usize) -> String {
    let name = |atom| terms.atoms.name(atom);
    let layers = terms.subterms(term).map(|subterm| match terms.get(subterm) {
        Term::Variable(variable) => format!("_{}", number(variable)),
        Term::Atom(atom) => name(atom).to_owned(),
        Term::Integer(value) => value.to_string(),
        Term::Rational(digits) => format!("#{}", name(digits)),
        Term::Float(value) => format!("{value:?}"),
        Term::String(text) => format!("{:?}", name(text)),
        Term::Compound(functor, arguments) => format!("{}/{}", name(functor), arguments.len()),
    });
    layers.collect::<Vec<_>>().join(" ")
}
