use crate::support::{callee, clauses, errors, folder, gaps, listing, load};
use tritset_prolog::{Database, DirectiveKind, GapKind, Project, database};

const HELPER: &str = ":- module(helper, [help/0]). help.";

fn read(project: Project) -> Database {
    database(&project.load().unwrap_or_else(|error| panic!("{error}"))).clone()
}

#[test]
fn a_search_path_may_be_set_in_any_usual_way() {
    for setting in [
        "user:file_search_path(app, lib).",
        ":- multifile user:file_search_path/2. file_search_path(top, '.'). file_search_path(app, top(lib)).",
        ":- prolog_load_context(directory, D), atom_concat(D, '/lib', L), asserta(user:file_search_path(app, L)).",
        "add(A, S) :- prolog_load_context(source, F), file_directory_name(F, D),
             directory_file_path(D, S, L), assertz(file_search_path(A, L)).
         :- add(app, lib).",
    ] {
        let main = format!("{setting}\n:- use_module(app(helper)).");
        let database = load(&[("main.pl", &main), ("lib/helper.pl", HELPER)]).unwrap();
        assert_eq!(callee(&database, "user", "help"), "helper", "{setting}");
        assert!(database.gaps.is_empty(), "{setting}");
    }
}

#[test]
fn a_library_is_read_from_a_search_path_or_a_pack() {
    let main = ":- use_module(library(helper)).";
    let folder = folder(&[
        ("app/main.pl", main),
        ("pack/pack.pl", "name(pack)."),
        ("pack/prolog/helper.pl", HELPER),
        ("pack/t/main.pl", main),
    ]);
    let at = |path| folder.path().join(path);
    let alone = Project::new().with_path(at("app/main.pl"));
    assert_eq!(
        callee(&read(alone.clone().with_path(at("pack/pack.pl"))), "user", "help"),
        "helper"
    );
    assert!(read(alone.clone()).predicates.is_empty());
    let given = read(alone.clone().with_search_path("library", at("pack/prolog")));
    assert_eq!((given.is_library_file(0), given.is_library_file(1)), (false, true));
    let packed = read(Project::new().with_path(at("pack/t/main.pl")));
    assert_eq!(
        (callee(&packed, "user", "help"), packed.is_library_file(1)),
        ("helper".into(), false)
    );
    let missing = alone.with_search_path("library", at("absent")).load().unwrap_err().to_string();
    assert!(missing.contains("cannot read") && missing.contains("absent"), "{missing}");
}

#[test]
fn a_folder_reads_each_file_where_it_belongs() {
    let folder = folder(&[
        ("a_part.pl", "p(a ~> b)."),
        ("m.pl", ":- module(m, []). :- op(700, xfx, ~>). :- include(a_part)."),
        ("sub/script.pro", "q."),
        ("notes.txt", "no Prolog"),
        (".hidden/x.pl", "no Prolog"),
    ]);
    let database = read(Project::new().with_path(folder.path()));
    assert_eq!(listing(&database), ["p(~>(a, b))", "q"]);
    assert_eq!(database.root_modules, [1, 0]);
    assert_eq!(database.predicates[0].module, 1);
}

#[test]
fn a_pack_stands_for_its_modules() {
    let folder = folder(&[
        ("pack.pl", "name(pack)."),
        ("driver.pl", "top."),
        ("prolog/deep/helper.pl", HELPER),
        ("prolog/example.pl", "example."),
        ("examples/other.pl", "in another syntax"),
    ]);
    assert_eq!(listing(&read(Project::new().with_path(folder.path()))), ["top", "help"]);
}

#[test]
fn a_folder_with_a_fault_or_without_prolog_is_refused() {
    let faulty = folder(&[("a.pl", "a."), ("b.pl", "b(.")]);
    assert!(errors(Project::new().with_path(faulty.path()).load())[0].file().ends_with("b.pl"));
    let empty = Project::new().with_path(folder(&[("notes.txt", "")]).path()).load();
    assert!(empty.unwrap_err().to_string().contains("no Prolog file"));
}

#[test]
fn files_that_goals_load_are_read() {
    for (main, expected, kinds) in [
        (":- catch(consult(extra), _, true).", "e", [DirectiveKind::Goal].as_slice()),
        ("load(F) :- consult(F). :- maplist(load, [extra]).", "e", &[DirectiveKind::Goal]),
        (":- ( maybe -> [extra] ; true ).", "?e", &[DirectiveKind::Goal]),
        ("main :- ensure_loaded(extra).", "?e", &[DirectiveKind::Deferred]),
    ] {
        let database = load(&[("main.pl", main), ("extra.pl", "e. :- e.")]).unwrap();
        assert_eq!(clauses(&database, "e"), [expected], "{main}");
        let inner = database.directives.iter().filter(|directive| directive.location.file == 1);
        assert_eq!(Vec::from_iter(inner.map(|directive| directive.kind)), kinds, "{main}");
    }
}

#[test]
fn a_load_that_cannot_be_followed_is_not_passed_over() {
    let database = load(&[
        ("main.pl", "a :- consult(extra). b(F) :- consult(F). c :- [absent]."),
        ("extra.pl", ""),
    ])
    .unwrap();
    let followed =
        database.predicates.iter().map(|each| database.is_followed_load(each.clauses[0].body));
    assert_eq!(Vec::from_iter(followed), [true, false, false]);
    for main in [":- read(F), consult(F).", "main :- consult(faulty)."] {
        let database = load(&[("main.pl", main), ("faulty.pl", "p(.")]).unwrap();
        assert_eq!(gaps(&database), [GapKind::UnreadFile], "{main}");
    }
}
