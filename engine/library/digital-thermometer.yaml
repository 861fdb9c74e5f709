title: Calibration of digital thermometers
guide: Common practice for a comparison in a bath or a furnace
method: >-
  The thermometer with its sensor was compared with a reference thermometer in a bath or a furnace. Once both had
  settled, they were read in turn. Temperatures are on the ITS-90.
leaves_out:
  - The indicator alone, by electrical simulation.
  - Surface and radiation thermometers, and the inhomogeneity of a thermocouple sensor.
parameters:
  unit: {label: Unit, like: °C, default: °C, given_by: type}
  resolution: {label: Resolution, unit: $unit, temperature: difference, positive: true, printed: true, given_by: type}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±0.3 °C.
  temperatures:
    label: Temperatures
    type: list
    unit: $unit
    temperature: point
    default: 0 °C; 50 °C; 100 °C
    given_by: calibration
    help: Each gets a row.
  immersion: {label: Depth of immersion, unit: mm, optional: true, positive: true, printed: true, given_by: calibration}
  uniformity:
    {label: Uniformity of the bath or furnace, type: size, unit: K, given_by: lab,
     help: "The most that the sensors' places may differ by, such as 0.02 K."}
  stability:
    {label: Stability of the bath or furnace, type: size, unit: K, given_by: lab,
     help: "The most that it moves while both are read, such as 0.01 K."}
  conduction:
    {label: Conduction along the stem, type: size, unit: K, optional: true, given_by: calibration,
     help: "The change when the sensor is drawn out a little."}
  reference_drift:
    label: Drift of the reference
    type: size
    unit: K
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.01 K.
  hysteresis:
    {label: Hysteresis, type: size, unit: K, optional: true, given_by: calibration,
     help: "Half the change when the first point is measured again."}
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  reference: {label: Reference thermometer, like: °C}
budgets:
  error:
    model: [E = indication - t]
    inputs:
      indication:
        description: Indication of the thermometer
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
          - {name: Hysteresis, kind: rectangular, half_width: =hysteresis}
      t:
        description: Temperature of the bath or furnace
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
          - {name: Uniformity, kind: rectangular, half_width: =uniformity}
          - {name: Stability, kind: rectangular, half_width: =stability}
          - {name: Conduction, kind: rectangular, half_width: =conduction}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  error:
    title: Errors of indication
    instructions: Put both sensors at the same depth, close together. Let them settle, and then read them in turn.
    least_rows: 1
    rows: [{nominal: =temperatures}]
    plot: E
    columns:
      nominal: {set: number, label: Nominal temperature, unit: $unit, temperature: point, optional: true, printed: false}
      t: {read: 4, label: Reference reading, unit: °C, temperature: point, printed: false}
      indication: {read: 4, label: Reading, unit: $unit, temperature: point, printed: false}
      t_ref: {estimate: t, role: reference, label: Reference temperature, unit: $unit, temperature: point}
      mean: {estimate: indication, role: indication, label: Mean indication, unit: $unit, temperature: point}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
