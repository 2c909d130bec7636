//! Fragment shaders as people find them, turned into GLSL 4.50: Shadertoy's with `mainImage`,
//! WebGL's with `gl_FragColor`, and those of versions 300 es and 330. Every line keeps its place.

use anyhow::{Result, bail};

use super::joined::Joined;
use super::rewrite::Code;
use super::syntax::directive;

const OTHER_ENTRY_POINTS: [(&str, &str); 3] =
    [("mainSound", "sound"), ("mainCubemap", "drawing a cube map"), ("mainVR", "virtual reality")];

impl Joined {
    pub(super) fn adapted(mut self) -> Result<Self> {
        let declared = self.text.lines().find_map(|line| directive(line, "version"));
        let declared = declared.and_then(|words| words.split_whitespace().next()?.parse().ok());
        let version: u32 =
            declared.unwrap_or(if self.text.contains("mainImage") { 300 } else { 100 });
        let mut code = Code::new(&self.text, version);
        let main_image = code.function("mainImage");
        let needs_main = code.function("main").is_none();
        for (name, what) in OTHER_ENTRY_POINTS {
            let Some(at) = code.function(name) else { continue };
            let place = self.place_of(code.tokens[at].line);
            if needs_main && main_image.is_none() {
                bail!(
                    "{place}: {what} ({name}) is not supported; the playground draws one picture"
                );
            }
            self.warnings
                .push(format!("{place}: warning: {what} is not supported, so {name} is not run"));
        }
        if needs_main && main_image.is_none() {
            let origin = &self.files[0].origin;
            match self.text.trim_start().starts_with(['{', '[']) {
                true => bail!(
                    "{origin}: a JSON project is not supported; save its Image pass as a file of its own"
                ),
                false => bail!("{origin}:1: the shader has neither a function main nor mainImage"),
            }
        }

        code.rename();
        code.zero_variables();
        code.feed_varyings();

        let mut first = vec!["#version 450 core".to_owned()];
        let is_extension = |line: &&str| directive(line, "extension").is_some();
        let extensions =
            self.text.lines().filter(is_extension).filter(|line| line.contains("GL_ARB_"));
        first.extend(extensions.map(|line| line.replace("require", "enable")));
        first.extend(code.declarations());
        let mut last = Vec::new();
        if let Some(at) = main_image.filter(|_| needs_main) {
            code.make_colour_inout();
            // Under this name, it cannot clash with an output that the file declares.
            first.push("layout(location = 0) out vec4 teaset_Image;".into());
            let main =
                "void main() { teaset_Image = vec4(0); mainImage(teaset_Image, gl_FragCoord.xy); }";
            last.push((main.to_owned(), self.lines[code.tokens[at].line - 1]));
        }

        let body = code.text();
        let is_dropped = |line: &str| is_extension(&line) || directive(line, "version").is_some();
        let body = body.lines().map(|line| if is_dropped(line) { "" } else { line }.to_owned());
        let first = first.into_iter().map(|line| (line, (0, 1)));
        let all = first.chain(body.zip(self.lines.clone())).chain(last);
        (self.text, self.lines) = all.map(|(line, place)| (line + "\n", place)).unzip();
        self.is_adapted = true;
        Ok(self)
    }
}
