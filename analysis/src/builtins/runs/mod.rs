//! The bundled summaries against what SWI-Prolog does.
//!
//! `probe.pl` calls each harmless predicate on random arguments, and prints the sharing of each
//! answer. The same goal is then analysed, as written and behind a predicate that hides its
//! structure, top-down and bottom-up, and each result must cover the answer.

use std::collections::{BTreeMap, BTreeSet};
use std::process::{Command, Stdio};

use tritset_prolog::Program;
use tritset_trie::Budget;

use super::derive::quoted;
use super::{Definition, Degree, Origin, Summaries, all};
use crate::{Facts, Options, Report, Strategy, analyze};

const CLOSURES: &str = include_str!("closures.pl");

// Only what is named here is run. Nothing among it opens a socket, starts a process or a thread,
// writes a file, or changes how the process goes on.
const HARMLESS_FILES: [&str; 2] = [
    include_str!("../../../library/system/terms.trust"),
    include_str!("../../../library/system/text.trust"),
];
const HARMLESS_LIBRARIES: &str = "aggregate ansi_term apply assoc base32 base64 charsio clpb clpfd \
    codesio ctypes date dcg/basics dcg/high_order dicts dif error gensym hashtable heaps lazy_lists \
    lists md5 nb_rbtrees nb_set occurs option ordsets oset pairs pcre porter_stem pprint prolog_code \
    pure_input random rbtrees readutil solution_sequences sort streams strings terms ugraphs unicode \
    uri url utf8 varnumbers when writef http/json xpath";
const HARMLESS_NAMES: &str = ", -> *-> ; \\+ not call once ignore forall $ snapshot with_output_to \
    call_with_depth_limit call_with_inference_limit call_residue_vars catch phrase call_dcg findall \
    findnsols freeze time current_predicate current_op current_prolog_flag dcg_translate_rule \
    expand_goal expand_term flag get_flag trie_new write writeln writeq print write_term \
    write_canonical format nl tab put put_char put_code print_message message_to_string get get0 \
    get_char get_code peek_char peek_code peek_string skip at_end_of_stream read read_term \
    read_clause read_string read_pending_codes open_string current_input current_output is_stream \
    stream_property line_count line_position character_count absolute_file_name exists_file \
    exists_directory is_absolute_file_name file_base_name file_directory_name file_name_extension \
    prolog_to_os_filename size_file statistics directory_file_path csv_read_file csv_read_stream \
    csv sumlist concat_atom concat string_to_atom string_to_list substring checklist sublist merge \
    merge_set proper_list free_variables hash_term C portray_clause assertion debugging genarg \
    on_exception sha_hash hash_atom xml_quote_cdata xml_quote_attribute intercept";
/// These would change how the probe goes on, or abort SWI-Prolog on an argument that is not theirs.
const NOT_RUN: &str =
    "char_conversion set_random setrand nb_linkarg nb_link_dict fast_term_serialized";

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

/// The described predicates that are safe to call, each with its library.
fn harmless() -> Vec<(&'static str, Definition<'static>)> {
    let files = Summaries::parse("harmless", &HARMLESS_FILES.concat()).unwrap();
    let with_library = |definition: Definition<'static>| match definition.origin() {
        Origin::System => Some(("system", definition)),
        Origin::Autoloaded(library) | Origin::Library(library) => Some((library, definition)),
        _ => None,
    };
    let is_harmless = |&(library, definition): &(&str, Definition)| {
        let name = definition.name();
        let is_named = lists(HARMLESS_LIBRARIES, library)
            || lists(HARMLESS_NAMES, name)
            || (library == "system" && files.get(name, definition.arity()).is_some());
        is_named && !lists(NOT_RUN, name) && definition.summary().is_described()
    };
    let mut found: Vec<_> = all().filter_map(with_library).filter(is_harmless).collect();
    found.retain(|(library, definition)| definition.arity() > 0 && !library.contains("dialect"));
    found.sort_by_key(|(library, definition)| (*library, definition.name(), definition.arity()));
    found
}

fn label((library, definition): &(&str, Definition)) -> String {
    format!("{library}:{}/{}", definition.name(), definition.arity())
}

fn variables(places: impl Iterator<Item = usize>) -> String {
    places.map(|place| format!("X{place}")).collect::<Vec<_>>().join(",")
}

fn request(library: &str, definition: Definition) -> String {
    let (summary, places) = (definition.summary(), 0..definition.arity());
    let test = |&(place, degree): &(usize, Degree)| match degree {
        Degree::Bound => format!("nonvar(X{place})"),
        Degree::List => format!("'$skip_list'(_, X{place}, End{place}), nonvar(End{place})"),
        Degree::Ground => format!("ground(X{place})"),
    };
    let all_of = |tests: &[_]| tests.iter().map(|one| test(one) + ",").collect::<String>() + "true";
    let needs = summary.needs().iter().map(|need| {
        let alternatives: Vec<_> = need.alternatives.iter().map(|tests| all_of(tests)).collect();
        format!("\\+ \\+ ({}),", alternatives.join(";"))
    });
    let leaves: Vec<_> = places.clone().filter_map(|at| Some((at, summary.leaves(at)?))).collect();
    format!(
        "probe({library}, {}({}), [{}], ({}true), ({}), [{}]).\n",
        quoted(definition.name()),
        variables(places.clone()),
        variables(places.clone().filter(|&place| summary.called(place).is_some())),
        needs.collect::<String>(),
        all_of(&leaves),
        variables(places.filter(|&place| summary.keeps(place))),
    )
}

fn probe(requests: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("closures.pl", CLOSURES), ("requests.pl", requests), ("data.txt", "a.\n")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut swipl = Command::new("swipl");
    swipl.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/src/builtins/runs/probe.pl"));
    swipl.args(["--", "closures.pl", "requests.pl"]).current_dir(&folder).stdin(Stdio::null());
    let output = swipl.output().expect("swipl is installed");
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    let (errors, last) = (String::from_utf8_lossy(&output.stderr), printed.lines().last());
    assert!(output.status.success(), "{} after {last:?}: {errors}", output.status);
    printed.strip_suffix("done\n").expect("the probe gets to its end").into()
}

/// Whether the report allows for what was seen at a port: the success of `t`, or a closure's call.
fn covers(report: &Report, port: &str) -> bool {
    let [name, arity, groups, bound, repeating] = port.split('/').collect::<Vec<_>>()[..] else {
        panic!("cannot read the port {port:?}");
    };
    let predicate = report.predicate(name, arity.parse().unwrap()).unwrap();
    let allows = |facts: &Facts| {
        let has =
            |group: &str| facts.sharing().contains(&group.parse().unwrap(), &mut Budget::default());
        groups.split_whitespace().all(|group| has(group).unwrap())
            && bound.match_indices('1').all(|(place, _)| !facts.free().contains(place))
            && repeating.match_indices('1').all(|(place, _)| !facts.linear().contains(place))
    };
    match name {
        "t" => predicate.success().is_some_and(allows),
        _ => report.strategy() == Strategy::BottomUp || predicate.call().is_some_and(allows),
    }
}

/// An analysis of this call that some port refutes, if there is one.
fn refuted(
    library: &str,
    definition: Definition,
    arguments: &str,
    ports: &[&str],
) -> Option<String> {
    let (name, head) = (quoted(definition.name()), variables(0..definition.arity()));
    let import = format!(":- use_module(library({library})).");
    let import = match library {
        "system" => "",
        // The probe's trees are not made by the library, and a tree that is written out says so.
        "rbtrees" => ":- rb_keys(t(_, _), _).",
        _ => &import,
    };
    let calls_goals = (0..definition.arity()).any(|at| definition.summary().called(at).is_some());
    let closures = if calls_goals || ports.len() > 1 { CLOSURES } else { "" };
    let top_down = Options::new().with_entry("t(free,free,free)".parse().unwrap());
    let bottom_up = Options::new().with_strategy(Strategy::BottomUp);
    let written = format!("t(A, B, C) :- {name}({arguments}).");
    let hidden = format!("t(A, B, C) :- w({arguments}). w({head}) :- {name}({head}).");
    for text in [written, hidden] {
        let program = Program::parse("t.pl", &format!("{import} {text}\n{closures}"));
        let program = program.unwrap_or_else(|error| panic!("{error}"));
        for options in [&top_down, &bottom_up] {
            let report = analyze(&program, options).unwrap();
            if let Some(port) = ports.iter().find(|port| !covers(&report, port)) {
                return Some(format!("{text} {}: {port}", report.strategy()));
            }
        }
    }
    None
}

#[test]
#[ignore = "needs swipl"]
fn every_summary_covers_the_answers_of_real_runs() {
    let harmless = harmless();
    let requests = harmless.iter().map(|&(library, definition)| request(library, definition));
    let (mut faults, mut answered) = (BTreeMap::new(), BTreeSet::new());
    for line in probe(&requests.collect::<String>()).lines() {
        match &line.split('\t').collect::<Vec<_>>()[..] {
            ["fault", text] => {
                let name = text.split('(').next().unwrap_or_default().to_owned();
                faults.entry(name).or_insert(text.to_string());
            }
            ["answer", number, list, ports @ ..] => {
                let (library, definition) = harmless[number.parse::<usize>().unwrap()];
                let name = label(&(library, definition));
                if let Some(fault) = refuted(library, definition, &list[1..list.len() - 1], ports) {
                    faults.entry(name.clone()).or_insert(fault);
                }
                answered.insert(name);
            }
            _ => panic!("cannot read {line:?}"),
        }
    }
    let names = harmless.iter().map(label);
    let silent: Vec<_> = names.filter(|name| !answered.contains(name)).collect();
    println!("of {} predicates, these gave no answer: {}", harmless.len(), silent.join(" "));
    assert!(faults.is_empty(), "\n{}", faults.into_values().collect::<Vec<_>>().join("\n"));
    assert!(10 * answered.len() > 8 * harmless.len(), "too few predicates gave an answer");
}
