#pragma once

#include "analysis/mesh_sizing.hpp"
#include "analysis/path.hpp"

namespace lamella {

struct PathLoads {
  /// The constant load, and the one that grows.
  std::array<const Loading*, 2> loadings;
  /// A guess at the factor where something happens.
  double expectedFactor;
};

/// Sets the system's loads, and returns its state under the constant one. Throws a Problem if the
/// structure does not carry that.
State startUnder(NonlinearSystem& system, const Model& drawn,
                 const std::array<const Loading*, 2>& loadings, MeshSizing& sizing);

/// Traces and records the path on one mesh, and tells `sizing` what it asked of that mesh. Throws a
/// Problem if the structure does not carry the preload.
PathSummary tracePath(const System& drawn, const Mesh& mesh, const PathLoads& loads,
                      const PathOptions& options, MeshSizing& sizing, Progress& progress);

}  // namespace lamella
