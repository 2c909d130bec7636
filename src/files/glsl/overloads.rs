//! WebGL 1 lets a shader add an overload to a built-in function, such as a `max` of integers. On
//! some drivers of OpenGL, that hides the built-in one. So the shader's function gets a new name,
//! and functions of that name are added which call the built-in one.

/// Names, and their signatures with the result first. `T` is a float or a vector, and `f` a float.
const SIGNATURES: [(&str, &[&str]); 11] = [
    ("sin cos tan asin acos exp log exp2 log2 sqrt abs sign floor ceil fract normalize", &["TT"]),
    ("atan", &["TT", "TTT"]),
    ("pow reflect", &["TTT"]),
    ("mod min max", &["TTT", "TTf"]),
    ("step", &["TTT", "TfT"]),
    ("clamp", &["TTTT", "TTff"]),
    ("mix", &["TTTT", "TTTf"]),
    ("smoothstep", &["TTTT", "TffT"]),
    ("length", &["fT"]),
    ("distance dot", &["fTT"]),
    ("cross", &["333"]),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    SIGNATURES.iter().flat_map(|(names, _)| names.split(' '))
}

/// A function called `new_name` for each signature of the built-in `name`, but for those whose
/// parameters' types are `taken`.
pub fn forwarders<'a>(name: &str, new_name: &str, mut taken: Vec<Vec<&'a str>>) -> Vec<String> {
    let listed = SIGNATURES.iter().filter(|(names, _)| names.split(' ').any(|it| it == name));
    let mut functions = Vec::new();
    for signature in listed.flat_map(|(_, signatures)| *signatures) {
        for vector in ["float", "vec2", "vec3", "vec4"] {
            let kind = |letter: char| match letter {
                'T' => vector,
                '3' => "vec3",
                _ => "float",
            };
            let kinds: Vec<&'a str> = signature.chars().map(kind).collect();
            let (result, kinds) = (kinds[0], kinds[1..].to_vec());
            if taken.contains(&kinds) {
                continue;
            }
            let names = &["a", "b", "c"][..kinds.len()];
            let parameters = kinds.iter().zip(names).map(|(kind, name)| format!("{kind} {name}"));
            let (parameters, arguments) = (Vec::from_iter(parameters).join(", "), names.join(", "));
            functions.push(format!(
                "{result} {new_name}({parameters}) {{ return {name}({arguments}); }}"
            ));
            taken.push(kinds);
        }
    }
    functions
}
