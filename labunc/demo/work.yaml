# Each calibration was done `age` days ago and is taken as far as `until`. Readings are given by test, a point at a time.
# An item's `type` is the instrument type of that procedure.
customers:
  brewery: {name: Imaginary Brewery Ltd, address: "7 Storybook Lane\nNowhere 00001", contact: Quality department}
  turbines: {name: Pretend Turbines plc, address: "12 Daydream Street\nElsewhere 00002", contact: Instrument store}
items:
  gauge:
    {customer: turbines, description: "Digital pressure gauge, 0 bar to 20 bar", manufacturer: Notreal Gauges,
     model: DG-20, serial_number: "20-88341", asset_number: PT-114}
  second gauge:
    {customer: brewery, description: "Digital pressure gauge, 0 bar to 20 bar", manufacturer: Notreal Gauges,
     model: DG-20, serial_number: "20-90127"}
  meter:
    {customer: turbines, type: CP-02, manufacturer: Fable Electronics, model: "FE 87",
     serial_number: "4471902"}
  second meter:
    {customer: brewery, type: CP-02, manufacturer: Fable Electronics, model: "FE 87",
     serial_number: "4480355"}
  thermometer:
    {customer: brewery, description: Digital thermometer with Pt100 probe, manufacturer: Pretend Thermometry,
     model: DT-2, serial_number: "D20871"}
  second thermometer:
    {customer: turbines, description: Digital thermometer with Pt100 probe, manufacturer: Pretend Thermometry,
     model: DT-2, serial_number: "D21440"}
  balance:
    {customer: brewery, description: Analytical balance, manufacturer: Storybook Weighing, model: AB 220,
     serial_number: "31077412", asset_number: LAB-07}
  dial gauge: {customer: turbines, type: CP-05, manufacturer: Notreal Gauges, model: B-100, serial_number: "16-20554"}
  probe:
    {customer: brewery, description: "Pt100 probe, four wires", manufacturer: Pretend Thermometry, model: PX-4,
     serial_number: "P55102"}
calibrations:
  - procedure: CP-03
    item: thermometer
    age: 21
    until: withdrawn
    substitutes: {T-01: T-02}
    reason: Reference thermometer T-02 was found to read 0.09 °C high at the ice point after a fall.
    details: {reference: PO-1041, deviations: The spare reference thermometer T-02 was used in place of T-01.}
    as_found:
      main:
        - {t_ref: -19.921 -19.918 -19.922 -19.919, t_ind: -20.03 -20.02 -20.03 -20.03}
        - {t_ref: 0.101 0.103 0.100 0.102, t_ind: 0.03 0.03 0.02 0.03}
        - {t_ref: 50.108 50.111 50.107 50.110, t_ind: 50.08 50.08 50.09 50.08}
        - {t_ref: 150.071 150.077 150.068 150.074, t_ind: 150.12 150.13 150.11 150.12}
  - procedure: CP-02
    item: meter
    age: 12
    until: amended
    reason: Two digits of the serial number were transposed.
    corrected: {serial_number: "4479102"}
    details: {reference: PO-1044, <<: &agreed {tolerance: ±(0.5 % + 2 digits), specification: the customer's order}}
    as_found:
      dc_voltage:
        [{indication: 0.0mV}, {indication: 540.3mV}, {indication: -540.2mV}, {indication: "6.00"}, {indication: "54.04"},
         {indication: "-54.03"}]
      ac_voltage: [{indication: "6.01"}, {indication: "54.09"}, {indication: "53.88"}]
      resistance: [{indication: "0.1"}, {indication: "540.6"}, {indication: 53.95kΩ}]
  - procedure: CP-03
    item: thermometer
    age: 6
    until: issued
    annex: true
    details: {reference: PO-1041, remarks: The calibration was repeated at no charge.}
    as_found:
      main:
        - {t_ref: -20.012 -20.009 -20.013 -20.010, t_ind: -20.02 -20.03 -20.02 -20.02}
        - {t_ref: 0.004 0.006 0.003 0.005, t_ind: 0.03 0.03 0.02 0.03}
        - {t_ref: 50.012 50.015 50.011 50.014, t_ind: 50.07 50.08 50.07 50.07}
        - {t_ref: 149.991 149.997 149.988 149.994, t_ind: 150.11 150.12 150.10 150.11}
  - procedure: CP-01
    item: gauge
    age: 4
    until: issued
    details: {reference: PO-1047, adjustment: The span was adjusted at 20 bar through the gauge's service menu.}
    as_found:
      main:
        - {p_ind: 0.000 0.001 0.000 0.001}
        - {p_ind: 4.003 4.004 4.003 4.004}
        - {p_ind: 8.005 8.007 8.005 8.006}
        - {p_ind: 12.008 12.009 12.007 12.009}
        - {p_ind: 16.010 16.011 16.009 16.011}
        - {p_ind: 20.013 20.013 20.012 20.014}
    as_left:
      main:
        - {p_ind: 0.000 0.001 0.000 0.000}
        - {p_ind: 4.000 4.001 4.001 4.002}
        - {p_ind: 8.000 8.002 8.001 8.002}
        - {p_ind: 12.000 12.001 11.999 12.001}
        - {p_ind: 15.999 16.000 15.998 16.000}
        - {p_ind: 19.998 19.998 19.997 19.999}
  - procedure: CP-06
    item: probe
    age: 4
    until: issued
    details: {reference: PO-1048, parameters: {class: A, temperatures: 0; 50; 100; 150; 190, immersion: "200", hysteresis: 0.003 K}}
    as_found:
      points:
        - {t: 0.009 0.011 0.010, R: 100.0244 100.0250 100.0247}
        - {t: 49.972 49.974 49.973, R: 119.4111 119.4117 119.4114}
        - {t: 100.056 100.058 100.057, R: 138.5559 138.5565 138.5562}
        - {t: 150.030 150.032 150.031, R: 157.3698 157.3704 157.3701}
        - {t: 189.953 189.955 189.954, R: 172.1925 172.1931 172.1928}
  - procedure: CP-05
    item: dial gauge
    age: 3
    until: issued
    details: {reference: PO-1049}
    as_found:
      error:
        - {p: "0.000", M1: "0.00", M2: "0.02", M3: "0.02"}
        - {p: "2.000", M1: "2.00", M2: "2.04", M3: "2.02"}
        - {p: "4.000", M1: "4.02", M2: "4.08", M3: "4.04"}
        - {p: "6.000", M1: "6.02", M2: "6.10", M3: "6.06"}
        - {p: "8.000", M1: "8.04", M2: "8.12", M3: "8.06"}
        - {p: "10.000", M1: "10.04", M2: "10.10", M3: "10.04"}
        - {p: "12.000", M1: "12.02", M2: "12.08", M3: "12.04"}
        - {p: "14.000", M1: "14.00", M2: "14.04", M3: "14.02"}
        - {p: "16.000", M1: "15.98", M2: "15.98", M3: "16.00"}
  - procedure: CP-04
    item: balance
    age: 3
    until: issued
    details:
      reference: PO-1050
      specification: the customer's order
      parameters:
        {max: "220", d: "0.0001", buoyancy: adjusted, tolerance: ±0.001 g, temperature_coefficient: "1.5e-6",
         use_range: "3", requirement: "0.1", safety_factor: "2"}
    as_found:
      repeatability: [{I: 200.0004 200.0003 200.0004 200.0005 200.0004}]
      eccentricity: [{I: "100.0002"}, {I: "100.0000"}, {I: "100.0001"}, {I: "100.0003"}, {I: "100.0002"}]
      error: [{I: "0.0000"}, {I: "50.0001"}, {I: "100.0002"}, {I: "150.0003"}, {I: "220.0005"}]
  - procedure: CP-01
    item: second gauge
    age: 2
    until: submitted
    details: {reference: PO-1052}
    as_found:
      main:
        - {p_ind: 0.000 0.000 0.000 0.001}
        - {p_ind: 3.998 3.999 3.998 4.000}
        - {p_ind: 7.996 7.998 7.997 7.998}
        - {p_ind: 11.994 11.996 11.995 11.996}
        - {p_ind: 15.992 15.994 15.993 15.993}
        - {p_ind: 19.990 19.990 19.989 19.990}
  - procedure: CP-03
    item: second thermometer
    age: 1
    until: returned
    reason: The readings at 150 °C fall steadily, so the bath had not settled. Please repeat that point.
    details: {reference: PO-1053}
    as_found:
      main:
        - {t_ref: -19.994 -19.996 -19.993 -19.995, t_ind: -19.95 -19.96 -19.95 -19.95}
        - {t_ref: 0.002 0.004 0.003 0.001, t_ind: 0.02 0.02 0.01 0.02}
        - {t_ref: 49.996 49.999 49.997 49.995, t_ind: 49.98 49.99 49.98 49.98}
        - {t_ref: 150.142 150.101 150.066 150.038, t_ind: 150.09 150.04 150.00 149.97}
  - procedure: CP-01
    item: gauge
    age: 1
    until: cancelled
    reason: Started for the wrong item.
  - procedure: CP-02
    item: second meter
    age: 0
    until: draft
    details: {reference: PO-1055, <<: *agreed}
    as_found:
      dc_voltage: [{indication: 0.1mV}, {indication: 539.8mV}, {indication: -539.7mV}, {indication: "6.00"}, {}, {}]
