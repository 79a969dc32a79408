#include "element/shell.hpp"

#include <Eigen/Geometry>
#include <map>

namespace lamella {
namespace {

Matrix3 crossWith(const Vector3& vector) {
  Matrix3 matrix;
  matrix << 0, -vector.z(), vector.y(), vector.z(), 0, -vector.x(), -vector.y(), vector.x(), 0;
  return matrix;
}

}  // namespace

ShellElement::ShellElement(const Model& model, const Shell& shell,
                           std::shared_ptr<const ShellLaw> law)
    : surface_(model, shell), law_(std::move(law)), centreSlopes_(surface_.at(0, 0).slopes) {
  atRest_[kPlace] = surface_.positions();
  for (Index node = 0; node < kShellNodes; ++node) {
    const ShellSurface::Point point = surface_.atNode(node);
    nodeSlopes_[node] = point.slopes;
    for (const Carried axis : {kAxisX, kAxisY, kNormal}) {
      atRest_[axis].col(node) = point.axes.col(axis);
    }
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      slots_[kNodeDofs * node + dof] = kNodeDofs * shell.nodes[node] + dof;
    }
  }
  // In shear, no shell counts as more than seven times as wide as it is thick. That ends locking,
  // at an error that falls with the square of its size (after Lyly, Stenberg and Vihinen).
  shearRelief_ = std::min(1.0, 7 * law_->thickness() / std::sqrt(surface_.area()));
  const double bending = law_->stiffness().diagonal().segment<2>(3).mean();
  springs_ << Eigen::Vector4d::Constant(0.1 * bending / surface_.area()),
      Eigen::Vector4d::Constant(1e-3 * bending), ShellWeights::Constant(bending / 2);
}

/// Every strain is the change of a sum of factor × (places · first) · (carried · second).
template <typename Visit>
void ShellElement::forEachProduct(Visit&& visit) const {
  Index strain = 0;
  for (const ShellSurface::Point& point : surface_.points()) {
    const auto& [byX, byY] = point.slopes;
    visit(strain++, 0.5, byX, kPlace, byX);
    visit(strain++, 0.5, byY, kPlace, byY);
    visit(strain++, 1, byX, kPlace, byY);
    visit(strain++, 1, byX, kNormal, byX);
    visit(strain++, 1, byY, kNormal, byY);
    visit(strain, 1, byX, kNormal, byY);
    visit(strain++, 1, byY, kNormal, byX);
    visit(strain++, shearRelief_, byX, kNormal, point.shape);
    visit(strain++, shearRelief_, byY, kNormal, point.shape);
  }
  for (const Carried carried : {kPlace, kNormal}) {
    for (const ShellWeights& pattern : surface_.hourglass()) {
      visit(strain++, 1, centreSlopes_[0], carried, pattern);
      visit(strain++, 1, centreSlopes_[1], carried, pattern);
    }
  }
  for (Index node = 0; node < kShellNodes; ++node) {
    const ShellWeights own = ShellWeights::Unit(node);
    visit(strain, 0.5, nodeSlopes_[node][1], kAxisX, own);
    visit(strain++, -0.5, nodeSlopes_[node][0], kAxisY, own);
  }
}

ShellElement::Strains ShellElement::strainsOf(const Configuration& change) const {
  Strains strains = Strains::Zero();
  forEachProduct([&](Index strain, double factor, const ShellWeights& first, Carried carried,
                     const ShellWeights& second) {
    // From the changes, so that small strains keep their digits.
    const Vector3 moved = change[kPlace].lazyProduct(first);
    strains[strain] +=
        factor *
        (moved.dot(atRest_[carried].lazyProduct(second)) +
         (atRest_[kPlace].lazyProduct(first) + moved).dot(change[carried].lazyProduct(second)));
  });
  return strains;
}

RowMatrix ShellElement::strainMatrix(const Configuration& now) const {
  RowMatrix matrix = RowMatrix::Zero(kStrainCount, kShellDofs);
  forEachProduct([&](Index strain, double factor, const ShellWeights& first, Carried carried,
                     const ShellWeights& second) {
    const Vector3 left = factor * now[kPlace].lazyProduct(first);
    const Vector3 right = factor * now[carried].lazyProduct(second);
    Eigen::Map<Eigen::Matrix<double, kNodeDofs, kShellNodes>> row(&matrix(strain, 0));
    for (Index node = 0; node < kShellNodes; ++node) {
      row.col(node).head<3>() += first[node] * right;
      if (carried == kPlace) {
        row.col(node).head<3>() += second[node] * left;
      } else {
        row.col(node).tail<3>() += second[node] * now[carried].col(node).cross(left);
      }
    }
  });
  return matrix;
}

RowMatrix ShellElement::stressMatrix(const RowMatrix& strainMatrix,
                                     const std::array<ShellTangent, kShellPoints>& tangents) const {
  RowMatrix stressed(kStrainCount, kShellDofs);
  for (Index point = 0; point < kShellPoints; ++point) {
    const ShellTangent tangent = surface_.points()[point].area * tangents[point];
    stressed.middleRows<8>(8 * point) = tangent.lazyProduct(strainMatrix.middleRows<8>(8 * point));
  }
  stressed.bottomRows(springs_.size()) =
      springs_.asDiagonal() * strainMatrix.bottomRows(springs_.size());
  return stressed;
}

/// What does work on each strain.
ShellElement::Strains ShellElement::weighted(const Strains& strains,
                                             const ShellState::AtPoints& resultants) const {
  Strains stresses;
  for (Index point = 0; point < kShellPoints; ++point) {
    stresses.segment<8>(8 * point) = surface_.points()[point].area * resultants.col(point);
  }
  stresses.tail<kStrainCount - kFirstSpring>() =
      springs_.cwiseProduct(strains.tail<kStrainCount - kFirstSpring>());
  return stresses;
}

void ShellElement::addStressStiffness(const Configuration& now, const Strains& stresses,
                                      Matrix& stiffness) const {
  std::array<Eigen::Matrix<double, kShellNodes, kShellNodes>, 4> couplings;
  couplings.fill(Eigen::Matrix<double, kShellNodes, kShellNodes>::Zero());
  forEachProduct([&](Index strain, double factor, const ShellWeights& first, Carried carried,
                     const ShellWeights& second) {
    couplings[carried].noalias() += (factor * stresses[strain] * first) * second.transpose();
  });
  for (Index j = 0; j < kShellNodes; ++j) {
    const Index turn = kNodeDofs * j + kRx;
    for (Index i = 0; i < kShellNodes; ++i) {
      Vector3 carriedSum = Vector3::Zero();
      for (const Carried axis : {kAxisX, kAxisY, kNormal}) {
        carriedSum += couplings[axis](i, j) * now[axis].col(j);
      }
      stiffness.block<3, 3>(kNodeDofs * i, kNodeDofs * j).diagonal().array() +=
          couplings[kPlace](i, j) + couplings[kPlace](j, i);
      stiffness.block<3, 3>(kNodeDofs * i, turn) -= crossWith(carriedSum);
      stiffness.block<3, 3>(turn, kNodeDofs * i) += crossWith(carriedSum);
    }
    for (const Carried axis : {kAxisX, kAxisY, kNormal}) {
      const Matrix3 pull =
          now[kPlace].lazyProduct(couplings[axis].col(j)).eval() * now[axis].col(j).transpose();
      stiffness.block<3, 3>(turn, turn) +=
          (pull + pull.transpose()) / 2 - pull.trace() * Matrix3::Identity();
    }
  }
}

ShellVector ShellElement::pushOfUnitPressure(const ShellVectors& places) const {
  ShellVector forces = ShellVector::Zero();
  for (const ShellSurface::Point& point : surface_.points()) {
    const Vector3 area = point.area * (places * point.slopes[0]).cross(places * point.slopes[1]);
    for (Index node = 0; node < kShellNodes; ++node) {
      forces.segment<3>(kNodeDofs * node) -= point.shape[node] * area;
    }
  }
  return forces;
}

/// The symmetric part, which is all that remains in a shell whose edges are held.
void ShellElement::addPressureStiffness(const ShellVectors& places, double pressure,
                                        Matrix& stiffness) const {
  for (const ShellSurface::Point& point : surface_.points()) {
    const auto& [byX, byY] = point.slopes;
    const Vector3 alongX = pressure * point.area / 2 * (places * byX);
    const Vector3 alongY = pressure * point.area / 2 * (places * byY);
    for (Index j = 0; j < kShellNodes; ++j) {
      const Matrix3 tilt = crossWith(byY[j] * alongX - byX[j] * alongY);
      for (Index i = 0; i < kShellNodes; ++i) {
        stiffness.block<3, 3>(kNodeDofs * i, kNodeDofs * j) += point.shape[i] * tilt;
        stiffness.block<3, 3>(kNodeDofs * j, kNodeDofs * i) -= point.shape[i] * tilt;
      }
    }
  }
}

std::array<ShellTangent, kShellPoints> ShellElement::elasticTangents() const {
  std::array<ShellTangent, kShellPoints> tangents;
  tangents.fill(law_->stiffness());
  return tangents;
}

ShellElement::Strains ShellElement::elasticStresses(const Strains& strains) const {
  const ShellState::AtPoints atPoints(strains.data());
  return weighted(strains, law_->stiffness().lazyProduct(atPoints));
}

Matrix ShellElement::stiffness() const {
  const RowMatrix strains = strainMatrix(atRest_);
  return strains.transpose() * stressMatrix(strains, elasticTangents());
}

Vector ShellElement::stiffnessDiagonal() const {
  const RowMatrix strains = strainMatrix(atRest_);
  return strains.cwiseProduct(stressMatrix(strains, elasticTangents())).colwise().sum();
}

Vector ShellElement::forcesUnder(const ShellVector& displacements) const {
  const RowMatrix strains = strainMatrix(atRest_);
  return strains.transpose().lazyProduct(elasticStresses(strains.lazyProduct(displacements)));
}

Matrix ShellElement::geometricStiffness(const ShellVector& displacements, double pressure) const {
  const Strains strains = strainMatrix(atRest_).lazyProduct(displacements);
  Matrix stiffness = Matrix::Zero(kShellDofs, kShellDofs);
  addStressStiffness(atRest_, elasticStresses(strains), stiffness);
  addPressureStiffness(atRest_[kPlace], pressure, stiffness);
  return stiffness;
}

void ShellElement::respond(const ShellState& old, const Input& input, ShellState& state,
                           Tangent& tangent) const {
  const bool isLarge = input.geometry == Geometry::kNonlinear;
  Configuration change;
  Configuration now = atRest_;
  ShellVector displacements;
  for (Index node = 0; node < kShellNodes; ++node) {
    const JointMotion& joint = input.joints[slots_[kNodeDofs * node] / kNodeDofs];
    displacements.segment<kNodeDofs>(kNodeDofs * node) << joint.displacement, joint.turn;
    change[kPlace].col(node) = joint.displacement;
    for (const Carried axis : {kAxisX, kAxisY, kNormal}) {
      change[axis].col(node) = (joint.rotation - Matrix3::Identity()) * atRest_[axis].col(node);
    }
  }
  for (std::size_t part = 0; isLarge && part < now.size(); ++part) {
    now[part] += change[part];
  }
  const RowMatrix matrix = strainMatrix(now);
  const Strains strains = isLarge ? strainsOf(change) : Strains(matrix.lazyProduct(displacements));

  ShellState next{.strains = ShellState::AtPoints(strains.data())};
  std::array<ShellTangent, kShellPoints> tangents;
  for (Index point = 0; point < kShellPoints; ++point) {
    ShellLaw::Response response =
        law_->respond(old.histories[point].get(), next.strains.col(point));
    tangents[point] = response.tangent;
    next.resultants.col(point) = response.resultants;
    next.histories[point] = std::move(response.history);
    next.flows = next.flows || response.flows;
    next.hasYielded = next.hasYielded || response.hasYielded;
    next.lags = next.lags || response.lags;
    next.isCracked = next.isCracked || response.isCracked;
    next.crackRatio = std::max(next.crackRatio, response.crackRatio);
  }
  const Strains stresses = weighted(strains, next.resultants);
  const bool isPressed = isLarge && (input.pressure != 0 || input.pressureRate != 0);
  ShellVector gain = ShellVector::Zero();
  if (isPressed) {
    gain = pushOfUnitPressure(now[kPlace]) - pushOfUnitPressure(atRest_[kPlace]);
    next.pressureGain =
        input.pressure * gain.reshaped(kNodeDofs, kShellNodes).topRows<3>().rowwise().sum();
  }
  next.forces = matrix.transpose() * stresses - input.pressure * gain;
  state = std::move(next);
  if (input.withTangent) {
    tangent = {matrix.transpose() * stressMatrix(matrix, tangents), -input.pressureRate * gain};
    if (isLarge) {
      addStressStiffness(now, stresses, tangent.stiffness);
    }
    if (isPressed) {
      addPressureStiffness(now[kPlace], input.pressure, tangent.stiffness);
    }
  }
}

std::vector<ShellElement> shellsOf(const Model& model, bool yield) {
  std::map<std::pair<Index, Index>, std::shared_ptr<const ShellLaw>> laws;
  std::vector<ShellElement> shells;
  shells.reserve(model.shells.size());
  for (const Shell& shell : model.shells) {
    auto& law = laws[{shell.section, shell.material}];
    law = law ? law : std::make_shared<const ShellLaw>(model, shell, yield);
    shells.emplace_back(model, shell, law);
  }
  return shells;
}

}  // namespace lamella
