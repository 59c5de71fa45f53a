# A fleet for 'wpcs apply'. docs/fleet.md explains it.
profiles:
  band:
    utilityWeight: 0.04
    sensingRate: 5e4
    sensingEnergyPerBit: 3e-12
    rewardEnergyPerBit: 4e-12
    cpuFrequency: 5e8
    energyPerCycle: 6e-14
    harvester: curve.csv

accessPoints:
  dock: &usual
    powerBudget: 3
    beams: 1
    defaultProfile: band
  gate: *usual
  007:
    <<: *usual
    powerBudget: 1.5
