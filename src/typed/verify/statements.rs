//! What must hold of statements: their operands suit them, and every branch has somewhere to go.

use super::declarations::entered_variables;
use super::expressions::{call_arguments, control_types, expression, intrinsic_slots};
use super::{Verdict, require};
use crate::source::Span;
use crate::typed::{
    Allocate, Argument, Body, Call, Case, ConstructId, DefinedTransfer, Expression, ExpressionKind,
    Format, Guard, IndexSpace, InputOutput, Item, Label, Loop, Node, Program, Statement,
    StatementKind, TypeTest,
};
use crate::value::Type;
use rustc_hash::FxHashSet;

/// What is known of the procedure that is being walked.
struct Walk<'a> {
    program: &'a Program,
    body: &'a Body,
    defined_labels: FxHashSet<Label>,
    /// A branch may go forward, so these are looked up at the end.
    branches: Vec<(Label, Span)>,
    constructs: FxHashSet<ConstructId>,
    /// The constructs around the current statement.
    open: Vec<&'a Statement>,
}

pub(super) fn body(program: &Program, body: &Body) -> Verdict {
    let mut walk = Walk {
        program,
        body,
        defined_labels: FxHashSet::default(),
        branches: Vec::new(),
        constructs: FxHashSet::default(),
        open: Vec::new(),
    };
    for statement in &body.statements {
        walk.statement(statement)?;
    }
    for (label, span) in walk.branches {
        let is_defined = walk.defined_labels.contains(&label);
        require(is_defined, span, "the label of a branch is defined")?;
    }
    Ok(())
}

impl<'a> Walk<'a> {
    fn statement(&mut self, statement: &'a Statement) -> Verdict {
        if let Some(id) = construct_id(statement) {
            let is_new = self.constructs.insert(id);
            require(is_new, statement.span, "each construct has its own id")?;
        }
        let mut parts = Vec::new();
        statement.for_each_part(&mut |part| parts.push(part));
        self.open.push(statement);
        for part in parts {
            match part {
                Node::Expression(value) => expression(self.program, value)?,
                Node::Statement(inner) => {
                    let rule = "WHERE and FORALL hold only what they may";
                    require(may_hold(statement, inner), inner.span, rule)?;
                    self.statement(inner)?;
                }
                Node::Call(call) => self.subroutine_call(call, statement.span)?,
                Node::Variable(_) => {}
            }
        }
        self.open.pop();
        self.own_rules(statement)
    }

    /// Those of this kind of statement, once its parts have been checked.
    fn own_rules(&mut self, statement: &Statement) -> Verdict {
        let program = self.program;
        let span = statement.span;
        match &statement.kind {
            StatementKind::Label(label) => {
                let is_new = self.defined_labels.insert(*label);
                require(is_new, span, "a label is defined only once")
            }
            StatementKind::Entry(entry) => {
                let is_listed = self.body.entries.contains(entry);
                require(is_listed, span, "a body lists its entries")
            }
            StatementKind::Assign { target, value } => assignment(program, target, value),
            StatementKind::PointerAssign {
                pointer,
                target,
                bounds,
            } => pointer_assignment(program, pointer, target, bounds),
            StatementKind::DefinedAssign(call) => {
                let rule = "a defined assignment has two arguments";
                require(call.values().count() == 2, span, rule)
            }
            StatementKind::IntrinsicCall(intrinsic, arguments) => {
                let rule = "an intrinsic that is called is a subroutine";
                require(intrinsic.is_subroutine(), span, rule)?;
                intrinsic_slots(*intrinsic, arguments, span)
            }
            StatementKind::If { branches, .. } => {
                branches.iter().try_for_each(|(test, _)| condition(test))
            }
            StatementKind::Select {
                selector, cases, ..
            } => select_case(selector, cases),
            StatementKind::Do { control, .. } => match control {
                Loop::Counted(control) => control_types(program, control),
                Loop::While(test) => condition(test),
                Loop::Concurrent(space) => index_space(program, space),
                Loop::Forever => Ok(()),
            },
            StatementKind::Block { variables, .. } => entered_variables(program, variables),
            StatementKind::Associate { names, .. } => {
                names.iter().try_for_each(|(name, selector)| {
                    let declared = &program[*name].declared;
                    require(
                        declared.ty == selector.ty && declared.rank() == selector.rank(),
                        selector.span,
                        "an associate name has the type and rank of its selector",
                    )
                })
            }
            StatementKind::SelectType {
                selector, guards, ..
            } => guards
                .iter()
                .try_for_each(|guard| type_guard(program, selector, guard)),
            StatementKind::SelectRank { selector, .. } => require(
                selector
                    .whole(program)
                    .is_some_and(|whole| whole.is_assumed_rank()),
                selector.span,
                "the selector of SELECT RANK is a whole variable of assumed rank",
            ),
            StatementKind::Where(branches) => {
                let mut masks = branches.iter().flat_map(|(mask, _)| mask);
                require(
                    masks.all(|mask| matches!(mask.ty, Type::Logical(_)) && mask.rank() > 0),
                    span,
                    "the mask of a WHERE is a LOGICAL array",
                )
            }
            StatementKind::Forall(space, _) => index_space(program, space),
            StatementKind::Exit(id) => {
                let is_open = self.open_construct(*id).is_some();
                require(is_open, span, "EXIT is inside its construct")
            }
            StatementKind::Cycle(id) => {
                let construct = self.open_construct(*id);
                let is_in_loop = matches!(construct, Some(StatementKind::Do { .. }));
                require(is_in_loop, span, "CYCLE is inside its loop")
            }
            StatementKind::GoTo(label) => self.branch_to([*label], span),
            StatementKind::ComputedGoTo { labels, .. }
            | StatementKind::AssignedGoTo { labels, .. } => {
                self.branch_to(labels.iter().copied(), span)
            }
            StatementKind::ArithmeticIf {
                negative,
                zero,
                positive,
                ..
            } => self.branch_to([*negative, *zero, *positive], span),
            StatementKind::Allocate(allocate) => allocation(program, allocate),
            StatementKind::Deallocate { objects, .. } => objects
                .iter()
                .try_for_each(|object| require_indirect(program, object)),
            StatementKind::InputOutput(statement) => self.input_output(statement, span),
            StatementKind::Call(_)
            | StatementKind::AssignLabel { .. }
            | StatementKind::Return(_)
            | StatementKind::Stop { .. } => Ok(()),
        }
    }

    fn open_construct(&self, id: ConstructId) -> Option<&'a StatementKind> {
        let construct = self.open.iter().find(|it| construct_id(it) == Some(id))?;
        Some(&construct.kind)
    }

    fn branch_to(&mut self, labels: impl IntoIterator<Item = Label>, span: Span) -> Verdict {
        let branches = labels.into_iter().map(|label| (label, span));
        self.branches.extend(branches);
        Ok(())
    }

    fn subroutine_call(&mut self, call: &Call, span: Span) -> Verdict {
        let is_subroutine = self.program[call.procedure()].result.is_none();
        require(is_subroutine, span, "what is called is a subroutine")?;
        for argument in &call.arguments {
            if let Argument::AlternateReturn(label) = argument {
                self.branches.push((*label, span));
            }
        }
        call_arguments(self.program, call, span)
    }

    fn input_output(&mut self, statement: &InputOutput, span: Span) -> Verdict {
        if let Format::Label(label) = statement.format {
            let is_format = self.body.formats.iter().any(|(own, _)| *own == label);
            require(is_format, span, "the label of a format is defined")?;
        }
        transfer_items(self.program, &statement.items, &statement.defined)?;
        let labels = [
            statement.on_error,
            statement.on_end_of_file,
            statement.on_end_of_record,
        ];
        self.branch_to(labels.into_iter().flatten(), span)
    }
}

fn type_guard(program: &Program, selector: &Expression, guard: &Guard) -> Verdict {
    let rule = "the selector of SELECT TYPE is polymorphic";
    require(selector.ty.is_polymorphic(), selector.span, rule)?;
    let ty = match guard.test {
        TypeTest::TypeIs(ty) => ty,
        TypeTest::ClassIs(id) => Type::Class(id),
        TypeTest::Default => selector.ty,
    };
    let declared = &program[guard.variable].declared;
    let rule = "a guard's name has the type that it tests for, and the rank of the selector";
    require(
        declared.ty == ty && declared.rank() == selector.rank(),
        selector.span,
        rule,
    )
}

fn construct_id(statement: &Statement) -> Option<ConstructId> {
    match statement.kind {
        StatementKind::If { id, .. }
        | StatementKind::Select { id, .. }
        | StatementKind::Do { id, .. }
        | StatementKind::Block { id, .. }
        | StatementKind::SelectType { id, .. }
        | StatementKind::SelectRank { id, .. }
        | StatementKind::Associate { id, .. } => Some(id),
        _ => None,
    }
}

fn may_hold(outer: &Statement, inner: &Statement) -> bool {
    let suits_where = matches!(
        inner.kind,
        StatementKind::Assign { .. } | StatementKind::DefinedAssign(_) | StatementKind::Where(_)
    );
    let suits_forall_only = matches!(
        inner.kind,
        StatementKind::PointerAssign { .. } | StatementKind::Forall(..)
    );
    match outer.kind {
        StatementKind::Where(_) => suits_where,
        StatementKind::Forall(..) => suits_where || suits_forall_only,
        _ => true,
    }
}

fn assignment(program: &Program, target: &Expression, value: &Expression) -> Verdict {
    require(
        target.is_variable(program),
        target.span,
        "the target of an assignment is a variable",
    )?;
    require(
        program.is_type_compatible(target.ty, value.ty)
            && [0, target.rank()].contains(&value.rank()),
        value.span,
        "a value has its target's type, and is a scalar or has its rank",
    )
}

fn pointer_assignment(
    program: &Program,
    pointer: &Expression,
    target: &Expression,
    bounds: &[(Expression, Option<Expression>)],
) -> Verdict {
    require_indirect(program, pointer)?;
    let upper_count = bounds.iter().filter(|(_, upper)| upper.is_some()).count();
    require(
        [0, pointer.rank()].contains(&bounds.len()) && [0, bounds.len()].contains(&upper_count),
        pointer.span,
        "a pointer is given no bounds, its lower bounds, or all its bounds",
    )?;
    let is_remapped = upper_count > 0;
    require(
        matches!(target.kind, ExpressionKind::Null)
            || is_remapped
            || target.rank() == pointer.rank(),
        target.span,
        "a target has the rank of its pointer, unless it is remapped",
    )
}

fn require_indirect(program: &Program, object: &Expression) -> Verdict {
    let declared = object.as_designator().and_then(|it| it.whole(program));
    require(
        declared.is_some_and(|declared| declared.is_indirect()),
        object.span,
        "what is pointed, allocated or deallocated is a pointer or an allocatable",
    )
}

fn allocation(program: &Program, allocate: &Allocate) -> Verdict {
    let source_rank = allocate.source.as_ref().map(Expression::rank);
    for (object, bounds) in &allocate.objects {
        require_indirect(program, object)?;
        let takes_source_shape = bounds.is_empty() && source_rank == Some(object.rank());
        require(
            bounds.len() == object.rank() || takes_source_shape,
            object.span,
            "an object that is allocated has bounds for each dimension, or the shape of its source",
        )?;
    }
    Ok(())
}

fn condition(test: &Expression) -> Verdict {
    require(
        matches!(test.ty, Type::Logical(_)) && test.rank() == 0,
        test.span,
        "a condition is a LOGICAL scalar",
    )
}

fn select_case(selector: &Expression, cases: &[Case]) -> Verdict {
    let ranges = cases.iter().flat_map(|case| &case.ranges);
    let mut ends = ranges.flat_map(|(low, high)| low.iter().chain(high));
    require(
        selector.rank() == 0 && ends.all(|end| end.ty() == selector.ty),
        selector.span,
        "the values of SELECT CASE have the type and kind of its scalar selector",
    )
}

fn index_space(program: &Program, space: &IndexSpace) -> Verdict {
    for control in &space.indices {
        control_types(program, control)?;
    }
    space.mask.iter().try_for_each(condition)
}

fn transfer_items(program: &Program, items: &[Item], defined: &[DefinedTransfer]) -> Verdict {
    for item in items {
        match item {
            Item::Value(value) => require(
                is_transferable(program, value.ty, defined),
                value.span,
                "an item that no procedure transfers is not polymorphic, and has no pointer or allocatable component",
            )?,
            Item::ImpliedDo(control, inner) => {
                control_types(program, control)?;
                transfer_items(program, inner, defined)?;
            }
        }
    }
    Ok(())
}

fn is_transferable(program: &Program, ty: Type, defined: &[DefinedTransfer]) -> bool {
    if defined.iter().any(|transfer| transfer.ty == ty) {
        return true;
    }
    let Type::Derived(id) = ty else {
        return !ty.is_polymorphic();
    };
    program[id].components.iter().all(|component| {
        let declared = &component.declared;
        !declared.is_indirect() && is_transferable(program, declared.ty, defined)
    })
}
