"""Times OpenSeesPy on a time history or on the evaluation of a roof's shape, and prints JSON.

Usage: seismic_peers.py SCRIPT JOB, where SCRIPT comes from `lamella export --to openseespy` and
JOB is a JSON object. The peer gets the coarsest model that gives the expected answer.
"""

import functools
import importlib.util
import json
import sys
import time
from typing import Any

import numpy as np

Job = dict[str, Any]


def load_script(path: str) -> Any:
    specification = importlib.util.spec_from_file_location("exported", path)
    if specification is None or specification.loader is None:
        sys.exit(f"{path} is no script.")
    script = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(script)
    return script


def peak_under_step(script: Any, job: Job, pieces: int) -> float:
    """The furthest that a node moves under a step of the first load, on top of that load."""
    ops, model = script.ops, script.MODEL
    nodal = model["loads"][0]["nodal"]
    if job["isLinear"]:
        script.build()
    else:
        script.PIECES = pieces
        script.build_for_path(model["analyses"][0])
        script.choose_solver("Mumps", "Plain")
        ops.algorithm("Newton")
        ops.test("NormDispIncr", job["tolerance"], 25)
        ops.integrator("LoadControl", 0.25)
        ops.analyze(4)
        ops.loadConst("-time", 0.0)
    ops.timeSeries("Constant", 2, "-factor", job["step"])
    ops.pattern("Plain", 2, 2)
    for tag, *action in nodal:
        ops.load(tag, *action)
    ops.rayleigh(job["mass"], 0.0, job["stiffness"], 0.0)

    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    # With the masses in it the matrix stays positive definite, and one factor serves many steps.
    ops.system("BandSPD" if pieces == 1 else "SparseSYM")
    ops.test("NormDispIncr", job["tolerance"], 30)
    ops.algorithm("Linear" if job["isLinear"] else "ModifiedNewton", "-factorOnce")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")

    tags = [row[0] for row in nodal]
    peak = 0.0
    for _ in range(round(job["duration"] / job["dt"])):
        if ops.analyze(1, job["dt"]) != 0:
            ops.algorithm("KrylovNewton")
            if ops.analyze(4, job["dt"] / 4) != 0:
                return float("inf")
        moved = np.array([ops.nodeDisp(tag)[:3] for tag in tags])
        peak = max(peak, float(np.linalg.norm(moved, axis=1).max()))
    return peak


def seismic_energy(script: Any, job: Job, modes: int) -> float:
    """The dead load's analysis, one eigen-solution, and CQC along X and Y."""
    model = script.MODEL
    script.solve_load(model["loads"][0])
    find_modes = script.find_modes
    shared = functools.cache(lambda: find_modes({"modes": modes}))
    script.find_modes = lambda _options: shared()
    results = [script.solve_spectrum(options)["memberForces"] for options in model["analyses"]]
    script.find_modes = find_modes
    energy = 0.0
    for tag in job["roof"]:
        member = model["members"][tag - 1]
        section = model["sections"][member["section"]]
        ends = np.array([[each[member["id"]][end] for end in "ij"] for each in results])
        axial = ends[:, 0, 0].sum() / section["A"]
        bending = np.hypot(ends[..., 4], ends[..., 5]).sum(axis=0) / (section.get("Wy") or 1)
        length = np.linalg.norm(np.subtract(*[script.ops.nodeCoord(n) for n in member["nodes"]]))
        energy += section["A"] * length / (4 * section["E"]) * (axial**2 + (bending**2).sum())
    return float(energy)


def main(path: str, text: str) -> None:
    script, job = load_script(path), json.loads(text)
    solve = seismic_energy if "roof" in job else peak_under_step
    outcome: Job = {}
    for fineness in job["finenesses"]:
        started = time.perf_counter()
        value = solve(script, job, fineness)
        outcome = {"fineness": fineness, "seconds": time.perf_counter() - started, "value": value}
        print(f"  {outcome}, expected {job['expected']}", file=sys.stderr)
        if abs(value / job["expected"] - 1) <= job["within"]:
            break
    print(json.dumps(outcome))


if __name__ == "__main__":
    main(*sys.argv[1:])
