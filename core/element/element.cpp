#include "element/element.hpp"

#include "element/beam.hpp"
#include "element/truss.hpp"

namespace lamella {

std::unique_ptr<Element> makeElement(const Model& model, const Member& member) {
  if (member.type != MemberType::kBeam) {
    return std::make_unique<Truss>(model, member);
  }
  return std::make_unique<Beam>(model, member);
}

}  // namespace lamella
