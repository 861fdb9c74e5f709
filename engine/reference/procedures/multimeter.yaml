origin: The first row is EA-4/02 M:2022, S9; the rest is made up. Figures are in V and Ω
record:
  procedure: multimeter
  standards:
    calibrator:
      ranges:
      - {name: DC voltage, unit: V, low: '-1000', high: '1000', states: none, k: '2', U: 2 µV + 20 ppm}
      - name: AC voltage, low
        unit: V
        low: '0.1'
        high: '750'
        states: none
        k: '2'
        U: 200 ppm
        when: {frequency: 45 Hz to 10 kHz}
      - name: AC voltage, high
        unit: V
        low: '0.1'
        high: '750'
        states: none
        k: '2'
        U: 900 ppm
        when: {frequency: 10.001 kHz to 100 kHz}
      - {name: Resistance, unit: Ω, low: '0', high: '1000000', states: none, k: '2', U: 30 ppm}
  tests:
    dc_voltage:
    - {range: 200 V, nominal: 100 V, resolution: 0.1 V, source_limit: 0.011 V, tolerance: ±(0.5 % + 2 digits), indication: '100.1'}
    - {range: 100 mV, nominal: -100 mV, resolution: 0.1 µV, source_limit: 1 µV, tolerance: ±(0.0050 % of reading + 0.0035 % of range), indication: -100.0102 mV}
    ac_voltage:
    - {range: 10 V, nominal: 10 V, frequency: 1 kHz, resolution: 10 µV, source_limit: 1 mV, tolerance: ±(0.06 % + 0.03 % of range), indication: '9.99712'}
    - {range: 10 V, nominal: 10 V, frequency: 50 kHz, resolution: 10 µV, source_limit: 1 mV, tolerance: ±(0.12 % + 0.05 % of range), indication: '9.99030'}
    resistance:
    - {range: 10 kΩ, nominal: 10 kΩ, resolution: 0.01 Ω, source_limit: 0.1 Ω, tolerance: ±(0.010 % + 0.001 % of range), indication: 10.00042 kΩ}
expect:
- {at: tests.dc_voltage.rows.0.E.value, value: 0.1, within: 1.0e-07, from: computed}
- {at: tests.dc_voltage.rows.0.E.upper, value: 0.7, within: 7.0e-05, from: computed}
- {at: tests.dc_voltage.rows.0.E.u, value: 0.02957479785, within: 3.0e-06, from: computed}
- {at: tests.dc_voltage.rows.1.E.value, value: -1.02e-05, within: 1.0e-11, from: computed}
- {at: tests.dc_voltage.rows.1.E.upper, value: 8.5e-06, within: 8.5e-10, from: computed}
- {at: tests.dc_voltage.rows.1.E.u, value: 2.08186615e-06, within: 2.1e-10, from: computed}
- {at: tests.ac_voltage.rows.0.E.value, value: -0.00288, within: 2.9e-09, from: computed}
- {at: tests.ac_voltage.rows.0.E.upper, value: 0.009, within: 9.0e-07, from: computed}
- {at: tests.ac_voltage.rows.0.E.u, value: 0.001154704147, within: 1.2e-07, from: computed}
- {at: tests.ac_voltage.rows.1.E.value, value: -0.0097, within: 9.7e-09, from: computed}
- {at: tests.ac_voltage.rows.1.E.upper, value: 0.017, within: 1.7e-06, from: computed}
- {at: tests.ac_voltage.rows.1.E.u, value: 0.004536886781, within: 4.5e-07, from: computed}
- {at: tests.resistance.rows.0.E.value, value: 0.42, within: 4.2e-07, from: computed}
- {at: tests.resistance.rows.0.E.upper, value: 1.1, within: 0.00011, from: computed}
- {at: tests.resistance.rows.0.E.u, value: 0.1607534344, within: 1.6e-05, from: computed}
- {at: tests.dc_voltage.rows.0.E.u, value: 0.03, within: 0.0005, from: recalled}
- {at: tests.dc_voltage.rows.1.E.decision, equals: fail}
- {at: tests.ac_voltage.rows.1.E.decision, equals: pass}
- {at: decision, equals: fail}
