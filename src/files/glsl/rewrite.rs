//! The changes to single tokens that make a shader from another host mean the same in GLSL 4.50.

use std::collections::BTreeSet;

use super::conditions::{Macros, kept};
use super::overloads;
use super::tokens::{Token, TokenKind, is_among, is_numeric_type, is_type, tokens};

/// Added to a name that GLSL 4.50 has taken for itself. Messages leave it out again.
pub const RENAMED: &str = "_teaset_renamed";

/// Keywords and reserved words that some earlier version let a shader use as names.
const LATER_KEYWORDS: &str = "sample patch subroutine buffer shared coherent volatile restrict \
    readonly writeonly precise resource layout centroid flat smooth noperspective common partition \
    active filter case default switch input output half fixed long short superp external interface";

/// Functions that WebGL 1 lacks, so that its shaders define their own.
const LATER_FUNCTIONS: &str = "round roundEven trunc modf sinh cosh tanh asinh acosh atanh isnan \
    isinf inverse transpose determinant outerProduct fma frexp ldexp noise1 noise2 noise3 noise4 \
    bitCount bitfieldExtract bitfieldInsert bitfieldReverse findLSB findMSB barrier texture \
    textureLod textureProj textureGrad textureSize textureOffset textureGather texelFetch";

/// Old names, each group with its name of today.
const OLD_NAMES: [(&str, &str); 9] = [
    ("texture2D textureCube", "texture"),
    ("texture2DLod texture2DLodEXT textureCubeLod textureCubeLodEXT", "textureLod"),
    ("texture2DProj", "textureProj"),
    ("texture2DGradEXT", "textureGrad"),
    ("varying", "in"),
    ("gl_FragColor", "teaset_FragColor"),
    ("gl_FragData", "teaset_FragData"),
    ("gl_TexCoord", "teaset_TexCoord"),
    // These extensions are part of 4.50, so a test for one must succeed.
    ("GL_OES_standard_derivatives GL_EXT_shader_texture_lod", "GL_core_profile"),
];

/// What Shadertoy declares for every shader, as type, name and size.
const SHADERTOY: [(&str, &str, &str); 15] = [
    ("vec3", "iResolution", ""),
    ("float", "iTime", ""),
    ("float", "iGlobalTime", ""),
    ("float", "iTimeDelta", ""),
    ("float", "iFrameRate", ""),
    ("int", "iFrame", ""),
    ("vec4", "iMouse", ""),
    ("vec4", "iDate", ""),
    ("float", "iSampleRate", ""),
    ("float", "iChannelTime", "[4]"),
    ("vec3", "iChannelResolution", "[4]"),
    ("sampler2D", "iChannel0", ""),
    ("sampler2D", "iChannel1", ""),
    ("sampler2D", "iChannel2", ""),
    ("sampler2D", "iChannel3", ""),
];

/// From (0, 0) at the bottom left of the picture to (1, 1) at the top right.
const UV: &str = "(gl_FragCoord.xy / teaset_size)";

/// Whether a version is one of WebGL's.
fn is_es(version: u32) -> bool {
    [100, 300, 310, 320].contains(&version)
}

/// A shader's tokens, and what is to be written for each.
pub struct Code<'a> {
    source: &'a str,
    pub tokens: Vec<Token<'a>>,
    scopes: Vec<Scope>,
    /// For each token: how many brackets are open, and where its declaration or statement began.
    depths: Vec<usize>,
    starts: Vec<usize>,
    version: u32,
    written: Vec<String>,
    structs: BTreeSet<&'a str>,
}

/// The innermost bracket that a token stands in.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Global,
    Body,
    /// The members of a struct or a block.
    Members,
    Parentheses,
}

impl<'a> Code<'a> {
    /// Code that the preprocessor will leave out is not looked at.
    pub fn new(source: &'a str, version: u32) -> Self {
        let mut macros =
            Macros::from([("__VERSION__", Some(version.into())), ("HW_PERFORMANCE", Some(0))]);
        macros.extend(is_es(version).then_some(("GL_ES", Some(1))));
        let tokens = kept(tokens(source), macros);
        let (mut open, mut scopes, mut structs) = (Vec::new(), Vec::new(), BTreeSet::new());
        let (mut depths, mut starts, mut start) = (Vec::new(), Vec::new(), 0);
        for (i, token) in tokens.iter().enumerate() {
            scopes.push(open.last().copied().unwrap_or(Scope::Global));
            depths.push(open.len());
            starts.push(start);
            if token.in_directive || is_among(token.text, "; { }") {
                start = i + 1;
            }
            let before = tokens[i.saturating_sub(1)];
            let follows_name = before.kind == TokenKind::Word
                && !before.in_directive
                && !is_among(before.text, "else do");
            match token.text {
                _ if token.in_directive => {}
                "{" => open.push(if follows_name { Scope::Members } else { Scope::Body }),
                "(" => open.push(Scope::Parentheses),
                "}" | ")" => drop(open.pop()),
                name if before.text == "struct" => drop(structs.insert(name)),
                _ => {}
            }
        }
        let written = tokens.iter().map(|token| token.text.to_owned()).collect();
        Self { source, tokens, scopes, depths, starts, version, written, structs }
    }

    pub fn text(&self) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for (token, written) in self.tokens.iter().zip(&self.written) {
            text.extend([&self.source[copied..token.at], written]);
            copied = token.at + token.text.len();
        }
        text + &self.source[copied..]
    }

    /// The text of the token so many places from `i`, or none beyond the ends.
    fn near(&self, i: usize, offset: isize) -> &'a str {
        i.checked_add_signed(offset).and_then(|at| self.tokens.get(at)).map_or("", |it| it.text)
    }

    fn places_of(&self, name: &str) -> Vec<usize> {
        (0..self.tokens.len()).filter(|&i| self.tokens[i].text == name).collect()
    }

    fn is_any_type(&self, word: &str) -> bool {
        is_type(word) || self.structs.contains(word)
    }

    /// Whether the name at `i` is being declared: after a type, or later in the same list.
    fn is_declared(&self, i: usize) -> bool {
        let before = self.near(i, -1);
        if before == "," && !self.tokens[i].in_directive && self.scopes[i] != Scope::Parentheses {
            let starts_list = |k: usize| {
                self.is_any_type(self.near(k, 0)) && self.tokens[k + 1].kind == TokenKind::Word
            };
            return (self.starts[i]..i).any(starts_list);
        }
        (self.is_any_type(before) || before == "struct")
            && self.tokens[i - 1].in_directive == self.tokens[i].in_directive
    }

    /// The names that are declared with the type at `i` and given no value.
    fn bare_names(&self, i: usize) -> Vec<usize> {
        let statement =
            (i + 1..self.tokens.len()).take_while(|&k| self.starts[k] == self.starts[i]);
        let is_name = |&k: &usize| {
            self.tokens[k].kind == TokenKind::Word
                && self.depths[k] == self.depths[i]
                && (k == i + 1 || self.near(k, -1) == ",")
        };
        statement.filter(is_name).filter(|&k| is_among(self.near(k, 1), ", ;")).collect()
    }

    /// Where the file defines this function. Very short shaders do so in a macro.
    pub fn function(&self, name: &str) -> Option<usize> {
        let is_defined = |&i: &usize| {
            self.near(i, 1) == "(" && (self.is_declared(i) || self.near(i, -1) == "define")
        };
        self.places_of(name).into_iter().find(is_defined)
    }

    /// Gives old names their new ones, and moves the file's own names out of GLSL 4.50's way.
    pub fn rename(&mut self) {
        let version = self.version;
        for (token, written) in self.tokens.iter().zip(&mut self.written) {
            if let Some((_, new)) = OLD_NAMES.iter().find(|(old, _)| is_among(token.text, old)) {
                *written = (*new).to_owned();
            } else if token.text == "__VERSION__" {
                *written = version.to_string();
            } else if token.text == "GL_ES" && is_es(version) {
                *written = "GL_core_profile".into();
            }
        }
        let mut own = Vec::new();
        for places in LATER_KEYWORDS.split_whitespace().map(|word| self.places_of(word)) {
            // No keyword is followed by one of these signs.
            let is_name = |&i: &usize| self.is_declared(i) || is_among(self.near(i, 1), "= ; , .");
            own.extend(if places.iter().any(is_name) { places } else { Vec::new() });
        }
        // From version 130 on, a desktop shader may add overloads to these and still call them.
        let lacks_functions = version < 130 || version == 300;
        for places in LATER_FUNCTIONS.split_whitespace().map(|word| self.places_of(word)) {
            let (calls, variables): (Vec<usize>, Vec<usize>) =
                places.iter().partition(|&&i| self.near(i, 1) == "(");
            if lacks_functions && calls.iter().any(|&i| self.is_declared(i)) {
                own.extend(places);
            } else if variables.iter().any(|&i| self.is_declared(i)) {
                own.extend(variables);
            }
        }
        own.extend(self.overloaded().flat_map(|name| self.places_of(name)));
        own.into_iter().for_each(|i| self.written[i] += RENAMED);
    }

    /// The built-in functions to which the file adds overloads.
    fn overloaded(&self) -> impl Iterator<Item = &'static str> {
        overloads::names().filter(|name| !self.signatures(name).is_empty())
    }

    /// The parameters' types of each function of this name that the file declares.
    fn signatures(&self, name: &str) -> Vec<Vec<&'a str>> {
        let kinds = |i: usize| {
            let words =
                self.tokens[i..].iter().map(|token| token.text).take_while(|&word| word != ")");
            words.filter(|word| self.is_any_type(word)).collect()
        };
        let is_function = |&i: &usize| self.near(i, 1) == "(" && self.is_declared(i);
        self.places_of(name).into_iter().filter(is_function).map(kinds).collect()
    }

    /// WebGL starts every variable at zero, and many short shaders rely on it. OpenGL does not.
    pub fn zero_variables(&mut self) {
        for i in 0..self.tokens.len() {
            let kind = self.near(i, 0);
            let is_plain =
                (self.starts[i]..i).all(|k| is_among(self.near(k, 0), "lowp mediump highp for ("));
            let is_variable = is_plain
                && is_numeric_type(kind)
                && self.near(i, 1) != "("
                && self.near(i, 2) != "(";
            if is_variable && !self.tokens[i].in_directive && self.scopes[i] != Scope::Members {
                for k in self.bare_names(i) {
                    self.written[k] += format!(" = {kind}(0)").as_str();
                }
            }
        }
    }

    /// There is no vertex shader of the file's own, so a `vec2` input gets the place in the picture.
    pub fn feed_varyings(&mut self) {
        for i in self.places_of("vec2") {
            let qualifiers = self.starts[i]..i;
            if self.scopes[i] != Scope::Global
                || !qualifiers.clone().any(|k| is_among(self.near(k, 0), "in varying"))
            {
                continue;
            }
            qualifiers.for_each(|k| self.written[k].clear());
            for k in self.bare_names(i) {
                let value = match self.near(k, 0) {
                    "fragCoord" => "gl_FragCoord.xy".to_owned(),
                    // GLSL Sandbox puts the origin in the middle, and makes the height 1.
                    "surfacePosition" => format!("({UV} - 0.5) * teaset_size / teaset_size.y"),
                    _ => UV.to_owned(),
                };
                self.written[k] += format!(" = {value}").as_str();
            }
        }
    }

    /// `mainImage` may add to its colour without setting it first.
    pub fn make_colour_inout(&mut self) {
        for i in self.places_of("mainImage") {
            if self.near(i, 2) == "out" {
                self.written[i + 2] = "inout".into();
            }
        }
    }

    /// What the file uses and expects its host to declare.
    pub fn declarations(&self) -> Vec<String> {
        let uses = |name: &str| !self.places_of(name).is_empty();
        let is_global = |i: usize| self.scopes[i] == Scope::Global && !self.tokens[i].in_directive;
        let declares = |name: &str| {
            self.places_of(name).into_iter().any(|i| is_global(i) && self.is_declared(i))
        };
        let wanted = SHADERTOY.iter().filter(|(_, name, _)| uses(name) && !declares(name));
        let mut lines: Vec<String> =
            wanted.map(|(kind, name, size)| format!("uniform {kind} {name}{size};")).collect();
        lines.push("uniform vec2 teaset_size;".into());
        let forwarders = |name: &str| {
            overloads::forwarders(name, &format!("{name}{RENAMED}"), self.signatures(name))
        };
        lines.extend(self.overloaded().flat_map(forwarders));
        for (name, declaration) in [
            // With no location, an output that is never written does not get in another's way.
            ("gl_FragColor", "out vec4 teaset_FragColor;".to_owned()),
            ("gl_FragData", "out vec4 teaset_FragData[1];".to_owned()),
            ("gl_TexCoord", format!("vec4 teaset_TexCoord[1] = vec4[](vec4({UV}, 0, 1));")),
            ("HW_PERFORMANCE", "#define HW_PERFORMANCE 0".to_owned()),
        ] {
            let is_macro = self.places_of(name).into_iter().any(|i| self.near(i, -1) == "define");
            lines.extend((uses(name) && !is_macro && !declares(name)).then_some(declaration));
        }
        lines
    }
}
