//! `--help`, its examples, and completions.

use std::fs;

use crate::support::{Scratch, root};

/// A folder with a copy of `examples/`, and the commands that `--help` lists.
fn examples_and_commands() -> (Scratch, Vec<String>) {
    let scratch = Scratch::with(&[]);
    fs::create_dir(scratch.path("examples")).unwrap();
    for entry in fs::read_dir(root().join("examples")).unwrap().map(Result::unwrap) {
        if entry.path().is_file() {
            fs::copy(entry.path(), scratch.path("examples").join(entry.file_name())).unwrap();
        }
    }
    let help = scratch.run("--help").ok();
    let lines = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands = lines
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !matches!(*name, "" | "help"));
    let commands: Vec<String> = commands.map(str::to_owned).collect();
    assert!(commands.len() >= 15, "{commands:?}");
    (scratch, commands)
}

#[test]
#[cfg(unix)]
fn every_command_has_an_example_that_runs() {
    let (scratch, commands) = examples_and_commands();
    for command in commands {
        let help = scratch.run(&format!("{command} --help")).ok();
        let prefix = format!("  tritset {command} ");
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with(&prefix)).collect();
        assert!(!examples.is_empty(), "{command} has no example");
        for example in examples {
            let run = scratch.shell(example);
            assert_eq!(
                run.status,
                Some(matches!(command.as_str(), "equal" | "check").into()),
                "{example}: {run:?}"
            );
        }
    }
}

#[test]
#[cfg(unix)]
fn the_console_examples_in_the_manual_print_what_they_show() {
    let (scratch, _) = examples_and_commands();
    let manual = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> = manual.filter(|path| path.is_file()).collect();
    pages.sort();
    let mut examples = 0;
    for page in [root().join("README.md")].into_iter().chain(pages) {
        let (text, page) = (fs::read_to_string(&page).unwrap(), page.display());
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let steps: Vec<_> =
            blocks.flat_map(|block| block.trim_end().split("\n$ ").skip(1)).collect();
        examples += steps.len();
        for step in steps {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            assert_eq!(
                scratch.shell(&format!("exec 2>&1; {command}")).out.trim_end(),
                shown,
                "{page}: {command}"
            );
        }
    }
    assert!(examples >= 10, "only {examples} examples were found");
}

#[test]
fn completions_know_every_command() {
    let (scratch, commands) = examples_and_commands();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = scratch.run(&format!("completions {shell}")).ok();
        assert!(
            script.contains("pla-output")
                && commands.iter().all(|command| script.contains(command)),
            "{shell}"
        );
    }
}

#[test]
fn the_version_is_that_of_the_package() {
    assert_eq!(
        Scratch::with(&[]).run("--version").ok(),
        format!("tritset {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn the_help_of_each_command_opens_as_the_overview_describes_it() {
    let (scratch, commands) = examples_and_commands();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let overview = words(&scratch.run("--help").ok());
    for command in commands {
        let help = scratch.run(&format!("{command} --help")).ok();
        let opening = words(help.split("\n\n").next().unwrap());
        assert!(overview.contains(&format!(" {command} {opening} ")), "{command}: {opening}");
    }
}
