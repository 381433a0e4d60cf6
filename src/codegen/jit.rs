//! Runs a module in this process.

use super::backend::level;
use super::ir::{Builder, Global};
use super::options::{Error, Options, Target};
use inkwell::execution_engine::ExecutionEngine;
use inkwell::module::Linkage;
use inkwell::values::BasicValue;
use std::ffi::{CStr, CString, OsString};
use std::os::unix::ffi::OsStrExt;

const LIBGFORTRAN: &CStr = c"libgfortran.so.5";

/// Compiles the module and runs its start-up code.
pub fn load<'a>(ir: &Builder<'a>, options: &Options) -> Result<ExecutionEngine<'a>, Error> {
    if options.target != Target::default() {
        return Err(Error::Environment(
            "a program for another target cannot run on this machine".to_owned(),
        ));
    }
    open_library(c"libm.so.6");
    open_library(c"libgcc_s.so.1");
    let needed = undefined_symbols(ir);
    let is_of_libgfortran =
        |symbol: &Global| symbol.get_name().to_bytes().starts_with(b"_gfortran_");
    if needed.iter().any(is_of_libgfortran) && !open_library(LIBGFORTRAN) {
        let message = "this program needs libgfortran.so.5, which is not installed (on Debian or Ubuntu: apt-get install libgfortran5)";
        return Err(Error::Environment(message.to_owned()));
    }
    require_definitions(&needed)?;
    yield_to_libraries(ir);
    let engine = ir
        .module
        .create_jit_execution_engine(level(options))
        .map_err(|error| Error::Internal(error.to_string()))?;
    for symbol in needed {
        if let Some(address) = statically_linked(symbol.get_name()) {
            engine.add_global_mapping(&symbol, address);
        }
    }
    engine.run_static_constructors();
    Ok(engine)
}

/// The functions and variables that the module uses but does not define.
fn undefined_symbols<'a>(ir: &Builder<'a>) -> Vec<Global<'a>> {
    let is_used = |symbol: &Global| {
        !symbol.get_name().to_bytes().starts_with(b"llvm.")
            && symbol.as_pointer_value().get_first_use().is_some()
    };
    let functions = ir.module.get_functions();
    let functions = functions.map(|function| function.as_global_value());
    functions
        .chain(ir.module.get_globals())
        .filter(|symbol| symbol.is_declaration() && is_used(symbol))
        .collect()
}

/// LLVM would end the process at the first symbol that it cannot find.
fn require_definitions(needed: &[Global]) -> Result<(), Error> {
    let missing: Vec<_> = needed
        .iter()
        .map(|symbol| symbol.get_name())
        .filter(|name| look_up(name).is_null() && statically_linked(name).is_none())
        .map(|name| format!("`{}`", name.to_string_lossy()))
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    Err(Error::Environment(format!(
        "the program uses {}, which none of its files defines",
        missing.join(", ")
    )))
}

/// As a linker would, lets a library's variable stand for a BIND(C) variable or a COMMON block that has
/// no initial value. That is how a program reaches C's `environ` or `stdout`.
fn yield_to_libraries(ir: &Builder) {
    for global in ir.module.get_globals() {
        if global.get_linkage() == Linkage::Common && is_library_variable(global.get_name()) {
            global.set_linkage(Linkage::AvailableExternally);
        }
    }
}

/// Returns whether the library is installed.
fn open_library(name: &CStr) -> bool {
    // SAFETY: the libraries of the C and Fortran run-times have no initializers that could disturb this process.
    !unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_GLOBAL) }.is_null()
}

/// The address of a symbol of a loaded library, or null.
fn look_up(name: &CStr) -> *mut libc::c_void {
    // SAFETY: looking up a name has no effect.
    unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) }
}

fn is_library_variable(name: &CStr) -> bool {
    /// Makes `dladdr1` give the entry of the symbol table.
    const WANT_SYMBOL: libc::c_int = 1;
    /// ELF's type of a variable, in the low four bits of `st_info`.
    const OBJECT: u8 = 1;
    let mut place = std::mem::MaybeUninit::<libc::Dl_info>::uninit();
    let mut symbol: *const libc::Elf64_Sym = std::ptr::null();
    // SAFETY: both results have room, and the entry that comes back is null or that of a loaded library.
    let symbol = unsafe {
        let entry = (&raw mut symbol).cast();
        libc::dladdr1(look_up(name), place.as_mut_ptr(), entry, WANT_SYMBOL);
        symbol.as_ref()
    };
    symbol.is_some_and(|symbol| symbol.st_info & 0xf == OBJECT)
}

/// The address of a function that glibc keeps out of its shared library. A linker copies each into the
/// program that calls it, as it did into fexprc.
fn statically_linked(name: &CStr) -> Option<usize> {
    unsafe extern "C" {
        fn at_quick_exit(handler: extern "C" fn()) -> libc::c_int;
    }
    let address = match name.to_bytes() {
        b"atexit" => libc::atexit as *const (),
        b"at_quick_exit" => at_quick_exit as *const (),
        b"pthread_atfork" => libc::pthread_atfork as *const (),
        _ => return None,
    };
    Some(address as usize)
}

pub fn address(engine: &ExecutionEngine, name: &str) -> Result<usize, Error> {
    engine
        .get_function_address(name)
        .map_err(|error| Error::Internal(format!("cannot find `{name}`: {error}")))
}

pub fn run_main(
    ir: &Builder,
    options: &Options,
    arguments: &[OsString],
    before_start: fn(),
) -> Result<i32, Error> {
    if ir.module.get_function("main").is_none() {
        return Err(Error::Environment(
            "there is no main program to run".to_owned(),
        ));
    }
    let engine = load(ir, options)?;
    // libgfortran keeps these addresses until the process ends.
    let own = |argument: &OsString| {
        CString::new(argument.as_bytes())
            .unwrap_or_default()
            .into_raw()
    };
    let mut list: Vec<_> = arguments.iter().map(own).collect();
    list.push(std::ptr::null_mut());
    let list = list.leak();
    // SAFETY: the generator gave `main` this type.
    let main: extern "C" fn(i32, *mut *mut libc::c_char) -> i32 =
        unsafe { std::mem::transmute(address(&engine, "main")?) };
    // The code must stay until the process ends, for the handlers that `atexit` was given.
    std::mem::forget(engine);
    before_start();
    Ok(main(arguments.len() as i32, list.as_mut_ptr()))
}
