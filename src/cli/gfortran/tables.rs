//! gfortran's options as data: what each means in fexprc's own spelling, or that it means nothing.
//!
//! A spelling may end in `*`. What that matches is put in place of `*` in the meaning. The first
//! spelling that matches counts.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use wildmatch::WildMatch;

pub type Table = &'static [(&'static str, &'static str)];

/// The options whose value may be the next word. Each is paired with the text that the value is
/// joined to, so that the other tables know one form only.
pub const WITH_SEPARATE_VALUE: Table = &[
    ("-U", "-U"),
    ("-x", "-x"),
    ("-module", "-module="),
    ("-isystem", "-isystem"),
    ("-idirafter", "-idirafter"),
    ("-iquote", "-iquote"),
    ("-fintrinsic-modules-path", "-fintrinsic-modules-path="),
    ("-MF", "-MF"),
    ("-MT", "-MT"),
    ("-MQ", "-MQ"),
    ("-Xlinker", "-Xlinker="),
    ("-u", "-Wl,-u,"),
    ("-z", "-Wl,-z,"),
    ("-T", "-Wl,-T,"),
    ("--param", "--param="),
    ("--sysroot", "--sysroot="),
];

/// Each of these means nothing itself, but takes back the earlier options that it is paired with.
pub const NEGATIONS: Table = &[
    ("-fno-default-real-8", "-fdefault-real-8"),
    ("-fno-default-double-8", "-fdefault-double-8"),
    ("-fno-default-integer-8", "-fdefault-integer-8"),
    ("-fno-implicit-none", "-fimplicit-none"),
    ("-fno-backslash", "-fbackslash"),
    ("-fautomatic", "-fno-automatic"),
    ("-frange-check", "-fno-range-check"),
    ("-funderscoring", "-fno-underscoring"),
    ("-fno-preprocessed", "-fpreprocessed"),
    ("-fno-fast-math", "-ffast-math"),
    ("-fno-associative-math", "-fassociative-math -ffast-math"),
    ("-fno-bounds-check", "-fbounds-check"),
    ("-fno-wrapv", "-fwrapv"),
    ("-fno-trapv", "-ftrapv"),
    ("-fno-openmp", "-fopenmp"),
    ("-fno-openacc", "-fopenacc"),
    ("-g0", "-g -g1 -g2 -g3 -ggdb -ggdb3"),
    ("-Wno-error", "-Werror"),
    ("-Wno-error=*", "-Werror=*"),
];

/// For every command, under both names.
pub const SPELLINGS: Table = &[
    // The language.
    ("-std=*", "--std=*"),
    ("-ffixed-form", "--form=fixed"),
    ("-ffree-form", "--form=free"),
    ("-ffixed-line-length-none", "--fixed-line-length=0"),
    ("-ffixed-line-length-*", "--fixed-line-length=*"),
    ("-ffree-line-length-none", "--free-line-length=0"),
    ("-ffree-line-length-huge", "--free-line-length=0"),
    ("-ffree-line-length-*", "--free-line-length=*"),
    ("-fdefault-real-8", "--default-real-8"),
    ("-fdefault-double-8", "--default-double-8"),
    ("-fdefault-integer-8", "--default-integer-8"),
    ("-fimplicit-none", "--implicit-none"),
    ("-fno-automatic", "--no-automatic"),
    ("-fbackslash", "--backslash"),
    ("-fno-range-check", "--no-range-check"),
    // Folders.
    ("-module=*", "-J *"),
    ("-iquote*", "-I *"),
    ("-isystem*", "--system-include=*"),
    ("-idirafter*", "--system-include=*"),
    ("-fintrinsic-modules-path=*", "--system-include=*"),
    // The preprocessor.
    ("-cpp", "--preprocess=true"),
    ("-nocpp", "--preprocess=false"),
    ("-fpreprocessed", "--preprocessed"),
    ("-xf77", "--form=fixed --preprocess=false"),
    ("-xf77-cpp-input", "--form=fixed --preprocess=true"),
    ("-xf95", "--preprocess=false"),
    ("-xf95-cpp-input", "--preprocess=true"),
    ("-xnone", ""),
    ("-U*", "--undefine=*"),
    ("-nostdinc", "--preprocessor-argument=-nostdinc"),
    ("-C", "--preprocessor-argument=-C"),
    ("-P", "--no-line-markers"),
    ("-dM", "--macros"),
    // Outputs.
    ("-fsyntax-only", "--syntax-only"),
    ("-M", "--dependencies=only"),
    ("-MM", "--dependencies=only --no-system-headers"),
    ("-MD", "--dependencies=also"),
    ("-MMD", "--dependencies=also --no-system-headers"),
    ("-MF*", "--dependency-file=*"),
    ("-MT*", "--dependency-target=*"),
    ("-MQ*", "--quoted-dependency-target=*"),
    ("-MP", "--phony-dependencies"),
    // Code.
    ("-O", "-O1"),
    ("-Og", "-O1"),
    ("-Os", "-O2"),
    ("-Oz", "-O2"),
    ("-Ofast", "-O3 --reassociate"),
    ("-ffast-math", "--reassociate"),
    ("-fassociative-math", "--reassociate"),
    ("-march=*", "--cpu=*"),
    ("-mcpu=*", "--cpu=*"),
    ("-mno-avx", "--no-avx2"),
    ("-mno-avx2", "--no-avx2"),
    ("-g*", "-g"),
    ("-fbounds-check", "--check=bounds,shape"),
    ("-ftrapv", "--check=overflow"),
    // Messages.
    ("-Werror", "--deny-warnings"),
    ("-fmax-errors=*", "--max-errors=*"),
    ("-fdiagnostics-color=*", "--color=*"),
    ("-fno-diagnostics-color", "--color=never"),
    ("-fdiagnostics-plain-output", "--message-format=short"),
    // Linking.
    ("-Wl,*", "--link-argument=-Wl,*"),
    ("-Xlinker=*", "--link-argument=-Xlinker --link-argument=*"),
    ("-fuse-ld=*", "--link-argument=-fuse-ld=*"),
    ("-shared", "--link-argument=-shared"),
    ("-static", "--link-argument=-static"),
    ("-static-pie", "--link-argument=-static-pie"),
    ("-static-libgcc", "--link-argument=-static-libgcc"),
    ("-static-libgfortran", "--static-libgfortran"),
    ("-pthread", "--link-argument=-pthread"),
    ("-rdynamic", "--link-argument=-rdynamic"),
    ("-no-pie", "--link-argument=-no-pie"),
    ("-s", "--link-argument=-s"),
    // These two are linked anyway, and naming them would keep `run` from working in memory.
    ("-lgfortran", ""),
    ("-lm", ""),
];

/// These shape only the running program, so `check` ignores them.
pub const RUN_TIME: Table = &[
    ("-finit-local-zero", "--init-local-zero"),
    ("-finit-integer=*", "--init-integer=*"),
    ("-finit-real=*", "--init-real=*"),
    ("-finit-logical=*", "--init-logical=*"),
    ("-finit-character=*", "--init-character=*"),
    ("-finit-derived", "--init-derived"),
    ("-ffpe-trap=", ""),
    ("-ffpe-trap=*", "--fpe-trap=*"),
    ("-fconvert=*", "--convert=*"),
    ("-fwrapv", "--wrap-integers"),
    ("-fno-strict-overflow", "--wrap-integers"),
    ("-fno-underscoring", "--no-underscoring"),
    ("-fbacktrace", "--backtrace=true"),
    ("-fno-backtrace", "--backtrace=false"),
];

/// Where `fexprc-gfortran` differs from `fexprc`. It looks here first.
pub const AS_GFORTRAN: Table = &[
    ("-Wimplicit-interface", "--warn=implicit-interface"),
    ("-Wno-cpp", "--allow=warning-directive"),
    ("-Werror=cpp", "--deny=warning-directive"),
    ("-fdiagnostics-color", "--color=always"),
    ("-O4", "-O3"),
    ("-O5", "-O3"),
    (
        "--sysroot=*",
        "--link-argument=--sysroot=* --preprocessor-argument=--sysroot=*",
    ),
    // `cc` then prints the linker's command, from which tools learn Fortran's libraries.
    ("-v", "--link-argument=-v"),
    ("--verbose", "--link-argument=-v"),
    // A library keeps its place among the objects, as in `-Wl,-Bstatic -lblas -Wl,-Bdynamic`.
    ("-l*", "--link-argument=-l*"),
    ("-B*", "--link-argument=-B*"),
    ("-r", "--link-argument=-r"),
    ("-pie", "--link-argument=-pie"),
    ("-nostdlib", "--link-argument=-nostdlib"),
    ("-nodefaultlibs", "--link-argument=-nodefaultlibs"),
    ("-nostartfiles", "--link-argument=-nostartfiles"),
    ("-shared-libgcc", "--link-argument=-shared-libgcc"),
    ("-static-libstdc++", ""),
];

/// GCC's names for processors that `--cpu` does not know, after the nearest one whose instructions
/// they all have.
pub const PROCESSORS: Table = &[
    (
        "x86-64",
        "nocona core2 k8 opteron athlon64 amdfam10 barcelona atom bonnell",
    ),
    (
        "x86-64-v2",
        "nehalem corei7 westmere sandybridge corei7-avx ivybridge core-avx-i bdver*",
    ),
    ("haswell", "core-avx2 broadwell"),
    (
        "x86-64-v4",
        "cascadelake cooperlake cannonlake icelake-client tigerlake rocketlake",
    ),
    ("znver4", "znver5"),
    ("generic", "armv8* armv9*"),
];

/// Each allows one sort of extension under a strict standard. fexprc has no such steps between
/// strict and extended, so under `fexprc-gfortran` they take `-std` back.
pub const LENIENT: &str = "-fall-intrinsics -fallow-* -fdollar-ok";

/// Patterns for the options that cannot change what a valid program means.
pub const IGNORED: &[&str] = &[
    // They ask for what fexprc does anyway.
    "-fPIC -fpic -fPIE -fpie -pie -m64 -mabi=lp64 -mlittle-endian -mfpmath=sse -frecursive \
     -fprotect-parens -frealloc-lhs -fsign-zero -fpad-source -falign-commons -fcoarray=none \
     -fno-second-underscore -fno-f2c -frecord-marker=4 -fmax-identifier-length=63 -traditional-cpp \
     -undef -static-libquadmath",
    // They allow code that fexprc either takes anyway, or refuses by name.
    "-fall-intrinsics -fallow-* -fdollar-ok -fcoarray=single -fcray-pointer \
     -fmax-array-constructor=*",
    // They ask for messages.
    "-v -W* -pedantic* -fdiagnostics-* -fno-diagnostics-* -fmessage-length=* -fopt-info* \
     -fverbose-asm -ffpe-summary=* -fcheck-array-temporaries -fdump-core",
    // They allow a liberty that fexprc does not take, or forbid one.
    "-ffp-contract=* -fno-protect-parens -fno-realloc-lhs -f*finite-math-only -f*math-errno \
     -f*unsafe-math-optimizations -f*trapping-math -f*signed-zeros -f*reciprocal-math \
     -f*signaling-nans -fno-rounding-math -frounding-math -fcx-* -ffloat-store -fexcess-precision=* \
     -f*strict-aliasing -fexternal-blas -fblas-matmul-limit=* -f*openmp-simd",
    // They tune the optimizer.
    "--param=* -pipe -funroll-* -fno-unroll-* -ftree-* -fno-tree-* -finline* -fno-inline* -flto* \
     -fno-lto -f*fat-lto-objects -f*use-linker-plugin -f*omit-frame-pointer -f*optimize-sibling-calls \
     -f*frontend-* -f*aggressive-* -f*expensive-optimizations -f*prefetch-loop-arrays -f*peel-loops \
     -f*unswitch-loops -f*schedule-* -fipa-* -fno-ipa-* -floop-* -fgraphite* -f*gcse* \
     -f*vect-cost-model* -falign-functions* -falign-loops* -falign-jumps* -falign-labels* \
     -f*tail-call-workaround* -fmax-stack-var-size=* -fstack-* -fno-stack-*",
    // They allow instructions, or choose among them.
    "-mtune=* -mmmx -msse* -mssse3 -mavx* -mfma -mbmi* -mf16c -mpopcnt -mprefer-* -mieee-fp \
     -m*omit-leaf-frame-pointer -mcmodel=* -mbranch-protection=* -mtls-dialect=*",
    // They lay out or harden the object file.
    "-ffunction-sections -fdata-sections -ffile-prefix-map=* -fdebug-prefix-map=* \
     -fmacro-prefix-map=* -fcf-protection* -fvisibility=* -f*semantic-interposition -fplt -fno-plt \
     -fcommon -fno-common -fexceptions -f*unwind-tables -fno-ident -frecord-gcc-switches \
     -fno-pie -fno-PIE -fno-pic -fno-PIC",
];

/// Whether a text matches any of the patterns in a list that blanks separate.
pub fn is_listed(text: &str, patterns: &str) -> bool {
    let mut patterns = patterns.split_whitespace();
    patterns.any(|pattern| WildMatch::new(pattern).matches(text))
}

/// The words that an option means by this table, if it is there.
pub fn look_up(option: &OsStr, table: Table) -> Option<Vec<OsString>> {
    table.iter().find_map(|(spelling, meaning)| {
        let rest = rest_after(spelling, option)?;
        let words = meaning.split_whitespace();
        Some(words.map(|word| fill_in(word, rest)).collect())
    })
}

/// What `*` stands for if the option has this spelling.
fn rest_after<'a>(spelling: &str, option: &'a OsStr) -> Option<&'a OsStr> {
    match spelling.strip_suffix('*') {
        Some(prefix) => {
            let rest = option.as_bytes().strip_prefix(prefix.as_bytes())?;
            Some(OsStr::from_bytes(rest))
        }
        None => (option == spelling).then_some(OsStr::new("")),
    }
}

fn fill_in(word: &str, rest: &OsStr) -> OsString {
    match word.strip_suffix('*') {
        Some(start) => OsString::from_iter([OsStr::new(start), rest]),
        None => word.into(),
    }
}
