//! `-o` replaces a file whole, or not at all.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::support::{BINARY, Scratch, random_strings};

const RESULT: &str = ".width 2\n1*\n";

fn scratch() -> Scratch {
    Scratch::with(&[("s.txt", "10\n11\n"), ("old.txt", "old")])
}

#[test]
fn the_output_may_be_the_input() {
    let scratch = scratch();
    scratch.run("compress s.txt -o s.txt").ok();
    assert_eq!(scratch.read("s.txt"), RESULT);
    scratch.run("convert s.txt -o s.trit").ok();
    scratch.run("query s.trit 10 -o s.trit").ok();
    assert_eq!(scratch.read("s.trit"), "10 yes\n");
    assert_eq!(scratch.listing(), ["old.txt", "s.trit", "s.txt"]);
}

#[test]
fn an_old_file_keeps_its_permissions_and_a_new_one_follows_the_umask() {
    let scratch = scratch();
    fs::set_permissions(scratch.path("old.txt"), Permissions::from_mode(0o604)).unwrap();
    scratch
        .shell("umask 027; tritset compress s.txt -o old.txt && tritset compress s.txt -o new.txt")
        .ok();
    let mode = |name| fs::metadata(scratch.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!((mode("old.txt"), mode("new.txt")), (0o604, 0o640));
}

#[test]
fn a_link_stays_a_link_to_the_new_content() {
    let scratch = scratch();
    fs::create_dir(scratch.path("links")).unwrap();
    for (link, target) in [("links/to-old", "old.txt"), ("links/dangling", "new.txt")] {
        symlink(format!("../{target}"), scratch.path(link)).unwrap();
        scratch.run(&format!("compress s.txt -o {link}")).ok();
        assert!(scratch.path(link).is_symlink());
        assert_eq!(scratch.read(target), RESULT);
    }
    symlink("loop", scratch.path("loop")).unwrap();
    scratch.run("compress s.txt -o loop").fails(2, &["loop", "cannot write"]);
}

#[test]
fn descriptors_and_pipes_are_written_to_and_not_replaced() {
    let scratch = scratch();
    scratch.shell("tritset compress s.txt -o /dev/stdout >>old.txt").ok();
    scratch.shell("tritset compress s.txt -o /dev/fd/3 3>>old.txt").ok();
    assert_eq!(scratch.read("old.txt"), format!("old{RESULT}{RESULT}"));
    assert_eq!(
        scratch.shell("mkfifo p; cat p & tritset compress s.txt -o p; wait; test -p p").ok(),
        RESULT
    );
    assert_eq!(scratch.shell("cat s.txt >p & tritset query p 11").ok(), "11 yes\n");
}

#[test]
fn a_full_disk_leaves_the_old_file_whole() {
    let strings = random_strings(&mut fastrand::Rng::with_seed(4), 2000, 40, "01");
    let scratch = Scratch::with(&[("s.txt", &strings)]);
    scratch
        .shell("ulimit -f 8; tritset complement s.txt -o s.txt")
        .fails(3, &["s.txt", "cannot write"]);
    assert_eq!(scratch.read("s.txt"), strings);
    assert_eq!(scratch.listing(), ["s.txt"]);
}

#[test]
fn a_kill_in_the_middle_of_a_write_leaves_the_old_file_whole() {
    let text = "*".repeat(100);
    let scratch = Scratch::with(&[("s.txt", &text)]);
    let mut command = Command::new(BINARY);
    let mut child = command
        .args(["expand", "s.txt", "-o", "s.txt"])
        .current_dir(scratch.path(""))
        .spawn()
        .unwrap();
    let written = || {
        scratch
            .listing()
            .iter()
            .any(|name| fs::metadata(scratch.path(name)).is_ok_and(|file| file.len() > 100))
    };
    while !written() {
        assert!(child.try_wait().unwrap().is_none(), "the listing is endless");
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(scratch.read("s.txt"), text);
}
