origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: weights
  parameters: {weight_class: F1, nominal_values: 100; 50; 20; 20; 10, d: '0.01', drift_factor: '1', buoyancy: '1', comparator: 0.005
      mg}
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
    mass:
    - nominal: '100'
      marking: none
      A1: ['0.00', '0.01', '0.01']
      B1: ['0.12', '0.14', '0.13']
      B2: ['0.13', '0.14', '0.15']
      A2: ['0.01', '0.01', '0.02']
    - nominal: '50'
      marking: none
      A1: ['0.00', '0.01', '0.01']
      B1: ['-0.08', '-0.06', '-0.07']
      B2: ['-0.07', '-0.06', '-0.05']
      A2: ['0.01', '0.01', '0.02']
    - nominal: '20'
      marking: none
      A1: ['0.00', '0.01', '0.01']
      B1: ['0.07', '0.09', '0.08']
      B2: ['0.08', '0.09', '0.10']
      A2: ['0.01', '0.01', '0.02']
    - nominal: '20'
      marking: dot
      A1: ['0.00', '0.01', '0.01']
      B1: ['-0.05', '-0.03', '-0.04']
      B2: ['-0.04', '-0.03', '-0.02']
      A2: ['0.01', '0.01', '0.02']
    - nominal: '10'
      marking: none
      A1: ['0.00', '0.01', '0.01']
      B1: ['0.04', '0.06', '0.05']
      B2: ['0.05', '0.06', '0.07']
      A2: ['0.01', '0.01', '0.02']
expect:
- {at: tests.mass.rows.0.deviation.value, value: 0.085, within: 8.5e-07, from: computed}
- {at: tests.mass.rows.0.deviation.u, value: 0.06946221995, within: 7.0e-07, from: computed}
- {at: tests.mass.rows.0.deviation.U, value: 0.1389248687, within: 1.4e-06, from: computed}
- {at: tests.mass.rows.1.deviation.value, value: -0.055, within: 5.5e-07, from: computed}
- {at: tests.mass.rows.1.deviation.u, value: 0.03730504881, within: 3.7e-07, from: computed}
- {at: tests.mass.rows.1.deviation.U, value: 0.07461186089, within: 7.5e-07, from: computed}
- {at: tests.mass.rows.2.deviation.value, value: 0.075, within: 7.5e-07, from: computed}
- {at: tests.mass.rows.2.deviation.u, value: 0.02242022896, within: 2.3e-07, from: computed}
- {at: tests.mass.rows.2.deviation.U, value: 0.04484821646, within: 4.5e-07, from: computed}
- {at: tests.mass.rows.3.deviation.value, value: -0.045, within: 4.5e-07, from: computed}
- {at: tests.mass.rows.3.deviation.u, value: 0.02242022896, within: 2.3e-07, from: computed}
- {at: tests.mass.rows.3.deviation.U, value: 0.04484821646, within: 4.5e-07, from: computed}
- {at: tests.mass.rows.4.deviation.value, value: 0.055, within: 5.5e-07, from: computed}
- {at: tests.mass.rows.4.deviation.u, value: 0.01732050808, within: 1.7e-07, from: computed}
- {at: tests.mass.rows.4.deviation.U, value: 0.03465777862, within: 3.5e-07, from: computed}
- {at: decision, equals: pass}
