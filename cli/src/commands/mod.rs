//! The commands, each with its help and an example.

mod analyze;
mod check;
mod combine;
mod complement;
mod completions;
mod compress;
mod convert;
mod draw;
mod equal;
mod expand;
mod lookup;
mod project;
pub mod query;
mod questions;
mod sample;
mod select;
mod shadowed;
mod stats;
mod summarize;
mod unify;
mod verify;

use std::process::ExitCode;

use crate::failure::Result;

const OVERVIEW: &str = "\
Example:
  tritset compress examples/groups.txt

Every command reads text, Berkeley PLA, DIMACS CNF and .trit, and tells them apart by content.
`tritset COMMAND --help` shows the options of a command, and an example.

Exit status: 0 done, 1 `equal` found a difference, 2 bad usage or input, 3 a limit was reached.";

/// Compressed sets of bit strings, and set-sharing analysis of Prolog
#[derive(clap::Parser)]
#[command(name = "tritset", version, after_help = OVERVIEW, max_term_width = 100)]
// Building the options of all commands would take longer than many a run. A doc comment on a struct
// of options would then replace the command's own, so those have plain comments.
#[command(defer = true)]
pub enum Cli {
    /// Print the same set in fewer strings
    #[command(
        after_help = "Example:\n  tritset compress examples/groups.txt --method best -o groups.trit"
    )]
    Compress(compress::Args),
    /// Print every member, one a line, ascending
    #[command(after_help = "Example:\n  tritset expand examples/aliases.txt")]
    Expand(expand::Args),
    /// Print the width, the polarity, and the numbers of strings and members
    #[command(after_help = "Example:\n  tritset stats examples/features.cnf --json")]
    Stats(stats::Args),
    /// Answer yes or no for each string
    #[command(after_help = "Example:\n  tritset query examples/groups.txt 110000 '1*****'")]
    Query(query::Args),
    /// Print the members of any of the sets
    #[command(after_help = "Example:\n  tritset union examples/groups.txt examples/aliases.txt")]
    Union(combine::ManyArgs),
    /// Print the members of all the sets
    #[command(
        after_help = "Example:\n  tritset intersect examples/groups.txt examples/aliases.txt"
    )]
    Intersect(combine::ManyArgs),
    /// Print the members of A that are not in B
    #[command(
        after_help = "Example:\n  tritset difference examples/aliases.txt examples/groups.txt"
    )]
    Difference(combine::Args),
    /// Print the set of all strings that are no members
    #[command(after_help = "Example:\n  tritset complement examples/aliases.txt")]
    Complement(complement::Args),
    /// Print the set on some of its positions
    #[command(after_help = "Example:\n  tritset project examples/aliases.txt --keep X1,X3")]
    Project(project::Args),
    /// Print nothing if two sets are equal, and otherwise a string that is in only one
    #[command(after_help = "Example:\n  tritset equal examples/groups.txt examples/aliases.txt")]
    Equal(equal::Args),
    /// Print members drawn uniformly, one a line; a member may come up again
    #[command(after_help = "Example:\n  tritset sample examples/groups.txt -n 3 --seed 7")]
    Sample(sample::Args),
    /// Print the members that have or lack some names
    #[command(
        after_help = "Example:\n  tritset select examples/baskets.items --with bread --to items"
    )]
    Select(select::Args),
    /// Print the value of the first line of a map that matches each string
    #[command(
        after_help = "Example:\n  tritset lookup examples/firewall.txt 1010_0101_0011 1111_0000_0011"
    )]
    Lookup(lookup::Args),
    /// Print the lines of a map that earlier lines cover completely
    #[command(after_help = "Example:\n  tritset shadowed examples/firewall.txt")]
    Shadowed(shadowed::Args),
    /// Print the sharing set after some bindings
    #[command(after_help = "Example:\n  tritset unify examples/aliases.txt 'X1=f(X2,X3)' 'X4=a'")]
    Unify(unify::Args),
    /// Write the same set in another format
    #[command(
        after_help = "Example:\n  tritset convert examples/segments.pla --pla-output a -o a.cnf"
    )]
    Convert(convert::Args),
    /// Print nothing if a file is whole, and otherwise what is damaged
    #[command(after_help = "Example:\n  tritset verify examples/segments.pla")]
    Verify(verify::Args),
    /// Print the Patricia trie of the stored strings, as Graphviz DOT
    #[command(after_help = "Example:\n  tritset draw examples/aliases.txt -o trie.dot")]
    Draw(draw::Args),
    /// Find which arguments of a Prolog program's predicates are ground, free or independent
    #[command(
        after_help = "Example:\n  tritset analyze examples/lists.pl --entry 'qsort(ground,free)'"
    )]
    Analyze(analyze::Args),
    /// Find bugs in a Prolog program, without running it
    ///
    /// Ends with status 1 if it finds an error, and with 0 if it finds warnings or nothing. The comment
    /// `% tritset: allow KIND` silences a finding on its line, or in the line or clause below it.
    #[command(after_help = "Example:\n  tritset check examples/shop.pl --entry main")]
    Check(check::Args),
    /// Print summaries of a Prolog library, for --trust
    #[command(after_help = "Example:\n  tritset summarize examples/queue.pl")]
    Summarize(summarize::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  tritset completions bash -o tritset.bash")]
    Completions(completions::Args),
}

impl Cli {
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Cli::Compress(args) => args.run(),
            Cli::Expand(args) => args.run(),
            Cli::Stats(args) => args.run(),
            Cli::Query(args) => args.run(),
            Cli::Union(args) => args.run(combine::Operation::Union),
            Cli::Intersect(args) => args.run(combine::Operation::Intersection),
            Cli::Difference(args) => args.run(combine::Operation::Difference, &[]),
            Cli::Complement(args) => args.run(),
            Cli::Project(args) => args.run(),
            Cli::Equal(args) => return args.run(),
            Cli::Unify(args) => args.run(),
            Cli::Convert(args) => args.run(),
            Cli::Verify(args) => args.run(),
            Cli::Draw(args) => args.run(),
            Cli::Analyze(args) => args.run(),
            Cli::Sample(args) => args.run(),
            Cli::Select(args) => return args.run(),
            Cli::Lookup(args) => return args.run(),
            Cli::Shadowed(args) => return args.run(),
            Cli::Check(args) => return args.run(),
            Cli::Summarize(args) => return args.run(),
            Cli::Completions(args) => args.run(),
        }?;
        Ok(ExitCode::SUCCESS)
    }
}
