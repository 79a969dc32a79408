export const englishShellMessages = {
  "kind.shell": "shell",
  plateOnMember:
    'Section "{section}" is for shells, but member {member} uses it. Choose a bar\'s section.',
  shellNeedsPlate:
    'Shell {shell} needs a plate or a reinforced section, and "{section}" is neither.',
  roofNeedsPlate: "A shell roof needs a plate or a reinforced section. Choose one, or add one.",
  latticeNeedsBar: "A lattice needs a bar's section, such as a pipe. Choose one, or add one.",
  shellFolded:
    "Shell {shell} is folded, or too curved. Give four corners in order and then the middles of the sides, or use a finer mesh.",
  upInShell:
    'The "up" of shell {shell} lies in its surface. Give a direction that points out of its top face.',
  storeysIgnoreShells: "Storey shears count members only, and leave out what shells carry.",
  steelAndConcrete:
    "A material has either fy or fc. Remove one of them; bars have a material of their own.",
  tensionTooHigh: "The tensile strength is over half of fc. Check its unit.",
  crushesWhileElastic:
    "This concrete would crush before it reaches fc. Check the units of E and fc.",
  barsDoNotFit: "These bars do not fit in the shell. Check their diameter, spacing and cover.",
  cannotFollow:
    'Only a normal pressure on whole shells can follow them. Remove "follower", or give the shells a zone.',
  throatTooWide: "The throat is wider than the foot. Make it narrower.",
  oculusTooWide: "The oculus is over 0.9 of the span. Make it smaller.",
  shellCracks:
    "The concrete of shell {shell} reaches {ratio} times its tensile strength. It cracks there, which a linear analysis ignores.",
  shellYields:
    "Shell {shell} reaches {ratio} times its strength. A linear analysis does not hold there.",
  concreteStaysElastic:
    "The concrete stays elastic in this analysis, however high its stress. For cracking and crushing, choose fibres.",
};
