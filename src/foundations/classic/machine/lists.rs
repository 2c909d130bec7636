//! Display lists: calls kept under a number. One list calls another by its number.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};

use crate::gl::legacy::*;

/// `glGenLists` fails when asked for more.
const MOST_RESERVED: u64 = 1 << 16;

#[derive(Default)]
pub struct Lists {
    defined: BTreeMap<u32, Rc<[Call]>>,
    /// The number, the mode and the calls so far of the list being defined.
    open: Option<(u32, Enum, Vec<Call>)>,
}

impl Lists {
    pub fn get(&self, number: u32) -> Option<Rc<[Call]>> {
        self.defined.get(&number).cloned()
    }

    /// Makes empty lists under the first run of so many free numbers. Returns the first, or 0.
    pub fn reserve(&mut self, count: i32) -> Result<u32> {
        let count = u64::try_from(count).ok().context(INVALID_VALUE)?;
        let mut first = 1;
        for taken in self.defined.keys().map(|&number| u64::from(number)) {
            if taken < first + count {
                first = taken + 1;
            }
        }
        if count == 0 || count > MOST_RESERVED || first + count > u32::MAX.into() {
            return Ok(0);
        }
        self.defined.extend((first..first + count).map(|number| (number as u32, Rc::default())));
        Ok(first as u32)
    }

    /// Adds the call to the list that is being defined. Returns whether to execute it now.
    pub fn record(&mut self, call: &Call) -> bool {
        let Some((_, mode, calls)) = &mut self.open else { return true };
        match call {
            // A list never holds these.
            NewList(..) | EndList() | DeleteLists(..) | SelectBuffer(_) | RenderMode(_) => true,
            PixelStorei(..) | Flush() | SwapBuffers() | IndexMode() => true,
            _ if call.is_query() => true,
            _ => {
                calls.push(call.clone());
                *mode == COMPILE_AND_EXECUTE
            }
        }
    }

    pub fn call(&mut self, call: &Call) -> Result<bool> {
        match *call {
            NewList(number, mode) => {
                ensure!(number != 0, INVALID_VALUE);
                ensure!([COMPILE, COMPILE_AND_EXECUTE].contains(&mode), INVALID_ENUM);
                ensure!(self.open.is_none(), INVALID_OPERATION);
                self.open = Some((number, mode, Vec::new()));
            }
            EndList() => {
                let (number, _, calls) = self.open.take().context(INVALID_OPERATION)?;
                self.defined.insert(number, calls.into());
            }
            DeleteLists(first, count) => {
                ensure!(count >= 0, INVALID_VALUE);
                let deleted = first..first.saturating_add_signed(count);
                self.defined.retain(|number, _| !deleted.contains(number));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
