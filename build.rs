//! Rebuilds when a file that the binary carries changes, and on Windows exports the two symbols
//! that ask for the discrete GPU.

use std::env;
use std::path::Path;

const GPU_SYMBOLS: [&str; 2] = ["NvOptimusEnablement", "AmdPowerXpressRequestHighPerformance"];

fn main() -> std::io::Result<()> {
    for folder in ["glsl", "textures", "references", "examples", "exercises"] {
        println!("cargo::rerun-if-changed={folder}");
    }
    let setting = |name: &str| env::var(name).unwrap_or_default();
    if setting("CARGO_CFG_TARGET_ENV") == "msvc" {
        for symbol in GPU_SYMBOLS {
            println!("cargo::rustc-link-arg-bins=/EXPORT:{symbol},DATA");
        }
    } else if setting("CARGO_CFG_TARGET_OS") == "windows" {
        let exports = Path::new(&setting("OUT_DIR")).join("exports.def");
        std::fs::write(&exports, format!("EXPORTS\n{} DATA\n", GPU_SYMBOLS.join(" DATA\n")))?;
        println!("cargo::rustc-link-arg-bins={}", exports.display());
    }
    Ok(())
}
