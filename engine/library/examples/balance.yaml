origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: balance
  parameters: {unit: g, max: '220', d: '0.0001', weight_class: E2, drift_factor: '1.25', buoyancy: adjusted, tolerance: ±0.002 g, temperature_coefficient: '1.5e-6',
    use_range: '3', requirement: '0.1', safety_factor: '2'}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45', pressure: '1004'}
  standards:
    weights:
      ranges:
      - name: Pieces
        unit: g
        deviation_unit: mg
        states: correction
        k: '2'
        between: never
        points:
        - {at: '10', deviation: '0.01', U: '0.020'}
        - {at: '20', deviation: '0.0', U: '0.024'}
        - {at: '50', deviation: '0.02', U: '0.030'}
        - {at: '100', deviation: '-0.04', U: '0.050'}
        - {at: '200', deviation: '0.10', U: '0.100'}
  tests:
    repeatability:
    - load: '200'
      I: ['200.0006', '200.0004', '200.0005', '200.0004', '200.0006']
    eccentricity:
    - {load: '100', position: Centre, I: '100.0002'}
    - {load: '100', position: Front left, I: '100.0000'}
    - {load: '100', position: Back left, I: '100.0001'}
    - {load: '100', position: Back right, I: '100.0003'}
    - {load: '100', position: Front right, I: '100.0002'}
    error:
    - {load: '0', I: '0.0000'}
    - {load: '50', I: '50.0001'}
    - {load: '100', I: '100.0002'}
    - {load: 100 + 50, I: '150.0004'}
    - {load: 200 + 20, I: '220.0006'}
expect:
- {at: tests.error.rows.0.E.value, value: 0.0, within: 1.0e-09, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.0001040833, within: 2.0e-09, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.0002986477915, within: 4.0e-09, from: computed}
- {at: tests.error.rows.1.E.value, value: 8.0e-05, within: 1.8e-09, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.0001157673817, within: 2.2e-09, from: computed}
- {at: tests.error.rows.1.E.U, value: 0.0002811768681, within: 3.8e-09, from: computed}
- {at: tests.error.rows.2.E.value, value: 0.00024, within: 3.4e-09, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.0001321379204, within: 2.3e-09, from: computed}
- {at: tests.error.rows.2.E.U, value: 0.0002948461226, within: 3.9e-09, from: computed}
- {at: tests.error.rows.3.E.value, value: 0.00042, within: 5.2e-09, from: computed}
- {at: tests.error.rows.3.E.u, value: 0.00015971341, within: 2.6e-09, from: computed}
- {at: tests.error.rows.3.E.U, value: 0.000335534515, within: 4.4e-09, from: computed}
- {at: tests.error.rows.4.E.value, value: 0.0005, within: 6.0e-09, from: computed}
- {at: tests.error.rows.4.E.u, value: 0.0002065448006, within: 3.1e-09, from: computed}
- {at: tests.error.rows.4.E.U, value: 0.0004203854389, within: 5.2e-09, from: computed}
- {at: tests.in_use.figures.minimum_weight.value, value: 0.4378780167, within: 4.4e-06, from: computed}
- {at: decision, equals: pass}
