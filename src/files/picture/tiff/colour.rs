//! What a TIFF pixel's samples mean, and how they become RGBA with the colours multiplied by alpha.

use anyhow::{Result, bail, ensure};
use glam::{Mat3, Vec3};
use tiff::tags::Tag;

use super::compression::{Codec, JpegColourSpace};
use super::samples::{SampleFormat, Samples};
use crate::files::picture::{pixels::premultiplied, tiff_tags::Tags};

/// Up to four samples of colour, then alpha.
pub type Pixel = [f32; 5];
const ALPHA: usize = 4;

const INK_SET: Tag = Tag::Unknown(332);
const YCBCR_COEFFICIENTS: Tag = Tag::Unknown(529);
const REFERENCE_BLACK_WHITE: Tag = Tag::Unknown(532);

enum Model {
    MinIsWhite,
    MinIsBlack,
    Rgb,
    Palette(Vec<Vec3>),
    Cmyk,
    /// RGB is `matrix` × (YCbCr − `zero`).
    YCbCr {
        matrix: Mat3,
        zero: Vec3,
    },
    /// L* alone, or with a* and b*.
    Lab {
        chroma: Option<LabChroma>,
    },
}

/// How a* and b* are stored.
#[derive(Clone, Copy)]
struct LabChroma {
    /// The largest unsigned sample.
    most: f32,
    /// Two's complement that was read as if it had no sign.
    wraps: bool,
}

#[derive(Clone, Copy)]
struct Alpha {
    sample: usize,
    /// Whether the other samples are already multiplied by it.
    associated: bool,
}

pub struct Colours {
    model: Model,
    alpha: Option<Alpha>,
    /// How many pixels across and down share their chroma in the expanded data.
    pub subsampling: (usize, usize),
    pub jpeg_space: JpegColourSpace,
}

impl Colours {
    pub fn read(tags: &mut Tags, samples: &Samples, codec: Codec) -> Result<Self> {
        // The numbers are TIFF's: 0 and 1 grey, 2 RGB, 3 palette, 5 CMYK, 6 YCbCr, 8 and 9 Lab.
        let photometric = match tags.number(Tag::PhotometricInterpretation)? {
            Some(photometric) => photometric,
            None if tags.has(Tag::ColorMap) => 3,
            None if samples.per_pixel >= 3 && codec == Codec::Jpeg => 6,
            None if samples.per_pixel >= 3 => 2,
            None => usize::from(samples.bits > 1),
        };
        let in_jpeg = codec == Codec::Jpeg && tags.number(Tag::PlanarConfiguration)? != Some(2);
        let (mut subsampling, mut jpeg_space) = ((1, 1), JpegColourSpace::AsStored);
        let model = match photometric {
            0 => Model::MinIsWhite,
            1 | 4 => Model::MinIsBlack,
            2 | 6 if samples.per_pixel < 3 => Model::MinIsBlack,
            2 => {
                jpeg_space = JpegColourSpace::Rgb;
                Model::Rgb
            }
            3 => Model::Palette(palette(tags, samples)?),
            5 => {
                ensure!(tags.number(INK_SET)? != Some(2), "inks other than CMYK are not supported");
                jpeg_space = JpegColourSpace::Cmyk;
                Model::Cmyk
            }
            6 if in_jpeg => {
                jpeg_space = JpegColourSpace::YCbCr;
                Model::Rgb
            }
            6 => {
                subsampling = match tags.numbers(Tag::ChromaSubsampling)?[..] {
                    [] => (2, 2),
                    [across @ (1 | 2 | 4), down @ (1 | 2 | 4)] => (across, down),
                    _ => bail!("its YCbCr subsampling is not 1, 2 or 4 each way"),
                };
                ycbcr(tags, samples)?
            }
            8 | 9 => {
                ensure!(
                    samples.format != SampleFormat::Float,
                    "floating-point Lab is not supported"
                );
                let wraps = photometric == 8 && samples.format == SampleFormat::Unsigned;
                let chroma = LabChroma { most: samples.max_value() as f32, wraps };
                Model::Lab { chroma: (samples.per_pixel >= 3).then_some(chroma) }
            }
            10 => bail!("ITU Lab colour is not supported"),
            32803 | 34892 => bail!("it is a camera's raw file; develop it first"),
            32844 | 32845 => bail!("LogLuv colour is not supported"),
            other => bail!("there is no TIFF photometric interpretation {other}"),
        };
        let (needed, found) = (model.samples(), samples.per_pixel);
        ensure!(found >= needed, "its colours need {needed} samples a pixel, and it has {found}");
        ensure!(
            samples.format != SampleFormat::Signed || !matches!(model, Model::Lab { .. }),
            "Lab with signed lightness is not supported"
        );
        let alpha = alpha(&tags.numbers(Tag::ExtraSamples)?, &model, found);
        Ok(Self { model, alpha, subsampling, jpeg_space })
    }

    /// For each sample that counts, its place in a `Pixel` and its place among the file's samples.
    pub fn channels(&self) -> impl Iterator<Item = (usize, usize)> {
        let colours = (0..self.model.samples()).map(|sample| (sample, sample));
        colours.chain(self.alpha.map(|alpha| (ALPHA, alpha.sample)))
    }

    pub fn convert(&self, pixels: &[Pixel], row: &mut [[u8; 4]]) {
        let rgb = |p: &Pixel| Vec3::new(p[0], p[1], p[2]);
        match &self.model {
            Model::MinIsWhite => self.fill(pixels, row, |p| Vec3::splat(1.0 - p[0])),
            Model::MinIsBlack => self.fill(pixels, row, |p| Vec3::splat(p[0])),
            Model::Rgb => self.fill(pixels, row, rgb),
            Model::Palette(colours) => {
                let last = colours.len() - 1;
                self.fill(pixels, row, |p| colours[last.min((p[0] * last as f32 + 0.5) as usize)]);
            }
            Model::Cmyk => self.fill(pixels, row, |p| (1.0 - rgb(p)) * (1.0 - p[3].min(1.0))),
            Model::YCbCr { matrix, zero } => self.fill(pixels, row, |p| *matrix * (rgb(p) - *zero)),
            Model::Lab { chroma } => self.fill(pixels, row, |p| {
                let (a, b) = chroma.map_or((0.0, 0.0), |c| (c.value(p[1]), c.value(p[2])));
                lab_to_srgb(100.0 * p[0], a, b)
            }),
        }
    }

    fn fill(&self, pixels: &[Pixel], row: &mut [[u8; 4]], colour: impl Fn(&Pixel) -> Vec3) {
        // The cast clamps, and makes NaN 0.
        let byte = |value: f32| (value * 255.0 + 0.5) as u8;
        let bytes = |rgb: Vec3, alpha| [byte(rgb.x), byte(rgb.y), byte(rgb.z), byte(alpha)];
        let pairs = row.iter_mut().zip(pixels);
        let Some(Alpha { associated, .. }) = self.alpha else {
            return pairs.for_each(|(out, pixel)| *out = bytes(colour(pixel), 1.0));
        };
        for (out, pixel) in pairs {
            let alpha = pixel[ALPHA].clamp(0.0, 1.0);
            let straight = match &self.model {
                _ if !associated || alpha == 0.0 || alpha == 1.0 => colour(pixel),
                // An index or a chroma does not scale, so it is the colour that was multiplied.
                Model::Palette(_) | Model::YCbCr { .. } | Model::Lab { .. } => {
                    colour(pixel) / alpha
                }
                _ => colour(&pixel.map(|sample| sample / alpha)),
            };
            *out = bytes(straight.clamp(Vec3::ZERO, Vec3::ONE) * alpha, alpha);
        }
    }

    /// Whether `convert_bytes` knows this model.
    pub fn takes_bytes(&self) -> bool {
        matches!(self.model, Model::MinIsBlack | Model::Rgb)
    }

    /// A short cut for the commonest files, whose samples are the bytes that we want.
    pub fn convert_bytes(&self, bytes: &[u8], stride: usize, row: &mut [[u8; 4]]) {
        let (green, blue) = if matches!(self.model, Model::Rgb) { (1, 2) } else { (0, 0) };
        for (out, pixel) in row.iter_mut().zip(bytes.chunks_exact(stride)) {
            let (r, g, b) = (pixel[0], pixel[green], pixel[blue]);
            *out = match self.alpha {
                None => [r, g, b, 255],
                Some(Alpha { sample, associated: true }) => {
                    let a = pixel[sample];
                    [r.min(a), g.min(a), b.min(a), a]
                }
                Some(Alpha { sample, .. }) => premultiplied([r, g, b, pixel[sample]]),
            };
        }
    }
}

impl Model {
    fn samples(&self) -> usize {
        match self {
            Self::MinIsWhite | Self::MinIsBlack | Self::Palette(_) => 1,
            Self::Lab { chroma: None } => 1,
            Self::Rgb | Self::YCbCr { .. } | Self::Lab { .. } => 3,
            Self::Cmyk => 4,
        }
    }
}

/// The first extra sample that is called alpha. An unspecified one is a saved selection or a spot
/// colour, and must not make holes. Writers that leave out the tag mean unassociated alpha.
fn alpha(extras: &[usize], model: &Model, per_pixel: usize) -> Option<Alpha> {
    let colours = model.samples();
    if extras.is_empty() {
        return (per_pixel == colours + 1).then_some(Alpha { sample: colours, associated: false });
    }
    let first = per_pixel.saturating_sub(extras.len()).max(colours);
    let (sample, &kind) = (first..per_pixel).zip(extras).find(|&(_, &kind)| kind != 0)?;
    Some(Alpha { sample, associated: kind == 1 })
}

fn palette(tags: &mut Tags, samples: &Samples) -> Result<Vec<Vec3>> {
    ensure!(
        samples.bits <= 16 && samples.format == SampleFormat::Unsigned,
        "a palette needs unsigned samples of at most 16 bits"
    );
    let map = tags.numbers(Tag::ColorMap)?;
    let (needed, found) = (1 << samples.bits, map.len() / 3);
    ensure!(found >= needed, "its palette has {found} of {needed} colours");
    // Entries have 16 bits, but some writers fill in only the lower 8.
    let white = if map.iter().all(|&entry| entry < 256) { 255.0 } else { 65535.0 };
    let colour = |index| [0, 1, 2].map(|channel| map[channel * found + index] as f32 / white);
    Ok((0..needed).map(|index| colour(index).into()).collect())
}

/// The conversion in section 21 of TIFF 6.0, as one matrix.
fn ycbcr(tags: &mut Tags, samples: &Samples) -> Result<Model> {
    ensure!(samples.format == SampleFormat::Unsigned, "YCbCr needs unsigned samples");
    let mut reals = |tag| -> Result<Vec<f32>> {
        Ok(tags.reals(tag)?.into_iter().map(|real| real as f32).collect())
    };
    let [red, green, blue] = match reals(YCBCR_COEFFICIENTS)?[..] {
        [] => [0.299, 0.587, 0.114],
        [red, green, blue] => [red, green, blue],
        _ => bail!("its YCbCrCoefficients are not three numbers"),
    };
    let most = samples.max_value() as f32;
    let middle = (most + 1.0) / 2.0;
    let (black, white) = match reals(REFERENCE_BLACK_WHITE)?[..] {
        [] => (Vec3::new(0.0, middle, middle), Vec3::splat(most)),
        [y0, y1, b0, b1, r0, r1] => (Vec3::new(y0, b0, r0), Vec3::new(y1, b1, r1)),
        _ => bail!("its ReferenceBlackWhite is not six numbers"),
    };
    let (from_cb, from_cr) = (2.0 - 2.0 * blue, 2.0 - 2.0 * red);
    let mix = Mat3::from_cols(
        Vec3::new(1.0, (1.0 - red - blue) / green, 1.0),
        Vec3::new(0.0, -blue * from_cb / green, from_cb),
        Vec3::new(from_cr, -red * from_cr / green, 0.0),
    );
    let range = Vec3::new(most, middle - 1.0, middle - 1.0);
    let matrix = mix * Mat3::from_diagonal(range / (white - black));
    ensure!(matrix.is_finite(), "its YCbCrCoefficients or ReferenceBlackWhite divide by zero");
    Ok(Model::YCbCr { matrix, zero: black / most })
}

impl LabChroma {
    /// From −128 to just under 128.
    fn value(self, sample: f32) -> f32 {
        let value = sample * self.most / (self.most + 1.0) * 256.0;
        match self.wraps {
            true if sample > 0.5 => value - 256.0,
            true => value,
            false => value - 128.0,
        }
    }
}

/// CIE L*a*b* under D50, as Photoshop means it, to sRGB.
fn lab_to_srgb(lightness: f32, a: f32, b: f32) -> Vec3 {
    const D50: Vec3 = Vec3::new(0.96422, 1.0, 0.82521);
    /// With Bradford's adaptation from D50 to sRGB's white.
    const XYZ_TO_RGB: Mat3 = Mat3::from_cols(
        Vec3::new(3.133856, -0.978768, 0.071945),
        Vec3::new(-1.616867, 1.916142, -0.228991),
        Vec3::new(-0.490615, 0.033454, 1.405243),
    );
    const KNEE: f32 = 6.0 / 29.0;
    let cube = |t: f32| if t > KNEE { t * t * t } else { 3.0 * KNEE * KNEE * (t - 4.0 / 29.0) };
    let encode = |c: f32| if c > 0.0031308 { 1.055 * c.powf(1.0 / 2.4) - 0.055 } else { 12.92 * c };
    let y = (lightness + 16.0) / 116.0;
    (XYZ_TO_RGB * (D50 * Vec3::new(y + a / 500.0, y, y - b / 200.0).map(cube))).map(encode)
}
