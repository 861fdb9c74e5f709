title: Calibration of thermocouples
guide: The reference functions of IEC 60584-1, with the uncertainty after EURAMET cg-8
method: >-
  The thermocouple was compared with a reference thermometer in a bath or a furnace. Its emf, referred to a reference
  junction at 0 °C, was converted to a temperature with the reference function of its type. Temperatures are on the
  ITS-90.
leaves_out:
  - A fitted deviation function, and the limits of the tolerance classes. Give a tolerance for each point instead.
  - Scanning for inhomogeneity, and extension cables, which enter only as limits.
parameters:
  type: {label: Type, choices: [K, J, T, N, S, R, E, B], printed: true, given_by: type}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: For the points that have none of their own, such as ±1.5 K.
  temperatures:
    label: Temperatures
    type: list
    unit: °C
    temperature: point
    default: 100; 200; 300
    given_by: calibration
    help: Each gets a row.
  immersion: {label: Depth of immersion, unit: mm, optional: true, positive: true, printed: true, given_by: calibration}
  junction:
    {label: Temperature of the reference junction, unit: °C, default: 0, printed: true, given_by: calibration,
     help: 0 °C in an ice bath.}
  junction_limit:
    {label: Doubt in the reference junction, type: size, unit: K, given_by: lab,
     help: "The limit of its temperature, such as 0.05 K."}
  inhomogeneity:
    {label: Inhomogeneity, type: size, unit: K, given_by: type,
     help: "The limit of its effect along the wires, such as 0.3 K."}
  parasitic:
    {label: Parasitic voltages, type: size, unit: mV, optional: true, given_by: lab,
     help: "Their limit in switches, cables and terminals, such as 2 µV."}
  uniformity:
    {label: Uniformity of the bath or furnace, type: size, unit: K, given_by: lab,
     help: "The most that the sensors' places may differ by, such as 0.3 K."}
  stability:
    {label: Stability of the bath or furnace, type: size, unit: K, given_by: lab,
     help: "The most that it moves while both are read, such as 0.1 K."}
  conduction:
    {label: Conduction along the stem, type: size, unit: K, optional: true, given_by: calibration,
     help: "The change when the sensor is drawn out a little."}
  reference_drift:
    label: Drift of the reference
    type: size
    unit: K
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.1 K.
  voltmeter_drift:
    label: Drift of the voltmeter
    type: size
    unit: mV
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 1 µV.
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
standards:
  reference: {label: Reference thermometer, like: °C}
  voltmeter: {label: Voltmeter, like: mV}
budgets:
  error:
    model: [E = t_emf + (emf - emf_read + junction_error * junction_seebeck) / seebeck + along_wires - t]
    inputs:
      emf:
        description: Emf of the thermocouple
        sources:
          - {name: Certificate of the voltmeter, kind: standard, standard: voltmeter}
          - {name: Drift of the voltmeter, kind: rectangular, half_width: =voltmeter_drift}
          - {name: Parasitic voltages, kind: rectangular, half_width: =parasitic}
      junction_error:
        description: Error in the temperature of the reference junction
        value: 0
        unit: K
        temperature: difference
        sources:
          - {name: Reference junction, kind: rectangular, half_width: =junction_limit}
      along_wires:
        description: Effect of inhomogeneity
        value: 0
        unit: K
        temperature: difference
        sources:
          - {name: Inhomogeneity, kind: rectangular, half_width: =inhomogeneity}
      t:
        description: Temperature of the bath or furnace
        sources:
          - {name: Certificate of the reference, kind: standard, standard: reference}
          - {name: Drift of the reference, kind: rectangular, half_width: =reference_drift}
          - {name: Uniformity, kind: rectangular, half_width: =uniformity}
          - {name: Stability, kind: rectangular, half_width: =stability}
          - {name: Conduction, kind: rectangular, half_width: =conduction}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  error:
    title: Errors against the reference function
    instructions: >-
      Put both sensors at the same depth, close together, and work from the lowest temperature upwards. Let them settle,
      and then read them in turn.
    least_rows: 1
    rows: [{nominal: =temperatures}]
    plot: E
    columns:
      nominal: {set: number, label: Nominal temperature, unit: °C, optional: true, printed: false}
      tolerance: {set: tolerance, label: Tolerance, optional: true, printed: false}
      t: {read: 4, label: Reference reading, unit: °C, printed: false}
      emf: {read: 4, label: Emf reading, unit: mV, printed: false}
      t_ref: {estimate: t, role: reference, label: Reference temperature, unit: °C, temperature: point}
      emf_read:
        {formula: "mean(emf) + certificate_correction(voltmeter, mean(emf))", label: Corrected emf, unit: mV, printed: false}
      emf_0: {formula: "emf_read + thermocouple_emf(type, junction)", label: Emf, unit: mV, step: 0.0001}
      deviation:
        {formula: "emf_0 - thermocouple_emf(type, t_ref)", label: Emf less the reference function's, unit: µV, step: 0.1}
      t_emf:
        label: Temperature from the emf
        role: indication
        unit: °C
        temperature: point
        formula: thermocouple_temperature(type, emf_0)
      seebeck:
        label: Seebeck coefficient
        unit: µV/K
        printed: false
        formula: (emf_0 - thermocouple_emf(type, t_emf - 0.01[K])) / 0.01[K]
      E: {result: E, role: error, label: Error, unit: K, limits: =tolerance}
    figures:
      junction_seebeck:
        label: Seebeck coefficient at the reference junction
        unit: µV/K
        printed: false
        formula: (thermocouple_emf(type, junction + 0.01[K]) - thermocouple_emf(type, junction)) / 0.01[K]
