//! The shape that `docs/architecture.md` describes, held against the imports in `src/`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each module, such as `scene::stage`, with the modules that its code names. Tests are left out.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// A module may use only those that come after it.
const LAYERS: [&str; 12] = [
    "app",
    "course",
    "speed",
    "foundations",
    "chapters",
    "first_steps",
    "scene",
    "lesson",
    "gl",
    "tracer",
    "files",
    "geometry",
];

/// The text of each module, without its comments and its tests.
fn read_modules(folder: &Path, prefix: &str, modules: &mut BTreeMap<String, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        if stem.starts_with("test") {
            continue;
        }
        if path.is_dir() {
            read_modules(&path, &format!("{prefix}{stem}::"), modules);
            continue;
        }
        let name =
            if stem == "mod" { prefix.trim_end_matches(':') } else { &[prefix, stem].concat() };
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|line| *line != "mod tests {");
        let code = code.filter(|line| !line.trim_start().starts_with("//"));
        modules.insert(name.to_owned(), code.collect::<Vec<_>>().join("\n"));
    }
}

/// The paths that start here: `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths(text: &str) -> Vec<String> {
    let end =
        text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').unwrap_or(text.len());
    let (head, rest) = text.split_at(end);
    if !head.ends_with("::") || !rest.starts_with('{') {
        return vec![head.to_owned()];
    }
    let (mut found, mut depth) = (Vec::new(), 0);
    for (at, c) in rest.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            break;
        }
        if depth == 1 && "{,".contains(c) {
            let tails = paths(rest[at + 1..].trim_start()).into_iter();
            found.extend(tails.filter(|tail| !tail.is_empty()).map(|tail| [head, &tail].concat()));
        }
    }
    found
}

fn imports() -> Imports {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut modules);
    let of_module = |(name, code): (&String, &String)| {
        let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root));
        let starts = starts.filter(|&(at, _)| !code[..at].ends_with(':'));
        let resolve = |path: String| {
            let mut parts: Vec<&str> = name.split("::").collect();
            for part in path.split("::") {
                match part {
                    "crate" => parts.clear(),
                    "super" => drop(parts.pop()),
                    _ => parts.push(part),
                }
            }
            (1..=parts.len())
                .rev()
                .map(|n| parts[..n].join("::"))
                .find(|it| modules.contains_key(it))
        };
        let named = starts.flat_map(|(at, _)| paths(&code[at..])).filter_map(resolve);
        // A module is made of its children.
        let is_child = |other: &&String| other.rsplit_once("::").is_some_and(|it| it.0 == name);
        let children = modules.keys().filter(is_child).cloned();
        (name.clone(), named.chain(children).filter(|used| used != name).collect())
    };
    modules.iter().map(of_module).collect()
}

/// The imports that break a rule, as "user → used".
fn offenders(is_wrong: impl Fn(&str, &str) -> bool) -> Vec<String> {
    let imports = imports();
    let pairs = imports.iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used)));
    pairs.filter(|(a, b)| is_wrong(a, b)).map(|(user, used)| format!("{user} → {used}")).collect()
}

#[test]
fn the_reader_of_imports_sees_nested_lists_and_parents() {
    assert_eq!(
        paths("a::{self, b::{c, d as e},\n f,\n}; g"),
        ["a::self", "a::b::c", "a::b::d", "a::f"]
    );
    let imports = imports();
    assert!(imports["chapters::ch22_shadows"].contains("chapters::ch20_mirror::mirror"));
    assert!(imports["scene::surface"].contains("scene::patches"));
}

#[test]
fn dependencies_point_one_way() {
    let rank =
        |module: &str| LAYERS.iter().position(|layer| module.split("::").next() == Some(layer));
    let points_up = |user: &str, used: &str| rank(user).zip(rank(used)).is_some_and(|(a, b)| b < a);
    assert_eq!(offenders(points_up), [""; 0]);
}

#[test]
fn a_chapter_uses_no_later_one_and_no_other_chapters_supplements() {
    let chapter =
        |module: &str| Some(module.strip_prefix("chapters::ch")?.split("::").next()?.to_owned());
    let is_wrong = |user: &str, used: &str| {
        chapter(user)
            .zip(chapter(used))
            .is_some_and(|(a, b)| b[..2] > a[..2] || a != b && used.contains("::supplements"))
    };
    assert_eq!(offenders(is_wrong), [""; 0]);
}

#[test]
fn the_hosts_know_no_lesson_by_name() {
    let is_in = |module: &str, tops: &[&str]| tops.contains(&module.split("::").next().unwrap());
    let names_a_lesson = |user: &str, used: &str| {
        is_in(user, &["main", "cli", "app"])
            && is_in(used, &["chapters", "first_steps", "foundations"])
    };
    assert_eq!(offenders(names_a_lesson), [""; 0]);
}

#[test]
fn few_modules_use_chapter_15() {
    let is_15 = |module: &str| module.starts_with("chapters::ch15");
    let users = offenders(|user, used| !is_15(user) && user != "chapters" && is_15(used));
    assert!(users.len() <= 8, "what lessons share belongs in src/scene: {users:#?}");
}

#[test]
fn the_file_readers_the_tracer_and_the_foundations_have_no_circles_of_imports() {
    let imports = imports();
    let leads_to = |from: &str, goal: &str| {
        let (mut seen, mut to_visit) = (BTreeSet::new(), vec![from]);
        while let Some(module) = to_visit.pop() {
            to_visit
                .extend(imports[module].iter().map(String::as_str).filter(|it| seen.insert(*it)));
        }
        seen.contains(goal)
    };
    let is_in_a_circle = |user: &str, used: &str| {
        let is_checked = ["files", "foundations", "tracer"].iter().any(|top| user.starts_with(top));
        is_checked && !used.starts_with(&format!("{user}::")) && leads_to(used, user)
    };
    let circles = offenders(is_in_a_circle);
    assert!(circles.is_empty(), "{circles:#?}");
}
