#pragma once

#include "linalg/types.hpp"

namespace lamella {

/// Stresses are σx, σy and τ, and strains εx, εy and γ.
struct PlaneResponse {
  Vector3 stress;
  Matrix3 tangent;
  /// What it adds to the plastic strain.
  Vector3 flow = Vector3::Zero();
};

Matrix3 planeStiffness(double youngsModulus, double poissonsRatio);

/// The greater, then the lesser.
Eigen::Vector2d principalStresses(const Vector3& stress);

/// Takes strains to axes that are turned by an angle. Its transpose takes stresses back.
Matrix3 strainRotation(double cosine, double sine);

/// Plasticity on β(σx² + σy² − σxσy + 3τ²) + (β − 1)σ₀(σx + σy) = σ₀², with linear kinematic
/// hardening. β = 1 is von Mises. β = 1.355 is concrete, with 1.16 σ₀ in equal biaxial compression.
struct YieldEllipse {
  double strength;
  double beta;
  /// Stress over plastic strain, in a uniaxial test.
  double hardening;

  [[nodiscard]] bool holds(const Vector3& stress) const { return excessOf(stress) <= 0; }

  /// By backward Euler, with the consistent tangent.
  [[nodiscard]] PlaneResponse respond(const Matrix3& stiffness, const Vector3& plasticStrain,
                                      const Vector3& strain) const;

  /// The left side over the right, less one.
  [[nodiscard]] double excessOf(const Vector3& stress) const;
};

}  // namespace lamella
