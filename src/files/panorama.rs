//! The user's own sky: an equirectangular panorama, as radiance.
//!
//! A Radiance HDR file is shrunk row by row as it is read. A decoder that returns the whole
//! picture would need 1.6 GB for the common size of 16384 × 8192.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use glam::{UVec2, Vec3, Vec4};

use super::disk;
use super::picture::{MAX_FILE_MIB, Picture, Size};

/// The most texels that are kept: about as many as the largest cube map of the sky has use for.
const MAX_SIZE: UVec2 = UVec2::new(4096, 2048);

/// Brighter light is cut off here, so that a 16-bit float holds it.
pub const MAX_RADIANCE: f32 = 60_000.0;

pub struct Panorama {
    pub size: UVec2,
    /// Finite, linear light, with the bottom row first.
    pub texels: Vec<Vec4>,
}

impl Panorama {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = disk::read(path, MAX_FILE_MIB)?;
        let panorama = Self::decode(&bytes, MAX_SIZE);
        panorama.with_context(|| format!("cannot read the panorama {}", path.display()))
    }

    /// Whether the file starts as Radiance HDR does.
    pub fn is_hdr_file(path: &Path) -> bool {
        disk::read_start(path).is_ok_and(|start| is_hdr(&start))
    }

    /// Reads Radiance HDR or any picture, recognised by content, into at most `limit` texels.
    pub fn decode(bytes: &[u8], limit: UVec2) -> Result<Self> {
        if is_hdr(bytes) {
            return decode_hdr(bytes, limit);
        }
        let picture =
            Picture::decode(bytes).context("as it is not Radiance HDR, it must be a picture")?;
        // The inverse of `gamma.glsl`, so that the sky is shown as the picture was.
        let light: [f32; 256] = std::array::from_fn(|i| (i as f32 / 255.0).powf(563.0 / 256.0));
        let linear = |&[r, g, b, _]: &[u8; 4]| {
            Vec4::new(light[r as usize], light[g as usize], light[b as usize], 1.0)
        };
        let texels = picture.texels(limit).as_chunks().0.iter().map(linear).collect();
        Ok(Self { size: limit, texels })
    }
}

fn is_hdr(bytes: &[u8]) -> bool {
    bytes.starts_with(b"#?RADIANCE") || bytes.starts_with(b"#?RGBE")
}

fn decode_hdr(mut bytes: &[u8], limit: UVec2) -> Result<Panorama> {
    let [rows, columns] = header(&mut bytes)?;
    let mut stored = UVec2::ZERO;
    (stored[rows.index], stored[columns.index]) = (rows.length, columns.length);
    let size = stored.min(limit);

    // Each pixel is added to the texel that it falls in. The texel's w counts the pixels.
    let mut texels = vec![Vec4::ZERO; size.element_product() as usize];
    let offsets: Vec<usize> = (0..columns.length).map(|i| columns.offset(i, size)).collect();
    // A pixel is three 8-bit fractions and their shared exponent, which is stored plus 128.
    let scales: [f32; 256] =
        std::array::from_fn(|e| if e == 0 { 0.0 } else { (e as f32 - 136.0).exp2() });
    let mut pixels = vec![[0; 4]; offsets.len()];
    for row in 0..rows.length {
        scanline(&mut bytes, &mut pixels).with_context(|| format!("in row {}", row + 1))?;
        let start = rows.offset(row, size);
        for (&[r, g, b, exponent], offset) in pixels.iter().zip(&offsets) {
            let light = Vec3::new(r.into(), g.into(), b.into()) * scales[exponent as usize];
            texels[start + offset] += light.min(Vec3::splat(MAX_RADIANCE)).extend(1.0);
        }
    }
    texels.iter_mut().for_each(|sum| *sum /= sum.w);
    Ok(Panorama { size, texels })
}

/// One half of a line such as `-Y 512 +X 1024`.
struct Axis {
    /// 0 for x, and 1 for y, which points up.
    index: usize,
    is_reversed: bool,
    length: u32,
}

impl Axis {
    fn parse(name: &str, length: &str) -> Option<Self> {
        let place = ["+X", "-X", "+Y", "-Y"].iter().position(|known| *known == name)?;
        Some(Self { index: place / 2, is_reversed: place % 2 == 1, length: length.parse().ok()? })
    }

    /// What step `i` along this axis adds to an index into texels of this `size`.
    fn offset(&self, i: u32, size: UVec2) -> usize {
        let i = if self.is_reversed { self.length - 1 - i } else { i };
        let texel = u64::from(i) * u64::from(size[self.index]) / u64::from(self.length);
        texel as usize * [1, size.x as usize][self.index]
    }
}

/// Reads up to the pixels. Returns the axis from scanline to scanline, and the one along them.
fn header(bytes: &mut &[u8]) -> Result<[Axis; 2]> {
    let mut line = || -> Result<String> {
        let end = bytes.iter().position(|&byte| byte == b'\n').context("its header has no end")?;
        let line = take(bytes, end + 1)?;
        Ok(String::from_utf8_lossy(&line[..end.min(80)]).trim().to_owned())
    };
    loop {
        let line = line()?;
        if line.is_empty() {
            break;
        }
        if let Some(format) = line.strip_prefix("FORMAT=").map(str::trim) {
            ensure!(format == "32-bit_rle_rgbe", "its format is {format:?}; save it as RGBE");
        }
    }
    let line = line()?;
    let axes = match line.split_whitespace().collect::<Vec<_>>()[..] {
        [a, rows, b, columns] => Axis::parse(a, rows).zip(Axis::parse(b, columns)),
        _ => None,
    };
    let Some((rows, columns)) = axes.filter(|(a, b)| a.index != b.index) else {
        bail!("{line:?} is not a size such as \"-Y 512 +X 1024\"")
    };
    // The limits are those of any picture.
    Size::new(columns.length as usize, rows.length as usize)?;
    Ok([rows, columns])
}

fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8]> {
    bytes.split_off(..count).context("the file ends too soon")
}

const OVERRUN: &str = "a run of pixels does not fit its row";

/// Reads a row. One that starts with 2, 2 and its width has each channel run-length encoded.
fn scanline(bytes: &mut &[u8], pixels: &mut [[u8; 4]]) -> Result<()> {
    let is_packable = (8..0x8000).contains(&pixels.len());
    let width = match **bytes {
        [2, 2, high @ ..128, low, ..] if is_packable => u16::from_be_bytes([high, low]),
        _ => return plain_scanline(bytes, pixels),
    };
    ensure!(usize::from(width) == pixels.len(), "it has {width} pixels, not {}", pixels.len());
    take(bytes, 4)?;
    for channel in 0..4 {
        let mut rest = &mut *pixels;
        while !rest.is_empty() {
            let code = usize::from(take(bytes, 1)?[0]);
            let (count, given) = if code > 128 { (code - 128, 1) } else { (code, code) };
            let values = take(bytes, given)?.iter().cycle();
            let run = rest.split_off_mut(..count).context(OVERRUN)?;
            run.iter_mut().zip(values).for_each(|(pixel, &value)| pixel[channel] = value);
        }
    }
    Ok(())
}

/// In a plain row, (1, 1, 1, n) repeats the last pixel. Several in a row are the bytes of a count.
fn plain_scanline(bytes: &mut &[u8], pixels: &mut [[u8; 4]]) -> Result<()> {
    let (mut done, mut shift) = (0_usize, 0);
    while done < pixels.len() {
        let pixel: [u8; 4] = take(bytes, 4)?.try_into()?;
        if let [1, 1, 1, count] = pixel {
            ensure!(done > 0 && shift < 24, OVERRUN);
            let (last, count) = (pixels[done - 1], usize::from(count) << shift);
            pixels.get_mut(done..done + count).context(OVERRUN)?.fill(last);
            (done, shift) = (done + count, shift + 8);
        } else {
            pixels[done] = pixel;
            (done, shift) = (done + 1, 0);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use image::codecs::hdr::HdrEncoder;
    use image::{ImageFormat, Rgb, RgbImage};

    use super::*;
    use crate::lesson::Assets;
    use crate::testing::{Random, assert_near, assert_refused};

    fn file(size: &str, pixels: &[u8]) -> Vec<u8> {
        [format!("#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n{size}\n").as_bytes(), pixels].concat()
    }

    fn reds(bytes: &[u8], limit: UVec2) -> Result<Vec<f32>> {
        Ok(Panorama::decode(bytes, limit)?.texels.iter().map(|texel| texel.x).collect())
    }

    /// From another writer, 16 × 4, packed in runs: red is the column, and green the row.
    fn packed() -> Result<Vec<u8>> {
        let pixel = |i: u8| Rgb([(i % 16).into(), (i / 16).into(), 16.0]);
        let mut bytes = Vec::new();
        HdrEncoder::new(&mut bytes).encode(&(0..64).map(pixel).collect::<Vec<_>>(), 16, 4)?;
        Ok(bytes)
    }

    #[test]
    fn a_packed_file_is_read_bottom_row_first_and_shrinks_to_means() -> Result<()> {
        for (i, texel) in (0_u8..).zip(Panorama::decode(&packed()?, MAX_SIZE)?.texels) {
            assert_eq!(texel, Vec4::new((i % 16).into(), (3 - i / 16).into(), 16.0, 1.0));
        }
        assert_eq!(reds(&packed()?, UVec2::new(2, 1))?, [3.5, 11.5]);
        Ok(())
    }

    #[test]
    fn other_orientations_old_runs_and_the_brightest_value_are_read() -> Result<()> {
        let pixels = [1, 2, 3, 4].map(|red| [red, 0, 0, 136]).concat();
        for (size, upright) in [
            ("-Y 2 +X 2", [3.0, 4.0, 1.0, 2.0]),
            ("+Y 2 -X 2", [2.0, 1.0, 4.0, 3.0]),
            ("+X 2 +Y 2", [1.0, 3.0, 2.0, 4.0]),
        ] {
            assert_eq!(reds(&file(size, &pixels), MAX_SIZE)?, upright);
        }
        assert_eq!(
            reds(&file("-Y 1 +X 3", &[255, 255, 255, 255, 1, 1, 1, 2]), MAX_SIZE)?,
            [MAX_RADIANCE; 3]
        );
        Ok(())
    }

    #[test]
    fn a_picture_becomes_linear_light_the_right_way_round() -> Result<()> {
        let picture =
            RgbImage::from_fn(2, 2, |x, y| Rgb([[255, 128, 0, 0][(2 * y + x) as usize]; 3]));
        let mut bytes = std::io::Cursor::new(Vec::new());
        picture.write_to(&mut bytes, ImageFormat::Png)?;
        let found = Vec4::from_slice(&reds(bytes.get_ref(), UVec2::splat(2))?);
        assert_near(found, [0.0, 0.0, 1.0, 0.2196], 1e-3);
        Ok(())
    }

    #[test]
    fn bad_files_are_refused_with_their_cause() {
        let endless_count = [[9, 9, 9, 128].as_slice(), &[1, 1, 1, 0].repeat(20)].concat();
        for (bytes, cause) in [
            (Vec::new(), "empty"),
            (b"Buy milk".to_vec(), "not Radiance HDR"),
            (b"#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n".to_vec(), "save it as RGBE"),
            (b"#?RADIANCE\nEXPOSURE=1".to_vec(), "no end"),
            (file("-Y 2 -Y 2", &[]), "not a size"),
            (file("-Y 0 +X 2", &[]), "no pixels"),
            (file("-Y 90000 +X 90000", &[]), "past the limit"),
            (file("-Y 1 +X 2", &[9; 7]), "ends too soon"),
            (file("-Y 1 +X 2", &endless_count), OVERRUN),
            (file("-Y 1 +X 8", &[2, 2, 0, 8, 200, 1]), OVERRUN),
        ] {
            assert_refused(Panorama::decode(&bytes, MAX_SIZE), cause);
        }
    }

    #[test]
    fn a_damaged_file_gives_an_error_or_finite_light() -> Result<()> {
        let (whole, mut random) = (packed()?, Random::seeded(28));
        for end in 0..whole.len() {
            assert!(Panorama::decode(&whole[..end], MAX_SIZE).is_err());
            let mut bytes = whole.clone();
            bytes[end] = random.real(0.0..256.0) as u8;
            let texels =
                Panorama::decode(&bytes, MAX_SIZE).map_or(Vec::new(), |found| found.texels);
            assert!(texels.iter().all(|texel| texel.is_finite() && texel.min_element() >= 0.0));
        }
        Ok(())
    }

    #[test]
    fn a_dropped_file_becomes_the_panorama_and_a_bad_one_is_named() -> Result<()> {
        let (folder, mut assets) = (tempfile::tempdir()?, Assets::default());
        let path = folder.path().join("sky.txt");
        std::fs::write(&path, file("-Y 1 +X 2", &[]))?;
        assert_refused(assets.add(&path), "sky.txt");
        std::fs::write(&path, packed()?)?;
        assets.add(&path)?;
        assert!(assets.panorama.is_some_and(|panorama| panorama.size == UVec2::new(16, 4)));
        Ok(())
    }
}
