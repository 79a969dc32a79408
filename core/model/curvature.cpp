#include "model/curvature.hpp"

#include <Eigen/Geometry>

namespace lamella {

Vector gaussianCurvatures(const Model& model) {
  Vector angles = Vector::Zero(model.nodeCount());
  Vector areas = angles;
  // Around a node that is surrounded, each neighbour stands in two faces, and so cancels here.
  Indices unpaired(model.nodeCount(), 0);
  const auto addCorner = [&](Index node, Index next, Index last) {
    const Vector3 a = model.nodes[next].position - model.nodes[node].position;
    const Vector3 b = model.nodes[last].position - model.nodes[node].position;
    angles[node] += std::atan2(a.cross(b).norm(), a.dot(b));
    areas[node] += a.cross(b).norm() / 6;
    unpaired[node] ^= (next + 1) ^ (last + 1);
  };
  for (const Face& face : model.faces) {
    for (std::size_t corner = 2; corner < face.nodes.size(); ++corner) {
      const auto [a, b, c] = std::tuple(face.nodes[0], face.nodes[corner - 1], face.nodes[corner]);
      addCorner(a, b, c);
      addCorner(b, c, a);
      addCorner(c, a, b);
    }
  }
  Vector curvatures(model.nodeCount());
  for (Index node = 0; node < model.nodeCount(); ++node) {
    curvatures[node] = unpaired[node] == 0 && areas[node] > 0
                           ? (2 * kPi - angles[node]) / areas[node]
                           : std::numeric_limits<double>::quiet_NaN();
  }
  return curvatures;
}

}  // namespace lamella
