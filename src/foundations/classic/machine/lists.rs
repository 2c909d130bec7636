//! Display lists: calls kept under a number. A list names other lists, and finds them when it runs.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};

use super::Machine;
use crate::gl::legacy::*;

/// Calls nested deeper than this do nothing, so a list may call itself.
const DEEPEST: u32 = 64;
/// `glGenLists` fails when asked for more.
const MOST_RESERVED: u64 = 1 << 16;

#[derive(Default)]
pub struct Lists {
    defined: BTreeMap<u32, Rc<[Call]>>,
    /// The number, the mode and the calls so far of the list being defined.
    open: Option<(u32, Enum, Vec<Call>)>,
    pub base: u32,
    depth: u32,
}

impl Lists {
    pub fn has(&self, number: u32) -> bool {
        self.defined.contains_key(&number)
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
}

impl Machine {
    /// Records a call, executes it, or both.
    pub(super) fn submit(&mut self, call: &Call) -> Result<()> {
        let is_immediate = call.is_query()
            || matches!(
                call,
                NewList(..)
                    | EndList()
                    | DeleteLists(..)
                    | PixelStorei(..)
                    | SelectBuffer(_)
                    | RenderMode(_)
                    | Flush()
                    | SwapBuffers()
                    | IndexMode()
            );
        if let Routine(_, calls) = call {
            return calls.iter().try_for_each(|call| self.submit(call));
        }
        if let Some((_, mode, calls)) = &mut self.lists.open
            && !is_immediate
        {
            calls.push(call.clone());
            if *mode == COMPILE {
                return Ok(());
            }
        }
        self.execute(call)
    }

    pub(super) fn list_call(&mut self, call: &Call) -> Result<bool> {
        let lists = &mut self.lists;
        match *call {
            NewList(number, mode) => {
                ensure!(number != 0, INVALID_VALUE);
                ensure!([COMPILE, COMPILE_AND_EXECUTE].contains(&mode), INVALID_ENUM);
                ensure!(lists.open.is_none(), INVALID_OPERATION);
                lists.open = Some((number, mode, Vec::new()));
            }
            EndList() => {
                let (number, _, calls) = lists.open.take().context(INVALID_OPERATION)?;
                lists.defined.insert(number, calls.into());
            }
            DeleteLists(first, count) => {
                ensure!(count >= 0, INVALID_VALUE);
                let doomed = first..first.saturating_add_signed(count);
                lists.defined.retain(|number, _| !doomed.contains(number));
            }
            ListBase(base) => lists.base = base,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// These may come between `glBegin` and `glEnd` too.
    pub(super) fn list_running_call(&mut self, call: &Call) -> Result<bool> {
        match *call {
            CallList(number) => self.run_list(number)?,
            CallLists(count, UNSIGNED_BYTE, ref offsets) => {
                ensure!(count >= 0, INVALID_VALUE);
                let base = self.lists.base;
                for &offset in offsets.get(..count as usize).context("the array is too short")? {
                    self.run_list(base.wrapping_add(offset.into()))?;
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn run_list(&mut self, number: u32) -> Result<()> {
        let list = self.lists.defined.get(&number).filter(|_| self.lists.depth < DEEPEST);
        let Some(calls) = list.cloned() else { return Ok(()) };
        self.lists.depth += 1;
        calls.iter().try_for_each(|call| self.execute(call))?;
        self.lists.depth -= 1;
        Ok(())
    }
}
