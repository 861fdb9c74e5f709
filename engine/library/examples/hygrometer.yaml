origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: hygrometer
  parameters: {resolution: '0.1', tolerance: ±2 %RH, uniformity: 0.3 %RH, stability: 0.2 %RH, gradient: 0.1 K, hysteresis: 0.3 %RH,
    reference_drift: 0.5 %RH}
  conditions: {temperature: 21.2 ± 0.3, chamber_temperature: '23.0'}
  standards:
    reference:
      ranges:
      - {name: Relative humidity, unit: '%RH', low: '5', high: '95', states: none, k: '2', U: '0.8'}
  tests:
    error:
    - nominal: '20'
      h: ['20.12', '20.19', '20.15', '20.14']
      indication: ['20.7', '20.8', '20.7', '20.7']
    - nominal: '50'
      h: ['49.87', '49.94', '49.90', '49.89']
      indication: ['50.2', '50.3', '50.2', '50.2']
    - nominal: '80'
      h: ['79.77', '79.84', '79.80', '79.79']
      indication: ['79.1', '79.2', '79.1', '79.1']
expect:
- {at: tests.error.rows.0.E.value, value: 0.575, within: 5.8e-06, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.5685891028, within: 5.7e-06, from: computed}
- {at: tests.error.rows.0.E.U, value: 1.137181579, within: 1.1e-05, from: computed}
- {at: tests.error.rows.1.E.value, value: 0.325, within: 3.3e-06, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.5905168414, within: 5.9e-06, from: computed}
- {at: tests.error.rows.1.E.U, value: 1.181036897, within: 1.2e-05, from: computed}
- {at: tests.error.rows.2.E.value, value: -0.675, within: 6.8e-06, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.6292909334, within: 6.3e-06, from: computed}
- {at: tests.error.rows.2.E.U, value: 1.258584868, within: 1.3e-05, from: computed}
- {at: decision, equals: pass}
