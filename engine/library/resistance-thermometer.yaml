title: Calibration of platinum resistance thermometers
guide: IEC 60751
method: >-
  The thermometer was compared with a reference thermometer in a bath or a furnace, and its resistance was measured with
  four wires. The equation of IEC 60751 was fitted to the points by unweighted least squares. Temperatures are on the
  ITS-90.
leaves_out:
  - The deviation functions of the ITS-90, which standard platinum thermometers need.
  - Insulation resistance, and the ranges of temperature to which each class is confined.
parameters:
  class: {label: Tolerance class, choices: [AA, A, B, C], optional: true, printed: true, given_by: type}
  nominal_resistance: {label: Nominal resistance at 0 °C, unit: Ω, default: 100, positive: true, given_by: type}
  tolerance:
    label: Tolerance of the error
    type: tolerance
    optional: true
    given_by: type
    help: In place of the class, such as ±0.2 K.
  temperatures:
    label: Temperatures
    type: list
    unit: °C
    temperature: point
    default: 0; 50; 100; 150; 200
    given_by: calibration
    help: At least four, or five if one is below 0 °C.
  immersion: {label: Depth of immersion, unit: mm, optional: true, positive: true, printed: true, given_by: calibration}
  current: {label: Measuring current, unit: mA, optional: true, positive: true, printed: true, given_by: lab}
  bath:
    {label: Uniformity and stability of the bath, type: size, unit: K, optional: true, given_by: lab,
     help: "The most that the two thermometers may differ by, such as 0.01 K."}
  self_heating:
    {label: Self-heating and conduction, type: size, unit: K, optional: true, given_by: lab,
     help: "The limit of their effects, such as 0.005 K."}
  hysteresis:
    {label: Hysteresis, type: size, unit: K, optional: true, given_by: calibration,
     help: "Half the change at 0 °C over the calibration."}
  reference_drift:
    label: Drift of the reference
    type: size
    unit: K
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.01 K.
  ohmmeter_drift:
    label: Drift of the ohmmeter
    type: size
    unit: Ω
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 2 mΩ.
conditions:
  temperature: {label: Temperature, unit: °C}
standards:
  reference: {label: Reference thermometer, like: °C}
  ohmmeter: {label: Ohmmeter or bridge, like: Ω}
tables:
  class_fixed: {unit: K, rows: [[AA, 0.1], [A, 0.15], [B, 0.3], [C, 0.6]]}
  class_growth: {rows: [[AA, 0.0017], [A, 0.002], [B, 0.005], [C, 0.01]]}
# Monte Carlo is left out, because it has no variance for the mean of three readings.
budgets:
  points:
    model: [t_ref = t, R_item = R]
    outputs: {t_ref: {}, R_item: {}}
    inputs:
      t:
        description: Temperature of the bath
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
          - {name: Bath, kind: rectangular, half_width: =bath}
          - {name: Self-heating and conduction, kind: rectangular, half_width: =self_heating}
          - {name: Hysteresis, kind: rectangular, half_width: =hysteresis}
      R:
        description: Resistance of the thermometer
        sources:
          - {name: Certificate of the ohmmeter, kind: standard, standard: ohmmeter}
          - {name: Drift of the ohmmeter, kind: rectangular, half_width: =ohmmeter_drift}
    methods: [gum]
  class:
    model: [E = iec60751_temperature(R_item / nominal_resistance) - t_ref]
    methods: [gum]
  table:
    model: [R = R_fitted]
    inputs:
      R_fitted: {description: Resistance on the fitted curve, value: =curve(t)}
    methods: [gum]
tests:
  points:
    title: Measured points
    instructions: Let the bath settle, and then read the reference and the thermometer in turn.
    note: "R(t) = R₀·(1 + A·t + B·t²), and below 0 °C with the further term R₀·C·(t − 100 °C)·t³."
    least_rows: =if(min(temperatures) < -1[°C], 5, 4)
    rows: [{nominal: =temperatures}]
    columns:
      nominal: {set: number, label: Nominal temperature, unit: °C, optional: true, printed: false}
      t: {read: 3, label: Reference reading, unit: °C, printed: false}
      R: {read: 3, label: Resistance reading, unit: Ω, printed: false}
      t_ref: {result: t_ref, role: reference, label: Temperature, unit: °C, temperature: point}
      R_item: {result: R_item, role: value, label: Resistance, unit: Ω}
      residual: {formula: R_item - curve(t_ref), label: Residual, unit: Ω}
      E:
        result: E
        budget: class
        role: error
        label: Error by IEC 60751
        unit: K
        when: or(given(class), given(tolerance))
        limits: =default(tolerance, class_fixed(class) + class_growth(class) * abs(round(t_ref - 0[°C], 0.01[K])))
    fits:
      curve:
        x: t_ref
        y: R_item
        # An ice point that reads just below zero says nothing about C, which would only take up that point's error.
        terms: {c0: 1, c1: t_ref, c2: t_ref^2, c4: "if(t_ref < -1[°C], (t_ref - 100[°C]) * t_ref^3)"}
    figures:
      R0: {formula: c0, label: R₀, unit: Ω, digits: 7}
      A: {formula: c1 / c0, label: A, unit: 1/°C, digits: 7}
      B: {formula: c2 / c0, label: B, unit: 1/°C^2, digits: 5}
      C: {formula: c4 / c0, label: C, unit: 1/°C^4, digits: 4}
  table:
    title: Table of the fitted curve
    least_rows: 1
    instructions: The curve holds only between the measured points, so the table stays inside them.
    rows: [{t: "=round(min(temperatures) + spread(temperatures) * steps(0.1, 0.9, 9), 1[K])"}]
    columns:
      t: {set: number, role: nominal, label: Temperature, unit: °C}
      R: {result: R, role: value, label: Resistance, unit: Ω}
      U_t: {formula: "U(R) / abs(slope(curve, t))", label: Uncertainty in temperature, unit: K, digits: 2}
