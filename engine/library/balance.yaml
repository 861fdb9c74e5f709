title: Calibration of non-automatic weighing instruments
guide: EURAMET cg-18, version 4.0
method: >-
  The instrument was tested for repeatability, for the effect of an eccentric load and for its errors of indication,
  with standard weights. It was set to zero before each load. The procedure follows EURAMET cg-18, version 4.0.
leaves_out:
  - Instruments with several ranges or scale intervals, and substitution loads.
  - Buoyancy from a measured air density, and convection from weights that are not at the room's temperature.
  - Creep and hysteresis.
parameters:
  unit: {label: Unit, like: g, default: g, given_by: type}
  max: {label: Maximum capacity, unit: $unit, role: range, positive: true, printed: true, given_by: type}
  d:
    {label: Scale interval, unit: $unit, role: resolution, positive: true, printed: true, given_by: type,
     help: "The step of the last digit, marked d on the instrument."}
  weight_class: {label: Class of the weights, choices: [E1, E2, F1, F2, M1], given_by: lab}
  set_of_weights:
    label: Pieces in the set
    type: list
    unit: g
    positive: true
    given_by: lab
    default: >-
      50 kg; 20 kg; 20 kg; 10 kg; 5 kg; 2 kg; 2 kg; 1 kg; 500 g; 200 g; 200 g; 100 g; 50 g; 20 g; 20 g; 10 g; 5 g; 2 g;
      2 g; 1 g; 500 mg; 200 mg; 200 mg; 100 mg; 50 mg; 20 mg; 20 mg; 10 mg
    help: The proposed loads are made up of these. List a value twice if the set has it twice.
  drift_factor:
    label: Drift of the weights
    given_by: lab
    help: The most that they may have changed since their calibration, as a multiple of their U. It is usually 1 to 3.
  buoyancy:
    label: Air buoyancy
    choices: [adjusted, unknown, room]
    given_by: calibration
    help: >-
      Choose adjusted if the instrument was adjusted just before the calibration, room if only the range of the room's
      temperature is known, and otherwise unknown.
  room_range:
    label: Range of the room's temperature
    unit: K
    temperature: difference
    when: buoyancy = "room"
    given_by: calibration
    help: From its lowest to its highest, since the instrument was last adjusted.
  tolerance:
    label: Tolerance of the error
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±0.002 g. Left empty, the certificate gives no verdict.
  temperature_coefficient:
    label: Temperature coefficient of the sensitivity
    unit: 1/K
    optional: true
    given_by: type
    help: From the data sheet, such as 1.5e-6. With the range of temperature in use, it gives the uncertainty in use.
  use_range:
    {label: Range of temperature in use, unit: K, temperature: difference, optional: true, printed: true,
     given_by: calibration, help: "From its lowest to its highest, where the instrument is used."}
  requirement:
    {label: Relative accuracy required, unit: "%", optional: true, positive: true, printed: true, given_by: calibration,
     help: "With the safety factor and the uncertainty in use, it gives the minimum weight."}
  safety_factor:
    {label: Safety factor, optional: true, positive: true, printed: true, given_by: calibration,
     help: "Agreed with the customer, such as 2."}
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
  pressure: {label: Air pressure, unit: hPa, optional: true}
standards:
  weights: {label: Set of weights, like: g}
tables:
  mpe:
    key_unit: g
    unit: mg
    columns: [E1, E2, F1, F2, M1]
    rows:
      - [50 kg, 25, 80, 250, 800, 2500]
      - [20 kg, 10, 30, 100, 300, 1000]
      - [10 kg, 5.0, 16, 50, 160, 500]
      - [5 kg, 2.5, 8.0, 25, 80, 250]
      - [2 kg, 1.0, 3.0, 10, 30, 100]
      - [1 kg, 0.5, 1.6, 5.0, 16, 50]
      - [500 g, 0.25, 0.8, 2.5, 8.0, 25]
      - [200 g, 0.10, 0.3, 1.0, 3.0, 10]
      - [100 g, 0.05, 0.16, 0.5, 1.6, 5.0]
      - [50 g, 0.03, 0.10, 0.3, 1.0, 3.0]
      - [20 g, 0.025, 0.08, 0.25, 0.8, 2.5]
      - [10 g, 0.020, 0.06, 0.20, 0.6, 2.0]
      - [5 g, 0.016, 0.05, 0.16, 0.5, 1.6]
      - [2 g, 0.012, 0.04, 0.12, 0.4, 1.2]
      - [1 g, 0.010, 0.03, 0.10, 0.3, 1.0]
      - [500 mg, 0.008, 0.025, 0.08, 0.25, 0.8]
      - [200 mg, 0.006, 0.020, 0.06, 0.20, 0.6]
      - [100 mg, 0.005, 0.016, 0.05, 0.16, 0.5]
      - [50 mg, 0.004, 0.012, 0.04, 0.12, 0.4]
      - [20 mg, 0.003, 0.010, 0.03, 0.10, 0.3]
      - [10 mg, 0.003, 0.008, 0.025, 0.08, 0.25]
      - [5 mg, 0.003, 0.006, 0.020, 0.06, 0.20]
      - [2 mg, 0.003, 0.006, 0.020, 0.06, 0.20]
      - [1 mg, 0.003, 0.006, 0.020, 0.06, 0.20]
budgets:
  error:
    model: [E = I - m_ref]
    inputs:
      I:
        description: Indication
        value: =mean_I
        sources:
          - {name: Repeatability, kind: normal, type: A, u: =repeatability.s, dof: =repeatability.n - 1}
          - {name: Rounding at zero, kind: resolution, step: =d}
          - {name: Rounding under load, kind: resolution, step: =d, when: load > 0}
          - {name: Eccentricity, kind: rectangular, half_width: =abs(mean_I) * eccentricity.relative / 2}
      m_ref:
        description: Conventional mass of the load
        value: =load
        sources:
          - {name: Certificate of the weights, kind: standard, standard: weights, at: =load}
          - {name: Drift of the weights, kind: rectangular, half_width: "=drift_factor * certificate_U(weights, load)"}
          - {name: Air buoyancy, kind: rectangular, half_width: =buoyancy_limit}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  repeatability:
    title: Repeatability
    instructions: Place the same load at least five times. Set the indication to zero before each.
    least_rows: 1
    rows: [{load: "=split(0.7 * max, set_of_weights, 0.3 * max)"}]
    columns:
      load: {set: load, role: nominal, label: Load, unit: $unit}
      I: {read: 5, label: Indication, unit: $unit}
      each_s: {formula: stdev(I), label: Standard deviation at this load, unit: $unit, printed: false, step: =d / 100}
      each_n: {formula: count(I), label: Readings at this load, printed: false}
    figures:
      s: {formula: max(each_s), label: Standard deviation, unit: $unit, digits: 2}
      n: {formula: min(each_n), label: Number of readings, printed: false}
  eccentricity:
    title: Eccentricity
    instructions: Place a third of the capacity or more at the centre, and then in the middle of each quarter.
    least_rows: 5
    rows:
      - load: =split(0.5 * max, set_of_weights, max / 6)
        position: =list("Centre", "Front left", "Back left", "Back right", "Front right")
    columns:
      load: {set: load, role: nominal, label: Load, unit: $unit}
      position: {set: text, label: Position}
      I: {read: 1, label: Indication, unit: $unit}
      difference:
        {formula: mean(I) - mean(first(eccentricity.I)), label: Difference from the centre, unit: $unit, step: =d}
    figures:
      largest: {formula: max(abs(difference)), label: Largest difference from the centre, unit: $unit, step: =d}
      relative: {formula: largest / min(load), label: Largest difference as a part of the load, printed: false}
  error:
    title: Errors of indication
    instructions: >-
      Use at least five loads spread over the range, with zero as one of them. Set the indication to zero before each.
      A load names its pieces, as in 200 + 20.
    least_rows: 5
    rows:
      - load: 0
      - load: =split(max * list(0.25, 0.5, 0.75), set_of_weights, 0.1 * max)
      - load: =split(max, set_of_weights)
    plot: E
    columns:
      load: {set: load, role: nominal, label: Load, unit: $unit}
      m_ref: {estimate: m_ref, role: reference, label: Reference value, unit: $unit}
      I: {read: 1, role: indication, label: Indication, unit: $unit}
      mean_I: {formula: mean(I), label: Mean indication, unit: $unit, printed: false}
      buoyancy_limit:
        label: Limit of the buoyancy correction
        unit: $unit
        printed: false
        formula: >-
          default(sum(mpe(pieces(load), weight_class)), 0[g]) / 4 + load * 1.2/8000 * if(buoyancy = "adjusted", 0,
          if(buoyancy = "unknown", 0.1, sqrt(3 * (1.07e-4 + 1.33e-6 * (room_range / 1[K])^2))))
      E: {result: E, role: error, label: Error, unit: $unit, limits: =tolerance}
  in_use:
    title: Uncertainty in use
    when: and(given(temperature_coefficient), given(use_range))
    note: >-
      A reading R that is not corrected for the errors above has the expanded uncertainty U₀ + b·R, with k = 2. This
      is an estimate for the stated conditions of use, and no result of the calibration.
    figures:
      slope:
        label: Slope of the errors
        digits: 3
        formula: sum(error.mean_I * error.E / u(error.E)^2) / sum(error.mean_I^2 / u(error.E)^2)
      alpha: {formula: "hypot(repeatability.s, d / sqrt(6))", unit: $unit, printed: false}
      beta:
        printed: false
        formula: >-
          hypot(1 / sqrt(sum(error.mean_I^2 / u(error.E)^2)), temperature_coefficient * use_range / sqrt(12),
          1.2/8000 * sqrt(1.07e-4 + 1.33e-6 * (use_range / 1[K])^2),
          spread(if(diff(error.load) <> 0, diff(error.E)) / diff(error.mean_I)) / sqrt(12),
          eccentricity.relative / sqrt(3))
      U0: {formula: 2 * alpha, label: "Uncertainty at zero, U₀", unit: $unit, digits: 3}
      U_slope:
        {formula: "(2 * hypot(alpha, beta * max) - U0) / max + abs(slope)", label: "Growth with the reading, b", digits: 3}
      minimum_weight:
        label: Minimum weight
        unit: $unit
        digits: 3
        when: and(given(requirement), given(safety_factor))
        formula: if(requirement > U_slope * safety_factor, U0 * safety_factor / (requirement - U_slope * safety_factor))
      out_of_reach:
        label: Accuracy required
        when: and(given(requirement), given(safety_factor))
        formula: if(default(minimum_weight, 2 * max) > max, "Not reached at any load up to the maximum capacity")
