#pragma once

#include <vector>

namespace lamella {

/// A part of a cross-section that has one strain.
struct Fibre {
  double y;
  double z;
  double area;
};

using Fibres = std::vector<Fibre>;

/// Each has the exact area. Plates are sampled at Gauss points, so that their inertias and plastic
/// moduli are exact too.
Fibres pipeFibres(double diameter, double thickness);
Fibres rectangleFibres(double depth, double width);
Fibres boxFibres(double depth, double width, double thickness);
Fibres hFibres(double depth, double width, double web, double flange, double fillet);

}  // namespace lamella
