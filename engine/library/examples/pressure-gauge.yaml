origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: pressure-gauge
  parameters: {unit: bar, span: '20', sequence: B, resolution: '0.001', display: digital, tolerance: ±0.2 % of span, reference_drift: 0.005
      % of reading, head: 0.5 mbar}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    reference:
      ranges:
      - {name: Pressure, unit: bar, low: '0', high: '40', states: none, k: '2', U: 0.0005 bar + 0.008 %}
  tests:
    error:
    - {nominal: '0', p: '0.0000', M1: '0.000', M2: '0.001', M3: '0.001'}
    - {nominal: '2', p: '2.0000', M1: '2.001', M2: '2.003', M3: '2.003'}
    - {nominal: '4', p: '4.0000', M1: '4.002', M2: '4.005', M3: '4.003'}
    - {nominal: '6', p: '6.0000', M1: '6.002', M2: '6.006', M3: '6.004'}
    - {nominal: '8', p: '8.0000', M1: '8.003', M2: '8.008', M3: '8.004'}
    - {nominal: '10', p: '10.0000', M1: '10.004', M2: '10.009', M3: '10.006'}
    - {nominal: '12', p: '12.0000', M1: '12.005', M2: '12.010', M3: '12.006'}
    - {nominal: '14', p: '14.0000', M1: '14.006', M2: '14.010', M3: '14.008'}
    - {nominal: '16', p: '16.0000', M1: '16.006', M2: '16.009', M3: '16.007'}
    - {nominal: '18', p: '18.0000', M1: '18.007', M2: '18.009', M3: '18.009'}
    - {nominal: '20', p: '20.0000', M1: '20.008', M2: '20.008', M3: '20.009'}
expect:
- {at: tests.error.rows.0.E.value, value: 0.0005, within: 6.0e-09, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.0006291528696, within: 7.3e-09, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.001258305739, within: 1.4e-08, from: computed}
- {at: tests.error.rows.5.E.value, value: 0.00675, within: 6.9e-08, from: computed}
- {at: tests.error.rows.5.E.u, value: 0.0017095321, within: 1.8e-08, from: computed}
- {at: tests.error.rows.5.E.U, value: 0.003419064199, within: 3.5e-08, from: computed}
- {at: tests.error.rows.10.E.value, value: 0.008, within: 8.1e-08, from: computed}
- {at: tests.error.rows.10.E.u, value: 0.001298396447, within: 1.4e-08, from: computed}
- {at: tests.error.rows.10.E.U, value: 0.002596792894, within: 2.7e-08, from: computed}
- {at: decision, equals: pass}
