#include "material/section_law.hpp"

#include <Eigen/LU>

#include "base/message.hpp"
#include "base/root.hpp"

namespace lamella {
namespace {

/// Takes (ε, κy, κz) to the fibre's strain.
Vector3 leverOf(const Fibre& fibre) { return {1, fibre.z, -fibre.y}; }

double surfaceAt(const Vector3& shares, double power) {
  const double axial = power == 2 ? square(shares[0]) : std::pow(std::abs(shares[0]), power);
  return axial + shares.tail<2>().norm() - 1;
}

/// The n of n + flow·p·nᵖ⁻¹ = trial. It is convex in y = nᵖ⁻¹, so Newton's steps fall towards it.
double axialShareAfter(double flow, double trial, double power) {
  if (power == 2 || trial == 0) {
    return trial / (1 + 2 * flow);
  }
  const double inverse = 1 / (power - 1);
  double y = std::min(std::pow(std::abs(trial), power - 1), std::abs(trial) / (flow * power));
  for (double step = y; step > 1e-14 * y; y -= step) {
    const double share = std::pow(y, inverse);
    step = (share + flow * power * y - std::abs(trial)) / (inverse * share / y + flow * power);
  }
  return std::copysign(std::pow(y, inverse), trial);
}

/// The point of the surface that is nearest in energy to `trial`, with its derivative by the
/// strains. Forces are shares of their capacities, and `stiffness` is scaled to match.
std::pair<Vector3, Matrix3> returnToSurface(const Vector3& trial, const Vector3& stiffness,
                                            double power) {
  const double tipFlow = trial.tail<2>().cwiseQuotient(stiffness.tail<2>()).norm();
  const double atTip =
      surfaceAt({axialShareAfter(tipFlow * stiffness[0], trial[0], power), 0, 0}, power);
  if (atTip >= -1e-12) {
    return {std::copysign(1, trial[0]) * Vector3::UnitX(), Matrix3::Zero()};
  }
  // With the multiplier γ, μ = γ/|m| gives every force. They are nearly linear in 1/(1 + μ k).
  Vector3 shares;
  double mu = 0;
  const auto excessAt = [&](double remaining) {
    mu = (1 / remaining - 1) / stiffness.tail<2>().mean();
    shares.tail<2>() = trial.tail<2>().array() / (1 + mu * stiffness.tail<2>().array());
    shares[0] = axialShareAfter(mu * shares.tail<2>().norm() * stiffness[0], trial[0], power);
    return surfaceAt(shares, power);
  };
  rootBetween(excessAt, {0, atTip}, {1, surfaceAt(trial, power)}, 1e-14, 60);

  const double moment = shares.tail<2>().norm();
  const double slopeOverShare = power * std::pow(std::max(std::abs(shares[0]), 1e-12), power - 2);
  const Vector3 normal(slopeOverShare * shares[0], shares[1] / moment, shares[2] / moment);
  Matrix3 compliance = stiffness.cwiseInverse().asDiagonal();
  compliance(0, 0) += (power - 1) * slopeOverShare * mu * moment;
  const Vector3 across(0, -normal[2], normal[1]);
  // Sherman and Morrison add μ·across·acrossᵀ, which is huge near the tip.
  Matrix3 softened = compliance.inverse();
  const Vector3 sideways = softened * across;
  softened -= mu / (1 + mu * across.dot(sideways)) * sideways * sideways.transpose();
  const Vector3 flow = softened * normal;
  return {shares, softened - flow * flow.transpose() / normal.dot(flow)};
}

}  // namespace

SectionLaw::SectionLaw(const Section& section, const Material& material, Plasticity plasticity)
    : plasticity_(material.yieldStress ? plasticity : Plasticity::kElastic),
      steel_{material.youngsModulus, material.yieldStress.value_or(kInfinity),
             std::max(kLeastHardening, plasticity == Plasticity::kFibre ? material.hardening : 0)},
      hingePower_(section.hingePower),
      rigidities_(material.youngsModulus *
                  Vector3(section.area, section.iy.value_or(0), section.iz.value_or(0))) {
  if (plasticity_ == Plasticity::kElastic) {
    return;
  }
  const std::string path = "sections." + section.name;
  if (plasticity_ == Plasticity::kFibre && section.fibres.empty()) {
    throw Problem({"fibresNeedShape", {{"name", section.name}}, path + ".shape"});
  }
  if (!section.wpy || !section.wpz) {
    throw Problem({"hingeNeedsModuli", {{"name", section.name}}, path});
  }
  capacities_ = steel_.yieldStress * Vector3(section.area, *section.wpy, *section.wpz);
  if (plasticity_ == Plasticity::kFibre) {
    // A fillet's own inertia is made up for, so that the section is continuous at first yield.
    fibres_ = section.fibres;
    Vector3 sums = Vector3::Zero();
    for (const Fibre& fibre : fibres_) {
      sums += material.youngsModulus * fibre.area * leverOf(fibre).cwiseAbs2();
    }
    for (Fibre& fibre : fibres_) {
      fibre.z *= std::sqrt(rigidities_[1] / sums[1]);
      fibre.y *= std::sqrt(rigidities_[2] / sums[2]);
    }
  }
}

Index SectionLaw::historySize() const {
  return plasticity_ == Plasticity::kFibre ? std::ssize(fibres_) : 3;
}

bool SectionLaw::staysElastic(const Vector3& forces) const {
  if (plasticity_ != Plasticity::kFibre) {
    return surfaceAt(forces.cwiseQuotient(capacities_), hingePower_) <= 0;
  }
  // Fibres come in fours that mirror each other.
  const Vector3 strains = forces.cwiseQuotient(rigidities_).cwiseAbs();
  for (std::size_t index = 0; index < fibres_.size(); index += 4) {
    if (strains.dot(leverOf(fibres_[index]).cwiseAbs()) * steel_.youngsModulus >
        steel_.yieldStress) {
      return false;
    }
  }
  return true;
}

SectionLaw::Response SectionLaw::respondAsHinge(const Vector3& elasticStrains) const {
  const Vector3 forces = rigidities_.cwiseProduct(elasticStrains);
  if (staysElastic(forces)) {
    return {forces, rigidities_.asDiagonal(), false};
  }
  const auto [shares, tangent] =
      returnToSurface(forces.cwiseQuotient(capacities_),
                      rigidities_.cwiseQuotient(capacities_.cwiseAbs2()), hingePower_);
  return {shares.cwiseProduct(capacities_),
          capacities_.asDiagonal() * tangent * capacities_.asDiagonal(), true};
}

SectionLaw::Response SectionLaw::respond(const Eigen::Ref<const Vector>& oldPlastic,
                                         const Vector3& strains, Eigen::Ref<Vector> plastic) const {
  if (plasticity_ != Plasticity::kFibre) {
    Response response = respondAsHinge(strains - oldPlastic);
    plastic = oldPlastic;
    if (response.flows) {
      plastic = strains - response.forces.cwiseQuotient(rigidities_);
    }
    response.forces += steel_.hardening * (rigidities_.cwiseProduct(strains) - response.forces);
    response.tangent += steel_.hardening * (Matrix3(rigidities_.asDiagonal()) - response.tangent);
    return response;
  }
  Response response{Vector3::Zero(), Matrix3::Zero(), false};
  for (Index index = 0; index < std::ssize(fibres_); ++index) {
    const Vector3 lever = leverOf(fibres_[index]);
    const Steel::Response fibre = steel_.respond(oldPlastic[index], lever.dot(strains));
    plastic[index] = fibre.plasticStrain;
    response.flows = response.flows || fibre.plasticStrain != oldPlastic[index];
    response.forces += fibres_[index].area * fibre.stress * lever;
    response.tangent += (fibres_[index].area * fibre.tangent * lever) * lever.transpose();
  }
  return response;
}

}  // namespace lamella
