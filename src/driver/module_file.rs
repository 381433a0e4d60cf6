//! The format of a module file: a header, then the module's interface as Fortran. See docs/modules.md.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::{
    DAMAGED_MODULE_FILE, FOREIGN_MODULE_FILE, NEWER_MODULE_FILE, STALE_MODULE_FILE,
};
use crate::source::{Name, Span};
use std::path::Path;

const MAGIC: &str = "! fexprc module format ";
const FORMAT: u32 = 1;
const USES: &str = "! uses ";

pub struct ModuleFile {
    /// A literal keeps the bytes that it had in its source, so these need not be UTF-8.
    pub bytes: Vec<u8>,
    /// Covers all after the first line, so it changes when a module that this one uses does.
    pub checksum: u32,
}

impl ModuleFile {
    pub fn new(uses: &[(Name, u32)], interface: &[u8]) -> Self {
        let uses: String = uses
            .iter()
            .map(|(name, checksum)| format!("{USES}{name} {checksum:08x}\n"))
            .collect();
        let body = [uses.as_bytes(), interface].concat();
        let checksum = crc32fast::hash(&body);
        let header = format!("{MAGIC}{FORMAT} checksum {checksum:08x}\n");
        Self {
            bytes: [header.as_bytes(), &body].concat(),
            checksum,
        }
    }

    pub fn read(bytes: Vec<u8>) -> Result<Self, Fault> {
        // gfortran compresses its files since release 4.9.
        if bytes.starts_with(b"\x1f\x8b") || bytes.starts_with(b"GFORTRAN module") {
            return Err(Fault::Foreign("gfortran"));
        }
        if bytes
            .strip_prefix(b"\xef\xbb\xbf")
            .unwrap_or(&bytes)
            .starts_with(b"!mod$")
        {
            return Err(Fault::Foreign("flang"));
        }
        let unknown = || Fault::Damaged("it does not start with the header of a module file");
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let header = parts.next().and_then(|line| std::str::from_utf8(line).ok());
        let mut words = header
            .and_then(|line| line.strip_prefix(MAGIC))
            .ok_or_else(unknown)?
            .split(' ');
        let checksum = match (
            words.next().and_then(|format| format.parse().ok()),
            words.next(),
            words.next(),
        ) {
            (Some(format), ..) if format > FORMAT => return Err(Fault::Newer(format)),
            (Some(FORMAT), Some("checksum"), Some(checksum)) => {
                u32::from_str_radix(checksum, 16).ok()
            }
            _ => None,
        };
        let checksum = checksum.ok_or_else(unknown)?;
        if parts.next().map(crc32fast::hash) != Some(checksum) {
            return Err(Fault::Damaged("it does not match its checksum"));
        }
        Ok(Self { bytes, checksum })
    }

    /// Each module that this one uses, with the checksum that it had then.
    pub fn uses(&self) -> Vec<(Name, u32)> {
        let entry = |line: &str| {
            let (name, checksum) = line.strip_prefix(USES)?.split_once(' ')?;
            Some((Name::from(name), u32::from_str_radix(checksum, 16).ok()?))
        };
        String::from_utf8_lossy(&self.bytes)
            .lines()
            .skip(1)
            .map_while(entry)
            .collect()
    }
}

/// Why a file cannot stand for its module.
pub enum Fault {
    Foreign(&'static str),
    Newer(u32),
    Damaged(&'static str),
    /// It was compiled against another version of this module.
    Stale(Name),
    /// Folding its constants again passes a limit, as this error says.
    OverLimit(Box<Diagnostic>),
}

impl Fault {
    /// `span` is the name in the USE statement that led to the file.
    pub fn diagnostic(&self, module: Name, path: &Path, span: Span) -> Diagnostic {
        let (code, what) = match self {
            Fault::Foreign(compiler) => {
                (&FOREIGN_MODULE_FILE, format!("was written by {compiler}"))
            }
            Fault::Newer(format) => (
                &NEWER_MODULE_FILE,
                format!("has the newer format {format}, and this fexprc reads up to {FORMAT}"),
            ),
            Fault::OverLimit(error) => return error.clone().label(span, "needed here"),
            Fault::Damaged(why) => (&DAMAGED_MODULE_FILE, format!("is damaged: {why}")),
            Fault::Stale(used) => (
                &STALE_MODULE_FILE,
                format!("is stale: module `{used}` has changed since it was written"),
            ),
        };
        Diagnostic::error(
            code,
            span,
            format!("module file `{}` {what}", path.display()),
        )
        .label(span, "needed here")
        .help(format!(
            "compile the source of module `{module}` again with this fexprc"
        ))
    }
}
