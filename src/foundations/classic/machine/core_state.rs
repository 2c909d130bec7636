//! The state that the core profile still has. Its calls are passed on, and the latest of each kind
//! is remembered, for queries and for putting the state back.

use std::mem::discriminant;

use anyhow::{Result, ensure};

use super::capabilities::{core_capabilities, group_of_capability};
use super::command::Command;
use super::context::Machine;
use super::state::COMPARISONS;
use crate::gl::legacy::*;

const STENCIL_OPERATIONS: [Enum; 6] = [KEEP, ZERO, REPLACE, INCR, DECR, INVERT];
const FACTORS: [Enum; 11] = [
    ZERO,
    ONE,
    SRC_ALPHA,
    ONE_MINUS_SRC_ALPHA,
    DST_ALPHA,
    ONE_MINUS_DST_ALPHA,
    SRC_COLOR,
    ONE_MINUS_SRC_COLOR,
    DST_COLOR,
    ONE_MINUS_DST_COLOR,
    SRC_ALPHA_SATURATE,
];

/// The calls that give a new window's values.
pub fn defaults(side: u32) -> Vec<Call> {
    vec![
        Viewport(0, 0, side as i32, side as i32),
        Scissor(0, 0, side as i32, side as i32),
        DepthRange(0.0, 1.0),
        ClearColor(0.0, 0.0, 0.0, 0.0),
        ClearDepth(1.0),
        ClearStencil(0),
        FrontFace(CCW),
        CullFace(BACK),
        BlendFunc(ONE, ZERO),
        LogicOp(COPY),
        DepthFunc(LESS),
        DepthMask(true),
        ColorMask(true, true, true, true),
        StencilFunc(ALWAYS, 0, !0),
        StencilMask(!0),
        StencilOp(KEEP, KEEP, KEEP),
    ]
}

/// A wrong call must not reach the real driver, whose errors end the frame.
fn check(call: &Call) -> Result<()> {
    let all_in = |known: &[Enum], names: &[Enum]| names.iter().all(|name| known.contains(name));
    let are_names_known = match *call {
        Enable(name) | Disable(name) => group_of_capability(name).is_some(),
        FrontFace(winding) => all_in(&[CW, CCW], &[winding]),
        CullFace(face) => all_in(&[FRONT, BACK, FRONT_AND_BACK], &[face]),
        BlendFunc(source, destination) => all_in(&FACTORS, &[source, destination]),
        LogicOp(operation) => operation.is_logic_operation(),
        DepthFunc(comparison) | StencilFunc(comparison, ..) => all_in(&COMPARISONS, &[comparison]),
        StencilOp(fail, depth_fail, pass) => all_in(&STENCIL_OPERATIONS, &[fail, depth_fail, pass]),
        _ => true,
    };
    ensure!(are_names_known, INVALID_ENUM);
    let are_values_valid = match *call {
        Viewport(.., width, height) | Scissor(.., width, height) => width >= 0 && height >= 0,
        Clear(bits) => all_in(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT], bits),
        _ => true,
    };
    ensure!(are_values_valid, INVALID_VALUE);
    Ok(())
}

impl Machine {
    pub(super) fn core_call(&mut self, call: &Call) -> Result<bool> {
        check(call)?;
        let forward = || Command::Forward(call.clone());
        match call {
            Enable(name) | Disable(name) if core_capabilities().any(|core| core == *name) => {
                self.commands.push(forward());
            }
            Clear(_) if self.selection.is_on => {}
            Clear(_) | Flush() => self.write(forward()),
            _ => {
                let is_alike = |latest: &&mut Call| discriminant(*latest) == discriminant(call);
                let Some(latest) = self.state.core_calls.iter_mut().find(is_alike) else {
                    return Ok(false);
                };
                *latest = call.clone();
                self.commands.push(forward());
            }
        }
        // The machine needs some of this state for itself: to cull, to select, to place pixels.
        self.state.set(call)?;
        Ok(true)
    }
}
