title: Calibration of callipers
method: >-
  The calliper was inspected, and then compared with gauge blocks once both had reached the room's temperature. The
  uncertainty follows EA-4/02, S10.
parameters:
  unit: {label: Unit, like: mm, default: mm}
  max: {label: Measuring range, unit: $unit, role: range, optional: true, positive: true, printed: true}
  resolution: {label: Resolution, unit: $unit, positive: true, printed: true}
  mechanical_effects:
    {label: Mechanical effects, type: size, unit: $unit, help: "The limit of measuring force, play and parallelism."}
  temperature_difference:
    {label: Difference in temperature, unit: K, temperature: difference, help: Its limit between calliper and blocks.}
  expansion: {label: Coefficient of thermal expansion, unit: 1/K, default: 11.5e-6}
  tolerance: {label: Tolerance, type: tolerance, optional: true}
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
          - {name: Difference in temperature, kind: rectangular, half_width: =length * expansion * temperature_difference}
    coverage: {p: 0.95, method: dominant}
tests:
  checks:
    title: Inspection
    least_rows: 1
    rows: [{check: Scale legible}, {check: Jaws undamaged}, {check: Slider runs smoothly and locks}]
    columns:
      check: {set: text, label: Check}
      result: {check: true, label: Result}
  outside:
    title: Outside measurement
    instructions: Measure each stack near the tips of the jaws. Name its blocks under Points, as in 100 + 50.
    plot: E
    least_rows: 1
    rows: [{length: "=default(max, 150[mm]) * list(0.2, 0.6, 1)"}]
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
    rows: [{length: "=50[mm]"}]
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
    rows: [{length: "=20[mm]"}]
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: $unit}
      reference: {estimate: reference, role: reference, label: Reference length, unit: $unit}
      indication: {read: 1, role: indication, label: Indication, unit: $unit}
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
