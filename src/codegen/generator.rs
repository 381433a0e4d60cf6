//! The [`Generator`]: the context in which an expression is evaluated.
//!
//! It changes nothing in itself. Code that needs another context, such as a callee's variables or the alias
//! scopes of one statement, makes a copy with that field replaced and passes the copy down.
//!
//! Its methods are the few ways into evaluation, which call one another as the typed tree nests:
//!
//! | Methods | Give | In |
//! |---|---|---|
//! | `scalar`, `index`, `condition` | The value of a scalar | `scalar/expression.rs` |
//! | `presence`, `is_given`, `scalar_or` | An optional argument | `scalar/optional.rs` |
//! | `binding`, `whole_variable` | A variable | `storage/variables.rs` |
//! | `place`, `slot` | What a designator names | `storage/designator.rs` |
//! | `array`, `prepare`, `stored` | An expression of any rank | `array/prepare.rs` |
//! | `element` | One element of it | `array/element.rs` |

use super::array::reduction::shared::SharedReductions;
use super::array::versioning::Versioning;
use super::calls::functions::Functions;
use super::data::value::Value;
use super::debug::DebugScope;
use super::emitter::Emitter;
use super::ir::{Attribution, Builder, Origin, Register};
use super::options::Options;
use super::storage::bindings::Bindings;
use super::storage::independence::Independence;
use super::storage::statics::Statics;
use crate::source::Span;
use crate::typed::{Expression, ExpressionKind, Program};

/// `'g` is the life of the context, and `'a` that of the [`Emitter`]'s registers and of the program.
#[derive(Clone, Copy)]
pub struct Generator<'g, 'a> {
    // Of the whole module. The three after the emitter are its own, and are here to save a word at each use.
    pub emitter: &'g Emitter<'a>,
    pub ir: &'g Builder<'a>,
    pub program: &'a Program,
    pub options: &'a Options,
    pub statics: &'g Statics<'a>,
    pub functions: &'g Functions<'a>,

    // Of the function being written.
    pub bindings: &'g Bindings<'g, 'a>,
    pub shared_reductions: &'g SharedReductions<'a>,
    pub versioning: &'g Versioning,
    /// The address of the frame that a host shares with its internal procedures.
    pub frame: Option<Register<'a>>,

    // Of the construct or statement being written.
    pub debug: Option<DebugScope<'g>>,
    pub independence: Option<&'g Independence<'a>>,
    /// In a WHERE without branches, the value that each target's element has been given but not yet stored.
    pub pending_stores: &'g [(&'a Expression, Value<'a>)],
}

impl<'g, 'a> Generator<'g, 'a> {
    /// Runs `write` in the context of a new function, in which no variable is bound yet.
    pub fn for_new_function<T>(
        emitter: &'g Emitter<'a>,
        statics: &'g Statics<'a>,
        functions: &'g Functions<'a>,
        write: impl FnOnce(&Generator<'_, 'a>) -> T,
    ) -> T {
        write(&Generator {
            emitter,
            ir: &emitter.ir,
            program: emitter.program,
            options: emitter.options,
            statics,
            functions,
            bindings: &Bindings::default(),
            shared_reductions: &SharedReductions::default(),
            versioning: &Versioning::default(),
            frame: None,
            debug: None,
            independence: None,
            pending_stores: &[],
        })
    }

    /// Until the result is dropped, a listing shows the following instructions as this expression's own.
    pub fn attribute_to(&self, expression: &Expression) -> Attribution<'g, 'a> {
        self.ir.attribute_to(match expression.unfolded().kind {
            ExpressionKind::Convert(_) => Origin::Conversion(expression.span),
            _ => Origin::Expression(expression.span),
        })
    }

    /// The same for a statement.
    pub fn attribute_to_statement(&self, statement: Span) -> Attribution<'g, 'a> {
        self.ir.attribute_to(Origin::Statement(statement))
    }

    /// Marks the following instructions as belonging to a statement, for run-time messages and debuggers.
    pub fn locate(&self, statement: Span) {
        self.emitter.set_statement(statement);
        if let Some(debug) = self.debug
            && let Some(position) = self.emitter.position()
        {
            debug.locate(self.ir, position);
        }
    }
}
