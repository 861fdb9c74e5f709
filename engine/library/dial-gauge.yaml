title: Calibration of dial gauges
guide: The pattern of EA-4/02 M:2022, S10
method: >-
  The gauge was inspected and set to zero in a tester. It was then compared with the tester while its plunger moved
  inwards and outwards, and several times at one point. The uncertainty follows the pattern of EA-4/02, S10.
leaves_out:
  - The errors over a tenth, a half and a whole revolution, and the measuring force.
  - Lever gauges' dependence on the stylus's angle.
parameters:
  unit: {label: Unit, like: mm, default: mm, given_by: type}
  max: {label: Measuring range, unit: $unit, role: range, positive: true, printed: true, given_by: type}
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true, given_by: type,
     help: "One digit, or the smallest part of a division that can be read."}
  mechanical_effects:
    {label: Mechanical effects, type: size, unit: $unit, given_by: type,
     help: "The limit of the effects of alignment and of the clamping, such as 1 µm."}
  temperature_difference:
    {label: Difference in temperature, unit: K, temperature: difference, given_by: lab,
     help: "The most that gauge and tester may differ by, such as 0.5 K."}
  expansion:
    {label: Coefficient of thermal expansion, unit: 1/K, default: 11.5e-6, given_by: type, help: 11.5e-6 for steel.}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±15 µm. It holds for the mean and for each direction.
  hysteresis_limit: {label: Limit of the hysteresis, type: size, unit: $unit, optional: true, given_by: type}
  repeatability_limit:
    {label: Limit of the repeatability, type: size, unit: $unit, optional: true, given_by: type,
     help: For the largest reading less the smallest.}
  tester_drift:
    label: Drift of the tester
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.5 µm.
conditions:
  temperature: {label: Temperature, unit: °C}
standards:
  tester: {label: Dial gauge tester, like: mm}
budgets:
  error:
    model: [E = indication - reference]
    inputs:
      indication:
        description: Mean indication
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
          - {name: Repeatability, kind: normal, type: A, u: =repeatability.s, dof: =repeatability.n - 1}
          - {name: Hysteresis, kind: resolution, step: =h}
          - {name: Mechanical effects, kind: rectangular, half_width: =mechanical_effects}
      reference:
        description: Travel of the tester
        value: =length
        sources:
          - {name: Certificate of the tester, kind: standard, standard: tester}
          - {name: Drift of the tester, kind: rectangular, half_width: =tester_drift}
          - name: Difference in temperature
            kind: rectangular
            half_width: =abs(length) * expansion * temperature_difference
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  checks:
    title: Inspection
    instructions: Clean the instrument first. Say in a note what is wrong with anything that fails.
    least_rows: 1
    rows:
      - check: Dial legible and pointer firm
      - check: Contact point undamaged
      - check: Plunger runs freely over its travel
    columns:
      check: {set: text, label: Check}
      result: {check: true, label: Result}
  repeatability:
    title: Repeatability
    instructions: Move the tester to the same setting five times, always from the same side.
    least_rows: 1
    rows: [{length: =max / 2}]
    columns:
      length: {set: number, role: nominal, label: Setting of the tester, unit: $unit}
      indication: {read: 5, label: Indication, unit: $unit}
      r: {formula: spread(indication), label: Largest less smallest, unit: $unit, step: =resolution, upper: =repeatability_limit}
      each_s: {formula: stdev(indication), label: Standard deviation at this setting, unit: $unit, printed: false}
      each_n: {formula: count(indication), label: Readings at this setting, printed: false}
    figures:
      s: {formula: max(each_s), label: Standard deviation, unit: $unit, digits: 2}
      n: {formula: min(each_n), label: Number of readings, printed: false}
  error:
    title: Errors of indication
    instructions: >-
      Set gauge and tester to zero with the plunger moving inwards. Read inwards from the first row down, go a little
      past the last, and read outwards back up. Never turn back between two points.
    order: columns
    least_rows: 5
    rows: [{length: "=steps(0, max, 11)"}]
    plot: E
    columns:
      length: {set: number, role: nominal, label: Setting of the tester, unit: $unit, printed: false}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      up: {read: 1, label: Inwards, unit: $unit}
      down: {read: 1, label: Outwards, unit: $unit, order: reverse}
      indication: {formula: (mean(up) + mean(down)) / 2, role: indication, label: Mean, unit: $unit}
      h: {formula: abs(mean(down) - mean(up)), label: Hysteresis, unit: $unit, step: =resolution, upper: =hysteresis_limit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
      directions:
        {formula: "list(up, down) - reference", label: Error in each direction, unit: $unit, when: given(tolerance),
         limits: =tolerance}
    figures:
      error_span:
        {formula: "spread(up - reference, down - reference)", label: Span of all errors, unit: $unit, step: =resolution}
