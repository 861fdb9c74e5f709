subject: Chemistry
origin: >-
  Couto, Damasceno and Oliveira, Monte Carlo Simulations Applied to Uncertainty in Measurement, 2013, section 8,
  after example A1 of the Eurachem/CITAC guide
shows: Three sources of different shapes on one input.
budget:
  title: Cadmium calibration standard
  description: Pure metal is weighed, dissolved, and made up to the mark in a volumetric flask.
  model: [c = m * P / V]
  outputs:
    c: {unit: mg/L, description: Mass concentration of cadmium}
  inputs:
    m:
      value: 100.28
      unit: mg
      description: Mass of the metal
      sources:
        - {name: Weighing, kind: normal, u: 0.05}
    P:
      value: 0.9999
      description: Purity, as a mass fraction
      sources:
        - {name: Supplier's limits, kind: rectangular, half_width: 0.0001}
    V:
      value: 100
      unit: mL
      description: Volume of the solution
      sources:
        - {name: Flask tolerance, kind: triangular, half_width: 0.1}
        - {name: Repeatability of filling, kind: normal, u: 0.02, dof: 4, type: A}
        - {name: Temperature, kind: rectangular, half_width: 0.084}
  coverage: {p: 0.95}
