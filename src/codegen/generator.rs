//! The state of code generation. Each other file adds the methods for one part of the language.

use super::Options;
use super::calls::{Frame, Passed};
use super::debug::DebugInformation;
use super::ir::{Block, Builder, Function, IrType, Register};
use super::scalar::Value;
use super::storage::{Binding, Independence, Scope, Statics};
use crate::diagnostic::{Diagnostic, codes};
use crate::source::{SourceMap, Span};
use crate::typed::{ConstructId, Expression, Label, ProcedureId, Program, SharedId, VariableId};
use inkwell::module::Linkage;
use rustc_hash::FxHashMap;

pub struct Generator<'a> {
    pub ir: &'a Builder,
    pub program: &'a Program,
    pub sources: &'a SourceMap,
    pub options: &'a Options,
    pub diagnostics: Vec<Diagnostic>,
    pub debug: Option<DebugInformation>,
    pub statics: Statics,
    /// The function of each procedure that this compilation defines.
    pub functions: FxHashMap<ProcedureId, Function>,
    /// What each host shares with its internal procedures.
    pub frames: FxHashMap<ProcedureId, Frame>,
    pub local: Local<'a>,
}

/// What belongs to the function being written.
#[derive(Default)]
pub struct Local<'a> {
    pub procedure: Option<ProcedureId>,
    /// The statement being written, for run-time messages.
    pub span: Span,
    pub bindings: FxHashMap<VariableId, Binding>,
    /// Dummies whose bounds and length have not been evaluated yet.
    pub passed: FxHashMap<VariableId, Passed>,
    /// Dummies that only other ENTRY statements have.
    pub missing: Vec<VariableId>,
    /// EQUIVALENCE groups that live on the stack.
    pub groups: FxHashMap<SharedId, Register>,
    pub frame: Option<Register>,
    /// Open scopes, innermost last, each with what to release when control leaves it.
    pub scopes: Vec<Scope>,
    pub labels: FxHashMap<Label, Block>,
    pub constructs: FxHashMap<ConstructId, Construct>,
    /// Where this function's ENTRY statement is, if it has one.
    pub start: Option<(ProcedureId, Block)>,
    pub exit: Option<Block>,
    pub alternate_return: Option<Register>,
    pub io_parameters: Option<Register>,
    /// Reductions that were computed together, ahead of the expression that holds them.
    pub computed: FxHashMap<*const Expression, Value>,
    /// In a branch-free WHERE, the value that each target's element will get at the end of the body.
    pub pending_stores: Vec<(&'a Expression, Value)>,
    /// How many of the enclosing loops are being written in two versions.
    pub versioned_depth: u32,
    pub independence: Option<Independence>,
}

/// Where EXIT and CYCLE go, and how many scopes stay open there.
#[derive(Clone, Copy)]
pub struct Construct {
    pub exit: Block,
    pub cycle: Block,
    pub depth: usize,
}

impl<'a> Generator<'a> {
    pub fn new(
        ir: &'a Builder,
        program: &'a Program,
        sources: &'a SourceMap,
        options: &'a Options,
    ) -> Self {
        Self {
            ir,
            program,
            sources,
            options,
            diagnostics: Vec::new(),
            debug: options
                .debug
                .then(|| DebugInformation::new(ir, program, sources, &options.name)),
            statics: Statics::default(),
            functions: FxHashMap::default(),
            frames: FxHashMap::default(),
            local: Local::default(),
        }
    }

    pub fn finish(self) -> Result<(), super::Error> {
        if self.diagnostics.is_empty() {
            Ok(())
        } else {
            Err(super::Error::Source(self.diagnostics))
        }
    }

    pub fn unsupported(&mut self, span: Span, feature: &str) {
        let diagnostic = Diagnostic::error(
            &codes::generation::CANNOT_GENERATE,
            span,
            format!("{feature} is not supported"),
        );
        self.refuse(diagnostic.label(span, "fexprc cannot generate code for this"));
    }

    /// Reports an error once, however many times its statement is written.
    pub fn refuse(&mut self, diagnostic: Diagnostic) {
        if !self
            .diagnostics
            .iter()
            .any(|earlier| earlier.span == diagnostic.span)
        {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Marks the following instructions as belonging to this statement.
    pub fn locate(&mut self, span: Span) {
        self.local.span = span;
        if let Some(debug) = &self.debug {
            debug.locate(self.ir, self.sources, span);
        }
    }

    /// Writes the body of a function, even in the middle of another.
    pub fn define(&mut self, function: Function, body: impl FnOnce(&mut Self, &[Register])) {
        let outer = std::mem::take(&mut self.local);
        self.local.span = outer.span;
        self.ir
            .within(function, || body(self, &function.get_params()));
        self.local = outer;
    }

    /// Calls a function private to the module. `body` defines it at its first use, so `name` must tell
    /// apart all that the body depends on.
    pub fn helper(
        &mut self,
        name: &str,
        result: Option<IrType>,
        arguments: &[Register],
        body: impl FnOnce(&mut Self, &[Register]) -> Option<Register>,
    ) -> Option<Register> {
        let ir = self.ir;
        let symbol = format!("fexprc.{name}");
        let ty = ir.type_of_call(result, arguments);
        let function = ir.module.get_function(&symbol).unwrap_or_else(|| {
            let function = ir.add_function(&symbol, ty, Linkage::Internal);
            self.define(function, |this, parameters| {
                let value = this.scoped(|this| body(this, parameters));
                if !ir.is_terminated() {
                    ir.finish(value);
                }
            });
            function
        });
        ir.call_address(ir.address_of(function), ty, arguments, "")
            .try_as_basic_value()
            .basic()
    }

    /// [`Self::helper`] for a function with a result.
    pub fn helper_function(
        &mut self,
        name: &str,
        result: IrType,
        arguments: &[Register],
        body: impl FnOnce(&mut Self, &[Register]) -> Register,
    ) -> Register {
        let value = self.helper(name, Some(result), arguments, |this, parameters| {
            Some(body(this, parameters))
        });
        value.expect("the helper has a result")
    }
}
