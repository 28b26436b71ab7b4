//! The budget of a command, and the progress that long work shows on a terminal.

use std::io::IsTerminal;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use tritset::Budget;

/// Work that ends sooner shows nothing.
const QUIET: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(120);

/// The line on the terminal, of which there is only one.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

#[derive(clap::Args)]
pub struct Work {
    /// Steps of work before giving up with status 3, such as 40G, 1e12 or unlimited [default: 4G]
    #[arg(long, value_name = "STEPS", value_parser = parse_steps, display_order = 90)]
    budget: Option<u64>,
}

impl Work {
    /// The budget, which shows on a terminal how much of it is spent.
    pub fn budget(&self) -> Budget {
        let limit = self.budget.unwrap_or(Budget::DEFAULT_STEPS);
        let Some(progress) = Progress::on_terminal() else { return Budget::new(limit) };
        Budget::new(limit).with_observer(move |spent| match limit {
            u64::MAX => progress.show(|| format!("{} million steps", spent / 1_000_000)),
            _ => progress.fill(spent, limit),
        })
    }
}

/// A line on standard error that appears once work has taken a while.
pub struct Progress {
    start: Instant,
}

impl Progress {
    /// Starts the clock, unless standard error is no terminal.
    pub fn on_terminal() -> Option<Progress> {
        std::io::stderr().is_terminal().then(|| Progress { start: Instant::now() })
    }

    /// Shows a status beside a spinner.
    pub fn show(&self, status: impl FnOnce() -> String) {
        self.update("{spinner} {elapsed} {wide_msg}", |bar| bar.set_message(status()));
    }

    fn fill(&self, spent: u64, limit: u64) {
        self.update("{spinner} {elapsed} [{bar:30}] {percent}% of the budget", |bar| {
            bar.set_length(limit);
            bar.set_position(spent);
        });
    }

    fn update(&self, template: &str, change: impl FnOnce(&ProgressBar)) {
        if self.start.elapsed() < QUIET {
            return;
        }
        let (Ok(mut shown), Ok(style)) = (SHOWN.lock(), ProgressStyle::with_template(template))
        else {
            return;
        };
        change(shown.get_or_insert_with(|| {
            let bar = ProgressBar::no_length().with_style(style.progress_chars("=> "));
            let bar = bar.with_elapsed(self.start.elapsed());
            bar.enable_steady_tick(TICK);
            bar
        }));
    }
}

/// Wipes the progress line, so that other output does not run into it.
pub fn hide_progress() {
    if let Some(bar) = SHOWN.lock().ok().and_then(|mut shown| shown.take()) {
        bar.finish_and_clear();
    }
}

/// A number of steps, as `5000`, `5_000`, `5k`, `2.5M`, `40G`, `1T`, `1e12` or `unlimited`.
pub fn parse_steps(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "").to_ascii_lowercase();
    if text == "unlimited" {
        return Ok(u64::MAX);
    }
    let units = [('k', 1e3), ('m', 1e6), ('g', 1e9), ('t', 1e12)];
    let scaled = units.iter().find_map(|&(unit, scale)| Some((text.strip_suffix(unit)?, scale)));
    let (digits, scale) = scaled.unwrap_or((&text, 1.0));
    match digits.parse::<f64>() {
        Ok(number) if number.is_finite() && number >= 0.0 => Ok((number * scale).round() as u64),
        _ => Err("write a number of steps, such as 5000000, 40G or 1e12, or `unlimited`"),
    }
}

#[cfg(test)]
mod tests {
    use super::parse_steps;

    #[test]
    fn steps_are_read_in_every_spelling() {
        for text in ["2500000", "2_500_000", "2500k", "2.5M", "0.0025g", "2.5e6"] {
            assert_eq!(parse_steps(text), Ok(2_500_000), "{text}");
        }
        assert_eq!(parse_steps("Unlimited"), Ok(u64::MAX));
        for text in ["", "G", "-1", "inf", "nan", "5s"] {
            assert!(parse_steps(text).is_err(), "{text}");
        }
    }
}
