uniform vec3 ramp[7];

varying float level;
varying vec4 override;
varying vec3 viewNormal;

void main() {
  float place = 6.0 * clamp(level, 0.0, 0.99999);
  vec3 colour = mix(ramp[int(place)], ramp[int(place) + 1], fract(place));
  colour = mix(colour, override.rgb, override.a);
  // Mild shading, so that a colour can still be read against the legend.
  vec3 facing = normalize(viewNormal.z >= 0.0 ? viewNormal : -viewNormal);
  float light = 0.5 + 0.5 * dot(facing, normalize(vec3(-0.25, 0.55, 0.8)));
  gl_FragColor = vec4(colour * (0.62 + 0.46 * light), 1.0);
}
