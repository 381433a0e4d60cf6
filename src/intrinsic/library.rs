//! The GNU intrinsics that ask about or act on the running process. Each is a procedure of libgfortran that follows the
//! usual calling convention, so a row here is all that one needs: a reference to it is an ordinary impure call.

use crate::value::Type;
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

#[derive(Debug)]
pub struct Routine {
    pub name: &'static str,
    /// The linker symbol, after `_gfortran_`.
    pub symbol: &'static str,
    pub dummies: &'static [Dummy],
    /// Absent for a subroutine. A CHARACTER result has a deferred length.
    pub result: Option<Type>,
}

#[derive(Clone, Copy, Debug)]
pub struct Dummy {
    pub keyword: &'static str,
    pub ty: Type,
    /// An assumed-shape array of rank 1.
    pub is_vector: bool,
    pub optional: bool,
    /// The procedure gives it a value.
    pub defined: bool,
    pub by_value: bool,
}

/// The function or the subroutine of this name.
pub fn routine(name: &str, is_function: bool) -> Option<&'static Routine> {
    ROUTINES
        .iter()
        .find(|routine| routine.name == name && routine.result.is_some() == is_function)
}

/// Whether gfortran has an intrinsic of this name that [`super::meaning`] does not know.
pub fn is_gnu_name(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let supported = ROUTINES.iter().map(|routine| routine.name);
        supported.chain(MISSING.split(' ')).collect()
    });
    NAMES.contains(name)
}

const fn function(
    name: &'static str,
    symbol: &'static str,
    dummies: &'static [Dummy],
    result: Type,
) -> Routine {
    Routine {
        name,
        symbol,
        dummies,
        result: Some(result),
    }
}

const fn subroutine(
    name: &'static str,
    symbol: &'static str,
    dummies: &'static [Dummy],
) -> Routine {
    Routine {
        name,
        symbol,
        dummies,
        result: None,
    }
}

const fn input(keyword: &'static str, ty: Type) -> Dummy {
    Dummy {
        keyword,
        ty,
        is_vector: false,
        optional: false,
        defined: false,
        by_value: false,
    }
}

const fn output(keyword: &'static str, ty: Type) -> Dummy {
    Dummy {
        defined: true,
        ..input(keyword, ty)
    }
}

const INTEGER: Type = Type::INTEGER;
const REAL: Type = Type::REAL;
const TEXT: Type = Type::CHARACTER;

const STATUS: Dummy = Dummy {
    optional: true,
    ..output("status", INTEGER)
};
const FLAG: Dummy = Dummy {
    optional: true,
    ..input("flag", INTEGER)
};
const TIMES: Dummy = Dummy {
    is_vector: true,
    ..output("values", REAL)
};
const FIELDS: Dummy = Dummy {
    is_vector: true,
    ..output("values", INTEGER)
};
const MOMENT: Dummy = input("time", Type::Integer(8));
const MOMENT_BY_VALUE: Dummy = Dummy {
    by_value: true,
    ..MOMENT
};
const NAME: Dummy = input("name", TEXT);

pub static ROUTINES: &[Routine] = &[
    function(
        "access",
        "access_func",
        &[NAME, input("mode", TEXT)],
        INTEGER,
    ),
    subroutine("backtrace", "backtrace", &[]),
    function("chdir", "chdir_i4", &[NAME], INTEGER),
    subroutine("chdir", "chdir_i4_sub", &[NAME, STATUS]),
    function("ctime", "ctime", &[MOMENT_BY_VALUE], TEXT),
    subroutine("ctime", "ctime_sub", &[MOMENT, output("result", TEXT)]),
    function("dtime", "dtime", &[TIMES], REAL),
    subroutine("dtime", "dtime_sub", &[TIMES, output("time", REAL)]),
    function("etime", "etime", &[TIMES], REAL),
    subroutine("etime", "etime_sub", &[TIMES, output("time", REAL)]),
    function("fdate", "fdate", &[], TEXT),
    subroutine("fdate", "fdate_sub", &[output("date", TEXT)]),
    function("getcwd", "getcwd", &[output("c", TEXT)], INTEGER),
    subroutine("getcwd", "getcwd_i4_sub", &[output("c", TEXT), STATUS]),
    subroutine("getlog", "getlog", &[output("c", TEXT)]),
    function("getpid", "getpid", &[], INTEGER),
    function("hostnm", "hostnm", &[output("c", TEXT)], INTEGER),
    subroutine("hostnm", "hostnm_i4_sub", &[output("c", TEXT), STATUS]),
    subroutine("idate", "idate_i4", &[FIELDS]),
    function("irand", "irand", &[FLAG], INTEGER),
    function(
        "isatty",
        "isatty_l4",
        &[input("unit", INTEGER)],
        Type::LOGICAL,
    ),
    subroutine("itime", "itime_i4", &[FIELDS]),
    function("mclock", "mclock", &[], INTEGER),
    subroutine("perror", "perror_sub", &[input("string", TEXT)]),
    function("rand", "rand", &[FLAG], REAL),
    function("ran", "rand", &[FLAG], REAL),
    function(
        "rename",
        "rename_i4",
        &[input("path1", TEXT), input("path2", TEXT)],
        INTEGER,
    ),
    subroutine(
        "rename",
        "rename_i4_sub",
        &[input("path1", TEXT), input("path2", TEXT), STATUS],
    ),
    function("secnds", "secnds", &[input("x", REAL)], REAL),
    function("second", "second", &[], REAL),
    subroutine("second", "second_sub", &[output("time", REAL)]),
    subroutine("sleep", "sleep_i4_sub", &[input("seconds", INTEGER)]),
    subroutine("srand", "srand", &[input("seed", INTEGER)]),
    function("system", "system", &[input("command", TEXT)], INTEGER),
    subroutine("system", "system_sub", &[input("command", TEXT), STATUS]),
    function("time", "time_func", &[], INTEGER),
    function("time8", "time8_func", &[], Type::Integer(8)),
    function("unlink", "unlink", &[input("path", TEXT)], INTEGER),
    subroutine("unlink", "unlink_i4_sub", &[input("path", TEXT), STATUS]),
];

/// The GNU intrinsics that fexprc lacks.
pub static MISSING: &str = "alarm chmod cotan cotand fget fgetc fnum fput fputc free fseek fstat ftell gerror getgid \
    getuid gmtime ierrno kill link lstat ltime malloc mclock8 signal stat symlnk ttynam umask";
