//! What the preprocessor is told about the compiler and the target.

use super::options::Options;
use crate::codegen::Target;
use crate::source::Dialect;
use std::path::PathBuf;

/// The release of GNU Fortran that `fexprc-gfortran` stands in for. Build files choose options by
/// it, so it is the release that fexprc is tested against.
pub const GFORTRAN_VERSION: &str = "12.2.0";

/// Both targets are little-endian Linux with 64-bit pointers. Every name starts with an underscore,
/// so none can be a Fortran name.
const EVERY_TARGET: &[&str] = &[
    "__FEXPRC__",
    "_LANGUAGE_FORTRAN",
    "__linux__",
    "__linux",
    "__gnu_linux__",
    "__unix__",
    "__unix",
    "__ELF__",
    "__LP64__",
    "_LP64",
    "__PIC__=2",
    "__pic__=2",
    "__ORDER_LITTLE_ENDIAN__=1234",
    "__ORDER_BIG_ENDIAN__=4321",
    "__ORDER_PDP_ENDIAN__=3412",
    "__BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__",
    "__FLOAT_WORD_ORDER__=__ORDER_LITTLE_ENDIAN__",
    "__CHAR_BIT__=8",
    "__BIGGEST_ALIGNMENT__=16",
    "__SIZEOF_SHORT__=2",
    "__SIZEOF_INT__=4",
    "__SIZEOF_LONG__=8",
    "__SIZEOF_LONG_LONG__=8",
    "__SIZEOF_INT128__=16",
    "__SIZEOF_POINTER__=8",
    "__SIZEOF_SIZE_T__=8",
    "__SIZEOF_PTRDIFF_T__=8",
    "__SIZEOF_FLOAT__=4",
    "__SIZEOF_DOUBLE__=8",
    "__SIZEOF_LONG_DOUBLE__=16",
];

const X86_64: &[&str] = &["__x86_64__", "__x86_64", "__amd64__", "__amd64"];
const AARCH64: &[&str] = &["__aarch64__", "__AARCH64EL__"];

const GFORTRAN: &[&str] = &[
    "__GFORTRAN__",
    "__GFC_INT_1__",
    "__GFC_INT_2__",
    "__GFC_INT_8__",
    "__GFC_INT_16__",
    "__GFC_REAL_16__",
];

/// Sets the predefined macros, and the folders of the target's headers.
pub fn describe_target(options: &mut Options) {
    options.read.preprocessor.predefined = predefined(options);
    let target = options.codegen.target;
    if target != Target::default() {
        let preprocessor = &mut options.read.preprocessor;
        preprocessor.arguments.push("-nostdinc".into());
        let directories = foreign_header_directories(target);
        preprocessor.system_directories.extend(directories);
    }
}

fn predefined(options: &Options) -> Vec<String> {
    let mut names = EVERY_TARGET.to_vec();
    names.extend(match options.codegen.target {
        Target::X86_64 => X86_64,
        Target::AArch64 => AARCH64,
    });
    let mut macros: Vec<String> = names.into_iter().map(String::from).collect();
    if options.read.dialect == Dialect::Gfortran {
        macros.extend(of_gfortran(options));
    }
    macros
}

fn of_gfortran(options: &Options) -> Vec<String> {
    let code = &options.codegen;
    let mut names = GFORTRAN.to_vec();
    if code.target == Target::X86_64 {
        names.push("__GFC_REAL_10__");
    }
    if code.optimization > 0 {
        names.push("__OPTIMIZE__");
    }
    if code.reassociate {
        names.push("__ASSOCIATIVE_MATH__");
    }
    let mut macros: Vec<String> = names.into_iter().map(String::from).collect();
    let parts = ["__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__"];
    for (name, number) in parts.into_iter().zip(GFORTRAN_VERSION.split('.')) {
        macros.push(format!("{name}={number}"));
    }
    macros.push(format!("__VERSION__=\"{GFORTRAN_VERSION}\""));
    macros
}

/// Where Debian and its kin keep the C headers of the other machine. `cpp` knows only its own.
fn foreign_header_directories(target: Target) -> [PathBuf; 3] {
    let triple = triple(target);
    [
        format!("/usr/{triple}/include").into(),
        format!("/usr/include/{triple}").into(),
        "/usr/include".into(),
    ]
}

pub fn triple(target: Target) -> &'static str {
    match target {
        Target::X86_64 => "x86_64-linux-gnu",
        Target::AArch64 => "aarch64-linux-gnu",
    }
}
