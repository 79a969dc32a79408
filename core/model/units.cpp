#include "model/units.hpp"

#include <map>

namespace lamella {

double Units::metres() const {
  static const std::map<std::string, double> kMetres = {
      {"mm", 0.001}, {"cm", 0.01}, {"m", 1}, {"in", 0.0254}, {"ft", 0.3048}};
  return kMetres.at(length);
}

}  // namespace lamella
