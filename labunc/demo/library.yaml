# Procedures that are adopted from the library. A standard is named by its code, and `scope` has each result's new line,
# or the quantity of one that is there already.
CP-02:
  entry: multimeter
  standards: {calibrator: V-01}
  scope:
    dc_voltage.E: {quantity: "DC voltage, meters", unit: V, low: "-300", high: "300", form: formula, cmc: 5 µV + 30 µV/V of reading}
    ac_voltage.E:
      {quantity: "AC voltage, meters", unit: V, low: "0.01", high: "750", form: formula, cmc: 50 µV + 0.02 %,
       when: {frequency: 45 Hz to 10 kHz}}
    resistance.E: {quantity: "Resistance, meters", unit: Ω, low: "0", high: "1000000", form: formula, cmc: 3 mΩ + 40 ppm}
  type:
    model: Generic 6000-count multimeter
    description: Hand-held multimeter
    parameters: {dc_voltage_ranges: 600 mV; 60 V, ac_voltage_ranges: 60 V, resistance_ranges: 600 Ω; 60 kΩ, counts: "6000"}
    rows:
      dc_voltage:
        - &600mV {range: 600 mV, nominal: 0 mV, resolution: 0.1 mV, source_limit: 18 ppm + 20 µV}
        - {<<: *600mV, nominal: 540 mV}
        - {<<: *600mV, nominal: -540 mV}
        - &60V {range: 60 V, nominal: "6", resolution: "0.01", source_limit: 18 ppm + 0.2 mV}
        - {<<: *60V, nominal: "54"}
        - {<<: *60V, nominal: "-54"}
      ac_voltage:
        - &ac {range: 60 V, nominal: "6", frequency: "50", resolution: "0.01", source_limit: 0.02 % + 1 mV}
        - {<<: *ac, nominal: "54"}
        - {<<: *ac, nominal: "54", frequency: "1000"}
      resistance:
        - &ohms {range: 600 Ω, nominal: "0", resolution: "0.1", source_limit: 40 ppm + 2 mΩ}
        - {<<: *ohms, nominal: "540"}
        - {<<: *ohms, range: 60 kΩ, nominal: 54 kΩ, resolution: "10"}
    left_out: [dc_current, ac_current]
CP-04:
  entry: balance
  standards: {weights: M-01}
  parameters: {weight_class: E2, drift_factor: "1.25", set_of_weights: 200; 100; 50; 20; 10}
  scope:
    error.E: {quantity: "Mass, weighing instruments", unit: g, low: "0", high: "380", form: formula, cmc: 0.05 mg + 0.6 ppm}
CP-05:
  entry: pressure-gauge
  standards: {reference: P-01}
  parameters: {reference_drift: 0.6 mbar, head: 0.02 mbar}
  scope: {error.E: Gauge pressure}
  type:
    model: "Generic dial gauge, class 1, 0 bar to 16 bar"
    description: "Bourdon gauge, 0 bar to 16 bar"
    specification: accuracy class 1, as marked on the dial
    parameters: {unit: bar, span: "16", sequence: B, resolution: "0.02", display: analogue, tolerance: ±1 % of span}
    rows:
      error:
        [{nominal: "0"}, {nominal: "2"}, {nominal: "4"}, {nominal: "6"}, {nominal: "8"}, {nominal: "10"}, {nominal: "12"},
         {nominal: "14"}, {nominal: "16"}]
CP-06:
  entry: resistance-thermometer
  standards: {reference: T-01, ohmmeter: R-01}
  parameters: {current: "1", bath: 0.015 K, self_heating: 0.005 K, reference_drift: 0.01 K, ohmmeter_drift: 2 mΩ}
  scope: {points.t_ref: "Temperature, in a bath", points.E: "Temperature, in a bath"}
