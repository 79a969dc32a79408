#pragma once

#include <memory>
#include <optional>

#include "element/chord_kinematics.hpp"
#include "material/section_law.hpp"

namespace lamella {

/// The most cross-sections that a beam follows.
inline constexpr Index kMostSections = 4;

/// What a beam remembers once it has yielded. It never changes, so states share it.
struct BeamHistory {
  Vector6 deformations = Vector6::Zero();
  Vector6 forces = Vector6::Zero();
  Vector3 load = Vector3::Zero();
  /// A column for each cross-section.
  Eigen::Matrix<double, 3, kMostSections> strains = Eigen::Matrix<double, 3, kMostSections>::Zero();
  Matrix plastic;
};

/// A beam without rigid motion: its six `Basic` forces, from the deformations that they work on.
///
/// It is force-based. The section forces follow from the end forces by statics, at Lobatto points
/// that include both ends, so a section yields exactly when its forces say so. The strains that fit
/// the deformations minimise a convex energy, which Newton's method finds with a line search.
class BasicBeam {
 public:
  struct Response {
    Vector6 forces;
    Matrix6 tangent;
    /// The derivative of the forces along `loadRate`.
    Vector6 forceRate;
    /// Null while the beam has never yielded.
    std::shared_ptr<const BeamHistory> history;
    bool flows = false;
  };

  struct SectionState {
    Vector3 forces;
    /// The plastic stretch and rotations of the length that the section stands for.
    Vector3 plasticDeformation;
  };

  /// `connections` is the flexibility of all but the sections' stretching and bending. Infinity on
  /// its diagonal is a release. With `elasticAtI`, the hinge there belongs to a neighbour.
  BasicBeam(const SectionLaw& law, double length, const Matrix6& connections, bool elasticAtI);

  [[nodiscard]] const SectionLaw& law() const { return law_; }
  /// Takes the deformations to the beam's own twist and its slopes at the ends, while it is
  /// elastic.
  [[nodiscard]] Matrix6 ownRotations() const;
  /// The place of a cross-section, as a fraction of the length.
  [[nodiscard]] double placeOf(Index section) const;
  [[nodiscard]] Index sectionCount() const;
  [[nodiscard]] SectionState sectionAt(Index section, const BeamHistory& history) const;

  /// `near` may hold the last iteration's answer, to start from. Loads are per length, in member
  /// axes. Empty if no strains were found.
  [[nodiscard]] std::optional<Response> respond(const std::shared_ptr<const BeamHistory>& old,
                                                const BeamHistory* near,
                                                const Vector6& deformations, const Vector3& load,
                                                const Vector3& loadRate) const;

 private:
  class StrainSearch;

  [[nodiscard]] double lengthOf(Index section) const;
  [[nodiscard]] Eigen::Matrix<double, 3, 6> staticsAt(Index section) const;
  [[nodiscard]] Vector3 loadForcesAt(Index section, const Vector3& load) const;
  [[nodiscard]] Vector6 elasticForces(const Vector6& deformations, const Vector3& load) const;
  [[nodiscard]] Matrix6 sectionFlexibility() const;
  [[nodiscard]] Matrix6 stiffnessWith(const Matrix6& sectionFlexibility) const;
  [[nodiscard]] bool staysElastic(const Vector6& forces, const Vector3& load) const;

  const SectionLaw& law_;
  double length_;
  bool elasticAtI_;
  /// One where a force can act, and zero where it is released.
  Vector6 connected_;
  Matrix6 connections_;
  Matrix6 stiffness_;
};

}  // namespace lamella
