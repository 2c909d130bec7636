// Bumps need the lengths of the partial derivatives, where normals needed only their directions.
#include "ch15_teapot/transforms.glsl"

// The derivative of the point P.xyz / P.w, from a tangent that lacks its factor, the degree.
vec3 worldDerivative(vec4 P, vec4 tangent, int degree) {
    vec4 dP = float(degree) * tangent;
    return mat3(trb.mmti) * ((dP.xyz - P.xyz / P.w * dP.w) / P.w);
}
