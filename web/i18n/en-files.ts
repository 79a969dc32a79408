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
  badPath: 'The model has nothing at "{path}".',
};
