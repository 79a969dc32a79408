#pragma once

#include "material/steel.hpp"

namespace lamella {

enum class Plasticity { kElastic, kHinge, kFibre };

/// The forces (N, My, Mz) of a beam's cross-section, from its strains (ε, κy, κz).
///
/// A hinge is perfectly plastic on Kato's surface, (N/Ny)² + √((My/Mpy)² + (Mz/Mpz)²) = 1, with
/// flow along its normal; box and H sections lower the power 2. Fibres are of bilinear steel. Both
/// keep a trace of hardening, far under that of any steel, so that the strains of a yielded section
/// stay unique.
class SectionLaw {
 public:
  struct Response {
    Vector3 forces;
    Matrix3 tangent;
    bool flows;
  };

  /// Throws a Problem if the section lacks what the plasticity needs.
  SectionLaw(const Section& section, const Material& material, Plasticity plasticity);

  [[nodiscard]] Plasticity plasticity() const { return plasticity_; }
  /// EA, EIy and EIz.
  [[nodiscard]] const Vector3& rigidities() const { return rigidities_; }
  /// Ny, Mpy and Mpz. Infinite for an elastic section.
  [[nodiscard]] const Vector3& capacities() const { return capacities_; }
  /// The number of plastic strains that the section remembers.
  [[nodiscard]] Index historySize() const;

  /// Whether a section that has never yielded carries these forces elastically.
  [[nodiscard]] bool staysElastic(const Vector3& forces) const;

  [[nodiscard]] Response respond(const Eigen::Ref<const Vector>& oldPlastic, const Vector3& strains,
                                 Eigen::Ref<Vector> plastic) const;

 private:
  [[nodiscard]] Response respondAsHinge(const Vector3& elasticStrains) const;

  Plasticity plasticity_;
  Steel steel_;
  double hingePower_;
  Vector3 rigidities_;
  Vector3 capacities_ = Vector3::Constant(kInfinity);
  Fibres fibres_;
};

}  // namespace lamella
