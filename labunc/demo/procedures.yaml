# A budget names a standard by its code, which is replaced by its id.
CP-01:
  scope_line: {quantity: Gauge pressure, unit: bar, low: "0", high: "25", form: formula, cmc: 0.6 mbar + 0.008 %}
  budget:
    title: Digital pressure gauge, 0 bar to 20 bar
    description: The gauge is compared with a pressure controller that is set to each nominal value.
    model: [E = p_ind - p_ref]
    outputs:
      E: {unit: bar, description: Error of indication}
    inputs:
      p_ind:
        unit: bar
        description: Indication of the gauge
        sources:
          - {name: Repeatability, kind: readings, values: ["12.004", "12.005", "12.004", "12.006"]}
          - {name: Resolution, kind: resolution, step: "0.001"}
          - {name: Return to zero, kind: rectangular, half_width: "0.001"}
      p_ref:
        value: "12"
        unit: bar
        description: Reference pressure
        sources:
          - {name: Certificate, kind: standard, standard: P-01}
          - {name: Drift, kind: rectangular, half_width: 0.6 mbar}
          - {name: Stability of the control, kind: rectangular, half_width: 0.5 mbar}
          - {name: Difference in height, kind: rectangular, half_width: 0.02 mbar}
    methods: [gum, kragten, monte_carlo]
    monte_carlo: &trials {trials: 250000, seed: 1}
    report: {method: monte_carlo}
  procedure:
    title: Calibration of digital pressure gauges
    method: >-
      The gauge was mounted upright, loaded twice to its full scale and zeroed. It was then compared with a reference
      pressure controller, with nitrogen as the medium, in two rising and two falling series. Each indication is the
      mean of the four.
    kind: error
    reference: p_ref
    indication: p_ind
    inputs: {p_ref: 0, p_ind: 4}
    tolerance: ±0.010
    specification: the maker's data sheet, 0.05 % of full scale
    rule: non_binary
    points: [{nominal: "0"}, {nominal: "4"}, {nominal: "8"}, {nominal: "12"}, {nominal: "16"}, {nominal: "20"}]
CP-03:
  scope_line:
    {quantity: "Temperature, in a bath", unit: °C, low: "-30", high: "200", form: range, cmc: "0.020", cmc_high: "0.040"}
  budget:
    title: Digital thermometer in a stirred bath
    description: The thermometer and a reference are read in turn, side by side in a stirred liquid bath.
    model: [C = t_ref - t_ind]
    outputs:
      C: {unit: °C, description: Correction}
    inputs:
      t_ref:
        unit: °C
        description: Temperature of the bath
        sources:
          - {name: Repeatability, kind: readings, values: ["50.012", "50.015", "50.011", "50.014"]}
          - {name: Certificate, kind: standard, standard: T-01}
          - {name: Drift, kind: rectangular, half_width: "0.010"}
          - {name: Uniformity of the bath, kind: rectangular, half_width: "0.015"}
      t_ind:
        unit: °C
        description: Indication of the thermometer
        sources:
          - {name: Repeatability, kind: readings, values: ["50.06", "50.07", "50.06", "50.06"]}
          - {name: Resolution, kind: resolution, step: "0.01"}
          - {name: Heat conduction along the stem, kind: rectangular, half_width: "0.008"}
    monte_carlo: *trials
  procedure:
    title: Calibration of digital thermometers by comparison
    method: >-
      The probe was immersed 200 mm in a stirred liquid bath beside a reference thermometer. Once the bath was steady,
      the two were read in turn four times. Temperatures are on the ITS-90.
    kind: correction
    reference: t_ref
    indication: t_ind
    temperature: point
    inputs: {t_ref: 4, t_ind: 4}
    tolerance: ±0.20
    specification: the customer's order
    rule: guard_band
    points: [{nominal: "-20"}, {nominal: "0"}, {nominal: "50"}, {nominal: "150"}]
