//! Associates actual arguments with dummies.

use crate::sema::prelude::*;

/// An actual argument, analysed but not yet matched with a dummy.
pub(in crate::sema) struct Given {
    pub keyword: Option<Identifier>,
    pub argument: Argument,
    pub mechanism: Option<Mechanism>,
    pub span: Span,
}

impl Given {
    pub fn positional(value: Expression) -> Self {
        Self {
            keyword: None,
            mechanism: None,
            span: value.span,
            argument: Argument::Value(value),
        }
    }

    pub fn value(&self) -> Option<&Expression> {
        if let Argument::Value(value) = &self.argument {
            Some(value)
        } else {
            None
        }
    }

    pub fn into_value(self) -> Option<Expression> {
        if let Argument::Value(value) = self.argument {
            Some(value)
        } else {
            None
        }
    }
}

impl Analysis<'_> {
    pub(super) fn given(&mut self, arguments: &[ast::Argument]) -> Vec<Given> {
        let mut after_keyword = false;
        let analyse = |written: &ast::Argument| {
            after_keyword |= written.keyword.is_some();
            let mut mechanism = None;
            let argument = match &written.value {
                _ if after_keyword && written.keyword.is_none() => Argument::Value(self.invalid(
                    &ARGUMENT_LIST,
                    written.span,
                    "an argument without a keyword follows one with a keyword",
                    "give it a keyword too",
                )),
                ast::ArgumentValue::Expression(value) => {
                    let inner;
                    (inner, mechanism) = super::passing::unwrapped(value);
                    Argument::Value(self.actual(inner))
                }
                ast::ArgumentValue::AlternateReturn(label) => {
                    Argument::AlternateReturn(self.branch_target(*label))
                }
                _ => Argument::Value(self.invalid(
                    &ARGUMENT_LIST,
                    written.span,
                    "this is not an argument",
                    "if an array is meant, declare its dimensions",
                )),
            };
            Given {
                keyword: written.keyword,
                argument,
                mechanism,
                span: written.span,
            }
        };
        arguments.iter().map(analyse).collect()
    }

    /// For each dummy, the position of its actual argument.
    pub(super) fn match_arguments(
        &self,
        id: ProcedureId,
        given: &[Given],
        span: Span,
    ) -> Result<Vec<Option<usize>>, Box<Diagnostic>> {
        let Procedure { name, dummies, .. } = &self.program[id];
        let fail = |span, message: String, help: &str| {
            Err(Box::new(problem(&ARGUMENT_LIST, span, message, help)))
        };
        let mut positions = vec![None; dummies.len()];
        for (position, given) in given.iter().enumerate() {
            let slot = match given.keyword {
                None if position < dummies.len() => position,
                None => {
                    return fail(
                        given.span,
                        format!("too many arguments: `{name}` takes {}", dummies.len()),
                        "remove this one",
                    );
                }
                Some(keyword) => match dummies.iter().position(|dummy| {
                    dummy.is_some_and(|dummy| self.program[dummy].name == keyword.name)
                }) {
                    Some(slot) => slot,
                    None => {
                        return fail(
                            keyword.span,
                            format!("`{name}` has no dummy argument `{}`", keyword.name),
                            "use the name of one of its dummies",
                        );
                    }
                },
            };
            if positions[slot].replace(position).is_some() {
                return fail(
                    given.span,
                    "this argument is given twice".to_owned(),
                    "remove one of the two",
                );
            }
        }
        let missing = dummies.iter().zip(&positions).find(|(dummy, position)| {
            position.is_none() && !dummy.is_some_and(|dummy| self.program[dummy].optional)
        });
        match missing.map(|(dummy, _)| dummy.map_or("*", |dummy| self.program[dummy].name.as_str()))
        {
            Some(dummy) => fail(
                span,
                format!("no argument is given for `{dummy}` of `{name}`"),
                "add it, or make the dummy OPTIONAL",
            ),
            None => Ok(positions),
        }
    }

    /// The call, and the shape that an elemental procedure takes from its arguments.
    pub(super) fn associate_arguments(
        &mut self,
        callee: Callee,
        mut given: Vec<Given>,
        span: Span,
    ) -> Option<(Call, Shape)> {
        let procedure = callee.procedure();
        let Procedure {
            name,
            span: declaration,
            pure,
            elemental,
            explicit_interface,
            ..
        } = self.program[procedure];
        if given
            .iter()
            .any(|given| given.value().is_some_and(Expression::is_error))
        {
            return None;
        }
        if !pure {
            self.require_impure_context(
                span,
                &format!("a reference to `{name}`, which is not PURE,"),
            );
        }
        if let ProcedureKind::Library(routine) = self.program[procedure].kind {
            self.convert_for_routine(routine, &mut given);
        }
        let mechanisms = self.mechanisms(procedure, &given)?;
        if !explicit_interface {
            if self.options.warn_of_implicit_interfaces {
                let message = format!("`{name}` is called with an implicit interface");
                let help = "put it in a module, or declare it in an INTERFACE block";
                self.report(Diagnostic::warning(&IMPLICIT_INTERFACE, span, message).help(help));
            }
            let arguments: Vec<_> = given
                .into_iter()
                .map(|given| self.unchecked_argument(name, given))
                .collect();
            let call = Call {
                callee,
                arguments: arguments.into_iter().collect::<Option<_>>()?,
                mechanisms,
            };
            self.note_unchecked_call(&call, span);
            return Some((call, Shape::SCALAR));
        }
        if let ProcedureKind::StatementFunction(_) = self.program[procedure].kind
            && let Some(keyword) = given.iter().find_map(|given| given.keyword)
        {
            let message = format!("the statement function `{name}` takes no keywords");
            return self.refuse(
                &ARGUMENT_LIST,
                keyword.span,
                message,
                "give the arguments in order",
            );
        }
        let positions = self
            .match_arguments(procedure, &given, span)
            .map_err(|fault| self.report_declared(*fault, name, declaration))
            .ok()?;
        let mut arguments = Vec::with_capacity(positions.len());
        for (dummy, position) in self.program[procedure]
            .dummies
            .clone()
            .into_iter()
            .zip(positions)
        {
            let Some(given) = position.map(|position| &mut given[position]) else {
                arguments.push(Some(Argument::Absent));
                continue;
            };
            arguments.push(
                match (
                    dummy,
                    std::mem::replace(&mut given.argument, Argument::Absent),
                ) {
                    (Some(dummy), Argument::Value(value)) => self
                        .checked_argument(procedure, dummy, value)
                        .map(Argument::Value),
                    (None, label @ Argument::AlternateReturn(_)) => Some(label),
                    _ => self.refuse(
                        &ARGUMENT_MISMATCH,
                        given.span,
                        "a label such as `*10` goes with a `*` dummy, and nothing else does",
                        "check the order of the arguments",
                    ),
                },
            );
        }
        let call = Call {
            callee,
            arguments: arguments.into_iter().collect::<Option<_>>()?,
            mechanisms,
        };
        let shape = if elemental {
            self.elemental_shape(&call)?
        } else {
            Shape::SCALAR
        };
        Some((call, shape))
    }

    fn unchecked_argument(&mut self, procedure: Name, given: Given) -> Option<Argument> {
        let help = "put the procedure in a module, or write an interface block for it";
        let value = match given.argument {
            _ if given.keyword.is_some() => {
                return self.refuse(
                    &ARGUMENT_LIST,
                    given.span,
                    format!("a keyword needs an explicit interface, which `{procedure}` lacks"),
                    help,
                );
            }
            Argument::Value(value) => value,
            other => return Some(other),
        };
        Some(Argument::Value(match value.value() {
            _ if value.ty == Type::Error => {
                return self.refuse(
                    &ARGUMENT_MISMATCH,
                    value.span,
                    format!("NULL() without a mold needs an explicit interface, which `{procedure}` lacks"),
                    help,
                );
            }
            _ if matches!(value.kind, ExpressionKind::Procedure(id) if self.program[id].elemental) =>
            {
                let message = "an elemental procedure cannot be passed as an argument";
                return self.refuse(
                    &ARGUMENT_MISMATCH,
                    value.span,
                    message,
                    "pass a PURE procedure that calls it",
                );
            }
            // A Hollerith argument is a run of bytes, with no hidden length.
            Some(text) if value.is_hollerith() => {
                let mut bytes = text.to_bytes();
                bytes.resize(bytes.len().next_multiple_of(16), b' ');
                Expression::constant(
                    Constant::from_bytes(Type::Integer(8), 0, &[bytes.len() as u64 / 8], &bytes),
                    value.span,
                )
                .with_form(Form::Hollerith)
            }
            _ => self.typed(value),
        }))
    }

    fn checked_argument(
        &mut self,
        procedure: ProcedureId,
        id: VariableId,
        mut value: Expression,
    ) -> Option<Expression> {
        let Variable {
            name,
            span: declaration,
            intent,
            ..
        } = self.program[id];
        let (ty, rank) = (
            self.program[id].declared.ty,
            self.program[id].declared.rank(),
        );
        if ty == Type::Error {
            return None;
        }
        let interfaces = [
            self.program[id].declared.interface,
            self.interface_of_value(&value),
        ];
        interfaces
            .into_iter()
            .flatten()
            .for_each(|interface| self.complete_for_comparison(interface));
        if value.ty == Type::Error {
            (value.ty, value.shape, value.length) = (
                ty,
                Shape::unknown(rank),
                self.program[id].declared.constant_length(),
            );
        } else if value.is_hollerith() {
            value = self.reinterpreted(value, ty);
        } else if matches!(
            self.program[procedure].kind,
            ProcedureKind::StatementFunction(_)
        ) && ty.is_character()
        {
            value = self.fitted(value, self.program[id].declared.constant_length());
        }
        let subject = format!(
            "the argument `{name}` of `{}`",
            self.program[procedure].name
        );
        if let Some((fault, help)) = self.mismatch(procedure, &self.program[id], &value) {
            self.report_declared(
                self.show(
                    problem(
                        &ARGUMENT_MISMATCH,
                        value.span,
                        format!("{subject} {fault}"),
                        help,
                    ),
                    &value,
                ),
                name,
                declaration,
            );
            return None;
        }
        self.check_association(procedure, id, &value);
        if let Some(fault) = self.size_fault(&self.program[id].declared, &value) {
            let diagnostic = problem(
                &ARGUMENT_MISMATCH,
                value.span,
                format!("{subject} {fault}"),
                "match the dummy, or let it assume its size or length",
            );
            self.tolerate(diagnostic.label(declaration, format!("`{name}` is declared here")));
        }
        if matches!(intent, Some(Intent::Out | Intent::InOut)) {
            let subject = format!(
                "{subject}, which is INTENT({}),",
                if intent == Some(Intent::Out) {
                    "OUT"
                } else {
                    "INOUT"
                }
            );
            self.require_definable(&value, &subject, self.program[id].declared.pointer)?;
        }
        Some(value)
    }

    fn elemental_shape(&mut self, call: &Call) -> Option<Shape> {
        let name = self.program[call.procedure()].name;
        let arrays: Vec<_> = call.values().filter(|value| value.rank() > 0).collect();
        let Some(first) = arrays.first() else {
            return Some(Shape::SCALAR);
        };
        let mut shape = first.shape.clone();
        for (position, array) in arrays.iter().enumerate() {
            for earlier in &arrays[..position] {
                self.conforming(earlier, array, array.span, || {
                    format!("the arguments of the elemental procedure `{name}`")
                })?;
            }
            shape = shape.conform(&array.shape)?;
        }
        let defined_scalar = self.program[call.procedure()]
            .dummies
            .iter()
            .zip(&call.arguments)
            .find_map(|pair| match pair {
                (Some(dummy), Argument::Value(value))
                    if value.rank() == 0
                        && matches!(
                            self.program[*dummy].intent,
                            Some(Intent::Out | Intent::InOut)
                        ) =>
                {
                    Some(value.span)
                }
                _ => None,
            });
        match defined_scalar.filter(|_| self.program[call.procedure()].result.is_none()) {
            Some(span) => self.refuse(
                &ARGUMENT_MISMATCH,
                span,
                format!(
                    "`{name}` would define this scalar once for each element of another argument"
                ),
                "pass an array",
            ),
            None => Some(shape),
        }
    }
}
