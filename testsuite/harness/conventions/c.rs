//! Both sides of a library's calls in C. A wrong value ends the program with its procedure's number.

use super::signature::{Form, Leaf, Library, Presence, Procedure, Type};

/// It needs no header, so that it also compiles for a machine whose headers are not installed.
const PREAMBLE: &str = "\
void exit(int);
int puts(const char *);
typedef signed char integer1;
typedef short integer2;
typedef int integer4;
typedef long integer8;
typedef __int128 integer16;
typedef float real4;
typedef double real8;
typedef long double real10;
typedef float _Complex complex4;
typedef double _Complex complex8;
typedef long double _Complex complex10;
#ifdef __x86_64__
typedef __float128 real16;
typedef _Complex float __attribute__((mode(TC))) complex16;
#else
typedef real10 real16;
typedef complex10 complex16;
#endif
";

/// Each procedure checks its arguments and sets its result.
pub fn callees(library: &Library) -> String {
    let mut text = types(library);
    for (number, procedure) in (1..).zip(&library.procedures) {
        text += &format!("{} {{\n", prototype(procedure, number));
        for (position, dummy) in procedure.dummies.iter().enumerate() {
            if dummy.presence == Presence::Absent {
                text += &format!("if (a{position}) exit({number});\n");
                continue;
            }
            let object = match dummy.form {
                Form::Value => format!("a{position}"),
                _ => format!("(*a{position})"),
            };
            text += &check(library, &object, dummy.ty, position, number);
        }
        if let Some(ty) = procedure.result {
            text += &define(library, "r", ty, procedure.dummies.len());
            text += "return r;\n";
        }
        text += "}\n";
    }
    text
}

/// A main program that calls each procedure and checks its result.
pub fn caller(library: &Library) -> String {
    let mut text = types(library) + "int main(void) {\n";
    for (number, procedure) in (1..).zip(&library.procedures) {
        text += &format!("{{\n{};\n", prototype(procedure, number));
        let mut arguments = Vec::new();
        for (position, dummy) in procedure.dummies.iter().enumerate() {
            let name = format!("a{position}");
            text += &define(library, &name, dummy.ty, position);
            arguments.push(match (dummy.presence, dummy.form) {
                (Presence::Absent, _) => "0".to_owned(),
                (_, Form::Value) => name,
                _ => format!("&{name}"),
            });
        }
        let call = format!("p{number}({});\n", arguments.join(", "));
        match procedure.result {
            Some(ty) => {
                text += &format!("{} r = {call}", spelling(ty));
                text += &check(library, "r", ty, procedure.dummies.len(), number);
            }
            None => text += &call,
        }
        text += "}\n";
    }
    text + "puts(\"ok\");\n}\n"
}

fn types(library: &Library) -> String {
    let mut text = PREAMBLE.to_owned();
    for (number, components) in library.structures.iter().enumerate() {
        text += &format!("struct t{number} {{\n");
        for (position, component) in components.iter().enumerate() {
            let bounds = component.extent.map(|extent| format!("[{extent}]"));
            let bounds = bounds.unwrap_or_default();
            text += &format!("{} c{position}{bounds};\n", spelling(component.ty));
        }
        text += "};\n";
    }
    text
}

fn prototype(procedure: &Procedure, number: usize) -> String {
    let mut parameters = Vec::new();
    for (position, dummy) in procedure.dummies.iter().enumerate() {
        let star = if dummy.form == Form::Value { "" } else { "*" };
        parameters.push(format!("{} {star}a{position}", spelling(dummy.ty)));
    }
    let result = procedure.result.map_or("void".to_owned(), spelling);
    format!("{result} p{number}({})", parameters.join(", "))
}

/// Declares a variable and gives it its value.
fn define(library: &Library, name: &str, ty: Type, position: usize) -> String {
    let mut text = format!("{} {name};\n", spelling(ty));
    for leaf in library.leaves(ty, position) {
        text += &format!("{} = {};\n", designator(name, &leaf), literal(&leaf));
    }
    text
}

fn check(library: &Library, object: &str, ty: Type, position: usize, number: usize) -> String {
    let statement = |leaf: &Leaf| {
        let part = designator(object, leaf);
        format!("if ({part} != {}) exit({number});\n", literal(leaf))
    };
    library.leaves(ty, position).iter().map(statement).collect()
}

fn designator(object: &str, leaf: &Leaf) -> String {
    let mut text = object.to_owned();
    for (component, index) in &leaf.path {
        text += &format!(".c{component}");
        if let Some(index) = index {
            text += &format!("[{index}]");
        }
    }
    text
}

/// The same value as in Fortran.
fn literal(leaf: &Leaf) -> String {
    let number = leaf.number;
    match leaf.ty {
        Type::Integer(kind) => format!("-((integer16){number} << {} | {number})", 8 * kind - 8),
        Type::Logical(_) => (number % 2).to_string(),
        Type::Real(_) => format!("{number}.5"),
        Type::Complex(_) => format!("__builtin_complex({number}.5, -{number}.25)"),
        Type::Character(_) => format!("'{}'", leaf.text(1)),
        Type::Structure(_) => unreachable!("a leaf has an intrinsic type"),
    }
}

fn spelling(ty: Type) -> String {
    match ty {
        Type::Integer(kind) | Type::Logical(kind) => format!("integer{kind}"),
        Type::Real(kind) => format!("real{kind}"),
        Type::Complex(kind) => format!("complex{kind}"),
        Type::Character(_) => "char".to_owned(),
        Type::Structure(number) => format!("struct t{number}"),
    }
}
