#pragma once

#include "model/model.hpp"

namespace lamella {

/// The span for the deflection limit: the least width of the plan, or less where supports stand
/// inside it.
double checkedSpanOf(const Model& model);

/// For each member, the length of the straight run that it is part of, between joints that
/// something holds. So splitting a member does not make it less slender.
std::vector<double> freeLengthsOf(const Model& model);

}  // namespace lamella
