//! A context with no display at all, on one of EGL's devices.

use anyhow::{Context, Result, anyhow};
use glutin::api::egl::{device::Device, display::Display as EglDisplay};
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{GlProfile, NotCurrentContext, PossiblyCurrentContext};
use glutin::display::Display;
use glutin::prelude::*;

use super::{Native, create_context, load};
use crate::gl::Gl;
use crate::gl::driver::TooOld;

pub(super) fn on_best_device(profile: GlProfile) -> Result<Gl> {
    let is_software = |device: &Device| device.extensions().contains("EGL_MESA_device_software");
    let devices = Device::query_devices().context("EGL lists no devices")?;
    // Mesa does not apply this variable to a device that was asked for by name.
    let wants_software =
        std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| matches!(&*value, "1" | "true"));
    first_that_works(
        devices.collect(),
        |device| is_software(device) != wants_software,
        |device| {
            // SAFETY: no native display is given, so there is no pointer that could dangle.
            let display = Display::Egl(unsafe { EglDisplay::with_device(device, None) }?);
            let template =
                ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
            // SAFETY: the template names no native window.
            let config = unsafe { display.find_configs(template.build()) }?.next();
            let config = config.context("no EGL configuration")?;
            let context = match create_context(&config, None, profile)? {
                NotCurrentContext::Egl(context) => context.make_current_surfaceless()?,
                _ => unreachable!("an EGL display makes EGL contexts"),
            };
            load(&display, Native { context: PossiblyCurrentContext::Egl(context), window: None })
        },
    )
}

/// Tries the preferred devices before the others. If all fail, reports a driver that was merely
/// too old, or else the first failure.
fn first_that_works<D, T>(
    mut devices: Vec<D>,
    is_last_resort: impl Fn(&D) -> bool,
    open: impl Fn(&D) -> Result<T>,
) -> Result<T> {
    devices.sort_by_key(is_last_resort);
    let mut failures = Vec::new();
    for device in &devices {
        match open(device) {
            Ok(opened) => return Ok(opened),
            Err(failure) => failures.push(failure),
        }
    }
    let clearest = failures.into_iter().min_by_key(|failure| !failure.is::<TooOld>());
    Err(clearest.unwrap_or_else(|| anyhow!("EGL lists no devices")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_is_preferred_and_a_failure_falls_through() {
        let is_software = |device: &&str| device.starts_with("soft");
        let open = |device: &&'static str| match *device {
            "broken card" => Err(anyhow!("no permission")),
            device => Ok(device),
        };
        let pick = |devices: &[&'static str]| first_that_works(devices.to_vec(), is_software, open);
        assert_eq!(pick(&["software", "broken card", "card"]).unwrap(), "card");
        assert_eq!(pick(&["software", "broken card"]).unwrap(), "software");
        assert_eq!(pick(&["broken card"]).unwrap_err().to_string(), "no permission");
        assert!(pick(&[]).is_err());
    }
}
