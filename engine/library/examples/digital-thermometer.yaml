origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: digital-thermometer
  parameters: {unit: °C, resolution: '0.01', tolerance: ±0.3 °C, immersion: '150', uniformity: 0.02 K, stability: 0.01 K, conduction: 0.005
      K, hysteresis: 0.01 K, reference_drift: 0.01 K}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    reference:
      ranges:
      - {name: Temperature, unit: °C, low: '-80', high: '420', states: none, k: '2', U: '0.020'}
  tests:
    error:
    - nominal: '0'
      t: ['0.010', '0.014', '0.012', '0.012']
      indication: ['0.05', '0.06', '0.05', '0.05']
    - nominal: '50'
      t: ['49.968', '49.972', '49.970', '49.970']
      indication: ['50.04', '50.05', '50.04', '50.04']
    - nominal: '100'
      t: ['100.048', '100.052', '100.050', '100.050']
      indication: ['100.17', '100.18', '100.17', '100.17']
expect:
- {at: tests.error.rows.0.E.value, value: 0.0405, within: 4.1e-07, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.01889223827, within: 1.9e-07, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.03778940606, within: 3.8e-07, from: computed}
- {at: tests.error.rows.1.E.value, value: 0.0725, within: 7.3e-07, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.01889223827, within: 1.9e-07, from: computed}
- {at: tests.error.rows.1.E.U, value: 0.03778940606, within: 3.8e-07, from: computed}
- {at: tests.error.rows.2.E.value, value: 0.1225, within: 1.2e-06, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.01889223827, within: 1.9e-07, from: computed}
- {at: tests.error.rows.2.E.U, value: 0.03778940606, within: 3.8e-07, from: computed}
- {at: decision, equals: pass}
