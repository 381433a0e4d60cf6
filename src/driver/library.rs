//! The public interface of the library, which reads Fortran from strings.

use super::{Session, on_large_stack};
use crate::codegen::Output;
use crate::diagnostic;
use crate::fold::{Folder, display};
use crate::sema::{Class, Record};
use crate::source::{SourceMap, Standard};
use std::path::Path;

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
        let session = analyze(source, options, false)?;
        match session.emit(Output::Text) {
            Ok(text) => Ok(String::from_utf8_lossy(&text).into_owned()),
            Err(super::Error::Diagnostics(diagnostics)) => {
                Err(rejection(&diagnostics, &session.sources))
            }
            Err(super::Error::Internal(message)) => Err(Error::Internal(message)),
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
    on_large_stack(|| fold(Session::new(super::Options::default()), expression))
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
    on_large_stack(|| fold(analyze(source, options, false)?, expression))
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
        let session = analyze(source, options, true)?;
        let classified = |Record {
                              expression,
                              classification,
                              context,
                              ..
                          }: &Record| {
            let position = session.sources.position(expression.span)?;
            let reason = match classification.class {
                Class::Initialization => &None,
                Class::Specification => &classification.not_initialization,
                Class::RunTime => &classification.not_specification,
            };
            Some(Classified {
                source: session.reports().source(expression.span),
                line: position.line,
                column: position.column,
                context,
                class: classification.class,
                reason: reason.as_ref().map(|reason| reason.message.clone()),
            })
        };
        let mut expressions: Vec<_> = session
            .analyzer
            .records
            .iter()
            .filter_map(classified)
            .collect();
        expressions.sort_by_key(|expression| (expression.line, expression.column));
        Ok(expressions)
    })
}

fn analyze(source: &str, options: &Options, record: bool) -> Result<Session, Error> {
    const NAME: &str = "<source>";
    let mut chosen = super::Options {
        record,
        no_fold: options.no_fold,
        ..super::Options::default()
    };
    chosen.read.standard = options.standard;
    chosen.codegen.name = NAME.to_owned();
    chosen.codegen.optimization = options.optimization.min(3);
    let mut session = Session::new(chosen);
    let source = session.read_text(NAME, source);
    let file = session.parse(Path::new(NAME), &source);
    session.analyze(&[file]);
    if session.has_errors() {
        Err(rejection(&session.take_diagnostics(), &session.sources))
    } else {
        Ok(session)
    }
}

fn fold(mut session: Session, expression: &str) -> Result<Value, Error> {
    let expression = session.parse_expression(expression);
    let record = session.constant(&expression);
    let Some(value) = record.expression.value().filter(|_| !session.has_errors()) else {
        return Err(rejection(&session.take_diagnostics(), &session.sources));
    };
    let mut bytes = Vec::new();
    if value.ty().kind().is_some() {
        let room = Folder::new(session.program(), &session.options.limits).room_to_expand(
            expression.span,
            value,
            0,
        );
        room.map_err(|refusal| rejection(&[*refusal], &session.sources))?;
        bytes = value.to_bytes();
    }
    Ok(Value {
        type_name: session
            .reports()
            .type_text(value.ty(), Some(value.length())),
        shape: value.shape().to_vec(),
        text: display(session.program(), value, 1000),
        bytes,
    })
}

fn rejection(diagnostics: &[diagnostic::Diagnostic], sources: &SourceMap) -> Error {
    let errors = diagnostics.iter().filter(|it| it.is_error()).map(|error| {
        let (line, column) = sources
            .position(error.span)
            .map_or((0, 0), |it| (it.line, it.column));
        let rendered = error.to_human(sources, false);
        Diagnostic {
            code: error.code.id,
            message: error.message.clone(),
            line,
            column,
            rendered,
        }
    });
    Error::Source(errors.collect())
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
