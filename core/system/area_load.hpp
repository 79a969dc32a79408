#pragma once

#include "model/model.hpp"

namespace lamella {

/// Adds factor × an area load to the nodes of its faces.
///
/// A face is a fan of triangles about its centre. Each hands its load to its corners by the lever
/// rule, and the centre's share goes equally to all nodes, which keeps both force and moment.
void addAreaLoad(const Model& model, const AreaLoad& load, double factor, NodalVector& forces);

}  // namespace lamella
