//! `tritset unify`.

use tritset::sharing::{AnyDomain, Sharing, SharingError};

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Bindings such as 'X1=f(X2,X3)', made in turn. The variables are the names of the positions
    #[arg(value_name = "EQUATION", required = true)]
    equations: Vec<String>,
    /// The sharing domain: binary, ternary, negative, set, star, nonredundant, clique, widening or
    /// downward, with any of +free, +linear and +pos
    #[arg(long, value_name = "NAME", default_value = "set")]
    domain: AnyDomain,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let document =
            crate::input::load(&self.input.file, &self.input.options().with_sharing(true), budget)?;
        let guard = self.domain.guard();
        let mut sharing =
            Sharing::from_set(self.domain, document.position_names(), document.set(), budget)
                .map_err(|error| self.input.blame(error))?
                .with_guard(guard);
        for equation in &self.equations {
            let blame = |error| {
                self.input.blame(Failure::from(error).about(format_args!("in {equation:?}")))
            };
            sharing.unify(equation, budget).map_err(blame)?;
        }
        self.output.write(&document.with_set(sharing.groups(budget)?)?, budget)
    }
}

impl From<SharingError> for Failure {
    fn from(error: SharingError) -> Self {
        match error {
            SharingError::Set(error) => error.into(),
            error => Failure::new(error.is_limit(), error),
        }
    }
}
