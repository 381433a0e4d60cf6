//! The table as a page of the manual.

use super::library::{MISSING, ROUTINES, Routine};
use super::names::{SPECIFICS, UNSUPPORTED};
use super::table::ROWS;
use super::{
    Agreement, Attribute, Class, Origin, Parameter, Rank, Row, Shaping, Specific, Types, Typing,
    Values,
};
use crate::value::Type;

/// The reference page for the intrinsic procedures, in Markdown.
pub fn intrinsics_manual() -> String {
    let mut page = include_str!("manual.md").to_owned();
    let sections: [(_, &[Class]); 4] = [
        ("Elemental functions", &[Class::Elemental]),
        ("Inquiry functions", &[Class::Inquiry]),
        ("Transformational functions", &[Class::Transformational]),
        (
            "Subroutines",
            &[Class::Subroutine, Class::ElementalSubroutine],
        ),
    ];
    for (title, classes) in sections {
        page += &format!(
            "\n## {title}\n\n| Procedure | From | Arguments | Result |\n|---|---|---|---|\n"
        );
        let mut rows: Vec<_> = ROWS
            .iter()
            .filter(|row| classes.contains(&row.class))
            .collect();
        rows.sort_by_key(|row| row.name);
        for row in rows {
            let arguments: Vec<_> = row
                .parameters
                .iter()
                .map(|parameter| argument(row, parameter))
                .collect();
            let (synopsis, origin) = (row.synopsis(row.name, true), row.origin.spelling());
            page += &format!(
                "| `{synopsis}` | {origin} | {} | {} |\n",
                arguments.join("; "),
                result(row)
            );
        }
    }
    page += "\n## Specific names\n\n| Name | From | Means | Argument type | May be passed |\n|---|---|---|---|---|\n";
    page.extend(SPECIFICS.iter().map(specific));
    page += "\n## GNU procedures in libgfortran\n\nThese are impure, and exist only without `--std`. An INTEGER that one only \
        reads may have any kind.\n\n| Name | Form | Arguments |\n|---|---|---|\n";
    page.extend(ROUTINES.iter().map(routine));
    page += "\n## Not supported\n\nA reference to one of these is error E0412.\n\n| Needs | Procedures |\n|---|---|\n";
    page.extend(UNSUPPORTED.iter().map(|(feature, names)| {
        format!(
            "| {feature} | {} |\n",
            names.to_uppercase().replace(' ', ", ")
        )
    }));
    let missing = MISSING.to_uppercase().replace(' ', ", ");
    page + &format!(
        "\nThese GNU intrinsics are taken as external procedures, with warning W0413: {missing}.\n"
    )
}

fn routine(routine: &Routine) -> String {
    let dummies = routine.dummies.iter().map(|dummy| {
        let notes = [
            (dummy.is_vector, ", rank 1"),
            (dummy.defined, ", set"),
            (dummy.optional, ", optional"),
        ];
        let notes: String = notes
            .iter()
            .filter_map(|&(applies, note)| applies.then_some(note))
            .collect();
        format!(
            "{}: {}{notes}",
            dummy.keyword.to_uppercase(),
            type_name(dummy.ty)
        )
    });
    let form = routine.result.map_or("subroutine".to_owned(), |ty| {
        format!("{} function", type_name(ty))
    });
    format!(
        "| {} | {form} | {} |\n",
        routine.name.to_uppercase(),
        dummies.collect::<Vec<_>>().join("; ")
    )
}

fn argument(row: &Row, parameter: &Parameter) -> String {
    let (first, keyword) = (keyword(row, 0), parameter.keyword.to_uppercase());
    if parameter.values == Values::Kind {
        return format!("KIND: constant{}", since(parameter.origin));
    }
    let ty = match (parameter.agreement, parameter.later_types) {
        (Agreement::Matches | Agreement::Widens(_), _) => format!("like {first}"),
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
        Rank::Conforms(slot) => format!(", conforms with {}", self::keyword(row, slot)),
        Rank::Slice => format!(", scalar or shaped as {first} without DIM"),
    };
    let attribute = match parameter.attribute {
        None => "",
        Some(Attribute::Allocatable) => ", allocatable",
        Some(Attribute::Pointer) => ", pointer",
        Some(Attribute::PointerOrAllocatable) => ", pointer or allocatable",
        Some(Attribute::Target) => ", pointer or target",
        Some(Attribute::Optional) => ", optional dummy",
    };
    format!(
        "{keyword}: {ty}{rank}{attribute}{}{}",
        if parameter.defined { ", set" } else { "" },
        since(parameter.origin)
    )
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
        Typing::Trimmed | Typing::Repeated => "CHARACTER".to_owned(),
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
    let converted = specific.result.map_or(String::new(), |ty| {
        format!(", converted to {}", type_name(ty))
    });
    format!(
        "| `{}` | {} | {}{converted} | {} | {} |\n",
        specific.name.to_uppercase(),
        specific.origin.spelling(),
        specific.generic.name().to_uppercase(),
        specific
            .argument
            .map_or("as the generic".to_owned(), type_name),
        if specific.passable { "yes" } else { "no" },
    )
}

fn keyword(row: &Row, slot: usize) -> String {
    row.parameters
        .get(slot)
        .map_or(String::new(), |parameter| parameter.keyword.to_uppercase())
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
