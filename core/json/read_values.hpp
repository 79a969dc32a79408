#pragma once

#include "base/polyline.hpp"
#include "json/json.hpp"
#include "model/model.hpp"

/// Values that many parts of a document share. Each throws a Problem that names `path`.
namespace lamella {

std::vector<double> ascendingList(const Json& list, const std::string& path);

/// From two lists of an entry, of which the first ascends.
Polyline readPolyline(const Json& entry, const char* x, const char* y, const std::string& path);

/// An axis, or an angle on plan.
Vector3 readDirection(const Json& direction);

/// One `unit` of acceleration in the model's units. A null is the model's own.
double accelerationUnit(const Json& unit, const Model& model);

/// The place of a value in a list of choices that holds it.
int choiceIndex(const Json& value, const Json& choices);

}  // namespace lamella
