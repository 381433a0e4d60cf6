//! Visits the parts of expressions and statements, so that no other code lists them all.

use super::{
    Allocate, Argument, BoundObject, Call, Callee, Expression, ExpressionKind, Format, IndexSpace,
    InputOutput, Item, Loop, LoopControl, Part, Statement, StatementKind, Status, Subscript,
    Transferrer, Unit, VariableId,
};

/// Writes one traversal twice, for `&` and for `&mut`. Rust cannot be generic over the two.
macro_rules! operands {
    ($name:ident $(, $mutable:tt)?) => {
        impl Expression {
            /// Visits each expression directly inside this one. A folded expression has none.
            pub fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                match &$($mutable)? self.kind {
                    ExpressionKind::Constant(_)
                    | ExpressionKind::Folded { .. }
                    | ExpressionKind::Procedure(_)
                    | ExpressionKind::Null
                    | ExpressionKind::Nil
                    | ExpressionKind::Error => {}
                    ExpressionKind::Designator(designator) => {
                        for part in &$($mutable)? designator.parts {
                            part.$name(visit);
                        }
                    }
                    ExpressionKind::Parentheses(operand)
                    | ExpressionKind::Unary(_, operand)
                    | ExpressionKind::Convert(operand) => visit(operand),
                    ExpressionKind::Binary(_, left, right) => {
                        visit(left);
                        visit(right);
                    }
                    ExpressionKind::Conditional(conditional) => {
                        visit(&$($mutable)? conditional.condition);
                        visit(&$($mutable)? conditional.then);
                        visit(&$($mutable)? conditional.otherwise);
                    }
                    ExpressionKind::ArrayConstructor { items, length } => {
                        if let Some(length) = length {
                            visit(length);
                        }
                        for item in items {
                            item.$name(visit);
                        }
                    }
                    ExpressionKind::StructureConstructor(values) => {
                        for value in values {
                            visit(value);
                        }
                    }
                    ExpressionKind::Intrinsic(_, arguments) => {
                        for argument in arguments.into_iter().flatten() {
                            visit(argument);
                        }
                    }
                    ExpressionKind::Call(call) => call.$name(visit),
                }
            }
        }

        impl Part {
            pub fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                match self {
                    Part::Subscripts(subscripts) => {
                        for subscript in subscripts {
                            subscript.$name(visit);
                        }
                    }
                    Part::Substring { start, end } => {
                        for value in [start, end].into_iter().flatten() {
                            visit(value);
                        }
                    }
                    Part::Component(..) | Part::Real | Part::Imaginary => {}
                }
            }
        }

        impl Subscript {
            fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                match self {
                    Subscript::Element(value) | Subscript::Vector(value) => visit(value),
                    Subscript::Triplet { start, end, stride } => {
                        for value in [start, end, stride].into_iter().flatten() {
                            visit(value);
                        }
                    }
                }
            }
        }

        impl Item {
            pub fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                match self {
                    Item::Value(value) => visit(value),
                    Item::ImpliedDo(control, items) => {
                        control.$name(visit);
                        for item in items {
                            item.$name(visit);
                        }
                    }
                }
            }
        }

        impl LoopControl {
            pub fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                visit(&$($mutable)? self.start);
                visit(&$($mutable)? self.end);
                if let Some(step) = &$($mutable)? self.step {
                    visit(step);
                }
            }
        }

        impl Call {
            pub fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut dyn FnMut(&'a $($mutable)? Expression),
            ) {
                match &$($mutable)? self.callee {
                    Callee::Direct(_) => {}
                    Callee::Indirect { pointer, .. } => visit(pointer),
                    Callee::Bound { object, .. } => match object {
                        BoundObject::Passed(_) => {}
                        BoundObject::Unpassed(object) => visit(object),
                    },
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

operands!(for_each_operand);
operands!(for_each_operand_mut, mut);

impl Expression {
    /// What [`Self::for_each_operand`] visits, as a list.
    pub fn operands(&self) -> Vec<&Expression> {
        let mut operands = Vec::new();
        self.for_each_operand(&mut |operand| operands.push(operand));
        operands
    }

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
    /// Visits what is directly inside this statement, in source order.
    pub fn for_each_part<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>)) {
        let mut parts = Parts { visit };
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
                for (lower, upper) in bounds {
                    parts.expressions([lower]);
                    parts.expressions(upper);
                }
            }
            StatementKind::Call(call) | StatementKind::DefinedAssign(call) => {
                parts.node(Node::Call(call));
                parts.expressions(call.callee.operand());
                parts.expressions(call.values());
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
                for case in cases {
                    parts.block(&case.body);
                }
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
            StatementKind::SelectType {
                selector, guards, ..
            } => {
                parts.expressions([selector]);
                for guard in guards {
                    parts.block(&guard.body);
                }
            }
            StatementKind::SelectRank {
                selector, cases, ..
            } => {
                parts.expressions([selector]);
                for case in cases {
                    parts.block(&case.body);
                }
            }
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
            StatementKind::ComputedGoTo { selector, .. } => parts.expressions([selector]),
            StatementKind::ArithmeticIf { value, .. } => parts.expressions([value]),
            StatementKind::AssignLabel { variable, .. }
            | StatementKind::AssignedGoTo { variable, .. } => parts.expressions([variable]),
            StatementKind::Return(number) => parts.expressions(number),
            StatementKind::Stop { code, quiet, .. } => {
                parts.expressions(code);
                parts.expressions(quiet);
            }
            StatementKind::Allocate(allocate) => parts.allocate(allocate),
            StatementKind::Deallocate { objects, status } => {
                parts.expressions(objects);
                parts.status(status);
            }
            StatementKind::InputOutput(statement) => parts.input_output(statement),
        }
    }
}

/// Hands the pieces of a statement to a visitor.
struct Parts<'visit, 'a> {
    visit: &'visit mut dyn FnMut(Node<'a>),
}

impl<'a> Parts<'_, 'a> {
    fn node(&mut self, node: Node<'a>) {
        (self.visit)(node);
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        for expression in expressions {
            self.node(Node::Expression(expression));
        }
    }

    fn block(&mut self, block: &'a [Statement]) {
        for statement in block {
            self.node(Node::Statement(statement));
        }
    }

    fn control(&mut self, control: &'a LoopControl) {
        self.node(Node::Variable(control.variable));
        control.for_each_operand(&mut |value| self.node(Node::Expression(value)));
    }

    fn space(&mut self, space: &'a IndexSpace) {
        for control in &space.indices {
            self.control(control);
        }
        self.expressions(&space.mask);
    }

    fn allocate(&mut self, allocate: &'a Allocate) {
        for (object, bounds) in &allocate.objects {
            self.expressions([object]);
            for (lower, upper) in bounds {
                self.expressions([lower, upper]);
            }
        }
        self.expressions(&allocate.length);
        self.expressions(&allocate.source);
        self.status(&allocate.status);
    }

    fn status(&mut self, status: &'a Status) {
        self.expressions(&status.code);
        self.expressions(&status.message);
    }

    fn input_output(&mut self, statement: &'a InputOutput) {
        if let Unit::External(unit) | Unit::Internal(unit) = &statement.unit {
            self.expressions([unit]);
        }
        match &statement.format {
            Format::Text(format) | Format::Assigned(format) => self.expressions([format]),
            Format::Namelist(_, objects) => {
                for (_, variable) in objects {
                    self.node(Node::Variable(*variable));
                }
            }
            Format::None | Format::ListDirected | Format::Label(_) => {}
        }
        self.expressions(statement.specifiers.iter().map(|(_, value)| value));
        self.items(&statement.items);
        for transfer in &statement.defined {
            if let Transferrer::Procedure(procedure) = &transfer.by {
                self.expressions([procedure]);
            }
        }
    }

    fn items(&mut self, items: &'a [Item]) {
        for item in items {
            match item {
                Item::Value(value) => self.expressions([value]),
                Item::ImpliedDo(control, inner) => {
                    self.control(control);
                    self.items(inner);
                }
            }
        }
    }
}
