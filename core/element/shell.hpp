#pragma once

#include "element/nonlinear_element.hpp"
#include "material/shell_law.hpp"
#include "model/shell_surface.hpp"

namespace lamella {

inline constexpr Index kShellDofs = kShellNodes * kNodeDofs;
using ShellVector = Eigen::Matrix<double, kShellDofs, 1>;

/// A shell in one state of the structure. To commit a state is to copy it.
struct ShellState {
  using AtPoints = Eigen::Matrix<double, 8, kShellPoints>;

  std::array<std::shared_ptr<const ShellHistory>, kShellPoints> histories;
  AtPoints strains = AtPoints::Zero();
  AtPoints resultants = AtPoints::Zero();
  /// What its nodes put on it, less what a following pressure has gained since it was at rest.
  ShellVector forces = ShellVector::Zero();
  /// The sum of that gain.
  Vector3 pressureGain = Vector3::Zero();
  /// As in a ShellLaw's response, at any point.
  bool flows = false;
  bool hasYielded = false;
  bool lags = false;
  bool isCracked = false;
  double crackRatio = 0;
};

/// The eight-node degenerated shell, in global axes: total Lagrangian, with Green's strains at
/// 2 × 2 points.
///
/// Each node carries the normal of this shell alone, so shells may meet at a fold. A spring as
/// weak as the bending stiffness ties a node's turn about that normal to the surface's. Weaker ones
/// hold the two hourglass modes. None of them resists a rigid motion, however large.
class ShellElement {
 public:
  struct Input {
    /// Of all the structure's nodes.
    const std::vector<JointMotion>& joints;
    Geometry geometry;
    /// One that follows, and its derivative by the load factor.
    double pressure = 0;
    double pressureRate = 0;
    bool withTangent = true;
  };

  struct Tangent {
    Matrix stiffness;
    ShellVector forceRate;
  };

  ShellElement(const Model& model, const Shell& shell, std::shared_ptr<const ShellLaw> law);

  [[nodiscard]] const std::array<Index, kShellDofs>& slots() const { return slots_; }
  [[nodiscard]] const ShellSurface& surface() const { return surface_; }

  [[nodiscard]] Matrix stiffness() const;
  /// Its diagonal, and its product with displacements. Each costs far less than the whole.
  [[nodiscard]] Vector stiffnessDiagonal() const;
  [[nodiscard]] Vector forcesUnder(const ShellVector& displacements) const;
  /// The part of it that stretches the middle surface, as F in FᵀF.
  [[nodiscard]] Matrix stretchFactor() const;
  /// Under the stresses of these displacements, and a pressure that follows.
  [[nodiscard]] Matrix geometricStiffness(const ShellVector& displacements, double pressure) const;
  /// Takes the displacements to the columns before kStrains, at each corner in turn.
  [[nodiscard]] Matrix reportMatrix() const;

  void respond(const ShellState& old, const Input& input, ShellState& state,
               Tangent& tangent) const;
  /// A row for each corner. Resultants and elastic stresses are at the corner, and the rest at the
  /// Gauss point beside it.
  [[nodiscard]] RowMatrix report(const ShellState& state) const;
  [[nodiscard]] double plasticWorkOf(const ShellState& state) const;

 private:
  /// Eight at each Gauss point, eight of the hourglass modes, and one about each normal.
  static constexpr Index kStrainCount = 48;
  static constexpr Index kFirstSpring = 8 * kShellPoints;
  using Strains = Eigen::Matrix<double, kStrainCount, 1>;

  /// What strains are made of: the nodes' places, and the three axes that each node carries.
  enum Carried : int { kAxisX, kAxisY, kNormal, kPlace };
  using Configuration = std::array<ShellVectors, 4>;

  template <typename Visit>
  void forEachProduct(Visit&& visit) const;
  [[nodiscard]] Strains strainsOf(const Configuration& change) const;
  [[nodiscard]] RowMatrix strainMatrix(const Configuration& now) const;
  /// D B, with each point's area in D.
  [[nodiscard]] RowMatrix stressMatrix(
      const RowMatrix& strainMatrix, const std::array<ShellTangent, kShellPoints>& tangents) const;
  [[nodiscard]] std::array<ShellTangent, kShellPoints> elasticTangents() const;
  [[nodiscard]] Strains elasticStresses(const Strains& strains) const;
  [[nodiscard]] Strains weighted(const Strains& strains,
                                 const ShellState::AtPoints& resultants) const;
  void addStressStiffness(const Configuration& now, const Strains& stresses,
                          Matrix& stiffness) const;
  [[nodiscard]] ShellVector pushOfUnitPressure(const ShellVectors& places) const;
  void addPressureStiffness(const ShellVectors& places, double pressure, Matrix& stiffness) const;

  ShellSurface surface_;
  std::shared_ptr<const ShellLaw> law_;
  std::array<Index, kShellDofs> slots_ = {};
  Configuration atRest_;
  std::array<ShellWeights, 2> centreSlopes_;
  std::array<std::array<ShellWeights, 2>, kShellNodes> nodeSlopes_;
  /// On the transverse shear strains.
  double shearRelief_;
  Eigen::Matrix<double, kStrainCount - kFirstSpring, 1> springs_;
};

std::vector<ShellElement> shellsOf(const Model& model, bool yield);

}  // namespace lamella
