origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: resistance-thermometer
  parameters: {class: A, immersion: '200', current: '1', bath: 0.01 K, self_heating: 0.005 K, hysteresis: 0.003 K, reference_drift: 0.01
      K, ohmmeter_drift: 2 mΩ}
  conditions: {temperature: 21.2 ± 0.3}
  standards:
    reference:
      ranges:
      - {name: Temperature, unit: °C, low: '-80', high: '420', states: none, k: '2', U: '0.020'}
    ohmmeter:
      ranges:
      - {name: Resistance, unit: Ω, low: '0', high: '400', states: none, k: '2', U: '0.004'}
  tests:
    points:
    - nominal: '0'
      t: ['0.011', '0.013', '0.012']
      R: ['100.0244', '100.0250', '100.0247']
    - nominal: '50'
      t: ['49.969', '49.971', '49.970']
      R: ['119.4111', '119.4117', '119.4114']
    - nominal: '100'
      t: ['100.049', '100.051', '100.050']
      R: ['138.5559', '138.5565', '138.5562']
    - nominal: '150'
      t: ['150.019', '150.021', '150.020']
      R: ['157.3698', '157.3704', '157.3701']
    - nominal: '200'
      t: ['199.929', '199.931', '199.930']
      R: ['175.8731', '175.8737', '175.8734']
expect:
- {at: tests.points.figures.R0.value, value: 100.0199852, within: 0.001, from: computed}
- {at: tests.points.figures.A.value, value: 0.003908705209, within: 1.0e-10, from: computed}
- {at: tests.points.rows.0.E.value, value: 0.05119942344, within: 5.1e-07, from: computed}
- {at: tests.points.rows.0.E.u, value: 0.01460982282, within: 1.5e-07, from: computed}
- {at: tests.points.rows.0.E.U, value: 0.02921974134, within: 2.9e-07, from: computed}
- {at: tests.points.rows.2.E.value, value: 0.08367705117, within: 8.4e-07, from: computed}
- {at: tests.points.rows.2.E.u, value: 0.01468399527, within: 1.5e-07, from: computed}
- {at: tests.points.rows.2.E.U, value: 0.02936808746, within: 2.9e-07, from: computed}
- {at: tests.points.rows.4.E.value, value: 0.1173176768, within: 1.2e-06, from: computed}
- {at: tests.points.rows.4.E.u, value: 0.01476471131, within: 1.5e-07, from: computed}
- {at: tests.points.rows.4.E.U, value: 0.02952952097, within: 3.0e-07, from: computed}
- {at: tests.table.rows.0.R.value, value: 107.8158525, within: 1.0e-06, from: computed}
- {at: tests.table.rows.0.R.u, value: 0.005679515733, within: 5.8e-08, from: computed}
- {at: tests.table.rows.4.R.value, value: 138.5372125, within: 1.0e-06, from: computed}
- {at: tests.table.rows.4.R.u, value: 0.005567116314, within: 5.7e-08, from: computed}
- {at: tests.table.rows.8.R.value, value: 168.5191977, within: 1.0e-06, from: computed}
- {at: tests.table.rows.8.R.u, value: 0.005455084361, within: 5.6e-08, from: computed}
- {at: decision, equals: pass}
