#pragma once

#include "model/model.hpp"

namespace lamella {

/// The floors of a model's `levels`, and what happens between them.
class Storeys {
 public:
  /// Throws a Problem if no node stands at one of the levels.
  explicit Storeys(const Model& model);

  [[nodiscard]] Index count() const { return std::max<Index>(0, std::ssize(floors_) - 1); }

  /// The mean x and y of the nodes on the floor over each storey: two rows a storey, for each
  /// column of `nodal`.
  [[nodiscard]] RowMatrix floorMeans(const RowMatrix& nodal) const;

  /// The same, less those of the floor below.
  [[nodiscard]] RowMatrix drifts(const RowMatrix& nodal) const;

  /// For each storey, the member ends (2·member + end) just over a cut through its foot.
  [[nodiscard]] const std::vector<Indices>& cuts() const { return cuts_; }

 private:
  [[nodiscard]] RowMatrix meanOn(Index floor, const RowMatrix& nodal) const;

  std::vector<Indices> floors_;
  std::vector<Indices> cuts_;
};

}  // namespace lamella
