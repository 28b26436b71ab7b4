//! Programs that are large in one way each.

use std::path::Path;
use std::{fs, io};

pub struct Shape {
    pub name: &'static str,
    /// The smaller of the two sizes.
    pub size: usize,
    /// Whether the state at each point is asked for.
    pub has_points: bool,
    /// The text of the main file, for a size. Other files go into the folder.
    pub write: fn(usize, &Path) -> io::Result<String>,
}

const fn shape(
    name: &'static str,
    size: usize,
    write: fn(usize, &Path) -> io::Result<String>,
) -> Shape {
    Shape { name, size, has_points: false, write }
}

pub const SHAPES: [Shape; 8] = [
    shape("Variables that are live at once, each passed to a goal twice", 300, live_variables),
    shape("The same, with an if-then-else for each second goal", 300, branches),
    shape("Live variables that all share", 300, sharing_variables),
    shape("Lambdas in one clause", 800, lambdas),
    shape("Arguments of one ground fact", 400, ground_fact),
    shape("Module-qualified library calls", 3000, qualified_calls),
    shape("Modules that each import a library, all imported by `user`", 300, modules),
    Shape { has_points: true, ..shape("`--points` on live variables", 30, live_variables) },
];

fn each(size: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..size).map(item).collect::<Vec<_>>().join(separator)
}

fn live_variables(size: usize, _: &Path) -> io::Result<String> {
    let goals = each(size, ", ", |i| format!("p(X{i})"));
    Ok(format!("top :- {goals}, {goals}.\np(f(_)).\n"))
}

fn branches(size: usize, _: &Path) -> io::Result<String> {
    let first = each(size, ", ", |i| format!("p(X{i})"));
    let second = each(size, ", ", |i| format!("( p(X{i}) -> true ; X{i} = f(a) )"));
    Ok(format!("top :- {first}, {second}.\np(f(_)).\n"))
}

fn sharing_variables(size: usize, _: &Path) -> io::Result<String> {
    let bindings = each(size, ", ", |i| format!("X{i} = f(Y)"));
    Ok(format!("top :- {bindings}, {}.\np(f(_)).\n", each(size, ", ", |i| format!("p(X{i})"))))
}

fn lambdas(size: usize, _: &Path) -> io::Result<String> {
    let goals = each(size, ", ", |i| format!("maplist([X{i}, Y{i}]>>p(X{i}, Y{i}), [a], _)"));
    Ok(format!("top :- {goals}.\np(X, f(X)).\n"))
}

fn ground_fact(size: usize, _: &Path) -> io::Result<String> {
    let (variables, atoms) =
        (each(size, ", ", |_| "_".into()), each(size, ", ", |i| format!("a{i}")));
    Ok(format!("top :- wide({variables}).\nwide({atoms}).\n"))
}

fn qualified_calls(size: usize, _: &Path) -> io::Result<String> {
    let calls = each(size, ", ", |i| format!("p{i}(_)"));
    let clauses = each(size, "", |i| format!("p{i}(L) :- lists:append([a], [{i}], L).\n"));
    Ok(format!("top :- {calls}.\n{clauses}"))
}

fn modules(size: usize, folder: &Path) -> io::Result<String> {
    for i in 0..size {
        let text = format!(
            ":- module(m{i}, [p{i}/1]).\n:- use_module(library(lists)).\np{i}(L) :- append([a], [b], L).\n"
        );
        fs::write(folder.join(format!("m{i}.pl")), text)?;
    }
    let imports = each(size, "", |i| format!(":- use_module(m{i}).\n"));
    Ok(format!("{imports}top :- {}.\n", each(size, ", ", |i| format!("p{i}(_)"))))
}
