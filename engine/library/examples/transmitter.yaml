origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: transmitter
  parameters: {unit: kPa, low: '0', high: '400', tolerance: ±0.25 % of span, reference_drift: 0.02 kPa, ammeter_drift: 1 µA}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    reference:
      ranges:
      - {name: Pressure, unit: kPa, low: '-100', high: '1000', states: none, k: '2', U: '0.04'}
    ammeter:
      ranges:
      - {name: Current, unit: mA, low: '0', high: '24', states: none, k: '2', U: '0.001'}
  tests:
    error:
    - {nominal: '0', p: '0.00', up: '4.002', down: '4.004'}
    - {nominal: '100', p: '100.05', up: '8.007', down: '8.013'}
    - {nominal: '200', p: '199.95', up: '12.006', down: '12.014'}
    - {nominal: '300', p: '300.10', up: '16.015', down: '16.020'}
    - {nominal: '400', p: '400.00', up: '20.014', down: '20.014'}
expect:
- {at: tests.error.rows.0.E.value, value: 0.01875, within: 1.9e-07, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.008315084185, within: 8.4e-08, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.01663018871, within: 1.7e-07, from: computed}
- {at: tests.error.rows.1.E.value, value: 0.05, within: 5.0e-07, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.01316462273, within: 1.3e-07, from: computed}
- {at: tests.error.rows.1.E.U, value: 0.02632927767, within: 2.6e-07, from: computed}
- {at: tests.error.rows.2.E.value, value: 0.075, within: 7.5e-07, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.01626201479, within: 1.6e-07, from: computed}
- {at: tests.error.rows.2.E.U, value: 0.03252406936, within: 3.3e-07, from: computed}
- {at: tests.error.rows.3.E.value, value: 0.084375, within: 8.4e-07, from: computed}
- {at: tests.error.rows.3.E.u, value: 0.0117260394, within: 1.2e-07, from: computed}
- {at: tests.error.rows.3.E.U, value: 0.02345210749, within: 2.4e-07, from: computed}
- {at: tests.error.rows.4.E.value, value: 0.0875, within: 8.8e-07, from: computed}
- {at: tests.error.rows.4.E.u, value: 0.007491314415, within: 7.6e-08, from: computed}
- {at: tests.error.rows.4.E.U, value: 0.01498264716, within: 1.5e-07, from: computed}
- {at: decision, equals: pass}
