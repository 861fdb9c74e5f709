origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: thermocouple
  parameters: {type: K, tolerance: ±1.5 K, immersion: '150', junction_limit: 0.05 K, inhomogeneity: 0.3 K, parasitic: 2 µV, uniformity: 0.1
      K, stability: 0.05 K, conduction: 0.05 K, reference_drift: 0.05 K, voltmeter_drift: 1 µV}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    reference:
      ranges:
      - {name: Temperature, unit: °C, low: '-80', high: '660', states: none, k: '2', U: '0.05'}
    voltmeter:
      ranges:
      - {name: DC voltage, unit: mV, low: '-100', high: '100', states: none, k: '2', U: '0.002'}
  tests:
    error:
    - nominal: '100'
      t: ['100.11', '100.13', '100.12', '100.12']
      emf: ['4.1153', '4.1162', '4.1157', '4.1158']
    - nominal: '200'
      t: ['199.84', '199.86', '199.85', '199.85']
      emf: ['8.1529', '8.1538', '8.1533', '8.1534']
    - nominal: '300'
      t: ['300.20', '300.22', '300.21', '300.21']
      emf: ['12.2517', '12.2526', '12.2521', '12.2522']
expect:
- {at: tests.error.rows.0.E.value, value: 0.3518919925, within: 3.5e-06, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.1970072122, within: 2.0e-05, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.3940149795, within: 2.0e-05, from: computed}
- {at: tests.error.rows.1.E.value, value: 0.5222251733, within: 5.2e-06, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.1974273586, within: 2.0e-05, from: computed}
- {at: tests.error.rows.1.E.U, value: 0.3948552794, within: 2.0e-05, from: computed}
- {at: tests.error.rows.2.E.value, value: 0.8414511241, within: 8.4e-06, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.196979643, within: 2.0e-05, from: computed}
- {at: tests.error.rows.2.E.U, value: 0.3939598407, within: 2.0e-05, from: computed}
- {at: decision, equals: pass}
