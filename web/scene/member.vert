// One instance is one member. position.x runs from 0 to 1 along it, and position.yz lies on its section.
attribute vec3 start;
attribute vec3 end;
attribute vec3 zAxis;
attribute vec3 startMove;
attribute vec3 endMove;
// The offsets (y, z) at five stations; the last two entries are the field at each end.
attribute vec4 bends12;
attribute vec4 bends34;
attribute vec4 bends5Field;
// Its alpha says how far the colour replaces the field's.
attribute vec4 tint;

uniform float amplitude;
uniform float sectionSize;
uniform float leastSize;
uniform bool colourByShape;

varying float level;
varying vec4 override;
varying vec3 viewNormal;

// Lagrange's polynomial through the stations and the two ends.
vec2 bendAt(float xi) {
  vec2 stations[5] = vec2[5](bends12.xy, bends12.zw, bends34.xy, bends34.zw, bends5Field.xy);
  vec2 sum = vec2(0.0);
  for (int station = 1; station <= 5; station++) {
    float weight = 1.0;
    for (int other = 0; other <= 6; other++) {
      weight *= other == station ? 1.0 : (6.0 * xi - float(other)) / float(station - other);
    }
    sum += weight * stations[station - 1];
  }
  return sum;
}

void main() {
  float xi = position.x;
  mat2x3 across = mat2x3(normalize(cross(zAxis, end - start)), zAxis);
  vec3 move = mix(startMove, endMove, xi) + across * bendAt(xi);
  float thickening = max(1.0, leastSize * (tint.a > 1.5 ? 1.8 : 1.0) / sectionSize);
  vec3 point = mix(start, end, xi) + amplitude * move + across * (thickening * position.yz);

  level = colourByShape ? length(move) : mix(bends5Field.z, bends5Field.w, xi);
  override = vec4(tint.rgb, min(tint.a, 1.0));
  viewNormal = normalMatrix * (across * normalize(normal.yz));
  gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 1.0);
}
