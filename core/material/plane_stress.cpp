#include "material/plane_stress.hpp"

#include <Eigen/LU>

namespace lamella {

Matrix3 planeStiffness(double youngsModulus, double poissonsRatio) {
  Matrix3 stiffness;
  stiffness << 1, poissonsRatio, 0, poissonsRatio, 1, 0, 0, 0, (1 - poissonsRatio) / 2;
  return youngsModulus / (1 - square(poissonsRatio)) * stiffness;
}

Eigen::Vector2d principalStresses(const Vector3& stress) {
  const double mean = (stress[0] + stress[1]) / 2;
  const double radius = std::sqrt(square((stress[0] - stress[1]) / 2) + square(stress[2]));
  return {mean + radius, mean - radius};
}

Matrix3 strainRotation(double cosine, double sine) {
  const double cc = cosine * cosine;
  const double ss = sine * sine;
  const double cs = cosine * sine;
  return (Matrix3() << cc, ss, cs, ss, cc, -cs, -2 * cs, 2 * cs, cc - ss).finished();
}

double YieldEllipse::excessOf(const Vector3& stress) const {
  const Vector3 s = stress / strength;
  return beta * (s[0] * s[0] + s[1] * s[1] - s[0] * s[1] + 3 * s[2] * s[2]) +
         (beta - 1) * (s[0] + s[1]) - 1;
}

PlaneResponse YieldEllipse::respond(const Matrix3& stiffness, const Vector3& plasticStrain,
                                    const Vector3& strain) const {
  static const Matrix3 kForm = (Matrix3() << 1, -0.5, 0, -0.5, 1, 0, 0, 0, 3).finished();
  static const Matrix3 kInverseForm = kForm.inverse();
  const Vector3 trial = stiffness * (strain - plasticStrain);
  const Vector3 shifted = trial - hardening * (kInverseForm * plasticStrain);
  if (excessOf(shifted) <= 1e-11) {
    return {trial, stiffness};
  }

  // From the ellipse's centre it is ηᵀPη = r², and η = (A⁻¹ + γP)⁻¹ A⁻¹ η_trial.
  const double offset = (1 - beta) / beta * strength;
  const double radius = std::sqrt(square(strength) / beta + square(offset));
  const Matrix3 compliance = (stiffness + hardening * kInverseForm).inverse();
  const Vector3 target = compliance * (shifted - Vector3(offset, offset, 0));
  double gamma = 0;
  Matrix3 softened;
  Vector3 normal;
  constexpr int kMostIterations = 50;
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    softened = (compliance + gamma * kForm).inverse();
    const Vector3 relative = softened * target;
    normal = kForm * relative;
    const double size = std::sqrt(relative.dot(normal));
    if (size <= (1 + 1e-13) * radius) {
      break;
    }
    // Newton's method on 1/size, which is concave and nearly linear.
    gamma += (size / radius - 1) * square(size) / normal.dot(softened * normal);
  }
  const Vector3 turned = softened * normal;
  const Matrix3 onSurface = softened - turned * turned.transpose() / normal.dot(turned);
  const Matrix3 share = compliance * stiffness;
  const Matrix3 lost = stiffness - onSurface * share;
  return {trial - gamma * (stiffness * normal), stiffness - share.transpose() * lost,
          gamma * normal};
}

}  // namespace lamella
