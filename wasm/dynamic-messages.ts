/** The messages of the seismic and dynamic analyses, as in messages.ts. */

export const englishDynamicMessages = {
  beyondCode:
    'The code defines spectrum "{name}" for shorter periods than {period} s. Its last branch was carried on.',
  noVerticalSpectrum:
    "This code gives no vertical spectrum. The horizontal one was used, times {scale}. Give the spectrum a vertical factor to state your own ratio.",
  verticalUnconfirmed:
    "The vertical spectrum was taken as 0.65 of the horizontal one. That ratio is unconfirmed: check it in the code, and give it as the spectrum's vertical factor.",
  dampingUncorrected:
    'Spectrum "{name}" is for 5 % damping and was not corrected, so it underrates a structure with less. Choose a damping correction.',
  dashpotsIgnored:
    "This analysis leaves the dashpots out. Use GRSA or a time history to count them.",
  dashpotOnBeam: "Member {member} is a beam, and cannot hold a dashpot. Add a truss beside it.",
  nothingToFit:
    'Spectrum "{name}" has no range of positive ordinates that this duration and time step can follow. Check its table, or make the motion longer.',
  tooManySamples:
    "A generated motion has at most {limit} samples. Take a longer time step, or trim the record.",
  trimmedAway:
    "Trimming leaves nothing of this record of {duration} s. Start earlier, or end later.",
  stillMotion:
    "The record does not move, so it cannot be scaled to a peak. Check its values and its trimming.",
  needsDesignSpectrum: "A motion is generated for a code spectrum or a table. Choose one of those.",
  phaseNeedsRecord:
    "Phases come from a record, not from a generated motion. Choose a record, or none.",
  emptyLevel: "No node stands at the level z = {level}. Correct the levels.",
  fittedLoadAsWeight:
    'Load case "{name}" holds an equivalent seismic load, so it cannot count as weight. Take it out here.',
  noAxialForce:
    "This shaking causes no axial force in the chosen members, so there is nothing to fit. Choose another group or direction.",
  fewerBasisModes: "Only {found} modes take part in this direction, so the load has no more.",
  thinBasis:
    "The modes of the load hold {mass} % of the mass and {energy} % of the strain energy, short of the 60 % and 80 % that the method asks for. Read the fit with care.",
  poorFit:
    "The load gives only {percent} % of the largest axial force of the spectrum analysis. Take more modes, or fit one group.",
  nothingMoves: "Nothing sets the structure in motion. Choose a ground motion, or a load.",
  noSuchDampingMode:
    "The damping names a mode that the structure lacks: it has {found}. Name a lower one.",
  comparisonNeedsRatio:
    "A spectrum analysis beside the history needs a damping ratio. Give one instead of the coefficients.",
  modalNeedsLinear:
    "Modes can be superposed only for small displacements, with no yielding and no dashpot. Use direct integration.",
  imperfectionNeedsLoad:
    "This imperfection takes its shape from a load. Give a preload, or choose a random shape.",
  tooManyTimeSteps:
    "The analysis would take {count} time steps, and the limit is {limit}. Shorten it, lengthen the step, or take β = 0.25.",
  stepSkipsSamples:
    "The time step is longer than the motion's {step} s, so peaks of the motion are missed. Take that step or a shorter one.",
  coarseStep:
    "The time step is over a tenth of the period of {period} s at which the structure responds, which makes the response inaccurate. Take about {step} s.",
  unstableStep:
    "With this β and γ the integration is stable only for steps under {step} s, so each step was taken in {parts} parts. β = 0.25 is stable for any step.",
  energyCheck:
    "Self-check failed: the energies are {percent} % out of balance. Take a shorter time step.",
  numericalDamping:
    "A γ above 0.5 took {percent} % of the energy out, which lowers the response. A shorter time step takes less.",
  snapsThrough: "The roof collapses: node {node} snaps through at {time} s.",
  movesTooFar: "The structure collapses: node {node} passes the collapse displacement at {time} s.",
  noEquilibriumInTime:
    "No equilibrium was found after {time} s, even in far shorter steps. The structure is probably collapsing: look at the last frames.",
  stoppedEarly: "The results end at {time} s, and their peaks cover only that time.",
  trussBucklesInTime:
    "Truss {member} reaches {ratio} times its Euler load, but stays straight in this analysis. Make it a beam with pinned ends to let it buckle.",
  stillGivingWay:
    "The last trial that stood was still giving way when it ended at {time} s. A longer duration may find a lower factor.",
  beyondStaticFactor:
    "Applied slowly, the load makes the structure unstable at {factor}, which is less. Rely on that factor, and try an imperfection or a longer duration.",
  peakAtEnd:
    "The largest displacement comes at the very end, at {time} s, so it may still be growing. Give a longer duration.",
  stepSkipsLoad: "The time step is too long to follow the load. Take {step} s or less.",
  neverCollapses: "The structure did not collapse, up to a factor of {factor}.",
  alwaysCollapses:
    "The structure collapsed in every trial, down to a factor of {factor}. Check the preload and the collapse displacement.",
  collapseUnseen:
    "The trial at {factor} counts as a collapse only because no equilibrium was found. Watch it, or take a shorter time step.",
  survivesLarger:
    "The structure survived the larger factor {factor}, so collapse does not follow the load steadily, and a lower factor may collapse it too.",
  ductilitiesUnsettled:
    "The braces' ductilities still changed by {percent} % in the last iteration. Check the result with a time history.",
  dampersUncredited:
    'Spectrum "{name}" has no damping correction, so the dampers\' damping does not lower it. Choose a correction.',
  needsFreeForm:
    "Form finding moves the control points of a free-form gridshell of one layer. Choose that roof type, or delete this analysis.",
  needsSquareGrid:
    "Symmetry about the diagonals needs as many rows of control points as columns. Choose another symmetry.",
  energyNeedsModuli:
    'The strain energy needs the bending stress of section "{name}". Give its Wy and Wz.',
  searchStopped:
    "The search stopped after {count} evaluations. Its figures are from the quick evaluation.",
  limitsUnmet: "No shape was found within the limits. The one shown breaks them least.",
  quickEvaluationOff:
    "The quick evaluation that guided the search is up to {percent} % from the full one, so better shapes may exist. Take more Ritz vectors.",
  "kind.motion": "motion",
  "kind.fit": "equivalent-load analysis",
};
