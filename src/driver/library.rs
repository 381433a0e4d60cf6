//! The public interface of the library, which reads Fortran from strings.

use super::session::Session;
use super::stack::on_large_stack;
use super::{error, options};
use crate::codegen::Output;
use crate::diagnostic::{self, Colouring};
use crate::fold::{Folder, display};
use crate::sema::{Class, Record};
use crate::source::{SourceMap, Standard};
use std::path::Path;

/// What diagnostics call the source.
const SOURCE_NAME: &str = "<source>";

/// The most elements of an array that [`Value::text`] shows.
const MOST_ELEMENTS_SHOWN: usize = 1000;

/// How to read and compile a source. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The rules that the source is held to.
    pub standard: Standard,
    /// The optimization level, 0 to 3.
    pub optimization: u8,
    /// Fold only what the language demands.
    pub no_fold: bool,
}

impl Options {
    fn for_driver(&self) -> options::Options {
        let mut options = options::Options {
            no_fold: self.no_fold,
            ..options::Options::default()
        };
        options.read.standard = self.standard;
        options.codegen.name = SOURCE_NAME.to_owned();
        options.codegen.optimization = self.optimization.min(3);
        options
    }
}

/// Why a call failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The source has errors. These are all of them, by place.
    Source(Vec<Diagnostic>),
    /// A fault of fexprc.
    Internal(String),
}

/// One error in a source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable code, such as `E0010`.
    pub code: &'static str,
    /// One line that stands alone.
    pub message: String,
    /// Counts from 1, and is 0 if the error has no place.
    pub line: u32,
    /// Counts characters from 1.
    pub column: u32,
    /// The report that the command would print, without colour.
    pub rendered: String,
}

/// The value of a constant expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Value {
    /// The type with its kind or length, as in `REAL(8)` or `CHARACTER(len=5)`.
    pub type_name: String,
    /// The extents. Empty for a scalar.
    pub shape: Vec<u64>,
    /// The value for people. A REAL has the shortest digits that read back exactly.
    pub text: String,
    /// The elements as they lie in memory, little-endian. Empty for a derived type.
    pub bytes: Vec<u8>,
}

/// An expression of a source, and its class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classified {
    /// The expression as written.
    pub source: String,
    /// The line where it starts, from 1.
    pub line: u32,
    /// The column where it starts, in characters from 1.
    pub column: u32,
    /// Where it stands, such as `parameter` or `upper bound`.
    pub context: &'static str,
    /// The strictest class that it is in.
    pub class: Class,
    /// Why it is not in the next stricter class.
    pub reason: Option<String>,
}

/// Compiles free-form source to the text of an LLVM module for this machine.
///
/// ```
/// let source = "integer function answer()\n  answer = 6*7\nend";
/// let ir = fexprc::compile_to_ir(source, &fexprc::Options::default())?;
/// assert!(ir.contains("@answer_") && ir.contains("i32 42"));
/// # Ok::<(), fexprc::Error>(())
/// ```
pub fn compile_to_ir(source: &str, options: &Options) -> Result<String, Error> {
    on_large_stack(|| {
        let session = analyze(source, options.for_driver())?;
        match session.emit(Output::Text) {
            Ok(text) => Ok(String::from_utf8_lossy(&text).into_owned()),
            Err(error::Error::Diagnostics(diagnostics)) => {
                Err(rejection(&diagnostics, &session.sources))
            }
            Err(error::Error::Internal(message)) => Err(Error::Internal(message)),
        }
    })
}

/// Folds a constant expression, correctly rounded.
///
/// ```
/// assert_eq!(fexprc::evaluate("-7/5")?.text, "-1");
///
/// let pi = fexprc::evaluate("4*atan(1d0)")?;
/// assert_eq!(pi.type_name, "REAL(8)");
/// assert_eq!(pi.bytes, std::f64::consts::PI.to_le_bytes());
///
/// assert!(fexprc::evaluate("huge(1) + 1").is_err());
/// assert!(fexprc::evaluate("spread(1, 1, 10_8**15)").is_err(), "too many bytes");
/// # Ok::<(), fexprc::Error>(())
/// ```
pub fn evaluate(expression: &str) -> Result<Value, Error> {
    on_large_stack(|| {
        let session = Session::new(options::Options::default());
        fold(session, expression)
    })
}

/// Folds a constant expression that may use the names of the modules and the main program in `source`.
///
/// ```
/// let source = "module sizes\n  integer, parameter :: n = 3\nend module";
/// let squares = fexprc::evaluate_in("[(i**2, i = 1, n)]", source, &fexprc::Options::default())?;
/// assert_eq!((squares.shape, squares.text.as_str()), (vec![3], "[1, 4, 9]"));
/// # Ok::<(), fexprc::Error>(())
/// ```
pub fn evaluate_in(expression: &str, source: &str, options: &Options) -> Result<Value, Error> {
    on_large_stack(|| {
        let session = analyze(source, options.for_driver())?;
        fold(session, expression)
    })
}

/// Gives the class of every whole expression in free-form source, by place.
///
/// ```
/// use fexprc::Class;
///
/// let source = "subroutine clear(a, n)\n  real :: a(2*n)\n  a = 1 - 1\nend";
/// let expressions = fexprc::classify(source, &fexprc::Options::default())?;
/// let class = |text| expressions.iter().find(|it| it.source == text).map(|it| it.class);
/// assert_eq!(class("2*n"), Some(Class::Specification));
/// assert_eq!(class("1 - 1"), Some(Class::Initialization));
/// # Ok::<(), fexprc::Error>(())
/// ```
pub fn classify(source: &str, options: &Options) -> Result<Vec<Classified>, Error> {
    on_large_stack(|| {
        let mut options = options.for_driver();
        options.record = true;
        let session = analyze(source, options)?;
        let records = session.analyzer.records.iter();
        let mut expressions: Vec<_> = records
            .filter_map(|record| classified(&session, record))
            .collect();
        expressions.sort_by_key(|expression| (expression.line, expression.column));
        Ok(expressions)
    })
}

/// `None` for an expression that is written nowhere in the source.
fn classified(session: &Session, record: &Record) -> Option<Classified> {
    let span = record.expression.span;
    let position = session.sources.position(span)?;
    let classification = &record.classification;
    let reason = match classification.class {
        Class::Initialization => None,
        Class::Specification => classification.not_initialization.as_ref(),
        Class::RunTime => classification.not_specification.as_ref(),
    };
    Some(Classified {
        source: session.reports().source(span),
        line: position.line,
        column: position.column,
        context: record.context,
        class: classification.class,
        reason: reason.map(|reason| reason.message.clone()),
    })
}

fn analyze(text: &str, options: options::Options) -> Result<Session, Error> {
    let mut session = Session::new(options);
    let source = session.read_text(SOURCE_NAME, text);
    let file = session.parse(Path::new(SOURCE_NAME), &source);
    session.analyze(&[file]);
    if session.has_errors() {
        return Err(rejection(&session.take_diagnostics(), &session.sources));
    }
    Ok(session)
}

fn fold(mut session: Session, text: &str) -> Result<Value, Error> {
    let expression = session.parse_expression(text);
    let record = session.constant(&expression);
    let value = match record.expression.value() {
        Some(value) if !session.has_errors() => value,
        _ => return Err(rejection(&session.take_diagnostics(), &session.sources)),
    };
    let mut bytes = Vec::new();
    let is_of_intrinsic_type = value.ty().kind().is_some();
    if is_of_intrinsic_type {
        // `spread(1, 1, 10_8**15)` is held as one value, but its bytes would fill the memory.
        let folder = Folder::new(session.program(), &session.options.limits);
        if let Err(refusal) = folder.room_to_expand(expression.span, value, 0) {
            return Err(rejection(&[*refusal], &session.sources));
        }
        bytes = value.to_bytes();
    }
    let report = session.reports();
    Ok(Value {
        type_name: report.type_text(value.ty(), Some(value.length())),
        shape: value.shape().to_vec(),
        text: display(session.program(), value, MOST_ELEMENTS_SHOWN),
        bytes,
    })
}

fn rejection(diagnostics: &[diagnostic::Diagnostic], sources: &SourceMap) -> Error {
    let mut errors = Vec::new();
    for error in diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
    {
        let position = sources.position(error.span);
        errors.push(Diagnostic {
            code: error.code.id,
            message: error.message.clone(),
            line: position.map_or(0, |position| position.line),
            column: position.map_or(0, |position| position.column),
            rendered: error.to_human(sources, Colouring::Plain),
        });
    }
    Error::Source(errors)
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Error::Source(errors) => errors
                .iter()
                .try_for_each(|error| formatter.write_str(&error.rendered)),
            Error::Internal(message) => write!(formatter, "internal error: {message}"),
        }
    }
}

impl std::error::Error for Error {}
