"""A model exported from Lamella, for checking its results with OpenSeesPy.

Install with `pip install openseespy numpy`, then run this file. It prints the results as JSON,
under the keys and ids that `lamella run --json` uses. OpenSees has no linear buckling analysis.
"""

import itertools
import json
import sys
from typing import Any

import numpy as np
import openseespy.opensees as ops

MODEL: dict[str, Any] = {}

# Times the stiffness of the member: a rigid end spring, and one that only steadies a free rotation.
RIGID = 1e7
STEADYING = 1e-10
# Elements in each beam of a load path.
PIECES = 4

Row = list[float]
Result = dict[str, Any]


class Tags:
    """Hands out tags above those of the model's own nodes and members."""

    def __init__(self) -> None:
        self.last = len(MODEL["nodes"]) + len(MODEL["members"])

    def next(self) -> int:
        self.last += 1
        return self.last


def add_springs(tags: Tags, nodes: list[int], stiffnesses: Row, axes: Row) -> None:
    directions = [dof + 1 for dof in range(6) if stiffnesses[dof] > 0]
    materials = [tags.next() for _ in directions]
    for material, direction in zip(materials, directions, strict=True):
        ops.uniaxialMaterial("Elastic", material, stiffnesses[direction - 1])
    options = ["-mat", *materials, "-dir", *directions, "-orient", *axes]
    ops.element("zeroLength", tags.next(), *nodes, *options)


def add_ground_springs(tags: Tags, node: int, stiffnesses: Row) -> None:
    ground = tags.next()
    ops.node(ground, *ops.nodeCoord(node))
    ops.fix(ground, 1, 1, 1, 1, 1, 1)
    add_springs(tags, [ground, node], stiffnesses, [1.0, 0.0, 0.0, 0.0, 1.0, 0.0])


def flexible_ends(tags: Tags, member: dict[str, Any], section: dict[str, Any]) -> list[int]:
    """Gives the beam its own end nodes, joined to the model's by releases and springs."""
    chord = np.subtract(*[ops.nodeCoord(node) for node in reversed(member["nodes"])])
    length = float(np.linalg.norm(chord))
    axes = [*chord.tolist(), *np.cross(member["z"], chord).tolist()]
    bending = section["E"] * max(section["Iy"], section["Iz"]) / length
    own = [section["E"] * section["A"] / length] * 3 + [bending] * 3
    ends = []
    for joint, springs in zip(member["nodes"], member["springs"], strict=True):
        ends.append(tags.next())
        ops.node(ends[-1], *ops.nodeCoord(joint))
        stiffnesses = [
            RIGID * scale if spring is None else max(spring, STEADYING * scale)
            for spring, scale in zip(springs, own, strict=True)
        ]
        add_springs(tags, [joint, ends[-1]], stiffnesses, axes)
        add_ground_springs(tags, joint, [0.0] * 3 + [STEADYING * bending] * 3)
    return ends


def add_member(tags: Tags, tag: int, member: dict[str, Any]) -> None:
    section = MODEL["sections"][member["section"]]
    if member["type"] == "truss":
        ops.uniaxialMaterial("Elastic", tag, section["E"])
        ops.element("Truss", tag, *member["nodes"], section["A"], tag)
        return
    ends = flexible_ends(tags, member, section) if "springs" in member else member["nodes"]
    ops.geomTransf("Linear", tag, *member["z"])
    area, young, shear, iy, iz = (section[key] for key in ("A", "E", "G", "Iy", "Iz"))
    torsion = max(section["J"], STEADYING * min(iy, iz))
    if section["Ay"] or section["Az"]:
        shear_areas = [section[key] or RIGID * area for key in ("Ay", "Az")]
        values = [young, shear, area, torsion, iy, iz, *shear_areas]
        ops.element("ElasticTimoshenkoBeam", tag, *ends, *values, tag)
    else:
        ops.element("elasticBeamColumn", tag, *ends, area, young, shear, torsion, iy, iz, tag)


def build_nodes() -> Tags:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags = Tags()
    for tag, node in enumerate(MODEL["nodes"], 1):
        ops.node(tag, *node["xyz"], "-mass", *node["mass"])
        if "fix" in node:
            ops.fix(tag, *node["fix"])
        if "springs" in node:
            add_ground_springs(tags, tag, node["springs"])
    return tags


def build() -> None:
    tags = build_nodes()
    for tag, member in enumerate(MODEL["members"], 1):
        add_member(tags, tag, member)
    for diaphragm in MODEL["diaphragms"]:
        ops.rigidDiaphragm(3, diaphragm["master"], *diaphragm["nodes"])
    choose_solver("BandSPD", "RCM")


def choose_solver(system: str, numberer: str) -> None:
    ops.constraints("Transformation" if MODEL["diaphragms"] else "Plain")
    ops.numberer(numberer)
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def section_forces(tag: int, member: dict[str, Any]) -> Row:
    """At both ends on the face whose outward normal is +x, so that tension is positive."""
    if member["type"] == "truss":
        return [ops.basicForce(tag)[0], 0.0, 0.0, 0.0, 0.0, 0.0] * 2
    forces = ops.eleResponse(tag, "localForce")
    return [-force for force in forces[:6]] + forces[6:]


def response() -> np.ndarray:
    """Every displacement, then every member force."""
    values: Row = []
    for tag in range(1, len(MODEL["nodes"]) + 1):
        values += ops.nodeDisp(tag)
    for tag, member in enumerate(MODEL["members"], 1):
        values += section_forces(tag, member)
    return np.array(values)


def keyed(values: np.ndarray) -> Result:
    count = 6 * len(MODEL["nodes"])
    nodes = zip(MODEL["nodes"], values[:count].reshape(-1, 6).tolist(), strict=True)
    members = zip(MODEL["members"], values[count:].reshape(-1, 2, 6).tolist(), strict=True)
    return {
        "displacements": {node["id"]: row for node, row in nodes},
        "memberForces": {member["id"]: {"i": i, "j": j} for member, (i, j) in members},
    }


def solve_load(load: dict[str, Any]) -> np.ndarray:
    build()
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, *action in load["nodal"]:
        ops.load(tag, *action)
    for tag, x, y, z in load["uniform"]:
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", y, z, x)
    for tag, at, x, y, z in load["points"]:
        member = MODEL["members"][tag - 1]
        if any(MODEL["sections"][member["section"]][key] for key in ("Ay", "Az")):
            sys.exit(f"OpenSees takes no point load on a shear beam. Split member {member['id']}.")
        ops.eleLoad("-ele", tag, "-type", "-beamPoint", y, z, at, x)
    if ops.analyze(1) != 0:
        sys.exit("OpenSees could not solve the load.")
    values = response()
    # A load along a truss went to its ends, so its force there differs from the mean.
    for tag, at_start, at_end in load["trussEnds"]:
        first = 6 * len(MODEL["nodes"]) + 12 * (tag - 1)
        values[[first, first + 6]] += [at_start, at_end]
    return values


def find_modes(options: dict[str, Any]) -> tuple[np.ndarray, np.ndarray]:
    """Circular frequencies and mass-normalised shapes, to a count or to a mass target."""
    masses = np.array([node["mass"] for node in MODEL["nodes"]]) * free_dofs()
    available = MODEL["modeCount"]
    count = min(options.get("modes", 16), available)
    while True:
        build()
        # ARPACK needs a basis larger than the count, which a small model cannot give.
        solver = "-genBandArpack" if count + 8 < available else "-fullGenLapack"
        omegas = np.sqrt(ops.eigen(solver, count))
        tags = range(1, len(MODEL["nodes"]) + 1)
        shapes = np.array([[ops.nodeEigenvector(t, m + 1) for t in tags] for m in range(count)])
        shapes /= np.sqrt((shapes**2 * masses).sum(axis=(1, 2)))[:, None, None]
        if "modes" in options:
            return omegas, shapes
        directions = np.array(options["directions"]).T
        reached = ((shapes * masses).sum(axis=1)[:, :3] @ directions) ** 2
        wanted = options["massTarget"] * (masses.sum(axis=0)[:3] @ directions**2)
        enough = (reached.cumsum(axis=0) >= wanted * (1 - 1e-9)).all(axis=1)
        last = omegas[enough.argmax()] if enough.any() else omegas[-1]
        by_root = (np.abs(omegas[:, None] / omegas - 1) < 5e-7) @ reached
        sways = omegas[(by_root > 0.7 * wanted / options["massTarget"]).any(axis=1)]
        if options.get("coversResonance"):
            last = max(last, 3 * sways.max(initial=0))
        if last < omegas[-1] or count == available:
            kept = omegas <= last * (1 + 5e-7)
            return omegas[kept], shapes[kept]
        count = min(2 * count, available)


def free_dofs() -> np.ndarray:
    return 1.0 - np.array([node.get("fix", [0] * 6) for node in MODEL["nodes"]])


def correlations(omegas: np.ndarray, options: dict[str, Any]) -> np.ndarray:
    ratio = omegas[:, None] / omegas
    repeated = np.abs(ratio - 1) < 5e-7
    if options["combination"] == "srss" or options["damping"] == 0:
        return repeated.astype(float)
    squared = options["damping"] ** 2
    denominator = (1 - ratio**2) ** 2 + 4 * squared * ratio * (1 + ratio) ** 2
    return 8 * squared * (1 + ratio) * ratio**1.5 / denominator


def solve_spectrum(options: dict[str, Any]) -> Result:
    """Applies each mode's inertia forces as a static load, and combines the responses."""
    omegas, shapes = find_modes(options)
    periods = 2 * np.pi / omegas
    masses = np.array([node["mass"] for node in MODEL["nodes"]]) * free_dofs()
    influence = np.array([*options["directions"][0], 0.0, 0.0, 0.0])
    moved = shapes * (shapes * masses * influence).sum(axis=(1, 2))[:, None, None]
    ordinates = np.interp(periods, options["periods"], options["accelerations"])
    patterns = list(moved * ordinates[:, None, None])
    rho = correlations(omegas, options)
    if options["missingMass"]:
        patterns.append((influence - moved.sum(axis=0)) * options["accelerations"][0])
        rho = np.pad(rho, (0, 1))
        rho[-1, -1] = 1

    build()
    ops.algorithm("Linear", "-factorOnce")
    ops.timeSeries("Constant", 1)
    responses = []
    for pattern in patterns:
        ops.pattern("Plain", 1, 1)
        for tag, action in enumerate((pattern * masses).tolist(), 1):
            ops.load(tag, *action)
        ops.analyze(1)
        responses.append(response())
        ops.remove("loadPattern", 1)
        # Without this, the nodes that a diaphragm ties to a supported master drift.
        ops.reset()
    modal = np.array(responses)
    peaks = np.sqrt(np.maximum((modal * (rho @ modal)).sum(axis=0), 0))
    return {"periods": periods.tolist(), **keyed(peaks)}


def add_path_member(tags: Tags, tag: int, options: dict[str, Any]) -> list[int]:
    """Adds a corotational member in pieces, and returns the nodes along it."""
    member = MODEL["members"][tag - 1]
    section = MODEL["sections"][member["section"]]
    area, young, shear = section["A"], section["E"], section["G"]
    steel = options["steel"][member["section"]]
    if steel:
        ops.uniaxialMaterial("Steel01", tag, steel["fy"], young, max(steel["hardening"], 1e-4))
    else:
        ops.uniaxialMaterial("Elastic", tag, young)
    if member["type"] == "truss":
        ops.element("corotTruss", tag, *member["nodes"], area, tag)
        return list(member["nodes"])
    start, end = (np.array(ops.nodeCoord(node)) for node in member["nodes"])
    inner = [tags.next() for _ in range(PIECES - 1)]
    for place, node in enumerate(inner, 1):
        ops.node(node, *(start + (end - start) * place / PIECES).tolist())
    nodes = [member["nodes"][0], *inner, member["nodes"][1]]
    ops.geomTransf("Corotational", tag, *member["z"])
    torsion = max(section["J"], 1e-3 * min(section["Iy"], section["Iz"]))
    if steel:
        ops.section("Fiber", tag, "-GJ", shear * torsion)
        radii = [steel["D"] / 2 - steel["t"], steel["D"] / 2]
        ops.patch("circ", tag, 24, 1, 0.0, 0.0, *radii, 0.0, 360.0)
        ops.beamIntegration("Lobatto", tag, tag, 3)
    for ends in itertools.pairwise(nodes):
        if steel:
            ops.element("dispBeamColumn", tags.next(), *ends, tag, tag)
        else:
            values = [area, young, shear, torsion, section["Iy"], section["Iz"]]
            ops.element("elasticBeamColumn", tags.next(), *ends, *values, tag)
    return nodes


def build_for_path(options: dict[str, Any]) -> None:
    tags = build_nodes()
    chains = [add_path_member(tags, tag + 1, options) for tag in range(len(MODEL["members"]))]
    load = MODEL["loads"][options["load"]]
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for tag, *action in load["nodal"]:
        ops.load(tag, *action)
    for tag, *uniform in load["uniform"]:
        chord = np.subtract(*[ops.nodeCoord(chains[tag - 1][end]) for end in (-1, 0)])
        length, z = np.linalg.norm(chord), MODEL["members"][tag - 1]["z"]
        total = np.array(uniform) @ [chord, np.cross(z, chord), length * np.array(z)]
        for ends in itertools.pairwise(chains[tag - 1]):
            for node in ends:
                ops.load(node, *(total / (2 * PIECES)).tolist(), 0.0, 0.0, 0.0)


def trace_path(options: dict[str, Any], system: str = "Mumps", numberer: str = "Plain") -> Result:
    """Pushes the node that moves most, in growing steps, until the load falls."""
    build_for_path(options)
    choose_solver(system, numberer)
    ops.analyze(1)
    linear = np.array([ops.nodeDisp(tag + 1)[:3] for tag in range(len(MODEL["nodes"]))])
    node, axis = np.unravel_index(np.abs(linear).argmax(), linear.shape)
    ops.reset()
    ops.algorithm("Newton")
    size = np.ptp([entry["xyz"] for entry in MODEL["nodes"]], axis=0).max()
    ops.test("NormDispIncr", 1e-8 * size, 15)
    step, moved, factors = 2e-4 * size, 0.0, [0.0]
    while step > 1e-3 * moved and moved < size / 2 and factors[-1] >= max(factors):
        increment = float(np.copysign(step, linear[node, axis]))
        ops.integrator("DisplacementControl", int(node) + 1, int(axis) + 1, increment)
        if ops.analyze(1) == 0:
            moved += step
            factors.append(ops.getLoadFactor(1))
            step = min(2 * step, max(2e-4 * size, 0.15 * moved))
        else:
            step /= 4
    # Without a fall, this is only the highest load at which OpenSees converged.
    return {"limitFactor": max(factors), "loadFell": factors[-1] < max(factors)}


def run(options: dict[str, Any]) -> Result:
    if options["type"] == "skipped":
        return {"skipped": options["reason"]}
    if options["type"] == "path":
        return trace_path(options)
    if options["type"] == "static":
        return keyed(solve_load(MODEL["loads"][options["load"]]))
    if options["type"] == "modal":
        return {"periods": (2 * np.pi / find_modes(options)[0]).tolist()}
    return solve_spectrum(options)


if __name__ == "__main__":
    print(
        json.dumps({"analyses": {options["name"]: run(options) for options in MODEL["analyses"]}})
    )
