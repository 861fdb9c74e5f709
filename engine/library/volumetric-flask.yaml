title: Gravimetric calibration of volumetric flasks
guide: ISO 4787, with the uncertainty of EURAMET cg-19
method: >-
  The clean, dry flask was filled to its mark with pure water and weighed, several times. Each mass was converted to
  the volume contained at 20 °C with the densities of the water and the air and the expansion of the flask. The
  procedure follows ISO 4787, and the uncertainty follows EURAMET cg-19.
leaves_out:
  - Glassware that is adjusted to deliver, and reference temperatures other than 20 °C.
  - A temperature for each filling. One holds for all, with its limit.
parameters:
  nominal: {label: Nominal volume, unit: mL, role: range, positive: true, printed: true, given_by: type}
  expansion:
    {label: Cubic thermal expansion, unit: 1/K, default: 9.9e-6, printed: true, given_by: type,
     help: "9.9e-6 for borosilicate glass 3.3, and 27e-6 for soda-lime glass."}
  neck: {label: Inner diameter of the neck, unit: mm, positive: true, given_by: type, help: At the mark.}
  tolerance:
    label: Tolerance
    type: tolerance
    optional: true
    given_by: type
    help: As marked on the flask, such as ±0.1 mL.
  meniscus:
    {label: Setting of the meniscus, unit: mm, default: 0.1, given_by: lab,
     help: The most that it may lie above or below the mark.}
  expansion_limit: {label: Doubt in the expansion, unit: "%", default: 10, given_by: lab, help: As a limit.}
  water_temperature_limit:
    {label: Doubt in the water's temperature, unit: K, temperature: difference, default: 0.2, given_by: lab,
     help: The limit of the thermometer's error and of the change during the work.}
  air_density_limit:
    {label: Doubt in the air's density, unit: kg/m³, default: 0.005, given_by: lab,
     help: "As a limit. 1 K, or 3 hPa, changes the density by about 0.004 kg/m³."}
  balance_drift:
    label: Drift of the balance
    type: size
    unit: g
    optional: true
    given_by: lab
    help: The most that it may have changed since its calibration, such as 2 mg.
conditions:
  water_temperature: {label: Temperature of the water, unit: °C, low: 15, high: 30}
  temperature: {label: Temperature, unit: °C, low: 15, high: 30}
  pressure: {label: Air pressure, unit: hPa, low: 600, high: 1100}
  humidity: {label: Relative humidity, unit: "%"}
standards:
  balance: {label: Balance, like: g}
budgets:
  volume:
    model:
      - V_t = m * (1 - rho_air / 8000[kg/m³]) / (water_density(t_water) - rho_air)
      - V = V_t * (1 - expansion * (t_water - 20[°C])) + setting
      - E = V - volume
    outputs: {V: {unit: mL}, E: {unit: mL}}
    inputs:
      m:
        description: Weighed mass of the water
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
      expansion:
        description: Cubic thermal expansion of the flask
        sources:
          - {name: Expansion, kind: rectangular, half_width: =abs(expansion * expansion_limit)}
      setting:
        description: Setting of the meniscus
        value: 0
        unit: mL
        sources:
          - {name: Meniscus, kind: rectangular, half_width: =pi / 4 * neck^2 * meniscus}
    methods: [gum, monte_carlo]
    monte_carlo: {trials: 250000, budget: false}
tests:
  volume:
    title: Volume contained at 20 °C
    instructions: >-
      Tare the balance with the dry flask. Fill it, set the lowest point of the meniscus on the upper edge of the mark,
      dry the neck above it, and weigh. Set the meniscus anew for each weighing.
    least_rows: 1
    rows: [{volume: =nominal}]
    columns:
      volume: {set: number, role: nominal, label: Nominal volume, unit: mL}
      m: {read: 5, label: Mass of the water, unit: g, printed: false}
      V: {estimate: V, label: Volume, unit: mL}
      E: {result: E, role: error, label: Deviation from nominal, unit: mL, limits: =tolerance}
      s: {formula: stdev(m) * Z, label: Standard deviation, unit: mL, digits: 2}
    figures:
      rho_water: {formula: water_density(water_temperature), label: Density of the water, unit: kg/m³, digits: 6}
      rho_air:
        {formula: "air_density(pressure, temperature, humidity)", label: Density of the air, unit: kg/m³, digits: 4}
      Z: {formula: "(1 - rho_air / 8000[kg/m³]) / (rho_water - rho_air)", label: Factor Z, unit: mL/g, digits: 5}
