#include "system/storeys.hpp"

#include "base/message.hpp"
#include "system/dof_map.hpp"

namespace lamella {

Storeys::Storeys(const Model& model) {
  const double tolerance = 1e-5 * model.extent();
  const auto heightOf = [&](Index node) { return model.nodes[node].position.z(); };
  for (const double level : model.levels) {
    Indices& floor = floors_.emplace_back();
    for (Index node = 0; node < model.nodeCount(); ++node) {
      if (std::abs(heightOf(node) - level) <= tolerance) {
        floor.push_back(node);
      }
    }
    if (floor.empty()) {
      throw Problem({"emptyLevel", {{"level", level}}, "levels"});
    }
  }
  cuts_.resize(count());
  for (Index storey = 0; storey < count(); ++storey) {
    const auto isAbove = [&](Index node) {
      return heightOf(node) > model.levels[storey] + tolerance;
    };
    for (Index member = 0; member < model.memberCount(); ++member) {
      const auto [i, j] = model.members[member].nodes;
      if (isAbove(i) != isAbove(j)) {
        cuts_[storey].push_back(2 * member + (isAbove(j) ? 1 : 0));
      }
    }
  }
}

RowMatrix Storeys::meanOn(Index floor, const RowMatrix& nodal) const {
  RowMatrix sum = RowMatrix::Zero(2, nodal.cols());
  for (const Index node : floors_[floor]) {
    sum += nodal.middleRows(slotOf(node, kUx), 2);
  }
  return sum / static_cast<double>(floors_[floor].size());
}

RowMatrix Storeys::floorMeans(const RowMatrix& nodal) const {
  RowMatrix means(2 * count(), nodal.cols());
  for (Index storey = 0; storey < count(); ++storey) {
    means.middleRows(2 * storey, 2) = meanOn(storey + 1, nodal);
  }
  return means;
}

RowMatrix Storeys::drifts(const RowMatrix& nodal) const {
  RowMatrix differences = floorMeans(nodal);
  for (Index storey = 0; storey < count(); ++storey) {
    differences.middleRows(2 * storey, 2) -= meanOn(storey, nodal);
  }
  return differences;
}

}  // namespace lamella
