title: Calibration of digital multimeters
method: >-
  After warming up, the meter was connected to a multifunction calibrator and read at each point. The procedure follows
  EURAMET cg-15, and the uncertainty follows EA-4/02, S9.
parameters:
  tolerance:
    {label: Tolerance, type: tolerance, optional: true, help: For the points that have none of their own.}
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  calibrator: {label: Calibrator, like: V}
budgets:
  error:
    model: [E = indication - applied]
    inputs:
      indication:
        description: Indication of the meter
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
      applied:
        description: Value of the calibrator
        value: =nominal
        sources:
          - {name: Certificate of the calibrator, kind: standard, standard: calibrator}
          - {name: Specification of the calibrator, kind: rectangular, half_width: =source_limit}
    coverage: {p: 0.95, method: dominant}
tests:
  dc_voltage:
    title: DC voltage
    instructions: >-
      Give each point its range, resolution and tolerance under Points. A reading with no unit is in V. If the last
      digit wanders, add columns and take several readings.
    optional: true
    least_rows: 1
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: V, printed: false}
      resolution: {set: size, label: Resolution, unit: V, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: V, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: V}
      indication: {read: 1, role: indication, label: Indication, unit: V}
      E: {result: E, role: error, label: Error, unit: V, limits: =tolerance, tur: true}
  ac_voltage:
    title: AC voltage
    instructions: >-
      Give each point its range, resolution and tolerance under Points. A reading with no unit is in V. If the last
      digit wanders, add columns and take several readings.
    optional: true
    least_rows: 1
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: V, printed: false}
      frequency: {set: number, label: Frequency, unit: Hz}
      resolution: {set: size, label: Resolution, unit: V, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: V, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: V}
      indication: {read: 1, role: indication, label: Indication, unit: V}
      E: {result: E, role: error, label: Error, unit: V, limits: =tolerance, tur: true}
  dc_current:
    title: DC current
    instructions: >-
      Give each point its range, resolution and tolerance under Points. A reading with no unit is in A. If the last
      digit wanders, add columns and take several readings.
    optional: true
    least_rows: 1
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: A, printed: false}
      resolution: {set: size, label: Resolution, unit: A, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: A, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: A}
      indication: {read: 1, role: indication, label: Indication, unit: A}
      E: {result: E, role: error, label: Error, unit: A, limits: =tolerance, tur: true}
  ac_current:
    title: AC current
    instructions: >-
      Give each point its range, resolution and tolerance under Points. A reading with no unit is in A. If the last
      digit wanders, add columns and take several readings.
    optional: true
    least_rows: 1
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: A, printed: false}
      frequency: {set: number, label: Frequency, unit: Hz}
      resolution: {set: size, label: Resolution, unit: A, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: A, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: A}
      indication: {read: 1, role: indication, label: Indication, unit: A}
      E: {result: E, role: error, label: Error, unit: A, limits: =tolerance, tur: true}
  resistance:
    title: Resistance
    instructions: >-
      Give each point its range, resolution and tolerance under Points. A reading with no unit is in Ω. If the last
      digit wanders, add columns and take several readings.
    optional: true
    least_rows: 1
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: Ω, printed: false}
      resolution: {set: size, label: Resolution, unit: Ω, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: Ω, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: Ω}
      indication: {read: 1, role: indication, label: Indication, unit: Ω}
      E: {result: E, role: error, label: Error, unit: Ω, limits: =tolerance, tur: true}
