origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: micrometer
  parameters: {unit: mm, max: '25', resolution: '0.001', mechanical_effects: 1 µm, temperature_difference: '0.5', tolerance: ±4 µm,
    blocks_drift: 0.1 µm}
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
        - {at: '2.5', deviation: '0.04', U: '0.10'}
        - {at: '5.1', deviation: '-0.06', U: '0.10'}
        - {at: '7.7', deviation: '0.02', U: '0.10'}
        - {at: '10.3', deviation: '0.08', U: '0.10'}
        - {at: '12.9', deviation: '-0.03', U: '0.10'}
        - {at: '15', deviation: '0.05', U: '0.10'}
        - {at: '17.6', deviation: '-0.09', U: '0.10'}
        - {at: '20.2', deviation: '0.01', U: '0.10'}
        - {at: '22.8', deviation: '0.07', U: '0.10'}
        - {at: '25', deviation: '-0.04', U: '0.10'}
  tests:
    checks:
    - {check: Scale legible, result: pass}
    - {check: 'Faces undamaged, flat and parallel', result: pass}
    - {check: 'Spindle, ratchet and lock work smoothly', result: pass}
    outside:
    - {length: '2.5', indication: '2.500'}
    - {length: '5.1', indication: '5.101'}
    - {length: '7.7', indication: '7.700'}
    - {length: '10.3', indication: '10.301'}
    - {length: '12.9', indication: '12.901'}
    - {length: '15', indication: '15.000'}
    - {length: '17.6', indication: '17.601'}
    - {length: '20.2', indication: '20.202'}
    - {length: '22.8', indication: '22.801'}
    - {length: '25', indication: '25.002'}
expect:
- {at: tests.outside.rows.0.E.value, value: -4.0e-05, within: 1.4e-09, from: computed}
- {at: tests.outside.rows.0.E.u, value: 0.0006500529826, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.1.E.value, value: 0.00106, within: 1.2e-08, from: computed}
- {at: tests.outside.rows.1.E.u, value: 0.0006502204641, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.2.E.value, value: -2.0e-05, within: 1.2e-09, from: computed}
- {at: tests.outside.rows.2.E.u, value: 0.0006505024406, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.3.E.value, value: 0.00092, within: 1.0e-08, from: computed}
- {at: tests.outside.rows.3.E.u, value: 0.0006508987634, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.4.E.value, value: 0.00103, within: 1.1e-08, from: computed}
- {at: tests.outside.rows.4.E.u, value: 0.0006514092238, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.5.E.value, value: -5.0e-05, within: 1.5e-09, from: computed}
- {at: tests.outside.rows.5.E.u, value: 0.0006519046614, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.6.E.value, value: 0.00109, within: 1.2e-08, from: computed}
- {at: tests.outside.rows.6.E.u, value: 0.000652620727, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.7.E.value, value: 0.00199, within: 2.1e-08, from: computed}
- {at: tests.outside.rows.7.E.u, value: 0.0006534500293, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.8.E.value, value: 0.00093, within: 1.0e-08, from: computed}
- {at: tests.outside.rows.8.E.u, value: 0.0006543921378, within: 7.5e-09, from: computed}
- {at: tests.outside.rows.9.E.value, value: 0.00204, within: 2.1e-08, from: computed}
- {at: tests.outside.rows.9.E.u, value: 0.0006552770565, within: 7.6e-09, from: computed}
- {at: decision, equals: pass}
