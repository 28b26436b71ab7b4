//! The picture of a trie.

use crate::support::read;

/// The lines for nodes and edges.
fn drawing(text: &str) -> Vec<String> {
    let mut dot = Vec::new();
    read(text).write_dot(&mut dot).unwrap();
    let dot = String::from_utf8(dot).unwrap();
    let lines = dot.lines().map(str::trim).skip_while(|line| !line.starts_with("n1"));
    lines.take_while(|line| *line != "}").map(str::to_owned).collect()
}

#[test]
fn paths_are_compressed_and_nodes_named_for_their_position() {
    assert_eq!(
        drawing(".names a b \"c\\& d\n1*00\n1**1\n"),
        [
            r#"n1 [label="\"c\\&amp;"];"#,
            r#"n0 -> n1 [label="1*"];"#,
            r#"n2 [shape=box, label="1*00"];"#,
            r#"n1 -> n2 [label="00"];"#,
            r#"n3 [shape=box, label="1**1"];"#,
            r#"n1 -> n3 [label="*1"];"#,
        ]
    );
}

#[test]
fn a_trie_as_deep_as_it_is_wide_has_a_node_for_each_fork_and_string() {
    let width = 600;
    let text: String = (0..width)
        .map(|one| format!("{}1{}\n", "0".repeat(one), "0".repeat(width - 1 - one)))
        .collect();
    assert_eq!(drawing(&text).iter().filter(|line| !line.contains("->")).count(), 2 * width - 1);
}
