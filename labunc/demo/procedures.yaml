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
CP-02:
  scope_line: {quantity: "DC voltage, meters", unit: V, low: "-300", high: "300", form: formula, cmc: 5 µV + 30 µV/V of reading}
  budget:
    title: Hand-held multimeter, DC voltage
    description: A calibrator supplies each voltage. The meter's last digit is steady, so it is read once.
    model: [E = V_ind - V_ref]
    outputs:
      E: {unit: V, description: Error of indication}
    inputs:
      V_ind:
        value: "5.402"
        unit: V
        description: Indication of the meter
        sources:
          - {name: Resolution, kind: resolution, step: "0.001"}
      V_ref:
        value: "5.4"
        unit: V
        description: Voltage of the calibrator
        sources:
          - {name: Certificate, kind: standard, standard: V-01}
          - {name: Calibrator's specification, kind: rectangular, half_width: 18 ppm + 20 µV}
    coverage: {p: "0.95", method: dominant}
    monte_carlo: *trials
  procedure:
    title: Calibration of hand-held multimeters, DC voltage
    method: >-
      After 30 minutes of warming up, direct voltages from a multifunction calibrator were applied to the input
      terminals, in each range at 10 % and 90 % of full scale and at 90 % with the opposite polarity.
    kind: error
    reference: V_ref
    indication: V_ind
    inputs: {V_ref: 0, V_ind: 1}
    resolution_source: V_ind/Resolution
    specification: the maker's data sheet, 0.1 % of reading + 2 digits
    rule: simple
    points:
      - &6V {range: 6 V, nominal: "-5.4", resolution: "0.001", tolerance: ±(0.1 % + 2 mV)}
      - {<<: *6V, nominal: "0.6"}
      - {<<: *6V, nominal: "5.4"}
      - &60V {range: 60 V, nominal: "-54", resolution: "0.01", tolerance: ±(0.1 % + 20 mV)}
      - {<<: *60V, nominal: "6"}
      - {<<: *60V, nominal: "54"}
      - &600V {range: 600 V, nominal: "-540", resolution: "0.1", tolerance: ±(0.1 % + 0.2 V)}
      - {<<: *600V, nominal: "60"}
      - {<<: *600V, nominal: "540"}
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
