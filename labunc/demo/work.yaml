# Each calibration was done `age` days ago and is taken as far as `until`. Readings are given a point to a line.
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
    {customer: turbines, description: Hand-held multimeter, manufacturer: Fable Electronics, model: "FE 87",
     serial_number: "4471902"}
  second meter:
    {customer: brewery, description: Hand-held multimeter, manufacturer: Fable Electronics, model: "FE 87",
     serial_number: "4480355"}
  thermometer:
    {customer: brewery, description: Digital thermometer with Pt100 probe, manufacturer: Pretend Thermometry,
     model: DT-2, serial_number: "D20871"}
  second thermometer:
    {customer: turbines, description: Digital thermometer with Pt100 probe, manufacturer: Pretend Thermometry,
     model: DT-2, serial_number: "D21440"}
calibrations:
  - procedure: CP-03
    item: thermometer
    age: 21
    until: withdrawn
    substitutes: {T-01: T-02}
    reason: Reference thermometer T-02 was found to read 0.09 °C high at the ice point after a fall.
    details: {reference: PO-1041, deviations: The spare reference thermometer T-02 was used in place of T-01.}
    as_found:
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
    details: {reference: PO-1044}
    as_found:
      - {V_ind: "-5.402"}
      - {V_ind: "0.600"}
      - {V_ind: "5.403"}
      - {V_ind: "-54.02"}
      - {V_ind: "6.01"}
      - {V_ind: "54.03"}
      - {V_ind: "-539.7"}
      - {V_ind: "60.0"}
      - {V_ind: "539.8"}
  - procedure: CP-03
    item: thermometer
    age: 6
    until: issued
    annex: true
    details: {reference: PO-1041, remarks: The calibration was repeated at no charge.}
    as_found:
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
      - {p_ind: 0.000 0.001 0.000 0.001}
      - {p_ind: 4.003 4.004 4.003 4.004}
      - {p_ind: 8.005 8.007 8.005 8.006}
      - {p_ind: 12.008 12.009 12.007 12.009}
      - {p_ind: 16.010 16.011 16.009 16.011}
      - {p_ind: 20.013 20.013 20.012 20.014}
    as_left:
      - {p_ind: 0.000 0.001 0.000 0.000}
      - {p_ind: 4.000 4.001 4.001 4.002}
      - {p_ind: 8.000 8.002 8.001 8.002}
      - {p_ind: 12.000 12.001 11.999 12.001}
      - {p_ind: 15.999 16.000 15.998 16.000}
      - {p_ind: 19.998 19.998 19.997 19.999}
  - procedure: CP-01
    item: second gauge
    age: 2
    until: submitted
    details: {reference: PO-1052}
    as_found:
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
    details: {reference: PO-1055}
    as_found: [{V_ind: "-5.399"}, {V_ind: "0.600"}, {V_ind: "5.398"}, {V_ind: "-53.97"}, {}, {}, {}, {}, {}]
