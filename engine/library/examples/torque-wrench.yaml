origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: torque-wrench
  parameters: {unit: N·m, type: indicating, max: '100', resolution: '0.1', direction: clockwise, device_error: '0.10', tolerance: ±4
      %, tester_drift: 0.1 % of reading}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    tester:
      ranges:
      - {name: Torque, unit: N·m, low: '1', high: '250', states: none, k: '2', U: 0.15 %}
  tests:
    reproducibility:
    - series: '1'
      X: ['20.12', '20.08', '20.11', '20.09', '20.10']
    - series: '2'
      X: ['20.20', '20.16', '20.19', '20.17', '20.18']
    - series: '3'
      X: ['20.08', '20.04', '20.07', '20.05', '20.06']
    - series: '4'
      X: ['20.14', '20.10', '20.13', '20.11', '20.12']
    output_drive:
    - series: '1'
      X: ['20.10', '20.06', '20.09', '20.07', '20.08', '20.11', '20.05', '20.09', '20.07', '20.08']
    - series: '2'
      X: ['20.18', '20.14', '20.17', '20.15', '20.16', '20.19', '20.13', '20.17', '20.15', '20.16']
    - series: '3'
      X: ['20.07', '20.03', '20.06', '20.04', '20.05', '20.08', '20.02', '20.06', '20.04', '20.05']
    - series: '4'
      X: ['20.13', '20.09', '20.12', '20.10', '20.11', '20.14', '20.08', '20.12', '20.10', '20.11']
    interface:
    - series: '1'
      X: ['20.12', '20.08', '20.11', '20.09', '20.10', '20.13', '20.07', '20.11', '20.09', '20.10']
    - series: '2'
      X: ['20.15', '20.11', '20.14', '20.12', '20.13', '20.16', '20.10', '20.14', '20.12', '20.13']
    - series: '3'
      X: ['20.11', '20.07', '20.10', '20.08', '20.09', '20.12', '20.06', '20.10', '20.08', '20.09']
    - series: '4'
      X: ['20.14', '20.10', '20.13', '20.11', '20.12', '20.15', '20.09', '20.13', '20.11', '20.12']
    loading_point:
    - series: '1'
      X: ['20.16', '20.12', '20.15', '20.13', '20.14', '20.17', '20.11', '20.15', '20.13', '20.14']
    - series: '2'
      X: ['20.09', '20.05', '20.08', '20.06', '20.07', '20.10', '20.04', '20.08', '20.06', '20.07']
    error:
    - target: '20'
      X: ['20.08', '20.14', '20.17', '20.11', '20.10']
    - target: '60'
      X: ['60.40', '60.48', '60.51', '60.44', '60.42']
    - target: '100'
      X: ['100.82', '100.94', '100.99', '100.87', '100.88']
expect:
- {at: tests.error.rows.0.a.value, value: -0.5961760631, within: 6.0e-06, from: computed}
- {at: tests.error.rows.0.a.u, value: 0.3524171634, within: 3.5e-06, from: computed}
- {at: tests.error.rows.0.a.U, value: 0.7048343269, within: 7.0e-06, from: computed}
- {at: tests.error.rows.0.interval.value, value: 1.40101039, within: 1.4e-05, from: computed}
- {at: tests.error.rows.1.a.value, value: -0.7443734222, within: 7.4e-06, from: computed}
- {at: tests.error.rows.1.a.u, value: 0.1486272549, within: 1.5e-06, from: computed}
- {at: tests.error.rows.1.a.U, value: 0.2972545097, within: 3.0e-06, from: computed}
- {at: tests.error.rows.1.interval.value, value: 1.141627932, within: 1.1e-05, from: computed}
- {at: tests.error.rows.2.a.value, value: -0.8919383774, within: 8.9e-06, from: computed}
- {at: tests.error.rows.2.a.u, value: 0.1187093501, within: 1.2e-06, from: computed}
- {at: tests.error.rows.2.a.U, value: 0.2374187002, within: 2.4e-06, from: computed}
- {at: tests.error.rows.2.interval.value, value: 1.229357078, within: 1.2e-05, from: computed}
- {at: decision, equals: pass}
