# Each certificate was issued `age` days ago, for a year.
P-01:
  name: Reference pressure controller
  manufacturer: Makebelieve Instruments
  model: PC-25
  serial_number: "25-0417"
  location: Pressure bench
  certificates:
    - age: 850
      ranges:
        - &pressure
          name: Gauge pressure
          unit: bar
          states: error
          k: "2"
          points:
            - {at: "0", deviation: "0.0000", U: "0.0004"}
            - {at: "5", deviation: "0.0001", U: "0.0005"}
            - {at: "10", deviation: "0.0002", U: "0.0007"}
            - {at: "15", deviation: "0.0002", U: "0.0009"}
            - {at: "25", deviation: "0.0004", U: "0.0014"}
    - age: 488
      ranges:
        - <<: *pressure
          points:
            - {at: "0", deviation: "0.0000", U: "0.0004"}
            - {at: "5", deviation: "0.0002", U: "0.0005"}
            - {at: "10", deviation: "0.0005", U: "0.0007"}
            - {at: "15", deviation: "0.0007", U: "0.0009"}
            - {at: "25", deviation: "0.0011", U: "0.0014"}
    - age: 126
      ranges:
        - <<: *pressure
          points:
            - {at: "0", deviation: "0.0000", U: "0.0004"}
            - {at: "5", deviation: "0.0004", U: "0.0005"}
            - {at: "10", deviation: "0.0007", U: "0.0007"}
            - {at: "15", deviation: "0.0011", U: "0.0009"}
            - {at: "25", deviation: "0.0019", U: "0.0014"}
V-01:
  name: Multifunction calibrator
  manufacturer: Makebelieve Instruments
  model: MC-1000
  serial_number: "1000-2281"
  location: Electrical bench
  certificates:
    - age: 345
      ranges:
        - {name: DC voltage, unit: V, states: none, low: "-1000", high: "1000", U: 2 µV + 8 ppm, k: "2"}
        - {name: AC voltage, unit: V, states: none, low: "0.01", high: "750", U: 20 µV + 90 ppm, k: "2",
           when: {frequency: 45 Hz to 10 kHz}}
        - {name: Resistance, unit: Ω, states: none, low: "0", high: "1000000", U: 1 mΩ + 15 ppm, k: "2"}
R-01:
  name: Resistance bridge
  manufacturer: Pretend Thermometry
  model: RB-400
  serial_number: "B1190"
  location: Temperature bench
  certificates:
    - age: 160
      ranges:
        - {name: Resistance, unit: Ω, states: none, low: "0", high: "400", U: 1 mΩ + 10 ppm, k: "2"}
M-01:
  name: Set of weights, class E2
  manufacturer: Storybook Weights
  model: E2-10-200
  serial_number: "W3318"
  location: Weighing room
  certificates:
    - age: 95
      ranges:
        - name: Conventional mass
          unit: g
          deviation_unit: mg
          states: correction
          between: never
          k: "2"
          points:
            - {at: "10", deviation: "0.011", U: "0.020"}
            - {at: "20", deviation: "-0.006", U: "0.025"}
            - {at: "50", deviation: "0.021", U: "0.030"}
            - {at: "100", deviation: "-0.04", U: "0.05"}
            - {at: "200", deviation: "0.10", U: "0.10"}
T-01:
  name: Platinum resistance thermometer with readout
  manufacturer: Pretend Thermometry
  model: PRT-100
  serial_number: "T7731"
  location: Temperature bench
  certificates:
    - age: 190
      ranges:
        - &temperature
          name: Temperature
          unit: °C
          states: correction
          k: "2"
          points:
            - {at: "-40", deviation: "0.006", U: "0.012"}
            - {at: "0", deviation: "0.002", U: "0.008"}
            - {at: "100", deviation: "-0.007", U: "0.012"}
            - {at: "200", deviation: "-0.015", U: "0.018"}
T-02:
  name: Spare platinum resistance thermometer with readout
  manufacturer: Pretend Thermometry
  model: PRT-100
  serial_number: "T6054"
  location: Quarantine shelf
  certificates:
    - age: 230
      ranges:
        - <<: *temperature
          points:
            - {at: "-40", deviation: "-0.004", U: "0.012"}
            - {at: "0", deviation: "-0.005", U: "0.008"}
            - {at: "100", deviation: "0.003", U: "0.012"}
            - {at: "200", deviation: "0.011", U: "0.018"}
