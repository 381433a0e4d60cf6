//! Visits the parts of expressions and statements, so that no other code lists them all.

use super::{
    Argument, Call, Callee, Expression, ExpressionKind, Format, IndexSpace, Item, Loop,
    LoopControl, Part, Statement, StatementKind, Subscript, Unit, VariableId,
};

/// Writes one traversal twice, for `&` and for `&mut`.
macro_rules! operands {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Expression {
            /// Visits each expression directly inside this one. A folded expression has none.
            pub fn $name<'a>(&'a $($mutable)? self, visit: &mut dyn FnMut(&'a $($mutable)? Expression)) {
                match &$($mutable)? self.kind {
                    ExpressionKind::Constant(_)
                    | ExpressionKind::Folded { .. }
                    | ExpressionKind::Procedure(_)
                    | ExpressionKind::Null
                    | ExpressionKind::Error => {}
                    ExpressionKind::Designator(designator) => designator.parts.$iter().for_each(|part| part.$name(visit)),
                    ExpressionKind::Parentheses(operand)
                    | ExpressionKind::Unary(_, operand)
                    | ExpressionKind::Convert(operand) => visit(operand),
                    ExpressionKind::Binary(_, left, right) => {
                        visit(left);
                        visit(right);
                    }
                    ExpressionKind::ArrayConstructor { items, length } => {
                        length.$iter().for_each(|length| visit(length));
                        items.$iter().for_each(|item| item.$name(visit));
                    }
                    ExpressionKind::StructureConstructor(values) => values.$iter().for_each(visit),
                    ExpressionKind::Intrinsic(_, arguments) => arguments.$iter().flatten().for_each(visit),
                    ExpressionKind::Call(call) => call.$name(visit),
                }
            }
        }

        impl Part {
            pub fn $name<'a>(&'a $($mutable)? self, visit: &mut dyn FnMut(&'a $($mutable)? Expression)) {
                match self {
                    Part::Subscripts(subscripts) => subscripts.$iter().for_each(|subscript| match subscript {
                        Subscript::Element(value) | Subscript::Vector(value) => visit(value),
                        Subscript::Triplet { start, end, stride } => {
                            [start, end, stride].into_iter().flatten().for_each(|value| visit(value));
                        }
                    }),
                    Part::Substring { start, end } => [start, end].into_iter().flatten().for_each(|value| visit(value)),
                    Part::Component(..) | Part::Real | Part::Imaginary => {}
                }
            }
        }

        impl Item {
            pub fn $name<'a>(&'a $($mutable)? self, visit: &mut dyn FnMut(&'a $($mutable)? Expression)) {
                match self {
                    Item::Value(value) => visit(value),
                    Item::ImpliedDo(control, items) => {
                        control.$name(visit);
                        items.$iter().for_each(|item| item.$name(visit));
                    }
                }
            }
        }

        impl LoopControl {
            pub fn $name<'a>(&'a $($mutable)? self, visit: &mut dyn FnMut(&'a $($mutable)? Expression)) {
                visit(&$($mutable)? self.start);
                visit(&$($mutable)? self.end);
                self.step.$iter().for_each(visit);
            }
        }

        impl Call {
            pub fn $name<'a>(&'a $($mutable)? self, visit: &mut dyn FnMut(&'a $($mutable)? Expression)) {
                match &$($mutable)? self.callee {
                    Callee::Direct(_) => {}
                    Callee::Indirect { pointer, .. } => visit(pointer),
                }
                for argument in &$($mutable)? self.arguments {
                    if let Argument::Value(value) = argument {
                        visit(value);
                    }
                }
            }
        }
    };
}

operands!(for_each_operand, iter);
operands!(for_each_operand_mut, iter_mut, mut);

impl Expression {
    /// Whether this expression, or one at any depth inside it, is `wanted`.
    pub fn contains(&self, wanted: &mut dyn FnMut(&Expression) -> bool) -> bool {
        let mut found = wanted(self);
        self.for_each_operand(&mut |operand| found = found || operand.contains(wanted));
        found
    }

    /// Whether evaluating it references a function that is not intrinsic.
    pub fn has_call(&self) -> bool {
        self.contains(&mut |part| matches!(part.kind, ExpressionKind::Call(_)))
    }
}

/// Something directly inside a statement.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Expression(&'a Expression),
    Statement(&'a Statement),
    /// A variable that is named outside any expression: a DO variable or a namelist object.
    Variable(VariableId),
    /// The call that a CALL or a defined assignment makes. Its arguments follow as expressions.
    Call(&'a Call),
}

impl Statement {
    pub fn for_each_part<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        let mut parts = Parts(visit);
        match &self.kind {
            StatementKind::Label(_)
            | StatementKind::Entry(_)
            | StatementKind::Exit(_)
            | StatementKind::Cycle(_)
            | StatementKind::GoTo(_) => {}
            StatementKind::Assign { target, value } => parts.expressions([target, value]),
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => {
                parts.expressions([pointer, target]);
                parts.expressions(
                    bounds
                        .iter()
                        .flat_map(|(lower, upper)| std::iter::once(lower).chain(upper)),
                );
            }
            StatementKind::Call(call) | StatementKind::DefinedAssign(call) => {
                (parts.0)(Node::Call(call));
                parts.expressions(call.callee.pointer().into_iter().chain(call.values()));
            }
            StatementKind::IntrinsicCall(_, arguments) => {
                parts.expressions(arguments.iter().flatten())
            }
            StatementKind::If {
                branches,
                otherwise,
                ..
            } => {
                for (condition, body) in branches {
                    parts.expressions([condition]);
                    parts.block(body);
                }
                parts.block(otherwise);
            }
            StatementKind::Select {
                selector,
                cases,
                default,
                ..
            } => {
                parts.expressions([selector]);
                cases.iter().for_each(|case| parts.block(&case.body));
                parts.block(default);
            }
            StatementKind::Do { control, body, .. } => {
                match control {
                    Loop::Counted(control) => parts.control(control),
                    Loop::While(condition) => parts.expressions([condition]),
                    Loop::Concurrent(space) => parts.space(space),
                    Loop::Forever => {}
                }
                parts.block(body);
            }
            StatementKind::Block { body, .. } => parts.block(body),
            StatementKind::Associate { names, body, .. } => {
                parts.expressions(names.iter().map(|(_, selector)| selector));
                parts.block(body);
            }
            StatementKind::Where(branches) => {
                for (mask, body) in branches {
                    parts.expressions(mask);
                    parts.block(body);
                }
            }
            StatementKind::Forall(space, body) => {
                parts.space(space);
                parts.block(body);
            }
            StatementKind::ComputedGoTo {
                selector: value, ..
            }
            | StatementKind::ArithmeticIf { value, .. }
            | StatementKind::AssignLabel {
                variable: value, ..
            }
            | StatementKind::AssignedGoTo {
                variable: value, ..
            } => parts.expressions([value]),
            StatementKind::Return(number) => parts.expressions(number),
            StatementKind::Stop { code, quiet, .. } => parts.expressions(code.iter().chain(quiet)),
            StatementKind::Allocate(allocate) => {
                for (object, bounds) in &allocate.objects {
                    parts.expressions([object]);
                    parts.expressions(bounds.iter().flat_map(|(lower, upper)| [lower, upper]));
                }
                let options = [
                    &allocate.length,
                    &allocate.source,
                    &allocate.status.code,
                    &allocate.status.message,
                ];
                parts.expressions(options.into_iter().flatten());
            }
            StatementKind::Deallocate { objects, status } => {
                parts.expressions(objects.iter().chain(&status.code).chain(&status.message));
            }
            StatementKind::InputOutput(statement) => {
                if let Unit::External(unit) | Unit::Internal(unit) = &statement.unit {
                    parts.expressions([unit]);
                }
                match &statement.format {
                    Format::Text(format) | Format::Assigned(format) => parts.expressions([format]),
                    Format::Namelist(_, objects) => objects
                        .iter()
                        .for_each(|(_, id)| (parts.0)(Node::Variable(*id))),
                    Format::None | Format::ListDirected | Format::Label(_) => {}
                }
                parts.expressions(statement.specifiers.iter().map(|(_, value)| value));
                parts.items(&statement.items);
            }
        }
    }
}

struct Parts<'visit, 'a>(&'visit mut dyn FnMut(Node<'a>));

impl<'a> Parts<'_, 'a> {
    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        expressions
            .into_iter()
            .for_each(|expression| self.0(Node::Expression(expression)));
    }

    fn block(&mut self, block: &'a [Statement]) {
        block
            .iter()
            .for_each(|statement| self.0(Node::Statement(statement)));
    }

    fn control(&mut self, control: &'a LoopControl) {
        self.0(Node::Variable(control.variable));
        control.for_each_operand(&mut |value| self.0(Node::Expression(value)));
    }

    fn space(&mut self, space: &'a IndexSpace) {
        space
            .indices
            .iter()
            .for_each(|control| self.control(control));
        self.expressions(&space.mask);
    }

    fn items(&mut self, items: &'a [Item]) {
        for item in items {
            match item {
                Item::Value(value) => self.expressions([value]),
                Item::ImpliedDo(control, items) => {
                    self.control(control);
                    self.items(items);
                }
            }
        }
    }
}
