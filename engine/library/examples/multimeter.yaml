origin: Made-up readings; the figures were worked out with GTC from the formulas of the procedure
record:
  procedure: multimeter
  parameters: {dc_voltage_ranges: 600 mV; 60 V, ac_voltage_ranges: 60 V, resistance_ranges: 600 Ω; 60 kΩ, counts: '6000', tolerance: ±(0.5
      % + 2 digits)}
  conditions: {temperature: 21.2 ± 0.3, humidity: '45'}
  standards:
    calibrator:
      ranges:
      - {name: DC voltage, unit: V, low: '-1000', high: '1000', states: none, k: '2', U: 2 µV + 20 ppm}
      - name: AC voltage
        unit: V
        low: '0.01'
        high: '750'
        states: none
        k: '2'
        U: 200 ppm
        when: {frequency: 45 Hz to 10 kHz}
      - {name: DC current, unit: A, low: '-10', high: '10', states: none, k: '2', U: 0.1 µA + 100 ppm}
      - name: AC current
        unit: A
        low: '0.0001'
        high: '10'
        states: none
        k: '2'
        U: 500 ppm
        when: {frequency: 45 Hz to 10 kHz}
      - {name: Resistance, unit: Ω, low: '0', high: '100000000', states: none, k: '2', U: 2 mΩ + 30 ppm}
  tests:
    dc_voltage:
    - {range: 600 mV, nominal: '0', resolution: '0.0001', source_limit: 0.000002 V, indication: 0.0 mV}
    - {range: 600 mV, nominal: '0.54', resolution: '0.0001', source_limit: 0.000029 V, indication: 540.3 mV}
    - {range: 600 mV, nominal: '-0.54', resolution: '0.0001', source_limit: 0.000029 V, indication: -540.2 mV}
    - {range: 60 V, nominal: '6', resolution: '0.01', source_limit: 0.0005 V, indication: '6.00'}
    - {range: 60 V, nominal: '54', resolution: '0.01', source_limit: 0.0029 V, indication: '54.04'}
    - {range: 60 V, nominal: '-54', resolution: '0.01', source_limit: 0.0029 V, indication: '-54.03'}
    ac_voltage:
    - {range: 60 V, nominal: '6', frequency: '50', resolution: '0.01', source_limit: 0.0005 V, indication: '6.01'}
    - {range: 60 V, nominal: '6', frequency: '1000', resolution: '0.01', source_limit: 0.0005 V, indication: '5.99'}
    - {range: 60 V, nominal: '54', frequency: '50', resolution: '0.01', source_limit: 0.0029 V, indication: '54.09'}
    - {range: 60 V, nominal: '54', frequency: '1000', resolution: '0.01', source_limit: 0.0029 V, indication: '53.88'}
    resistance:
    - {range: 600 Ω, nominal: '0', resolution: '0.1', source_limit: 0.002 Ω, indication: '0.1'}
    - {range: 600 Ω, nominal: '540', resolution: '0.1', source_limit: 0.029 Ω, indication: '540.6'}
    - {range: 60 kΩ, nominal: '54000', resolution: '10', source_limit: 2.9 Ω, indication: 53.95 kΩ}
expect:
- {at: tests.dc_voltage.rows.0.E.value, value: 0.0, within: 1.0e-09, from: computed}
- {at: tests.dc_voltage.rows.0.E.u, value: 2.890789973e-05, within: 1.3e-09, from: computed}
- {at: tests.dc_voltage.rows.1.E.value, value: 0.0003, within: 4.0e-09, from: computed}
- {at: tests.dc_voltage.rows.1.E.u, value: 3.397979792e-05, within: 1.3e-09, from: computed}
- {at: tests.dc_voltage.rows.2.E.value, value: -0.0002, within: 3.0e-09, from: computed}
- {at: tests.dc_voltage.rows.2.E.u, value: 3.397979792e-05, within: 1.3e-09, from: computed}
- {at: tests.dc_voltage.rows.3.E.value, value: 0.0, within: 1.0e-09, from: computed}
- {at: tests.dc_voltage.rows.3.E.u, value: 0.002901790424, within: 3.0e-08, from: computed}
- {at: tests.dc_voltage.rows.4.E.value, value: 0.04, within: 4.0e-07, from: computed}
- {at: tests.dc_voltage.rows.4.E.u, value: 0.003380731824, within: 3.5e-08, from: computed}
- {at: tests.dc_voltage.rows.5.E.value, value: -0.03, within: 3.0e-07, from: computed}
- {at: tests.dc_voltage.rows.5.E.u, value: 0.003380731824, within: 3.5e-08, from: computed}
- {at: tests.ac_voltage.rows.0.E.value, value: 0.01, within: 1.0e-07, from: computed}
- {at: tests.ac_voltage.rows.0.E.u, value: 0.002962543952, within: 3.1e-08, from: computed}
- {at: tests.ac_voltage.rows.1.E.value, value: -0.01, within: 1.0e-07, from: computed}
- {at: tests.ac_voltage.rows.1.E.u, value: 0.002962543952, within: 3.1e-08, from: computed}
- {at: tests.ac_voltage.rows.2.E.value, value: 0.09, within: 9.0e-07, from: computed}
- {at: tests.ac_voltage.rows.2.E.u, value: 0.006347965553, within: 6.4e-08, from: computed}
- {at: tests.ac_voltage.rows.3.E.value, value: -0.12, within: 1.2e-06, from: computed}
- {at: tests.ac_voltage.rows.3.E.u, value: 0.006347965553, within: 6.4e-08, from: computed}
- {at: tests.resistance.rows.0.E.value, value: 0.1, within: 1.0e-06, from: computed}
- {at: tests.resistance.rows.0.E.u, value: 0.02890789973, within: 2.9e-07, from: computed}
- {at: tests.resistance.rows.1.E.value, value: 0.6, within: 6.0e-06, from: computed}
- {at: tests.resistance.rows.1.E.u, value: 0.03459012383, within: 3.5e-07, from: computed}
- {at: tests.resistance.rows.2.E.value, value: -50.0, within: 0.0005, from: computed}
- {at: tests.resistance.rows.2.E.u, value: 3.434295804, within: 3.4e-05, from: computed}
- {at: decision, equals: pass}
