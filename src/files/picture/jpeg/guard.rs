//! Turns a panic inside a JPEG decoder into an error. Both decoders can panic on a damaged file,
//! and a bad file dropped on the window must not close it.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use anyhow::{Result, anyhow};

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

pub fn without_panic(decode: impl FnOnce() -> Result<()>) -> Result<()> {
    // The hook prints before a panic can be caught. It stays as it was for all other code.
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match GUARDED.get() {
            true => log::debug!("{panic}"),
            false => report(panic),
        }));
    });
    GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(decode));
    GUARDED.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("it makes no sense to the decoder")))
}

pub fn damaged(cause: impl std::fmt::Display) -> anyhow::Error {
    anyhow!("the JPEG data is damaged: {cause}")
}
