#include "element/basic_beam.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include "base/root.hpp"

namespace lamella {

/// Newton's method on the strains of the cross-sections, with the end forces as multipliers.
class BasicBeam::StrainSearch {
 public:
  using Strains = Eigen::Matrix<double, 3, kMostSections>;

  /// Starts with an elastic step from `near`, which fits the deformations.
  StrainSearch(const BasicBeam& beam, const BeamHistory& old, const BeamHistory& near,
               const Vector6& deformations, const Vector3& load)
      : beam_(beam), old_(old), now_(near) {
    const Vector6 change = beam.elasticForces(deformations - near.deformations, load - near.load);
    now_.deformations = deformations;
    now_.load = load;
    now_.forces += change;
    for (Index section = 0; section < beam.sectionCount(); ++section) {
      now_.strains.col(section) +=
          (beam.staticsAt(section) * change + beam.loadForcesAt(section, load - near.load))
              .cwiseQuotient(beam.law_.rigidities());
    }
    evaluate();
  }

  std::optional<Response> solve(const Vector3& loadRate) {
    constexpr int kMostIterations = 80;
    for (int iteration = 0; iteration < kMostIterations; ++iteration) {
      const Matrix6 stiffness = linearise();
      const Strains shares = beam_.law_.capacities().cwiseInverse().asDiagonal() * unbalance_;
      if (shares.cwiseAbs().maxCoeff() < 1e-10) {
        Strains byLoad = Strains::Zero();
        for (Index section = 0; section < beam_.sectionCount(); ++section) {
          byLoad.col(section) = beam_.loadForcesAt(section, loadRate);
        }
        return Response{now_.forces, stiffness, -stiffness * deformationsUnder(byLoad),
                        std::make_shared<BeamHistory>(now_), flows_};
      }
      step(stiffness * deformationsUnder(unbalance_));
    }
    return std::nullopt;
  }

 private:
  void evaluate() {
    const SectionLaw& law = beam_.law_;
    flows_ = false;
    for (Index section = 0; section < beam_.sectionCount(); ++section) {
      const Vector3 strains = now_.strains.col(section);
      const SectionLaw::Response response =
          section == 0 && beam_.elasticAtI_
              ? SectionLaw::Response{law.rigidities().cwiseProduct(strains),
                                     law.rigidities().asDiagonal(), false}
              : law.respond(old_.plastic.col(section), strains, now_.plastic.col(section));
      tangents_[section] = response.tangent;
      flows_ = flows_ || response.flows;
      unbalance_.col(section) = response.forces - beam_.staticsAt(section) * now_.forces -
                                beam_.loadForcesAt(section, now_.load);
    }
  }

  Matrix6 linearise() {
    Matrix6 flexibility = Matrix6::Zero();
    for (Index section = 0; section < beam_.sectionCount(); ++section) {
      flexibilities_[section] = tangents_[section].inverse();
      const auto statics = beam_.staticsAt(section);
      flexibility +=
          beam_.lengthOf(section) * statics.transpose() * flexibilities_[section] * statics;
    }
    return beam_.stiffnessWith(flexibility);
  }

  [[nodiscard]] Vector6 deformationsUnder(const Strains& sectionForces) const {
    Vector6 deformations = Vector6::Zero();
    for (Index section = 0; section < beam_.sectionCount(); ++section) {
      deformations += beam_.lengthOf(section) * beam_.staticsAt(section).transpose() *
                      (flexibilities_[section] * sectionForces.col(section));
    }
    return deformations;
  }

  void step(const Vector6& forceChange) {
    Strains change = Strains::Zero();
    Strains weighted = Strains::Zero();
    for (Index section = 0; section < beam_.sectionCount(); ++section) {
      change.col(section) = flexibilities_[section] *
                            (beam_.staticsAt(section) * forceChange - unbalance_.col(section));
      weighted.col(section) = beam_.lengthOf(section) * change.col(section);
    }
    const Strains strains = now_.strains;
    const Vector6 forces = now_.forces;
    const double atStart = weighted.cwiseProduct(unbalance_).sum();
    const auto energySlope = [&](double share) {
      now_.strains = strains + share * change;
      now_.forces = forces + share * forceChange;
      evaluate();
      return weighted.cwiseProduct(unbalance_).sum();
    };
    const double atEnd = energySlope(1);
    if (atStart < 0 && atEnd > -0.1 * atStart) {
      rootBetween(energySlope, {0, atStart}, {1, atEnd}, -0.1 * atStart, 30);
    }
  }

  const BasicBeam& beam_;
  const BeamHistory& old_;
  BeamHistory now_;
  Strains unbalance_ = Strains::Zero();
  std::array<Matrix3, kMostSections> tangents_;
  std::array<Matrix3, kMostSections> flexibilities_;
  bool flows_ = false;
};

BasicBeam::BasicBeam(const SectionLaw& law, double length, const Matrix6& connections,
                     bool elasticAtI)
    : law_(law),
      length_(length),
      elasticAtI_(elasticAtI && law.plasticity() == Plasticity::kHinge),
      connected_(connections.diagonal().array().isFinite().cast<double>()),
      connections_(connections.array().isFinite().select(connections, 0)),
      stiffness_(stiffnessWith(sectionFlexibility())) {}

Index BasicBeam::sectionCount() const { return law_.plasticity() == Plasticity::kFibre ? 4 : 3; }

double BasicBeam::placeOf(Index section) const {
  constexpr std::array kOfFour = {0.0, 0.27639320225002103, 0.72360679774997897, 1.0};
  return sectionCount() == 4 ? kOfFour[section] : static_cast<double>(section) / 2;
}

double BasicBeam::lengthOf(Index section) const {
  const bool isEnd = section == 0 || section == sectionCount() - 1;
  return length_ * (sectionCount() == 4 ? (isEnd ? 1.0 : 5.0) / 12 : (isEnd ? 1.0 : 4.0) / 6);
}

Eigen::Matrix<double, 3, 6> BasicBeam::staticsAt(Index section) const {
  const double xi = placeOf(section);
  Eigen::Matrix<double, 3, 6> statics = Eigen::Matrix<double, 3, 6>::Zero();
  statics(0, kStretch) = 1;
  statics(1, kYAtI) = statics(2, kZAtI) = xi - 1;
  statics(1, kYAtJ) = statics(2, kZAtJ) = xi;
  return statics;
}

Vector3 BasicBeam::loadForcesAt(Index section, const Vector3& load) const {
  const double xi = placeOf(section);
  const double parabola = square(length_) * xi * (1 - xi) / 2;
  return {load.x() * length_ * (0.5 - xi), load.z() * parabola, -load.y() * parabola};
}

BasicBeam::SectionState BasicBeam::sectionAt(Index section, const BeamHistory& history) const {
  const Vector3 forces = staticsAt(section) * history.forces + loadForcesAt(section, history.load);
  const Vector3 strains = history.strains.col(section) - forces.cwiseQuotient(law_.rigidities());
  return {forces, lengthOf(section) * strains};
}

Vector6 BasicBeam::elasticForces(const Vector6& deformations, const Vector3& load) const {
  const double aboutY = load.z() * length_ * square(length_) / (24 * law_.rigidities()[1]);
  const double aboutZ = -load.y() * length_ * square(length_) / (24 * law_.rigidities()[2]);
  return stiffness_ * (deformations - Vector6(0, 0, -aboutY, aboutY, -aboutZ, aboutZ));
}

Matrix6 BasicBeam::sectionFlexibility() const {
  const Eigen::Matrix2d bending = (Eigen::Matrix2d() << 2, -1, -1, 2).finished() * length_ / 6;
  Matrix6 flexibility = Matrix6::Zero();
  flexibility(kStretch, kStretch) = length_ / law_.rigidities()[0];
  flexibility.block<2, 2>(kYAtI, kYAtI) = bending / law_.rigidities()[1];
  flexibility.block<2, 2>(kZAtI, kZAtI) = bending / law_.rigidities()[2];
  return flexibility;
}

Matrix6 BasicBeam::stiffnessWith(const Matrix6& sectionFlexibility) const {
  Matrix6 flexibility =
      connected_.asDiagonal() * (sectionFlexibility + connections_) * connected_.asDiagonal();
  flexibility.diagonal() += Vector6::Ones() - connected_;
  return flexibility.llt().solve(Matrix6(connected_.asDiagonal()));
}

Matrix6 BasicBeam::ownRotations() const {
  Matrix6 rotations = sectionFlexibility() * stiffness_;
  rotations.row(kStretch).setZero();
  rotations(kTwist, kTwist) = 1;
  return rotations;
}

bool BasicBeam::staysElastic(const Vector6& forces, const Vector3& load) const {
  if (law_.plasticity() == Plasticity::kElastic) {
    return true;
  }
  for (Index section = elasticAtI_ ? 1 : 0; section < sectionCount(); ++section) {
    if (!law_.staysElastic(staticsAt(section) * forces + loadForcesAt(section, load))) {
      return false;
    }
  }
  return true;
}

std::optional<BasicBeam::Response> BasicBeam::respond(const std::shared_ptr<const BeamHistory>& old,
                                                      const BeamHistory* near,
                                                      const Vector6& deformations,
                                                      const Vector3& load,
                                                      const Vector3& loadRate) const {
  if (old) {
    return StrainSearch(*this, *old, near != nullptr ? *near : *old, deformations, load)
        .solve(loadRate);
  }
  const Vector6 forces = elasticForces(deformations, load);
  if (staysElastic(forces, load)) {
    return Response{forces, stiffness_, elasticForces(Vector6::Zero(), loadRate), nullptr};
  }
  const BeamHistory unused{.plastic = Matrix::Zero(law_.historySize(), sectionCount())};
  return StrainSearch(*this, unused, near != nullptr ? *near : unused, deformations, load)
      .solve(loadRate);
}

}  // namespace lamella
