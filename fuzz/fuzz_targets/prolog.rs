//! Any bytes are read or refused with a message, and each clause that is read prints as text that
//! reads back and prints the same.

#![no_main]

use tritset_prolog::{Program, Terms, database, read_term};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The empty name has no folder, so no directive can reach another file.
    let program = match Program::from_bytes("", bytes) {
        Ok(program) => program,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let database = database(&program);
    let mut terms = Terms::default();
    for clause in database.predicates.iter().flat_map(|each| &each.clauses) {
        for part in [clause.head, clause.body] {
            let text = database.terms.display(part, &clause.variables).to_string();
            let read = read_term(&mut terms, &text).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(terms.display(read.term, &read.variables).to_string(), text);
        }
    }
});
