#pragma once

#include "model/model.hpp"

namespace lamella {

/// The Gaussian curvature of the faces at each node: what their angles there lack of a full turn,
/// over the node's share of their area. It is NaN at a node that they do not surround.
Vector gaussianCurvatures(const Model& model);

}  // namespace lamella
