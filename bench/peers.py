"""Times one peer on an exported model, and prints its time and its answer as JSON.

Usage: peers.py PEER SCRIPT MODES, where SCRIPT comes from `lamella export --to openseespy`.
Each peer tries several settings and reports its fastest.
"""

import json
import runpy
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg

Solve = Callable[[], Any]


def beam_stiffness(section: dict[str, float], length: float) -> np.ndarray:
    matrix = np.zeros((12, 12))
    for dof, rigidity in ((0, section["E"] * section["A"]), (3, section["G"] * section["J"])):
        matrix[np.ix_([dof, dof + 6], [dof, dof + 6])] = (
            np.array([[1, -1], [-1, 1]]) * rigidity / length
        )
    cubic = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    for dofs, inertia, arm in (([1, 5, 7, 11], "Iz", length), ([2, 4, 8, 10], "Iy", -length)):
        scale = np.array([1, arm, 1, arm])
        matrix[np.ix_(dofs, dofs)] = (
            section["E"] * section[inertia] / length**3 * cubic * np.outer(scale, scale)
        )
    return matrix


def assemble(model: dict[str, Any]) -> tuple[Any, np.ndarray]:
    """K and the diagonal of M for rigidly jointed beams, written independently of Lamella."""
    points = np.array([node["xyz"] for node in model["nodes"]])
    rows, columns, values = [], [], []
    for member in model["members"]:
        i, j = (tag - 1 for tag in member["nodes"])
        length = float(np.linalg.norm(points[j] - points[i]))
        x = (points[j] - points[i]) / length
        turn = np.kron(np.eye(4), np.array([x, np.cross(member["z"], x), member["z"]]))
        dofs = np.r_[6 * i : 6 * i + 6, 6 * j : 6 * j + 6]
        rows.append(np.repeat(dofs, 12))
        columns.append(np.tile(dofs, 12))
        local = beam_stiffness(model["sections"][member["section"]], length)
        values.append((turn.T @ local @ turn).ravel())
    entries = (np.concatenate(values), (np.concatenate(rows), np.concatenate(columns)))
    free = np.array([node.get("fix", [0] * 6) for node in model["nodes"]]).ravel() == 0
    masses = np.array([node["mass"] for node in model["nodes"]]).ravel()
    return scipy.sparse.csc_array(entries)[free][:, free].tocsc(), masses[free]


def factorise(stiffness: Any) -> Any:
    options = {"SymmetricMode": True}
    return scipy.sparse.linalg.splu(
        stiffness, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options
    )


def flexibility(stiffness: Any, masses: np.ndarray) -> Any:
    """M^½ K⁻¹ M^½ on the equations that have mass, which halves the length of every vector."""
    factor = factorise(stiffness)
    spread = scipy.sparse.diags_array(np.sqrt(masses)).tocsc()[:, masses > 0]

    def apply(vectors: np.ndarray) -> np.ndarray:
        return spread.T @ factor.solve(spread @ vectors)

    size = spread.shape[1]
    return scipy.sparse.linalg.LinearOperator((size, size), matvec=apply, matmat=apply, dtype=float)


def eigsh_settings(script: dict[str, Any], modes: int) -> dict[str, Solve]:
    stiffness, masses = assemble(script["MODEL"])
    eigsh = partial(scipy.sparse.linalg.eigsh, k=modes, tol=1e-10)
    mass = scipy.sparse.diags_array(masses).tocsc()
    basis = min(2 * modes + 1, int((masses > 0).sum()))
    return {
        "shift-invert": lambda: eigsh(stiffness, M=mass, sigma=0, ncv=basis)[0],
        "symmetric SuperLU, massless equations condensed": lambda: (
            1 / eigsh(flexibility(stiffness, masses))[0]
        ),
    }


def lapack_settings(script: dict[str, Any], modes: int) -> dict[str, Solve]:
    stiffness, masses = assemble(script["MODEL"])

    def solve() -> np.ndarray:
        operator = flexibility(stiffness, masses)
        return 1 / scipy.linalg.eigh(operator @ np.eye(operator.shape[0]), driver="evd")[0][-modes:]

    return {"dense divide and conquer": solve}


def opensees_settings(script: dict[str, Any], modes: int) -> dict[str, Solve]:
    ops = script["ops"]

    def solve(system: str, numberer: str) -> list[float]:
        ops.wipeAnalysis()
        script["choose_solver"](system, numberer)
        return ops.eigen(modes)

    script["build"]()
    # UmfPack and ProfileSPD take five to ten times as long as these.
    choices = [("Mumps", "Plain"), ("BandSPD", "RCM")]
    return {
        f"{system}, {numberer}": partial(solve, system, numberer) for system, numberer in choices
    }


def path_settings(script: dict[str, Any], _modes: int) -> dict[str, Solve]:
    def solve(system: str, numberer: str) -> list[float]:
        return [
            script["trace_path"](script["MODEL"]["analyses"][0], system, numberer)["limitFactor"]
        ]

    # A tangent past the limit is indefinite, which rules out the SPD solvers.
    choices = [("Mumps", "Plain")]
    return {
        f"{system}, {numberer}": partial(solve, system, numberer) for system, numberer in choices
    }


def timed(name: str, solve: Solve) -> dict[str, Any]:
    """The best of three runs, or of fewer if they are slow."""
    times: list[float] = []
    values = []
    while len(times) < 3 and sum(times) < 5:
        started = time.perf_counter()
        values = solve()
        times.append(time.perf_counter() - started)
    return {"settings": name, "seconds": min(times), "values": np.sort(values).tolist()}


def main(peer: str, path: str, modes: str) -> None:
    peers = {
        "eigsh": eigsh_settings,
        "lapack": lapack_settings,
        "opensees": opensees_settings,
        "path": path_settings,
    }
    settings = peers[peer](runpy.run_path(path), int(modes))
    runs = [timed(name, solve) for name, solve in settings.items()]
    for run in runs:
        print(f"  {peer}, {run['settings']}: {run['seconds']:.3f} s", file=sys.stderr)
    print(json.dumps(min(runs, key=lambda run: run["seconds"])))


if __name__ == "__main__":
    main(*sys.argv[1:])
