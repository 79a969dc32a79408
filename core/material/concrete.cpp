#include "material/concrete.hpp"

#include <utility>

namespace lamella {
namespace {

/// What is left of the stiffness, so that the equations stay regular.
constexpr double kOpenCrack = 1e-5;
constexpr double kRubble = 1e-3;
constexpr double kPlasticSlope = 1e-3;

}  // namespace

ConcreteLaw::ConcreteLaw(const Material& material, const Concrete& concrete)
    : youngsModulus_(material.youngsModulus),
      poissonsRatio_(material.poissonsRatio),
      concrete_(concrete),
      ellipse_{concrete.strength, 1.355, kPlasticSlope * material.youngsModulus} {}

double ConcreteLaw::tensileStrengthBeside(double stress) const {
  // Without a floor, round-off would split concrete in plain compression.
  return concrete_.tensileStrength * std::clamp(1 + stress / concrete_.strength, 0.05, 1.0);
}

double ConcreteLaw::crackRatioOf(const Vector3& stress) const {
  const Eigen::Vector2d principal = principalStresses(stress);
  return principal[0] / tensileStrengthBeside(principal[1]);
}

/// It falls from one at the crushing strain to nothing at twice that.
double ConcreteLaw::intactShareAt(const Vector3& strain) const {
  const double least = principalStresses({strain[0], strain[1], strain[2] / 2})[1];
  return std::clamp(2 + least / concrete_.crushingStrain, kRubble, 1.0);
}

bool ConcreteLaw::staysElastic(const Vector3& stress, const Vector3& strain) const {
  return crackRatioOf(stress) <= 1 && ellipse_.holds(stress) && intactShareAt(strain) == 1;
}

/// An open crack adds to the compliance across it, so the stress is continuous as it closes.
PlaneResponse ConcreteLaw::respondInCrackAxes(const LayerState& old, const Vector3& strain) const {
  const auto secantsUnder = [&](const Vector3& pull) {
    return std::array{pull[0] > 0 ? old.secants[0] : 1, pull[1] > 0 ? old.secants[1] : 1};
  };
  std::array<double, 2> secants = secantsUnder(strain - old.plasticStrain);
  PlaneResponse response;
  for (int attempt = 0; attempt < 4; ++attempt) {
    const double both = poissonsRatio_ * secants[0] * secants[1];
    const double modulus = youngsModulus_ / (1 - poissonsRatio_ * both);
    Matrix3 stiffness;
    stiffness << modulus * secants[0], modulus * both, 0, modulus * both, modulus * secants[1], 0,
        0, 0, shearShareOf(old) * youngsModulus_ / (2 + 2 * poissonsRatio_);
    response = ellipse_.respond(stiffness, old.plasticStrain, strain);
    if (std::exchange(secants, secantsUnder(response.stress)) == secantsUnder(response.stress)) {
      break;
    }
  }
  return response;
}

void ConcreteLaw::growCracks(Vector3 stress, LayerState& state) const {
  if (state.crackCount() == 0) {
    if (crackRatioOf(stress) <= 1) {
      return;
    }
    const double angle = std::atan2(2 * stress[2], stress[0] - stress[1]) / 2;
    state.cosine = std::cos(angle);
    state.sine = std::sin(angle);
    state.plasticStrain = Vector3(strainRotation(state.cosine, state.sine) * state.plasticStrain);
    stress.head<2>() = principalStresses(stress);
  }
  state.isOpen = false;
  for (const Index crack : {0, 1}) {
    double& strength = state.strengths[crack];
    if (strength == 0 && stress[crack] > tensileStrengthBeside(stress[1 - crack])) {
      strength = tensileStrengthBeside(stress[1 - crack]);
    }
    if (strength > 0 && stress[crack] > 0) {
      const double strain = stress[crack] / (youngsModulus_ * state.secants[crack]);
      const double first = strength / youngsModulus_;
      const double last = std::max(concrete_.stiffeningStrain, 2 * first);
      const double carried =
          concrete_.retainedTension * strength * (last - strain) / (last - first);
      state.secants[crack] =
          std::clamp(carried / (youngsModulus_ * strain), kOpenCrack, state.secants[crack]);
      state.isOpen = true;
    }
  }
}

PlaneResponse ConcreteLaw::respond(const LayerState& old, const Vector3& strain,
                                   LayerState& state) const {
  const Matrix3 rotation = strainRotation(old.cosine, old.sine);
  const Vector3 turned = rotation * strain;
  const PlaneResponse local = respondInCrackAxes(old, turned);
  state = old;
  state.plasticStrain += local.flow;
  state.hasYielded = old.hasYielded || !local.flow.isZero(0);
  state.intact = std::min(old.intact, intactShareAt(strain));
  growCracks(local.stress, state);
  if (old.isOpen && !state.isOpen) {
    // The faces meet where they have slid to, so the shear stress does not jump.
    state.plasticStrain[2] += (1 - concrete_.shearRetention) * (turned[2] - state.plasticStrain[2]);
  }
  const Matrix3 half = local.tangent * rotation;
  return {old.intact * (rotation.transpose() * local.stress),
          old.intact * (rotation.transpose() * half),
          strainRotation(old.cosine, -old.sine) * local.flow};
}

}  // namespace lamella
