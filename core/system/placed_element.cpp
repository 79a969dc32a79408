#include "system/placed_element.hpp"

#include "model/member_axes.hpp"

namespace lamella {

PlacedElement::PlacedElement(const Model& model, const Member& member)
    : element_(makeElement(model, member)),
      nodes_(member.nodes),
      length_(model.chordOf(member).norm()),
      axes_(memberAxes(model, member)) {}

ElementMatrix PlacedElement::sectionForceMatrix() const {
  ElementMatrix matrix = element_->stiffness();
  turnColumns(matrix);
  // End i faces −x.
  matrix.topRows<kNodeDofs>() *= -1;
  return matrix;
}

ElementVector PlacedElement::gather(const NodalVector& nodal) const {
  ElementVector values;
  values << nodal.segment<kNodeDofs>(slot(0)), nodal.segment<kNodeDofs>(slot(kNodeDofs));
  return values;
}

void PlacedElement::scatter(const ElementVector& local, NodalVector& nodal) const {
  for (Index first = 0; first < kElementDofs; first += 3) {
    nodal.segment<3>(slot(first)) += axes_.transpose() * local.segment<3>(first);
  }
}

ElementEquations::ElementEquations(const PlacedElement& element, const DofMap& dofs) {
  for (Index source = 0; source < kElementDofs; ++source) {
    for (const DofMap::Term& term : dofs.termsOf(element.slot(source))) {
      equations_[count_] = term.equation;
      sources_[count_] = source;
      factors_[count_++] = term.factor;
    }
  }
}

}  // namespace lamella
