title: Calibration of callipers
guide: EA-4/02 M:2022, S10
method: >-
  The calliper was inspected, and then compared with gauge blocks once both had reached the room's temperature. The
  uncertainty follows EA-4/02, S10.
leaves_out:
  - Measuring the jaws' flatness and parallelism, which enter as a limit.
  - Step measurement, and a difference between the expansions of calliper and blocks.
parameters:
  unit: {label: Unit, like: mm, default: mm, given_by: type}
  max:
    {label: Measuring range, unit: $unit, role: range, optional: true, positive: true, printed: true, given_by: type,
     help: "Left empty, the proposed lengths are those for 150 mm."}
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true, given_by: type,
     help: "One digit, or the smallest part of a division that can be read."}
  mechanical_effects:
    {label: Mechanical effects, type: size, unit: $unit, given_by: type,
     help: "The limit of the effects of measuring force, play and parallelism, such as 50 µm."}
  temperature_difference:
    {label: Difference in temperature, unit: K, temperature: difference, given_by: lab,
     help: "The most that calliper and blocks may differ by, such as 0.5 K."}
  expansion:
    {label: Coefficient of thermal expansion, unit: 1/K, default: 11.5e-6, given_by: type, help: 11.5e-6 for steel.}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±0.03 mm.
  set_of_blocks:
    label: Blocks in the set
    type: list
    unit: mm
    positive: true
    given_by: lab
    default: >-
      1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 20; 30; 40; 50; 60; 70; 80; 90; 100; 200; 300; 500
    help: The proposed lengths are made up of these.
  blocks_drift:
    label: Drift of the blocks
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.2 µm.
conditions:
  temperature: {label: Temperature, unit: °C}
standards:
  blocks: {label: Set of gauge blocks, like: mm}
budgets:
  error:
    model: [E = indication - reference]
    inputs:
      indication:
        description: Indication of the calliper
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
      - check: Jaws undamaged
      - check: Slider runs smoothly and locks
    columns:
      check: {set: text, label: Check}
      result: {check: true, label: Result}
  outside:
    title: Outside measurement
    instructions: >-
      Close the jaws and set zero. Measure each stack near the tips of the jaws. A length names its blocks, as in
      100 + 50.
    plot: E
    least_rows: 1
    rows:
      - length: =split(default(max, 150[mm]) * list(0.2, 0.6), set_of_blocks, 0.1 * default(max, 150[mm]))
      - length: =split(default(max, 150[mm]), set_of_blocks)
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: $unit}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      indication: {read: 1, role: indication, label: Indication, unit: $unit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
  inside:
    title: Inside measurement
    instructions: Measure between the end pieces of a stack with the inside jaws.
    optional: true
    least_rows: 1
    rows: [{length: "=split(50[mm], set_of_blocks, 10[mm])"}]
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: $unit}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      indication: {read: 1, role: indication, label: Indication, unit: $unit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
  depth:
    title: Depth measurement
    instructions: Stand the blocks on a surface plate, and measure down to it.
    optional: true
    least_rows: 1
    rows: [{length: "=split(20[mm], set_of_blocks, 10[mm])"}]
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: $unit}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      indication: {read: 1, role: indication, label: Indication, unit: $unit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
