//! `tritset completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::failure::Result;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Args {
    /// The shell that will run the script
    shell: Shell,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self) -> Result {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "tritset", &mut script);
        self.output.write(|out| Ok(out.write_all(&script)?))
    }
}
