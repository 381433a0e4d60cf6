//! Rewrites gfortran's spellings of options as fexprc's, so that `make FC=fexprc` works.

use super::arguments::Command;
use super::console::Stop;
use super::shared;
use clap::Subcommand;
use std::ffi::OsString;
use std::path::Path;
use wildmatch::WildMatch;

/// Each spelling with its meaning. What `*` matches at the end of one is put in place of `*` in the other.
const SPELLINGS: &[(&str, &str)] = &[
    ("-std=*", "--std=*"),
    ("-ffixed-form", "--form=fixed"),
    ("-ffree-form", "--form=free"),
    ("-ffixed-line-length-none", "--fixed-line-length=0"),
    ("-ffixed-line-length-*", "--fixed-line-length=*"),
    ("-cpp", "--preprocess=true"),
    ("-nocpp", "--preprocess=false"),
    ("-xf77", "--form=fixed --preprocess=false"),
    ("-xf77-cpp-input", "--form=fixed --preprocess=true"),
    ("-xf95", "--preprocess=false"),
    ("-xf95-cpp-input", "--preprocess=true"),
    ("-xnone", ""),
    ("-v", ""),
    ("-fsyntax-only", "--syntax-only"),
    ("-O", "-O1"),
    ("-Og", "-O1"),
    ("-Os", "-O2"),
    ("-Oz", "-O2"),
    ("-Ofast", "-O3 --reassociate"),
    ("-ffast-math", "--reassociate"),
    ("-fassociative-math", "--reassociate"),
    ("-march=*", "--cpu=*"),
    ("-mcpu=*", "--cpu=*"),
    ("-g0", ""),
    ("-g*", "-g"),
    ("-fbounds-check", "--check=bounds,shape"),
    ("-ftrapv", "--check=overflow"),
    ("-Werror", "--deny-warnings"),
    ("-fmax-errors=*", "--max-errors=*"),
    ("-fdiagnostics-color=*", "--color=*"),
    ("-fdiagnostics-plain-output", "--message-format=short"),
    ("-Wl,*", "--link-argument=-Wl,*"),
    ("-fuse-ld=*", "--link-argument=-fuse-ld=*"),
    ("-shared", "--link-argument=-shared"),
    ("-static", "--link-argument=-static"),
    ("-pthread", "--link-argument=-pthread"),
    ("-rdynamic", "--link-argument=-rdynamic"),
    ("-no-pie", "--link-argument=-no-pie"),
    ("-s", "--link-argument=-s"),
    ("-lgfortran", ""),
    ("-lm", ""),
];

/// Options that ask for what fexprc does anyway, or that cannot change what a valid program means.
const IGNORED: &str = "-W* -pedantic* -pipe -pie -m64 -mtune=* -fPIC -fpic -fPIE -fpie -ffree-line-length-* \
    -fbacktrace -fno-backtrace -fimplicit-none -fallow-* -frecursive -funroll-* -fomit-frame-pointer \
    -fno-omit-frame-pointer -ftree-* -fno-tree-* -finline* -fno-inline* -flto* -fstack-* -fno-stack-* \
    -fprotect-parens -fno-fast-math -ffp-contract=* -ffunction-sections -fdata-sections -ffile-prefix-map=* \
    -fdebug-prefix-map=* -fcf-protection* -frealloc-lhs -funderscoring -fno-second-underscore -fautomatic \
    -fdollar-ok -fmax-stack-var-size=* -fmax-array-constructor=* -fno-strict-aliasing -fdiagnostics-*";

/// The options whose value may be the next word, which must then stay as it is.
const WITH_VALUE: &[&str] = &[
    "-o",
    "-I",
    "-J",
    "-L",
    "-l",
    "-D",
    "--link-argument",
    "--in",
    "--assert",
];

pub fn translate(mut words: Vec<OsString>) -> Result<Vec<OsString>, Stop> {
    if matches!(&words[..], [_, only] if only == "-v") {
        words[1] = "--version".into();
    }
    // Options may come before the command's name too.
    let first = (1..words.len()).find(|&index| !words[index].as_encoded_bytes().starts_with(b"-"));
    let is_command = |&index: &usize| {
        words[index].to_str().is_some_and(Command::has_subcommand)
            && !WITH_VALUE.iter().any(|it| words[index - 1] == *it)
    };
    if let Some(index) = first.filter(is_command) {
        words[1..=index].rotate_right(1);
    }
    let takes_expression = words
        .get(1)
        .is_some_and(|command| command == "eval" || command == "explain");

    let mut translated = Vec::new();
    let mut words = words.into_iter();
    while let Some(word) = words.next() {
        match word.to_str() {
            Some("--") => translated.extend(std::iter::once(word).chain(&mut words)),
            Some(option) if WITH_VALUE.contains(&option) => {
                translated.extend(std::iter::once(word).chain(words.next()))
            }
            Some(option) if takes_expression => translated.extend(beside_expression(option)?),
            Some("-x") => translated.extend(meaning(&format!(
                "-x{}",
                words.next().unwrap_or_default().display()
            ))?),
            Some("-U") => undefine(
                &mut translated,
                &words.next().unwrap_or_default().to_string_lossy(),
            ),
            Some(option) if let Some(name) = option.strip_prefix("-U") => {
                undefine(&mut translated, name)
            }
            Some(option) if option.starts_with('-') => translated.extend(meaning(option)?),
            _ => translated.push(word),
        }
    }
    Ok(translated)
}

/// Takes back every `-D` of this name so far.
fn undefine(words: &mut Vec<OsString>, name: &str) {
    let defines = |text: &str| text.split(['=', '(']).next() == Some(name);
    for word in std::mem::take(words) {
        let text = word.to_string_lossy();
        if words.last().is_some_and(|last| last == "-D") && defines(&text) {
            words.pop();
        } else if !text.strip_prefix("-D").is_some_and(defines) {
            words.push(word);
        }
    }
}

/// Here `-gamma(0.5)` or `-f` is an expression, so only words that are plainly options are rewritten.
fn beside_expression(word: &str) -> Result<Vec<OsString>, Stop> {
    match word.split_at_checked(2) {
        Some(("-D", definition))
            if definition.matches('=').count() == 1
                && !definition.contains(['(', '<', '>', '/']) =>
        {
            Ok(vec!["-D".into(), definition.into()])
        }
        Some((flag @ ("-I" | "-J"), folder)) if Path::new(folder).is_dir() => {
            Ok(vec![flag.into(), folder.into()])
        }
        _ if ["-std=", "-Wno-", "-Werror", "-ffixed-", "-ffree-", "-cpp"]
            .iter()
            .any(|it| word.starts_with(it)) =>
        {
            meaning(word)
        }
        _ => Ok(vec![word.into()]),
    }
}

fn meaning(option: &str) -> Result<Vec<OsString>, Stop> {
    for (spelling, meaning) in SPELLINGS {
        let rest = match spelling.strip_suffix('*') {
            Some(prefix) => option.strip_prefix(prefix),
            None => (option == *spelling).then_some(""),
        };
        if let Some(rest) = rest {
            return Ok(meaning
                .split_whitespace()
                .map(|word| word.replace('*', rest).into())
                .collect());
        }
    }
    for (prefix, ours) in [("-Wno-", "--allow"), ("-Werror=", "--deny")] {
        // A name of gfortran's own is ignored, but a mistyped code is refused.
        let is_ours = |name: &&str| {
            shared::code(name).is_ok() || name.contains(|it: char| it.is_ascii_uppercase())
        };
        if let Some(name) = option.strip_prefix(prefix).filter(is_ours) {
            return Ok(vec![format!("{ours}={name}").into()]);
        }
    }
    if let Some(checks) = option.strip_prefix("-fcheck=") {
        let bounds = checks
            .split(',')
            .any(|check| check == "bounds" || check == "all");
        return Ok(bounds
            .then(|| "--check=bounds,shape".into())
            .into_iter()
            .collect());
    }
    if !["-f", "-m", "-p", "-W", "-x"]
        .iter()
        .any(|prefix| option.starts_with(prefix))
    {
        return Ok(vec![option.into()]);
    }
    if IGNORED
        .split_whitespace()
        .any(|pattern| WildMatch::new(pattern).matches(option))
    {
        return Ok(Vec::new());
    }
    Err(Stop::Usage(format!(
        "fexprc does not support '{option}', and ignoring it might change what the program does"
    )))
}
