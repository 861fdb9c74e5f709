title: Gravimetric calibration of piston pipettes
guide: ISO 8655-6, with the uncertainty of EURAMET cg-19
method: >-
  Each volume of pure water was delivered ten times and weighed, and each weighing was converted to a volume with the
  densities of the water and the air. The procedure follows ISO 8655-6, and the uncertainty follows EURAMET cg-19.
leaves_out:
  - Corrections for evaporation and for the pipette's own temperature, which enter only as limits.
  - The standard's tables of limits. Give those of the maker or the customer.
parameters:
  nominal: {label: Nominal volume, unit: µL, role: range, positive: true, printed: true, given_by: type}
  adjustment:
    {label: Volume setting, choices: [variable, fixed], default: variable, given_by: type,
     help: "A variable volume is tested at 10 %, 50 % and 100 % of the nominal one."}
  channels: {label: Channels, optional: true, positive: true, printed: true, given_by: type, help: If more than one.}
  systematic_limit:
    {label: Limit of the systematic error, type: size, unit: µL, optional: true, given_by: type,
     help: "Such as 8 µL, or 0.8 % of range."}
  random_limit:
    {label: Limit of the random error, type: size, unit: µL, optional: true, given_by: type,
     help: "For the standard deviation, such as 3 µL."}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: In place of the limit of the systematic error, if it is not the same to both sides.
  tips: {label: Tips, type: text, optional: true, printed: true, given_by: calibration, help: Their make and size.}
  water_temperature_limit:
    {label: Doubt in the water's temperature, unit: K, temperature: difference, default: 0.2, given_by: lab,
     help: The limit of the thermometer's error and of the change during the work.}
  air_density_limit:
    {label: Doubt in the air's density, unit: kg/m³, default: 0.005, given_by: lab,
     help: "As a limit. 1 K, or 3 hPa, changes the density by about 0.004 kg/m³."}
  evaporation:
    {label: Evaporation, type: size, unit: µL, optional: true, given_by: lab, help: The most that is lost in one weighing.}
  handling:
    {label: Handling, type: size, unit: µL, optional: true, given_by: lab,
     help: "The limit of the effects of the operator and of a warm hand, such as 0.07 % of range."}
  balance_drift:
    label: Drift of the balance
    type: size
    unit: mg
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 0.02 mg.
conditions:
  water_temperature: {label: Temperature of the water, unit: °C, low: 15, high: 30}
  temperature: {label: Temperature, unit: °C, low: 15, high: 30}
  pressure: {label: Air pressure, unit: hPa, low: 600, high: 1100}
  humidity: {label: Relative humidity, unit: "%"}
standards:
  balance: {label: Balance, like: mg}
budgets:
  volume:
    model:
      - V = m * (1 - rho_air / 8000[kg/m³]) / (water_density(t_water) - rho_air) + delivery
      - E = V - volume
    outputs: {V: {unit: µL}, E: {unit: µL}}
    inputs:
      m:
        description: Weighed mass
        sources:
          - {name: Certificate of the balance, kind: standard, standard: balance}
          - {name: Drift of the balance, kind: rectangular, half_width: =balance_drift}
      t_water:
        description: Temperature of the water
        value: =water_temperature
        sources:
          - {name: Temperature of the water, kind: rectangular, half_width: =water_temperature_limit}
      rho_air:
        description: Density of the air
        sources:
          - {name: Conditions of the air, kind: rectangular, half_width: =air_density_limit}
      delivery:
        description: Losses in delivery
        value: 0
        unit: µL
        sources:
          - {name: Evaporation, kind: rectangular, half_width: =evaporation}
          - {name: Handling, kind: rectangular, half_width: =handling}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  volume:
    title: Volume
    instructions: Wet the tip five times. Weigh ten deliveries at each volume, and tare the balance between them.
    note: The random error is the standard deviation of the single deliveries.
    least_rows: =default(channels, 1) * if(adjustment = "fixed", 1, 3)
    rows:
      - channel: =if(default(channels, 1) > 1, steps(1, channels, channels), "")
        volume: =nominal * if(adjustment = "fixed", 1, list(0.1, 0.5, 1))
    plot: E
    columns:
      channel: {set: text, label: Channel}
      volume: {set: number, role: nominal, label: Selected volume, unit: µL}
      m: {read: 10, label: Mass, unit: mg, printed: false}
      V: {estimate: V, label: Mean volume, unit: µL}
      E: {result: E, role: error, label: Systematic error, unit: µL, limits: "=default(tolerance, systematic_limit)"}
      s: {formula: stdev(m) * Z, label: Random error, unit: µL, upper: =random_limit, digits: 2}
      cv: {formula: s / V, label: Coefficient of variation, unit: "%", digits: 2}
    figures:
      rho_water: {formula: water_density(water_temperature), label: Density of the water, unit: kg/m³, digits: 6}
      rho_air:
        {formula: "air_density(pressure, temperature, humidity)", label: Density of the air, unit: kg/m³, digits: 4}
      Z: {formula: "(1 - rho_air / 8000[kg/m³]) / (rho_water - rho_air)", label: Factor Z, unit: µL/mg, digits: 5}
