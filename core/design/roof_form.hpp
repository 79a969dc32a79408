#pragma once

#include "model/model.hpp"

namespace lamella {

/// The NURBS roof of a generated model. Its edge lies at z = 0, around the origin.
struct FreeForm {
  double span;
  double length;
  Matrix heights;
  Matrix weights;
};

enum class Symmetry {
  kNone,
  /// About both axes.
  kQuarter,
  /// About the diagonals too.
  kEighth
};

/// Which heights of the control points move together.
class FormVariables {
 public:
  FormVariables(const FreeForm& form, Symmetry symmetry);

  [[nodiscard]] Index count() const { return owners_.maxCoeff() + 1; }
  [[nodiscard]] Matrix heightsOf(const Vector& variables) const;
  /// The mean of the heights that each stands for.
  [[nodiscard]] Vector variablesOf(const Matrix& heights) const;

 private:
  Eigen::Matrix<Index, Eigen::Dynamic, Eigen::Dynamic> owners_;
};

/// Gives a model other heights of its control points, without generating it again.
class RoofForm {
 public:
  /// With `fixedWeight`, the masses and the dead load stay those of the model's own shape.
  RoofForm(const Model& model, FreeForm form, const Combination& deadLoad, bool fixedWeight);

  [[nodiscard]] Model modelWith(const Matrix& heights) const;
  [[nodiscard]] const Combination& deadLoad() const { return deadLoad_; }

  /// Those on the surface, with its edge.
  [[nodiscard]] const Indices& nodes() const { return nodes_; }
  [[nodiscard]] const Indices& members() const { return members_; }
  [[nodiscard]] bool isOnEdge(Index node) const;

  /// The same roof with its edge pinned, and nothing under it that moves.
  [[nodiscard]] Model alone(Model model) const;

 private:
  void freezeWeight();

  Model model_;
  FreeForm form_;
  Combination deadLoad_;
  bool isWeightFixed_ = false;
  Indices nodes_;
  Indices members_;
  /// The change of each of those nodes' height and two slopes by each control point's height.
  std::array<Matrix, 3> rates_;
};

}  // namespace lamella
