//! Reads a file, and the files that it includes, into logical statements.

use super::assembler::Assembler;
use super::decode::{Decoded, decode, with_plain_line_ends};
use super::include::included_name;
use super::line::{Line, lines};
use super::logical::Source;
use super::map::SourceMap;
use super::markers::{Marker, is_inert_directive, stretches};
use super::options::{Dialect, Form, ReadOptions};
use super::problem::{ProblemKind, StrayDirective, reason};
use super::span::Span;
use super::statement::Encoding;
use super::unsaved::identity;
use super::{fixed, free, preprocess};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const INCLUDE_DEPTH_LIMIT: usize = 100;
/// Files that each include the next one twice stay shallow, yet never end.
const INCLUDE_COUNT_LIMIT: usize = 100_000;
/// For all the sources of one map, so that its offsets fit in 32 bits even after decoding.
const SIZE_LIMIT: usize = 256 << 20;

/// Reads the file at `path`, or standard input for `-`.
pub fn read_file(map: &mut SourceMap, path: &Path, options: &ReadOptions) -> Source {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let form = match extension.to_ascii_lowercase().as_str() {
        "f" | "for" | "ftn" | "f77" | "fpp" => Form::Fixed,
        _ => Form::Free,
    };
    let mut reader = Reader::new(map, options, form);
    if let Err(kind) = reader.main_file(path, Preprocessing::choose(options, &extension)) {
        reader.assembler.report(kind, Span::NOWHERE);
    }
    reader.finish()
}

/// What the preprocessor makes of the file at `path`, line markers included. The source has only
/// the problems and the paths.
pub fn preprocess_file(
    map: &mut SourceMap,
    path: &Path,
    options: &ReadOptions,
) -> (Vec<u8>, Source) {
    let mut reader = Reader::new(map, options, Form::Free);
    let output = match reader.load_main(path) {
        Ok((name, input)) => reader.preprocess(&name, &input),
        Err(kind) => {
            reader.assembler.report(kind, Span::NOWHERE);
            None
        }
    };
    let bytes = output.map(|output| output.encoding.encode(&output.text));
    (bytes.unwrap_or_default().into(), reader.finish())
}

/// Reads text that diagnostics will call `name`.
pub fn read_text(map: &mut SourceMap, name: &str, text: &str, options: &ReadOptions) -> Source {
    let mut reader = Reader::new(map, options, Form::Free);
    let decoded = Decoded {
        text: with_plain_line_ends(text.trim_start_matches('\u{feff}').to_owned()),
        encoding: Encoding::Utf8,
    };
    reader.main_text(name, decoded, Preprocessing::choose(options, ""));
    reader.finish()
}

struct OpenFile {
    folder: PathBuf,
    /// Its path with links resolved, by which a cycle shows.
    identity: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Preprocessing {
    Run,
    Skip,
}

impl Preprocessing {
    /// An option outweighs the extension of the file's name.
    fn choose(options: &ReadOptions, extension: &str) -> Self {
        let by_extension = extension.starts_with('F') || extension == "fpp";
        if options.preprocess.unwrap_or(by_extension) {
            Preprocessing::Run
        } else {
            Preprocessing::Skip
        }
    }
}

struct Reader<'run> {
    map: &'run mut SourceMap,
    options: &'run ReadOptions,
    assembler: Assembler,
    /// The files being read, outermost first.
    open: Vec<OpenFile>,
    /// How many INCLUDE lines have been followed.
    includes: usize,
    /// What a `#` line in the file being read would be.
    stray: StrayDirective,
}

impl<'run> Reader<'run> {
    fn new(map: &'run mut SourceMap, options: &'run ReadOptions, form: Form) -> Self {
        let source = Source {
            form: options.form.unwrap_or(form),
            standard: options.standard,
            revision: options.revision,
            dialect: options.dialect,
            backslash: options.backslash,
            ..Source::default()
        };
        Reader {
            map,
            options,
            assembler: Assembler::new(source),
            open: Vec::new(),
            includes: 0,
            stray: match options.preprocess {
                None => StrayDirective::PlainExtension,
                Some(_) => StrayDirective::SwitchedOff,
            },
        }
    }

    fn finish(mut self) -> Source {
        self.assembler.end_lines();
        self.assembler.source
    }

    fn load_main(&mut self, path: &Path) -> Result<(String, Decoded), ProblemKind> {
        if path == Path::new("-") {
            let name = "<stdin>";
            let decoded = self.load(name, Ok(std::io::stdin()))?;
            return Ok((name.to_owned(), decoded));
        }
        Ok((path.display().to_string(), self.enter(path)?))
    }

    fn main_file(&mut self, path: &Path, preprocessing: Preprocessing) -> Result<(), ProblemKind> {
        let (name, decoded) = self.load_main(path)?;
        if decoded.text.trim().is_empty() && self.options.dialect != Dialect::Gfortran {
            return Err(ProblemKind::Empty { name });
        }
        self.main_text(&name, decoded, preprocessing);
        Ok(())
    }

    fn main_text(&mut self, name: &str, decoded: Decoded, preprocessing: Preprocessing) {
        if self.options.is_preprocessed {
            return self.follow_markers(name, &decoded);
        }
        if preprocessing == Preprocessing::Run {
            if let Some(output) = self.preprocess(name, &decoded) {
                self.follow_markers(name, &output);
            }
            return;
        }
        let is_marker = |line| Marker::read(line).is_some();
        if self.options.dialect == Dialect::Gfortran && decoded.text.lines().any(is_marker) {
            return self.follow_markers(name, &decoded);
        }
        let (text, start) = self.stretch(name, 1, decoded.text, decoded.encoding);
        if self.assembler.source.form == Form::Free {
            self.assembler.source.fixed_form_lines =
                fixed::telltale_lines(lines(&text, start)).unwrap_or_default();
        }
    }

    /// Loads a file and puts it on `open`.
    fn enter(&mut self, path: &Path) -> Result<Decoded, ProblemKind> {
        let name = path.display().to_string();
        let identity = identity(path);
        if path.is_dir() {
            return Err(ProblemKind::Directory { name });
        } else if self.open.iter().any(|open| open.identity == identity) {
            return Err(ProblemKind::IncludeCycle { name });
        }
        let decoded = match self.options.unsaved.get(path) {
            Some(text) => self.load(&name, Ok(text.as_bytes()))?,
            None => self.load(&name, std::fs::File::open(path))?,
        };
        self.assembler.source.paths.push(path.to_owned());
        let folder = path.parent().unwrap_or(path).to_owned();
        self.open.push(OpenFile { folder, identity });
        Ok(decoded)
    }

    fn load(
        &mut self,
        name: &str,
        input: std::io::Result<impl Read>,
    ) -> Result<Decoded, ProblemKind> {
        let name = name.to_owned();
        let mut bytes = Vec::new();
        // One byte past the limit shows that it is passed, even by an endless file.
        let most = SIZE_LIMIT as u64 + 1;
        let outcome = input.and_then(|input| input.take(most).read_to_end(&mut bytes));
        if let Err(error) = outcome {
            let reason = reason(&error);
            return Err(ProblemKind::Unreadable { name, reason });
        }
        self.admit(&name, bytes.len())?;
        decode(bytes).ok_or(ProblemKind::Binary { name })
    }

    /// Checks that so many more bytes fit in the map.
    fn admit(&self, name: &str, bytes: usize) -> Result<(), ProblemKind> {
        let fits = self.map.end() as usize + bytes <= SIZE_LIMIT;
        if fits { Ok(()) } else { Err(too_large(name)) }
    }

    /// Reads a text under the names and line numbers that its markers give.
    fn follow_markers(&mut self, name: &str, marked: &Decoded) {
        self.stray = StrayDirective::LeftOver;
        for stretch in stretches(name, &marked.text) {
            self.stretch(
                &stretch.name,
                stretch.first_line,
                stretch.text,
                marked.encoding,
            );
        }
    }

    /// The preprocessor's output, unless a problem is reported.
    fn preprocess(&mut self, name: &str, input: &Decoded) -> Option<Decoded> {
        let folder = self.open.first().map_or(Path::new(""), |file| &file.folder);
        let output = preprocess::run(name, folder, input, self.options, SIZE_LIMIT as u64);
        for warning in output.warnings {
            let span = self.line_named(warning.place, name, input);
            let message = warning.text;
            self.assembler
                .report(ProblemKind::WarningDirective { message }, span);
        }
        let text = match output.text {
            Ok(text) => text,
            Err(preprocess::Failure::TooLong) => {
                self.assembler.report(too_large(name), Span::NOWHERE);
                return None;
            }
            Err(preprocess::Failure::Error(error)) => {
                let span = self.line_named(error.place, name, input);
                let message = error.text;
                self.assembler
                    .report(ProblemKind::Preprocessor { message }, span);
                return None;
            }
        };
        if let Err(kind) = self.admit(name, text.text.len()) {
            self.assembler.report(kind, Span::NOWHERE);
            return None;
        }
        self.note_headers(&text.text);
        Some(text)
    }

    /// Adds the files that `#include` has opened to those that were read.
    fn note_headers(&mut self, output: &str) {
        let source = &mut self.assembler.source;
        let markers = output.lines().filter_map(Marker::read);
        for marker in markers.filter(|marker| marker.opens_file) {
            let path = PathBuf::from(marker.file.unwrap_or_default());
            if source.paths.contains(&path) || !path.is_file() {
                continue;
            }
            if marker.is_system_header {
                source.system_headers.push(path.clone());
            }
            source.paths.push(path);
        }
    }

    /// Adds the line that a message of the preprocessor names to the map, as it was written.
    /// `input` is the text of the main file, which is called `name`.
    fn line_named(&mut self, place: Option<(String, u32)>, name: &str, input: &Decoded) -> Span {
        let Some((file, number)) = place else {
            return Span::NOWHERE;
        };
        let header = if file == name {
            None
        } else {
            self.load(&file, std::fs::File::open(&file)).ok()
        };
        let text = &header.as_ref().unwrap_or(input).text;
        let line = text.lines().nth(number.saturating_sub(1) as usize);
        let file = self
            .map
            .add(&file, number, line.unwrap_or_default().to_owned());
        let line = Line {
            text: &file.text,
            start: file.start,
        };
        line.span()
    }

    /// Whether a line is meant for the preprocessor.
    fn is_directive(&self, line: Line<'_>) -> bool {
        // `cpp` passes over an indented `#`. In column 6 of fixed form, that continues a line.
        let may_be_indented = self.stray == StrayDirective::LeftOver
            && match self.assembler.source.form {
                Form::Free => self.assembler.ampersand.is_none(),
                Form::Fixed => !line.text.starts_with("     #"),
            };
        line.text.starts_with('#') || (may_be_indented && line.unindented().text.starts_with('#'))
    }

    fn directive(&mut self, line: Line<'_>) {
        if Marker::read(line.text).is_some() {
            // Only a preprocessor writes one.
            if self.stray != StrayDirective::Included {
                self.stray = StrayDirective::LeftOver;
            }
        } else if self.stray != StrayDirective::LeftOver || !is_inert_directive(line.text) {
            let kind = ProblemKind::Directive(self.stray);
            self.assembler.report(kind, line.span());
        }
    }

    /// Adds consecutive lines to the map and reads them, up to a fatal problem. Returns their text
    /// and its offset.
    fn stretch(
        &mut self,
        name: &str,
        first_line: u32,
        text: String,
        encoding: Encoding,
    ) -> (Arc<String>, u32) {
        let file = self.map.add(name, first_line, text);
        let text = Arc::clone(&file.text);
        let start = file.start;
        let form = self.assembler.source.form;
        let line_length = self.options.fixed_line_length.unwrap_or(fixed::LINE_LENGTH);
        let free_line_length = self.options.free_line_length.unwrap_or(0);
        let free_line_length = free_line_length.max(free::line_length(self.options.revision));
        for line in lines(&text, start) {
            let last_problem = self.assembler.source.problems.last();
            if last_problem.is_some_and(|problem| problem.kind.is_fatal()) {
                break;
            }
            if self.is_directive(line) {
                self.directive(line);
            } else if self.assembler.ampersand.is_none()
                && let Some(included) = included_name(line.text, form, line_length)
            {
                self.assembler.end_lines();
                if let Err(kind) = self.include(included) {
                    self.assembler.report(kind, line.unindented().span());
                }
            } else {
                self.assembler.encoding = encoding;
                match form {
                    Form::Free => self.assembler.free_line(line, free_line_length),
                    Form::Fixed => self.assembler.fixed_line(line, line_length),
                }
            }
        }
        (text, start)
    }

    /// Looks beside each open file from the innermost out, in the `-I` folders, and then here.
    fn find_included(&self, name: &str) -> Option<PathBuf> {
        let beside_open_files = self.open.iter().rev().map(|file| &file.folder);
        beside_open_files
            .chain(&self.options.include_directories)
            .map(|folder| folder.join(name))
            .chain([PathBuf::from(name)])
            .find(|path| path.exists() || self.options.unsaved.get(path).is_some())
    }

    fn include(&mut self, name: &str) -> Result<(), ProblemKind> {
        self.includes += 1;
        if self.open.len() > INCLUDE_DEPTH_LIMIT {
            return Err(ProblemKind::IncludeTooDeep {
                limit: INCLUDE_DEPTH_LIMIT,
            });
        } else if self.includes > INCLUDE_COUNT_LIMIT {
            return Err(ProblemKind::TooManyIncludes {
                limit: INCLUDE_COUNT_LIMIT,
            });
        }
        let Some(path) = self.find_included(name) else {
            let name = name.to_owned();
            return Err(ProblemKind::IncludeNotFound { name });
        };
        let decoded = self.enter(&path)?;
        let outer = std::mem::replace(&mut self.stray, StrayDirective::Included);
        let name = path.display().to_string();
        self.stretch(&name, 1, decoded.text, decoded.encoding);
        self.assembler.end_lines();
        self.open.pop();
        self.stray = outer;
        Ok(())
    }
}

fn too_large(name: &str) -> ProblemKind {
    ProblemKind::TooLarge {
        name: name.to_owned(),
        mebibytes: SIZE_LIMIT >> 20,
    }
}
