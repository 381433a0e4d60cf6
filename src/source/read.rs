//! Reads a file, and the files that it includes, into logical statements.

use super::assembler::{Assembler, Line, is_blank};
use super::decode::{Decoded, decode, with_plain_line_ends};
use super::markers::{Marker, is_inert_directive, stretches};
use super::options::{Dialect, ReadOptions};
use super::problem::{StrayDirective, reason};
use super::{
    Backslash, Encoding, Form, LogicalStatement, Problem, ProblemKind, SourceMap, Span, Standard,
    fixed, free, preprocess,
};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const INCLUDE_DEPTH_LIMIT: usize = 100;
/// Files that each include the next one twice stay shallow, yet never end.
const INCLUDE_COUNT_LIMIT: usize = 100_000;
/// For all the sources of one map, so that its offsets fit in 32 bits even after decoding.
const SIZE_LIMIT: usize = 256 << 20;

/// A file as logical statements. The parser reports the problems met in reading it.
#[derive(Default)]
pub struct Source {
    pub form: Form,
    pub standard: Standard,
    pub is_before_2018: bool,
    pub(super) dialect: Dialect,
    pub backslash: Backslash,
    pub statements: Vec<LogicalStatement>,
    /// The text of each statement, one after another.
    pub(super) texts: String,
    pub problems: Vec<Problem>,
    /// Every file on disk that was read, included ones too.
    pub paths: Vec<PathBuf>,
    /// Those of `paths` that `#include` found in a system folder.
    pub system_headers: Vec<PathBuf>,
    /// If a free-form file is laid out as fixed form, its lines that would be comments or continuations.
    pub fixed_form_lines: Vec<Span>,
}

impl Source {
    /// The label and the statement, without comments and continuation marks. Outside literals the
    /// only white space is the blank, and in fixed form only the one after a label.
    pub fn text(&self, statement: &LogicalStatement) -> &str {
        &self.texts[statement.text.start as usize..statement.text.end as usize]
    }
}

/// Reads the file at `path`, or standard input for `-`.
pub fn read_file(map: &mut SourceMap, path: &Path, options: &ReadOptions) -> Source {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let fixed = matches!(
        extension.to_ascii_lowercase().as_str(),
        "f" | "for" | "ftn" | "f77" | "fpp"
    );
    let preprocess = options
        .preprocess
        .unwrap_or(extension.starts_with('F') || extension == "fpp");
    let mut reader = Reader::new(map, options, if fixed { Form::Fixed } else { Form::Free });
    if let Err(kind) = reader.main_file(path, preprocess) {
        reader.assembler.report(kind, Span::NOWHERE);
    }
    reader.finish()
}

/// What the preprocessor makes of the file at `path`, with its line markers, and the problems of getting that far.
pub fn preprocess_file(
    map: &mut SourceMap,
    path: &Path,
    options: &ReadOptions,
) -> (Vec<u8>, Source) {
    let mut reader = Reader::new(map, options, Form::Free);
    let loaded = reader
        .load_main(path)
        .map_err(|kind| reader.assembler.report(kind, Span::NOWHERE));
    let output = loaded
        .ok()
        .and_then(|(name, input)| reader.preprocess(&name, &input));
    (
        output.map_or(Vec::new(), |output| {
            output.encoding.encode(&output.text).to_vec()
        }),
        reader.finish(),
    )
}

/// Reads text that diagnostics will call `name`.
pub fn read_text(map: &mut SourceMap, name: &str, text: &str, options: &ReadOptions) -> Source {
    let mut reader = Reader::new(map, options, Form::Free);
    let text = with_plain_line_ends(text.trim_start_matches('\u{feff}').to_owned());
    reader.main_text(
        name,
        Decoded {
            text,
            encoding: Encoding::Utf8,
        },
        options.preprocess == Some(true),
    );
    reader.finish()
}

struct Reader<'run> {
    map: &'run mut SourceMap,
    options: &'run ReadOptions,
    assembler: Assembler,
    /// The files being read, outermost first: each one's folder, and its path with links resolved.
    open: Vec<(PathBuf, PathBuf)>,
    includes: usize,
    /// What a `#` line in the file being read would be.
    stray: StrayDirective,
}

impl<'run> Reader<'run> {
    fn new(map: &'run mut SourceMap, options: &'run ReadOptions, form: Form) -> Self {
        let source = Source {
            form: options.form.unwrap_or(form),
            standard: options.standard,
            is_before_2018: options.is_before_2018,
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
        Ok(if path == Path::new("-") {
            (
                "<stdin>".to_owned(),
                self.load("<stdin>", Ok(std::io::stdin()))?,
            )
        } else {
            (path.display().to_string(), self.enter(path)?)
        })
    }

    fn main_file(&mut self, path: &Path, preprocess: bool) -> Result<(), ProblemKind> {
        let (name, decoded) = self.load_main(path)?;
        if decoded.text.trim().is_empty() && self.options.dialect != Dialect::Gfortran {
            return Err(ProblemKind::Empty { name });
        }
        self.main_text(&name, decoded, preprocess);
        Ok(())
    }

    fn main_text(&mut self, name: &str, decoded: Decoded, preprocess: bool) {
        if self.options.is_preprocessed {
            return self.follow_markers(name, &decoded);
        }
        if preprocess {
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
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if path.is_dir() {
            return Err(ProblemKind::Directory { name });
        } else if self.open.iter().any(|(_, open)| *open == identity) {
            return Err(ProblemKind::IncludeCycle { name });
        }
        let decoded = self.load(&name, std::fs::File::open(path))?;
        self.assembler.source.paths.push(path.to_owned());
        self.open
            .push((path.parent().unwrap_or(path).to_owned(), identity));
        Ok(decoded)
    }

    fn load(
        &mut self,
        name: &str,
        input: std::io::Result<impl Read>,
    ) -> Result<Decoded, ProblemKind> {
        let name = name.to_owned();
        let mut bytes = Vec::new();
        if let Err(error) =
            input.and_then(|input| input.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes))
        {
            return Err(ProblemKind::Unreadable {
                name,
                reason: reason(&error),
            });
        }
        self.admit(&name, bytes.len())?;
        decode(bytes).ok_or(ProblemKind::Binary { name })
    }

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
        let folder = self
            .open
            .first()
            .map_or(Path::new(""), |(folder, _)| folder);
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

    /// Adds consecutive lines to the map and reads them, up to a fatal problem. Returns them and their offset.
    fn stretch(
        &mut self,
        name: &str,
        first_line: u32,
        text: String,
        encoding: Encoding,
    ) -> (Arc<String>, u32) {
        let file = self.map.add(name, first_line, text);
        let (text, start) = (Arc::clone(&file.text), file.start);
        let form = self.assembler.source.form;
        let line_length = self.options.fixed_line_length.unwrap_or(fixed::LINE_LENGTH);
        let free_line_length = self.options.free_line_length.unwrap_or(0);
        let free_line_length = free_line_length.max(free::LINE_LENGTH);
        for line in lines(&text, start) {
            if self
                .assembler
                .source
                .problems
                .last()
                .is_some_and(|problem| problem.kind.is_fatal())
            {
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
        let folders = self
            .open
            .iter()
            .rev()
            .map(|(folder, _)| folder)
            .chain(&self.options.include_directories);
        let path = folders
            .map(|folder| folder.join(name))
            .chain([PathBuf::from(name)])
            .find(|path| path.exists());
        let path = path.ok_or_else(|| ProblemKind::IncludeNotFound {
            name: name.to_owned(),
        })?;
        let decoded = self.enter(&path)?;
        let outer = std::mem::replace(&mut self.stray, StrayDirective::Included);
        self.stretch(
            &path.display().to_string(),
            1,
            decoded.text,
            decoded.encoding,
        );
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

fn lines(text: &str, start: u32) -> impl Iterator<Item = Line<'_>> {
    let mut next = 0;
    memchr::memchr_iter(b'\n', text.as_bytes())
        .chain([text.len()])
        .map(move |end| {
            let first = std::mem::replace(&mut next, end + 1);
            Line {
                text: &text[first..end],
                start: start + first as u32,
            }
        })
}

/// The file that a line names, if it is an INCLUDE line.
fn included_name(line: &str, form: Form, line_length: usize) -> Option<&str> {
    let mut rest = match form {
        Form::Free => line.trim_start_matches(is_blank),
        Form::Fixed => &line[..line.floor_char_boundary(line_length)],
    };
    for letter in "include".chars() {
        if form == Form::Fixed {
            rest = rest.trim_start_matches(is_blank);
        }
        rest = rest.strip_prefix([letter, letter.to_ascii_uppercase()])?;
    }
    rest = rest.trim_start_matches(is_blank);
    let quote = rest
        .chars()
        .next()
        .filter(|quote| matches!(quote, '\'' | '"'))?;
    let (name, after) = rest[1..].split_once(quote)?;
    let after = after.trim_start_matches(is_blank);
    (after.is_empty() || after.starts_with('!')).then_some(name)
}
