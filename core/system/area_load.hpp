#pragma once

#include "model/model.hpp"

namespace lamella {

/// Adds factor × an area load to the nodes of its faces.
///
/// A face is a fan of triangles about its centre. Each hands its load to its corners by the lever
/// rule, and the centre's share goes equally to all nodes, which keeps both force and moment.
void addAreaLoad(const Model& model, const AreaLoad& load, double factor, NodalVector& forces);

/// The same for its shells, by their shape functions. Those pull a corner against the load, so a
/// load that is to become mass goes by the positive shares instead.
void addShellLoad(const Model& model, const AreaLoad& load, double factor, bool asMass,
                  NodalVector& forces);

}  // namespace lamella
