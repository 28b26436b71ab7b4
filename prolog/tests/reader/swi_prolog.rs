//! SWI-Prolog's library as input, and SWI-Prolog's own reading of it as the right answer.

use crate::support::shape_with;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use tritset_prolog::{LoadError, Origin, Predicate, Program, TermId, Terms, database, read_term};

fn swipl(command: &mut Command) -> String {
    let output = command.env("LC_ALL", "C.UTF-8").output().expect("swipl is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The same for all clauses that differ only in the names of their variables.
fn variant(terms: &Terms, head_and_body: &[TermId]) -> String {
    let mut numbers = BTreeMap::new();
    let mut number = |variable| {
        let fresh = numbers.len();
        *numbers.entry(variable).or_insert(fresh)
    };
    head_and_body.iter().map(|&part| shape_with(terms, part, &mut number) + "; ").collect()
}

fn library_files() -> Vec<PathBuf> {
    let goal = "absolute_file_name(swi(library), Folder, [file_type(directory)]), \
        forall(directory_member(Folder, File, [recursive(true), extensions([pl])]), writeln(File))";
    let listed = swipl(Command::new("swipl").args(["-g", goal, "-t", "halt"]));
    let mut files: Vec<_> = listed.lines().map(PathBuf::from).collect();
    files.sort();
    files
}

#[test]
#[ignore = "needs swipl"]
fn at_least_97_percent_of_the_library_is_read() {
    let files = library_files();
    let refused: Vec<LoadError> =
        files.iter().filter_map(|file| Program::load(file).err()).collect();
    println!("read {} of {} files", files.len() - refused.len(), files.len());
    assert!(files.len() > 100 && refused.len() * 100 <= files.len() * 3, "{refused:#?}");
}

#[test]
#[ignore = "needs swipl"]
fn clauses_are_read_as_swi_prolog_reads_them() {
    let mut ours = BTreeMap::<_, Vec<String>>::new();
    let mut files = Vec::new();
    for file in library_files() {
        let Ok(program) = Program::load(&file) else { continue };
        let database = database(&program);
        // SWI-Prolog's side shows the text as it is read, and ours as the file's hooks leave it.
        let name = |predicate: &Predicate| database.terms.atoms.name(predicate.name);
        if database.predicates.iter().any(|predicate| name(predicate).ends_with("_expansion")) {
            continue;
        }
        let clauses = database.predicates.iter().flat_map(|predicate| &predicate.clauses);
        for clause in
            clauses.filter(|clause| clause.location.file == 0 && clause.origin == Origin::Source)
        {
            ours.entry(format!("{}\t{}", file.display(), clause.location.line))
                .or_default()
                .push(variant(&database.terms, &[clause.head, clause.body]));
        }
        files.push(file);
    }
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reader/canonical.pl");
    let theirs =
        swipl(Command::new("swipl").arg("--on-error=print").arg(script).arg("--").args(&files));
    let (mut terms, mut compared, mut differences) = (Terms::default(), 0, Vec::new());
    for (place, text) in theirs.lines().filter_map(|line| line.rsplit_once('\t')) {
        // SWI-Prolog also prints the branches of `:- if` that are not taken.
        let Some(ours) = ours.get(place) else { continue };
        let read = read_term(&mut terms, text).unwrap_or_else(|error| panic!("{place}: {error}"));
        let theirs = variant(&terms, terms.callable(read.term).unwrap().1);
        compared += 1;
        if !ours.contains(&theirs) {
            differences.push(format!("{place}\n  {theirs}\n  {}", ours[0]));
        }
    }
    println!("compared {compared} clauses");
    assert!(compared > 10_000 && differences.is_empty(), "{}", differences.join("\n"));
}
