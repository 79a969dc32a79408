import type { Analysis, Model, PathAnalysis } from "../../wasm/model.generated.ts";
import { MEMBER_TYPES, type ResolvedLoad, rowOf, type Structure } from "../../wasm/structure.ts";
import { fileError } from "./file-error.ts";
import { formatJson } from "./model-file.ts";
import runner from "./opensees_runner.py?raw";

const PLACEHOLDER = "MODEL: dict[str, Any] = {}";
const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

interface NamedPair {
  sectionName: string;
  materialName: string;
}

function isBeam(structure: Structure, member: number): boolean {
  return MEMBER_TYPES[structure.members.types[member] ?? 0] === "beam";
}

/** OpenSees drops nothing by itself, so what no member can resist is fixed. */
function fixities(structure: Structure): number[][] {
  const { nodes, members } = structure;
  const fixed = nodes.ids.map(() => [0, 0, 1, 1, 1, 1]);
  members.nodes.forEach((node, end) => {
    fixed[node]?.fill(0, 0, isBeam(structure, Math.floor(end / 2)) ? 6 : 3);
  });
  for (const support of structure.supports) {
    fixed[support.node] = support.fixed.map((held, dof) =>
      held || (support.springs[dof] === 0 && fixed[support.node]?.[dof]) ? 1 : 0,
    );
  }
  for (const { master, nodes: tied } of structure.diaphragms) {
    const held = structure.supports.find(({ node }) => node === master)?.fixed[5];
    fixed[master]?.fill(held ? 1 : 0, 5);
    for (const node of tied) {
      fixed[node]?.fill(0, 0, 2).fill(0, 5);
    }
  }
  return fixed;
}

function exportNodes(structure: Structure, fixed: number[][]): object[] {
  const springs = new Map(structure.supports.map((support) => [support.node, support.springs]));
  return structure.nodes.ids.map((id, node) => ({
    id,
    xyz: rowOf(structure.nodes.positions, node, 3),
    mass: rowOf(structure.nodes.masses, node, 6),
    fix: fixed[node]?.includes(1) ? fixed[node] : undefined,
    springs: springs.get(node)?.some((spring) => spring > 0) ? springs.get(node) : undefined,
  }));
}

/** A lower bound on the number of modes, which OpenSees cannot be asked to exceed. */
function modeCount(structure: Structure, fixed: number[][]): number {
  const masters = new Map(
    structure.diaphragms.flatMap(({ master, nodes }) =>
      nodes.map((node) => [node, master] as const),
    ),
  );
  const massive = new Map<number, number>();
  structure.nodes.masses.forEach((mass, slot) => {
    const [node, dof] = [Math.floor(slot / 6), slot % 6];
    const owner = [0, 1, 5].includes(dof) ? (masters.get(node) ?? node) : node;
    if (mass > 0 && fixed[owner]?.[dof] === 0) {
      massive.set(6 * owner + dof, (massive.get(6 * owner + dof) ?? 0) + 1);
    }
  });
  // Masses at two places on a diaphragm give it rotary inertia.
  for (const { master } of structure.diaphragms) {
    if ((massive.get(6 * master) ?? 0) > 1 && fixed[master]?.[5] === 0) {
      massive.set(6 * master + 5, 1);
    }
  }
  return massive.size;
}

function exportMembers(structure: Structure): { members: object[]; sections: NamedPair[] } {
  const { members } = structure;
  const numbers = new Map<string, number>();
  const sections: NamedPair[] = [];
  const rows = members.ids.map((id, member) => {
    const [section = 0, material = 0] = [members.sections[member], members.materials[member]];
    const key = `${section} ${material}`;
    if (!numbers.has(key)) {
      numbers.set(key, sections.length);
      const { name: materialName = "", ...constants } = structure.materials[material] ?? {};
      const { name: sectionName = "", ...properties } = structure.sections[section] ?? {};
      sections.push({ sectionName, materialName, ...constants, ...properties });
    }
    const ends = [0, 1].map((end) => rowOf(members.endSprings, 2 * member + end, 6));
    return {
      id,
      type: isBeam(structure, member) ? "beam" : "truss",
      nodes: rowOf(members.nodes, member, 2).map((node) => node + 1),
      section: numbers.get(key),
      z: rowOf(members.zAxes, member, 3),
      springs: ends.flat().some(Number.isFinite) ? ends : undefined,
    };
  });
  return { members: rows, sections };
}

function taggedRows(values: Float64Array, width: number): number[][] {
  const rows = Array.from({ length: values.length / width }, (_, index) => [
    index + 1,
    ...rowOf(values, index, width),
  ]);
  return rows.filter((row) => row.slice(1).some((value) => value !== 0));
}

/** OpenSees cannot load a truss along its length, so such a load goes to the truss's ends. */
function exportLoad(structure: Structure, load: ResolvedLoad): object {
  const { members, nodes } = structure;
  const nodal = load.nodal.slice();
  const trussEnds: number[][] = [];
  const moveToEnds = (member: number, force: number, at: number): void => {
    trussEnds.push([member + 1, (1 - at) * force, -at * force]);
    const [i = 0, j = 0] = rowOf(members.nodes, member, 2);
    const start = rowOf(nodes.positions, i, 3);
    rowOf(nodes.positions, j, 3).forEach((end, axis) => {
      const part = (force * (end - (start[axis] ?? 0))) / (members.lengths[member] ?? 1);
      nodal[6 * i + axis] = (nodal[6 * i + axis] ?? 0) + (1 - at) * part;
      nodal[6 * j + axis] = (nodal[6 * j + axis] ?? 0) + at * part;
    });
  };
  const uniform: number[][] = [];
  for (const row of taggedRows(load.uniform, 3)) {
    const [tag = 1, along = 0] = row;
    if (isBeam(structure, tag - 1)) {
      uniform.push(row);
    } else {
      moveToEnds(tag - 1, along * (members.lengths[tag - 1] ?? 0), 0.5);
    }
  }
  const points: number[][] = [];
  for (const { member, at, force } of load.points) {
    if (isBeam(structure, member)) {
      points.push([member + 1, at, ...force]);
    } else {
      moveToEnds(member, force[0], at);
    }
  }
  return { name: load.name, nodal: taggedRows(nodal, 6), uniform, points, trussEnds };
}

/** The script traces the plain case only, and says what it lacks for any other. */
function exportPath(
  model: Model,
  structure: Structure,
  sections: NamedPair[],
  analysis: PathAnalysis,
): object {
  const load = structure.loads.findIndex((candidate) => candidate.name === analysis.loadCase);
  const steel = sections.map(({ sectionName, materialName }) => {
    const { fy, hardening = 0 } = model.materials?.[materialName] ?? {};
    return analysis.material === "fibre" && fy
      ? { ...model.sections?.[sectionName], fy, hardening }
      : null;
  });
  const lacks = {
    "an imperfection": analysis.imperfection,
    "a preload": analysis.preload,
    "a branch": analysis.branch,
    "linear geometry": analysis.geometry === "linear",
    "plastic hinges": analysis.material === "hinge",
    "fibres in a section that is no pipe": steel.some(
      (each) => each && !("shape" in each && each.shape === "pipe"),
    ),
    "releases or end springs": structure.members.endSprings.some(Number.isFinite),
    "shear areas": structure.sections.some(({ Ay, Az }) => Ay || Az),
    diaphragms: structure.diaphragms.length > 0,
    "point loads on members": structure.loads[load]?.points.length,
  };
  const lack = Object.entries(lacks).find(([, isPresent]) => isPresent)?.[0];
  return lack
    ? { type: "skipped", reason: `This script traces no path with ${lack}.` }
    : { type: "path", load, steel };
}

function usesFittedLoad({ loads }: Structure, analysis: Analysis): boolean {
  return (
    "loadCase" in analysis &&
    loads.some(({ name, fits }) => name === analysis.loadCase && fits.length > 0)
  );
}

function exportAnalysis(structure: Structure, name: string, analysis: Analysis): object[] {
  if (analysis.type === "static") {
    const load = structure.loads.findIndex((candidate) => candidate.name === analysis.loadCase);
    return [{ name, type: "static", load }];
  }
  if (analysis.type === "modal") {
    const { massTarget, modes = massTarget ? undefined : 12 } = analysis;
    const directions = (analysis.directions ?? (["x", "y", "z"] as const)).map(
      (axis) => AXES[axis],
    );
    return [{ name, type: "modal", modes, massTarget, directions }];
  }
  const excitation = structure.excitations.find((candidate) => candidate.analysis === name);
  if (analysis.type !== "spectrum" || !excitation) {
    return [];
  }
  const { modes, massTarget = 0.9, combination = "cqc" } = analysis;
  const { analysis: _name, direction, ...rest } = excitation;
  const selection = { modes, massTarget, coversResonance: analysis.massTarget === undefined };
  return [{ name, type: "spectrum", ...selection, combination, directions: [direction], ...rest }];
}

/** A script that builds the model in OpenSeesPy and repeats the analyses that OpenSees can do. */
export function exportOpenSeesPy(model: Model, structure: Structure): string {
  if (structure.shells.ids.length > 0) {
    throw fileError("shellsNotExported");
  }
  const fixed = fixities(structure);
  const { members, sections } = exportMembers(structure);
  const data = {
    units: structure.units,
    modeCount: modeCount(structure, fixed),
    nodes: exportNodes(structure, fixed),
    members,
    sections,
    diaphragms: structure.diaphragms.map(({ master, nodes }) => ({
      master: master + 1,
      nodes: nodes.map((node) => node + 1),
    })),
    loads: structure.loads.map((load) => exportLoad(structure, load)),
    analyses: Object.entries(model.analyses ?? {})
      .filter(([, { onRequest }]) => !onRequest)
      .flatMap(([name, analysis]) =>
        usesFittedLoad(structure, analysis)
          ? { name, type: "skipped", reason: "This script has no equivalent seismic load." }
          : analysis.type === "path"
            ? { name, ...exportPath(model, structure, sections, analysis) }
            : exportAnalysis(structure, name, analysis),
      ),
  };
  // JSON holds a quote only inside its strings, where an escape keeps it from ending Python's.
  const json = formatJson(data).replaceAll("'", "\\u0027");
  const literal = `MODEL: dict[str, Any] = json.loads(r'''${json}''')`;
  return runner.replace(PLACEHOLDER, () => literal);
}
