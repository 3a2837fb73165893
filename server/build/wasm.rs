//! The nested cargo build of `frontend`.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, bail, ensure};

const TARGET: &str = "wasm32-unknown-unknown";
const PROFILE: &str = "wasm-release";
/// Those that hold all the sources of the islands, and more.
const FOLDERS: [&str; 3] = ["app/src", "frontend/src", "wire/src"];

/// Returns the path of the compiled wasm.
pub fn build(root: &Path, out: &Path) -> Result<PathBuf> {
    // Cargo locks its target folder, so this build has its own, shared by every outer profile:
    // `out` is <target>/<profile>/build/<package>/out.
    let target_dir = out.ancestors().nth(4).context("unexpected OUT_DIR")?.join("wasm");
    let status = cargo()?
        .current_dir(root)
        .args(["--package", "rankwise-frontend", "--profile", PROFILE, "--target", TARGET])
        .arg("--target-dir")
        .arg(&target_dir)
        .status()?;
    ensure!(status.success(), "the islands did not compile");
    Ok(target_dir.join(TARGET).join(PROFILE).join("rankwise_frontend.wasm"))
}

/// The files under `root` that went into the wasm, as cargo has listed them beside it. Pages are
/// not among them, so editing one does not build the islands again.
pub fn sources(wasm: &Path, root: &Path) -> Result<Vec<String>> {
    let rule = fs::read_to_string(wasm.with_extension("d"))?;
    let (_, files) = rule.split_once(": ").context("cargo lists no sources of the islands")?;
    // As in a Makefile, a space within a path is escaped.
    let files = files.replace("\\ ", "\0");
    let own = |file: &str| {
        let path = PathBuf::from(file.replace('\0', " "));
        Some(path.strip_prefix(root).ok()?.to_str()?.to_owned())
    };
    let sources: Vec<_> = files.split_whitespace().filter_map(own).collect();
    // Such as where the paths are given by way of a link.
    Ok(if sources.is_empty() { FOLDERS.map(String::from).into() } else { sources })
}

/// `cargo build` from a toolchain that can compile to wasm.
fn cargo() -> Result<Command> {
    let rustc = env::var("RUSTC")?;
    if print(&rustc, &["target-libdir", "--target", TARGET])?.is_dir() {
        let mut cargo = fresh_build(&env::var("CARGO")?);
        cargo.env("RUSTC", rustc);
        return Ok(cargo);
    }
    if let Some(cargo) = debian_cargo(&rustc)? {
        return Ok(cargo);
    }
    bail!(
        "rankwise needs a Rust toolchain for WebAssembly. Run `rustup target add {TARGET}`, or on \
         Debian `apt-get install --no-install-recommends rustc-web cargo-web rust-web-src`."
    )
}

/// Where rustup cannot download the target, Debian's toolchain builds the standard library from
/// its source. It has no wasm linker, so it borrows rustup's or uses that of the `lld` package.
fn debian_cargo(our_rustc: &str) -> Result<Option<Command>> {
    const RUSTC: &str = "/usr/bin/rustc";
    if !print(RUSTC, &["sysroot"])
        .is_ok_and(|root| root.join("lib/rustlib/src/rust/library").is_dir())
    {
        return Ok(None);
    }
    let ours = print(our_rustc, &["target-libdir"])?.with_file_name("bin").join("rust-lld");
    let linker = if ours.exists() { ours } else { "wasm-ld".into() };
    let mut cargo = fresh_build("/usr/bin/cargo");
    cargo.arg("-Zbuild-std=std,panic_abort").env("RUSTC", RUSTC).env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(Some(cargo))
}

/// Without the settings of the outer build, which are for another target and perhaps compiler.
fn fresh_build(cargo: &str) -> Command {
    let mut command = Command::new(cargo);
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        let of_rustc = text.starts_with("RUST") && !text.starts_with("RUSTUP");
        if of_rustc || ["CARGO", "CARGO_ENCODED_RUSTFLAGS", "LD_LIBRARY_PATH"].contains(&&*text) {
            command.env_remove(name);
        }
    }
    command.arg("build");
    command
}

fn print(rustc: &str, what: &[&str]) -> Result<PathBuf> {
    let output =
        Command::new(rustc).env_remove("LD_LIBRARY_PATH").arg("--print").args(what).output()?;
    Ok(String::from_utf8(output.stdout)?.trim().into())
}
