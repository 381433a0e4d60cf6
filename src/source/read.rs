//! Reads a file, and the files that it includes, into logical statements.

use super::assembler::{Assembler, Line, is_blank};
use super::decode::{Decoded, decode, with_plain_line_ends};
use super::problem::reason;
use super::{
    Encoding, Form, LogicalStatement, Problem, ProblemKind, SourceMap, Span, Standard, fixed,
    preprocess,
};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const INCLUDE_DEPTH_LIMIT: usize = 100;
/// Files that each include the next one twice stay shallow, yet never end.
const INCLUDE_COUNT_LIMIT: usize = 100_000;
/// For all the sources of one map, so that its offsets fit in 32 bits even after decoding.
const SIZE_LIMIT: usize = 256 << 20;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Without one, the file's extension decides, and text in memory is free form.
    pub form: Option<Form>,
    pub standard: Standard,
    /// Searched by INCLUDE and `#include`, after the folder of the including file.
    pub include_directories: Vec<PathBuf>,
    /// Each `NAME` or `NAME=VALUE`, for the preprocessor.
    pub definitions: Vec<String>,
    /// Whether to run the preprocessor. Without a choice, an extension in upper case runs it.
    pub preprocess: Option<bool>,
    /// The last column of a fixed-form line, if not 72.
    pub fixed_line_length: Option<usize>,
}

/// A file as logical statements. The parser reports the problems met in reading it.
#[derive(Default)]
pub struct Source {
    pub form: Form,
    pub standard: Standard,
    pub statements: Vec<LogicalStatement>,
    /// The text of each statement, one after another.
    pub(super) texts: String,
    pub problems: Vec<Problem>,
    /// Every file on disk that was read, included ones too.
    pub paths: Vec<PathBuf>,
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
}

impl<'run> Reader<'run> {
    fn new(map: &'run mut SourceMap, options: &'run ReadOptions, form: Form) -> Self {
        let source = Source {
            form: options.form.unwrap_or(form),
            standard: options.standard,
            ..Source::default()
        };
        Reader {
            map,
            options,
            assembler: Assembler::new(source),
            open: Vec::new(),
            includes: 0,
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
        if decoded.text.trim().is_empty() {
            return Err(ProblemKind::Empty { name });
        }
        self.main_text(&name, decoded, preprocess);
        Ok(())
    }

    fn main_text(&mut self, name: &str, decoded: Decoded, preprocess: bool) {
        if preprocess {
            return self.preprocessed(name, &decoded);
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
        fits.then_some(()).ok_or_else(|| ProblemKind::TooLarge {
            name: name.to_owned(),
            mebibytes: SIZE_LIMIT >> 20,
        })
    }

    fn preprocessed(&mut self, name: &str, input: &Decoded) {
        let Some(output) = self.preprocess(name, input) else {
            return;
        };
        for stretch in preprocess::stretches(&output.text) {
            let path = PathBuf::from(&stretch.name);
            if !self.assembler.source.paths.contains(&path) && path.is_file() {
                self.assembler.source.paths.push(path);
            }
            self.stretch(
                &stretch.name,
                stretch.first_line,
                stretch.text,
                output.encoding,
            );
        }
    }

    /// The preprocessor's output, unless a problem is reported.
    fn preprocess(&mut self, name: &str, input: &Decoded) -> Option<Decoded> {
        let folder = self
            .open
            .first()
            .map_or(Path::new(""), |(folder, _)| folder);
        match preprocess::run(name, folder, input, self.options, SIZE_LIMIT as u64) {
            Ok(output) => {
                let admitted = self.admit(name, output.text.len());
                admitted
                    .map_err(|kind| self.assembler.report(kind, Span::NOWHERE))
                    .ok()
                    .map(|()| output)
            }
            Err(preprocess::Failure { message, place }) => {
                let span = place.map_or(Span::NOWHERE, |(file, number)| {
                    let included = (file != name)
                        .then(|| self.load(&file, std::fs::File::open(&file)).ok())
                        .flatten();
                    let line = included
                        .as_ref()
                        .unwrap_or(input)
                        .text
                        .lines()
                        .nth(number.saturating_sub(1) as usize);
                    let file = self
                        .map
                        .add(&file, number, line.unwrap_or_default().to_owned());
                    Line {
                        text: &file.text,
                        start: file.start,
                    }
                    .span()
                });
                self.assembler
                    .report(ProblemKind::Preprocessor { message }, span);
                None
            }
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
            if line.text.starts_with('#') {
                if preprocess::line_marker(line.text).is_none() {
                    self.assembler.report(ProblemKind::Directive, line.span());
                }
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
                    Form::Free => self.assembler.free_line(line),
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
        self.stretch(
            &path.display().to_string(),
            1,
            decoded.text,
            decoded.encoding,
        );
        self.assembler.end_lines();
        self.open.pop();
        Ok(())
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
