#include "element/chord_kinematics.hpp"

#include <Eigen/Geometry>
#include <span>

namespace lamella {

ChordKinematics::ChordKinematics(const Vector3& original, const Vector3& change,
                                 const Matrix3& axesAtI, const Matrix3& axesAtJ,
                                 FreeTwist freeTwist)
    : freeTwist_(freeTwist),
      length_((original + change).norm()),
      stretch_(change.dot(2 * original + change) / (length_ + original.norm())),
      direction_((original + change) / length_) {
  const Arm chord{direction_, 0};
  const auto atI = [&](Index axis) { return Arm{axesAtI.col(axis), 3}; };
  const auto atJ = [&](Index axis) { return Arm{axesAtJ.col(axis), 6}; };
  // An end that spins has only its x axis to go by, which is measured against the other end.
  const bool spinsAtI = freeTwist == FreeTwist::kAtI;
  const bool spinsAtJ = freeTwist == FreeTwist::kAtJ;
  add(spinsAtI ? Product{kYAtI, -1, atI(0), atJ(2)} : Product{kYAtI, 1, chord, atI(2)});
  add(spinsAtI ? Product{kZAtI, 1, atI(0), atJ(1)} : Product{kZAtI, -1, chord, atI(1)});
  add(spinsAtJ ? Product{kYAtJ, -1, atJ(0), atI(2)} : Product{kYAtJ, 1, chord, atJ(2)});
  add(spinsAtJ ? Product{kZAtJ, 1, atJ(0), atI(1)} : Product{kZAtJ, -1, chord, atJ(1)});
  if (freeTwist == FreeTwist::kNeither) {
    add({kTwist, 0.5, atI(2), atJ(1)});
    add({kTwist, -0.5, atI(1), atJ(2)});
  }
}

void ChordKinematics::add(const Product& product) {
  products_[productCount_++] = product;
  const double dot = product.first.vector.dot(product.second.vector);
  sines_[product.angle] += product.factor * dot;
  const auto addSide = [&](const Arm& moved, const Vector3& other) {
    const Vector3 rate = moved.variable == 0 ? Vector3((other - dot * direction_) / length_)
                                             : moved.vector.cross(other);
    sineGradient_.block<1, 3>(product.angle, moved.variable) += product.factor * rate.transpose();
  };
  addSide(product.first, product.second.vector);
  addSide(product.second, product.first.vector);
}

Matrix3 ChordKinematics::derivativeOf(const Arm& arm) const {
  const Vector3& a = arm.vector;
  if (arm.variable == 0) {
    return (Matrix3::Identity() - a * a.transpose()) / length_;
  }
  return (Matrix3() << 0, a.z(), -a.y(), -a.z(), 0, a.x(), a.y(), -a.x(), 0).finished();
}

Matrix3 ChordKinematics::secondDerivativeAlong(const Arm& arm, const Vector3& other) const {
  const Vector3& a = arm.vector;
  const double dot = a.dot(other);
  const Matrix3 both = a * other.transpose() + other * a.transpose();
  if (arm.variable == 0) {
    return (dot * (3 * a * a.transpose() - Matrix3::Identity()) - both) / square(length_);
  }
  return both / 2 - dot * Matrix3::Identity();
}

template <typename Rows>
void ChordKinematics::measureFromChord(Rows& rows) const {
  for (const Index atI : {kYAtI, kZAtI}) {
    if (freeTwist_ == FreeTwist::kAtI) {
      rows.row(atI) += rows.row(atI + 1);
    } else if (freeTwist_ == FreeTwist::kAtJ) {
      rows.row(atI + 1) += rows.row(atI);
    }
  }
}

Vector6 ChordKinematics::measures() const {
  Vector6 measures = sines_.array().asin();
  measures[kStretch] = stretch_;
  measureFromChord(measures);
  return measures;
}

ChordKinematics::Gradient ChordKinematics::gradient() const {
  const Vector6 secants = (1 - sines_.array().square()).sqrt().inverse();
  Gradient gradient = secants.asDiagonal() * sineGradient_;
  gradient.block<1, 3>(kStretch, 0) = direction_;
  measureFromChord(gradient);
  return gradient;
}

ChordKinematics::Hessian ChordKinematics::hessian(Vector6 forces) const {
  for (const Index atI : {kYAtI, kZAtI}) {
    if (freeTwist_ == FreeTwist::kAtI) {
      forces[atI + 1] += forces[atI];
    } else if (freeTwist_ == FreeTwist::kAtJ) {
      forces[atI] += forces[atI + 1];
    }
  }
  const Vector6 secants = (1 - sines_.array().square()).sqrt().inverse();
  const Vector6 ofArcsine = forces.array() * sines_.array() * secants.array().cube();
  const Gradient weighted = ofArcsine.asDiagonal() * sineGradient_;
  Hessian hessian = sineGradient_.transpose().lazyProduct(weighted);
  hessian.topLeftCorner<3, 3>() += forces[kStretch] * derivativeOf({direction_, 0});
  for (const auto& [angle, factor, first, second] : std::span(products_.data(), productCount_)) {
    const double weight = factor * forces[angle] * secants[angle];
    const Matrix3 mixed = weight * derivativeOf(first).transpose() * derivativeOf(second);
    hessian.block<3, 3>(first.variable, second.variable) += mixed;
    hessian.block<3, 3>(second.variable, first.variable) += mixed.transpose();
    hessian.block<3, 3>(first.variable, first.variable) +=
        weight * secondDerivativeAlong(first, second.vector);
    hessian.block<3, 3>(second.variable, second.variable) +=
        weight * secondDerivativeAlong(second, first.vector);
  }
  return hessian;
}

}  // namespace lamella
