#pragma once

#include "element/element.hpp"
#include "system/dof_map.hpp"

namespace lamella {

/// An element with its place in the structure: it turns between member axes and global axes.
class PlacedElement {
 public:
  PlacedElement(const Model& model, const Member& member);

  const Element* operator->() const { return element_.get(); }
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] const Matrix3& axes() const { return axes_; }

  /// The slot of joint displacement `index`, from 0 to 11.
  [[nodiscard]] Index slot(Index index) const {
    return slotOf(nodes_[index / kNodeDofs], index % kNodeDofs);
  }

  /// Rewrites the first twelve columns, from acting on member axes to acting on global axes.
  template <typename Dense>
  void turnColumns(Dense&& matrix) const {
    for (Index first = 0; first < kElementDofs; first += 3) {
      for (Index row = 0; row < matrix.rows(); ++row) {
        const Eigen::RowVector3d local = matrix.template block<1, 3>(row, first);
        matrix.template block<1, 3>(row, first) = local * axes_;
      }
    }
  }

  /// The same on both sides of a square matrix.
  template <typename Dense>
  [[nodiscard]] Dense toGlobal(Dense matrix) const {
    turnColumns(matrix);
    turnColumns(matrix.transpose());
    return matrix;
  }

  /// Rows that act on the joints' global displacements, applied to each column of `nodal`.
  template <typename Rows, typename Result>
  void applyTo(const Rows& rows, const RowMatrix& nodal, Result&& result) const {
    result.setZero();
    for (Index row = 0; row < rows.rows(); ++row) {
      for (Index column = 0; column < kElementDofs; column += 3) {
        const Index first = slot(column);
        result.row(row) += rows(row, column) * nodal.row(first) +
                           rows(row, column + 1) * nodal.row(first + 1) +
                           rows(row, column + 2) * nodal.row(first + 2);
      }
    }
  }

  /// Takes the joints' global displacements to the section forces at i, then at j.
  [[nodiscard]] ElementMatrix sectionForceMatrix() const;

  [[nodiscard]] ElementVector gather(const NodalVector& nodal) const;

  /// From joint i to joint j, when they have moved.
  [[nodiscard]] Vector3 directionUnder(const NodalVector& displacements) const {
    return (length_ * axes_.row(0).transpose() + displacements.segment<3>(slot(kNodeDofs)) -
            displacements.segment<3>(slot(0)))
        .normalized();
  }

  /// Adds forces on the joints, given in member axes, to a global vector.
  void scatter(const ElementVector& local, NodalVector& nodal) const;

 private:
  std::unique_ptr<Element> element_;
  std::array<Index, 2> nodes_;
  double length_;
  Matrix3 axes_;
};

/// The equations that an element touches. It rewrites the element's matrices on them.
class ElementEquations {
 public:
  /// A diaphragm gives each joint's ux and uy a second term.
  static constexpr Index kMostTerms = kElementDofs + 4;

  ElementEquations(const PlacedElement& element, const DofMap& dofs);

  /// An equation can stand more than once.
  [[nodiscard]] std::span<const Index> equations() const { return {equations_.data(), count_}; }

  /// Entry `term` of a row that acts on the joints' global displacements.
  template <typename Row>
  [[nodiscard]] double entry(const Row& row, Index term) const {
    return factors_[term] * row[sources_[term]];
  }

  /// Adds the first twelve rows and columns of a global element matrix.
  template <typename Dense, typename Sparse>
  void assemble(const Dense& matrix, Sparse& target) const {
    target.add(equations(), [&](Index i, Index j) {
      return factors_[i] * factors_[j] * matrix(sources_[i], sources_[j]);
    });
  }

 private:
  std::array<Index, kMostTerms> equations_ = {};
  std::array<Index, kMostTerms> sources_ = {};
  std::array<double, kMostTerms> factors_ = {};
  std::size_t count_ = 0;
};

}  // namespace lamella
