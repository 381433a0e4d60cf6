//! Reads the values of options. An error is the reason that clap prints after the value.

use crate::codegen::Target;
use crate::diagnostic::{Code, codes};

/// Takes `aarch64`, `aarch64-linux-gnu` and `aarch64-unknown-linux-gnu` alike.
pub fn target(triple: &str) -> Result<Target, String> {
    let mut parts = triple.split('-');
    let machine = parts.next();
    let is_vendor = |part: &&str| ["unknown", "pc"].contains(part);
    let system: Vec<&str> = parts.skip_while(is_vendor).collect();
    let is_linux = matches!(system[..], [] | ["linux"] | ["linux", "gnu"]);
    match machine {
        Some("x86_64") if is_linux => Ok(Target::X86_64),
        Some("aarch64" | "arm64") if is_linux => Ok(Target::AArch64),
        _ => Err("fexprc compiles for x86_64-linux-gnu and aarch64-linux-gnu only".to_owned()),
    }
}

/// Finds a code by its id, in any case, or by its name.
pub fn code(word: &str) -> Result<&'static Code, String> {
    codes::all()
        .find(|code| code.id.eq_ignore_ascii_case(word) || code.name == word)
        .ok_or_else(|| "no diagnostic has this code or name; `fexprc explain` lists them".into())
}

/// A count, with a suffix for a power of 1024.
pub fn amount(text: &str) -> Result<u64, String> {
    let (digits, power) = match text.as_bytes().last().map(u8::to_ascii_uppercase) {
        Some(b'K') => (&text[..text.len() - 1], 1),
        Some(b'M') => (&text[..text.len() - 1], 2),
        Some(b'G') => (&text[..text.len() - 1], 3),
        Some(b'T') => (&text[..text.len() - 1], 4),
        _ => (text, 0),
    };
    let count = digits.parse::<u64>().ok();
    count
        .and_then(|count| count.checked_mul(1024_u64.pow(power)))
        .ok_or_else(|| "expected a whole number such as 5000000 or 2G".to_owned())
}
