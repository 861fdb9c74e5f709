origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: pipette
  parameters: {nominal: '1000', systematic_limit: 8 µL, random_limit: 3 µL, tips: '1000 µL, without filter', evaporation: 0.05 µL, handling: 0.07
      % of range, balance_drift: 0.02 mg}
  conditions: {water_temperature: '20.8', temperature: '21.2', pressure: '1004', humidity: '52'}
  standards:
    balance:
      ranges:
      - {name: Mass, unit: mg, low: '0', high: '20000', states: none, k: '2', U: 0.02 mg + 5 ppm}
  tests:
    volume:
    - volume: '100'
      m: ['100.22', '99.92', '100.16', '100.04', '100.34', '100.10', '99.86', '100.16', '100.28', '99.98']
    - volume: '500'
      m: ['499.44', '498.84', '499.32', '499.08', '499.68', '499.20', '498.72', '499.32', '499.56', '498.96']
    - volume: '1000'
      m: ['998.82', '997.77', '998.61', '998.19', '999.24', '998.40', '997.56', '998.61', '999.03', '997.98']
expect:
- {at: tests.volume.rows.0.E.value, value: 0.4069426899, within: 4.1e-06, from: computed}
- {at: tests.volume.rows.0.E.u, value: 0.4084892667, within: 4.1e-06, from: computed}
- {at: tests.volume.rows.0.E.U, value: 0.8170040081, within: 8.2e-06, from: computed}
- {at: tests.volume.rows.0.s.value, value: 0.1565461088, within: 1.6e-06, from: computed}
- {at: tests.volume.rows.1.E.value, value: 0.7127512248, within: 7.1e-06, from: computed}
- {at: tests.volume.rows.1.E.u, value: 0.417597479, within: 4.2e-06, from: computed}
- {at: tests.volume.rows.1.E.U, value: 0.8355627082, within: 8.4e-06, from: computed}
- {at: tests.volume.rows.1.s.value, value: 0.3130922176, within: 3.1e-06, from: computed}
- {at: tests.volume.rows.2.E.value, value: 1.422493431, within: 1.4e-05, from: computed}
- {at: tests.volume.rows.2.E.u, value: 0.4417082412, within: 4.4e-06, from: computed}
- {at: tests.volume.rows.2.E.U, value: 0.8863329374, within: 8.9e-06, from: computed}
- {at: tests.volume.rows.2.s.value, value: 0.5479113808, within: 5.5e-06, from: computed}
- {at: decision, equals: pass}
