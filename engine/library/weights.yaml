title: Calibration of weights
guide: OIML R 111-1 (2004)
method: >-
  Each piece was compared with a reference weight on a comparator, in cycles of reference, piece, piece and reference.
  The results are conventional masses, and air buoyancy enters as an uncertainty. The procedure follows OIML R 111-1.
specification: The maximum permissible errors (MPE) of OIML R 111-1, unless another tolerance is stated.
leaves_out:
  - The correction for air buoyancy, which classes E1 and E2 usually need.
  - Density, magnetism and surface, which a class also asks for.
  - Classes M2 and M3, pieces above 50 kg, and the subdivision of a set.
parameters:
  weight_class: {label: Class of the item, choices: [E1, E2, F1, F2, M1], printed: true, given_by: type}
  nominal_values:
    {label: Pieces of the item, type: list, unit: g, optional: true, positive: true, given_by: type,
     help: "Each gets a row, as in 100; 50; 20; 20; 500 mg."}
  d: {label: Scale interval of the comparator, unit: mg, role: resolution, positive: true, given_by: lab}
  drift_factor:
    label: Drift of the weights
    given_by: lab
    help: The most that they may have changed since their calibration, as a multiple of their U. It is usually 1 to 3.
  buoyancy:
    label: Air buoyancy
    unit: ppm
    given_by: lab
    help: The most that it can change a comparison by, as a part of the nominal value, such as 1 ppm.
  comparator:
    label: Other effects of the comparator
    type: size
    unit: mg
    optional: true
    given_by: lab
    help: The limit of the effects of its sensitivity, of an eccentric load and of magnetism.
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: In place of the class's maximum permissible error, such as ±0.5 mg.
conditions:
  temperature: {label: Temperature, unit: °C}
  humidity: {label: Relative humidity, unit: "%", optional: true}
  pressure: {label: Air pressure, unit: hPa, optional: true}
standards:
  weights: {label: Reference weights, like: g}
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
# Monte Carlo is left out, because it has no variance for the mean of three readings.
budgets:
  mass:
    model: [deviation = difference + (m_ref - nominal), mass = m_ref + difference]
    inputs:
      difference:
        description: The piece less the reference
        value: =cycles
        sources:
          - {name: Rounding with the reference, kind: resolution, step: =d}
          - {name: Rounding with the piece, kind: resolution, step: =d}
          - {name: Air buoyancy, kind: rectangular, half_width: =buoyancy * nominal}
          - {name: Other effects of the comparator, kind: rectangular, half_width: =comparator}
      m_ref:
        description: Conventional mass of the reference
        value: =default(against, nominal)
        sources:
          - {name: Certificate of the weights, kind: standard, standard: weights, at: "=default(against, nominal)"}
          - name: Drift of the weights
            kind: rectangular
            half_width: =drift_factor * certificate_U(weights, default(against, nominal))
    methods: [gum]
tests:
  mass:
    title: Conventional mass
    instructions: >-
      Let the pieces reach the room's temperature. In each cycle read the reference (A1), the piece twice (B1, B2) and
      the reference again (A2), in mg. Tell two pieces of one value apart by their marking.
    note: A piece passes if its deviation is within the limits by at least U, and U is at most a third of the MPE.
    least_rows: 1
    rows: [{nominal: "=if(given(nominal_values), nominal_values)"}]
    columns:
      nominal: {set: number, label: Nominal value, unit: g}
      marking: {set: text, label: Marking}
      against: {set: load, label: "Reference pieces, if not the usual one", unit: g, optional: true, printed: false}
      A1: {read: 3, label: A1, unit: mg, printed: false}
      B1: {read: 3, label: B1, unit: mg, printed: false}
      B2: {read: 3, label: B2, unit: mg, printed: false}
      A2: {read: 3, label: A2, unit: mg, printed: false}
      cycles: {formula: (B1 + B2 - A1 - A2) / 2, label: Difference in each cycle, unit: mg, step: =d / 10, printed: false}
      mass: {estimate: mass, label: Conventional mass, unit: g}
      deviation:
        result: deviation
        role: error
        label: Deviation
        unit: mg
        limits: =default(tolerance, mpe(nominal, weight_class))
        rule: guard_band
      U_for_class:
        {formula: U(deviation), label: U against MPE/3, unit: mg, digits: 2, upper: "=mpe(nominal, weight_class) / 3"}
