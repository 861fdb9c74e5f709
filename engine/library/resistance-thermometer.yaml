title: Calibration of platinum resistance thermometers
method: >-
  The thermometer was compared with a reference thermometer in a bath or a furnace, and its resistance was measured with
  four wires. The equation of IEC 60751 was fitted to the points by unweighted least squares. Temperatures are on the
  ITS-90.
parameters:
  class: {label: Tolerance class, choices: [AA, A, B, C], optional: true, printed: true}
  nominal_resistance: {label: Nominal resistance at 0 °C, unit: Ω, default: 100, positive: true}
  tolerance: {label: Tolerance of the error, type: tolerance, optional: true, help: "In °C, in place of the class."}
  bath: {label: Uniformity and stability of the bath, type: size, unit: K, optional: true, help: As a limit.}
  self_heating: {label: Self-heating and conduction, type: size, unit: K, optional: true, help: As a limit.}
conditions:
  temperature: {label: Temperature, unit: °C}
standards:
  reference: {label: Reference thermometer, like: °C}
  ohmmeter: {label: Ohmmeter or bridge, like: Ω}
tables:
  class_fixed: {unit: K, rows: [[AA, 0.1], [A, 0.15], [B, 0.3], [C, 0.6]]}
  class_growth: {rows: [[AA, 0.0017], [A, 0.002], [B, 0.005], [C, 0.01]]}
budgets:
  points:
    model: [t_ref = t, R_item = R]
    outputs: {t_ref: {}, R_item: {}}
    inputs:
      t:
        description: Temperature of the bath
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Bath, kind: rectangular, half_width: =bath}
          - {name: Self-heating and conduction, kind: rectangular, half_width: =self_heating}
      R:
        description: Resistance of the thermometer
        sources:
          - {name: Certificate of the ohmmeter, kind: standard, standard: ohmmeter}
  class:
    model: [E = (R_item - R_standard) / sensitivity - (t_ref - t_mean)]
  table:
    model: [R = R_fitted]
    inputs:
      R_fitted: {description: Resistance on the fitted curve, value: =curve(t)}
tests:
  points:
    title: Measured points
    instructions: Let the bath settle, and then read the reference and the thermometer in turn.
    note: "R(t) = R₀·(1 + A·t + B·t²), and below 0 °C with the further term R₀·C·(t − 100 °C)·t³."
    least_rows: 4
    rows: [{nominal: "=steps(0[°C], 200[°C], 5)"}]
    columns:
      nominal: {set: number, label: Nominal temperature, unit: °C, optional: true, printed: false}
      t: {read: 3, label: Reference reading, unit: °C, printed: false}
      R: {read: 3, label: Resistance reading, unit: Ω, printed: false}
      t_ref: {result: t_ref, role: reference, label: Temperature, unit: °C, temperature: point}
      R_item: {result: R_item, role: value, label: Resistance, unit: Ω}
      residual: {formula: R_item - curve(t_ref), label: Residual, unit: Ω}
      t_mean: {formula: "mean(t) + certificate_correction(reference, mean(t))", unit: °C, temperature: point, printed: false}
      x: {formula: "t_mean / 1[°C]", printed: false}
      R_standard:
        label: Resistance by IEC 60751
        unit: Ω
        when: or(given(class), given(tolerance))
        formula: nominal_resistance * (1 + 3.9083e-3 * x - 5.775e-7 * x^2 + if(x < 0, -4.183e-12 * (x - 100) * x^3, 0))
      sensitivity:
        unit: Ω/K
        printed: false
        when: or(given(class), given(tolerance))
        formula: >-
          nominal_resistance / 1[K] * (3.9083e-3 - 2 * 5.775e-7 * x
          + if(x < 0, -4.183e-12 * (4 * x - 300) * x^2, 0))
      E:
        result: E
        budget: class
        role: error
        label: Error
        unit: K
        when: or(given(class), given(tolerance))
        limits: =default(tolerance, class_fixed(class) + class_growth(class) * abs(x) * 1[K])
    fits:
      curve:
        x: t_ref
        y: R_item
        margin: 0.2 K
        terms: {c0: 1, c1: t_ref, c2: t_ref^2, c4: "if(t_ref < 0[°C], (t_ref - 100[°C]) * t_ref^3)"}
    figures:
      R0: {formula: c0, label: R₀, unit: Ω, digits: 7}
      A: {formula: c1 / c0, label: A, unit: 1/°C, digits: 7}
      B: {formula: c2 / c0, label: B, unit: 1/°C^2, digits: 5}
      C: {formula: c4 / c0, label: C, unit: 1/°C^4, digits: 4}
  table:
    title: Table of the fitted curve
    least_rows: 1
    rows: [{t: "=steps(25[°C], 175[°C], 7)"}]
    columns:
      t: {set: number, role: nominal, label: Temperature, unit: °C}
      R: {result: R, role: value, label: Resistance, unit: Ω}
      U_t: {formula: "U(R) / abs(slope(curve, t))", label: Uncertainty in temperature, unit: K, digits: 2}
