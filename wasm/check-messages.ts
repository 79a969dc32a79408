export const englishCheckMessages = {
  checkNeedsSteel:
    "Member {member} was not checked, because its material is not a steel with a yield stress. Give fy, and an E of about 205 000 N/mm².",
  checkNeedsPipe:
    "Member {member} was not checked, because the Eurocode check covers pipes only. Give it a pipe, or check by AIJ.",
  checkNeedsShape:
    "Member {member} was not checked, because a beam's section must have a shape. Give it by its dimensions.",
  checkNeedsInertia:
    "Member {member} is in compression, but its section has no Iy or Iz, so it was not checked. Give them.",
  checkSkipsShells:
    "The design check covers steel members only, so a model with shells cannot pass it. Use a load path for the shells.",
  estimateNeedsRigidJoints:
    "Node {node} is not rigidly joined and can snap through, which the quick estimate does not cover. Stability was found by the nonlinear path instead.",
  checkNeedsTorsion:
    "Member {member} was not checked, because with J = 0 a flat bar's lateral buckling cannot be found. Remove the J of its section.",
  tooShallowToEstimate:
    "Under {name} the structure flattens too much for the quick estimate. Stability was found by the nonlinear path instead.",
  stabilityUnknown:
    "The nonlinear path under {name} stopped before it showed the capacity, so the check cannot pass. Trace that load as a load path to see why.",
  weightActsUpwards:
    'Load "{name}" lifts the roof, so it cannot be a dead load or snow. A positive pressure acts downwards. Check uplift as a further load.',
  lightSeismicMass:
    'The mass is only {percent} % of the dead load, so the earthquake would be too weak. Count the dead load as mass, in "massFrom".',
  safetyLevelInCheck:
    "The check keeps members elastic, which normally goes with the damage limit's spectrum, not the safety limit's.",
};
