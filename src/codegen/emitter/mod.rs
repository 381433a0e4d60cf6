//! The [`Emitter`]: what any generated code may need beyond single instructions.
//!
//! It writes branches and loops, keeps the scopes that free temporaries, defines helper functions and
//! stops a program that fails a check. It knows nothing of variables, and cannot evaluate an expression.
//!
//! Like LLVM's own builder it is shared rather than borrowed mutably, so that the two branches of an `if`
//! can both be closures that use it.

mod cleanups;
mod dynamic_type;
mod failures;
mod flow;
mod fork;
mod heap;
mod scopes;
mod stack;

pub use dynamic_type::DynamicType;
pub use fork::Fork;
pub use scopes::CleanupId;

use super::globals::Globals;
use super::ir::{Branch, Builder, Function, IrType, Register};
use super::options::{Error, Options};
use crate::diagnostic::{Diagnostic, codes};
use crate::source::{Position, SourceMap, Span};
use crate::typed::Program;
use crate::value::Type;
use inkwell::module::Linkage;
use scopes::Scopes;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// Writes the code that releases something.
type Cleanup<'a> = Rc<dyn Fn(&Emitter<'a>) + 'a>;

/// `'a` is the life of LLVM's context, which the program outlives.
pub struct Emitter<'a> {
    pub ir: Builder<'a>,
    pub program: &'a Program,
    pub options: &'a Options,
    pub globals: Globals<'a>,
    sources: &'a SourceMap,
    scopes: Scopes<Cleanup<'a>>,
    /// Those of each [`Fork`] in the function being written.
    branches: RefCell<Vec<Branch<'a>>>,
    /// The statement being written, which run-time messages name.
    statement: Cell<Span>,
    /// What the program needs that cannot be generated.
    refusals: RefCell<Vec<Diagnostic>>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        ir: Builder<'a>,
        program: &'a Program,
        sources: &'a SourceMap,
        options: &'a Options,
    ) -> Self {
        Self {
            ir,
            program,
            options,
            globals: Globals::new(program),
            sources,
            scopes: Scopes::new(),
            branches: RefCell::default(),
            statement: Cell::default(),
            refusals: RefCell::default(),
        }
    }

    /// Gives the finished module, unless something was refused.
    pub fn finish(self) -> Result<Builder<'a>, Error> {
        let refusals = self.refusals.into_inner();
        if refusals.is_empty() {
            Ok(self.ir)
        } else {
            Err(Error::Source(refusals))
        }
    }

    pub fn unsupported(&self, span: Span, feature: &str) {
        let message = format!("{feature} is not supported");
        let diagnostic = Diagnostic::error(&codes::generation::CANNOT_GENERATE, span, message);
        self.refuse(diagnostic.label(span, "fexprc cannot generate code for this"));
    }

    /// Reports an error once, however many times its statement is written.
    pub fn refuse(&self, diagnostic: Diagnostic) {
        let mut refusals = self.refusals.borrow_mut();
        if !refusals
            .iter()
            .any(|earlier| earlier.span == diagnostic.span)
        {
            refusals.push(diagnostic);
        }
    }

    pub fn statement(&self) -> Span {
        self.statement.get()
    }

    pub fn set_statement(&self, span: Span) {
        self.statement.set(span);
    }

    /// The file and line of the statement being written.
    pub fn position(&self) -> Option<Position<'a>> {
        self.sources.position(self.statement())
    }

    /// How one value, or one character, is laid out in memory.
    pub fn ir_type(&self, ty: Type) -> IrType<'a> {
        match ty {
            Type::Derived(_) | Type::Class(_) | Type::Unlimited | Type::Assumed => {
                self.ir.bytes_type(self.program.size_of(ty))
            }
            _ => self.ir.intrinsic_type(ty),
        }
    }

    /// Bytes in one element. `length` counts the characters of a CHARACTER, which need not be bytes. For a
    /// polymorphic type it is the word of a [`DynamicType`].
    pub fn element_size(&self, ty: Type, length: Option<Register<'a>>) -> Register<'a> {
        if ty.is_polymorphic() {
            return DynamicType::of(self, ty, length).size(self);
        }
        let size = self.ir.size(self.program.size_of(ty));
        match length.filter(|_| ty.is_character()) {
            Some(length) => self.ir.saturating_product(&[size, length]),
            None => size,
        }
    }

    /// The address of the record that describes a type to the running program.
    pub fn type_record(&self, ty: Type) -> Register<'a> {
        self.globals
            .type_records
            .address(&self.ir, self.program, ty)
    }

    /// Bytes to ask for, for data that does not exist yet and may be too large to.
    pub fn allocation_size(
        &self,
        ty: Type,
        length: Option<Register<'a>>,
        extents: &[Register<'a>],
    ) -> Register<'a> {
        let count = self.ir.saturating_product(extents);
        self.ir
            .saturating_product(&[count, self.element_size(ty, length)])
    }

    /// The address of some characters in read-only memory.
    pub fn string(&self, text: &[u8]) -> Register<'a> {
        self.globals.string(&self.ir, text)
    }

    /// [`Self::string`] with the zero that ends a string in C.
    pub fn c_string(&self, text: &str) -> Register<'a> {
        self.string(&[text.as_bytes(), b"\0"].concat())
    }

    /// Writes the body of a function, even in the middle of another. `body` gets the parameters.
    pub fn define(&self, function: Function<'a>, body: impl FnOnce(&[Register<'a>])) {
        let statement = self.statement();
        let outer_branches = self.branches.take();
        let whole_body = || {
            body(&function.get_params());
            self.ir
                .carry_registers_out(&self.branches.replace(outer_branches));
        };
        self.scopes
            .set_aside(|| self.ir.within(function, whole_body));
        self.set_statement(statement);
    }

    /// Calls a helper: a function private to the module. `body` defines it at its first use, so `name` must
    /// tell apart all that the body depends on, and the body may use no register but its parameters.
    pub fn helper_function<const COUNT: usize>(
        &self,
        name: &str,
        result: IrType<'a>,
        arguments: [Register<'a>; COUNT],
        body: impl FnOnce([Register<'a>; COUNT]) -> Register<'a>,
    ) -> Register<'a> {
        let value = self.helper(name, Some(result), &arguments, |parameters| {
            Some(body(std::array::from_fn(|number| parameters[number])))
        });
        value.expect("the helper has a result")
    }

    /// [`Self::helper_function`] without a result.
    pub fn helper_subroutine(
        &self,
        name: &str,
        arguments: &[Register<'a>],
        body: impl FnOnce(&[Register<'a>]),
    ) {
        self.helper(name, None, arguments, |parameters| {
            body(parameters);
            None
        });
    }

    fn helper(
        &self,
        name: &str,
        result: Option<IrType<'a>>,
        arguments: &[Register<'a>],
        body: impl FnOnce(&[Register<'a>]) -> Option<Register<'a>>,
    ) -> Option<Register<'a>> {
        let ir = &self.ir;
        let symbol = format!("fexprc.{name}");
        let ty = ir.type_of_call(result, arguments);
        let function = ir.module.get_function(&symbol).unwrap_or_else(|| {
            let function = ir.add_function(&symbol, ty, Linkage::Internal);
            self.define(function, |parameters| {
                let value = self.scoped(|| body(parameters));
                if !ir.is_terminated() {
                    ir.finish(value);
                }
            });
            function
        });
        let call = ir.call_address(ir.address_of(function), ty, arguments, "");
        call.try_as_basic_value().basic()
    }
}
