origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: volumetric-flask
  parameters: {nominal: '100', neck: '13', tolerance: ±0.1 mL, balance_drift: 2 mg}
  conditions: {water_temperature: '20.8', temperature: '21.2', pressure: '1004', humidity: '52'}
  standards:
    balance:
      ranges:
      - {name: Mass, unit: g, low: '0', high: '1200', states: none, k: '2', U: '0.002'}
  tests:
    volume:
    - volume: '100'
      m: ['99.727', '99.718', '99.732', '99.722', '99.720']
expect:
- {at: tests.volume.rows.0.E.value, value: 0.02280151799, within: 2.3e-07, from: computed}
- {at: tests.volume.rows.0.E.u, value: 0.008559149507, within: 8.7e-08, from: computed}
- {at: tests.volume.rows.0.E.U, value: 0.01716029514, within: 1.7e-07, from: computed}
- {at: decision, equals: pass}
