//! Runs a module in this process.

use super::ir::Builder;
use super::{Error, Options};
use inkwell::execution_engine::ExecutionEngine;
use std::ffi::{CStr, CString};

const LIBGFORTRAN: &CStr = c"libgfortran.so.5";

/// Compiles the module and runs its start-up code.
pub fn load(ir: &Builder, options: &Options) -> Result<ExecutionEngine<'static>, Error> {
    if options.target != super::Target::default() {
        return Err(Error::Environment(
            "a program for another target cannot run on this machine".to_owned(),
        ));
    }
    let functions = ir
        .module
        .get_functions()
        .filter(|function| function.count_basic_blocks() == 0);
    let globals = ir
        .module
        .get_globals()
        .filter(|global| global.is_declaration());
    let needed = functions
        .map(|function| function.as_global_value())
        .chain(globals);
    let needed: Vec<CString> = needed
        .filter(is_used)
        .map(|global| global.get_name().to_owned())
        .collect();
    // SAFETY: these libraries have no initializers that could disturb this process.
    let open = |name: &CStr| {
        !unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_GLOBAL) }.is_null()
    };
    open(c"libm.so.6");
    open(c"libgcc_s.so.1");
    if needed
        .iter()
        .any(|name| name.to_bytes().starts_with(b"_gfortran_"))
        && !open(LIBGFORTRAN)
    {
        let message = "this program needs libgfortran.so.5, which is not installed (on Debian or Ubuntu: apt-get install libgfortran5)";
        return Err(Error::Environment(message.to_owned()));
    }
    // LLVM would end the process at the first symbol that it cannot find.
    // SAFETY: looking up a name has no effect.
    let is_missing =
        |name: &&CString| unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) }.is_null();
    let missing: Vec<_> = needed
        .iter()
        .filter(is_missing)
        .map(|name| format!("`{}`", name.to_string_lossy()))
        .collect();
    if !missing.is_empty() {
        return Err(Error::Environment(format!(
            "the program uses {}, which none of its files defines",
            missing.join(", ")
        )));
    }
    let engine = ir
        .module
        .create_jit_execution_engine(super::backend::level(options));
    let engine = engine.map_err(|error| Error::Internal(error.to_string()))?;
    engine.run_static_constructors();
    Ok(engine)
}

fn is_used(global: &super::ir::Global) -> bool {
    use inkwell::values::BasicValue;
    !global.get_name().to_bytes().starts_with(b"llvm.")
        && global.as_pointer_value().get_first_use().is_some()
}

pub fn address(engine: &ExecutionEngine, name: &str) -> Result<usize, Error> {
    engine
        .get_function_address(name)
        .map_err(|error| Error::Internal(format!("cannot find `{name}`: {error}")))
}

pub fn run_main(
    ir: &Builder,
    options: &Options,
    arguments: &[std::ffi::OsString],
    before_start: fn(),
) -> Result<i32, Error> {
    use std::os::unix::ffi::OsStrExt;
    if ir.module.get_function("main").is_none() {
        return Err(Error::Environment(
            "there is no main program to run".to_owned(),
        ));
    }
    let engine = load(ir, options)?;
    // libgfortran keeps these addresses until the process ends.
    let own = |argument: &std::ffi::OsString| {
        CString::new(argument.as_bytes())
            .unwrap_or_default()
            .into_raw()
    };
    let list = arguments
        .iter()
        .map(own)
        .chain([std::ptr::null_mut()])
        .collect::<Vec<_>>()
        .leak();
    // SAFETY: the generator gave `main` this type.
    let main: extern "C" fn(i32, *mut *mut libc::c_char) -> i32 =
        unsafe { std::mem::transmute(address(&engine, "main")?) };
    before_start();
    Ok(main(arguments.len() as i32, list.as_mut_ptr()))
}
