//! The table as a page of the manual.

use super::library::{Dummy, MISSING, ROUTINES, Routine};
use super::names::{SPECIFICS, UNSUPPORTED};
use super::table::ROWS;
use super::{
    Agreement, Attribute, Class, Origin, Parameter, Rank, Row, Shaping, Specific, Types, Typing,
    Values,
};
use crate::value::Type;

/// The reference page for the intrinsic procedures, in Markdown.
pub fn intrinsics_manual() -> String {
    let sections = [
        include_str!("manual.md").to_owned(),
        procedures("Elemental functions", &[Class::Elemental]),
        procedures("Inquiry functions", &[Class::Inquiry]),
        procedures("Transformational functions", &[Class::Transformational]),
        procedures(
            "Subroutines",
            &[Class::Subroutine, Class::ElementalSubroutine],
        ),
        specific_names(),
        library_procedures(),
        unsupported_procedures(),
    ];
    sections.join("\n")
}

fn table(columns: &[&str], rows: impl IntoIterator<Item = String>) -> String {
    let mut text = format!("| {} |\n", columns.join(" | "));
    text += &format!("|{}\n", "---|".repeat(columns.len()));
    text.extend(rows);
    text
}

fn procedures(title: &str, classes: &[Class]) -> String {
    let mut rows: Vec<_> = ROWS
        .iter()
        .filter(|it| classes.contains(&it.class))
        .collect();
    rows.sort_by_key(|row| row.name);
    let columns = ["Procedure", "From", "Arguments", "Result"];
    format!(
        "## {title}\n\n{}",
        table(&columns, rows.into_iter().map(procedure))
    )
}

fn specific_names() -> String {
    let columns = ["Name", "From", "Means", "Argument type", "May be passed"];
    format!(
        "## Specific names\n\n{}",
        table(&columns, SPECIFICS.iter().map(specific))
    )
}

fn library_procedures() -> String {
    let rules = "These are impure, and exist only without `--std`. An INTEGER that one only reads may have any kind.";
    let rows = table(&["Name", "Form", "Arguments"], ROUTINES.iter().map(routine));
    format!("## GNU procedures in libgfortran\n\n{rules}\n\n{rows}")
}

fn unsupported_procedures() -> String {
    let list = |names: &str| names.to_uppercase().replace(' ', ", ");
    let row = |(feature, names): &(&str, &str)| format!("| {feature} | {} |\n", list(names));
    let rows = table(&["Needs", "Procedures"], UNSUPPORTED.iter().map(row));
    let missing = list(MISSING);
    format!(
        "## Not supported\n\nA reference to one of these is error E0412.\n\n{rows}\n\
         These GNU intrinsics are taken as external procedures, with warning W0413: {missing}.\n"
    )
}

fn procedure(row: &Row) -> String {
    let synopsis = row.synopsis(row.name, true);
    let origin = row.origin.spelling();
    let arguments: Vec<_> = row.parameters.iter().map(|it| argument(row, it)).collect();
    let arguments = arguments.join("; ");
    format!(
        "| `{synopsis}` | {origin} | {arguments} | {} |\n",
        result(row)
    )
}

fn routine(routine: &Routine) -> String {
    let name = routine.name.to_uppercase();
    let form = match routine.result {
        Some(ty) => format!("{} function", type_name(ty)),
        None => "subroutine".to_owned(),
    };
    let dummies: Vec<_> = routine.dummies.iter().map(dummy).collect();
    format!("| {name} | {form} | {} |\n", dummies.join("; "))
}

fn dummy(dummy: &Dummy) -> String {
    let mut text = format!("{}: {}", dummy.keyword.to_uppercase(), type_name(dummy.ty));
    if dummy.is_vector {
        text += ", rank 1";
    }
    if dummy.defined {
        text += ", set";
    }
    if dummy.optional {
        text += ", optional";
    }
    text
}

fn argument(row: &Row, parameter: &Parameter) -> String {
    let first = keyword(row, 0);
    if parameter.values == Values::Kind {
        return format!("KIND: constant{}", since(parameter.origin));
    }
    let ty = match (parameter.agreement, parameter.later_types) {
        (Agreement::Matches | Agreement::SameKind | Agreement::Widens(_), _) => {
            format!("like {first}")
        }
        (Agreement::Default, _) => format!("default {}", parameter.types),
        (_, (Types::NONE, _)) => parameter.types.to_string(),
        (_, (later, origin)) => {
            format!("{} ({later} since {})", parameter.types, origin.spelling())
        }
    };
    let rank = match parameter.rank {
        Rank::Any => String::new(),
        Rank::Scalar => ", scalar".to_owned(),
        Rank::Array => ", array".to_owned(),
        Rank::Vector => ", rank 1".to_owned(),
        Rank::Room(least) => format!(", at least {least} elements"),
        Rank::Matrix => ", rank 2".to_owned(),
        Rank::VectorOrMatrix => ", rank 1 or 2".to_owned(),
        Rank::Conforms(slot) => format!(", conforms with {}", keyword(row, slot)),
        Rank::Slice => format!(", scalar or shaped as {first} without DIM"),
    };
    let attribute = match parameter.attribute {
        None => "",
        Some(Attribute::Allocatable) => ", allocatable",
        Some(Attribute::DeferredAllocatable) => ", allocatable, deferred length",
        Some(Attribute::Pointer) => ", pointer",
        Some(Attribute::PointerOrAllocatable) => ", pointer or allocatable",
        Some(Attribute::Target) => ", pointer or target",
        Some(Attribute::Optional) => ", optional dummy",
    };
    let name = parameter.keyword.to_uppercase();
    let effect = if parameter.defined { ", set" } else { "" };
    let since = since(parameter.origin);
    format!("{name}: {ty}{rank}{attribute}{effect}{since}")
}

fn result(row: &Row) -> String {
    let first = keyword(row, 0);
    let ty = match row.typing {
        Typing::Nothing if row.class == Class::ElementalSubroutine => "none; elemental".to_owned(),
        Typing::Nothing => "none".to_owned(),
        Typing::Fixed(ty) => type_name(ty),
        Typing::Like(_) if row.shaping == Shaping::MatrixProduct => {
            "the type of the product".to_owned()
        }
        Typing::Like(slot) => format!("like {}", keyword(row, slot)),
        Typing::Part => format!("like {first}, but REAL for COMPLEX"),
        Typing::RealConversion => "REAL, of a COMPLEX argument's kind".to_owned(),
        Typing::Paired => "COMPLEX, of the widest REAL argument's kind".to_owned(),
        Typing::Longest => "like the longest argument".to_owned(),
        Typing::Trimmed | Typing::Repeated | Typing::SingleCharacter => {
            format!("CHARACTER, of the kind of {first}")
        }
        Typing::IeeeClass => Types::IEEE_CLASS.to_string(),
        Typing::CPointer => Types::C_POINTER.to_string(),
        Typing::CFunctionPointer => Types::C_FUNCTION_POINTER.to_string(),
    };
    let shape = match row.shaping {
        Shaping::ByClass | Shaping::MatrixProduct => return ty,
        Shaping::Same(slot) => format!("shaped as {}", keyword(row, slot)),
        Shaping::Reduced => format!("scalar, or shaped as {first} without DIM"),
        Shaping::Located => format!("one for each dimension, or shaped as {first} without DIM"),
        Shaping::PerDimension => "one for each dimension asked about".to_owned(),
        Shaping::Orders | Shaping::Packed => "rank 1".to_owned(),
        Shaping::Reshaped => "of shape SHAPE".to_owned(),
        Shaping::Replicated => "one rank higher".to_owned(),
        Shaping::Transferred => "scalar if MOLD is and SIZE is absent, else rank 1".to_owned(),
        Shaping::Transposed => "rank 2".to_owned(),
    };
    format!("{ty}; {shape}")
}

fn specific(specific: &Specific) -> String {
    let name = specific.name.to_uppercase();
    let origin = specific.origin.spelling();
    let mut meaning = specific.generic.name().to_uppercase();
    if let Some(ty) = specific.result {
        meaning += &format!(", converted to {}", type_name(ty));
    }
    let argument = match specific.argument {
        Some(ty) => type_name(ty),
        None => "as the generic".to_owned(),
    };
    let passable = if specific.passable { "yes" } else { "no" };
    format!("| `{name}` | {origin} | {meaning} | {argument} | {passable} |\n")
}

/// Nothing for a procedure that has no such argument.
fn keyword(row: &Row, slot: usize) -> String {
    let parameter = row.parameters.get(slot);
    parameter.map_or(String::new(), |it| it.keyword.to_uppercase())
}

fn since(origin: Origin) -> String {
    if origin == Origin::F95 {
        String::new()
    } else {
        format!(" (since {})", origin.spelling())
    }
}

fn type_name(ty: Type) -> String {
    match ty.kind() {
        Some(kind) if kind != 4 && !ty.is_character() => format!("{}({kind})", Types::of(ty)),
        _ => Types::of(ty).to_string(),
    }
}
