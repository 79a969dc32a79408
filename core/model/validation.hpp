#pragma once

#include "base/message.hpp"
#include "model/model.hpp"

namespace lamella {

/// Throws a Problem if the parts of a model do not fit together, and warns of what is merely odd.
void validate(const Model& model, Warnings& warnings);

/// The place of a list's entry in the document, such as "members[id=7]".
std::string pathById(const std::string& list, const std::string& id);

}  // namespace lamella
