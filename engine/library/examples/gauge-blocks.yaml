origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: gauge-blocks
  parameters: {lengths: 10; 50; 100, tolerance: ±0.4 µm, variation_limit: 0.16 µm, off_centre: 0.007 µm, temperature_difference: '0.05',
    blocks_drift: 0.03 µm}
  conditions: {temperature: 20.2 ± 0.2}
  standards:
    blocks:
      ranges:
      - name: Pieces
        unit: mm
        deviation_unit: µm
        states: correction
        k: '2'
        between: never
        points:
        - {at: '10', deviation: '0.02', U: '0.025'}
        - {at: '50', deviation: '0.02', U: '0.030'}
        - {at: '100', deviation: '-0.05', U: '0.045'}
    comparator:
      ranges:
      - {name: Difference, unit: µm, low: '-10', high: '10', states: none, k: '2', U: '0.03'}
  tests:
    length:
    - length: '10'
      serial: A10
      difference: ['0.05', '0.06', '0.07', '0.06', '0.05']
      corners: ['0.09', '0.04', '0.10', '0.05']
    - length: '50'
      serial: A50
      difference: ['-0.10', '-0.09', '-0.08', '-0.09', '-0.10']
      corners: ['-0.06', '-0.11', '-0.05', '-0.10']
    - length: '100'
      serial: A100
      difference: ['0.20', '0.21', '0.22', '0.21', '0.20']
      corners: ['0.24', '0.19', '0.25', '0.20']
expect:
- {at: tests.length.rows.0.deviation.value, value: 0.078, within: 7.8e-07, from: computed}
- {at: tests.length.rows.0.deviation.u, value: 0.02698443481, within: 2.7e-07, from: computed}
- {at: tests.length.rows.0.deviation.U, value: 0.05397517115, within: 5.4e-07, from: computed}
- {at: tests.length.rows.0.variation.value, value: 0.06, within: 6.0e-07, from: computed}
- {at: tests.length.rows.1.deviation.value, value: -0.072, within: 7.2e-07, from: computed}
- {at: tests.length.rows.1.deviation.u, value: 0.03456505541, within: 3.5e-07, from: computed}
- {at: tests.length.rows.1.deviation.U, value: 0.06913316188, within: 6.9e-07, from: computed}
- {at: tests.length.rows.1.variation.value, value: 0.06, within: 6.0e-07, from: computed}
- {at: tests.length.rows.2.deviation.value, value: 0.158, within: 1.6e-06, from: computed}
- {at: tests.length.rows.2.deviation.u, value: 0.0521461621, within: 5.2e-07, from: computed}
- {at: tests.length.rows.2.deviation.U, value: 0.1042933156, within: 1.0e-06, from: computed}
- {at: tests.length.rows.2.variation.value, value: 0.06, within: 6.0e-07, from: computed}
- {at: decision, equals: pass}
