origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: dial-gauge
  parameters: {unit: mm, max: '10', resolution: '0.001', mechanical_effects: 1 µm, temperature_difference: '1', tolerance: ±15 µm, hysteresis_limit: 3
      µm, repeatability_limit: 3 µm, tester_drift: 0.5 µm}
  conditions: {temperature: 20.2 ± 0.2}
  standards:
    tester:
      ranges:
      - {name: Travel, unit: mm, low: '0', high: '50', states: none, k: '2', U: 1 µm}
  tests:
    checks:
    - {check: Dial legible and pointer firm, result: pass}
    - {check: Contact point undamaged, result: pass}
    - {check: Plunger runs freely over its travel, result: pass}
    repeatability:
    - length: '5'
      indication: ['5.003', '5.004', '5.003', '5.002', '5.004']
    error:
    - {length: '0', up: '0.000', down: '0.001'}
    - {length: '1', up: '1.001', down: '1.003'}
    - {length: '2', up: '2.003', down: '2.005'}
    - {length: '3', up: '3.002', down: '3.003'}
    - {length: '4', up: '4.004', down: '4.006'}
    - {length: '5', up: '5.003', down: '5.005'}
    - {length: '6', up: '6.005', down: '6.006'}
    - {length: '7', up: '7.006', down: '7.008'}
    - {length: '8', up: '8.004', down: '8.006'}
    - {length: '9', up: '9.005', down: '9.006'}
    - {length: '10', up: '10.007', down: '10.008'}
expect:
- {at: tests.error.rows.0.E.value, value: 0.0005, within: 6.0e-09, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.001238278375, within: 1.3e-08, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.002650530688, within: 2.8e-08, from: computed}
- {at: tests.error.rows.5.E.value, value: 0.004, within: 4.1e-08, from: computed}
- {at: tests.error.rows.5.E.u, value: 0.001335827615, within: 1.4e-08, from: computed}
- {at: tests.error.rows.5.E.U, value: 0.002812038155, within: 2.9e-08, from: computed}
- {at: tests.error.rows.10.E.value, value: 0.0075, within: 7.6e-08, from: computed}
- {at: tests.error.rows.10.E.u, value: 0.001240057122, within: 1.3e-08, from: computed}
- {at: tests.error.rows.10.E.U, value: 0.002654338091, within: 2.8e-08, from: computed}
- {at: tests.error.figures.error_span.value, value: 0.008, within: 8.1e-08, from: computed}
- {at: tests.repeatability.rows.0.r.value, value: 0.002, within: 2.1e-08, from: computed}
- {at: decision, equals: pass}
