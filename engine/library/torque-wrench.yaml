title: Calibration of hand torque tools
guide: ISO 6789-2:2017
method: >-
  The tool was loaded on a torque tester at 20 %, 60 % and 100 % of its range. The variations due to the tool, its
  output drive, the interface and the point of loading were measured at the lowest torque, or taken from tools of the
  same type. The procedure follows ISO 6789-2:2017.
leaves_out:
  - The second direction of a tool that works both ways, which is a calibration of its own.
  - The ten readings that some tools without a scale need, and the least times of loading.
  - Finding the tester's largest relative error from its certificate.
parameters:
  unit: {label: Unit, like: N·m, default: N·m, given_by: type}
  type:
    {label: Type of tool, choices: [indicating, setting], printed: true, given_by: type,
     help: "An indicating tool shows the torque. A setting tool clicks or gives way at it."}
  max:
    {label: Largest torque, unit: $unit, role: range, optional: true, positive: true, printed: true, given_by: type,
     help: "The targets are 20 %, 60 % and 100 % of it."}
  resolution:
    {label: Resolution, unit: $unit, positive: true, printed: true, given_by: type,
     help: The smallest step that can be read or set.}
  direction: {label: Direction, choices: [clockwise, anticlockwise], optional: true, printed: true, given_by: calibration}
  device_error:
    {label: Largest relative error of the tester, unit: "%", given_by: lab,
     help: "From its certificate, such as 0.10 %. It is added to the interval."}
  tolerance:
    label: Tolerance of each reading
    type: tolerance
    optional: true
    given_by: type
    help: Such as ±4 %.
  b_rep:
    {label: "Reproducibility, from the tool's type", unit: $unit, optional: true, given_by: type,
     help: The variation b found on tools of this type. It is used if that test is not done.}
  b_od:
    {label: "Output drive, from the tool's type", unit: $unit, optional: true, given_by: type,
     help: The variation b found on tools of this type. It is used if that test is not done.}
  b_int:
    {label: "Interface, from the tool's type", unit: $unit, optional: true, given_by: type,
     help: The variation b found on tools of this type. It is used if that test is not done.}
  b_l:
    {label: "Loading point, from the tool's type", unit: $unit, optional: true, given_by: type,
     help: The variation b found on tools of this type. It is used if that test is not done.}
  tester_drift:
    label: Drift of the tester
    type: size
    unit: $unit
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.1 % of reading.
conditions:
  temperature: {label: Temperature, unit: °C, low: 18, high: 28}
  humidity: {label: Relative humidity, unit: "%", high: 90, optional: true}
standards:
  tester: {label: Torque tester, like: N·m}
budgets:
  error:
    model: [a = mean_error - (X - X_mean) / X_mean]
    inputs:
      X_mean: {description: Mean torque, value: =mean}
      X:
        description: Torque that the tool gives
        value: =reading
        sources:
          - {name: Certificate of the tester, kind: standard, standard: tester}
          - {name: Drift of the tester, kind: rectangular, half_width: =tester_drift}
          - {name: Repeatability, kind: readings, s: =stdev(torque), n: =count(X)}
          - {name: Resolution, kind: resolution, step: =resolution}
          - {name: Resolution at zero, kind: resolution, step: =resolution, when: type = "indicating"}
          - {name: Reproducibility, kind: resolution, step: "=default(reproducibility.b, b_rep)"}
          - {name: Output drive, kind: resolution, step: "=default(output_drive.b, b_od)"}
          - {name: Interface, kind: resolution, step: "=default(interface.b, b_int)"}
          - {name: Loading point, kind: resolution, step: "=default(loading_point.b, b_l)"}
    coverage: {k: 2}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  reproducibility:
    title: Reproducibility
    instructions: Take four series of five readings at the lowest torque. Take the tool off the tester between series.
    optional: true
    least_rows: 4
    rows: [{series: "=steps(1, 4, 4)"}]
    columns:
      series: {set: number, label: Series, optional: true, printed: false}
      X: {read: 5, label: Torque, unit: $unit, printed: false}
      mean: {formula: mean(X), label: Mean torque, unit: $unit, step: =resolution / 10}
    figures:
      b: {formula: spread(mean), label: Variation, unit: $unit, digits: 3}
  output_drive:
    title: Output drive
    instructions: Take ten readings at the lowest torque in each of four positions of the output drive.
    optional: true
    least_rows: 4
    rows: [{series: "=steps(1, 4, 4)"}]
    columns:
      series: {set: number, label: Series, optional: true, printed: false}
      X: {read: 10, label: Torque, unit: $unit, printed: false}
      mean: {formula: mean(X), label: Mean torque, unit: $unit, step: =resolution / 10}
    figures:
      b: {formula: spread(mean), label: Variation, unit: $unit, digits: 3}
  interface:
    title: Interface
    instructions: Take ten readings at the lowest torque in each of four positions of the adapter.
    optional: true
    least_rows: 4
    rows: [{series: "=steps(1, 4, 4)"}]
    columns:
      series: {set: number, label: Series, optional: true, printed: false}
      X: {read: 10, label: Torque, unit: $unit, printed: false}
      mean: {formula: mean(X), label: Mean torque, unit: $unit, step: =resolution / 10}
    figures:
      b: {formula: spread(mean), label: Variation, unit: $unit, digits: 3}
  loading_point:
    title: Loading point
    instructions: Take ten readings at the lowest torque with the force 10 mm to either side of the handle's centre.
    optional: true
    least_rows: 2
    rows: [{series: "=steps(1, 2, 2)"}]
    columns:
      series: {set: number, label: Series, optional: true, printed: false}
      X: {read: 10, label: Torque, unit: $unit, printed: false}
      mean: {formula: mean(X), label: Mean torque, unit: $unit, step: =resolution / 10}
    figures:
      b: {formula: spread(mean), label: Variation, unit: $unit, digits: 3}
  error:
    title: Relative error
    instructions: Load the tool three times at its largest torque. Then take the readings from the lowest torque upwards.
    note: The error of a reading X is (target − X)/X. The interval is the mean error's size plus U and the tester's error.
    least_rows: 3
    rows: [{target: "=max * list(0.2, 0.6, 1)"}]
    plot: a
    columns:
      target: {set: number, role: nominal, label: Target, unit: $unit}
      X: {read: 5, label: Tester reading, unit: $unit}
      reading: {formula: mean(X), label: Mean reading, unit: $unit, printed: false}
      torque: {formula: "X + certificate_correction(tester, reading)", label: Corrected torque, unit: $unit, printed: false}
      mean: {formula: mean(torque), label: Mean torque, unit: $unit, step: =resolution / 100}
      errors: {formula: (target - torque) / torque, label: Error of each reading, unit: "%", limits: =tolerance, step: "=0.01[%]"}
      mean_error: {formula: mean(errors), label: Mean of the errors, unit: "%", printed: false}
      a: {result: a, role: error, label: Mean error, unit: "%"}
      interval: {formula: abs(a) + U(a) + abs(device_error), label: Interval, unit: "%"}
