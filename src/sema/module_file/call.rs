//! References to functions in expressions, and procedures as values.
//!
//! ```text
//! (call padded (arguments ramp.n (absent)) (type integer 4))
//! (intrinsic size (arguments (array f.a) (dim 2_4)) (type integer 4))
//! ```

use super::catalog::Reach;
use super::expression::Stated;
use super::reader::{Need, Postponed, Reader};
use super::sections;
use super::tree::{List, Tree, unexpected};
use super::writer::Writer;
use super::{Sound, damaged, require};
use crate::intrinsic::{Intrinsic, Meaning, Origin, meaning};
use crate::sema::intrinsics::Actual;
use crate::source::Name;
use crate::syntax::ast::Identifier;
use crate::typed::{
    Argument, BoundObject, Bounds, Call, Callee, Declared, Expression, ExpressionKind, Label,
    Procedure, ProcedureId, ProcedureKind, Shape, Variable,
};
use crate::value::{DefaultKinds, Type};

impl Writer<'_, '_> {
    /// Each argument has its keyword, so a later release may give the intrinsic more.
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, slots: &[Option<Expression>]) -> List {
        let row = intrinsic.row();
        let mut arguments = Vec::new();
        for (slot, value) in slots.iter().enumerate() {
            let Some(value) = value else { continue };
            let keyword = match row.is_variadic() {
                true => format!("a{}", slot + 1),
                false => row.parameters[slot].keyword.to_owned(),
            };
            let value = match &value.kind {
                ExpressionKind::Call(call) if keyword == "operation" => self.callee(&call.callee),
                _ => self.expression(value),
            };
            arguments.push(List::new(&keyword).with(value).into());
        }
        List::new("intrinsic")
            .with(Tree::word(row.name))
            .with_values("arguments", arguments)
    }

    /// The OPERATION of REDUCE, as it was passed.
    fn callee(&mut self, callee: &Callee) -> Tree {
        match callee {
            Callee::Direct(id) => List::new("procedure")
                .with(self.procedure_reference(*id))
                .with(self.ty(Type::Procedure))
                .into(),
            Callee::Indirect { pointer, .. } => self.expression(pointer),
            // A binding cannot be an argument.
            Callee::Bound { .. } => List::new("error").into(),
        }
    }

    pub fn call(&mut self, call: &Call) -> List {
        let Call {
            callee,
            arguments,
            // A pure function has an explicit interface, and so no `%VAL`.
            mechanisms: _,
        } = call;
        let head = List::new("call").with(self.procedure_reference(callee.procedure()));
        let head = match callee {
            Callee::Direct(_) => head,
            Callee::Indirect { pointer, .. } => {
                head.with_value("through", Some(self.expression(pointer)))
            }
            Callee::Bound { slot, object, .. } => {
                let object = match object {
                    BoundObject::Passed(position) => List::new("pass").with(Tree::word(position)),
                    BoundObject::Unpassed(object) => {
                        List::new("object").with(self.expression(object))
                    }
                };
                head.with_value("slot", Some(Tree::word(slot))).with(object)
            }
        };
        head.with_values("arguments", arguments.iter().map(|it| self.argument(it)))
    }

    fn argument(&mut self, argument: &Argument) -> Tree {
        match argument {
            // An element of a named constant keeps its name, since it may start a sequence.
            Argument::Value(value)
                if self.reach == Reach::Bodies
                    && value
                        .unfolded()
                        .as_designator()
                        .is_some_and(|it| !it.parts.is_empty()) =>
            {
                self.expression(value.unfolded())
            }
            Argument::Value(value) => self.expression(value),
            Argument::Absent => List::new("absent").into(),
            Argument::AlternateReturn(label) => List::new("label").with(Tree::word(label.0)).into(),
        }
    }
}

impl Reader<'_, '_> {
    /// The reference is checked as one in a source is.
    pub fn intrinsic(&mut self, mut fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        let name = self.identifier(&fields.take_word()?)?;
        let Some(Meaning::Generic(intrinsic)) = meaning(&name.name) else {
            return Err(unexpected(&name.name));
        };
        if intrinsic.row().origin == Origin::CBinding {
            self.intrinsic_symbol("iso_c_binding::c_ptr")?;
        }
        let mut arguments = Vec::new();
        for argument in fields.take_values("arguments") {
            let mut pair = argument.into_list()?;
            let keyword = self.identifier(&pair.take_word()?)?;
            // The keyword of ALLOCATED depends on the rank.
            let keyword = Some(keyword).filter(|_| intrinsic != Intrinsic::Allocated);
            arguments.push((keyword, self.expression(pair.into_only()?)?));
        }
        fields.finish()?;
        // SIZE and its like have the default kind of the module's own compilation, whichever that was.
        for default_kinds in possible_default_kinds() {
            let actuals = arguments.iter().cloned();
            let actuals = actuals.map(|(keyword, value)| Actual { keyword, value });
            self.analysis.options.default_kinds = default_kinds;
            let checked = self
                .analysis
                .intrinsic_function(name, actuals.collect(), name.span);
            if matches!(checked.kind, ExpressionKind::Intrinsic(..)) && checked.ty == stated.ty {
                stated.confirm(checked.ty, &checked.shape)?;
                self.analysis.options.default_kinds = DefaultKinds::default();
                return Ok(checked.kind);
            }
        }
        damaged("the arguments do not suit their intrinsic")
    }

    fn identifier(&self, word: &str) -> Sound<Identifier> {
        Ok(Identifier {
            name: sections::name(word)?,
            span: self.span(),
        })
    }

    pub fn callee_and_arguments(&mut self, fields: &mut List) -> Sound<Call> {
        let procedure = self.procedure_reference(fields.take_first()?, Need::Declaration)?;
        let callee = if let Some(pointer) = fields.take_value("through")? {
            self.indirect_callee(procedure, pointer)?
        } else if let Some(slot) = fields.take_value("slot")? {
            self.bound_callee(procedure, slot, fields)?
        } else {
            Callee::Direct(self.with_address(procedure)?)
        };
        let mut arguments = Vec::new();
        for tree in fields.take_values("arguments") {
            arguments.push(if tree.is_field("absent") {
                Argument::Absent
            } else if tree.is_field("label") {
                let number = tree.into_field("label")?.into_only()?.into_number()?;
                Argument::AlternateReturn(Label(number))
            } else {
                Argument::Value(self.actual_argument(tree)?)
            });
        }
        Ok(Call {
            callee,
            arguments,
            mechanisms: Vec::new(),
        })
    }

    pub fn call(&mut self, mut fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        let call = self.callee_and_arguments(&mut fields)?;
        fields.finish()?;
        let procedure = call.procedure();
        let Procedure {
            result: Some(result),
            pure: true,
            explicit_interface: true,
            elemental,
            ..
        } = self.program()[procedure]
        else {
            return damaged("only a pure function can be called");
        };
        self.complete_variable(result)?;
        let result = &self.program()[result].declared;
        let shape = call
            .values()
            .filter(|_| elemental)
            .try_fold(result.shape(), |shape, it| shape.conform(&it.shape));
        let Some(shape) = shape else {
            return damaged("the arguments do not conform");
        };
        stated.confirm(result.ty, &shape)?;
        // Only the interpreter makes the calls in a body, and it checks their arguments itself.
        if !self.is_for_bodies() {
            self.postpone(Postponed::Arguments(call.clone()));
        }
        Ok(ExpressionKind::Call(call.into()))
    }

    fn indirect_callee(&mut self, interface: ProcedureId, pointer: Tree) -> Sound<Callee> {
        let pointer = self.expression(pointer)?;
        let own = pointer.whole(self.program()).and_then(|it| it.interface);
        require(
            own == Some(interface),
            "a procedure pointer has another interface",
        )?;
        Ok(Callee::Indirect { interface, pointer })
    }

    fn bound_callee(
        &mut self,
        interface: ProcedureId,
        slot: Tree,
        fields: &mut List,
    ) -> Sound<Callee> {
        let object = match fields.take_value("object")? {
            Some(object) => BoundObject::Unpassed(self.operand(object)?),
            None => BoundObject::Passed(fields.take_values("pass").into_only()?.into_number()?),
        };
        Ok(Callee::Bound {
            interface,
            slot: slot.into_number()?,
            object,
        })
    }

    /// Whether the object of a type-bound call has a binding in the slot that the call names.
    fn has_binding(&self, call: &Call) -> bool {
        let Callee::Bound {
            interface,
            slot,
            object,
        } = &call.callee
        else {
            return true;
        };
        let object = match object {
            BoundObject::Unpassed(object) => object,
            BoundObject::Passed(position) => match call.arguments.get(*position) {
                Some(Argument::Value(object)) => object,
                _ => return false,
            },
        };
        let Type::Class(id) = object.ty else {
            return false;
        };
        let binding = self.program()[id].extension.bindings.get(*slot);
        binding.is_some_and(|binding| binding.procedure == *interface)
    }

    pub fn check_arguments(&self, call: &Call) -> Sound<()> {
        const MISFIT: &str = "the arguments do not suit their dummies";
        let procedure = &self.program()[call.procedure()];
        require(self.has_binding(call), "the object has no such binding")?;
        require(call.arguments.len() == procedure.dummies.len(), MISFIT)?;
        for (position, argument) in call.arguments.iter().enumerate() {
            let suits = match (argument, call.dummy(self.program(), position)) {
                (Argument::Absent, Some(dummy)) => dummy.optional,
                (Argument::Value(value), Some(dummy)) if procedure.elemental => self
                    .program()
                    .is_type_compatible(dummy.declared.ty, value.ty),
                (Argument::Value(value), Some(dummy)) => self.suits_dummy(value, dummy),
                _ => false,
            };
            require(suits, MISFIT)?;
        }
        Ok(())
    }

    fn suits_dummy(&self, value: &Expression, dummy: &Variable) -> bool {
        let declared = &dummy.declared;
        if value.as_conditional().is_some() {
            return value
                .alternatives()
                .all(|branch| self.suits_dummy(branch, dummy));
        }
        if value.is_nil() {
            return dummy.optional;
        }
        if matches!(value.kind, ExpressionKind::Null) {
            return declared.is_indirect() || dummy.optional;
        }
        let own = value.whole(self.program());
        let rank_fits = match declared.bounds {
            // Sequence association: an element or a text may start an array.
            Bounds::Explicit(_) => {
                value.rank() > 0 || value.as_designator().is_some() || value.ty.is_character()
            }
            _ => value.rank() == declared.rank(),
        };
        let is_allocatable = own.is_some_and(|own: &Declared| own.allocatable);
        self.program().is_type_compatible(declared.ty, value.ty)
            && rank_fits
            && (is_allocatable || !declared.allocatable)
    }

    pub fn named_procedure(&mut self, fields: List, stated: &Stated) -> Sound<ExpressionKind> {
        stated.confirm(Type::Procedure, &Shape::SCALAR)?;
        let id = self.procedure_reference(fields.into_only()?, Need::Declaration)?;
        // REDUCE looks at the dummies and the result of its OPERATION.
        let procedure = &self.program()[id];
        let own = procedure.dummies.iter().flatten().chain(&procedure.result);
        for variable in own.copied().collect::<Vec<_>>() {
            self.complete_variable(variable)?;
        }
        Ok(ExpressionKind::Procedure(self.with_address(id)?))
    }

    /// The procedure whose code is meant. That for a specific intrinsic such as SIN is made anew in each compilation.
    fn with_address(&mut self, id: ProcedureId) -> Sound<ProcedureId> {
        let program = self.program();
        match program[program.holder(id)].kind {
            ProcedureKind::Module(_) | ProcedureKind::External => Ok(id),
            ProcedureKind::Internal { .. } if self.is_for_bodies() => Ok(id),
            ProcedureKind::IntrinsicWrapper => self.own_wrapper(id, program[id].name),
            _ => damaged("a procedure is out of reach"),
        }
    }

    fn own_wrapper(&mut self, described: ProcedureId, name: Name) -> Sound<ProcedureId> {
        let span = self.span();
        let wrapper = self.analysis.intrinsic_wrapper(Identifier { name, span });
        let program = self.program();
        let types = |id: ProcedureId| {
            let own = program[id]
                .dummies
                .iter()
                .flatten()
                .chain(&program[id].result);
            own.map(|&variable| program[variable].declared.ty)
        };
        match wrapper {
            Some(wrapper) if types(wrapper).eq(types(described)) => Ok(wrapper),
            _ => damaged("a specific intrinsic has other kinds"),
        }
    }
}

/// All that the options can give, with the ordinary ones first.
fn possible_default_kinds() -> impl Iterator<Item = DefaultKinds> {
    let reals = [(4, 8), (8, 8), (8, 16)].into_iter();
    reals.flat_map(|(real, double)| {
        [4, 8].map(|integer| DefaultKinds {
            integer,
            real,
            double,
        })
    })
}
