import { englishCheckMessages } from "./check-messages.ts";
import { englishDynamicMessages } from "./dynamic-messages.ts";
import { englishShellMessages } from "./shell-messages.ts";

/** The engine's messages in English. It reports a code with arguments, which fill the {slots}. */
export const englishMessages = {
  // The file.
  notAModel: 'This is not a Lamella model. A model is a JSON object that starts with "format": 1.',
  newerFormat: "The model is in format {format}, which is newer than this Lamella. Update Lamella.",
  wrongType: "Expected {expected}, but found {value}.",
  notAChoice: "{value} is not allowed here. Use one of: {choices}.",
  missingKey: 'The key "{key}" is missing. Add it.',
  unknownKey: 'The key "{key}" is unknown. Did you mean "{suggestion}"?',
  unknownKeyAmong: 'The key "{key}" is unknown. The keys here are: {choices}.',
  needsOneOf: "Give exactly one of {keys}.",
  mustBeAtLeast: "The value {value} is too small. It must be at least {limit}.",
  mustExceed: "The value {value} is too small. It must be greater than {limit}.",
  mustBeAtMost: "The value {value} is too large. It must be at most {limit}.",
  mustBeUnder: "The value {value} is too large. It must be less than {limit}.",
  absurdNumber: "The value {value} is beyond any structure. Check the number and its unit.",
  tooFewItems: "The list has {count} entries, but needs at least {limit}.",
  tooManyItems: "The list has {count} entries, but takes at most {limit}.",
  duplicateName: 'There is already a {kind} "{name}". Rename one of them.',
  unknownName: 'There is no {kind} "{name}". Define it, or correct the name.',
  didYouMean: 'Did you mean "{suggestion}"?',
  emptyModel: "The model has no nodes. Add a generator, or nodes and members.",
  // The structure.
  tooThick: "This is too large for the outside dimensions of the section. Reduce it.",
  zeroLength:
    "Both ends of member {member} are at the same point. Move a node or delete the member.",
  parallelUp: 'The "up" direction of member {member} lies along the member. Give one across it.',
  beamNeedsInertia:
    'Member {member} is a beam, so section "{section}" needs Iy, Iz and J. Add them, or make the member a truss.',
  trussWithReleases:
    "Member {member} is a truss, which is pinned already. Remove its releases and springs, or make it a beam.",
  releasedSpring: "Member {member} has both a release and a spring in {direction}. Keep one.",
  twoDiaphragms: "Node {node} is listed twice among the diaphragms. It can belong to only one.",
  diaphragmNotLevel:
    "Node {node} is not level with the master of its diaphragm, so moments will not balance.",
  supportOnDiaphragm:
    "Node {node} follows a diaphragm in {direction}, so it cannot be fixed there. Support its master, node {master}, or use a spring.",
  doubledMember: "Members {member} and {other} join the same two nodes. Both are counted.",
  riseTooHigh: "The rise is more than half the span. Lower the rise or widen the span.",
  tooManyNodes: "This would make {count} nodes, and the limit is {limit}. Use fewer divisions.",
  tooFewDiamonds:
    "With so few diamonds, the rings cut across each other. Use more diamonds or fewer rings.",
  tooFewColumns: "This leaves the roof with fewer than three columns. Space them more closely.",
  unevenRows: "Every row of control points needs as many entries as the first row of heights.",
  needsSetting: 'This applies only when "{key}" is {value}. Set that, or delete this.',
  emptyZone: 'Zone "{name}" holds nothing that it could change. Check its limits and its group.',
  lostOverride: 'The generator makes nothing called "{name}", so the entry for it has no effect.',
  removeWithoutGenerator: '"remove" drops generated parts, but there is no generator. Delete it.',
  // Loads and mass.
  noFaces: 'An area load needs faces to act on. Add "faces", or use nodal or member loads.',
  loadOnTruss:
    "Member {member} is a truss, so a load across it goes straight to its joints and bends nothing.",
  weightless: 'Load "{name}" includes self-weight, but no material has a density.',
  partlyWeightless:
    'Load "{name}" includes self-weight, but material "{material}" has no density. Give it one, or a very small one if its weight is in another load.',
  negativeMass:
    'The loads in "massFrom" lift node {node}, which would give it a negative mass. Name only loads that act downwards.',
  noMass: 'Nothing that can move has mass. Give a density, "masses" or "massFrom".',
  noMassInDirection: "No mass can move in this direction. Choose another, or add mass.",
  noLoad: 'Load "{name}" stresses no member, so nothing can buckle. Add a load to it.',
  unequalColumns:
    "The table has {first} entries in its first list but {second} here. Make them equal.",
  notAscending: "The value {value} is not greater than the one before it. Sort the list.",
  ...englishDynamicMessages,
  ...englishShellMessages,
  ...englishCheckMessages,
  // Stability.
  mechanism:
    "The structure is a mechanism: node {node} can move freely in {direction}. Add a support or a member, or remove a release.",
  unconnected:
    "Node {node} is connected to nothing that holds it in {direction}. Join it to a member, support it or delete it.",
  looseMember: "The releases of member {member} let it move freely. Remove one.",
  loadUnresisted:
    "Node {node} is loaded in {direction}, but nothing resists that. Remove the load or a release, or add a support.",
  inertiaUnresisted:
    "Node {node} has rotary inertia in {direction}, but spins freely. Remove the inertia or hold the rotation.",
  spinHeld:
    "Nothing stops members from spinning about their own axes, so {direction} was held at node {node}. Forces are unaffected; rotations about those axes are arbitrary.",
  illConditioned:
    "The structure is nearly a mechanism at node {node}, in {direction}, so results may have few correct digits. Look for a missing support or a far too stiff member.",
  overflow: "The stiffness at node {node} is too large to compute. Check the units.",
  // Results.
  beyondYield:
    "Member {member} reaches {ratio} times its yield stress. A linear analysis does not hold there.",
  largeDisplacement:
    "The displacement is {percent} % of the structure's size, too large for a linear analysis.",
  fewerModes: "{asked} modes were asked for, but the model has only {found}.",
  massTargetMissed:
    'The mass target of {percent} % was not reached within {modes} modes. Raise "maxModes" to go on.',
  lowMass:
    "These modes hold only {percent} % of the mass, so the response may be too small. Use more modes, or add the missing mass.",
  beyondTable:
    'The period {period} s lies outside spectrum "{name}", whose end value was used. Extend the table.',

  noBuckling: "The structure does not buckle under this load, nor under {factor} times it.",
  rootCut:
    "The last factor is shared by {count} more modes, as of equal members. They are not listed.",
  kinkWithoutTorsion:
    "The beams at node {node} are slightly out of line and carry no torque, so the node acts as a hinge. Straighten them, or give them a J.",
  bucklesUnderLoad:
    "The structure buckles at {factor} times this load, before all of it is applied.",
  addedSupports:
    "Supports of your own: {count}, such as at {node}, where the generator puts none. If the roof has changed, they may be left from its earlier edge.",
  fibresNeedShape: 'Fibres need the shape of section "{name}". Give it one, or use hinges.',
  hingeNeedsModuli: 'Hinges need the plastic moduli of section "{name}". Give Wpy and Wpz.',
  nothingYields: "No member's material has a yield stress, so the analysis is elastic. Give fy.",
  slidingEnd:
    "Member {member} can slide sideways from its joint, which a nonlinear analysis cannot follow. Remove the release in uy or uz.",
  monitorHeld: "Node {node} cannot move in {direction}. Monitor another displacement.",
  noImperfectionMode:
    "The load has no buckling mode {mode} to shape the imperfection. Choose a lower mode or another shape.",
  emptyImperfection: "This shape of imperfection moves nothing. Choose another.",
  imperfectionTooLarge: "The imperfection is over 5 % of the span. Check its unit.",
  failsUnderPreload:
    "The structure loses stability at {factor} times the preload, before the other load starts. Strengthen it or reduce the preload.",
  stuckInPreload:
    "No equilibrium was found beyond {factor} times the preload. This is not a buckling load. Trace the preload alone to see why.",
  noEquilibrium:
    "No equilibrium was found beyond a factor of {factor}, at a displacement of {displacement}. This is where the solver stopped, not a buckling load. A small imperfection often lets it go on.",
  tooManySteps:
    "The path ran out of steps at a factor of {factor} and a displacement of {displacement}. This is not a buckling load. Name a nearer end.",
  snapsAtCorner:
    "At a factor of {factor}, further yielding makes the structure unstable and no equilibrium was found beyond. That is taken as the maximum, and the fall after it is not traced.",
  beyondLinearFactor:
    "The path stays stable far beyond the linear buckling factor of {factor}, by changing its shape. Check the displacements before you rely on that reserve.",
  noBranch:
    "No branch was found at a factor of {factor}, so the primary path was followed. Use a small imperfection instead.",
  noCriticalPoint:
    "The structure stayed stable up to a factor of {factor}, where its displacements are too large to go on.",
  unstableUnderLoad:
    "The structure loses stability at a factor of {factor}, so it does not carry this load.",
  pastBifurcation:
    "Beyond the bifurcation at {factor}, this path is unstable and a real structure leaves it. Follow the branch, or add an imperfection.",
  bentTooFar:
    "Member {member} bends more sharply than it can be followed, so the end of the path is approximate.",
  trialInterrupted:
    "One path stopped at a factor of {factor} before it lost stability, so no least factor is given. That is not a buckling load. Trace it as a load path to see why.",
  stockyEstimate:
    "At a slenderness of {slenderness}, under 0.5, the Dunkerley and column-curve estimates can be unsafe.",
  trussGoverns:
    "Truss {member} buckles between its joints at a factor of {factor}, before the structure does.",
  trussWithoutInertia:
    "Truss {member} is in compression, but its section has no Iy or Iz, so its own buckling was not checked.",
  tooManyWaves:
    "Member {member} bends more sharply than one member can follow, so the factors may be too high. Split the member.",
  balanceCheck: "Self-check failed: reactions and loads differ by {error} of the load.",
  residualCheck: "Self-check failed: a mode meets its equation only to {error}.",
  countCheck: "Self-check failed: a Sturm count could not confirm that no mode was missed.",
  // The machine.
  tooLarge:
    "This needs about {needed} MB of memory, and the limit is {limit} MB. Use fewer nodes or fewer modes.",
  outOfMemory: "Memory ran out. Use fewer nodes or fewer modes.",
  notFinite: "A result is too large or too small to compute. Check the units and the magnitudes.",
  internalError: "Lamella failed ({detail}). Please report this, with the model.",
  // Words that fill the slots {kind} and {expected}.
  "kind.material": "material",
  "kind.section": "section",
  "kind.node": "node",
  "kind.member": "member",
  "kind.face": "face",
  "kind.group": "group",
  "kind.zone": "zone",
  "kind.loadCase": "load case",
  "kind.spectrum": "spectrum",
  "kind.analysis": "analysis",
  "expected.number": "a number",
  "expected.integer": "a whole number",
  "expected.string": "text in quotes",
  "expected.boolean": "true or false",
  "expected.array": "a list in [ ]",
  "expected.object": "an object in { }",
  "expected.id": "a whole number or text",
  tooManyNames:
    "One object of the model has more than {limit} keys. Let members share sections and materials.",
};

export type MessageCode = keyof typeof englishMessages;
export type Slots = Readonly<Record<string, string | number>>;

/** A warning or an error. `code` and `arguments` are stable; the English `message` may be reworded. */
export interface Message {
  code: string;
  arguments: Slots;
  /** The place in the model, such as "sections.tube.t" or "members[id=7].nodes". */
  path?: string;
  message: string;
}

function slotText(value: string | number): string {
  if (typeof value === "string") {
    return value;
  }
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(4));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

export function fillSlots(template: string, slots: Slots): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const value = slots[name];
    return value === undefined ? whole : slotText(value);
  });
}

/** Words a message from a catalogue, without its path. */
export function wordMessage(
  message: Pick<Message, "code" | "arguments">,
  catalogue: Readonly<Record<string, string>> = englishMessages,
): string {
  const slots = Object.fromEntries(
    Object.entries(message.arguments).map(([name, value]) => [
      name,
      catalogue[`${name}.${value}`] ?? value,
    ]),
  );
  const template = catalogue[message.code] ?? message.code;
  const suggests = "suggestion" in slots && !template.includes("{suggestion}");
  return fillSlots(suggests ? `${template} ${catalogue.didYouMean}` : template, slots);
}

/** Bad input. Nothing was analysed. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly detail: Message;

  constructor(detail: Message) {
    super(detail.path ? `${detail.path}: ${detail.message}` : detail.message);
    this.detail = detail;
  }
}
