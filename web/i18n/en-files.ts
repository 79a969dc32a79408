/** What the file readers report. The command line shares these. */
export const englishFileMessages = {
  emptyFile: "The file is empty.",
  notText: "The file is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.",
  jsonSyntax:
    'The file is not valid JSON at line {line}, column {column}, near "{text}". Look for a missing or extra comma, quote or bracket.',
  jsonComment: "JSON has no comments, but line {line} holds one. Delete it.",
  jsonTooDeep: "The file is nested too deeply to be a model.",
  jsonDuplicate: 'The key "{key}" stands twice, the second time on line {line}. Keep one.',
  workerCrashed: "The solver stopped unexpectedly. The model is intact: press Run to try again.",
  damagedLink:
    "The link is incomplete or damaged. Copy the whole of it again, or ask for the model file.",
  binaryFile: "This is a binary file, such as DWG or XLSX. Save it as text: ASCII DXF, OBJ or CSV.",
  badNumber: 'Line {line} needs a number where it has "{text}". Correct or delete it.',
  ambiguousNumber:
    '"{text}" on line {line} could have a decimal comma or a thousands separator. Write it with a decimal point and no separator.',
  badGroupCode:
    'Line {line} needs a DXF group code where it has "{text}". Export the drawing again.',
  cutShort: "The file ends in the middle of a section. Copy or export it again.",
  tooManyEntities:
    "The drawing has more than {limit} entities. Export the structure's layers alone.",
  missingPoint:
    'Line {line} refers to point "{id}", which does not exist. Add it, or correct the line.',
  repeatedId: 'The id "{id}" on line {line} is empty or taken. Give each node its own.',
  badSupport:
    '"{text}" on line {line} does not say whether the node is held. Write "fixed" or "free".',
  unknownColumns:
    'This is not DXF or OBJ, and its columns are not recognised. Head them "id, x, y, z" for nodes, or "id, i, j" for members.',
  noNodeTable:
    'No table of nodes was given. Choose the files of nodes ("id, x, y, z") and members together.',
  noMemberTable:
    'No table of members was given. Choose the files of nodes and members ("id, i, j") together.',
  noLines:
    "The file has no lines or faces to make members of. Not read: {list}. Explode the drawing into lines, or lower the merging distance.",
  importSize: "Size: {x} × {y} m on plan, {z} m high.",
  importCounts: "{nodes} nodes, {members} members, {supports} supports.",
  supportsClamped: "The supports stand in one line, so they are clamped instead of pinned.",
  importFaces: "Faces: {count}, of {area} m² in all, with a dead load of 0.7 kN/m².",
  importAssumes:
    "Members start as rigidly joined {section} pipes of STK400. Replace these and the load with your own.",
  pointsMerged: "Points moved to meet a near one: {count}.",
  zeroLengthDropped: "Lines of no length dropped: {count}.",
  repeatsDropped: "Repeated lines dropped: {count}.",
  unusedDropped: "Points without a member dropped: {count}.",
  entitiesSkipped: "Not read: {list}.",
  arcsStraightened: "Arcs read as straight members: {count}.",
  mayLieOnSide:
    "The structure is tall and narrow. If it lies on its side, choose the other up axis.",
  separateParts:
    "The structure is in {count} separate parts. Lines that cross without a shared end are not joined.",
  unsupportedParts: "Parts without a support: {count}. Add supports before analysing.",
  freeEnds:
    "Members with a free end: {count}. If they should meet others, raise the merging distance or split those lines there.",
  allLevel: "Every node is at one height. Check the up axis, and that the file gives heights.",
  lostOverrides:
    '{count} edits have no effect, because the generator no longer makes their parts, such as "{name}".',
  noFacesFound: "No roof faces were found, so the only load is self-weight.",
  wrongPaste:
    'The pasted cells hold neither nodes nor members. Paste the columns "id, x, y, z" or "id, i, j".',
  unknownInRow: 'Line {line} names "{id}", which the model does not have. Define it first.',
  badPath: 'The model has nothing at "{path}".',
  noNumbers:
    "The text holds no rows of numbers. Choose a ground-motion file, or columns of time and acceleration.",
  fewerValues:
    "The heading promises {count} values, but only {found} follow. Copy or download the file again.",
  missingHeading: 'The heading lacks its line "{label}". Download the file again.',
  notAcceleration: "The file holds velocities or displacements. Choose the file of accelerations.",
  raggedRow:
    "Line {line} has {found} numbers where the others have {count}. Correct it, or skip it if it is a heading.",
  unevenTime:
    "The time does not go on in steps of {step} at line {line}. Mend the gap, or resample the record evenly.",
  sampleCount: "A record needs from 2 to {limit} values, but this has {count}.",
  askLayout:
    "The {count} columns have no time. State the layout: a component in each, or one series row by row.",
  noSteps: "This format holds the steps of a load path or a time history. Run one, and choose it.",
  shellsNotExported: "OpenSees has no shell like these. Export the model as VTK or OBJ instead.",
  askUnit: "The file does not give the unit of its accelerations. State the unit.",
  askStep: "The file does not give its time step. State dt.",
  askStepAndUnit: "The file gives neither its time step nor its unit. State dt and the unit.",
  boreholeRecord:
    "This record is from the bottom of a borehole, where the shaking is far weaker than at the surface.",
  peakDiffers:
    "The heading states a peak of {stated} gal, but the values reach {found} gal. The file may be damaged.",
  channelsMissing: "The file ends inside a channel, so later channels may be missing.",
  spectrumColumns: "A spectrum needs two columns: periods that rise, and accelerations.",
  fileTooLarge:
    "It holds more than {limit} MB, which is beyond any model that Lamella can analyse. Check that it is the right file.",
  notAReport:
    "This page holds no Lamella model. Open a model file, or a report just as Lamella saved it.",
  noSuchExample: 'There is no example "{name}". Choose from: {choices}.',
  newerLesson:
    "The lesson is in format {format}, which is newer than this Lamella. Update Lamella.",
  lessonNeeds: 'The lesson needs {expected} at "{place}".',
  lessonKey: 'The lesson\'s key "{place}" is unknown. The keys there are: {choices}.',
  lessonChoice: 'The lesson needs one of these at "{place}": {choices}.',
  "expected.wording": 'text, or an object with the texts "en" and "ja"',
  "expected.entries": "a list of 1 to 50 entries",
  "expected.greater": 'a number greater than "from"',
};
