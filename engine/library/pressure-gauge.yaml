title: Calibration of pressure gauges
guide: DKD-R 6-1 (2014)
method: >-
  The gauge was loaded to the end of its range, and then compared with a reference in rising and falling series. Where
  the first point is at zero, each cycle's first zero reading is taken off its readings. The procedure follows
  DKD-R 6-1 (2014).
leaves_out:
  - Working out a pressure balance's pressure from its masses, gravity and temperature.
  - The correction for a difference in height, which enters only as a limit.
  - Gauges with an electrical output, which the procedure for transmitters serves.
parameters:
  unit: {label: Unit, like: bar, default: bar, given_by: type}
  span:
    {label: Span, unit: $unit, role: range, positive: true, printed: true, given_by: type,
     help: The upper end of the range less the lower.}
  low: {label: Lower end of the range, unit: $unit, optional: true, printed: true, given_by: type, help: If it is not zero.}
  sequence:
    label: Sequence
    choices: [A, B, C]
    printed: true
    given_by: type
    help: A has four series, B three and C two. A serves below 0.1 % of the span, B up to 0.6 %, and C above that.
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true, given_by: type,
     help: "One digit, or the smallest part of a division that can be read."}
  display: {label: Display, choices: [digital, analogue], given_by: type}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±0.6 % of span. It holds for the mean and for each series.
  reference_drift:
    label: Drift of the reference
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.01 % of reading.
  head:
    label: Difference in height
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most pressure that the fluid between the levels of gauge and reference can add, such as 0.5 mbar.
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  reference: {label: Reference gauge or pressure balance, like: bar}
budgets:
  error:
    model: [E = mean - p]
    inputs:
      mean:
        description: Mean indication
        sources:
          - {name: Resolution, kind: resolution, step: '=resolution * if(display = "analogue", 2, 1)'}
          - {name: Zero deviation, kind: resolution, step: =f0}
          - {name: Repeatability, kind: resolution, step: =b}
          - {name: Reproducibility, kind: resolution, step: =b2}
          - {name: Hysteresis, kind: resolution, step: =h}
      p:
        description: Reference pressure
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
          - {name: Difference in height, kind: rectangular, half_width: =head}
    coverage: {k: 2}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  error:
    title: Errors of indication
    instructions: >-
      Preload the gauge. Take each rising series from the first row down, hold the top pressure, and take the falling
      series back up. In sequence A, M5 and M6 are for a second mounting; leave them empty otherwise.
    note: The error span is the size of the error plus U.
    least_rows: =if(sequence = "C", 5, 9)
    rows: [{nominal: '=default(low, 0) + steps(0, span, if(sequence = "C", 6, 11))'}]
    plot: E
    columns:
      nominal: {set: number, label: Nominal pressure, unit: $unit, optional: true, printed: false}
      p: {read: 1, label: Reference reading, unit: $unit, printed: false}
      p_ref: {estimate: p, role: reference, label: Reference pressure, unit: $unit}
      M1: {read: 1, label: M1 rising, unit: $unit}
      M2: {read: 1, label: M2 falling, unit: $unit, order: reverse}
      M3: {read: 1, label: M3 rising, unit: $unit, when: sequence <> "C"}
      M4: {read: 1, label: M4 falling, unit: $unit, order: reverse, when: sequence = "A"}
      M5: {read: 1, label: M5 rising, unit: $unit, optional: true, when: sequence = "A"}
      M6: {read: 1, label: M6 falling, unit: $unit, order: reverse, optional: true, when: sequence = "A"}
      mean:
        label: Mean
        role: indication
        unit: $unit
        step: =resolution / 10
        formula: >-
          (mean(mean(M1) - zero1, mean(M3) - zero3, mean(M5) - zero5)
          + mean(mean(M2) - zero1, mean(M4) - zero3, mean(M6) - zero5)) / 2
      b:
        label: Repeatability
        unit: $unit
        step: =resolution
        when: sequence <> "C"
        formula: max(abs(mean(M3) - zero3 - (mean(M1) - zero1)), abs(mean(M4) - zero4 - (mean(M2) - zero2)))
      b2:
        label: Reproducibility
        unit: $unit
        step: =resolution
        when: sequence = "A"
        formula: max(abs(mean(M5) - zero5 - (mean(M1) - zero1)), abs(mean(M6) - zero6 - (mean(M2) - zero2)))
      h:
        label: Hysteresis
        unit: $unit
        step: =resolution / 10
        formula: mean(abs(mean(M2) - mean(M1)), abs(mean(M4) - mean(M3)), abs(mean(M6) - mean(M5)))
      E:
        result: E
        role: error
        label: Error
        unit: $unit
        limits: =tolerance
        floor: =if(sequence = "B", 0.04[%] * span, if(sequence = "C", 0.30[%] * span))
      error_span: {formula: U(E) + abs(E), label: Error span, unit: $unit}
      series:
        label: Error of each series
        unit: $unit
        when: given(tolerance)
        limits: =tolerance
        step: =resolution
        formula: list(M1 - zero1, M2 - zero1, M3 - zero3, M4 - zero3, M5 - zero5, M6 - zero5) - p_ref
    figures:
      zeroed: {formula: "mean(first(p)) = 0", label: First row at zero, printed: false}
      zero1: {formula: "if(zeroed, mean(first(M1)), 0)", label: Zero of M1, unit: $unit, printed: false}
      zero2: {formula: "if(zeroed, mean(first(M2)), 0)", label: Zero of M2, unit: $unit, printed: false}
      zero3: {formula: "if(zeroed, mean(first(M3)), 0)", label: Zero of M3, unit: $unit, printed: false}
      zero4: {formula: "if(zeroed, mean(first(M4)), 0)", label: Zero of M4, unit: $unit, printed: false}
      zero5: {formula: "if(zeroed, mean(first(M5)), 0)", label: Zero of M5, unit: $unit, printed: false}
      zero6: {formula: "if(zeroed, mean(first(M6)), 0)", label: Zero of M6, unit: $unit, printed: false}
      f0:
        label: Zero deviation
        unit: $unit
        step: =resolution
        formula: if(zeroed, max(abs(zero2 - zero1), abs(zero4 - zero3), abs(zero6 - zero5)))
