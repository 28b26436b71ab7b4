//! Finds the neighbouring goals of a Prolog program that can run in parallel.
//!
//! Two goals can if no variable of one may share with a variable of the other when the first starts.
//!
//! ```sh
//! cargo run --example analyze              # examples/lists.pl
//! cargo run --example analyze -- FILE.pl
//! ```

use std::error::Error;

use tritset::analysis::{Options, Program, analyze};

fn main() -> Result<(), Box<dyn Error>> {
    let program = match std::env::args_os().nth(1) {
        Some(path) => Program::load(path)?,
        None => Program::parse("lists.pl", include_str!("lists.pl"))?,
    };
    let report = analyze(&program, &Options::new().with_points())?;
    println!("{report}");

    for predicate in report.predicates() {
        for (first, second) in predicate.points().iter().zip(predicate.points().iter().skip(1)) {
            let (Some(facts), Some(left), Some(right)) =
                (first.facts(), first.goal(), second.goal())
            else {
                continue;
            };
            let may_share = |x| second.goal_variables().iter().any(|y| facts.may_share(x, y));
            if !first.goal_variables().iter().any(may_share) {
                println!(
                    "{}:{}: {left} and {right} are independent",
                    predicate.file(),
                    first.line()
                );
            }
        }
    }
    Ok(())
}
