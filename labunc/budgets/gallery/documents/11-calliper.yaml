subject: Length
origin: EA-4/02 M:2022, S10
shows: Two dominant rectangles, which make a trapezoid with k = 1.83.
budget:
  title: Vernier calliper at 150 mm
  description: A steel calliper that reads to 0.05 mm is closed on a gauge block.
  model: [E_X = l_iX - l_S + L * α * Δt + δl_M]
  outputs:
    E_X: {unit: µm, description: Error of indication}
  inputs:
    l_iX:
      value: 150.10
      unit: mm
      description: Indication of the calliper
      sources:
        - {name: Vernier's resolution, kind: resolution, step: 0.05}
    l_S:
      value: 150.00
      unit: mm
      description: Length of the gauge block
      sources:
        - {name: Gauge block's tolerance, kind: rectangular, half_width: 0.8 µm}
    Δt:
      value: 0
      unit: K
      description: Difference in temperature between calliper and block
      sources:
        - {name: Unequal temperatures, kind: rectangular, half_width: 2}
    δl_M:
      value: 0
      unit: µm
      description: Correction for force, play and the jaws' shape
      sources:
        - {name: Mechanical effects, kind: rectangular, half_width: 50}
    L: {value: 150, unit: mm, description: Nominal length}
    α: {value: 11.5e-6, unit: 1/K, description: Expansion coefficient of steel}
  coverage: {p: 0.95, method: dominant}
