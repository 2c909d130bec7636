//! Pictures of every kind, made here, against pixels known beforehand.

mod damage;
mod fitting;
mod jpeg_files;
mod jpeg_writer;
mod png_files;
mod tiff_colours;
mod tiff_storage;
mod tiff_writer;

use super::Picture;

/// The stored pixels, row after row.
#[track_caller]
fn pixels(file: &[u8]) -> Vec<[u8; 4]> {
    Picture::decode(file).unwrap().pixels.as_chunks().0.to_vec()
}

fn greys(levels: impl IntoIterator<Item = u8>) -> Vec<[u8; 4]> {
    levels.into_iter().map(|v| [v, v, v, 255]).collect()
}

#[track_caller]
fn assert_near(found: &[[u8; 4]], expected: &[[u8; 4]], levels: u8) {
    assert_eq!(found.len(), expected.len());
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        let near = (0..4).all(|c| found[c].abs_diff(expected[c]) <= levels);
        assert!(near, "pixel {index} is {found:?}, not {expected:?}");
    }
}

#[track_caller]
fn assert_refused(file: &[u8], cause: &str) {
    let message = format!("{:#}", Picture::decode(file).err().expect("it should be refused"));
    assert!(message.contains(cause), "{message}");
}

/// Packs a text of ones and zeros, top bit first. Other characters are for the reader.
fn bits(text: &str) -> Vec<u8> {
    let digits: Vec<u8> = text.chars().filter_map(|c| c.to_digit(2)).map(|d| d as u8).collect();
    digits
        .chunks(8)
        .map(|byte| byte.iter().zip(0..).map(|(d, i)| d << (7 - i)).sum::<u8>())
        .collect()
}
