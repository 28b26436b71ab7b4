use crate::support::shape;
use fastrand::Rng;
use tritset_prolog::{Atom, Program, Term, TermId, Terms, read_term};

const NAMES: &[&str] = &[
    "a", "B", "_", "", " ", "[]", "{}", "[|]", "!", ";", ",", "|", "-", "+", "*", "^", "**", "=",
    ":-", "\\+", "\\", "$", "#!", "/*", "%", "..", "dynamic", "mod", "is", "it's", "\"", "\n\t\0",
    "é", "É", "→", "0", "0'",
];

fn random_term(rng: &mut Rng, terms: &mut Terms, variables: &mut u32, depth: usize) -> TermId {
    let name = terms.atoms.intern(NAMES[rng.usize(..NAMES.len())]);
    let term = match rng.usize(..if depth == 0 { 6 } else { 20 }) {
        0 | 1 => Term::Atom(name),
        2 => Term::String(name),
        3 => Term::Integer(rng.i64(..) >> rng.u32(..64)),
        4 => Term::Float(f64::from_bits(rng.u64(..))),
        5 => {
            let variable = rng.u32(..=*variables);
            *variables += u32::from(variable == *variables);
            Term::Variable(variable)
        }
        kind => {
            let (name, arity) =
                if kind == 6 { (Atom::CONS, 2) } else { (name, [0, 1, 1, 2, 2, 2, 3][kind % 7]) };
            let arguments: Vec<_> =
                (0..arity).map(|_| random_term(rng, terms, variables, depth - 1)).collect();
            return terms.add(Term::Compound(name, &arguments));
        }
    };
    terms.add(term)
}

#[test]
fn a_printed_term_reads_back_as_itself() {
    let mut rng = Rng::with_seed(1);
    let mut terms = Terms::default();
    for _ in 0..10_000 {
        let term = random_term(&mut rng, &mut terms, &mut 0, 4);
        let text = terms.display(term, &[]).to_string();
        let read = read_term(&mut terms, &text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(shape(&terms, read.term), shape(&terms, term), "{text}");
    }
}

#[test]
fn any_soup_of_tokens_is_read_or_refused_at_a_place_in_it() {
    let pieces = r#"( ) [ ] { } , | . ' " ` \ 0' 1 1.0e 0x X _ a é :- --> => - = : / /* */ % {| if( op( module( dynamic"#;
    let pieces: Vec<_> = pieces.split(' ').chain([" ", "\n", ".\n", ".\n"]).collect();
    let mut rng = Rng::with_seed(2);
    for _ in 0..10_000 {
        let text: String =
            (0..rng.usize(1..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        if let Err(tritset_prolog::LoadError::Syntax(errors)) = Program::parse("test.pl", &text) {
            for error in errors {
                let line = text.split('\n').nth(error.line() - 1).unwrap();
                assert!(error.column() <= line.chars().count() + 1, "{text:?}");
                assert!(error.to_string().contains('^'), "{text:?}");
            }
        }
    }
}
