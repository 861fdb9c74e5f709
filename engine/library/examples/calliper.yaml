origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: calliper
  parameters: {unit: mm, max: '150', resolution: '0.01', mechanical_effects: 10 µm, temperature_difference: '1', tolerance: ±0.03 mm,
    blocks_drift: 0.2 µm}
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
        - {at: '20', deviation: '0.10', U: '0.10'}
        - {at: '30', deviation: '-0.05', U: '0.10'}
        - {at: '50', deviation: '-0.20', U: '0.12'}
        - {at: '60', deviation: '0.15', U: '0.12'}
        - {at: '90', deviation: '0.08', U: '0.15'}
        - {at: '100', deviation: '0.20', U: '0.15'}
  tests:
    checks:
    - {check: Scale legible, result: pass}
    - {check: Jaws undamaged, result: pass}
    - {check: Slider runs smoothly and locks, result: pass}
    outside:
    - {length: '30', indication: '30.00'}
    - {length: '90', indication: '90.01'}
    - {length: 100 + 50, indication: '150.02'}
    inside:
    - {length: '50', indication: '49.99'}
    depth:
    - {length: '20', indication: '20.01'}
expect:
- {at: tests.outside.rows.0.E.value, value: 5.0e-05, within: 1.5e-09, from: computed}
- {at: tests.outside.rows.0.E.u, value: 0.00645927047, within: 6.6e-08, from: computed}
- {at: tests.outside.rows.1.E.value, value: 0.00992, within: 1.0e-07, from: computed}
- {at: tests.outside.rows.1.E.u, value: 0.006484034238, within: 6.6e-08, from: computed}
- {at: tests.outside.rows.2.E.value, value: 0.02, within: 2.0e-07, from: computed}
- {at: tests.outside.rows.2.E.u, value: 0.006533766142, within: 6.6e-08, from: computed}
- {at: tests.inside.rows.0.E.value, value: -0.0098, within: 9.9e-08, from: computed}
- {at: tests.inside.rows.0.E.u, value: 0.006464813093, within: 6.6e-08, from: computed}
- {at: tests.depth.rows.0.E.value, value: 0.0099, within: 1.0e-07, from: computed}
- {at: tests.depth.rows.0.E.u, value: 0.00645756404, within: 6.6e-08, from: computed}
- {at: decision, equals: pass}
