title: Calibration of pressure gauges
method: >-
  The gauge was loaded to the end of its range, and then compared with a reference in rising and falling series. Where
  the first point is at zero, each cycle's first zero reading is taken off its readings. The procedure follows
  DKD-R 6-1 (2014).
parameters:
  unit: {label: Unit, like: bar, default: bar}
  span: {label: Span, unit: $unit, role: range, positive: true, printed: true}
  sequence:
    label: Sequence
    choices: [A, B, C]
    printed: true
    help: A has four series, B three and C two. A serves below 0.1 % of the span, B up to 0.6 %, and C above that.
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true,
     help: "One digit, or the smallest part of a division that can be read."}
  display: {label: Display, choices: [digital, analogue]}
  tolerance: {label: Tolerance, type: tolerance, optional: true}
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
    coverage: {k: 2}
tests:
  error:
    title: Errors of indication
    instructions: >-
      Preload the gauge. Take each rising series from the first row down, hold the top pressure, and take the falling
      series back up. M5 and M6 are for a second mounting; leave them empty otherwise.
    order: columns
    least_rows: =if(sequence = "C", 5, 9)
    rows: [{nominal: '=steps(0, span, if(sequence = "C", 6, 11))'}]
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
        formula: (mean(M1 - zero1, M3 - zero3, M5 - zero5) + mean(M2 - zero1, M4 - zero3, M6 - zero5)) / 2
      b:
        label: Repeatability
        unit: $unit
        step: =resolution
        when: sequence <> "C"
        formula: max(abs(M3 - zero3 - (M1 - zero1)), abs(M4 - zero4 - (M2 - zero2)))
      b2:
        label: Reproducibility
        unit: $unit
        step: =resolution
        when: sequence = "A"
        formula: max(abs(M5 - zero5 - (M1 - zero1)), abs(M6 - zero6 - (M2 - zero2)))
      h:
        {formula: "mean(abs(M2 - M1), abs(M4 - M3), abs(M6 - M5))", label: Hysteresis, unit: $unit, step: =resolution / 10}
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
        formula: list(M1 - zero1, M2 - zero1, M3 - zero3, M4 - zero3, M5 - zero5, M6 - zero5) - p_true
      p_true: {formula: "p + certificate_correction(reference, p)", unit: $unit, printed: false, when: given(tolerance)}
    figures:
      zeroed: {formula: "if(given(first(nominal)), first(nominal), first(p)) = 0", printed: false}
      zero1: {formula: "if(zeroed, first(M1), 0)", unit: $unit, printed: false}
      zero2: {formula: "if(zeroed, first(M2), 0)", unit: $unit, printed: false}
      zero3: {formula: "if(zeroed, first(M3), 0)", unit: $unit, printed: false}
      zero4: {formula: "if(zeroed, first(M4), 0)", unit: $unit, printed: false}
      zero5: {formula: "if(zeroed, first(M5), 0)", unit: $unit, printed: false}
      zero6: {formula: "if(zeroed, first(M6), 0)", unit: $unit, printed: false}
      f0:
        label: Zero deviation
        unit: $unit
        step: =resolution
        formula: if(zeroed, max(abs(zero2 - zero1), abs(zero4 - zero3), abs(zero6 - zero5)))
