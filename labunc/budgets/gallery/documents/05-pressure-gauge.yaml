subject: Pressure
origin: >-
  The reference's figures are from Measurement Uncertainties, QMM Workshop 2014, section 4. The gauge's are made up
shows: Two sub-budgets, calibration points, an uncorrected effect, and U as a formula over the range.
sub_budgets:
  p_X:
    title: Pressure gauge's indication
    description: What the gauge under calibration shows. The figures are made up.
    model: [p_X = p]
    outputs:
      p_X: {unit: Pa, description: Indicated pressure}
    inputs:
      p:
        unit: Pa
        description: Readings of the gauge
        sources:
          - {name: Repeatability, kind: readings, values: [73.12, 73.09, 73.14, 73.11, 73.08, 73.12]}
          - {name: Resolution, kind: resolution, step: 0.01}
          - {name: Hysteresis, kind: rectangular, half_width: 0.02}
  p_S:
    title: Reference pressure, 13 Pa to 133 Pa
    description: The pressure at the gauge's port, as the reference measures it.
    model: [p_S = p]
    outputs:
      p_S: {unit: Pa, description: Reference pressure}
    inputs:
      p:
        value: 73
        unit: Pa
        description: Reading of the reference
        sources:
          - {name: Calibration, kind: certificate, U: 0.011 Pa + 38 ppm, k: 2}
          - {name: Drift, kind: rectangular, half_width: 0.03 Pa + 0.075 %}
          - {name: Stabilisation, kind: resolution, step: 0.013}
          - {name: Resolution, kind: resolution, step: 0.01}
          - {name: Fluid column, kind: resolution, step: 0.12}
          - {name: Temperature, kind: arcsine, half_width: 40 ppm}
          - {name: Zero drift, kind: resolution, step: 0.01}
budget:
  title: Pressure gauge's error, 13 Pa to 133 Pa
  description: >-
    A gauge is compared with a reference at three pressures. Each has a budget of its own, which other budgets can
    use too.
  model: [E = p_X - p_S]
  outputs:
    E: {unit: Pa, description: Error of indication, uncorrected: 0.0029}
  inputs:
    p_X: {description: Indicated pressure}
    p_S: {description: Reference pressure}
  points:
    - {p_S.p: 13, p_X.p: [13.03, 13.01, 13.04, 13.02, 13.03, 13.05]}
    - {p_S.p: 73, p_X.p: [73.12, 73.09, 73.14, 73.11, 73.08, 73.12]}
    - {p_S.p: 133, p_X.p: [133.21, 133.17, 133.24, 133.19, 133.22, 133.16]}
  range_formula: {over: p_S.p}
  coverage: {k: 2}
