//! The flags of `teaset exercise`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use crate::app::exercise::worker::USUAL_LIMIT;

#[derive(Clone, Args)]
pub struct ExerciseFlags {
    #[command(subcommand)]
    pub action: Action,

    /// The student's folder, with a folder for each exercise [default: in your data directory]
    #[arg(long = "in", id = "in", value_name = "DIR", global = true)]
    pub folder: Option<PathBuf>,

    /// Add a lecturer's pack of exercises; repeatable
    #[arg(long, value_name = "DIR", global = true)]
    pub pack: Vec<PathBuf>,

    /// The longest that the check of one answer may take
    #[arg(long, value_name = "SECONDS", global = true, default_value_t = USUAL_LIMIT)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=86_400))]
    pub limit: u64,
}

#[derive(Clone, Subcommand)]
pub enum Action {
    /// List the exercises, and which of them you have passed
    List {
        /// JSON on standard output
        #[arg(long)]
        json: bool,
    },
    /// Write the starting files; those that are there already are kept
    Init {
        /// The student's folder, in place of --in
        #[arg(value_name = "DIR")]
        folder: Option<PathBuf>,
    },
    /// Work on an exercise in the window
    Open {
        /// [default: the first that you have not passed]
        name: Option<String>,
    },
    /// Print the next hint
    Hint { name: String },
    /// Go back to the starting files, and keep a copy of yours
    Reset { name: String },
    /// Check your answers, with no display; succeeds only if all pass
    Check {
        /// [default: all of them]
        #[arg(value_name = "NAME")]
        names: Vec<String>,
        /// JSON on standard output
        #[arg(long)]
        json: bool,
    },
    /// Print the solution; with --in, also put it in place and keep a copy of yours
    Solution { name: String },
    /// For lecturers: check that a pack's exercises tell right from wrong
    Verify {
        /// [default: our exercises]
        #[arg(value_name = "PACK")]
        folder: Option<PathBuf>,
        /// Only these exercises
        #[arg(long, value_name = "NAME", num_args = 1..)]
        only: Vec<String>,
        /// Write each exercise's start and goal, in all its cases, as a picture into DIR
        #[arg(long, value_name = "DIR")]
        pictures: Option<PathBuf>,
    },
    /// For lecturers: write the students' copy of a pack, with no solutions or hidden cases
    Publish {
        #[arg(value_name = "PACK")]
        from: PathBuf,
        #[arg(value_name = "COPY")]
        to: PathBuf,
    },
    /// For lecturers: mark a class into CSV files and an HTML report
    Grade {
        /// Each student's folder
        #[arg(value_name = "DIR", required = true)]
        students: Vec<PathBuf>,
        /// Only these exercises [default: those of --pack, or else all that any student has a folder for]
        #[arg(long, value_name = "NAME", num_args = 1..)]
        only: Vec<String>,
        /// Where to write the marks
        #[arg(long, value_name = "DIR", default_value = "teaset-marks")]
        out: PathBuf,
    },
    /// The process that does the checking. Only teaset starts it.
    #[command(hide = true)]
    Worker,
}
