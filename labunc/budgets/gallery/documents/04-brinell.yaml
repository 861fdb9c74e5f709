subject: Hardness
origin: Couto, Damasceno and Oliveira, Monte Carlo Simulations Applied to Uncertainty in Measurement, 2013, section 9
shows: An empirical formula with units as labels, where Monte Carlo does not confirm the GUM.
budget:
  title: Brinell hardness
  description: A ball is pressed into the sample, and the diameter of its mark is measured five times.
  units: labels
  model: [HB = 0.204 * F / (pi * D * (D - sqrt(D^2 - d^2)))]
  outputs:
    HB: {unit: HB, description: Brinell hardness}
  inputs:
    F:
      value: 29400
      unit: N
      description: Test force
      sources:
        - {name: Machine certificate, kind: certificate, U: 2 %, k: 2}
    D:
      value: 10
      unit: mm
      description: Diameter of the ball
      sources:
        - {name: Indenter certificate, kind: certificate, U: 0.01, k: 2}
    d:
      value: 3
      unit: mm
      description: Mean diameter of the mark
      sources:
        - {name: Repeatability, kind: normal, u: 0.0353, dof: 4, type: A}
  coverage: {p: 0.95}
