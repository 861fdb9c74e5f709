title: Calibration of gauge blocks by comparison
guide: The pattern of EA-4/02 M:2022, S4
method: >-
  The central length of each block was compared with that of a reference block of the same nominal length and material,
  on a mechanical comparator. Lengths hold at 20 °C. The uncertainty follows the pattern of EA-4/02, S4.
leaves_out:
  - Blocks of another material than the reference, which need corrections for expansion and for the probes' pressure.
  - Flatness, wringing, and the limits of the grades. Give a tolerance for each length instead.
parameters:
  lengths:
    {label: Blocks of the item, type: list, unit: mm, optional: true, positive: true, given_by: type,
     help: "Each gets a row, as in 1.005; 10; 50."}
  tolerance:
    label: Tolerance of the deviation
    type: tolerance
    optional: true
    given_by: type
    help: For the blocks that have none of their own, such as ±0.4 µm.
  variation_limit: {label: Limit of the variation in length, type: size, unit: µm, optional: true, given_by: type}
  off_centre:
    {label: Probing off the centre, type: size, unit: µm, optional: true, given_by: lab,
     help: "The limit of its effect, such as 0.007 µm."}
  temperature_difference:
    {label: Difference in temperature, unit: K, temperature: difference, given_by: lab,
     help: "The most that the two blocks may differ by, such as 0.05 K."}
  expansion:
    {label: Coefficient of thermal expansion, unit: 1/K, default: 11.5e-6, given_by: type, help: 11.5e-6 for steel.}
  expansion_difference:
    {label: Difference in expansion, unit: 1/K, default: 2e-6, given_by: lab,
     help: The most that the two blocks' coefficients may differ by.}
  temperature_offset:
    {label: Departure from 20 °C, unit: K, temperature: difference, default: 0.5, given_by: lab,
     help: The most that the blocks' temperature may be off. The recorded temperature counts if it is further off.}
  blocks_drift:
    label: Drift of the reference blocks
    type: size
    unit: µm
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.03 µm.
conditions:
  temperature: {label: Temperature, unit: °C, low: 19, high: 21}
standards:
  blocks: {label: Reference gauge blocks, like: mm}
  comparator: {label: Gauge block comparator, like: µm}
budgets:
  length:
    model: [deviation = difference + (reference - length), central = reference + difference]
    inputs:
      difference:
        description: The block less the reference
        sources:
          - {name: Certificate of the comparator, kind: standard, standard: comparator}
          - {name: Probing off the centre, kind: rectangular, half_width: =off_centre}
          - {name: Difference in temperature, kind: rectangular, half_width: =length * expansion * temperature_difference}
          - name: Difference in expansion
            kind: normal
            u: =length * expansion_difference / sqrt(6) * max(temperature_offset, abs(temperature - 20[°C])) / sqrt(3)
      reference:
        description: Length of the reference block
        value: =length
        sources:
          - {name: Certificate of the blocks, kind: standard, standard: blocks, at: =length}
          - {name: Drift of the blocks, kind: rectangular, half_width: =blocks_drift}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  length:
    title: Central length
    instructions: >-
      Let the blocks lie side by side until their temperatures agree. Set zero on the reference, and read the block at
      its centre, five times in all. For the variation in length, also read the four corners of every block.
    least_rows: 1
    rows: [{length: "=if(given(lengths), lengths)"}]
    plot: deviation
    columns:
      length: {set: load, role: nominal, label: Nominal length, unit: mm}
      serial: {set: text, label: Serial number}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      difference: {read: 5, label: Centre, unit: µm, printed: false}
      corners: {read: 4, label: Corners, unit: µm, optional: true, printed: false}
      central: {estimate: central, label: Central length, unit: mm}
      deviation: {result: deviation, role: error, label: Deviation, unit: µm, limits: =tolerance}
      variation:
        label: Variation in length
        unit: µm
        step: 0.01
        upper: =variation_limit
        formula: if(given(corners), spread(corners, mean(difference)))
