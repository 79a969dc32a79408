#pragma once

#include <optional>

#include "system/loading.hpp"

namespace lamella {

/// Capacity over yield load, from the slenderness Λ = √(yield load / elastic buckling load). Both
/// curves hold the margin 13/9 on elastic buckling, and can be unsafe below Λ = 0.5.
double modifiedDunkerley(double slenderness);
double aijColumnCurve(double slenderness);

/// The factor at which a sphere with the grid's mean stiffness buckles under the load's mean
/// pressure: p = 4 √(Et·D)/R², with Et = 2EA/(√3 l) and D = √3 (3EI + GJ)/(4l).
///
/// Empty unless the roof is one layer of rigidly joined triangles on a sphere.
std::optional<double> continuumFactor(const Model& model, const Loading& loading);

}  // namespace lamella
