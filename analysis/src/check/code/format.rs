//! The directives of `format/2,3`.

/// For each argument that `text` takes, whether it must be bound. The list ends early at a directive
/// that is not known, as a program may define its own.
pub(crate) fn needs_values(text: &str) -> Vec<bool> {
    let (mut needs, mut rest) = (Vec::new(), text.chars().peekable());
    while rest.any(|symbol| symbol == '~') {
        if rest.next_if_eq(&'*').is_some() {
            needs.push(true);
        } else if rest.next_if_eq(&'`').is_some() {
            rest.next();
        }
        while rest.next_if(|&symbol| symbol.is_ascii_digit() || symbol == ':').is_some() {}
        match rest.next() {
            Some('a' | 'c' | 'd' | 'D' | 'e' | 'f' | 'g' | 'I' | 'r' | 'R' | 's' | '@') => {
                needs.push(true);
            }
            Some('i' | 'k' | 'p' | 'q' | 'w') => needs.push(false),
            Some('W') => needs.extend([false, true]),
            Some('n' | 'N' | 't' | '|' | '+' | '~') => {}
            _ => break,
        }
    }
    needs
}
