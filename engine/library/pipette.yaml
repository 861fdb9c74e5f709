title: Gravimetric calibration of piston pipettes
method: >-
  Each volume of pure water was delivered ten times and weighed, and each weighing was converted to a volume with the
  densities of the water and the air. The procedure follows ISO 8655-6, and the uncertainty follows EURAMET cg-19.
parameters:
  nominal: {label: Nominal volume, unit: µL, role: range, positive: true, printed: true}
  systematic_limit: {label: Limit of the systematic error, type: size, unit: µL, optional: true}
  random_limit: {label: Limit of the random error, type: size, unit: µL, optional: true}
  tolerance: {label: Tolerance, type: tolerance, optional: true, help: In place of the limit of the systematic error.}
  water_temperature_limit: {label: Doubt in the water's temperature, unit: K, temperature: difference, default: 0.2}
  air_density_limit: {label: Doubt in the air's density, unit: kg/m³, default: 0.005}
  evaporation: {label: Evaporation, type: size, unit: µL, optional: true, help: Its limit in one weighing.}
  handling: {label: Handling, type: size, unit: µL, optional: true, help: "Its limit, such as 0.07 % of range."}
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
      - V = m * (1 - rho_air / 8000[kg/m³]) / (rho_water - rho_air) + delivery
      - E = V - volume
    outputs: {V: {unit: µL}, E: {unit: µL}}
    inputs:
      m:
        description: Weighed mass
        sources:
          - {name: Certificate of the balance, kind: standard, standard: balance}
      rho_water:
        description: Density of the water
        sources:
          - {name: Temperature of the water, kind: rectangular, half_width: =water_slope * water_temperature_limit}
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
tests:
  volume:
    title: Volume
    instructions: Wet the tip five times. Weigh ten deliveries at each volume, and tare the balance between them.
    least_rows: 3
    rows: [{volume: "=nominal * list(0.1, 0.5, 1)"}]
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
      t_water: {formula: "water_temperature / 1[°C]", printed: false}
      t_air: {formula: "temperature / 1[°C]", printed: false}
      rho_water:
        label: Density of the water
        unit: kg/m³
        digits: 7
        formula: >-
          999.974950[kg/m³] * (1 - (t_water - 3.983035)^2 * (t_water + 301.797) / (522528.9 * (t_water + 69.34881)))
      water_slope: {formula: "abs(0.0112 * t_water - 0.018) * 1[kg/(m³ K)]", unit: kg/(m³ K), printed: false}
      rho_air:
        label: Density of the air
        unit: kg/m³
        digits: 4
        formula: >-
          (0.34848 * pressure / 1[hPa] - 0.009 * humidity / 1[%] * exp(0.061 * t_air)) / (273.15 + t_air) * 1[kg/m³]
      Z: {formula: "(1 - rho_air / 8000[kg/m³]) / (rho_water - rho_air)", label: Factor Z, unit: µL/mg, digits: 5}
