//! Both sides of a library's calls in Fortran. A wrong value stops the program with its procedure's number.

use super::signature::{Dummy, FUNCTION_RESULT, Form, Leaf, Library, Presence, Procedure, Type};

/// Each procedure checks its arguments and sets its result.
pub fn callees(library: &Library) -> String {
    let mut text = types(library, "callee_types");
    for (number, procedure) in (1..).zip(&library.procedures) {
        text += &heading(library, procedure, number, "callee_types");
        for (position, dummy) in procedure.dummies.iter().enumerate() {
            text += &check_dummy(library, dummy, position, number);
        }
        if let Some(result) = procedure.result {
            text += &assign(library, "r", result, procedure.dummies.len());
        }
        text += "end\n";
    }
    text
}

/// A main program that calls each procedure and checks its result.
pub fn caller(library: &Library) -> String {
    let mut text = types(library, "caller_types");
    for (number, procedure) in (1..).zip(&library.procedures) {
        text += &call(library, procedure, number);
    }
    let length = FUNCTION_RESULT.len();
    text += &format!("character({length}) function word()\nword = '{FUNCTION_RESULT}'\nend\n");
    for number in 1..=library.procedures.len() {
        text += &format!("call try{number}\n");
    }
    text + "print '(a)', 'ok'\nend\n"
}

/// Each side has a module of its own, as neither compiler reads the other's. BIND(C) makes the types the same.
fn types(library: &Library, module: &str) -> String {
    let mut text = format!("module {module}\n");
    for (number, components) in library.structures.iter().enumerate() {
        text += &format!("type, bind(c) :: t{number}\n");
        for (position, component) in components.iter().enumerate() {
            let bounds = component.extent.map(|extent| format!("({extent})"));
            let bounds = bounds.unwrap_or_default();
            text += &format!("{} :: c{position}{bounds}\n", spelling(component.ty));
        }
        text += "end type\n";
    }
    let length = FUNCTION_RESULT.len();
    text += &format!("abstract interface\ncharacter({length}) function speaker()\nend\n");
    text + "end interface\nend\n"
}

fn heading(library: &Library, procedure: &Procedure, number: usize, module: &str) -> String {
    let names: Vec<_> = (0..procedure.dummies.len()).map(name).collect();
    let names = names.join(", ");
    let binding = if library.peer.is_c() { "bind(c)" } else { "" };
    let mut text = match procedure.result {
        Some(ty) => format!(
            "function p{number}({names}) result(r) {binding}\nuse {module}\n{} :: r\n",
            spelling(ty)
        ),
        None => format!("subroutine p{number}({names}) {binding}\nuse {module}\n"),
    };
    for (position, dummy) in procedure.dummies.iter().enumerate() {
        let attributes = match dummy.form {
            Form::Value => format!("{}, value", spelling(dummy.ty)),
            Form::AssumedLength => "character(*)".to_owned(),
            _ => attributes_of_actual(dummy),
        };
        let optional = match dummy.presence {
            Presence::Required => "",
            Presence::Present | Presence::Absent => ", optional",
        };
        text += &format!("{attributes}{optional} :: {}\n", name(position));
    }
    text
}

fn attributes_of_actual(dummy: &Dummy) -> String {
    match dummy.form {
        Form::Value | Form::Reference | Form::AssumedLength => spelling(dummy.ty),
        Form::DeferredLength => "character(:), allocatable".to_owned(),
        Form::Function => "procedure(speaker)".to_owned(),
        Form::ProcedurePointer => "procedure(speaker), pointer".to_owned(),
    }
}

fn check_dummy(library: &Library, dummy: &Dummy, position: usize, number: usize) -> String {
    let name = name(position);
    let mut text = match dummy.presence {
        Presence::Required => String::new(),
        Presence::Present => format!("if (.not. present({name})) stop {number}\n"),
        Presence::Absent => return format!("if (present({name})) stop {number}\n"),
    };
    if matches!(dummy.form, Form::Function | Form::ProcedurePointer) {
        return format!("if ({name}() /= '{FUNCTION_RESULT}') stop {number}\n");
    }
    if let Type::Character(length) = dummy.ty {
        text += &format!("if (len({name}) /= {length}) stop {number}\n");
    }
    text + &check(library, &name, dummy.ty, position, number)
}

fn call(library: &Library, procedure: &Procedure, number: usize) -> String {
    let mut declarations = String::new();
    let mut statements = String::new();
    let mut arguments = Vec::new();
    for (position, dummy) in procedure.dummies.iter().enumerate() {
        let name = name(position);
        match dummy.form {
            _ if dummy.presence == Presence::Absent => continue,
            Form::Function => {
                arguments.push(format!("{name}=word"));
                continue;
            }
            Form::ProcedurePointer => statements += &format!("{name} => word\n"),
            _ => statements += &assign(library, &name, dummy.ty, position),
        }
        declarations += &format!("{} :: {name}\n", attributes_of_actual(dummy));
        arguments.push(format!("{name}={name}"));
    }
    let arguments = arguments.join(", &\n");
    match procedure.result {
        Some(ty) => {
            declarations += &format!("{} :: r\n", spelling(ty));
            statements += &format!("r = p{number}({arguments})\n");
            statements += &check(library, "r", ty, procedure.dummies.len(), number);
        }
        None => statements += &format!("call p{number}({arguments})\n"),
    }
    let interface = heading(library, procedure, number, "caller_types");
    format!(
        "subroutine try{number}\nuse caller_types\ninterface\n{interface}end\nend interface\n\
         procedure(speaker) :: word\n{declarations}{statements}end\n"
    )
}

fn assign(library: &Library, name: &str, ty: Type, position: usize) -> String {
    let statement = |leaf: &Leaf| format!("{} = {}\n", designator(name, leaf), literal(leaf));
    library.leaves(ty, position).iter().map(statement).collect()
}

fn check(library: &Library, name: &str, ty: Type, position: usize, number: usize) -> String {
    let statement = |leaf: &Leaf| {
        let differs = match leaf.ty {
            Type::Logical(_) => ".neqv.",
            _ => "/=",
        };
        let part = designator(name, leaf);
        format!("if ({part} {differs} {}) stop {number}\n", literal(leaf))
    };
    library.leaves(ty, position).iter().map(statement).collect()
}

fn name(position: usize) -> String {
    format!("a{position}")
}

fn designator(name: &str, leaf: &Leaf) -> String {
    let mut text = name.to_owned();
    for (component, index) in &leaf.path {
        text += &format!("%c{component}");
        if let Some(index) = index {
            text += &format!("({})", index + 1);
        }
    }
    text
}

/// An INTEGER is negative, and has the number in both its lowest and its highest byte.
fn literal(leaf: &Leaf) -> String {
    let number = leaf.number;
    match leaf.ty {
        Type::Integer(1) => format!("(-{number}_1)"),
        Type::Integer(kind) => {
            let magnitude = (number as u128) << (8 * kind - 8) | number as u128;
            format!("(-{magnitude}_{kind})")
        }
        Type::Logical(kind) => format!(".{}._{kind}", number % 2 == 1),
        Type::Real(kind) => format!("{number}.5_{kind}"),
        Type::Complex(kind) => format!("({number}.5_{kind}, -{number}.25_{kind})"),
        Type::Character(length) => format!("'{}'", leaf.text(length)),
        Type::Structure(_) => unreachable!("a leaf has an intrinsic type"),
    }
}

fn spelling(ty: Type) -> String {
    match ty {
        Type::Integer(kind) => format!("integer({kind})"),
        Type::Logical(kind) => format!("logical({kind})"),
        Type::Real(kind) => format!("real({kind})"),
        Type::Complex(kind) => format!("complex({kind})"),
        Type::Character(length) => format!("character({length})"),
        Type::Structure(number) => format!("type(t{number})"),
    }
}
