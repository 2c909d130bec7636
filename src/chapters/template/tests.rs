//! Checks with known answers.

use glam::Vec3;

use super::*;
use crate::app::Shot;
use crate::lesson::{Settings, Start};
use crate::testing::{Capturer, assert_near};

#[test]
fn the_stripes_change_with_the_height() -> Result<()> {
    // A level line of sight meets the pot at the eye's own height. A stripe is 0.1 high.
    for (height, grey) in [(-0.15, 0.25), (-0.05, 1.0), (0.05, 0.25), (0.15, 1.0)] {
        let mut settings = Settings::new(&OUTLINE, Start::Book, Default::default());
        (settings.eye, settings.target) = (Vec3::new(0.0, 10.0, height), height * Vec3::Z);
        let picture = Capturer::floats(65, 65).show_shot(&Shot::new(settings))?;
        assert_near(picture.centre().truncate(), Vec3::splat(grey), 1e-6);
    }
    Ok(())
}
