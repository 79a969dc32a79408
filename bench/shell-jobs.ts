import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Engine } from "../wasm/engine.ts";
import type { Model } from "../wasm/model.generated.ts";
import { rowOf, type Structure } from "../wasm/structure.ts";
import { bestOf, type Comparison, difference, outputOf, seconds } from "./measure.ts";

const FOLDER = "build/peers/calculix";
const JOB = `${FOLDER}/dome`;
const CONCRETE = { E: 2.3e7, nu: 0.2, density: 2.4 };
const [THICKNESS, MODES, DIVISIONS] = [0.12, 20, 12];

const DOME: Model = {
  format: 1,
  units: { length: "m", force: "kN" },
  materials: { concrete: CONCRETE },
  sections: { shell: { shape: "plate", t: THICKNESS } },
  generator: {
    type: "shellDome",
    span: 40,
    rise: 6,
    divisions: DIVISIONS,
    section: "shell",
    material: "concrete",
  },
  loadCases: { dead: { selfWeight: 1 } },
  analyses: {
    static: { type: "static", loadCase: "dead" },
    modes: { type: "modal", modes: MODES },
  },
};

function inputOf({ nodes, shells, supports, gravity }: Structure, crown: number): string {
  return [
    "*NODE",
    ...nodes.ids.map((_, node) =>
      [node + 1, ...rowOf(nodes.positions, node, 3).map((x) => x.toFixed(10))].join(),
    ),
    "*ELEMENT,TYPE=S8R,ELSET=ROOF",
    ...shells.ids.map((_, shell) =>
      [shell, ...rowOf(shells.nodes, shell, 8)].map((index) => index + 1).join(),
    ),
    `*NSET,NSET=CROWN\n${crown + 1}`,
    `*MATERIAL,NAME=CONCRETE\n*ELASTIC\n${CONCRETE.E},${CONCRETE.nu}\n*DENSITY\n${CONCRETE.density}`,
    `*SHELL SECTION,ELSET=ROOF,MATERIAL=CONCRETE\n${THICKNESS}`,
    "*BOUNDARY",
    ...supports.map(({ node }) => `${node + 1},1,3`),
    `*STEP\n*STATIC\n*DLOAD\nROOF,GRAV,${gravity},0,0,-1\n*NODE PRINT,NSET=CROWN\nU\n*END STEP`,
    `*STEP\n*FREQUENCY\n${MODES}\n*END STEP\n`,
  ].join("\n");
}

/** Both run from the model's text to their results. */
export function shellJobs(engine: Engine): Comparison[] {
  const structure = engine.resolve(DOME);
  const crown = structure.nodes.ids.indexOf(`x${DIVISIONS}y${DIVISIONS}`);
  let [sag, frequencies] = [0, [0]];
  const ours = bestOf(3, () =>
    engine.solve(DOME, {}, (event) => {
      const result =
        event.event === "result" && event.result.status === "ok" ? event.result : undefined;
      sag = result?.type === "static" ? (result.displacements[6 * crown + 2] ?? 0) : sag;
      frequencies = result?.type === "modal" ? result.frequencies : frequencies;
    }),
  );
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${JOB}.inp`, inputOf(structure, crown));
  const peer = bestOf(3, () => outputOf("ccx", ["dome"], FOLDER));
  const rows = readFileSync(`${JOB}.dat`, "utf8")
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row.every(Number.isFinite));
  const theirSag = rows.find((row) => row.length === 4)?.[3] ?? 0;
  const theirFrequencies = rows.filter((row) => row.length === 5).map((row) => row[3] ?? 0);
  return [
    {
      job: `Static and ${MODES} modes of a dome of ${structure.shells.ids.length} shells`,
      ours: seconds(ours),
      peer: `CalculiX (S8R): ${seconds(peer)}`,
      ratio: peer / ours,
      difference: Math.max(
        difference([sag], [theirSag]),
        difference(frequencies, theirFrequencies.slice(0, MODES)),
      ),
      tolerance: 0.02,
    },
  ];
}
