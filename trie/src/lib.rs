//! Internal to tritset: ternary strings and their Patricia trie.
