//! ClassBench's rules as ternary strings.
//!
//! A rule reads `@10.0.0.0/8  192.168.1.0/24  0 : 65535  80 : 80  0x06/0xFF`: two prefixes of
//! addresses, two ranges of ports, and a protocol with its mask. What follows is not used.

use std::error::Error;
use std::net::Ipv4Addr;

use tritset::Pattern;

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Two addresses, two ports and a protocol.
pub const WIDTH: usize = 32 + 32 + 16 + 16 + 8;

/// The strings of a rule: one for each pair of prefixes of its two ranges of ports.
pub fn strings(line: &str) -> Result<Vec<Pattern>> {
    let words: Vec<_> =
        line.split([' ', '\t', '@', '/', ':']).filter(|word| !word.is_empty()).collect();
    let Some([from, from_length, to, to_length, ports @ .., protocol, mask]) =
        words.first_chunk::<10>()
    else {
        return Err(
            "expected two prefixes, two ranges of ports, and a protocol with its mask".into()
        );
    };
    let from = Pattern::from_prefix(32, address(from)?, from_length.parse()?)?;
    let to = Pattern::from_prefix(32, address(to)?, to_length.parse()?)?;
    let from_ports = port_prefixes(ports[0], ports[1])?;
    let to_ports = port_prefixes(ports[2], ports[3])?;
    let hexadecimal = |word: &str| u128::from_str_radix(word.trim_start_matches("0x"), 16);
    let protocol = Pattern::from_masked(8, hexadecimal(protocol)?, hexadecimal(mask)?)?;

    let mut strings = Vec::new();
    for from_port in &from_ports {
        for to_port in &to_ports {
            strings.push(Pattern::concat([&from, &to, from_port, to_port, &protocol])?);
        }
    }
    Ok(strings)
}

fn port_prefixes(first: &str, last: &str) -> Result<Vec<Pattern>> {
    Ok(Pattern::prefixes_of_range(16, first.parse::<u128>()?..=last.parse::<u128>()?)?)
}

pub fn address(text: &str) -> Result<u128> {
    Ok(text.parse::<Ipv4Addr>()?.to_bits().into())
}
