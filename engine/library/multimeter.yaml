title: Calibration of digital multimeters
guide: EURAMET cg-15, with the uncertainty of EA-4/02 M:2022, S9
method: >-
  After warming up, the meter was connected to a multifunction calibrator and read at each point. The procedure follows
  EURAMET cg-15, and the uncertainty follows EA-4/02, S9.
leaves_out:
  - The guide's full tables of points. The proposed ones are fewer, and open to change.
  - Frequency, capacitance and temperature functions.
  - Thermal voltages, lead resistance and loading, which matter beyond about 5½ digits.
parameters:
  dc_voltage_ranges:
    {label: DC voltage ranges, type: list, unit: V, optional: true, positive: true, given_by: type,
     help: "Such as 600 mV; 6 V; 60 V. Leave it empty if the meter has none."}
  ac_voltage_ranges:
    {label: AC voltage ranges, type: list, unit: V, optional: true, positive: true, given_by: type,
     help: "Such as 6 V; 60 V; 600 V. Leave it empty if the meter has none."}
  dc_current_ranges:
    {label: DC current ranges, type: list, unit: A, optional: true, positive: true, given_by: type,
     help: "Such as 60 mA; 600 mA; 10 A. Leave it empty if the meter has none."}
  ac_current_ranges:
    {label: AC current ranges, type: list, unit: A, optional: true, positive: true, given_by: type,
     help: "Such as 60 mA; 600 mA; 10 A. Leave it empty if the meter has none."}
  resistance_ranges:
    {label: Resistance ranges, type: list, unit: Ω, optional: true, positive: true, given_by: type,
     help: "Such as 600 Ω; 6 kΩ; 60 kΩ. Leave it empty if the meter has none."}
  counts:
    label: Counts of the display
    optional: true
    positive: true
    given_by: type
    help: Such as 6000, or 1200000 for 6½ digits. It gives each range's resolution.
  frequencies:
    {label: Frequencies, type: list, unit: Hz, default: 50 Hz; 1 kHz, positive: true, given_by: type,
     help: Each AC point is measured at these.}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: For the points that have none of their own, such as ±(0.5 % + 2 digits).
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  calibrator: {label: Calibrator, like: V}
budgets:
  error:
    model: [E = indication - applied]
    inputs:
      indication:
        description: Indication of the meter
        sources:
          - {name: Resolution, kind: resolution, step: =resolution}
      applied:
        description: Value of the calibrator
        value: =nominal
        sources:
          - {name: Certificate of the calibrator, kind: standard, standard: calibrator}
          - {name: Specification of the calibrator, kind: rectangular, half_width: =source_limit}
    coverage: {p: 0.95, method: dominant}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  dc_voltage:
    title: DC voltage
    instructions: >-
      Let the meter warm up, and select each range by hand. Short the input at zero.
      A reading with no unit is in V. If the last digit wanders, take several readings.
    optional: true
    least_rows: 1
    rows:
      - range: =if(given(dc_voltage_ranges), dc_voltage_ranges)
        nominal: =range * if(range = min(dc_voltage_ranges), list(0, 0.9, -0.9), list(0.1, 0.9, -0.9))
        resolution: =10^round(log10(range / 1[V] / counts) + 0.499, 1) * 1[V]
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: V, printed: false}
      resolution: {set: size, label: Resolution, unit: V, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: V, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: V}
      indication: {read: 1, role: indication, label: Indication, unit: V}
      E: {result: E, role: error, label: Error, unit: V, limits: =tolerance, tur: true}
  ac_voltage:
    title: AC voltage
    instructions: >-
      Let the meter warm up, and select each range by hand. Let the reading settle after each change of frequency.
      A reading with no unit is in V. If the last digit wanders, take several readings.
    optional: true
    least_rows: 1
    rows:
      - range: =if(given(ac_voltage_ranges), ac_voltage_ranges)
        nominal: =range * list(0.1, 0.9)
        frequency: =frequencies
        resolution: =10^round(log10(range / 1[V] / counts) + 0.499, 1) * 1[V]
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: V, printed: false}
      frequency: {set: number, label: Frequency, unit: Hz}
      resolution: {set: size, label: Resolution, unit: V, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: V, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: V}
      indication: {read: 1, role: indication, label: Indication, unit: V}
      E: {result: E, role: error, label: Error, unit: V, limits: =tolerance, tur: true}
  dc_current:
    title: DC current
    instructions: >-
      Let the meter warm up, and select each range by hand. Leave the input open at zero.
      A reading with no unit is in A. If the last digit wanders, take several readings.
    optional: true
    least_rows: 1
    rows:
      - range: =if(given(dc_current_ranges), dc_current_ranges)
        nominal: =range * if(range = min(dc_current_ranges), list(0, 0.9, -0.9), list(0.1, 0.9, -0.9))
        resolution: =10^round(log10(range / 1[A] / counts) + 0.499, 1) * 1[A]
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: A, printed: false}
      resolution: {set: size, label: Resolution, unit: A, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: A, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: A}
      indication: {read: 1, role: indication, label: Indication, unit: A}
      E: {result: E, role: error, label: Error, unit: A, limits: =tolerance, tur: true}
  ac_current:
    title: AC current
    instructions: >-
      Let the meter warm up, and select each range by hand. Let the reading settle after each change of frequency.
      A reading with no unit is in A. If the last digit wanders, take several readings.
    optional: true
    least_rows: 1
    rows:
      - range: =if(given(ac_current_ranges), ac_current_ranges)
        nominal: =range * list(0.1, 0.9)
        frequency: =frequencies
        resolution: =10^round(log10(range / 1[A] / counts) + 0.499, 1) * 1[A]
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: A, printed: false}
      frequency: {set: number, label: Frequency, unit: Hz}
      resolution: {set: size, label: Resolution, unit: A, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: A, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: A}
      indication: {read: 1, role: indication, label: Indication, unit: A}
      E: {result: E, role: error, label: Error, unit: A, limits: =tolerance, tur: true}
  resistance:
    title: Resistance
    instructions: >-
      Let the meter warm up, and select each range by hand. Use four wires if the meter has them, or null the leads.
      A reading with no unit is in Ω. If the last digit wanders, take several readings.
    optional: true
    least_rows: 1
    rows:
      - range: =if(given(resistance_ranges), resistance_ranges)
        nominal: =range * if(range = min(resistance_ranges), list(0, 0.9), 0.9)
        resolution: =10^round(log10(range / 1[Ω] / counts) + 0.499, 1) * 1[Ω]
    columns:
      range: {set: text, label: Range}
      nominal: {set: number, label: Nominal value, unit: Ω, printed: false}
      resolution: {set: size, label: Resolution, unit: Ω, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      source_limit: {set: size, label: Specification of the calibrator, unit: Ω, optional: true, printed: false}
      applied: {estimate: applied, role: reference, label: Applied value, unit: Ω}
      indication: {read: 1, role: indication, label: Indication, unit: Ω}
      E: {result: E, role: error, label: Error, unit: Ω, limits: =tolerance, tur: true}
