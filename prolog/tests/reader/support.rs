use std::fs;
use tritset_prolog::{
    Atom, Callee, Clause, Database, GapKind, LoadError, Program, SyntaxError, Term, TermId, Terms,
    database,
};

pub fn parse(text: &str) -> Database {
    let program = Program::parse("test.pl", text).unwrap_or_else(|error| panic!("{error}"));
    database(&program).clone()
}

/// A new folder that holds `files`.
pub fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Writes `files` to a new folder and loads the first.
pub fn load(files: &[(&str, &str)]) -> Result<Database, LoadError> {
    Program::load(folder(files).path().join(files[0].0)).map(|program| database(&program).clone())
}

pub fn gaps(database: &Database) -> Vec<GapKind> {
    database.gaps.iter().map(|gap| gap.kind).collect()
}

/// The modules whose `name/0` a goal in `module` may call; `?` stands for what was not read.
pub fn callee(database: &Database, module: &str, name: &str) -> String {
    let atoms = &database.terms.atoms;
    let module = database.module_named(atoms.find(module).unwrap()).unwrap();
    let home = |&id: &usize| atoms.name(database.modules[database.predicates[id].module].name);
    match database.resolve(module, atoms.find(name).unwrap(), 0) {
        Callee::Defined(predicate) => home(predicate).to_owned(),
        Callee::Uncertain(predicates) => {
            predicates.iter().map(home).chain(["?"]).collect::<Vec<_>>().join(" ")
        }
        Callee::External => "?".to_owned(),
    }
}

/// The clauses of the predicates called `name`, without blanks, and with `?` before one that may be
/// absent. Variables that have no name are `_`.
pub fn clauses(database: &Database, name: &str) -> Vec<String> {
    let named =
        database.predicates.iter().filter(|each| database.terms.atoms.name(each.name) == name);
    let show = |clause: &Clause| {
        let [head, body] =
            [clause.head, clause.body].map(|part| compact(database, part, &clause.variables));
        let mark = if clause.conditional { "?" } else { "" };
        format!("{mark}{head}:-{body}").trim_end_matches(":-true").to_owned()
    };
    named.flat_map(|predicate| &predicate.clauses).map(show).collect()
}

/// `term` without blanks, and without the numbers of variables that have no name.
pub fn compact(database: &Database, term: TermId, variables: &[Atom]) -> String {
    let mut text = String::new();
    for c in database.terms.display(term, variables).to_string().chars() {
        // `- 1` is no number.
        if (c != ' ' || text.ends_with("(-")) && !(c.is_ascii_digit() && text.ends_with('_')) {
            text.push(c);
        }
    }
    text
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
