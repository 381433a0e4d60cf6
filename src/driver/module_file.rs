//! The header of a module file, and the ways in which a file can fail its user. See docs/modules.md.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::files::{
    DAMAGED_MODULE_FILE, FOREIGN_MODULE_FILE, NEWER_MODULE_FILE, STALE_MODULE_FILE,
};
use crate::sema::{bodies_heading, is_heading, without_bodies};
use crate::source::{Name, Span};
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

const MAGIC: &str = "! fexprc module format ";
const NEWEST_FORMAT: u32 = 3;
const USES: &str = "! uses ";
const REPLACES: &str = "! replaces format 1 checksum ";
const SUBMODULES_SEE: &str = "! submodules see checksum ";
const WITH_INTERFACE: &str = " with interface ";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// Format 1, which is only read: the module's declarations as Fortran.
    Fortran = 1,
    /// Format 2: the module's resolved entities.
    Resolved = 2,
    /// Format 3: the same, and then the bodies of pure procedures.
    WithBodies = 3,
}

pub struct ModuleFile {
    pub format: Format,
    /// In format 1 a literal keeps the bytes that it had in its source, so these need not be UTF-8.
    pub bytes: Vec<u8>,
    /// Covers all after the first line.
    pub checksum: u32,
}

/// What a file of format 2 remembers of the file of format 1 that it replaced.
///
/// Other files of format 1 know a module only by that file's checksum. They are current for as long as the module's
/// interface stays what it was then.
#[derive(Clone, Copy, PartialEq)]
pub struct Predecessor {
    pub checksum: u32,
    /// The checksum of its interface, written in format 2.
    pub interface: u32,
}

/// A line with the checksum of what a module's submodules see. CMake and Meson compile a submodule again only when the
/// module's own file changes, so that must change with the private entities too.
pub fn note_for_submodules(checksum: u32) -> String {
    format!("{SUBMODULES_SEE}{checksum:08x}\n")
}

impl ModuleFile {
    pub fn new(format: Format, predecessor: Option<Predecessor>, interface: &str) -> Self {
        let mut body = String::new();
        if let Some(Predecessor {
            checksum,
            interface,
        }) = predecessor
        {
            body += &format!("{REPLACES}{checksum:08x}{WITH_INTERFACE}{interface:08x}\n");
        }
        body += interface;
        let checksum = crc32fast::hash(body.as_bytes());
        let header = format!("{MAGIC}{} checksum {checksum:08x}\n", format as u32);
        Self {
            format,
            bytes: [header, body].concat().into(),
            checksum,
        }
    }

    pub fn open(path: &Path) -> Result<Self, Fault> {
        Self::read(fs::read(path).map_err(|_| Fault::damaged("it cannot be read"))?)
    }

    pub fn read(bytes: Vec<u8>) -> Result<Self, Fault> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let (format, checksum) = header(parts.next().unwrap_or_default())?;
        if parts.next().map(crc32fast::hash) != Some(checksum) {
            return Err(Fault::damaged("it does not match its checksum"));
        }
        Ok(Self {
            format,
            bytes,
            checksum,
        })
    }

    /// The lines after the first that start with `!`.
    fn notes(&self) -> impl Iterator<Item = &str> {
        let lines = self.bytes.split(|&byte| byte == b'\n').skip(1);
        let notes = lines.take_while(|line| line.starts_with(b"!"));
        notes.filter_map(|line| std::str::from_utf8(line).ok())
    }

    /// In format 1, each module that this one uses, with the checksum that its file had then.
    pub fn uses(&self) -> Vec<(Name, u32)> {
        let entry = |line: &str| {
            let (name, checksum) = line.strip_prefix(USES)?.split_once(' ')?;
            Some((Name::from(name), hexadecimal(checksum)?))
        };
        self.notes().filter_map(entry).collect()
    }

    pub fn predecessor(&self) -> Option<Predecessor> {
        let note = self.notes().find_map(|line| line.strip_prefix(REPLACES))?;
        let (checksum, interface) = note.split_once(WITH_INTERFACE)?;
        Some(Predecessor {
            checksum: hexadecimal(checksum)?,
            interface: hexadecimal(interface)?,
        })
    }

    /// From format 2 on, the checksum of all but the header and the bodies.
    pub fn interface_checksum(&self) -> u32 {
        let lines = self.bytes.split_inclusive(|&byte| byte == b'\n');
        let header = lines.take_while(|line| line.starts_with(b"!"));
        let header_length: usize = header.map(<[u8]>::len).sum();
        crc32fast::hash(without_bodies(&self.bytes[header_length..]))
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok()
}

/// The format and the checksum in a first line.
fn header(line: &[u8]) -> Result<(Format, u32), Fault> {
    // gfortran compresses its files since release 4.9.
    if line.starts_with(b"\x1f\x8b") || line.starts_with(b"GFORTRAN module") {
        return Err(Fault::Foreign("gfortran"));
    }
    let without_byte_order_mark = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
    if without_byte_order_mark.starts_with(b"!mod$") {
        return Err(Fault::Foreign("flang"));
    }
    let unknown = || Fault::damaged("it does not start with the header of a module file");
    let line = std::str::from_utf8(line).map_err(|_| unknown())?;
    let mut words = line.strip_prefix(MAGIC).ok_or_else(unknown)?.split(' ');
    let format = match words.next().and_then(|number| number.parse().ok()) {
        Some(1) => Format::Fortran,
        Some(2) => Format::Resolved,
        Some(3) => Format::WithBodies,
        Some(newer) if newer > NEWEST_FORMAT => return Err(Fault::Newer(newer)),
        _ => return Err(unknown()),
    };
    let checksum = match (words.next(), words.next()) {
        (Some("checksum"), Some(digits)) => hexadecimal(digits),
        _ => None,
    };
    Ok((format, checksum.ok_or_else(unknown)?))
}

/// A file's format and, from format 2 on, the sections with the module's own entities and bodies. The checksum is not tested.
///
/// Reading no further keeps a chain of modules cheap, though each file repeats all those before it.
pub fn glance_at(path: &Path) -> Result<(Format, String), Fault> {
    let file = File::open(path).map_err(|_| Fault::damaged("it cannot be read"))?;
    let mut lines = BufReader::new(file).split(b'\n').map_while(Result::ok);
    let (format, _) = header(&lines.next().unwrap_or_default())?;
    let mut section = String::new();
    let mut own_bodies = None;
    let mut is_own = true;
    for line in lines.take_while(|_| format != Format::Fortran) {
        let line = String::from_utf8_lossy(&line);
        if is_heading(&line) {
            match &own_bodies {
                None => own_bodies = Some(bodies_heading(&line)),
                Some(_) if format == Format::Resolved => break,
                Some(heading) => is_own = *heading == line,
            }
        }
        if is_own {
            section.extend([&line, "\n"]);
        }
    }
    Ok((format, section))
}

/// To its user, a module as the parent of submodules is still the module.
fn plain_name(name: &str) -> &str {
    name.trim_end_matches(".*")
}

/// Why a file cannot stand for its module.
pub enum Fault {
    Foreign(&'static str),
    Newer(u32),
    Damaged(String),
    /// It was compiled against another version of this module.
    Stale(Name),
    /// It and another file were compiled against different versions of this module, and nothing tells which is older.
    Differs {
        module: Name,
        other: PathBuf,
    },
    /// One of its constants passes a limit, as this error says.
    OverLimit(Box<Diagnostic>),
}

impl Fault {
    pub fn damaged(why: &str) -> Self {
        Fault::Damaged(why.to_owned())
    }

    /// `span` is the name in the USE statement that led to the file.
    pub fn diagnostic(&self, module: Name, path: &Path, span: Span) -> Diagnostic {
        let module = plain_name(&module);
        let mut help = format!("compile the source of module `{module}` again with this fexprc");
        let (code, what) = match self {
            Fault::Foreign(compiler) => {
                (&FOREIGN_MODULE_FILE, format!("was written by {compiler}"))
            }
            Fault::Newer(format) => (
                &NEWER_MODULE_FILE,
                format!(
                    "has the newer format {format}, and this fexprc reads up to {NEWEST_FORMAT}"
                ),
            ),
            Fault::OverLimit(error) => return error.clone().label(span, "needed here"),
            Fault::Damaged(why) => (&DAMAGED_MODULE_FILE, format!("is damaged: {why}")),
            Fault::Stale(used) => (
                &STALE_MODULE_FILE,
                format!(
                    "is stale: module `{}` has changed since it was written",
                    plain_name(used)
                ),
            ),
            Fault::Differs { module, other } => {
                let module = plain_name(module);
                help = format!("compile the sources of both again, with one version of `{module}`");
                let other = other.display();
                let what = format!(
                    "or `{other}` is stale: they hold different versions of module `{module}`"
                );
                (&STALE_MODULE_FILE, what)
            }
        };
        let message = format!("module file `{}` {what}", path.display());
        Diagnostic::error(code, span, message)
            .label(span, "needed here")
            .help(help)
    }
}
