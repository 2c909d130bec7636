//! Checking in a process of its own, so that an answer which hangs or crashes the driver fails alone.
//!
//! The two processes talk in lines of JSON. To each request the worker first says that it is ready,
//! once it has drawn the goal, and then gives its verdict. The time limit runs between the two.

use std::io::{BufRead, BufReader, Cursor, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use image::{ImageFormat, RgbImage};
use serde::{Deserialize, Serialize};

use super::check::Checker;
use super::pack::Exercises;
use super::{Shaders, Verdict};
use crate::app;
use crate::gl::context;

/// The most seconds that one answer may take, unless `--limit` says otherwise.
pub const USUAL_LIMIT: u64 = 60;

/// For starting up and drawing the goal, which no student can slow down.
const GOAL_LIMIT: Duration = Duration::from_secs(300);

#[derive(Serialize, Deserialize)]
enum Reply {
    Ready,
    /// Each picture is a PNG file in Base64.
    Verdict {
        passed: bool,
        reason: String,
        case: usize,
        pictures: Vec<String>,
    },
    Error(String),
}

pub struct Worker {
    packs: Vec<PathBuf>,
    limit: Duration,
    process: Option<Process>,
}

struct Process {
    child: Child,
    replies: Receiver<Reply>,
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

impl Worker {
    pub fn new(packs: &[PathBuf], seconds: u64) -> Self {
        Self { packs: packs.to_vec(), limit: Duration::from_secs(seconds), process: None }
    }

    fn start(&self) -> Result<Process> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["exercise", "worker"]).env("TEASET_LOG", "off");
        self.packs.iter().for_each(|pack| _ = command.arg("--pack").arg(pack));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (output, (sender, replies)) =
            (child.stdout.take().context("no pipe")?, mpsc::channel());
        thread::spawn(move || {
            // A driver may print lines of its own.
            let lines = BufReader::new(output).lines().map_while(Result::ok);
            lines
                .filter_map(|line| serde_json::from_str(&line).ok())
                .try_for_each(|reply| sender.send(reply))
        });
        Ok(Process { child, replies })
    }

    /// A fault of the answer gives a verdict. An error means that nothing can be checked.
    pub fn check(&mut self, exercise: &str, answer: &Shaders) -> Result<Verdict> {
        // The process is put back only if it has behaved.
        let mut process = self
            .process
            .take()
            .map_or_else(|| self.start(), Ok)
            .context("cannot start the checker")?;
        let request = serde_json::to_string(&(exercise, answer))?;
        // If it has quit already, its last reply says why.
        writeln!(process.child.stdin.as_mut().context("no pipe")?, "{request}").ok();
        match process.replies.recv_timeout(GOAL_LIMIT) {
            Ok(Reply::Ready) => {}
            Ok(Reply::Error(cause)) => bail!(cause),
            _ => bail!("the checker stopped while it drew the goal of {exercise}"),
        }
        Ok(match process.replies.recv_timeout(self.limit) {
            Ok(Reply::Verdict { passed, reason, case, pictures }) => {
                let decode = |text: &String| {
                    Ok(image::load_from_memory(&BASE64_STANDARD.decode(text)?)?.into_rgb8())
                };
                let pictures: Vec<RgbImage> = pictures.iter().map(decode).collect::<Result<_>>()?;
                // After an error of OpenGL's, the context may be lost.
                self.process = (!reason.contains("OpenGL error")).then_some(process);
                Verdict { passed, reason, case, pictures }
            }
            Ok(Reply::Error(cause)) => Verdict::failure(cause),
            Err(RecvTimeoutError::Timeout) => Verdict::failure(format!(
                "It was stopped at the time limit of {} s. Look for a loop that never ends.",
                self.limit.as_secs()
            )),
            Ok(Reply::Ready) | Err(RecvTimeoutError::Disconnected) => {
                Verdict::failure("The driver crashed while it compiled or ran this.")
            }
        })
    }
}

pub fn png(picture: &RgbImage) -> Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    picture.write_to(&mut file, ImageFormat::Png)?;
    Ok(file.into_inner())
}

/// The worker's own side.
pub fn serve(packs: &[PathBuf]) -> Result<()> {
    let (sender, requests) = mpsc::channel();
    thread::spawn(move || {
        std::io::stdin().lines().map_while(Result::ok).for_each(|line| _ = sender.send(line));
        // Nobody is waiting any more, and the main thread may be stuck in the driver.
        std::process::exit(0)
    });
    let reply = |reply: Reply| app::print(format_args!("\n{}\n", serde_json::to_string(&reply)?));
    let answer_all = || -> Result<()> {
        let (exercises, mut checker) =
            (Exercises::with_packs(packs)?, Checker::new(&context::headless()?));
        for request in requests {
            let (name, answer): (String, Shaders) = serde_json::from_str(&request)?;
            let exercise = exercises.find(&name)?;
            checker.goals(exercise)?;
            reply(Reply::Ready)?;
            let Verdict { passed, reason, case, pictures } = checker.check(exercise, &answer)?;
            let pictures = pictures
                .iter()
                .map(|it| Ok(BASE64_STANDARD.encode(png(it)?)))
                .collect::<Result<_>>()?;
            reply(Reply::Verdict { passed, reason, case, pictures })?;
        }
        Ok(())
    };
    answer_all().or_else(|error| reply(Reply::Error(format!("{error:#}"))))
}
