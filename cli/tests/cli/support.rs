//! Running the binary in a scratch folder.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_tritset");
pub const EXTENSIONS: [&str; 4] = ["txt", "pla", "cnf", "trit"];

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The folder `data` of the corpus, for tests that are ignored without it.
pub fn corpus() -> PathBuf {
    let folder = std::env::var_os("TRITSET_CORPUS").expect("TRITSET_CORPUS names the corpus");
    Path::new(&folder).join("data")
}

/// A temporary working folder.
pub struct Scratch(tempfile::TempDir);

/// What a finished process left.
#[derive(Debug)]
pub struct Run {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Scratch {
    /// A folder with these files.
    pub fn with(files: &[(&str, &str)]) -> Scratch {
        let scratch = Scratch(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| scratch.write(name, content));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs `tritset` with the words of `line` as its arguments.
    pub fn run(&self, line: &str) -> Run {
        self.feed(line, "")
    }

    /// The same, with `input` on standard input.
    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        self.spawn(BINARY, &line.split_whitespace().collect::<Vec<_>>(), input.as_ref())
    }

    /// Runs a shell script, in which `tritset` is the binary.
    pub fn shell(&self, script: &str) -> Run {
        self.spawn("sh", &["-c", &format!("tritset() {{ \"$0\" \"$@\"; }}; {script}"), BINARY], b"")
    }

    pub fn spawn(&self, program: &str, arguments: &[&str], input: &[u8]) -> Run {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The process may rightly stop before it has read everything.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// The members of the set in `file`, with blanks between.
    #[track_caller]
    pub fn members(&self, file: &str) -> String {
        self.run(&format!("expand {file}")).ok().lines().collect::<Vec<_>>().join(" ")
    }

    /// The fields of `stats --json` for these arguments.
    #[track_caller]
    pub fn stats(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(&format!("stats --json {arguments}")).ok()).unwrap()
    }
}

impl Run {
    /// Standard output, of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.out
    }

    /// Asserts the status, an empty standard output, and each of `parts` in the message.
    #[track_caller]
    pub fn fails(self, status: i32, parts: &[&str]) {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{self:?}");
        for part in parts {
            assert!(self.err.contains(part), "no {part:?} in {self:?}");
        }
    }
}

/// `count` random strings of `width` symbols drawn from `alphabet`, one a line.
pub fn random_strings(
    random: &mut fastrand::Rng,
    count: usize,
    width: usize,
    alphabet: &str,
) -> String {
    let mut text = String::new();
    for _ in 0..count {
        text.extend(
            (0..width).map(|_| alphabet.as_bytes()[random.usize(..alphabet.len())] as char),
        );
        text.push('\n');
    }
    text
}

/// `pairs` strings, each with two ones of its own. Their complement needs `2^pairs` strings.
pub fn disjoint_pairs(pairs: usize) -> String {
    (0..pairs)
        .map(|pair| format!("{}11{}\n", "**".repeat(pair), "**".repeat(pairs - pair - 1)))
        .collect()
}
