title: Calibration of pressure transmitters
guide: Common practice for an output of 4 mA to 20 mA
method: >-
  The transmitter was loaded to the end of its range, and its output was then measured against a reference at rising
  and at falling pressure. Errors are from the straight line between 4 mA and 20 mA, in percent of the span.
leaves_out:
  - Other outputs than 4 mA to 20 mA, a square-root characteristic, and inputs other than pressure.
  - Repeatability from a second cycle, and the effects of supply voltage and load.
parameters:
  unit: {label: Unit, like: kPa, default: kPa, given_by: type}
  low: {label: Pressure at 4 mA, unit: $unit, printed: true, given_by: type}
  high: {label: Pressure at 20 mA, unit: $unit, printed: true, given_by: type}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: In % of the span, such as ±0.25 %. It holds for the mean and for each direction.
  reference_drift:
    label: Drift of the reference
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.02 kPa.
  ammeter_drift:
    label: Drift of the ammeter
    type: size
    unit: mA
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 2 µA.
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  reference: {label: Reference gauge or pressure balance, like: kPa}
  ammeter: {label: Ammeter, like: mA}
budgets:
  error:
    model:
      - ideal = 4[mA] + 16[mA] * (p - low) / (high - low)
      - E = (current - ideal) / 16[mA]
    inputs:
      current:
        description: Mean output
        value: =(mean(up) + mean(down)) / 2
        sources:
          - {name: Certificate of the ammeter, kind: standard, standard: ammeter}
          - {name: Drift of the ammeter, kind: rectangular, half_width: =ammeter_drift}
          - {name: Hysteresis, kind: resolution, step: =abs(mean(down) - mean(up))}
      p:
        description: Reference pressure
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  error:
    title: Errors of the output
    instructions: >-
      Preload the transmitter. Read the rising outputs from the first row down, and the falling ones back up, each at
      the same reference pressure.
    note: Errors and hysteresis are in percent of the span of 16 mA.
    order: columns
    least_rows: 5
    rows: [{nominal: "=steps(low, high, 5)"}]
    plot: E
    columns:
      nominal: {set: number, label: Nominal pressure, unit: $unit, optional: true, printed: false}
      p: {read: 1, label: Reference reading, unit: $unit, printed: false}
      p_ref: {estimate: p, role: reference, label: Reference pressure, unit: $unit}
      ideal: {estimate: ideal, label: Ideal output, unit: mA, step: 0.0001}
      up: {read: 1, label: Rising, unit: mA}
      down: {read: 1, label: Falling, unit: mA, order: reverse}
      h: {formula: "abs(mean(down) - mean(up)) / 16[mA]", label: Hysteresis, unit: "%"}
      E: {result: E, role: error, label: Error, unit: "%", relative_to: span, limits: =tolerance}
      directions:
        label: Error rising and falling
        unit: "%"
        when: given(tolerance)
        relative_to: span
        limits: =tolerance
        formula: (list(up, down) + certificate_correction(ammeter, list(up, down)) - ideal) / 16[mA]
    figures:
      span: {formula: abs(high - low), label: Span, unit: $unit}
