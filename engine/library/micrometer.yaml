title: Calibration of outside micrometers
guide: The pattern of EA-4/02 M:2022, S10
method: >-
  The micrometer was inspected and set at the lower end of its range. It was then compared with gauge blocks, at
  lengths that turn the spindle to different angles, once both had reached the room's temperature. The uncertainty
  follows the pattern of EA-4/02, S10.
leaves_out:
  - The measuring force, and the length of a setting rod.
  - Measuring the faces' flatness and parallelism, which are only checked and enter as a limit.
parameters:
  unit: {label: Unit, like: mm, default: mm, given_by: type}
  max:
    {label: Upper end of the range, unit: $unit, role: range, positive: true, printed: true, given_by: type,
     help: The range is taken to be the 25 mm below it.}
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true, given_by: type,
     help: "One digit, or the smallest part of a division that can be read."}
  mechanical_effects:
    {label: Mechanical effects, type: size, unit: $unit, given_by: type,
     help: "The limit of the effects of measuring force, flatness and parallelism, such as 1 µm."}
  temperature_difference:
    {label: Difference in temperature, unit: K, temperature: difference, given_by: lab,
     help: "The most that micrometer and blocks may differ by, such as 0.5 K."}
  expansion:
    {label: Coefficient of thermal expansion, unit: 1/K, default: 11.5e-6, given_by: type, help: 11.5e-6 for steel.}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±4 µm.
  set_of_blocks:
    label: Blocks in the set
    type: list
    unit: mm
    positive: true
    given_by: lab
    default: >-
      2.5; 5.1; 7.7; 10.3; 12.9; 15; 17.6; 20.2; 22.8; 25; 50; 75; 100; 200
    help: The proposed lengths are made up of these.
  blocks_drift:
    label: Drift of the blocks
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.1 µm.
conditions:
  temperature: {label: Temperature, unit: °C}
standards:
  blocks: {label: Set of gauge blocks, like: mm}
budgets:
  error:
    model: [E = indication - reference]
    inputs:
      indication:
        description: Indication of the micrometer
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
          - {name: Mechanical effects, kind: rectangular, half_width: =mechanical_effects}
      reference:
        description: Length of the blocks
        value: =length
        sources:
          - {name: Certificate of the blocks, kind: standard, standard: blocks, at: =length}
          - {name: Drift of the blocks, kind: rectangular, half_width: =blocks_drift}
          - {name: Difference in temperature, kind: rectangular, half_width: =length * expansion * temperature_difference}
    coverage: {p: 0.95, method: dominant}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  checks:
    title: Inspection
    instructions: Clean the instrument first. Say in a note what is wrong with anything that fails.
    least_rows: 1
    rows:
      - check: Scale legible
      - check: Faces undamaged, flat and parallel
      - check: Spindle, ratchet and lock work smoothly
    columns:
      check: {set: text, label: Check}
      result: {check: true, label: Result}
  outside:
    title: Errors of indication
    instructions: >-
      Hold the micrometer in a stand, and set it at the lower end of its range. Close it on each stack with the ratchet.
      A length names its blocks, as in 25 + 2.5.
    plot: E
    least_rows: 5
    rows:
      - length: >-
          =split(max(max - 25[mm], 0[mm]) + list(2.5, 5.1, 7.7, 10.3, 12.9, 15, 17.6, 20.2, 22.8, 25) * 1[mm]
          * min(1, max / 25[mm]), set_of_blocks, 0.05[mm])
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: $unit}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      indication: {read: 1, role: indication, label: Indication, unit: $unit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
