//! What `fexprc-gfortran` does with each file. As gfortran does, it leaves C sources to the C
//! compiler and any file that it does not know to the linker.

use super::words::{GivenOption, Word};
use crate::cli::console::{self, Outcome, Stop};
use crate::cli::options::is_for_linker;
use crate::driver::output::has_fortran_extension;
use crate::driver::{as_argument, reason};
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Fortran,
    /// C, C++ or assembly.
    ForCc,
    ForLinker,
}

/// The options after which nothing is linked.
const WITHOUT_LINKING: &[&str] = &["-c", "-S", "-E", "-M", "-MM", "-fsyntax-only"];

/// The starts of the options that also bear on a C source that is compiled while linking.
const ALSO_FOR_C: &[&str] = &["-D", "-U", "-I", "-isystem", "-O", "-g", "-fPIC", "-fpic"];

/// Leaves only Fortran among the files. The others become arguments for the linker in their place,
/// or are compiled now if nothing is linked. Gives `None` if that was all the work.
pub fn sort_out(words: Vec<Word>) -> Outcome<Option<Vec<Word>>> {
    let roles = roles(&words);
    let has = |role| roles.contains(&Some(role));
    let stops_early = |word: &Word| WITHOUT_LINKING.contains(&word.option_text().as_str());
    let links = !words.iter().any(stops_early);
    if has(Role::ForCc) && !links {
        compile_with_cc(&words, &roles)?;
        if !has(Role::Fortran) {
            return Ok(None);
        }
    }

    let links_c = links && has(Role::ForCc);
    let mut kept = Vec::new();
    for (word, role) in words.into_iter().zip(&roles) {
        match (&word, role) {
            (Word::File(_), Some(Role::Fortran)) => kept.push(word),
            (Word::File(name), _) if links => {
                let path = as_argument(Path::new(name));
                kept.push(for_linker(path.as_os_str()));
            }
            (Word::File(name), Some(Role::ForLinker)) => {
                let name = name.display();
                let message = format!("'{name}' is for the linker, but nothing is linked");
                console::complain("warning", &message);
            }
            (Word::File(_), _) => {}
            (Word::Option(option), _) if links_c && is_also_for_c(option) => {
                kept.push(for_linker(&option.joined));
                kept.push(word);
            }
            _ => kept.push(word),
        }
    }
    Ok(Some(kept))
}

/// The role of each word that is a file.
fn roles(words: &[Word]) -> Vec<Option<Role>> {
    // `-x f95` makes Fortran of the files after it, up to `-x none`.
    let mut is_named_fortran = false;
    let mut roles = Vec::new();
    for word in words {
        if let Some(language) = word.option_text().strip_prefix("-x") {
            is_named_fortran = language != "none";
        }
        roles.push(match word {
            Word::File(name) if is_named_fortran && !is_for_linker(Path::new(name)) => {
                Some(Role::Fortran)
            }
            Word::File(name) => Some(role_by_extension(Path::new(name))),
            Word::Option(_) | Word::Verbatim(_) => None,
        });
    }
    roles
}

fn role_by_extension(path: &Path) -> Role {
    const FOR_CC: &[&str] = &["c", "i", "cc", "cpp", "cxx", "C", "s", "S"];
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    if path == "-" || has_fortran_extension(path) {
        Role::Fortran
    } else if FOR_CC.contains(&&*extension) {
        Role::ForCc
    } else {
        Role::ForLinker
    }
}

fn is_also_for_c(option: &GivenOption) -> bool {
    let text = option.text();
    ALSO_FOR_C.iter().any(|start| text.starts_with(start))
}

fn for_linker(argument: &OsStr) -> Word {
    let option = GivenOption::with_value("--link-argument", "--link-argument=", argument.into());
    Word::Option(option)
}

/// GCC only warns of an option that is meant for Fortran, so it is given them all.
fn compile_with_cc(words: &[Word], roles: &[Option<Role>]) -> Outcome {
    let mut arguments = Vec::new();
    for (word, role) in words.iter().zip(roles) {
        match word {
            Word::File(name) if *role == Some(Role::ForCc) => {
                arguments.push(as_argument(Path::new(name)).into());
            }
            Word::Option(option) if !option.text().starts_with("-x") => {
                arguments.extend_from_slice(&option.written);
            }
            _ => {}
        }
    }
    run_cc(&arguments)
}

/// Lets `cc` speak for itself.
pub fn run_cc(arguments: &[OsString]) -> Outcome {
    match Command::new("cc").args(arguments).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(_) => Err(Stop::Failed),
        Err(error) => {
            console::complain("error", &format!("cannot start `cc`: {}", reason(&error)));
            Err(Stop::Failed)
        }
    }
}
