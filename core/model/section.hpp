#pragma once

#include <optional>
#include <string>

#include "model/fibres.hpp"

namespace lamella {

/// Parallel bars, smeared into a sheet that carries stress along them.
struct Rebar {
  Index material;
  double areaPerWidth;
  /// From the middle surface towards the top face.
  double height;
  /// From the shell's x axis towards its y axis, in radians.
  double angle;
};

struct Plate {
  double thickness = 0;
  std::vector<Rebar> rebars = {};
};

/// The dimensions that a section was given by. A tube's wall is both its web and its flange.
struct Outline {
  enum class Shape { kGeneral, kPipe, kRound, kRectangle, kBox, kH };

  Shape shape = Shape::kGeneral;
  double depth = 0;
  double width = 0;
  double web = 0;
  double flange = 0;
};

/// A doubly symmetric cross-section. Depth lies along the member's z axis and width along y.
struct Section {
  std::string name;
  double area = 0;
  /// Only a general section for a truss may lack these.
  std::optional<double> iy;
  std::optional<double> iz;
  std::optional<double> torsion;
  /// Without a shear area, that direction has no shear deformation.
  std::optional<double> shearAreaY;
  std::optional<double> shearAreaZ;
  /// Elastic and plastic moduli.
  std::optional<double> wy;
  std::optional<double> wz;
  std::optional<double> wpy;
  std::optional<double> wpz;
  Outline outline;
  /// p of its plastic hinge, |N/Ny|ᵖ + M/Mp = 1. Flanges lose their moment sooner than a tube.
  double hingePower = 2;
  /// Empty for a section that is given by its properties.
  Fibres fibres;
  /// A shell's section has only this.
  Plate plate;

  [[nodiscard]] bool isPlate() const { return plate.thickness > 0; }

  /// A circle has no corner where the stresses from both moments peak together.
  [[nodiscard]] bool isCircular() const {
    return outline.shape == Outline::Shape::kPipe || outline.shape == Outline::Shape::kRound;
  }

  /// The largest bending stress, or nothing if it takes a modulus that the section lacks.
  [[nodiscard]] std::optional<double> bendingStress(double my, double mz) const;

  /// The smaller of the inertias that are given.
  [[nodiscard]] std::optional<double> leastInertia() const;
};

Section pipeSection(double diameter, double thickness);
Section roundSection(double diameter);
Section rectangleSection(double depth, double width);
/// With square corners.
Section boxSection(double depth, double width, double thickness);
/// With four root fillets of the given radius, which may be zero.
Section hSection(double depth, double width, double web, double flange, double fillet);

}  // namespace lamella
