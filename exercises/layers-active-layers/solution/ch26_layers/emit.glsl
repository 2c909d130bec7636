// A geometry shader runs once for each layer. Include this after declaring the input primitive.
#include "ch26_layers/layers.glsl"

layout(invocations = NLAYERS) in;

// Only so many layers, counted from layer 0, are drawn and averaged.
uniform int Active = 3;

// Sends a point of the world to this invocation's layer. Every output, gl_Layer too, is undefined
// after EmitVertex, so each vertex must set them all.
void emitToLayer(vec4 position) {
    if (gl_InvocationID >= Active) return;
    gl_Position = layers.vpm[gl_InvocationID] * position;
    gl_Layer = gl_InvocationID;
    EmitVertex();
}
