title: Calibration of hygrometers
guide: Common practice for a comparison in a climatic chamber
method: >-
  The hygrometer was compared with a reference hygrometer in a chamber at a steady temperature. Once both had settled
  at each relative humidity, they were read in turn.
leaves_out:
  - Working out the relative humidity from a dew point, and saturated salt solutions.
  - The hygrometer's own thermometer, which the procedure for digital thermometers serves.
parameters:
  resolution: {label: Resolution, unit: "%RH", positive: true, printed: true, given_by: type}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±2 %RH.
  humidities:
    {label: Relative humidities, type: list, unit: "%RH", default: 20; 50; 80, positive: true, given_by: calibration,
     help: Each gets a row.}
  uniformity:
    {label: Uniformity of the humidity, type: size, unit: "%RH", given_by: lab,
     help: "The most that the sensors' places may differ by, such as 0.3 %RH."}
  stability:
    {label: Stability of the humidity, type: size, unit: "%RH", given_by: lab,
     help: "The most that it moves while both are read, such as 0.2 %RH."}
  gradient:
    {label: Difference in temperature, type: size, unit: K, optional: true, given_by: lab,
     help: "The most that the sensors may differ by, if the uniformity does not cover that."}
  hysteresis:
    {label: Hysteresis, type: size, unit: "%RH", optional: true, given_by: calibration,
     help: "Half the difference between rising and falling humidity."}
  reference_drift:
    label: Drift of the reference
    type: size
    unit: "%RH"
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.5 %RH.
conditions:
  temperature: {label: Temperature, unit: °C}
  chamber_temperature: {label: Temperature in the chamber, unit: °C}
standards:
  reference: {label: Reference hygrometer, like: "%RH"}
budgets:
  error:
    model: [E = indication - h]
    inputs:
      indication:
        description: Indication of the hygrometer
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
          - {name: Hysteresis, kind: rectangular, half_width: =hysteresis}
      h:
        description: Relative humidity in the chamber
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
          - {name: Uniformity, kind: rectangular, half_width: =uniformity}
          - {name: Stability, kind: rectangular, half_width: =stability}
          # The relative slope of the vapour pressure of water, by Magnus's formula.
          - name: Difference in temperature
            kind: rectangular
            half_width: =mean(h) * gradient * 17.62 * 243.12[K] / (chamber_temperature - 0[°C] + 243.12[K])^2
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  error:
    title: Errors of indication
    instructions: >-
      Put both sensors close together in the moving air, and work from the lowest humidity upwards. Let them settle, and
      then read them in turn.
    least_rows: 1
    rows: [{nominal: =humidities}]
    plot: E
    columns:
      nominal: {set: number, label: Nominal humidity, unit: "%RH", optional: true, printed: false}
      h: {read: 4, label: Reference reading, unit: "%RH", printed: false}
      indication: {read: 4, label: Reading, unit: "%RH", printed: false}
      h_ref: {estimate: h, role: reference, label: Reference humidity, unit: "%RH"}
      mean: {estimate: indication, role: indication, label: Mean indication, unit: "%RH"}
      E: {result: E, role: error, label: Error, unit: "%RH", limits: =tolerance}
