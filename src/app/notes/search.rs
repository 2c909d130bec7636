//! Finding the lessons that teach a word.

use std::cmp::Reverse;

use super::Notes;
use crate::course;
use crate::files::markdown::{Block, Kind};
use crate::lesson::Outline;

const NEW: &str = "New in OpenGL and GLSL";

pub struct Hit {
    pub lesson: &'static Outline,
    /// A sentence of its page that has the words, or most of them.
    pub sentence: String,
}

/// The lessons whose pages hold every word, in any case and inside longer words too. The one that
/// has most to say of them comes first.
pub fn search(query: &str) -> Vec<Hit> {
    let query = folded(query);
    let words: Vec<&str> =
        query.split_whitespace().map(|word| word.trim_matches(['(', ')', '"', ',', ';'])).collect();
    let mut hits: Vec<(usize, Hit)> =
        course::lessons().filter_map(|lesson| score(Notes::of(lesson), &words)).collect();
    hits.sort_by_key(|(score, _)| Reverse(*score));
    hits.into_iter().map(|(_, hit)| hit).collect()
}

/// Lower case, in which "colour" is "color", "rasterize" is "rasterise", and a double letter is
/// as good as one.
fn folded(text: &str) -> String {
    let plain = text.to_lowercase().replace("our", "or").replace("iz", "is").replace('é', "e");
    let mut letters: Vec<char> = plain.chars().collect();
    letters.dedup_by(|a, b| a == b && a.is_alphabetic());
    letters.into_iter().collect()
}

fn score(notes: &Notes, words: &[&str]) -> Option<(usize, Hit)> {
    let lesson = notes.lesson;
    let is_heading = |block: &&Block| matches!(block.kind, Kind::Heading(_));
    let headings: Vec<String> = notes.blocks.iter().filter(is_heading).map(Block::text).collect();
    let head = format!("{} {} {}", lesson.name, headings.join(" "), notes.summary());
    let introduced: Vec<String> = notes.section(NEW).map(Block::text).collect();
    // What a lesson only assumes, it does not teach.
    let body = notes.blocks.iter().skip(3).filter(|block| !is_heading(block));
    let body: Vec<String> = body.map(Block::text).collect();

    let [head, introduced, all] =
        [head, introduced.join(" "), body.join(" ")].map(|text| folded(&text));
    let weigh = |word: &str| {
        20 * usize::from(head.contains(word))
            + 3 * usize::from(introduced.contains(word))
            + all.matches(word).count()
    };
    let rarest = words.iter().map(|word| weigh(word)).min().filter(|&weight| weight > 0)?;

    let phrase = words.join(" ");
    let fit = |sentence: &&str| {
        let text = folded(sentence);
        words.iter().filter(|word| text.contains(**word)).count()
            + usize::from(text.contains(&phrase))
    };
    let summary = notes.summary();
    let sentences = body.iter().flat_map(|text| text.split_inclusive(". "));
    let best = [summary.as_str()].into_iter().chain(sentences).min_by_key(|it| Reverse(fit(it)))?;
    let sentence = best.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_named = phrase == folded(lesson.name);
    Some((
        if is_named { usize::MAX } else { rarest + 10 * weigh(&phrase) },
        Hit { lesson, sentence },
    ))
}
