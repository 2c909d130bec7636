//! The lesson's two pages.

use crate::lesson::{Action, Param, choice};

choice! { pub enum PageName { Viewing = "viewing", Homogeneous = "homogeneous" } }

pub static PAGE: Param<PageName> = Param::choice("page", PageName::Viewing)
    .help("Show a camera's matrices at work, or diagrams of homogeneous coordinates")
    .keys(&[("H", Action::Cycle)]);

/// For `Param::on_pages`.
pub const VIEWING: &[PageName; 1] = &[PageName::Viewing];
pub const HOMOGENEOUS: &[PageName; 1] = &[PageName::Homogeneous];
